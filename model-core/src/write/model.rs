//! A model's `Serialize`, which uses its table to write the structure around its fields.

use serde_core::ser::{Error, Serialize, SerializeMap, SerializeStruct, Serializer};

use super::encode::{Encode, Encoded};
use super::flatten::Object;
use super::notes::{Note, note_model};
use super::output::{
    Counter, Omits, Output, Sink, ToStruct, ToStructVariant, ToTuple, ToTupleStruct,
    ToTupleVariant, ToValue, Writer,
};
use crate::type_names::Format;
use crate::wire::{Body, MAY_BE_OMITTED, Style, UNWRITTEN, Wire};

/// A model that can be written.
pub trait WriteFields: Wire {
    /// Gives the fields of this value's body to the output, in order.
    fn write<O: Output>(&self, output: &mut O);
}

// The macro picks the function for a model's form. A single function would instantiate every form
// for every model, and for a recursive enum it would wrap the serializer in itself endlessly.

/// A struct of named fields, with no tag and nothing flattened.
#[inline]
pub fn write_struct<T: WriteFields + ?Sized, S: Serializer>(
    value: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let content = Content::new(value, &serializer);
    if const { T::TABLE.has(MAY_BE_OMITTED) } && content.needs_keys {
        return content.serialize(serializer);
    }
    content.write(ToStruct(serializer.serialize_struct(T::TABLE.label.written, content.len())?))
}

/// Any other struct with no tag, or an untagged variant.
#[inline]
pub fn write_untagged<T: WriteFields + ?Sized, S: Serializer>(
    value: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    Content::of_variant(value, &serializer)?.serialize(serializer)
}

pub fn write_internal<T: WriteFields + ?Sized, S: Serializer>(
    value: &T,
    tag: &'static str,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let content = Content::of_variant(value, &serializer)?;
    let body = content.body();
    if body.written_style == Style::Bare || body.flattens() || content.needs_keys {
        let mut object = Object::new(serializer.serialize_map(None)?, T::TABLE.tag, 1);
        object.map.serialize_entry(tag, body.label.written)?;
        Note::PartStarts("").leave::<S, S::Error>();
        object.flatten(&content)?;
        Note::PartEnds.leave::<S, S::Error>();
        return object.map.end();
    }
    let mut fields = serializer.serialize_struct(T::TABLE.label.written, content.len() + 1)?;
    fields.serialize_field(tag, body.label.written)?;
    content.write(ToStruct(fields))
}

pub fn write_adjacent<T: WriteFields + ?Sized, S: Serializer>(
    value: &T,
    tag: &'static str,
    key: &'static str,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let content = Content::of_variant(value, &serializer)?;
    let has_content = content.body().written_style != Style::Unit;
    let mut fields =
        serializer.serialize_struct(T::TABLE.label.written, 1 + usize::from(has_content))?;
    fields.serialize_field(tag, content.body().label.written)?;
    if has_content {
        fields.serialize_field(key, &content)?;
    }
    fields.end()
}

pub fn write_external<T: WriteFields + ?Sized, S: Serializer>(
    value: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let content = Content::of_variant(value, &serializer)?;
    let body = content.body();
    let name = T::TABLE.label.written;
    let index = u32::try_from(value.variant()).unwrap_or(u32::MAX);
    let variant = body.label.written;
    match body.written_style {
        Style::Unit => serializer.serialize_unit_variant(name, index, variant),
        Style::Tuple => content.write(ToTupleVariant(serializer.serialize_tuple_variant(
            name,
            index,
            variant,
            content.len(),
        )?)),
        Style::Named if !body.flattens() && !content.needs_keys => content.write(ToStructVariant(
            serializer.serialize_struct_variant(name, index, variant, content.len())?,
        )),
        Style::Named | Style::Bare => {
            serializer.serialize_newtype_variant(name, index, variant, &content)
        }
    }
}

/// A model with `#[serde(into)]`, as the `target` that it was converted to.
pub fn write_converted<T: Wire, U, S: Serializer>(
    value: &T,
    target: &U,
    codec: impl Encode<U>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    note_model::<T, S, S::Error>(value, &Encoded(target, &codec));
    codec.write(target, serializer)
}

/// A body with no tag.
struct Content<'a, T: ?Sized> {
    value: &'a T,
    omits: Omits,
    /// Whether it must be written as a map, even in a format that normally writes structs by
    /// position.
    needs_keys: bool,
}

impl<'a, T: WriteFields + ?Sized> Content<'a, T> {
    #[inline]
    fn new<S: Serializer>(value: &'a T, serializer: &S) -> Self {
        let omits = if serializer.is_human_readable() { Omits::Any } else { Omits::Nothing };
        let content = Self { value, omits, needs_keys: false };
        if const { !T::TABLE.has(MAY_BE_OMITTED) }
            || omits == Omits::Any
            || content.body().written_style != Style::Named
        {
            return content;
        }
        match Format::of::<S::Error>() {
            // The user's function may be unable to write the value that should be skipped.
            Format::Described | Format::Bson if content.count().omits_custom => {
                Self { value, omits: Omits::Any, needs_keys: true }
            }
            Format::Bson => Self { omits: Omits::Optional, ..content },
            _ => content,
        }
    }

    fn body(&self) -> &'static Body {
        &T::TABLE.bodies[self.value.variant()]
    }

    #[inline]
    fn count(&self) -> Counter {
        let mut counter = Counter { count: 0, omits: self.omits, omits_custom: false };
        self.value.write(&mut counter);
        counter
    }

    #[inline]
    fn len(&self) -> usize {
        self.count().count
    }

    #[inline(always)]
    fn write<K: Sink>(&self, sink: K) -> Result<K::Ok, K::Error> {
        let form = Self { value: self.value, omits: Omits::Any, needs_keys: false };
        note_model::<T, K, K::Error>(self.value, &form);
        Writer::run(sink, self.omits, |writer| self.value.write(writer))
    }

    #[inline]
    fn of_variant<S: Serializer>(value: &'a T, serializer: &S) -> Result<Self, S::Error> {
        let label = &T::TABLE.bodies[value.variant()].label;
        if label.is(UNWRITTEN) {
            return Err(S::Error::custom(format_args!(
                "the variant {}::{} is never written",
                T::TABLE.label.rust,
                label.rust
            )));
        }
        Ok(Self::new(value, serializer))
    }
}

impl<T: WriteFields + ?Sized> Serialize for Content<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let body = self.body();
        let is_enum = T::TABLE.is_enum;
        match body.written_style {
            Style::Bare => self.write(ToValue(Some(serializer), None)),
            Style::Named if body.flattens() || self.needs_keys => {
                let map = serializer.serialize_map((!body.flattens()).then(|| self.len()))?;
                self.write(Object::new(map, body.reserved, body.flattened.len()))
            }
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
