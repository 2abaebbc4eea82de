//! Drives one body of a model from a reader, and goes on past every fault.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Driver, wire_names};
use crate::error::{Issue, Report};
use crate::make::Slot;
use crate::read::decode::Decode;
use crate::read::input::faults;
use crate::read::input::marks::{Claim, KeySet, Marks};
use crate::read::input::reader::{Entries, Kind, Position, Reader};
use crate::read::input::tape::{Node, Token};
use crate::read::shape::Outline;
use crate::read::types::tuples::Members;
use crate::wire::{
    Body, CATCH_ALL, ESCAPED, FLATTENED, INIT_VAR, LAX, PASSED_OVER, REQUIRED, SECRET, Style,
    UNREAD,
};

pub(super) struct Pull<'a, 'r, 'de> {
    pub reader: &'a mut Reader<'r, 'de>,
    pub body: &'static Body,
    denies_unknown: bool,
    /// Whether the slots start from an old value, so that nothing need be given.
    patches: bool,
    state: State<'r, 'de>,
    /// The column being read, and the one that is likely to come next.
    pub current: usize,
    expected: usize,
    /// For each column that has been met, one more than the number of the name that it had.
    seen: Marks,
    required_seen: usize,
    others: Option<Box<KeySet<'de>>>,
    /// The report's marks at the start, and when the model's function began.
    mark: usize,
    assembly_mark: usize,
    was_lax: bool,
}

enum State<'r, 'de> {
    Object(Entries<'r, 'de>, Option<Sharing<'r, 'de>>),
    /// Counts through the columns twice: catch-all maps come last.
    Flattened(Sharing<'r, 'de>, usize),
    Tuple(Members<'r, 'de>),
    Bare,
    Done,
}

/// An object over which several passes are made.
#[derive(Clone, Copy)]
pub(super) struct Sharing<'r, 'de> {
    pub start: Position<'r, 'de>,
    /// Whether the sharing began here, and not further out.
    owns: bool,
}

impl<'r, 'de> Sharing<'r, 'de> {
    pub fn begin(reader: &mut Reader<'r, 'de>) -> Self {
        let owns = reader.shared.is_none();
        reader.shared.get_or_insert_default();
        Self { start: reader.position(), owns }
    }

    /// The owner makes a last pass, over the keys that nobody took.
    pub fn end(self, reader: &mut Reader<'r, 'de>) {
        let Some(claims) = reader.shared.take_if(|_| self.owns) else { return };
        if claims.claimed == claims.total {
            return;
        }
        let (known, mut others) = (claims.denied_by.map(|body| body.keys), None);
        reader.rewind(self.start);
        reader.shared = Some(claims);
        let Some(mut entries) = reader.open_map() else { return reader.shared = None };
        while let Some(key) = reader.next_key(&mut entries, |key| key.to_cow()) {
            if !entries.is_claimed() {
                unknown(key, known, &mut others, reader);
            }
            reader.skip();
        }
    }
}

/// `denied` holds the known names if unknown ones are denied.
fn unknown<'de>(
    key: Cow<'de, str>,
    denied: Option<&[&str]>,
    others: &mut Option<Box<KeySet<'de>>>,
    reader: &mut Reader<'_, 'de>,
) {
    if let Some(known) = denied {
        reader.report.push(faults::unknown_field(&key, known));
    } else if !others.get_or_insert_default().insert(key.clone()) {
        reader.report.push(faults::duplicate().at(&*key));
    }
}

/// What a text holds, where a text source has one in place of this body's fields.
pub(super) fn unpacked<'de>(reader: &Reader<'_, 'de>, body: &Body) -> Option<Node<'de>> {
    match body.style {
        Style::Named => reader.unpacked(Kind::Map),
        Style::Tuple => reader.unpacked(Kind::Seq),
        Style::Bare | Style::Unit => None,
    }
}

