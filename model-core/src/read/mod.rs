//! From input to models. Each part uses only those above it.
//!
//! | Part | Its one idea |
//! |---|---|
//! | `input` | Where input comes from: a `Reader` is one cursor over JSON text and held values. |
//! | `shape`, `decode` | The traits: what a type's codec and a model's generated code provide. |
//! | `merge` | How a merge patch is applied to a value that cannot be taken apart. |
//! | `flat` | Arranges names and texts, as of a query string or a header, into a value. |
//! | `model` | How a model is read or patched: its variant, then the one loop over its fields. |
//! | `adapter` | A reader as a serde `Deserializer`, for foreign types and type parameters. |
//! | `plain` | A model's `Deserialize` in another crate's format. |
//! | `types` | How each type is read. |
//! | `duration` | std's `Duration`, which is a text or a foreign struct. |
//! | `structure`, `converted`, `entry` | A model's codec, that of one with `from`, and the public functions. |

mod adapter;
mod converted;
mod decode;
#[cfg(feature = "jiff")]
mod duration;
mod entry;
pub(crate) mod flat;
pub(crate) mod input;
mod merge;
mod model;
mod plain;
pub(crate) mod shape;
mod structure;
mod types;

pub use adapter::ReadWith;
pub use converted::{Conversion, Convert, Converted, deserialize_converted};
pub use decode::{Decode, Driver, Parse, ReadModel, Readable};
pub use entry::{from_deserializer, from_deserializer_with, from_pairs, from_pairs_with};
pub use input::{Limits, Reader};
pub use merge::note_unrecorded;
pub use model::in_input_names;
pub use structure::{
    Structure, deserialize, deserialize_in_place, drive_custom_variant, drive_unit, kept_slot,
    upgrade,
};
pub use types::{Bounded, Normalizing, Part};

#[cfg(feature = "env")]
pub(crate) use entry::hold;
#[cfg(any(feature = "actix", feature = "axum"))]
pub(crate) use entry::read_pairs;
pub(crate) use {
    entry::read_all,
    input::{Node, Profile, Tape, Tree, Written, syntax},
};
#[cfg(any(feature = "records", feature = "env"))]
pub(crate) use {input::Row, shape::Shape};
#[cfg(feature = "records")]
pub(crate) use {
    input::{CellParser, TimeKind, split_decimal_comma_list},
    shape::Scalar,
};
