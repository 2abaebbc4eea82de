//! An adjacent tag in a serde format. Only content that comes before its tag is buffered.

use core::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::body::{BodyVisitor, VariantName, checked_unit};
use super::buffered::captured;
use crate::error::messages;
use crate::read::decode::ReadModel;
use crate::read::input::{Buffer, Node, Profile, issues, refuse};
use crate::read::model;
use crate::wire::Table;

pub(super) struct AdjacentVisitor<T>(pub BodyVisitor<T>);

impl<'de, T: ReadModel<'de>> AdjacentVisitor<T> {
    fn read_held<E: Error>(&self, variant: usize, content: Buffer<'de>) -> Result<T, E> {
        let read = |reader: &mut crate::read::Reader<'_, 'de>| {
            let value = model::read_body(reader, variant);
            let key = T::TABLE.tagging.keys()[CONTENT];
            reader.report.place(0, 0, Some(crate::error::Step::Name(key)));
            value
        };
        captured(read, |read| model::read_buffer(content, self.0.human_readable, self.0.lax, read))
    }

    fn without_content<E: Error>(&self, variant: usize) -> Result<T, E> {
        if let Some(unit) = T::unit(variant) {
            return checked_unit(unit);
        }
        let mut content = self.buffer();
        content.tape.push(Node::Absent);
        self.read_held(variant, content)
    }

    fn buffer(&self) -> Buffer<'de> {
        Buffer::new(Profile::of_format(self.0.human_readable).limits)
    }
}

const TAG: usize = 0;
const CONTENT: usize = 1;

impl<'de, T: ReadModel<'de>> Visitor<'de> for AdjacentVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<T, A::Error> {
        let keys = T::TABLE.tagging.keys();
        let mut variant = None;
        let mut value = None;
        let mut held = None;
        while let Some(part) = map.next_key_seed(PartName(T::TABLE))? {
            match (part, variant) {
                (None, _) => drop(map.next_value::<IgnoredAny>()?),
                (Some(TAG), None) => variant = Some(map.next_value_seed(Tag(T::TABLE))?),
                (Some(CONTENT), Some(variant)) if value.is_none() && held.is_none() => {
                    value = Some(map.next_value_seed(self.0.of_variant(variant))?);
                }
                (Some(CONTENT), None) if held.is_none() => {
                    map.next_value_seed(held.insert(self.buffer()))?;
                }
                (Some(part), _) => {
                    return Err(refuse(messages::duplicate_field::key().at(keys[part])));
                }
            }
        }
        let variant = variant.ok_or_else(|| refuse(messages::required::missing().at(keys[TAG])))?;
        match (value, held) {
            (Some(value), _) => Ok(value),
            (_, Some(buffer)) => self.read_held(variant, buffer),
            (None, None) => self.without_content(variant),
        }
    }

    /// A format that goes by position has no content after a unit variant's tag.
    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<T, A::Error> {
        let missing =
            |part: usize| refuse(messages::required::missing().at(T::TABLE.tagging.keys()[part]));
        let variant = seq.next_element_seed(Tag(T::TABLE))?.ok_or_else(|| missing(TAG))?;
        match T::unit(variant) {
            Some(unit) => checked_unit(unit),
            None => {
                seq.next_element_seed(self.0.of_variant(variant))?.ok_or_else(|| missing(CONTENT))
            }
        }
    }
}

/// The tag's value, which is a string.
struct Tag(&'static Table);

impl<'de> DeserializeSeed<'de> for Tag {
    type Value = usize;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        if crate::type_names::is_ron_parser::<D>() {
            return deserializer.deserialize_newtype_struct("$ron::private::RawValue", self);
        }
        deserializer.deserialize_str(VariantName(self.0))
    }
}

/// In RON, serde's derive writes a bare name instead of a string, and only the source text shows
/// which one is there.
impl Visitor<'_> for Tag {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        VariantName(self.0).expecting(f)
    }

    fn visit_str<E: Error>(self, source: &str) -> Result<usize, E> {
        let source = source.trim();
        let matches_name = |name: &str| {
            source.strip_prefix("r#").unwrap_or(source) == name
                || source == alloc::format!("{name:?}")
                || source.trim_matches(['r', '#']) == alloc::format!("\"{name}\"")
        };
        let mut names = self.0.tagged().flat_map(|(_, body)| body.label.names());
        VariantName(self.0).visit_str(names.find(|name| matches_name(name)).unwrap_or(source))
    }
}

/// Tells whether a key is the tag, the content, or neither.
struct PartName(&'static Table);

impl<'de> DeserializeSeed<'de> for PartName {
    type Value = Option<usize>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for PartName {
    type Value = Option<usize>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    #[inline]
    fn visit_str<E: Error>(self, key: &str) -> Result<Self::Value, E> {
        let keys = self.0.tagging.keys();
        match keys.iter().position(|name| *name == key) {
            None if self.0.denies_unknown => Err(refuse(issues::unknown_field(key, keys))),
            part => Ok(part),
        }
    }

    fn visit_bytes<E: Error>(self, key: &[u8]) -> Result<Self::Value, E> {
        self.visit_str(&alloc::string::String::from_utf8_lossy(key))
    }

    fn visit_u64<E: Error>(self, position: u64) -> Result<Self::Value, E> {
        Ok([TAG, CONTENT].into_iter().find(|part| *part as u64 == position))
    }
}
