//! The description of a model that reading, writing, schemas and test data share: its table and its
//! codecs.

mod codec;
mod format;
mod names;
mod table;

pub use codec::*;
pub(crate) use format::Format;
pub use names::*;
pub use table::*;
