//! Merge patches (RFC 7396).
//!
//! A patch is applied field by field wherever the value can be taken apart, so the fields that it
//! does not name are never touched. Any other value is *reread*: the patch is merged into its
//! written form, and the result is read. Reading knows nothing of patches, so each value that was
//! reread is examined afterwards.
//!
//! | File | Job |
//! |---|---|
//! | `entry` | `merge_patch`, which runs the steps. |
//! | `recorder`, `notes`, `written` | Record the written form, with what each model says of itself. |
//! | `driver` | Applies the patch to a model, field by field. |
//! | `offer` | Reaches a model behind a type parameter. |
//! | `reread` | Merges the patch into the written form, and reads that. |
//! | `examine`, `loss_check` | Refuse a reread that changed or lost what the patch may not. |

mod driver;
#[cfg(feature = "json")]
mod entry;
#[cfg(feature = "json")]
mod examine;
mod loss_check;
mod notes;
mod offer;
#[cfg(feature = "json")]
mod recorder;
mod reread;
mod written;

pub(crate) use driver::merge;
#[cfg(feature = "json")]
pub use entry::merge_patch;
pub(crate) use notes::Note;
pub(crate) use offer::{is_offer, merge_foreign};
pub(crate) use reread::{Merging, read_merged, read_new};
pub(crate) use written::{Written, WrittenForm};
