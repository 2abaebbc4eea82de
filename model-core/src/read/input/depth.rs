//! Counts the lists and objects that are open, against the limit on nesting.

use super::profile::Limits;

#[derive(Clone, Copy, Default)]
pub(crate) struct Depth(usize);

impl Depth {
    /// Opens a list or an object, if the limit allows it. Returns whether it did.
    #[inline(always)]
    #[must_use]
    pub fn enter(&mut self, limits: &Limits) -> bool {
        let has_room = self.0 < limits.depth;
        if has_room {
            self.0 += 1;
        }
        has_room
    }

    /// Closes the innermost list or object.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.leave_if(true);
    }

    /// Like `leave`, for a loop that would be slower with a branch.
    #[inline(always)]
    pub fn leave_if(&mut self, has_ended: bool) {
        self.0 -= usize::from(has_ended);
    }

    /// How many more lists and objects may be opened.
    #[inline]
    pub fn left(self, limits: &Limits) -> usize {
        limits.depth.saturating_sub(self.0)
    }
}
