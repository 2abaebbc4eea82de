//! The run-time code of each rule and normalizer. The macro generates one short call for each.

#[cfg(feature = "regex")]
pub(crate) mod ascii_classes;
mod bounds;
mod display;
mod each;
#[cfg(feature = "values")]
mod email;
mod exact;
mod format;
mod length;
mod not_null;
mod number;
mod one_of;
mod other_types;
#[cfg(feature = "serde")]
mod overflow;
#[cfg(feature = "regex")]
mod pattern;
mod text;
mod unique;
mod wording;

pub use bounds::{Comparable, Comparison, bound, bound_literal, bound_string};
pub(crate) use each::{ItemPath, Items};
pub use each::{each, each_key, last_item, map_each, map_keys, pick_item};
pub(crate) use exact::Exact;
pub use format::*;
pub use length::{Length, LengthUnit, as_length, length};
pub use not_null::not_null;
pub(crate) use number::Number;
pub use number::{Literal, Member, NoMember, Numeric, finite, literal, max_decimals, multiple_of};
pub use one_of::{one_of, one_of_numbers, one_of_texts};
pub use other_types::unit_of;
#[cfg(feature = "serde")]
pub use overflow::Overflow;
#[cfg(feature = "regex")]
pub(crate) use pattern::Source as PatternSource;
#[cfg(feature = "regex")]
pub use pattern::{CompiledPatterns, Pattern, pattern, pattern_from, pattern_source};
#[cfg(feature = "secrecy")]
pub(crate) use text::Text;
pub use text::{lowercase, normalize, trim, uppercase};
pub use unique::{has_same_key, last_is_unique, last_is_unique_by, unique, unique_by};
pub use wording::{set_code, set_message};
#[cfg(feature = "serde")]
pub(crate) use {each::Keys, exact::Inexact};
