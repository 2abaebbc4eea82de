//! A model's `Deserialize`: typed requests to any serde format, up to the first wrong type.

use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use crate::error::ValidationError;
use crate::read::bridge::plain_fields::{Fields, FromMap, FromOne, FromSeq};
use crate::read::bridge::{self, refuse};
use crate::read::decode::Decode;
use crate::read::input::buffer::{self, Buffer};
use crate::read::input::faults;
use crate::read::input::reader::Reader;
use crate::read::input::settings::{Limits, Settings};
use crate::read::input::tape::{Node, Row};
use crate::read::model::{Record, Structure};
use crate::wire::{Style, Table, Tagging};

#[inline]
pub fn deserialize<'de, T: Record<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    if bridge::is_ours::<D::Error>() {
        bridge::receive(deserializer)
    } else {
        model(deserializer, false)
    }
}

#[inline]
pub(crate) fn model<'de, T: Record<'de>, D: Deserializer<'de>>(
    deserializer: D,
    lax: bool,
) -> Result<T, D::Error> {
    let (name, visitor) = (T::TABLE.label.name, BodyVisitor::new(0, lax, &deserializer));
    if const { T::TABLE.is_plain_struct() } {
        deserializer.deserialize_struct(name, T::TABLE.bodies[0].keys, visitor)
    } else if const { matches!(T::TABLE.tagging, Tagging::Adjacent(..)) && !T::TABLE.has_untagged() }
        && !visitor.human_readable
    {
        deserializer.deserialize_struct(name, &["tag", "content"], Adjacent(visitor))
    } else if const { T::TABLE.needs_rewinding() } {
        buffered(deserializer, lax)
    } else if const { T::TABLE.is_enum } {
        deserializer.deserialize_enum(name, T::TABLE.variant_names, visitor)
    } else {
        match T::TABLE.bodies[0].style {
            Style::Tuple => deserializer.deserialize_tuple_struct(name, visitor.len(), visitor),
            Style::Unit => deserializer.deserialize_unit_struct(name, visitor),
            Style::Bare | Style::Named => visitor.deserialize(deserializer),
        }
    }
}

/// Tags and flattening need a format that can say what it has, as they do with serde's own derive.
fn buffered<'de, T: Record<'de>, D: Deserializer<'de>>(
    deserializer: D,
    lax: bool,
) -> Result<T, D::Error> {
    let settings = Settings {
        human_readable: deserializer.is_human_readable(),
        ..Settings::new(Limits::new())
    };
    let buffer = Buffer::new(settings.limits.max_document_bytes(usize::MAX));
    let is_row = buffer::has_only_text::<D::Error>()
        && T::TABLE.bodies.iter().any(|body| body.style == Style::Named);
    let tree = if is_row {
        deserializer.deserialize_map(buffer.root())
    } else {
        buffer.root().deserialize(deserializer)
    }?;
    from_tree(&tree, &settings, lax)
}

pub(crate) fn from_tree<'de, T: Record<'de>, E: Error>(
    tree: &Node<'de>,
    settings: &Settings,
    lax: bool,
) -> Result<T, E> {
    let mut reader = Reader::of_tree(tree, Row::default(), settings, tree.size());
    reader.lax = lax;
    collect(reader).map_err(refuse)
}

pub(crate) fn collect<'de, T: Record<'de>>(
    mut reader: Reader<'_, 'de>,
) -> Result<T, ValidationError> {
    let value = Structure.read(&mut reader);
    reader.finish(value)
}

struct BodyVisitor<T> {
    variant: usize,
    lax: bool,
    human_readable: bool,
    model: PhantomData<T>,
}

impl<'de, T: Record<'de>> BodyVisitor<T> {
    #[inline]
    fn new(variant: usize, lax: bool, deserializer: &impl Deserializer<'de>) -> Self {
        Self { variant, lax, human_readable: deserializer.is_human_readable(), model: PhantomData }
    }

    fn len(&self) -> usize {
        T::TABLE.bodies[self.variant].positions().count()
    }

