//! From models to any serde format, in the forms that serde's own derive writes.

mod encode;
mod flatten;
mod key;
mod model;
mod notes;
mod output;
#[cfg(feature = "json")]
pub(crate) mod recording;
mod serializer_methods;

pub use encode::{Encode, OneNull, WriteWith};
pub use model::{
    WriteFields, write_adjacent, write_converted, write_external, write_internal, write_struct,
    write_untagged,
};
pub use output::{Omission, Output};

#[cfg(feature = "json")]
pub(crate) use key::with_text as with_key_text;
pub(crate) use serializer_methods::{reject, serialize_inner_values};

#[cfg(feature = "schemars")]
pub(crate) use encode::{Encoded, HoldsDecimal};
