//! A place in JSON text, over jiter's pull parser.

use alloc::borrow::Cow;
use alloc::string::String;

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType, NumberInt, Peek};

use super::faults;
use super::reader::{Cursor, Kind, Reader};
use super::settings::{Limits, Settings};
use super::tape::{Node, Row, Tape};
use super::token::{Str, Token};
use crate::error::{Code, Issue, ValidationError};

pub(crate) struct JsonCursor<'de> {
    pub(super) text: &'de str,
    /// The parser cannot go back, so for that it is started anew, at `base`.
    base: usize,
    parser: Jiter<'de>,
    /// What the last token points into, if it is a string.
    string: Cow<'de, str>,
}

impl<'de> JsonCursor<'de> {
    #[inline]
    pub(super) fn new(text: &'de str) -> Self {
        Self { text, base: 0, parser: Jiter::new(text.as_bytes()), string: Cow::Borrowed("") }
    }

    #[inline]
    pub fn offset(&self) -> usize {
        self.base + self.parser.current_index()
    }

    pub fn seek(&mut self, offset: usize) {
        if offset != self.offset() {
            (self.base, self.parser) = (offset, Jiter::new(&self.text.as_bytes()[offset..]));
        }
    }

    #[inline]
    fn since(&self, offset: usize) -> &'de str {
        self.text.get(offset..self.offset()).unwrap_or_default()
    }

    /// The first byte of the next value. At the end of the text it is one that starts no value.
    #[inline]
    fn first(&mut self) -> Peek {
        match self.text.as_bytes().get(self.offset()) {
            Some(&byte) if byte > b' ' => Peek::new(byte),
            _ => self.parser.peek().unwrap_or(Peek::new(0)),
        }
    }

    #[inline]
    pub(super) fn peek(&mut self) -> Kind {
        match self.first() {
            Peek::Null => Kind::Null,
            Peek::Array => Kind::Seq,
            Peek::Object => Kind::Map,
            _ => Kind::Other,
        }
    }

    /// The parser finds a string's end and checks its escapes. Were it to decode the string too, it
    /// would check once more that the text is UTF-8, which for most scripts costs more than the rest.
    #[inline]
    fn known_string(&mut self) -> Result<Cow<'de, str>, JiterError> {
        let start = self.offset() + 1;
        let bytes = self.parser.known_bytes()?;
        let has_escape = bytes.iter().fold(false, |found, byte| found | (*byte == b'\\'));
        let text = self.text.get(start..start + bytes.len()).unwrap_or_default();
        Ok(if has_escape { unescaped(text).into() } else { text.into() })
    }

    #[inline]
    fn known_digits(&mut self, first: Peek) -> Result<&'de str, JiterError> {
        let start = self.offset();
        self.parser.known_number_bytes(first)?;
        Ok(self.since(start))
    }

    // Each of the next five takes the next value if it is of that kind.

    #[inline]
    pub fn string(&mut self) -> Option<Cow<'de, str>> {
        (self.first() == Peek::String).then(|| self.known_string().ok())?
    }

    #[inline]
    pub fn boolean(&mut self) -> Option<bool> {
        let first = self.first();
        matches!(first, Peek::True | Peek::False).then(|| self.parser.known_bool(first).ok())?
    }

    #[inline]
    pub fn digits(&mut self) -> Option<&'de str> {
        let first = self.first();
        first.is_num().then(|| self.known_digits(first).ok())?
    }

    /// One of up to 18 digits.
    #[inline]
    pub fn integer(&mut self) -> Option<i64> {
        let first = self.first();
        // Another crate may turn on jiter's big integers, which adds a variant.
        #[allow(irrefutable_let_patterns)]
        let NumberInt::Int(value) = first.is_num().then(|| self.parser.known_int(first).ok())??
        else {
            return None;
        };
        Some(value)
    }

    /// One that neither overflows nor becomes zero.
    #[inline]
    pub fn float(&mut self) -> Option<f64> {
        let (first, start) = (self.first(), self.offset());
        let value = first.is_num().then(|| self.parser.known_float(first).ok())??;
        (value.is_normal() || self.since(start).bytes().all(|byte| b"-0.".contains(&byte)))
            .then_some(value)
    }

    /// Takes a scalar. A list or an object is named, and left where it is.
    #[inline]
    pub(super) fn token(&mut self) -> Result<Token<'_, 'de>, JiterError> {
        Ok(match self.first() {
            Peek::String => {
                self.string = self.known_string()?;
                Token::Str(Str::of(&self.string))
            }
            first @ (Peek::True | Peek::False) => Token::Bool(self.parser.known_bool(first)?),
            Peek::Null => self.parser.known_null().map(|()| Token::Null)?,
            Peek::Array => Token::Seq,
            Peek::Object => Token::Map,
            first => {
                let first = if first.is_num() { first } else { self.parser.peek()? };
                let digits = self.known_digits(first)?;
                Token::Digits(Str { text: digits, input: digits })
            }
        })
    }

    #[inline]
    pub(super) fn next_item(&mut self, is_first: bool) -> Result<bool, JiterError> {
        if is_first { self.parser.known_array() } else { self.parser.array_step() }
            .map(|item| item.is_some())
    }

    #[inline]
    pub(super) fn next_key(&mut self, is_first: bool) -> Result<Option<Str<'_, 'de>>, JiterError> {
        let key = if is_first { self.parser.known_object() } else { self.parser.next_key() }?;
        Ok(key.map(|text| Str { text, input: self.text }))
    }

    #[cold]
    fn issue(&self, error: &JiterError) -> Issue {
        use JsonErrorType as E;
        let cause = match &error.error_type {
            JiterErrorType::JsonError(error) => match error {
                E::NumberOutOfRange => {
                    return Issue::new(Code::OutOfRange, "has a number of thousands of digits");
                }
                E::EofWhileParsingList
                | E::EofWhileParsingObject
                | E::EofWhileParsingString
                | E::EofWhileParsingValue => "the document ends too early",
                E::ExpectedColon => "a `:` is missing",
                E::ExpectedListCommaOrEnd => "a `,` or `]` is missing",
                E::ExpectedObjectCommaOrEnd => "a `,` or `}` is missing",
                E::InvalidNumber => "a number is malformed",
                E::InvalidEscape
                | E::InvalidUnicodeCodePoint
                | E::LoneLeadingSurrogateInHexEscape
                | E::UnexpectedEndOfHexEscape => "a string has a bad escape",
                E::ControlCharacterWhileParsingString => {
                    "a string has a line break or another control character"
                }
                E::KeyMustBeAString => "a key is not in double quotes",
                E::TrailingComma => "a comma has nothing after it",
                E::TrailingCharacters => "there is text after the document",
                _ => "a JSON value is missing",
            },
            JiterErrorType::WrongType { .. } => "a JSON value is missing",
        };
        syntax_at(cause, self.text.as_bytes(), self.base + error.index)
    }
}