    #[inline]
    fn run<S: crate::read::bridge::plain_fields::Source<'de>>(
        self,
        source: S,
    ) -> Result<T, S::Error> {
        let mut fields = Fields::new(source, T::TABLE, self.variant, self.lax, self.human_readable);
        let value = T::drive(&mut fields, self.variant, None);
        fields.close(value, crate::read::model::columns::<T>)
    }
}

impl<'de, T: Record<'de>> DeserializeSeed<'de> for BodyVisitor<T> {
    type Value = T;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        self.run(FromOne(Some(deserializer)))
    }
}

impl<'de, T: Record<'de>> Visitor<'de> for BodyVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if T::TABLE.is_enum { "enum" } else { "struct" }, T::TABLE.label.name)
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        self.run(FromMap(map))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, seq: A) -> Result<T, A::Error> {
        self.run(FromSeq(seq))
    }

    fn visit_unit<E: Error>(self) -> Result<T, E> {
        if T::TABLE.bodies.get(self.variant).is_none_or(|body| body.style != Style::Unit) {
            return Err(E::invalid_type(serde_core::de::Unexpected::Unit, &self));
        }
        self.run(FromOne(None::<serde_core::de::value::UnitDeserializer<E>>))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<T, A::Error> {
        if const { !T::TABLE.is_enum } {
            return Err(A::Error::invalid_type(serde_core::de::Unexpected::Enum, &self));
        }
        let (variant, access) = data.variant_seed(VariantName(T::TABLE))?;
        let (body, visitor) = (&T::TABLE.bodies[variant], Self { variant, ..self });
        match body.style {
            Style::Unit => access.unit_variant().and_then(|()| visitor.visit_unit()),
            Style::Bare => access.newtype_variant_seed(visitor),
            Style::Tuple => access.tuple_variant(visitor.len(), visitor),
            Style::Named => access.struct_variant(body.keys, visitor),
        }
    }
}

/// An adjacent tag in a binary format, which may have its two parts by position.
struct Adjacent<T>(BodyVisitor<T>);

impl<'de, T: Record<'de>> Visitor<'de> for Adjacent<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        let settings = Settings { human_readable: false, ..Settings::new(Limits::new()) };
        from_tree(&Buffer::new(settings.limits).root().visit_map(map)?, &settings, self.0.lax)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<T, A::Error> {
        let missing = || refuse(faults::required());
        let variant = VariantName(T::TABLE)
            .visit_str(&seq.next_element::<alloc::string::String>()?.ok_or_else(missing)?)?;
        let visitor = BodyVisitor { variant, ..self.0 };
        if T::TABLE.bodies[variant].style == Style::Unit {
            return visitor.visit_unit();
        }
        seq.next_element_seed(Self(visitor))?.ok_or_else(missing)
    }
}

impl<'de, T: Record<'de>> DeserializeSeed<'de> for Adjacent<T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        let body = &T::TABLE.bodies[self.0.variant];
        match body.style {
            Style::Named => deserializer.deserialize_struct(body.label.name, body.keys, self.0),
            Style::Tuple => deserializer.deserialize_tuple(self.0.len(), self.0),
            Style::Bare | Style::Unit => self.0.deserialize(deserializer),
        }
    }
}

struct VariantName(&'static Table);

impl<'de> DeserializeSeed<'de> for VariantName {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for VariantName {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a variant")
    }

    fn visit_u64<E: Error>(self, position: u64) -> Result<usize, E> {
        let mut variants = self.0.tagged().map(|(variant, _)| variant);
        variants
            .find(|variant| *variant as u64 == position)
            .ok_or_else(|| refuse(faults::unknown_variant(self.0)))
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<usize, E> {
        self.0
            .variant_named(name)
            .map(|(variant, _)| variant)
            .ok_or_else(|| refuse(faults::unknown_variant(self.0)))
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<usize, E> {
        self.visit_str(&alloc::string::String::from_utf8_lossy(name))
    }
}
