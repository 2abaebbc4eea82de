//! Keeps a model's fields off the tape: it reads them straight from JSON text wherever it can.
//!
//! Each method here may decline, and then has changed nothing. The general code in `known` and
//! `shared` handles all other cases, and reports every issue.

use super::containers::Entries;
use super::cursor::{Claim, Cursor, Held};
use super::reader::Reader;
use super::tape::Node;
use crate::scanner::{next_byte, structure};
use crate::wire::{Found, Names, Table};

/// Looking ahead gives up at a value that is nested deeper. So text is scanned at most three times,
/// however many objects around it look ahead.
const LOOK_AHEAD_DEPTH: usize = 2;

/// The byte before an object's next key, while that key is the next thing in the text.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(crate) enum Separator {
    Brace = b'{',
    Comma = b',',
    /// The next key is not in the text. No UTF-8 has this byte, so it never matches.
    None = 0xFF,
}

/// The tag of a shared object, if it is held already and its text is still to come.
#[derive(Clone, Copy)]
pub(crate) struct TagAhead {
    key: &'static str,
    /// The offsets of the comma before its entry, and of the end of its value.
    start: usize,
    end: usize,
}

impl Reader<'_, '_> {
    /// Opens the object at the cursor, if it is in the text.
    #[inline(always)]
    pub(crate) fn open_object_in_text(&mut self) -> bool {
        self.cursor == Cursor::Text
            && self.json.first_byte() == b'{'
            && !self.report.is_full()
            && self.context.depth.enter(&self.profile.limits)
    }

    /// Closes an object in the text, if its `}` comes next.
    #[inline(always)]
    pub(crate) fn close_object_in_text(&mut self) -> bool {
        let closes = self.json.take_closing_brace();
        self.context.depth.leave_if(closes);
        closes
    }

    /// Moves to the value of the next key, if that key is one of the names and `accept` takes it.
    #[inline(always)]
    pub(crate) fn take_key_in_text(
        &mut self,
        separator: Separator,
        names: Names,
        accept: impl FnOnce(Found) -> bool,
    ) -> Option<Found> {
        let (found, value) = self.json.peek_name(separator as u8, names)?;
        accept(found).then(|| self.json.offset = value)?;
        Some(found)
    }

    /// What will follow the value of the entry at the cursor.
    #[inline(always)]
    pub(crate) fn separator_after(&self, entries: &Entries, names: Names) -> Separator {
        let is_in_text = match entries {
            Entries::Text { .. } => true,
            Entries::Shared { .. } => {
                let hides_tag = |tag: TagAhead| names.find(tag.key).is_some();
                self.cursor == Cursor::Text && !self.shared.tag_ahead.is_some_and(hides_tag)
            }
            Entries::Tape { .. } | Entries::Packed(_) => false,
        };
        if is_in_text { Separator::Comma } else { Separator::None }
    }

    fn look_ahead(&self, is_first: bool, names: Names) -> usize {
        let depth = self.context.depth.left(&self.profile.limits).min(LOOK_AHEAD_DEPTH);
        self.json.end_of_unknown(is_first, names, depth)
    }

    /// Whether the unread text of the shared object has none of these names. Its next reader can
    /// then go on in the text.
    pub(crate) fn rest_is_for_others(&self, names: Names) -> bool {
        let is_end = |at: usize| next_byte(self.json.bytes(), at).1 == b'}';
        self.shared.unread.is_some_and(|is_first| is_end(self.look_ahead(is_first, names)))
    }

    /// Finds the tag of a shared object that is all unread, holds it, and returns its variant.
    pub(crate) fn take_tag_ahead(&mut self, key: &'static str, table: &Table) -> Option<usize> {
        let is_unread = self.shared.unread == Some(true) && self.shared.tag_ahead.is_none();
        if !is_unread || self.report.is_full() {
            return None;
        }
        let bytes = self.json.bytes();
        let (start, value) = match self.json.peek_name(b'{', table.tag) {
            Some((_, value)) => (self.json.offset, value),
            None => {
                let start = self.look_ahead(true, table.tag);
                let (key, value) = structure::plain_key(bytes, start, start == self.json.offset)?;
                table.tag.find_bytes(&bytes[key])?;
                (start, value)
            }
        };
        let (quote, b'"') = next_byte(bytes, value) else { return None };
        let (variant, length) = table.names.find_before(b"\"", &bytes[quote + 1..])?;
        let end = quote + 1 + length;
        let name = self.json.text.get(quote + 1..end - 1)?;

        self.held.push(Held { key: self.tape.len(), claim: Claim::Tag });
        self.tape.extend([Node::Text(key.into()), Node::Str(name.into())]);
        self.shared.claims.count += 1;
        self.progress.keys_known += 1;
        if start == self.json.offset {
            self.json.offset = end;
            self.shared.unread = Some(false);
        } else {
            self.shared.tag_ahead = Some(TagAhead { key, start: next_byte(bytes, start).0, end });
        }
        Some(variant.index())
    }

    /// Whether the value at the cursor is in the text, and not inside a variant that is being
    /// tried.
    #[inline]
    pub(crate) fn can_try_in_text(&self) -> bool {
        self.cursor == Cursor::Text && self.context.trials == 0 && !self.report.is_full()
    }

    /// Tries a variant on the value at the cursor. If that fails, the cursor stays before the
    /// value.
    #[inline]
    pub(crate) fn succeeds_in_text(&mut self, read: impl FnOnce(&mut Self)) -> bool {
        let offset = self.json.offset;
        let context = self.context;
        let keys_known = self.progress.keys_known;
        self.context.trials += 1;
        let succeeds = self.succeeds(read);
        self.context = context;
        if !succeeds {
            self.cursor = Cursor::Text;
            self.json.offset = offset;
            self.progress.keys_known = keys_known;
        }
        succeeds
    }

    /// Moves past the entry that `take_tag_ahead` has held, if it comes next.
    #[inline(always)]
    pub(super) fn skip_held_tag(&mut self) {
        if let Some(tag) = self.shared.tag_ahead
            && next_byte(self.json.bytes(), self.json.offset).0 == tag.start
        {
            self.json.offset = tag.end;
        }
    }
}
