//! Dataclasses with validation.

#![no_std]
#![deny(missing_docs)]

extern crate alloc;
extern crate self as model_core;
#[cfg(feature = "std")]
extern crate std;

mod error;
mod model;

// Most items of these are public only for generated code. Those that users see deny it again.
#[allow(missing_docs)]
mod make;
#[allow(missing_docs)]
mod pick;
#[allow(missing_docs)]
mod rules;

#[cfg(feature = "serde")]
#[allow(missing_docs)]
mod read;
#[cfg(feature = "serde")]
#[allow(missing_docs)]
mod wire;
#[cfg(feature = "serde")]
#[allow(missing_docs)]
mod write;

#[cfg(any(feature = "schemars", feature = "proptest"))]
#[allow(missing_docs)]
mod integrations;

#[cfg(feature = "axum")]
pub mod axum;
#[cfg(feature = "env")]
pub mod env;
#[cfg(feature = "json")]
pub mod json;
#[cfg(feature = "records")]
pub mod records;
#[cfg(feature = "values")]
pub mod values;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::{Code, Detail, Details, Issue, Path, Segment, ValidationError};
pub use model::{Field, Model};
pub use model_derive::Model;
#[cfg(feature = "serde")]
pub use read::{
    Limits, Parse, from_deserializer, from_deserializer_with, from_pairs, from_pairs_with,
};
pub use rules::{Length, LengthUnit, Numeric};
