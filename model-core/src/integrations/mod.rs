//! What schemars and proptest need of a model. Both work from the same list of its rules.

#[cfg(feature = "proptest")]
pub mod arbitrary;
mod facts;
#[cfg(feature = "schemars")]
pub mod schema;

pub use facts::{Fact, facts};
