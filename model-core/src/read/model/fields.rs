//! The loop over the fields of one body, shared by all models. It continues after every issue.

use super::seen::Seen;
use crate::error::Report;
use crate::make::Slot;
use crate::read::decode::{Decode, Driver};
use crate::read::input::Separator;
use crate::read::input::{Entries, Kind, Members, Reader, Sharing};
use crate::read::shape::FieldShapes;
use crate::wire::{BLANK_IS_ABSENT, Found, IGNORED_ON_INPUT, LAX, Style, Table, Wire};

pub(crate) struct Fields<'a, 'r, 'de> {
    pub reader: &'a mut Reader<'r, 'de>,
    pub seen: Seen,
    /// The field being read.
    pub current: usize,
    state: State,
    /// Set while flattened fields share the object.
    sharing: Option<Sharing>,
    denies_unknown: bool,
    /// Whether the slots start from an old value, so that no field is required.
    patches: bool,
    /// The report's mark at the start.
    mark: usize,
    was_lax: bool,
    separator: Separator,
}

/// Where the next field comes from. The `usize` is the position of the next field.
enum State {
    Object(Entries),
    Flattened(usize),
    Tuple(Members, usize),
    Bare,
    Done,
}

impl<'a, 'r, 'de> Fields<'a, 'r, 'de> {
    #[inline]
    pub fn new(
        reader: &'a mut Reader<'r, 'de>,
        table: &'static Table,
        variant: usize,
        fields: FieldShapes,
    ) -> Self {
        Self {
            mark: reader.report.mark(),
            was_lax: reader.context.lax,
            reader,
            seen: Seen::new(table, variant, fields),
            current: 0,
            state: State::Done,
            sharing: None,
            denies_unknown: table.denies_unknown && table.other != Some(variant),
            patches: false,
            separator: Separator::None,
        }
    }

    #[inline(always)]
    pub fn open(&mut self, patches: bool) -> Option<()> {
        let body = self.seen.body;
        self.reader.check_stack()?;
        self.patches = patches;
        if body.style == Style::Bare && !patches {
            self.state = State::Bare;
            return Some(());
        }
        if body.style == Style::Named && !body.flattens() && self.reader.open_object_in_text() {
            self.state = State::Object(Entries::Text { is_first: true });
            self.separator = Separator::Brace;
            self.reader.context.lax = false;
            return Some(());
        }
        self.open_slow()
    }

    #[inline(never)]
    fn open_slow(&mut self) -> Option<()> {
        let reader = &mut *self.reader;
        let body = self.seen.body;
        match body.style {
            _ if self.patches && reader.is_absent() => {}
            Style::Bare => self.state = State::Bare,
            Style::Tuple => self.state = State::Tuple(Members::open(reader)?, 0),
            Style::Named if reader.is_positional() && !body.flattens() => {
                self.state = State::Tuple(Members::open(reader)?, 0)
            }
            Style::Unit if !reader.is_shared() => {
                if reader.is_positional() {
                    Members::open(reader)?.close(0, reader)?;
                } else if !reader.take_null() {
                    reader.type_mismatch("null");
                    return None;
                }
            }
            Style::Named | Style::Unit => {
                if body.flattens() {
                    self.sharing = Some(reader.share()?);
                }
                if self.denies_unknown && reader.is_shared() {
                    reader.deny_unknown(body.keys);
                }
                self.state = State::Object(reader.open_map()?);
            }
        }
        reader.context.lax &= body.style == Style::Bare;
        Some(())
    }

    /// Makes a field the current one. A newtype inherits `lax` from the field that holds it.
    #[inline]
    fn enter(&mut self, index: usize) -> Option<usize> {
        self.current = index;
        let body = self.seen.body;
        if body.is_simple {
            return Some(index);
        }
        let field = &body.fields[index];
        self.reader.context.lax = field.is(LAX) || (self.was_lax && body.style == Style::Bare);
        if field.is(IGNORED_ON_INPUT) {
            self.reader.skip();
            return None;
        }
        // In a merge patch, a blank value clears the field.
        let clears = self.patches && !self.reader.profile.overlays;
        if field.is(BLANK_IS_ABSENT) && !clears && self.reader.take_blank() {
            self.seen.mark_blank(index);
            return None;
        }
        Some(index)
    }

