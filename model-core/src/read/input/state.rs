//! The parts of a reader's state that are handed over when another reader takes its place.

use super::depth::Depth;
use super::stack::StackUse;
use crate::error::Issue;

/// What the enclosing values decide about the value at the cursor. It is handed down.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context {
    pub depth: Depth,
    /// Whether the field being read converts between types.
    pub lax: bool,
    /// The number of untagged enums whose variants are being tried.
    pub trials: usize,
    /// Set while a map's key is read for such a variant. The key must then be in its standard
    /// form, because a later variant may take it as it is.
    pub is_strict_key: bool,
    /// Whether a list may represent a struct, as in compact MessagePack.
    pub by_position: bool,
    pub stack: StackUse,
}

/// What reading has used up or found so far. It is handed down, and back up afterwards.
#[derive(Default)]
pub(crate) struct Progress {
    /// How much more input untagged enums may read again, in the units of `Tree::weight`.
    pub reread_budget: usize,
    /// How many untagged enums have been read so far.
    pub untagged_count: usize,
    /// How many keys have matched a field. It tells which untagged variant came nearest.
    pub keys_known: usize,
    /// What is wrong with the input as a whole. It replaces the report.
    pub fatal: Option<Issue>,
}
