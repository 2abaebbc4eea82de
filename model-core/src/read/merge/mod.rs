//! Applies the merge patch at the cursor to an old value, for `json::merge_patch` and for settings.
//!
//! | File | Job |
//! |---|---|
//! | `driver` | Applies the patch to a model, field by field. |
//! | `in_place` | Reaches a model behind a type parameter. |
//! | `reread` | Merges the patch into the written form, and reads that. |
//! | `loss_check`, `unrecorded` | Refuse a reread whose harm the written form would not show. |

mod driver;
mod in_place;
mod loss_check;
mod reread;
#[cfg(feature = "std")]
mod unrecorded;

pub(crate) use driver::merge_model;
pub(crate) use in_place::{is_in_place_patch, merge_foreign};
pub use reread::note_unrecorded;
pub(crate) use reread::{Merging, read_merged, read_new};
