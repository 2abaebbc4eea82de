//! Where input comes from.

pub(super) mod buffer;
pub(super) mod capture;
pub(super) mod faults;
#[cfg(feature = "json")]
pub(super) mod json;
pub(super) mod marks;
pub(super) mod reader;
pub(super) mod settings;
pub(super) mod tape;
pub(super) mod usual;
