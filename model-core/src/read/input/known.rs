//! Finds the next key of an object that a model knows. This is the hottest loop of all, so each
//! source has its own.

use super::containers::Entries;
use super::faults;
use super::reader::{Cursor, Reader};
use crate::wire::{Body, Found};

impl Reader<'_, '_> {
    /// Moves to the value of the next known key, and takes the entry. It leaves the others, and with
    /// `denies` reports them. Must not be called again after `None`.
    #[inline(always)]
    pub(crate) fn next_known(
        &mut self,
        entries: &mut Entries,
        body: &Body,
        denies: bool,
    ) -> Option<Found> {
        match entries {
            #[cfg(feature = "json")]
            Entries::Text { is_first } => self.known_in_text(is_first, body, denies),
            Entries::Tape { next, end } => self.known_on_tape(next, *end, body, denies),
            Entries::Shared { next } => self.known_in_shared(next, body),
        }
    }

    /// Moves to the next key's value if the key is `name`, which must need no escape.
    #[cfg(feature = "json")]
    #[inline(always)]
    pub(crate) fn take_key(&mut self, entries: &mut Entries, name: &str) -> bool {
        let Entries::Text { is_first } = entries else { return false };
        let is_taken = !self.report.is_full() && self.json.take_key(*is_first, name);
        *is_first &= !is_taken;
        is_taken
    }

    #[cfg(feature = "json")]
    #[inline(always)]
    fn known_in_text(&mut self, is_first: &mut bool, body: &Body, denies: bool) -> Option<Found> {
        while !self.report.is_full() {
            let Some(key) = self.json.next_key(core::mem::take(is_first)) else {
                self.broken::<()>();
                break;
            };
            if let Some(found) = body.column_named(key.text) {
                return Some(found);
            }
            if denies {
                self.report.push(faults::unknown_field(key.text, body.keys));
            }
            self.skip_text();
        }
        self.depth -= 1;
        None
    }

    #[inline(always)]
    fn known_on_tape(
        &mut self,
        next: &mut usize,
        end: usize,
        body: &Body,
        denies: bool,
    ) -> Option<Found> {
        while !self.report.is_full()
            && let Some([key, value, ..]) = self.tape.get(*next..end)
        {
            let (key, index) = (key.key(), *next + 1);
            *next = index + value.size();
            if self.row.is_blank(&self.tape, index) {
                continue;
            }
            if let Some(found) = body.column_named(key) {
                self.cursor = Cursor::Tape(index);
                return Some(found);
            }
            if denies {
                self.report.push_with(|| faults::unknown_field(key, body.keys));
            }
        }
        self.depth -= 1;
        None
    }

    #[inline(never)]
    fn known_in_shared(&mut self, next: &mut usize, body: &Body) -> Option<Found> {
        while !self.report.is_full()
            && let Some(entry) = self.held.get_mut(*next)
        {
            *next += 1;
            if entry.claim <= super::Claim::Loose
                && let Some(found) = body.column_named(self.tape[entry.key].key())
            {
                (entry.claim, self.cursor) = (super::Claim::Firm, Cursor::Tape(entry.key + 1));
                self.shared.claims.count += 1;
                return Some(found);
            }
        }
        #[cfg(feature = "json")]
        while !self.report.is_full()
            && let Some(is_first) = self.shared.unread.take()
        {
            let Some(key) = self.json.next_key(is_first) else {
                self.broken::<()>();
                break;
            };
            (self.cursor, self.shared.unread) = (Cursor::Text, Some(false));
            if let Some(found) = body.column_named(key.text) {
                self.shared.claims.count += 1;
                return Some(found);
            }
            let key = key.to_cow();
            *next = self.hold_entry(key);
        }
        self.cursor = Cursor::Shared;
        None
    }
}
