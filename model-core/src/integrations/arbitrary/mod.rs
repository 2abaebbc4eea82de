//! `#[model(arbitrary)]`: strategies that are built from the rules.
//!
//! Each field, and each item of a collection, is built to meet its rules, and drawn again by itself
//! if it does not. Only then is the model made.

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
