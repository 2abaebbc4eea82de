//! Sources that have only names and texts: pairs, variables and the header of a file.

pub(crate) mod layout;
pub(crate) mod names;
