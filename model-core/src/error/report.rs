use alloc::vec::Vec;

use super::{Issue, Step, ValidationError, Verdict};

/// Where issues gather while a value is made.
///
/// An issue is pushed with no path. Whoever holds the value takes a mark before the work and, only
/// if the count has moved, puts its own step in front. So valid input allocates nothing.
#[repr(C)]
pub struct Report {
    /// Faults seen, which may be more than are kept.
    count: usize,
    limit: usize,
    entries: Vec<Entry>,
}

struct Entry {
    /// The position of the field that holds the issue, by which a model sorts its issues.
    rank: usize,
    issue: Issue,
}

/// Far above any real count, and far enough below the maximum that counting cannot overflow.
const NO_LIMIT: usize = usize::MAX / 4;

impl Report {
    /// A report that keeps every issue.
    #[inline]
    pub const fn unlimited() -> Self {
        Self { count: 0, limit: NO_LIMIT, entries: Vec::new() }
    }

    #[inline]
    pub(crate) fn with_limit(limit: usize) -> Self {
        Self { limit: limit.clamp(1, NO_LIMIT), ..Self::unlimited() }
    }

    /// A point to compare with later.
    #[inline]
    pub fn mark(&self) -> usize {
        self.count
    }

    /// Whether a fault has been seen since `mark`.
    #[inline]
    pub fn failed_since(&self, mark: usize) -> bool {
        self.count != mark
    }

    /// Whether an issue has been left out, so that further work is of no use.
    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.count > self.limit
    }

    pub(crate) fn limit(&self) -> usize {
        self.limit
    }

    #[cold]
    pub(crate) fn push(&mut self, issue: Issue) {
        self.count += 1;
        if !self.is_full() {
            self.entries.push(Entry { rank: usize::MAX, issue });
        }
    }

    #[cold]
    pub(crate) fn extend(&mut self, error: ValidationError) {
        let truncated = error.is_truncated();
        error.into_issues().into_iter().for_each(|issue| self.push(issue));
        if truncated {
            self.overflow();
        }
    }

    /// Notes that some issue is left out.
    pub(crate) fn overflow(&mut self) {
        self.count = self.count.max(self.limit) + 1;
    }

    /// Takes in what a hook returned.
    #[inline]
    pub fn hook(&mut self, verdict: Verdict) {
        match verdict {
            Verdict::Sound => {}
            Verdict::Message(message) => self.push(Issue::invalid_state(message)),
            Verdict::Issue(issue) => self.push(issue),
            Verdict::Issues(error) => self.extend(error),
        }
    }

    /// Puts the issues since `mark` under `step`, in the field at position `rank`.
    #[cold]
    pub(crate) fn place(&mut self, mark: usize, rank: usize, step: Option<Step>) {
        for entry in self.entries.iter_mut().skip(mark) {
            entry.rank = rank;
            if let Some(step) = &step {
                entry.issue.path_mut().0.insert(0, step.clone());
            }
        }
    }

    /// Ends the work: `value` is the result only if no fault was seen.
    #[inline(always)]
    pub fn finish<T>(self, value: Option<T>) -> Result<T, ValidationError> {
        match value {
            Some(value) if self.count == 0 => {
                // With no fault there are no entries, which the optimiser cannot know.
                core::mem::forget(self);
                Ok(value)
            }
            _ => Err(self.into_error()),
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn take_error(&mut self) -> ValidationError {
        core::mem::replace(self, Self::unlimited()).into_error()
    }

    #[cold]
    pub(crate) fn into_error(self) -> ValidationError {
        let truncated = self.is_full();
        let issues = self.entries.into_iter().map(|entry| entry.issue).collect();
        ValidationError::new(issues, truncated)
    }
}

/// What only readers need: going back, and putting issues in order under their wire names.
#[cfg(feature = "serde")]
impl Report {
    /// Forgets the faults since `mark`.
    pub(crate) fn rewind(&mut self, mark: usize) {
        self.count = mark;
        self.entries.truncate(mark);
        if mark == 0 {
            self.entries = Vec::new();
        }
    }

    pub(crate) fn issues_since(&mut self, mark: usize) -> impl Iterator<Item = &mut Issue> {
        self.entries.iter_mut().skip(mark).map(|entry| &mut entry.issue)
    }

    pub(crate) fn sort_since(&mut self, mark: usize) {
        if let Some(entries) = self.entries.get_mut(mark..) {
            entries.sort_by_key(|entry| entry.rank);
        }
    }

    /// Moves the faults since `mark` out, into an error of their own.
    pub(crate) fn split_off(&mut self, mark: usize) -> ValidationError {
        let kept = self.entries.split_off(mark.min(self.entries.len()));
        let error = Self { entries: kept, ..*self }.into_error();
        self.rewind(mark);
        error
    }
}
