//! The impls of std's traits and of `Model`, and the checks on those that the user derives.

pub mod compare;
pub mod conditional;
pub mod contents;
pub mod debug;
pub mod guards;
pub mod metadata;
pub mod newtype;
pub mod packed;
pub mod text;
pub mod warnings;
