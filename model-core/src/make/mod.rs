//! What generated constructors, builders, setters and trait impls call.

mod change;
pub mod conditional;
mod contents;
mod convert;
mod defaults;
mod edit;
mod expressions;
mod functions;
mod guards;
mod nested;
mod old_fields;
mod run;
mod slot;
mod state;
mod text;
mod traits;
mod validate;
mod warnings;

pub use change::{Update, assign, change, swap_checked};
pub use contents::Contents;
pub use convert::{IntoOption, try_convert};
pub use defaults::{HasManualDefault, TryDefault, from_string_literal, missing, placeholder};
pub use edit::{
    EditResult, MapResult, edited, mapped, normalized_item, push, with_item,
    with_new_items_normalized,
};
pub use expressions::{IntoResult, ensure_failed, not_a_constant, try_compute, try_early};
pub use functions::{Hook, from_factory, hook, named_hook, pick_default};
pub use guards::*;
pub use nested::nested;
pub use run::{check_field, checked, checked_value, expect_valid, make, normalized_text};
pub use slot::{Normalizers, Slot, Stage, give};
pub use state::{Complete, Given, Here, Left, Position, Right, State, Unset};
pub use text::{display_inner, unknown_name};
pub use traits::*;
pub use validate::{Remake, Validate, if_valid, remake, validate};
pub use warnings::MayBeInvalid;
