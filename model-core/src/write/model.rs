//! A model's `Serialize`: the form around its fields, by its table.

use serde_core::ser::{Error, Serialize, SerializeMap, SerializeStruct, Serializer};

use super::flatten;
use super::output::{
    Counter, Output, Sink, ToMap, ToStruct, ToStructVariant, ToTuple, ToTupleStruct,
    ToTupleVariant, ToValue, Writer,
};
use crate::wire::{Body, Style, Tagging, UNTAGGED, UNWRITTEN, Wire};

/// A model that can be written.
pub trait Fields: Wire {
    /// Gives the fields of this value's body to the output, in order.
    fn write<O: Output>(&self, output: &mut O);
}

#[inline]
pub fn serialize<T: Fields + ?Sized, S: Serializer>(
    value: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let content = Content::new(value, &serializer);
    if const { T::TABLE.is_plain_struct() } {
        content.write(ToStruct(serializer.serialize_struct(T::TABLE.label.written, content.len())?))
    } else if const { !T::TABLE.is_enum && matches!(T::TABLE.tagging, Tagging::External) } {
        content.serialize(serializer)
    } else {
        content.tagged(serializer)
    }
}

/// A body with no tag.
struct Content<'a, T: ?Sized> {
    value: &'a T,
    omits: bool,
}

impl<'a, T: Fields + ?Sized> Content<'a, T> {
    #[inline]
    fn new(value: &'a T, serializer: &impl Serializer) -> Self {
        Self { value, omits: serializer.is_human_readable() }
    }

    fn body(&self) -> &'static Body {
        &T::TABLE.bodies[self.value.variant()]
    }

    #[inline]
    fn len(&self) -> usize {
        let mut counter = Counter { count: 0, omits: self.omits };
        self.value.write(&mut counter);
        counter.count
    }

    #[inline(always)]
    fn write<K: Sink>(&self, sink: K) -> Result<K::Ok, K::Error> {
        Writer::run(sink, self.omits, |writer| self.value.write(writer))
    }

    fn tagged<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (body, name) = (self.body(), T::TABLE.label.written);
        let (index, variant) =
            (u32::try_from(self.value.variant()).unwrap_or(u32::MAX), body.label.written);
        if body.label.is(UNWRITTEN) {
            return Err(S::Error::custom(format_args!(
                "the variant {name}::{} is never written",
                body.label.rust
            )));
        }
        match (T::TABLE.tagging, body.style) {
            _ if body.label.is(UNTAGGED) => self.serialize(serializer),
            (Tagging::Internal(tag), style) if style == Style::Bare || body.flattens => {
                let mut map = serializer.serialize_map(None)?;
                map.serialize_entry(tag, variant)?;
                flatten::into_map(&mut map, self)?;
                map.end()
            }
            (Tagging::Internal(tag), _) => {
                let mut fields = serializer.serialize_struct(name, self.len() + 1)?;
                fields.serialize_field(tag, variant)?;
                self.write(ToStruct(fields))
            }
            (Tagging::Adjacent(tag, content), style) => {
                let mut fields =
                    serializer.serialize_struct(name, 1 + usize::from(style != Style::Unit))?;
                fields.serialize_field(tag, variant)?;
                if style != Style::Unit {
                    fields.serialize_field(content, self)?;
                }
                fields.end()
            }
            (_, Style::Unit) => serializer.serialize_unit_variant(name, index, variant),
            (_, Style::Tuple) => self.write(ToTupleVariant(serializer.serialize_tuple_variant(
                name,
                index,
                variant,
                self.len(),
            )?)),
            (_, Style::Named) if !body.flattens => self.write(ToStructVariant(
                serializer.serialize_struct_variant(name, index, variant, self.len())?,
            )),
            (_, Style::Named | Style::Bare) => {
                serializer.serialize_newtype_variant(name, index, variant, self)
            }
        }
    }
}

impl<T: Fields + ?Sized> Serialize for Content<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (body, is_enum) = (self.body(), T::TABLE.is_enum);
        match body.style {
            Style::Bare => self.write(ToValue(Some(serializer), None)),
            Style::Named if body.flattens => self.write(ToMap(serializer.serialize_map(None)?)),
            Style::Named => {
                self.write(ToStruct(serializer.serialize_struct(body.label.written, self.len())?))
            }
            Style::Tuple if is_enum => self.write(ToTuple(serializer.serialize_tuple(self.len())?)),
            Style::Tuple => self.write(ToTupleStruct(
                serializer.serialize_tuple_struct(body.label.written, self.len())?,
            )),
            Style::Unit if is_enum => serializer.serialize_unit(),
            Style::Unit => serializer.serialize_unit_struct(body.label.written),
        }
    }
}
