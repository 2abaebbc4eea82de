//! Reading and writing.

pub mod conversions;
#[cfg(feature = "records")]
pub mod form;
pub mod names;
pub mod read;
pub mod read_codec;
pub mod table;
pub mod wire_defaults;
pub mod write;
