//! Remembers what nested untagged enums made of the values on the tape.
//!
//! Each variant of an outer enum may read the same inner value again. Without this record, that
//! would take exponential time.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem;

use super::cursor::{Cursor, Held};
use super::reader::Reader;
use super::shared::Snapshot;
use crate::error::{ValidationError, messages};

pub(crate) struct Trials {
    /// The nodes before this position stay on the tape for as long as this record exists.
    stable_end: usize,
    /// Most readers have none, and even an empty map takes time to drop.
    outcomes: Option<BTreeMap<TrialKey, Outcome>>,
}

impl Trials {
    pub const NONE: Self = Self { stable_end: 0, outcomes: None };
}

/// Everything that an outcome depends on.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TrialKey {
    position: usize,
    enum_id: usize,
    lax: bool,
    by_position: bool,
    /// For a shared object: its entries, and the address of the keys that deny unknown ones.
    shared: Option<(Vec<Held>, Option<usize>)>,
}

#[derive(Clone, Default)]
pub(crate) struct Outcome {
    /// How many of the first attempts are known to fail.
    pub failed: usize,
    /// The most entries of a shared object that one of those took.
    pub taken: usize,
    pub explanation: Option<Explanation>,
}

/// The issues of a value that no variant fits, and the state that they leave the reader in.
#[derive(Clone)]
pub(crate) struct Explanation {
    pub error: ValidationError,
    pub end: Snapshot,
    pub keys_known: usize,
}

impl Reader<'_, '_> {
    /// The position of the value at the cursor, if the record may hold outcomes for it.
    fn stable_position(&self) -> Option<usize> {
        let is_stable = |position: &usize| *position < self.trials.stable_end;
        match (self.cursor, self.shared.start) {
            (Cursor::Tape(position), _) => Some(position).filter(is_stable),
            (Cursor::Shared, Cursor::Tape(position)) => {
                let entries = &self.held[self.shared.first_held..];
                Some(position)
                    .filter(|_| entries.iter().all(|entry| is_stable(&entry.key)))
                    .filter(is_stable)
            }
            _ => None,
        }
    }

    /// Starts to try variants at the cursor, which is not in JSON text. If that needs a record of
    /// its own, returns the outer one, for `end_trials`.
    #[inline]
    pub(crate) fn begin_trials(&mut self) -> Option<Trials> {
        self.progress.untagged_count = self.progress.untagged_count.wrapping_add(1);
        self.context.trials += 1;
        if self.stable_position().is_some() {
            return None;
        }
        if self.context.trials > 1 {
            self.charge_reread();
        }
        let own = Trials { stable_end: self.tape.len(), ..Trials::NONE };
        Some(mem::replace(&mut self.trials, own))
    }

    #[inline]
    pub(crate) fn end_trials(&mut self, outer: Option<Trials>) {
        self.context.trials -= 1;
        if let Some(outer) = outer {
            self.trials = outer;
        }
    }

    /// The value is a copy, so nothing is remembered of it, and only the budget bounds the work.
    #[cold]
    fn charge_reread(&mut self) {
        let weight = self.tree().map_or(1, |value| value.weight());
        match self.progress.reread_budget.checked_sub(weight) {
            Some(left) => self.progress.reread_budget = left,
            None => self.abort(messages::limit_exceeded::rereads(self.profile.limits.rereads)),
        }
    }

    /// `None` if the outcome cannot be needed again.
    #[inline]
    pub(crate) fn trial_key(
        &self,
        enum_id: usize,
        Snapshot(_, claims, held): &Snapshot,
    ) -> Option<TrialKey> {
        let position = self.stable_position().filter(|_| self.context.trials > 1)?;
        let denied_by = claims.denied_by.map(|keys| keys.as_ptr().addr());
        Some(TrialKey {
            position,
            enum_id,
            lax: self.context.lax,
            by_position: self.context.by_position,
            shared: self.is_shared().then(|| (held.clone(), denied_by)),
        })
    }

    pub(crate) fn cached(&self, key: &TrialKey) -> Option<&Outcome> {
        self.trials.outcomes.as_ref()?.get(key)
    }

    pub(crate) fn remember(&mut self, key: TrialKey, outcome: Outcome) {
        self.trials.outcomes.get_or_insert_default().insert(key, outcome);
    }

    /// Reports an explanation, which may have been made inside another shared object.
    pub(crate) fn replay(&mut self, Explanation { error, end, keys_known }: Explanation) {
        if self.is_shared() {
            self.restore(&end);
        }
        self.progress.keys_known += keys_known;
        self.report.extend(error);
    }
}