impl<'a, 'r, 'de> Pull<'a, 'r, 'de> {
    #[inline(always)]
    pub fn new(
        reader: &'a mut Reader<'r, 'de>,
        body: &'static Body,
        denies_unknown: bool,
        patches: bool,
    ) -> Self {
        let (mark, was_lax) = (reader.report.mark(), reader.lax);
        let (state, seen) = (State::Done, Marks::default());
        Self {
            reader,
            body,
            denies_unknown,
            patches,
            state,
            current: 0,
            expected: 0,
            seen,
            required_seen: 0,
            others: None,
            mark,
            assembly_mark: mark,
            was_lax,
        }
    }

    #[inline(always)]
    pub fn open(&mut self) -> Option<()> {
        if self.body.style == Style::Named && !self.body.flattens && !self.patches {
            self.state = State::Object(self.reader.open_map()?, None);
            return Some(());
        }
        self.open_other()
    }

    fn open_other(&mut self) -> Option<()> {
        let reader = &mut *self.reader;
        self.state = match self.body.style {
            _ if self.patches && matches!(reader.node(), Some(Node::Absent)) => State::Done,
            Style::Bare => State::Bare,
            Style::Tuple => State::Tuple(Members::open(reader)?),
            Style::Unit if reader.shared.is_none() => {
                let is_nothing =
                    |token: Token<'_, '_>| matches!(token, Token::Null | Token::Absent);
                reader.token(
                    |token| if is_nothing(token) { Ok(()) } else { Err(token.misfit("null")) },
                )?;
                State::Done
            }
            Style::Named | Style::Unit => {
                let sharing = (self.body.flattens && reader.peek() == Kind::Map)
                    .then(|| Sharing::begin(reader));
                State::Object(reader.open_map()?, sharing)
            }
        };
        Some(())
    }

    /// Moves to a column's value, if its key is the next one.
    #[inline(always)]
    fn takes(&mut self, body: &'static Body, index: usize) -> bool {
        let (Some(column), State::Object(entries @ Entries { claims: None, .. }, _)) =
            (body.columns.get(index), &mut self.state)
        else {
            return false;
        };
        let taken = !column.is(UNREAD | PASSED_OVER | ESCAPED)
            && self.seen.get(index) == 0
            && self.reader.take_key(entries, column.name);
        if taken {
            self.enter_column(body, index, 0);
        }
        taken
    }

    /// Notes that a column has a value, which is about to be read.
    fn enter(&mut self, index: usize, spelling: usize) -> usize {
        self.enter_column(self.body, index, spelling);
        index
    }

    #[inline(always)]
    fn enter_column(&mut self, body: &'static Body, index: usize, spelling: usize) {
        let column = &body.columns[index];
        self.seen.set(index, spelling as u8 + 1);
        self.required_seen += usize::from(column.is(REQUIRED) && !column.is(FLATTENED));
        (self.current, self.expected) = (index, index + 1);
        // A newtype is as lax as the field that holds it.
        self.reader.lax = column.is(LAX) || (body.style == Style::Bare && self.was_lax);
    }

    fn spelling(&self, index: usize) -> usize {
        self.seen.get(index).saturating_sub(1).into()
    }

    #[cold]
    pub fn fail_at(&mut self, index: usize, spelling: usize, issue: Issue) {
        self.reader.fail_at(index, wire_names::step(self.body, index, spelling), issue);
    }

    /// Files the issues since `mark` under the current column.
    #[cold]
    pub fn place(&mut self, mark: usize) {
        if self.body.columns[self.current].is(SECRET) {
            self.reader.report.issues_since(mark).for_each(Issue::conceal);
        }
        let step = wire_names::step(self.body, self.current, self.spelling(self.current));
        self.reader.report.place(mark, self.current, step);
    }

