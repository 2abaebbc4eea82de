//! From models to any serde format, in the forms that serde's own derive writes.

mod encode;
mod flatten;
mod key;
mod model;
mod output;

pub use encode::{Encode, WriteWith};
pub use model::{
    WriteFields, write_adjacent, write_converted, write_external, write_internal, write_struct,
    write_untagged,
};
pub use output::{Omission, Output};

pub(crate) use key::refuse_other_keys;
#[cfg(feature = "json")]
pub(crate) use key::with_text as with_key_text;

#[cfg(feature = "schemars")]
pub(crate) use encode::{Encoded, HoldsDecimal};
