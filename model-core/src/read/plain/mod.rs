//! A model's `Deserialize` for another crate's format. It asks for specific types, and stops at the
//! first wrong one.

mod adjacent;
mod blank;
mod body;
mod buffered;
mod fields;
mod flattening;

use serde_core::de::{DeserializeSeed, Deserializer};

use self::adjacent::AdjacentVisitor;
use self::body::BodyVisitor;
pub(crate) use self::buffered::{buffered, captured};
use super::decode::ReadModel;
use super::model;
use crate::wire::{Style, Tagging};

#[inline]
pub(crate) fn read<'de, T: ReadModel<'de>, D: Deserializer<'de>>(
    deserializer: D,
    lax: bool,
) -> Result<T, D::Error> {
    let name = T::TABLE.label.name;
    let visitor = BodyVisitor::new(lax, deserializer.is_human_readable());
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
