//! Stepping through lists and objects.

use alloc::borrow::Cow;
use core::num::NonZero;

use super::cursor::{Cursor, Kind};
use super::packed::Packed;
use super::reader::Reader;
use super::tape::Node;
use crate::error::messages;

/// How far a list or an object has been read.
#[derive(Clone, Copy)]
pub(crate) enum Entries {
    Text {
        is_first: bool,
    },
    Tape {
        next: usize,
        end: usize,
    },
    Packed(Packed),
    /// `next` is the position of the next held entry.
    Shared {
        next: usize,
    },
}

impl<'de> Reader<'_, 'de> {
    #[inline(always)]
    pub(super) fn descend(&mut self, kind: Kind) -> Option<Entries> {
        if self.cursor == Cursor::Text
            && self.json.peek() == kind
            && self.context.depth.enter(&self.profile.limits)
        {
            return Some(Entries::Text { is_first: true });
        }
        if let (Kind::Map, Cursor::Tape(index)) = (kind, self.cursor)
            && let Some(map @ Node::Map(_)) = self.tape.get(index)
            && self.context.depth.enter(&self.profile.limits)
        {
            return Some(Entries::Tape { next: index + 1, end: index + map.size() });
        }
        if kind == Kind::Seq
            && self.profile.packed_text
            && let Some(items) = self.open_packed()
        {
            return Some(Entries::Packed(items));
        }
        self.descend_on_tape(kind).map(|(next, end)| Entries::Tape { next: next.get(), end })
    }

    /// It also reports what is wrong with a value in the text.
    fn descend_on_tape(&mut self, kind: Kind) -> Option<(NonZero<usize>, usize)> {
        let is_empty =
            self.profile.null_is_empty && self.context.trials == 0 && self.peek() == Kind::Null;
        if self.peek() != kind && !is_empty && !self.unpack(kind) {
            self.type_mismatch(if kind == Kind::Seq { "a list" } else { "an object" });
            return None;
        }
        self.enter_or_abort()?;
        let Cursor::Tape(index) = self.cursor else {
            self.context.depth.leave();
            return None;
        };
        Some((NonZero::new(index + 1)?, index + self.tape[index].size()))
    }

    /// Opens a list or an object, or stops reading if that would be too deep.
    #[inline]
    pub(super) fn enter_or_abort(&mut self) -> Option<()> {
        if !self.context.depth.enter(&self.profile.limits) {
            self.abort(messages::limit_exceeded::depth(self.profile.limits.depth));
            return None;
        }
        Some(())
    }

    /// Moves to the next value that is not blank. `gap` is the number of nodes before it: 1 for its
    /// key, or 0.
    #[inline(always)]
    pub(super) fn next_on_tape(
        &mut self,
        next: &mut usize,
        end: usize,
        gap: usize,
    ) -> Option<usize> {
        while *next < end {
            let index = *next + gap;
            *next = index + self.tape[index].size();
            if !self.row.is_blank(&self.tape, index) {
                self.cursor = Cursor::Tape(index);
                return Some(index);
            }
        }
        None
    }

    #[inline]
    pub(crate) fn open_seq(&mut self) -> Option<Entries> {
        self.descend(Kind::Seq)
    }

    /// Moves to the next item, if there is one. Must not be called again after `false`.
    #[inline(always)]
    pub(crate) fn next_item(&mut self, items: &mut Entries) -> bool {
        let more = !self.report.is_full()
            && match items {
                Entries::Text { is_first } => {
                    self.json.next_item(core::mem::take(is_first))
                        || self.syntax_error().unwrap_or(false)
                }
                Entries::Tape { next, end } => self.next_on_tape(next, *end, 0).is_some(),
                Entries::Packed(items) => self.next_packed(items),
                Entries::Shared { .. } => false,
            };
        self.context.depth.leave_if(!more);
        more
    }

    #[inline(always)]
    pub(crate) fn open_map(&mut self) -> Option<Entries> {
        if self.cursor == Cursor::Shared {
            return Some(Entries::Shared { next: self.shared.first_held });
        }
        self.descend(Kind::Map)
    }

    /// Moves to the next entry's value, and gives its key. The caller then either calls `take` and
    /// reads the value, or skips it. Must not be called again after `None`.
    #[inline(always)]
    pub(crate) fn next_key(&mut self, entries: &mut Entries) -> Option<Cow<'de, str>> {
        if let Entries::Text { is_first } = entries
            && !self.report.is_full()
            && let Some(key) = self.json.take_plain_key(*is_first)
        {
            *is_first = false;
            return Some(key.into());
        }
        self.next_key_slow(entries)
    }

    fn next_key_slow(&mut self, entries: &mut Entries) -> Option<Cow<'de, str>> {
        let key = match entries {
            Entries::Shared { next } => return self.next_shared(next),
            Entries::Packed(_) => None,
            _ if self.report.is_full() => None,
            Entries::Text { is_first } => {
                self.json.next_key(core::mem::take(is_first)).or_else(|| self.syntax_error())
            }
            Entries::Tape { next, end } => {
                self.next_on_tape(next, *end, 1).map(|value| self.tape[value - 1].key().clone())
            }
        };
        self.context.depth.leave_if(key.is_none());
        key
    }
}

/// A list that is read member by member, and may end early.
pub(crate) struct Members(Option<Entries>);

impl Members {
    #[inline]
    pub fn open(reader: &mut Reader<'_, '_>) -> Option<Self> {
        reader.open_seq().map(|items| Self(Some(items)))
    }

    /// Moves to the next member, if the list has one.
    #[inline(always)]
    pub fn advance(&mut self, reader: &mut Reader<'_, '_>) -> bool {
        let Some(items) = &mut self.0 else { return false };
        let more = reader.next_item(items);
        if !more {
            self.0 = None;
        }
        more
    }

    /// Reports any items after the first `length`.
    #[inline]
    pub fn close(&mut self, length: usize, reader: &mut Reader<'_, '_>) -> Option<()> {
        if self.advance(reader) { self.refuse_rest(length, reader) } else { Some(()) }
    }

    #[cold]
    fn refuse_rest(&mut self, length: usize, reader: &mut Reader<'_, '_>) -> Option<()> {
        while self.0.is_some() {
            reader.skip();
            self.advance(reader);
        }
        reader.fail(messages::too_long::exact_items(length))
    }
}
