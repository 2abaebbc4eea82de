//! Finds the next key of an object that a model knows. This is the hottest loop, so each kind of
//! source has its own version.

use super::containers::Entries;
use super::cursor::{Claim, Cursor};
use super::issues;
use super::reader::Reader;
use super::tape::Node;
use crate::wire::{Found, Names};

/// The known keys, if unknown keys are denied.
type Denial = Option<&'static [&'static str]>;

impl Reader<'_, '_> {
    /// Moves to the value of the next known key, and claims that entry. Other entries are skipped.
    /// It must not be called again after `None`.
    #[inline(always)]
    pub(crate) fn next_known(
        &mut self,
        entries: &mut Entries,
        names: Names,
        denial: impl Fn() -> Denial,
    ) -> Option<Found> {
        let found = match entries {
            Entries::Shared { next } => return self.known_in_shared(next, names),
            Entries::Packed(_) => None,
            _ if self.report.is_full() => None,
            Entries::Text { is_first } => {
                self.known_in_text(core::mem::take(is_first), names, denial())
            }
            Entries::Tape { next, end } => self.known_on_tape(next, *end, names, denial),
        };
        self.context.depth.leave_if(found.is_none());
        found
    }

    #[inline(never)]
    fn known_in_text(&mut self, mut is_first: bool, names: Names, denial: Denial) -> Option<Found> {
        if let Some(found) = self.json.take_name(is_first, names) {
            return Some(found);
        }
        while !self.report.is_full() {
            if denial.is_none() {
                let depth = self.context.depth.left(&self.profile.limits);
                let end = self.json.end_of_unknown(is_first, names, depth);
                is_first &= end == self.json.offset;
                self.json.offset = end;
            }
            let Some(key) = self.json.next_key(core::mem::take(&mut is_first)) else {
                return self.syntax_error();
            };
            match (names.find(&key), denial) {
                (Some(found), _) => return Some(found),
                (None, Some(known)) => self.report.push(issues::unknown_field(&key, known)),
                (None, None) => {}
            }
            self.skip_text();
        }
        None
    }

    /// Moves to the next entry, if it is a cell that is not empty and whose header names a field.
    #[inline(always)]
    pub(crate) fn next_known_cell(&mut self, next: &mut usize, end: usize) -> Option<Found> {
        let [Node::Known(found, _), Node::Cell(cell), ..] = self.tape.get(*next..end)? else {
            return None;
        };
        self.row.cells.get(*cell).filter(|range| range.start < range.end)?;
        self.cursor = Cursor::Tape(*next + 1);
        *next += 2;
        Some(Found(*found as usize))
    }

    #[inline(always)]
    pub(crate) fn known_on_tape(
        &mut self,
        next: &mut usize,
        end: usize,
        names: Names,
        denial: impl Fn() -> Denial,
    ) -> Option<Found> {
        while let Some([_, value, ..]) = self.tape.get(*next..end) {
            let key = *next;
            *next += 1 + value.size();
            if !self.row.cells.is_empty() && self.row.is_blank(&self.tape, key + 1) {
                continue;
            }
            if let Some(found) = names.find(self.tape.key_at(key)) {
                self.cursor = Cursor::Tape(key + 1);
                self.progress.keys_known += 1;
                return Some(found);
            }
            if let Some(known) = denial() {
                self.report.push_with(|| issues::unknown_field(self.tape.key_at(key), known));
            }
        }
        None
    }

    /// Takes the next held entry of the shared object that has one of the names.
    #[inline(always)]
    pub(crate) fn next_known_held(&mut self, next: &mut usize, names: Names) -> Option<Found> {
        while let Some(entry) = self.held.get_mut(*next) {
            *next += 1;
            if entry.claim <= Claim::Loose
                && let Some(found) = names.find(self.tape.key_at(entry.key))
            {
                entry.claim = Claim::Exclusive;
                self.cursor = Cursor::Tape(entry.key + 1);
                self.shared.claims.count += 1;
                self.progress.keys_known += 1;
                return Some(found);
            }
        }
        None
    }

    /// Searches the held entries first, and then the text. Entries of the text that it skips are
    /// held for other readers.
    #[inline(always)]
    pub(super) fn known_in_shared(&mut self, next: &mut usize, names: Names) -> Option<Found> {
        self.cursor = Cursor::Shared;
        if self.report.is_full() {
            return None;
        }
        if let Some(found) = self.next_known_held(next, names) {
            return Some(found);
        }
        if let Some(is_first) = self.shared.unread {
            self.cursor = Cursor::Text;
            let found = self.hold_up_to_known(is_first, next, names);
            self.shared.unread = found.and(Some(false));
            if found.is_some() {
                self.shared.claims.count += 1;
                return found;
            }
            self.cursor = Cursor::Shared;
        }
        None
    }

    #[inline(never)]
    pub(super) fn hold_up_to_known(
        &mut self,
        mut is_first: bool,
        next: &mut usize,
        names: Names,
    ) -> Option<Found> {
        while !self.report.is_full() {
            self.skip_held_tag();
            if let Some(found) = self.json.take_name(is_first, names) {
                return Some(found);
            }
            let Some(key) = self.json.next_key(core::mem::take(&mut is_first)) else {
                return self.syntax_error();
            };
            if let Some(found) = names.find(&key) {
                return Some(found);
            }
            *next = self.hold_entry(key);
        }
        None
    }
}
