//! Dataclasses with validation: **a model that exists is valid**, and bad input gets all of its
//! issues at once.
//!
//! One [`#[derive(Model)]`](macro@Model) gives a struct its constructor, builder, getters, changed
//! copies and readers. All of them run the same checks.
//!
//! ```
//! use model_core::{Model, json};
//!
//! #[derive(Model, Clone)]
//! #[model(frozen, serde)]
//! struct Line {
//!     #[model(trim, uppercase, min_len = 1)]
//!     sku: String,
//!     #[model(default = 1, ge = 1)]
//!     quantity: u32,
//! }
//!
//! let line = Line::new(" a-1 ")?.with_quantity(3)?;
//! assert_eq!((line.sku(), line.quantity()), ("A-1", 3));
//!
//! let error = json::from_str::<Line>(r#"{"sku": 7, "quantity": 0}"#).unwrap_err();
//! assert_eq!(
//!     error.to_string(),
//!     "sku: must be a string, not a number (type_mismatch)\n\
//!      quantity: must be at least 1 (out_of_range)"
//! );
//! # Ok::<(), model_core::ValidationError>(())
//! ```
//!
//! Code in the module that defines a struct can still write its private fields, and a `Cell` can
//! change behind a getter. [`validate`] and [`remake`] check such a value.
//!
//! # The manual
//!
//! **Start with the [tutorial].** Then see [the derive](macro@Model) for every option, and
//! [`ValidationError`] for reports. The repository's `docs` folder has the whole manual, with pages
//! on modeling a domain and on moving from serde, validator or garde.
//!
//! # Features
//!
//! `full` enables all of them. With none, the crate is `no_std` with `alloc`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `HashMap` and `HashSet` in rules and readers |
//! | `serde` (default) | `#[model(serde)]`, [`from_deserializer`] and [`from_pairs`] |
//! | `json` (default) | The module [`json`] |
//! | `values` (default) | The module [`values`]: `Money`, `DateRange` and others |
//! | `decimal`, `jiff` (default), `chrono`, `time`, `uuid`, `url` | Support for those crates' types |
//! | `regex` | The rule `pattern` |
//! | `records` | The module `records`, for CSV and JSON files |
//! | `env`, `toml` | The module `env`, for settings |
//! | `axum`, `actix` | Modules with extractors for those frameworks |
//! | `schemars`, `utoipa` | `#[model(schema)]` for JSON Schema, and `#[model(openapi)]` |
//! | `sqlx` | `#[model(sqlx)]`, for database rows |
//! | `secrecy` | `SecretString` as a secret field |
//! | `proptest` | `#[model(arbitrary)]`, for test data |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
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

#[cfg(feature = "json")]
mod patch;
#[cfg(feature = "serde")]
// Reading JSON text and applying patches are always compiled, but only `json` has entry points for
// them.
#[cfg_attr(not(feature = "json"), allow(dead_code, unused_imports))]
#[allow(missing_docs)]
mod read;
#[cfg(feature = "serde")]
mod scanner;
#[cfg(all(feature = "serde", feature = "std"))]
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

#[cfg(all(doc, not(doctest)))]
#[doc = include_str!("reference/tutorial-links.md")]
#[doc = include_str!("reference/tutorial.md")]
pub mod tutorial {}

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
// `derive.md` defines the link labels of the other files, so that the links stay inside rustdoc.
// Those are copies of the manual's pages, because a package cannot reach `docs/`: edit them there.
// Their examples need other crates, and are tested with the manual.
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