/// The inside of a string whose escapes the parser has accepted.
fn unescaped(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let unit = |at: usize| u16::from_str_radix(escape.get(at..at + 4)?, 16).ok();
        let (c, length) = match escape.bytes().next().unwrap_or_default() {
            b'b' => ('\u{8}', 1),
            b'f' => ('\u{c}', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            // The second unit is asked for only after the first half of a pair.
            b'u' => match char::decode_utf16([1, 7].into_iter().filter_map(unit)).next() {
                Some(Ok(c)) => (c, 6 * c.len_utf16() - 1),
                _ => (char::REPLACEMENT_CHARACTER, 5),
            },
            itself => (itself.into(), 1),
        };
        text.push_str(plain);
        text.push(c);
        rest = escape.get(length..).unwrap_or_default();
    }
    text + rest
}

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
    #[inline]
    pub(crate) fn take_json<T>(
        &mut self,
        take: impl FnOnce(&mut JsonCursor<'de>) -> Option<T>,
    ) -> Option<T> {
        if self.cursor != Cursor::Text {
            return None;
        }
        let start = self.json.offset();
        let value = take(&mut self.json);
        if value.is_none() {
            self.json.seek(start);
        }
        value
    }

    #[cold]
    pub(super) fn broken<T>(&mut self, error: &JiterError) -> Option<T> {
        self.abort(self.json.issue(error));
        None
    }

    pub(super) fn expect_end(&mut self) {
        if !self.report.is_full()
            && self.json.offset() < self.json.text.len()
            && let Err(error) = self.json.parser.finish()
        {
            self.broken::<()>(&error);
        }
    }

    pub(super) fn skip_text(&mut self) {
        let skipped = match self.json.first() {
            Peek::String => self.json.parser.known_bytes().map(drop),
            Peek::Array => {
                let mut items = self.open_seq();
                while items.as_mut().is_some_and(|items| self.next_item(items)) {
                    self.skip_text();
                }
                return;
            }
            Peek::Object => {
                let mut entries = self.open_map();
                while entries
                    .as_mut()
                    .is_some_and(|entries| self.next_key(entries, |_| ()).is_some())
                {
                    self.skip_text();
                }
                return;
            }
            _ => self.json.token().map(drop),
        };
        if let Err(error) = skipped {
            self.broken::<()>(&error);
        }
    }

    /// Takes the value at the cursor and gives its JSON, if that is at hand.
    pub(crate) fn raw(&mut self) -> Option<&'de str> {
        self.peek();
        let scalar = match self.tree().filter(|_| !self.is_shared()).map(|tree| tree.root()) {
            Some(Node::Null) => Some("null"),
            Some(Node::Bool(value)) => Some(if *value { "true" } else { "false" }),
            Some(Node::Digits(Cow::Borrowed(digits))) => Some(*digits),
            Some(Node::Str(text)) => Str { text, input: self.json.text }
                .range()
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

/// A syntax issue at a byte offset. Its column counts characters, as an editor's does.
pub(crate) fn syntax_at(cause: &str, text: &[u8], offset: usize) -> Issue {
    let before = &text[..offset.min(text.len())];
    let mut lines = before.rsplit(|byte| *byte == b'\n');
    let column =
        lines.next().unwrap_or_default().iter().filter(|byte| **byte & 0xC0 != 0x80).count();
    faults::syntax(cause, lines.count() + 1, column + 1)
}
