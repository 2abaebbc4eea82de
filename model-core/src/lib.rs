//! Dataclasses with validation: **a model that exists is valid**, and bad input gets all of its
//! issues at once.
//!
//! ```
//! use model_core::Model;
//!
//! #[derive(Model, Clone)]
//! #[model(frozen)]
//! struct Line {
//!     #[model(trim, uppercase, min_len = 1)]
//!     sku: String,
//!     #[model(default = 1, ge = 1)]
//!     quantity: u32,
//! }
//!
//! let line = Line::new(" a-1 ")?.with_quantity(3)?;
//! assert_eq!((line.sku(), line.quantity()), ("A-1", 3));
//! assert_eq!(Line::builder().sku("").quantity(0).build().unwrap_err().issues().len(), 2);
//! # Ok::<(), model_core::ValidationError>(())
//! ```
//!
//! Start with [the derive](macro@Model) and [`ValidationError`].
//!
//! The promise has limits: code in the module that defines a struct can write its private fields,
//! and a `Cell` can change behind a getter. [`validate`] and [`remake`] check such a value.
//!
//! # Features
//!
//! The default ones are `std`, `json` and `values`, which bring `serde`, `decimal` and `jiff`. The
//! others are `regex`, `chrono`, `time`, `uuid`, `url`, `records`, `env`, `toml`, `schemars`,
//! `utoipa`, `sqlx`, `axum`, `actix`, `secrecy` and `proptest`; `full` is all of them. With none,
//! the crate is `no_std` with `alloc`.

#![no_std]
#![deny(missing_docs)]

extern crate alloc;
extern crate self as model_core;
#[cfg(feature = "std")]
extern crate std;

mod error;
mod model;

// Most items in these modules are public only for generated code. The items that users see turn the
// lint on again.
#[allow(missing_docs)]
mod make;
#[allow(missing_docs)]
mod pick;
#[allow(missing_docs)]
mod rules;
#[allow(missing_docs)]
mod secret;

#[cfg(feature = "serde")]
#[allow(missing_docs)]
mod patch;
#[cfg(feature = "serde")]
#[allow(missing_docs)]
mod read;
#[cfg(feature = "json")]
mod scanner;
#[cfg(feature = "json")]
mod scoped;
#[cfg(feature = "serde")]
mod type_names;
#[cfg(feature = "serde")]
#[allow(missing_docs)]
mod wire;
#[cfg(feature = "serde")]
#[allow(missing_docs)]
mod write;

mod integrations;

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
#[cfg(feature = "actix")]
pub use integrations::actix;
#[cfg(feature = "axum")]
pub use integrations::axum;
pub use make::{Remake, Validate, remake, validate};
pub use model::{Field, FieldDefault, Model, Operand, Rule};
// These files are symbolic links to pages of the manual, and `cargo package` turns them into
// copies. `derive.md` comes first and defines their link labels, so that the links stay inside
// rustdoc. Their examples need other crates, and are tested with the manual.
#[doc = include_str!("reference/derive.md")]
#[cfg_attr(not(doctest), doc = concat!("\n", include_str!("reference/methods.md")))]
#[cfg_attr(not(doctest), doc = concat!("\n", include_str!("reference/attributes.md")))]
#[cfg_attr(not(doctest), doc = concat!("\n", include_str!("reference/rules.md")))]
#[cfg_attr(not(doctest), doc = concat!("\n", include_str!("reference/hooks.md")))]
#[cfg_attr(not(doctest), doc = concat!("\n", include_str!("reference/views.md")))]
#[cfg_attr(not(doctest), doc = concat!("\n", include_str!("reference/metadata.md")))]
#[cfg_attr(not(doctest), doc = concat!("\n", include_str!("reference/open-models.md")))]
#[cfg_attr(not(doctest), doc = concat!("\n", include_str!("reference/warnings.md")))]
pub use model_derive::Model;
#[cfg(feature = "serde")]
pub use read::{
    Limits, Parse, from_deserializer, from_deserializer_with, from_pairs, from_pairs_with,
};
pub use rules::{Length, LengthUnit, Numeric};
