//! What reading, writing, schemas and test data all know of a model: its table and its codecs.

mod codec;
mod format;
mod names;
mod table;

pub use codec::*;
pub(crate) use format::Format;
pub use names::*;
pub use table::*;
