//! From input to models.
//!
//! A [`Reader`] is a cursor over JSON text or a tree. It can skip a faulty value and go back, which
//! is what lets one pass find every fault. Plain `Deserialize` has no such cursor, so it has loops
//! of its own, in `plain`. Both drive the same small generated function, `Record::drive`.

mod bridge;
mod decode;
mod entry;
pub(crate) mod flat;
mod input;
mod model;
mod shape;
mod types;

pub use bridge::ReadWith;
pub use bridge::plain::deserialize;
pub use decode::{Decode, Parse, Readable};
pub use entry::{from_deserializer, from_deserializer_with, from_pairs, from_pairs_with};
pub use input::reader::Reader;
pub use input::settings::Limits;
pub use model::{Driver, Record, Structure, upgrade};
pub use types::lists::Part;

#[cfg(feature = "records")]
pub(crate) use shape::Shape;
#[cfg(feature = "json")]
pub(crate) use {
    entry::{json_tree, read_all},
    input::faults::*,
    input::json::syntax_at,
    input::settings::*,
    input::tape::{Node, Row},
};