    /// Makes the field of a key the current one, or goes on to the next key.
    #[inline(always)]
    fn accept(&mut self, found: Found) -> Option<usize> {
        if self.seen.body.is_simple && self.seen.insert_fast(found) {
            self.current = found.0;
            return Some(found.0);
        }
        self.next_slow(Some(found))
    }

    #[inline(never)]
    fn next_on_tape(&mut self) -> Option<usize> {
        let body = self.seen.body;
        let State::Object(Entries::Tape { next, end }) = &mut self.state else { return None };
        let denial = || self.denies_unknown.then_some(body.keys);
        let Some(found) = self.reader.known_on_tape(next, *end, body.names, denial) else {
            self.reader.context.depth.leave();
            return None;
        };
        self.accept(found)
    }

    #[inline(never)]
    fn next_in_shared(&mut self) -> Option<usize> {
        let body = self.seen.body;
        if let State::Object(Entries::Shared { next }) = &mut self.state
            && !self.reader.report.is_full()
            && let Some(found) = self.reader.next_known_held(next, body.names)
        {
            return self.accept(found);
        }
        if !body.flattens() && self.reader.has_read_shared_text() {
            self.reader.return_to_shared();
            return None;
        }
        if body.flattens()
            && self.separator == Separator::Comma
            && self.reader.rest_is_for_others(body.names)
        {
            return self.next_slow(None);
        }
        self.next_by_key()
    }

    #[inline(never)]
    fn next_by_key(&mut self) -> Option<usize> {
        let body = self.seen.body;
        let State::Object(entries) = &mut self.state else { return self.next_without_key() };
        let denial = || self.denies_unknown.then_some(body.keys);
        let Some(found) = self.reader.next_known(entries, body.names, denial) else {
            return body.flattens().then(|| self.next_slow(None))?;
        };
        self.separator = self.reader.separator_after(entries, body.names);
        self.accept(found)
    }

    /// The slow path: aliases, duplicates, lax or ignored fields, and the end of a shared object.
    #[inline(never)]
    fn next_slow(&mut self, mut found: Option<Found>) -> Option<usize> {
        self.separator = Separator::None;
        while let Some(key) = found {
            let index = key.index();
            let alias_index = key.alias_index();
            if !self.seen.insert(index, alias_index) {
                self.seen.report_repeat(index, alias_index, &mut self.reader.report);
                self.reader.skip();
            } else if self.enter(index).is_some() {
                return Some(index);
            }
            if let State::Object(entries) = &mut self.state {
                let body = self.seen.body;
                found = self
                    .reader
                    .next_known(entries, body.names, || self.denies_unknown.then_some(body.keys));
            }
        }
        self.state = State::Flattened(0);
        self.next_without_key()
    }

    /// Returns the next field that has no key: a tuple's member, a bare body's value, or a
    /// flattened field.
    #[inline(never)]
    fn next_without_key(&mut self) -> Option<usize> {
        let body = self.seen.body;
        loop {
            let index = match &mut self.state {
                State::Flattened(turn) => {
                    let Some(&index) = body.flattened.get(*turn) else {
                        self.reader.end_sharing(self.sharing.take()?);
                        return None;
                    };
                    *turn += 1;
                    self.reader.return_to_shared();
                    index.into()
                }
                State::Tuple(members, turn) => {
                    let human_readable = self.reader.profile.human_readable;
                    let Some((index, _)) = body.positions_from(*turn, human_readable).next() else {
                        return members.close(body.positions().count(), self.reader).and(None);
                    };
                    *turn = index + 1;
                    members.advance(self.reader).then_some(index)?
                }
                State::Bare => {
                    self.state = State::Done;
                    body.positions().next()?.0
                }
                State::Object(_) | State::Done => return None,
            };
            self.seen.insert(index, 0);
            if self.enter(index).is_some() {
                return Some(index);
            }
        }
    }

