//! Bounds the stack that recursion over input uses.
//!
//! The depth limit alone cannot prevent a stack overflow, because any number of models may be
//! nested between one list or object and the next, and a debug build has large frames.

use super::profile::Limits;
use crate::error::{Issue, messages};

/// The stack allowed for each level of the depth limit. With the default limit, a quarter of a
/// 2 MiB thread is left for the caller and for hooks.
const BYTES_PER_LEVEL: usize = 12 << 10;

/// Measures from the place where it was made.
#[derive(Clone, Copy)]
pub(crate) struct StackUse {
    start: usize,
}

#[inline(always)]
fn position() -> usize {
    let marker = 0_u8;
    core::ptr::from_ref(&marker).addr()
}

impl Default for StackUse {
    #[inline]
    fn default() -> Self {
        Self { start: position() }
    }
}

impl StackUse {
    #[inline]
    pub fn is_over(self, limits: &Limits) -> bool {
        let used = self.start.abs_diff(position());
        used > BYTES_PER_LEVEL * Limits::new().depth
            && used > BYTES_PER_LEVEL.saturating_mul(limits.depth)
    }

    #[cold]
    pub fn issue(limits: &Limits) -> Issue {
        messages::limit_exceeded::stack(limits.depth)
    }
}
