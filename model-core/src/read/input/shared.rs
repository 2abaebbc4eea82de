//! An object that several readers share: a tag and its variant, or a model and its flattened
//! fields.
//!
//! Each reader in turn goes through the entries, takes its own and leaves the rest. An entry of
//! JSON text that is left is copied to the tape for the next reader, so the text is parsed once. If
//! the tag comes first, the variant reads directly from the text.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cell::LazyCell;
use core::mem;

use super::containers::Entries;
use super::cursor::{Claim, Claims, Cursor, Held, Kind, Shared};
use super::issues;
use super::reader::Reader;
use super::tape::Node;
use crate::error::messages;
use crate::wire::Names;

#[must_use]
pub(crate) struct Sharing {
    began_here: bool,
}

/// A position on the tape to return to. For a shared object, it includes which entries were taken.
#[derive(Clone)]
pub(crate) struct Snapshot(pub(super) Cursor, pub(super) Claims, pub(super) Vec<Held>);

impl<'de> Reader<'_, 'de> {
    #[inline]
    pub(crate) fn is_shared(&self) -> bool {
        self.cursor == Cursor::Shared
    }

    /// Moves the cursor back to the shared object, for its next reader.
    #[inline]
    pub(crate) fn return_to_shared(&mut self) {
        self.cursor = Cursor::Shared;
    }

    /// Whether all that is left of the shared object is held.
    #[inline]
    pub(crate) fn has_read_shared_text(&self) -> bool {
        self.shared.unread.is_none()
    }

    /// Starts sharing the object at the cursor, unless an outer reader already has.
    #[inline]
    pub(crate) fn share(&mut self) -> Option<Sharing> {
        if self.is_shared() {
            return Some(Sharing { began_here: false });
        }
        let entries = self.descend(Kind::Map)?;
        let mut unread = Some(true);
        let start = self.cursor;
        let first_held = self.held.len();
        let first_node = self.tape.len();
        if let Entries::Tape { mut next, end } = entries {
            let nodes = &self.tape[..end];
            let has_cells = !self.row.cells.is_empty();
            self.held.reserve((end - next).min(64) / 2);
            while let Some(value) = nodes.get(next + 1) {
                if !(has_cells && self.row.is_blank(&self.tape, next + 1)) {
                    self.held.push(Held { key: next, claim: Claim::None });
                }
                next += 1 + value.size();
            }
            unread = None;
        }
        self.cursor = Cursor::Shared;
        let shared = Shared { start, first_held, first_node, unread, ..Shared::NONE };
        let outer = mem::replace(&mut self.shared, shared);
        if outer.start != Cursor::Absent {
            self.outer.push(outer);
        }
        Some(Sharing { began_here: true })
    }

    /// For the reader that started the sharing, reports the keys that nobody took and moves past
    /// the object.
    pub(crate) fn end_sharing(&mut self, sharing: Sharing) {
        self.cursor = Cursor::Shared;
        if !sharing.began_here {
            return;
        }
        self.hold_rest();
        let outer = self.outer.pop().unwrap_or(Shared::NONE);
        let Shared { start, first_held, first_node, claims, .. } =
            mem::replace(&mut self.shared, outer);
        if self.held[first_held..].iter().any(|entry| entry.claim <= Claim::Loose) {
            self.report_unclaimed(first_held, claims);
        }
        self.held.truncate(first_held);
        self.tape.truncate(first_node);
        self.cursor = start;
        self.context.depth.leave();
    }

    /// Reports each repeated tag, and each unknown key if a reader denies those.
    #[inline(never)]
    fn report_unclaimed(&mut self, first_held: usize, claims: Claims) {
        let held = &self.held[first_held..];
        let tape = &self.tape;
        let is_tag = |entry: &&Held| entry.claim == Claim::Tag;
        let tags = LazyCell::new(|| held.iter().filter(is_tag).collect::<Vec<_>>());
        for entry in held.iter().filter(|entry| entry.claim <= Claim::Loose) {
            let key = tape[entry.key].key();
            if tags.iter().any(|tag| tape[tag.key].key() == key) {
                self.report.push_with(|| messages::duplicate_field::key().at(&**key));
            } else if let (Claim::None, Some(known)) = (entry.claim, claims.denied_by) {
                self.report.push_with(|| issues::unknown_field(key, known));
            }
        }
    }

    /// Moves to the next entry that is not firmly taken.
    pub(super) fn next_shared(&mut self, next: &mut usize) -> Option<Cow<'de, str>> {
        self.hold_rest();
        while !self.report.is_full()
            && let Some(entry) = self.held.get(*next)
        {
            *next += 1;
            if entry.claim <= Claim::Loose {
                self.cursor = Cursor::Tape(entry.key + 1);
                return Some(self.tape[entry.key].key().clone());
            }
        }
        None
    }

    /// Holds a key and the value at the cursor. Returns the number of held entries.
    #[inline(always)]
    pub(super) fn hold_entry(&mut self, key: Cow<'de, str>) -> usize {
        let start = self.tape.len();
        self.tape.add(|| Node::Text(key));
        self.capture_text();
        self.held.push(Held { key: start, claim: Claim::None });
        self.held.len()
    }

    /// Copies the unread rest of the shared object to the tape.
    #[inline]
    pub(super) fn hold_rest(&mut self) {
        if let Some(is_first) = self.shared.unread.take() {
            self.cursor = Cursor::Text;
            if is_first || !self.json.take_closing_brace() {
                self.hold_up_to_known(is_first, &mut 0, crate::wire::NO_NAMES);
            }
        }
        self.cursor = Cursor::Shared;
    }

    /// Takes the entry whose key was read last. Its value is to be read next.
    #[inline]
    pub(crate) fn take(&mut self, entries: &Entries, claim: Claim) {
        if let Entries::Shared { next } = entries {
            self.shared.claims.count += 1;
            self.held[*next - 1].claim = claim;
        }
    }

    /// Takes the shared object's entry with the key `tag`, if there is one. `names` must hold only
    /// that key. The cursor is then at its value. The entry stays held, for another enum with the
    /// same tag.
    pub(crate) fn take_tag(&mut self, tag: &'static str, names: Names) -> bool {
        let mut next = self.shared.first_held;
        for entry in &mut self.held[next..] {
            if entry.claim == Claim::Tag && self.tape[entry.key].key() == tag {
                entry.claim = Claim::Loose;
            }
        }
        if self.known_in_shared(&mut next, names).is_none() {
            return false;
        }
        if self.cursor == Cursor::Text {
            next = self.hold_entry(tag.into());
        }
        let entry = &mut self.held[next - 1];
        (entry.claim, self.cursor) = (Claim::Tag, Cursor::Tape(entry.key + 1));
        true
    }

    /// The keys of the shared object that a field can still take.
    pub(crate) fn unclaimed_keys(&mut self) -> impl Iterator<Item = &str> {
        self.hold_rest();
        let entries = self.held[self.shared.first_held..].iter();
        entries
            .filter(|entry| entry.claim <= Claim::Loose)
            .map(|entry| &**self.tape[entry.key].key())
    }

    /// How often an entry of the shared object has been taken.
    pub(crate) fn taken(&self) -> usize {
        self.shared.claims.count
    }

    /// Restores the count of taken entries after they have been given back.
    pub(crate) fn set_taken(&mut self, count: usize) {
        self.shared.claims.count = count;
    }

    /// Makes it an issue if nobody takes a key. `known` is used for suggestions.
    pub(crate) fn deny_unknown(&mut self, known: &'static [&'static str]) {
        self.shared.claims.denied_by.get_or_insert(known);
    }

    /// It must not be called for a value in JSON text: see `rereading`.
    #[inline]
    pub(crate) fn snapshot(&mut self) -> Snapshot {
        let mut held = Vec::new();
        if self.is_shared() {
            self.hold_rest();
            held.extend_from_slice(&self.held[self.shared.first_held..]);
        }
        Snapshot(self.cursor, self.shared.claims, held)
    }

    #[inline]
    pub(crate) fn restore(&mut self, Snapshot(cursor, claims, held): &Snapshot) {
        (self.cursor, self.shared.claims) = (*cursor, *claims);
        if self.is_shared() {
            self.held.truncate(self.shared.first_held);
            self.held.extend_from_slice(held);
        }
    }
}