    /// Puts the issues since `mark` under the current field.
    #[cold]
    pub fn place(&mut self, mark: usize) {
        if self.reader.report.is_full() {
            self.separator = Separator::None;
        }
        self.seen.place(self.current, mark, &mut self.reader.report);
    }

    /// Reports the missing fields. Returns the report's mark if there is room for more issues.
    #[inline(never)]
    fn close(&mut self) -> Option<usize> {
        let report = &mut self.reader.report;
        self.seen.report_missing(self.patches, report);
        if report.is_full() {
            report.sort_since(self.mark);
            return None;
        }
        Some(report.mark())
    }
}

impl<'de> Driver<'de> for Fields<'_, '_, 'de> {
    /// The usual step from a key to its field. It is compiled into each model, where the names
    /// are constants.
    #[inline(always)]
    fn next_of<M: Wire, const VARIANT: usize>(&mut self) -> Option<usize> {
        if const { M::TABLE.bodies[VARIANT].is_simple_object() }
            && let Some(Found(index)) = self.reader.take_key_in_text(
                self.separator,
                const { M::TABLE.bodies[VARIANT].names },
                |found| self.seen.insert_fast(found),
            )
        {
            self.separator = Separator::Comma;
            self.current = index;
            return Some(index);
        }
        if const { M::TABLE.bodies[VARIANT].is_simple_newtype() } {
            return self.seen.insert_fast(Found(0)).then_some(0);
        }
        self.next()
    }

    /// It handles the cases that take a few instructions, and leaves the rest to larger functions.
    #[inline(never)]
    fn next(&mut self) -> Option<usize> {
        match &mut self.state {
            State::Object(Entries::Text { is_first }) if self.separator == Separator::Comma => {
                *is_first = false;
                if self.reader.close_object_in_text() {
                    return None;
                }
            }
            State::Object(Entries::Tape { next, end }) if !self.reader.report.is_full() => {
                if let Some(found) = self.reader.next_known_cell(next, *end) {
                    return self.accept(found);
                }
                return self.next_on_tape();
            }
            State::Object(Entries::Shared { .. }) => return self.next_in_shared(),
            _ => {}
        }
        self.next_by_key()
    }

    /// This is compiled once for each field type, and shared by all models.
    #[inline(never)]
    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let mark = self.reader.report.mark();
        match codec.read(self.reader) {
            Some(value) => *slot = Slot::given(value),
            None => {
                *slot = Slot::Failed;
                self.place(mark);
            }
        }
    }

    fn flattened<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let mark = self.reader.report.mark();
        *slot = super::flattened::read(self.reader, &self.seen.body.fields[self.current], &codec);
        if matches!(slot, Slot::Failed) {
            self.place(mark);
        }
    }

    fn start_from<T, E, C: Decode<'de, T>>(
        &mut self,
        slot: &mut Slot<T, E>,
        codec: C,
        default: impl FnOnce() -> Option<T>,
    ) {
        let is_partial = self.reader.profile.overlays && self.reader.peek() == Kind::Map;
        let Some(default) = is_partial.then(default).flatten() else {
            return self.field(slot, codec);
        };
        let mark = self.reader.report.mark();
        *slot = codec.merge(default, None, self.reader).map_or_else(
            || {
                self.place(mark);
                Slot::Failed
            },
            |(value, _)| Slot::given(value),
        );
    }

    fn nullable<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        if !self.reader.take_null() {
            self.field(slot, codec);
        }
    }

    fn mark_present(&mut self, index: usize) {
        self.seen.mark_present(index);
    }

    #[inline]
    fn finish<T>(&mut self, assemble: impl FnOnce(&mut Report, usize) -> Option<T>) -> Option<T> {
        self.reader.context.lax = self.was_lax;
        let is_valid = self.seen.has_all_required() && self.reader.report.mark() == 0;
        let assembled = if is_valid { 0 } else { self.close()? };
        let value = assemble(&mut self.reader.report, self.mark);
        if value.is_none() {
            self.seen.put_in_order(self.mark, assembled, &mut self.reader.report);
        }
        value
    }
}
