//! `#[model(arbitrary)]`: strategies that are built from the rules.
//!
//! Each field and each item is generated from its own rules, and is drawn again if it still breaks
//! one. The model is built after that.

mod collections;
mod model;
mod numbers;
mod ordered;
mod parts;
mod pattern;
mod retry;
mod strings;
mod traits;
#[cfg(feature = "values")]
mod values;

pub use model::{any_variant, field, finished, valid, with_outer_rules};
pub use retry::{Checked, Without};
pub use traits::{Ancestors, Chosen, Generate, GenerateWith, Generated};
