//! Applies a merge patch to a value that cannot be taken apart.
//!
//! `reread` merges the patch into the value's written form, and reads the result. `loss_check` and
//! `unrecorded` refuse a reread whose harm the written form would not show. `reset` guards a
//! value that the patch replaces with its default.

mod loss_check;
mod reread;
mod reset;
#[cfg(feature = "std")]
mod unrecorded;

pub use reread::note_unrecorded;
pub(crate) use reread::{Merging, read_merged, read_new};
pub(crate) use reset::may_reset;
