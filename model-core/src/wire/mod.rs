//! The description of a model that reading, writing, schemas and test data share: its table and its
//! codecs.

mod codec;
mod names;
mod saved;
mod table;

pub use codec::*;
pub use names::*;
pub use saved::Saved;
pub use table::*;
