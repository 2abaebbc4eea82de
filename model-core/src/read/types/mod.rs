//! How each type is read.

pub(super) mod leaf;
pub(super) mod lists;
pub(super) mod maps;
pub(super) mod tuples;
pub(super) mod wrappers;
