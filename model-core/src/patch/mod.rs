//! Merge patches (RFC 7396).
//!
//! A patch is applied field by field wherever the value can be taken apart, so the fields that it
//! does not name are never touched. Any other value is *reread*: the patch is merged into its
//! written form, and the result is read. Reading knows nothing of patches, so each value that was
//! reread is verified afterwards. Where that cannot show the patch to be harmless, it is refused.
//!
//! | File | Job |
//! |---|---|
//! | `entry` | `merge_patch`, which runs the steps. |
//! | `recorder`, `recording`, `notes`, `saved`, `written` | Record the written form, with what each model says of itself. |
//! | `driver` | Applies the patch to a model, field by field. |
//! | `in_place` | Reaches a model behind a type parameter. |
//! | `reread` | Merges the patch into the written form, and reads that. |
//! | `verify`, `field`, `loss_check`, `unrecorded` | Refuse a reread that changed or lost what the patch may not. |

mod driver;
#[cfg(feature = "json")]
mod entry;
#[cfg(feature = "json")]
mod field;
mod in_place;
mod loss_check;
mod notes;
#[cfg(feature = "json")]
mod recorder;
#[cfg(feature = "json")]
mod recording;
mod reread;
mod saved;
#[cfg(feature = "json")]
mod unrecorded;
#[cfg(feature = "json")]
mod verify;
mod written;

pub(crate) use driver::merge;
#[cfg(feature = "json")]
pub use entry::merge_patch;
pub(crate) use in_place::{is_in_place_patch, merge_foreign};
pub use notes::note_unrecorded;
pub(crate) use notes::{Note, note_model};
pub(crate) use reread::{Merging, read_merged, read_new};
pub use saved::Saved;
pub(crate) use written::{Written, WrittenForm};
