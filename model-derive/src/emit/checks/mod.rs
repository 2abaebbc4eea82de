//! The one path that every value takes: `__assemble`, and the checks that it shares with setters and
//! `validate`.

pub mod assemble;
pub mod computed;
pub mod ensure;
pub mod field_checks;
pub mod hooks;
pub mod limits;
pub mod recheck;
pub mod rules;
pub mod validate;
mod wording;
