//! From input to models.
//!
//! A [`Reader`] is a cursor over JSON text or a tree. It can skip a faulty value and go back, which
//! is what lets one pass find every fault. Plain `Deserialize` has no such cursor, so it has loops
//! of its own, in `plain`. Both drive the same small generated function, `Record::drive`.

mod bridge;
mod buffer;
mod capture;
mod collections;
mod decode;
mod entry;
mod faults;
#[cfg(feature = "json")]
mod json_cursor;
pub(crate) mod layout;
mod leaf;
mod maps;
mod marks;
pub(crate) mod names;
mod node;
mod plain;
mod plain_fields;
mod reader;
mod record;
mod settings;
mod shape;
mod tuples;
mod usual;
mod wrappers;

pub use bridge::ReadWith;
pub use collections::Part;
pub use decode::{Decode, Parse, Readable};
pub use entry::{from_deserializer, from_deserializer_with, from_pairs, from_pairs_with};
pub use plain::deserialize;
pub use reader::Reader;
pub use record::{Driver, Record, Structure, upgrade};
pub use settings::Limits;

#[cfg(feature = "records")]
pub(crate) use shape::Shape;
#[cfg(feature = "json")]
pub(crate) use {
    entry::{json_tree, read_all},
    faults::*,
    json_cursor::syntax_at,
    node::{Node, Row},
    settings::*,
};
