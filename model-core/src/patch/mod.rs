//! Merge patches (RFC 7396).
//!
//! A patch is applied field by field wherever the value can be taken apart, so the fields that it
//! does not name are never touched. Any other value is *reread*: the patch is merged into its
//! written form, and the result is read. A reread does not know which keys the patch gave, so it is
//! verified afterwards. Where that cannot show the patch to be harmless, it is refused.
//!
//! `entry` runs the steps: `write::recording` records the written form, each codec's `merge` applies
//! the patch, and `verify` refuses a reread that changed or lost what the patch may not.

mod entry;
mod field;
mod verify;

pub use entry::merge_patch;
