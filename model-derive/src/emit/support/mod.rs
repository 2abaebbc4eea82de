//! Pieces of code that several emitters need. None of them is an item of its own.

pub mod bounds;
pub mod codec;
pub mod docs;
pub mod input;
pub mod internal;
pub mod names;
pub mod outcome;
pub mod rule_list;
pub mod slots;
mod syntax;
pub mod value;

pub use syntax::*;