    #[inline(never)]
    fn next_column(&mut self) -> Option<usize> {
        while let State::Object(entries, sharing) = &mut self.state {
            let (body, expected) = (self.body, self.expected);
            match self
                .reader
                .next_key(entries, |key| body.find(key.text, expected).ok_or_else(|| key.to_cow()))
            {
                Some(Ok((index, spelling))) => {
                    entries.claim(Claim::Firm);
                    if self.seen.get(index) != 0 {
                        self.fail_at(index, spelling, faults::duplicate());
                    } else if body.columns[index].is(PASSED_OVER) {
                        self.enter(index, spelling);
                    } else {
                        return Some(self.enter(index, spelling));
                    }
                }
                Some(Err(_)) if entries.claims.is_some() => {}
                Some(Err(key)) => unknown(
                    key,
                    self.denies_unknown.then_some(body.keys),
                    &mut self.others,
                    self.reader,
                ),
                None => {
                    let Some(claims) = &mut entries.claims else { return None };
                    claims.denied_by = claims.denied_by.or(self.denies_unknown.then_some(body));
                    self.reader.close_map(entries);
                    self.state =
                        sharing.map_or(State::Done, |sharing| State::Flattened(sharing, 0));
                    break;
                }
            }
            self.reader.skip();
        }
        self.next_other()
    }

    #[inline(never)]
    fn next_other(&mut self) -> Option<usize> {
        let columns = self.body.columns;
        loop {
            let position =
                self.body.positions().map(|(index, _)| index).find(|index| *index >= self.expected);
            let index = match (&mut self.state, position) {
                (State::Flattened(sharing, turn), _) => {
                    let is_due = |turn: &usize| {
                        let column = &columns[turn % columns.len()];
                        column.is(FLATTENED) && column.is(CATCH_ALL) == (*turn >= columns.len())
                    };
                    let Some(due) = (*turn..2 * columns.len()).find(is_due) else {
                        sharing.end(self.reader);
                        return None;
                    };
                    *turn = due + 1;
                    self.reader.rewind(sharing.start);
                    due % columns.len()
                }
                (State::Tuple(members), Some(index)) => {
                    members.advance(self.reader).then_some(index)?
                }
                (State::Tuple(members), None) => {
                    return members.close(self.body.positions().count(), self.reader).and(None);
                }
                (State::Bare, Some(index)) => index,
                _ => return None,
            };
            self.enter(index, 0);
            if !columns[index].is(PASSED_OVER) {
                return Some(index);
            }
            self.reader.skip();
        }
    }

    #[cold]
    fn report_missing(&mut self) {
        for (index, column) in self.body.columns.iter().enumerate() {
            let needed = column.is(REQUIRED)
                && !column.is(FLATTENED)
                && (!self.patches || column.is(INIT_VAR));
            if needed && self.seen.get(index) == 0 {
                self.fail_at(index, 0, faults::required());
            }
        }
    }

    #[inline(always)]
    pub fn close(&mut self, columns: fn(usize) -> Vec<Outline>, variant: usize) {
        self.reader.lax = self.was_lax;
        if self.reader.report.failed_since(self.mark) {
            self.put_in_order(columns, variant);
        }
    }

    #[cold]
    fn put_in_order(&mut self, columns: fn(usize) -> Vec<Outline>, variant: usize) {
        let spelling = |index: usize| self.seen.get(index).saturating_sub(1).into();
        for issue in self.reader.report.issues_since(self.assembly_mark) {
            wire_names::to_wire_names(issue, self.body, &|| columns(variant), &spelling);
        }
        self.reader.report.sort_since(self.mark);
    }
}

impl<'de> Driver<'de> for Pull<'_, '_, 'de> {
    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let index = self.expected;
        if self.takes(self.body, index) {
            return Some(index);
        }
        match &self.state {
            State::Object(entries @ Entries { claims: None, .. }, _)
                if index > 0 && self.reader.take_end(entries) =>
            {
                None
            }
            _ => self.next_column(),
        }
    }

    #[inline(always)]
    fn step<T, E, C: Decode<'de, T>>(
        &mut self,
        slot: &mut Slot<T, E>,
        codec: C,
        body: &'static Body,
        index: usize,
    ) -> usize {
        self.field(slot, codec);
        index + usize::from(self.takes(body, index + 1))
    }

    #[inline(always)]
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

    #[inline(always)]
    fn finish(&mut self) -> Option<(&mut Report, usize)> {
        if self.required_seen != self.body.required {
            self.report_missing();
        }
        self.assembly_mark = self.reader.report.mark();
        (!self.reader.report.is_full()).then_some((&mut self.reader.report, self.mark))
    }
}
