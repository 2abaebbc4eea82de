//! What a reader does while its cursor is in JSON text.

use alloc::borrow::Cow;

use super::cursor::Cursor;
use super::json::JsonCursor;
use super::profile::{Limits, Profile};
use super::reader::Reader;
use super::syntax;
use super::tape::{Node, Row, Tape};
use super::token::{Str, Token};
use crate::error::{Issue, ValidationError, messages};
use crate::scanner::{Cause, structure};

impl<'r, 'de> Reader<'r, 'de> {
    /// Refuses text that is too large, and skips a byte-order mark.
    #[inline]
    pub(crate) fn of_json(text: &'de str, profile: &'r Profile) -> Result<Self, Issue> {
        if text.len() > profile.limits.document_bytes {
            return Err(messages::limit_exceeded::bytes(profile.limits.document_bytes));
        }
        let mut reader = Self::of_tape(Tape::default(), Row::default(), profile, text.len());
        reader.json = JsonCursor::new(text.strip_prefix('\u{feff}').unwrap_or(text));
        reader.cursor = Cursor::Text;
        Ok(reader)
    }

    /// The fast path: calls `take` if the cursor is in JSON text. If that returns `None`, the
    /// cursor does not move, so the value can be read again as a token to get its issue.
    #[inline(always)]
    pub(crate) fn take_json<T>(
        &mut self,
        take: impl FnOnce(&mut JsonCursor<'de>) -> Option<T>,
    ) -> Option<T> {
        if self.cursor != Cursor::Text {
            return None;
        }
        let start = self.json.offset;
        let value = take(&mut self.json);
        if value.is_none() {
            (self.json.offset, self.json.error) = (start, None);
        }
        value
    }

    /// Reports the syntax error, if there was one.
    #[inline]
    pub(super) fn syntax_error<T>(&mut self) -> Option<T> {
        if self.json.error.is_some() {
            self.report_syntax();
        }
        None
    }

    #[cold]
    fn report_syntax(&mut self) {
        if let Some(error) = self.json.error.take() {
            self.abort(syntax::issue_of(error, self.json.text, &self.profile.limits));
        }
    }

    #[inline]
    pub(super) fn expect_end(&mut self) {
        if self.json.offset < self.json.text.len() {
            self.refuse_trailing_text();
        }
    }

    fn refuse_trailing_text(&mut self) {
        self.json.first_byte();
        if self.json.offset < self.json.text.len() && !self.report.is_full() {
            self.json.error = Some(Cause::TrailingText.at(self.json.offset));
            self.report_syntax();
        }
    }

    /// Adds the value at the cursor to the tape.
    #[inline(always)]
    pub(super) fn capture_text(&mut self) {
        match self.json.first_byte() {
            b'[' => self.capture_items(),
            b'{' => self.capture_entries(None),
            first => {
                self.tape.add(|| self.json.token(first).map_or(Node::Absent, Token::to_node));
                self.syntax_error::<()>();
            }
        }
    }

    #[inline(never)]
    pub(super) fn skip_text(&mut self) {
        if self.report.is_full() {
            return;
        }
        let depth = self.context.depth.left(&self.profile.limits);
        let scan = structure::skip_value(self.json.bytes(), self.json.offset, depth);
        if self.json.advance(scan).is_none() {
            self.report_syntax();
        }
    }

    pub(crate) fn is_number(&mut self) -> bool {
        self.node()
            .map(|node| matches!(node, Node::Digits(_)))
            .unwrap_or_else(|| self.json.is_at_number())
    }

    /// Consumes the value at the cursor, and returns its JSON text if that is available.
    pub(crate) fn raw(&mut self) -> Option<&'de str> {
        self.peek();
        let scalar = match self.tree().filter(|_| !self.is_shared()).map(|tree| tree.root()) {
            Some(Node::Null) => Some("null"),
            Some(Node::Bool(value)) => Some(if *value { "true" } else { "false" }),
            Some(Node::Digits(Cow::Borrowed(digits))) => Some(*digits),
            Some(Node::Str(text)) => Str::range_in(text, self.json.text)
                .and_then(|range| self.json.text.get(range.start.checked_sub(1)?..=range.end)),
            _ => None,
        };
        let Some(start) = self.text_offset() else { return scalar };
        if self.cursor == Cursor::Text {
            self.skip_text();
            return Some(self.json.since(start));
        }
        let rest = self.json.text.get(start..).filter(|rest| !rest.is_empty())?;
        Self::of_json(rest, self.profile).ok()?.raw()
    }
}

impl<'de> Tape<'de> {
    pub(crate) fn of_json(text: &'de str, limits: Limits) -> Result<Self, ValidationError> {
        let profile = Profile::new(limits);
        let mut reader = Reader::of_json(text, &profile)?;
        reader.capture();
        let tape = core::mem::take(&mut reader.tape);
        reader.finish(Some(tape))
    }
}
