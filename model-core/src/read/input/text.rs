//! What a reader does while its cursor is in JSON text.

use alloc::borrow::Cow;

use jiter::{Jiter, Peek};

use super::cursor::{Cursor, Kind};
use super::faults;
use super::json::JsonCursor;
use super::reader::Reader;
use super::settings::{Limits, Settings};
use super::tape::{Node, Row, Tape};
use super::token::{Str, Token};
use crate::error::{Issue, ValidationError};
use crate::wire::NO_NAMES;

impl<'r, 'de> Reader<'r, 'de> {
    /// Refuses text that is too large, and passes over a byte-order mark.
    #[inline]
    pub(crate) fn of_json(text: &'de str, settings: &'r Settings) -> Result<Self, Issue> {
        if text.len() > settings.limits.document_bytes {
            return Err(faults::too_large(settings.limits.document_bytes));
        }
        let mut reader = Self::of_tape(Tape::default(), Row::default(), settings, text.len());
        reader.json = JsonCursor::new(text.strip_prefix('\u{feff}').unwrap_or(text));
        reader.cursor = Cursor::Text;
        Ok(reader)
    }

    /// Takes the value at the cursor if that is in the text, and `take` makes something of it. If
    /// not, the cursor stays, so that the value can be read as a token and its fault be told.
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

    /// Reports the parser's error, if it has had one.
    #[inline]
    pub(super) fn broken<T>(&mut self) -> Option<T> {
        if self.json.error.is_some() {
            self.report_syntax();
        }
        None
    }

    #[cold]
    fn report_syntax(&mut self) {
        if let Some(error) = self.json.error.take() {
            self.abort(self.json.issue(&error));
        }
    }

    pub(super) fn expect_end(&mut self) {
        if !self.report.is_full()
            && self.json.offset < self.json.text.len()
            && self.json.parse(Jiter::finish).is_err()
        {
            self.broken::<()>();
        }
    }

    /// Adds the value at the cursor to the tape.
    #[inline(always)]
    pub(super) fn capture_text(&mut self) {
        match self.json.first() {
            Peek::Array => self.capture_items(),
            Peek::Object => self.capture_entries(None),
            first => {
                self.tape.add(|| self.json.token(first).map_or(Node::Absent, Token::to_node));
                self.broken::<()>();
            }
        }
    }

    #[inline(never)]
    pub(super) fn skip_text(&mut self) {
        self.skip_value();
    }

    #[inline(always)]
    pub(super) fn skip_value(&mut self) {
        let skipped = match self.json.first() {
            Peek::String => self.json.parse(|parser| parser.known_bytes().map(drop)),
            Peek::Array => return self.skip_inside(Kind::Seq),
            Peek::Object => return self.skip_inside(Kind::Map),
            first if first.is_num() => {
                self.json.parse(|parser| parser.known_number_bytes(first).map(drop))
            }
            first => self.json.parse(|parser| parser.known_skip(first)),
        };
        if skipped.is_err() {
            self.report_syntax();
        }
    }

    /// jiter could skip it whole, but only within a depth of its own choosing.
    fn skip_inside(&mut self, kind: Kind) {
        let Some(mut entries) = self.descend(kind) else { return };
        if kind == Kind::Map {
            self.known_in_text(true, NO_NAMES, None);
            self.context.depth -= 1;
        } else {
            while self.next_item(&mut entries) {
                self.skip_value();
            }
        }
    }

    pub(crate) fn is_number(&mut self) -> bool {
        self.node()
            .map(|node| matches!(node, Node::Digits(_)))
            .unwrap_or_else(|| self.json.first().is_num())
    }

    /// Takes the value at the cursor and gives its JSON, if that is at hand.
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
        Self::of_json(rest, self.settings).ok()?.raw()
    }
}

impl<'de> Tape<'de> {
    pub(crate) fn of_json(text: &'de str, limits: Limits) -> Result<Self, ValidationError> {
        let settings = Settings::new(limits);
        let mut reader = Reader::of_json(text, &settings)?;
        reader.capture();
        let tape = core::mem::take(&mut reader.tape);
        reader.finish(Some(tape))
    }
}
