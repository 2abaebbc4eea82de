//! The reader that collects all issues of its input.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::mem;

use super::cursor::{Cursor, Held, Kind, Shared};
use super::depth::Depth;
use super::json::JsonCursor;
use super::profile::Profile;
use super::stack::StackUse;
use super::state::{Context, Progress};
use super::tape::{Node, Row, Tape, Tree};
use super::token::{Token, TokenError};
use super::transfer::ReaderState;
use super::trials::Trials;
use super::written::Written;
use crate::error::{Issue, Report, ValidationError};

/// The budget for reading an input again, which is in proportion to its size.
#[inline]
fn reread_budget(size: usize, profile: &Profile) -> usize {
    const LEAST_SIZE: usize = 512;
    size.max(LEAST_SIZE).saturating_mul(profile.limits.rereads)
}

/// A read that fails returns `None`, having reported why and moved past the value.
///
/// Once the report is full or the input is malformed, every open list and object ends immediately.
pub struct Reader<'r, 'de> {
    pub(crate) cursor: Cursor,
    pub(super) json: JsonCursor<'de>,
    /// The whole input, unless that is JSON text. Values that are held temporarily are pushed after
    /// it.
    pub(crate) tape: Tape<'de>,
    pub(super) row: Row<'r>,
    /// The innermost object that several readers share, those around it, and the entries held for
    /// all.
    pub(crate) shared: Shared,
    pub(super) outer: Vec<Shared>,
    pub(crate) held: Vec<Held>,
    /// The keys of the foreign maps being read. They find duplicates, which such a map would
    /// silently overwrite.
    pub(crate) keys: Vec<alloc::borrow::Cow<'de, str>>,
    pub(crate) report: Report,
    pub(crate) profile: &'r Profile,
    pub(crate) context: Context,
    pub(crate) progress: Progress,
    pub(crate) trials: Trials,
    /// For a model that is patched behind a type parameter, its written form.
    pub(crate) written: Option<Rc<Written>>,
    /// Where its state goes when another reader takes its place. It is allocated once.
    pub(super) transfer: Option<Rc<ReaderState>>,
}

/// A saved position, before a value.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    cursor: Cursor,
    depth: Depth,
    offset: usize,
}

impl<'r, 'de> Reader<'r, 'de> {
    /// `size` is that of the input.
    #[inline]
    pub(crate) fn of_tape(
        tape: Tape<'de>,
        row: Row<'r>,
        profile: &'r Profile,
        size: usize,
    ) -> Self {
        Self {
            cursor: Cursor::Tape(0),
            json: JsonCursor::new(""),
            tape,
            row,
            shared: Shared::NONE,
            outer: Vec::new(),
            held: Vec::new(),
            keys: Vec::new(),
            report: Report::with_limit(profile.limits.issues),
            profile,
            context: Context { by_position: !profile.human_readable, ..Context::default() },
            progress: Progress {
                reread_budget: reread_budget(size, profile),
                ..Progress::default()
            },
            trials: Trials::NONE,
            written: None,
            transfer: None,
        }
    }

    /// For a reader that was made before its input was known.
    #[inline]
    pub(crate) fn set_input_size(&mut self, size: usize) {
        self.progress.reread_budget = reread_budget(size, self.profile);
    }

    /// Ends the reading. Returns `value` if there were no issues.
    #[inline]
    pub(crate) fn finish<T>(&mut self, value: Option<T>) -> Result<T, ValidationError> {
        self.expect_end();
        if self.report.mark() == 0 && self.progress.fatal.is_none() {
            return Report::unlimited().finish(value);
        }
        self.take_report().finish(value)
    }

    pub(crate) fn take_report(&mut self) -> Report {
        let mut report = mem::replace(&mut self.report, Report::unlimited());
        if let Some(issue) = self.progress.fatal.take() {
            report = Report::unlimited();
            report.push(issue);
        }
        report
    }

    #[cold]
    pub(crate) fn abort(&mut self, issue: Issue) {
        self.progress.fatal.get_or_insert(issue);
        self.report.overflow();
    }

    /// Stops reading if it has used up its share of the stack.
    #[inline]
    pub(crate) fn check_stack(&mut self) -> Option<()> {
        if self.context.stack.is_over(&self.profile.limits) {
            self.abort(StackUse::issue(&self.profile.limits));
            return None;
        }
        Some(())
    }

    #[cold]
    pub(crate) fn fail<T>(&mut self, issue: Issue) -> Option<T> {
        self.report.push(issue);
        None
    }

    /// Removes the issues since `mark` from the report and returns them. A fatal error stays.
    pub(crate) fn take_issues_since(&mut self, mark: usize) -> ValidationError {
        let error = self.report.split_off(mark);
        if self.progress.fatal.is_some() {
            self.report.overflow();
        }
        error
    }

