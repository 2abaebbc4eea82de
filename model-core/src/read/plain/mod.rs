//! A model's `Deserialize` in another crate's format: typed requests, up to the first wrong type.

mod adjacent;
mod body;
mod fields;
mod flattening;

use serde_core::de::{DeserializeSeed, Deserializer};

use self::adjacent::AdjacentVisitor;
use self::body::BodyVisitor;
use super::decode::Record;
use super::input::{Buffer, Reader, Settings, faults, refuse};
use super::model;
use crate::wire::{Format, Style, Tagging};

#[inline]
pub(crate) fn read<'de, T: Record<'de>, D: Deserializer<'de>>(
    deserializer: D,
    lax: bool,
) -> Result<T, D::Error> {
    let (name, visitor) =
        (T::TABLE.label.name, BodyVisitor::new(lax, deserializer.is_human_readable()));
    // Each condition is a constant, so that only one branch is compiled for a model.
    if const { T::TABLE.has_untagged || matches!(T::TABLE.tagging, Tagging::Internal(_)) } {
        captured(model::read, |read| {
            buffered(deserializer, T::TABLE.has_style(Style::Named), lax, read)
        })
    } else if const { matches!(T::TABLE.tagging, Tagging::Adjacent(_)) } {
        deserializer.deserialize_struct(name, T::TABLE.tagging.keys(), AdjacentVisitor(visitor))
    } else if const { T::TABLE.is_enum } {
        deserializer.deserialize_enum(name, T::TABLE.variant_names, visitor)
    } else if const { T::TABLE.is_plain_struct() } {
        deserializer.deserialize_struct(name, T::TABLE.bodies[0].keys, visitor)
    } else {
        visitor.deserialize(deserializer)
    }
}

/// Lets code that is compiled once, for all models, run a read whose result has a model's type.
#[inline]
pub(crate) fn captured<'de, T, E: serde_core::de::Error>(
    mut read: impl FnMut(&mut Reader<'_, 'de>) -> Option<T>,
    run: impl FnOnce(&mut dyn FnMut(&mut Reader<'_, 'de>)) -> Result<(), E>,
) -> Result<T, E> {
    let mut value = None;
    run(&mut |reader| value = read(reader))?;
    value.ok_or_else(|| refuse(faults::required()))
}

/// An internal tag or none needs a format that can say what it has, as with serde's own derive.
pub(crate) fn buffered<'de, D: Deserializer<'de>>(
    deserializer: D,
    has_fields: bool,
    lax: bool,
    read: &mut dyn FnMut(&mut Reader<'_, 'de>),
) -> Result<(), D::Error> {
    let human_readable = deserializer.is_human_readable();
    let mut buffer = Buffer::new(Settings::of_format(human_readable).limits);
    if Format::of::<D::Error>() == Format::Csv && has_fields {
        deserializer.deserialize_map(&mut buffer)?;
    } else {
        (&mut buffer).deserialize(deserializer)?;
    }
    model::read_tape(buffer.tape, human_readable, lax, read)
}
