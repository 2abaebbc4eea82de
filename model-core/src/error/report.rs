use alloc::boxed::Box;
use alloc::vec::Vec;
use core::num::NonZero;

use super::{Issue, Step, ValidationError};

/// Collects issues while a value is built.
///
/// An issue is pushed with no path. The caller takes a mark before it checks a value. If the count
/// has changed afterwards, it puts its own step before the new paths. So valid input allocates
/// nothing.
pub struct Report {
    limit: usize,
    issues: Option<Box<Collected>>,
}

struct Collected {
    /// How many were seen, which may be more than are kept.
    count: NonZero<usize>,
    entries: Vec<Entry>,
}

struct Entry {
    /// The position of the issue's field. A model sorts its issues by it.
    rank: usize,
    issue: Issue,
}

/// How issues refer to a field: its position, its Rust name (empty for a newtype's value), and
/// whether it is secret.
#[derive(Clone, Copy)]
pub struct Label(pub usize, pub &'static str, pub bool);

/// Far above any real count, and far enough below the maximum that counting cannot overflow.
const NO_LIMIT: usize = usize::MAX / 4;

/// Tells the optimizer that a branch is rare, so that valid input runs without jumps.
#[cold]
#[inline]
const fn unlikely() {}

impl Report {
    /// A report that keeps every issue.
    #[inline]
    pub(crate) const fn unlimited() -> Self {
        Self { limit: NO_LIMIT, issues: None }
    }

    #[inline]
    pub(crate) fn with_limit(limit: usize) -> Self {
        Self { limit: limit.clamp(1, NO_LIMIT), issues: None }
    }

    /// A report that keeps no issues, and is full after the first one.
    #[cfg(feature = "serde")]
    pub(crate) const fn silent() -> Self {
        Self { limit: 0, issues: None }
    }

    #[cfg(feature = "serde")]
    pub(crate) fn is_silent(&self) -> bool {
        self.limit == 0
    }

    /// The number of issues so far, to compare with later.
    #[inline]
    pub fn mark(&self) -> usize {
        let Some(issues) = &self.issues else { return 0 };
        unlikely();
        issues.count.get()
    }

    /// Whether an issue has been seen since `mark`.
    #[inline]
    pub fn failed_since(&self, mark: usize) -> bool {
        let Some(issues) = &self.issues else { return false };
        unlikely();
        issues.count.get() != mark
    }

    /// Whether an issue has been dropped because of the limit. Further checking is then pointless.
    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.issues.as_ref().is_some_and(|issues| issues.count.get() > self.limit)
    }

    pub(crate) fn limit(&self) -> usize {
        self.limit
    }

    /// Sets the count to `seen + 1`, and returns the entries.
    fn count_after(&mut self, seen: usize) -> &mut Vec<Entry> {
        let count = NonZero::<usize>::MIN.saturating_add(seen);
        let issues =
            self.issues.get_or_insert_with(|| Box::new(Collected { count, entries: Vec::new() }));
        issues.count = count;
        &mut issues.entries
    }

    fn entries_since(&mut self, mark: usize) -> &mut [Entry] {
        self.issues.as_mut().and_then(|issues| issues.entries.get_mut(mark..)).unwrap_or_default()
    }

    #[cold]
    pub(crate) fn push(&mut self, issue: Issue) {
        self.push_with(|| issue);
    }

    /// Like `push`, but builds the issue only if it will be kept.
    #[cold]
    pub(crate) fn push_with(&mut self, issue: impl FnOnce() -> Issue) {
        let seen = self.mark();
        let limit = self.limit;
        let entries = self.count_after(seen);
        if seen < limit {
            entries.push(Entry { rank: usize::MAX, issue: issue() });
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

    /// Marks the report as truncated.
    pub(crate) fn overflow(&mut self) {
        self.count_after(self.mark().max(self.limit));
    }

    /// Puts `step` before the paths of the issues since `mark`, and assigns them to the field at
    /// position `rank`.
    #[cold]
    pub(crate) fn place(&mut self, mark: usize, rank: usize, step: Option<Step>) {
        for entry in self.entries_since(mark) {
            entry.rank = rank;
            if let Some(step) = &step {
                entry.issue.path_mut().0.insert(0, step.clone());
            }
        }
    }

    /// Puts the issues since `mark` under a field's Rust name.
    #[cold]
    pub(crate) fn label(&mut self, mark: usize, Label(rank, name, is_secret): Label) {
        if is_secret {
            self.issues_since(mark).for_each(Issue::conceal);
        }
        self.place(mark, rank, Step::field(name));
    }

    /// Marks the issues since `mark` as being about a map's key.
    #[inline]
    pub(crate) fn mark_as_about_key(&mut self, mark: usize) {
        if self.failed_since(mark) {
            self.issues_since(mark).for_each(Issue::mark_as_about_key);
        }
    }

    /// Returns the value, or reports its issues under the field's Rust name.
    #[inline]
    pub(crate) fn accept<T>(
        &mut self,
        result: Result<T, ValidationError>,
        label: Label,
    ) -> Option<T> {
        let mark = self.mark();
        let refuse = |error| {
            self.extend(error);
            self.label(mark, label);
        };
        result.map_err(refuse).ok()
    }

    /// Sorts the issues since `mark` by field. Issues without a field come last.
    #[cold]
    pub(crate) fn sort_since(&mut self, mark: usize) {
        self.entries_since(mark).sort_by_key(|entry| entry.rank);
    }

    /// Returns `value` if there were no issues, and otherwise the error.
    #[inline]
    pub(crate) fn finish<T>(self, value: Option<T>) -> Result<T, ValidationError> {
        match self.issues {
            None => value.ok_or_else(|| ValidationError::new(Vec::new(), false)),
            issues => Err(Self { issues, ..self }.into_error()),
        }
    }

    #[cold]
    pub(crate) fn into_error(mut self) -> ValidationError {
        self.split_off(0)
    }

    /// Moves the issues since `mark` out, into an error of their own.
    pub(crate) fn split_off(&mut self, mark: usize) -> ValidationError {
        let truncated = self.is_full();
        let Some(mut issues) = self.issues.take() else {
            return ValidationError::new(Vec::new(), false);
        };
        let moved = issues.entries.drain(mark.min(issues.entries.len())..);
        let error = ValidationError::new(moved.map(|entry| entry.issue).collect(), truncated);
        self.issues = NonZero::new(mark).map(|count| {
            issues.count = count;
            issues
        });
        error
    }

    pub(crate) fn issues_since(&mut self, mark: usize) -> impl Iterator<Item = &mut Issue> {
        self.entries_since(mark).iter_mut().map(|entry| &mut entry.issue)
    }
}