    /// Returns whether `read` succeeds. It stops at the first issue, and reports nothing.
    pub(crate) fn succeeds(&mut self, read: impl FnOnce(&mut Self)) -> bool {
        let report = mem::replace(&mut self.report, Report::silent());
        read(self);
        let failed = mem::replace(&mut self.report, report).failed_since(0);
        if self.progress.fatal.is_some() {
            self.report.overflow();
        }
        !failed
    }

    #[inline]
    pub(crate) fn position(&mut self) -> Position {
        self.peek();
        Position { cursor: self.cursor, depth: self.context.depth, offset: self.json.offset }
    }

    /// Moves the cursor past the value at `start`. Foreign code has read all of it or none of it,
    /// or a part of it if it `failed`.
    #[inline]
    pub(crate) fn move_past(&mut self, start: Position, failed: bool) {
        (self.cursor, self.context.depth) = (start.cursor, start.depth);
        if start.cursor == Cursor::Text && (failed || self.json.offset == start.offset) {
            self.json.offset = start.offset;
            self.skip();
        }
    }

    /// The node at the cursor, unless that is in JSON text.
    #[inline]
    pub(crate) fn node(&self) -> Option<&Node<'de>> {
        match self.cursor {
            Cursor::Text => None,
            Cursor::Tape(index) => self.tape.get(index),
            Cursor::Shared => Some(&Node::MAP),
            Cursor::Absent => Some(&Node::Absent),
        }
    }

    /// The value at the cursor, if it is on the tape. For a shared object, it is the whole object.
    pub(crate) fn tree(&self) -> Option<Tree<'_, 'de>> {
        match (self.cursor, self.shared.start) {
            (Cursor::Tape(index), _) | (Cursor::Shared, Cursor::Tape(index)) => {
                Some(self.tape.tree(index))
            }
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_absent(&self) -> bool {
        matches!(self.node(), Some(Node::Absent))
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> Kind {
        match self.node() {
            None => self.json.peek(),
            Some(Node::Null) => Kind::Null,
            Some(Node::Seq(_)) => Kind::Seq,
            Some(Node::Map(_)) => Kind::Map,
            _ => Kind::Other,
        }
    }

    /// Whether the value at the cursor is a map with nothing in it, from a format other than JSON.
    pub(crate) fn is_empty_element(&self) -> bool {
        let is_empty = matches!(self.node(), Some(map @ Node::Map(_)) if map.size() == 1);
        is_empty && !self.is_shared() && self.text_offset().is_none()
    }

    /// Whether the value at the cursor is a list that may represent a struct.
    #[inline]
    pub(crate) fn is_positional(&mut self) -> bool {
        self.context.by_position && self.peek() == Kind::Seq
    }

    /// Takes the value at the cursor if it is `null` or absent.
    #[inline]
    pub(crate) fn take_null(&mut self) -> bool {
        let is_null = self.peek() == Kind::Null;
        if is_null {
            self.skip();
        }
        is_null || self.is_absent()
    }

    /// Takes the value at the cursor if it is a string that is empty or all white space.
    pub(crate) fn take_blank(&mut self) -> bool {
        if self.cursor == Cursor::Text {
            return self.take_json(|json| json.next_token()?.is_blank().then_some(())).is_some();
        }
        self.node_on_tape().is_some_and(|(node, row)| Token::of(node, row).is_blank())
    }

    /// The node at the cursor if it is on the tape, and the row that its cells refer to.
    #[inline(always)]
    pub(crate) fn node_on_tape(&self) -> Option<(&Node<'de>, Row<'r>)> {
        let Cursor::Tape(index) = self.cursor else { return None };
        Some((self.tape.get(index)?, self.row))
    }

    /// Takes the value at the cursor as one token, and reports what `convert` finds wrong with it.
    #[inline]
    pub(crate) fn token<T>(
        &mut self,
        convert: impl FnOnce(Token<'_, 'de>) -> Result<T, TokenError>,
    ) -> Option<T> {
        let token = match self.cursor {
            Cursor::Text => match self.json.next_token() {
                Some(token) => token,
                None => return self.syntax_error(),
            },
            Cursor::Tape(index) => Token::of(&self.tape[index], self.row),
            Cursor::Shared => Token::Map,
            Cursor::Absent => Token::Absent,
        };
        let is_container = matches!(token, Token::Seq | Token::Map);
        let value = convert(token).map_err(|refusal| self.refuse(refusal)).ok();
        if is_container {
            self.skip();
        }
        value
    }

    #[cold]
    pub(crate) fn refuse(&mut self, refusal: TokenError) {
        self.report.push_with(|| refusal.into_issue());
    }

    /// Reports that the value at the cursor has the wrong type, and moves past it.
    #[cold]
    pub(crate) fn type_mismatch(&mut self, expected: &'static str) {
        self.token::<()>(|token| Err(token.type_mismatch(expected)));
    }

    /// Moves past the value at the cursor. It must still be well formed, and within the depth.
    #[inline]
    pub(crate) fn skip(&mut self) {
        if self.cursor == Cursor::Text {
            self.skip_text();
        }
    }
}
