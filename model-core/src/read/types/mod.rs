//! How each type is read: from a reader, from a serde format, and under a patch.

mod leaf;
mod lists;
mod maps;
mod tuples;
#[cfg(feature = "json")]
mod value;
mod wrappers;

pub use leaf::Bounded;
pub use lists::{Normalizing, Part};
