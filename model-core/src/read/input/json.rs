//! A place in JSON text. jiter parses each value and each unknown key, and judges all that is
//! not well formed.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType, NumberInt, Peek};

use super::cursor::Kind;
use super::syntax;
use super::token::{Str, Token};
use crate::error::Issue;
use crate::wire::{Found, Names};

pub(crate) struct JsonCursor<'de> {
    pub(super) text: &'de str,
    pub(super) offset: usize,
    /// The last string that had an escape.
    decoded: String,
    /// A part of the text that is known to have no backslash.
    plain: Range<usize>,
    /// Where the parser decodes escapes.
    scratch: Vec<u8>,
    pub(super) error: Option<JiterError>,
}

/// How far a cursor has come.
#[derive(Clone, Copy)]
pub(super) struct TextPosition {
    offset: usize,
    plain: (usize, usize),
}

/// The parser has refused the text. Its error is in the cursor, which keeps each result small.
pub(super) struct Broken;

/// What comes next in an object whose names are known.
pub(super) enum Name {
    Known(Found),
    End,
    /// The cursor has not moved, and it takes the parser to tell.
    Other,
}

enum Step {
    /// With the offset and the first byte of what follows.
    Next(usize, u8),
    End,
    Faulty,
}

impl<'de> JsonCursor<'de> {
    #[inline]
    pub(super) fn new(text: &'de str) -> Self {
        Self {
            text,
            offset: 0,
            decoded: String::new(),
            plain: 0..0,
            scratch: Vec::new(),
            error: None,
        }
    }

    #[inline]
    pub(super) fn position(&self) -> TextPosition {
        TextPosition { offset: self.offset, plain: (self.plain.start, self.plain.end) }
    }

    #[inline]
    pub(super) fn move_to(&mut self, TextPosition { offset, plain }: TextPosition) {
        self.offset = offset;
        self.plain = plain.0..plain.1;
    }

    /// Runs the parser from the cursor, which moves only if that succeeds.
    #[inline(always)]
    pub(super) fn parse<T>(
        &mut self,
        step: impl FnOnce(&mut Jiter<'de>) -> Result<T, JiterError>,
    ) -> Result<T, Broken> {
        let mut parser = Jiter::new(&self.text.as_bytes()[self.offset..]);
        let value = step(&mut parser).map_err(|error| {
            self.error = Some(error);
            Broken
        })?;
        self.offset += parser.current_index();
        Ok(value)
    }

    #[inline]
    pub(super) fn since(&self, start: usize) -> &'de str {
        self.text.get(start..self.offset).unwrap_or_default()
    }

    /// The next byte from `at` that is no white space, with its offset. Past the end it is 0.
    #[inline(always)]
    fn ahead(&self, mut at: usize) -> (usize, u8) {
        loop {
            match self.text.as_bytes().get(at).copied().unwrap_or(0) {
                byte if byte > b' ' => return (at, byte),
                b' ' | b'\n' | b'\t' | b'\r' => at += 1,
                byte => return (at, byte),
            }
        }
    }

    /// Moves to the first byte of the next value.
    #[inline(always)]
    pub(super) fn first(&mut self) -> Peek {
        let byte;
        (self.offset, byte) = self.ahead(self.offset);
        Peek::new(byte)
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

    /// Takes the string at the cursor if it has no escape. To have the parser decode it would check
    /// once more that the text is UTF-8, which for most scripts costs more than the rest.
    #[inline(always)]
    fn plain_string(&mut self) -> Option<&'de str> {
        let (quote, bytes) = (self.offset, self.text.as_bytes());
        loop {
            if let Some(plain) =
                bytes.get(quote..self.plain.end).filter(|_| self.plain.start <= quote)
                && let Ok(length) = Jiter::new(plain).known_bytes().map(<[u8]>::len)
            {
                self.offset += length + 2;
                return self.text.get(quote + 1..quote + 1 + length);
            }
            self.widen_plain()?;
        }
    }

    /// Looks further for a backslash, unless one is known to lie ahead. One search serves many strings.
    #[inline(never)]
    fn widen_plain(&mut self) -> Option<()> {
        if !self.plain.contains(&self.offset) {
            self.plain = self.offset..self.offset;
        }
        let rest = &self.text.as_bytes()[self.plain.end..];
        let ahead = &rest[..rest.len().min(2048 + self.plain.end - self.offset)];
        let more = memchr::memchr(b'\\', ahead).unwrap_or(ahead.len());
        self.plain.end += more;
        (more > 0).then_some(())
    }

    #[inline(never)]
    fn decode(&mut self) -> Option<&str> {
        let scratch = core::mem::take(&mut self.scratch);
        let mut parser = Jiter::with_tape(&self.text.as_bytes()[self.offset..], scratch);
        self.decoded.clear();
        self.error = parser.known_str().map(|text| self.decoded.push_str(text)).err();
        self.offset += parser.current_index();
        self.scratch = parser.into_tape();
        self.error.is_none().then_some(&self.decoded)
    }

    #[inline(always)]
    fn known_string(&mut self) -> Result<Str<'_, 'de>, Broken> {
        match self.plain_string() {
            Some(text) => Ok(Str::lasting(text)),
            None => self.decode().map(Str::transient).ok_or(Broken),
        }
    }

    /// Its result fits in registers, so that a leaf is built with no copy through memory.
    #[inline(never)]
    fn next_plain_string(&mut self) -> Option<&'de str> {
        (self.first() == Peek::String).then(|| self.plain_string())?
    }

    #[inline(never)]
    pub(super) fn next_token(&mut self) -> Result<Token<'_, 'de>, Broken> {
        let first = self.first();
        self.token(first)
    }

    #[inline]
    fn known_digits(&mut self) -> Result<&'de str, Broken> {
        let start = self.offset;
        self.parse(|parser| parser.next_number_bytes().map(drop))?;
        Ok(self.since(start))
    }

    // Each of the next five takes the next value if it is of that kind.

    #[inline(always)]
    pub fn string(&mut self) -> Option<Str<'_, 'de>> {
        match self.next_plain_string() {
            Some(text) => Some(Str::lasting(text)),
            None => (self.first() == Peek::String).then(|| self.decode())?.map(Str::transient),
        }
    }

    #[inline]
    pub fn boolean(&mut self) -> Option<bool> {
        let first = self.first();
        matches!(first, Peek::True | Peek::False)
            .then(|| self.parse(|parser| parser.known_bool(first)).ok())?
    }

    #[inline]
    pub fn digits(&mut self) -> Option<&'de str> {
        self.first().is_num().then(|| self.known_digits().ok())?
    }

    /// One of up to 18 digits.
    #[inline(always)]
    pub fn integer(&mut self) -> Option<i64> {
        let first = Some(self.first()).filter(|first| first.is_num())?;
        // Another crate may turn on jiter's big integers, which adds a variant.
        #[allow(irrefutable_let_patterns)]
        let NumberInt::Int(value) = self.parse(|parser| parser.known_int(first)).ok()? else {
            return None;
        };
        Some(value)
    }

    /// One that neither overflows nor becomes zero.
    #[inline]
    pub fn float(&mut self) -> Option<f64> {
        let (first, start) = (Some(self.first()).filter(|first| first.is_num())?, self.offset);
        let value = self.parse(|parser| parser.known_float(first)).ok()?;
        (value.is_normal() || self.since(start).bytes().all(|byte| b"-0.".contains(&byte)))
            .then_some(value)
    }

    /// Takes the scalar that starts with `first`. A list or an object is named, and left where it is.
    #[inline(always)]
    pub(super) fn token(&mut self, first: Peek) -> Result<Token<'_, 'de>, Broken> {
        Ok(match first {
            Peek::String => Token::Str(self.known_string()?),
            Peek::True | Peek::False => Token::Bool(self.parse(|parser| parser.known_bool(first))?),
            Peek::Null => self.parse(Jiter::known_null).map(|()| Token::Null)?,
            Peek::Array => Token::Seq,
            Peek::Object => Token::Map,
            _ => Token::Digits(Str::lasting(self.known_digits()?)),
        })
    }

    /// Looks past the opening bracket or a comma, or moves past the closing bracket.
    #[inline(always)]
    fn step(&mut self, is_first: bool, closing: u8) -> Step {
        let (mut at, mut byte) = self.ahead(self.offset);
        if is_first || byte == b',' {
            (at, byte) = self.ahead(at + 1);
            if !(is_first && byte == closing) {
                return Step::Next(at, byte);
            }
        }
        if byte != closing {
            return Step::Faulty;
        }
        self.offset = at + 1;
        Step::End
    }

    /// Moves past the `[` or `,` before an item, or past the `]`.
    #[inline(always)]
    pub(super) fn next_item(&mut self, is_first: bool) -> Result<bool, Broken> {
        match self.step(is_first, b']') {
            Step::End => return Ok(false),
            Step::Next(at, byte) if byte != b']' && byte != 0 => {
                self.offset = at;
                return Ok(true);
            }
            _ => {}
        }
        self.parse(|parser| if is_first { parser.known_array() } else { parser.array_step() })
            .map(|item| item.is_some())
    }

    /// Takes the next value if it is one of the names, as they are spelled.
    #[inline]
    pub fn name(&mut self, names: Names) -> Option<Found> {
        let (quote, b'"') = self.ahead(self.offset) else { return None };
        let (found, length) = names.find_quoted(&self.text.as_bytes()[quote + 1..])?;
        self.offset = quote + 1 + length;
        Some(found)
    }

    /// Moves past the next key and its colon if the key is one of the names, or past the `}`.
    #[inline(always)]
    pub(super) fn next_name(&mut self, is_first: bool, names: Names) -> Name {
        let quote = match self.step(is_first, b'}') {
            Step::Next(quote, b'"') => quote,
            Step::End => return Name::End,
            _ => return Name::Other,
        };
        let text = &self.text.as_bytes()[quote + 1..];
        match names.find_quoted(text) {
            Some((found, length)) if text.get(length) == Some(&b':') => {
                self.offset = quote + length + 2;
                Name::Known(found)
            }
            _ => Name::Other,
        }
    }

    /// Moves past the next key and its colon. `None` past the `}`, or if the text is broken.
    #[inline(always)]
    pub(super) fn next_key(&mut self, is_first: bool) -> Option<Cow<'de, str>> {
        let start = self.offset;
        match self.step(is_first, b'}') {
            Step::End => return None,
            Step::Next(quote, b'"') => {
                self.offset = quote;
                let key = self.known_string().ok()?.to_cow();
                if let (colon, b':') = self.ahead(self.offset) {
                    self.offset = colon + 1;
                    return Some(key);
                }
                self.offset = start;
            }
            _ => {}
        }
        self.refuse_key(is_first);
        None
    }

    /// Has the parser say what is wrong.
    #[cold]
    fn refuse_key(&mut self, is_first: bool) {
        let _ = self.parse(|parser| {
            if is_first { parser.known_object() } else { parser.next_key() }.map(drop)
        });
    }

    #[cold]
    pub(super) fn issue(&self, error: &JiterError) -> Issue {
        use JsonErrorType as E;
        let cause = match &error.error_type {
            JiterErrorType::JsonError(error) => match error {
                E::NumberOutOfRange => {
                    return Issue::built_in(
                        "out_of_range.long_number",
                        "has a number of thousands of digits",
                    );
                }
                E::EofWhileParsingList
                | E::EofWhileParsingObject
                | E::EofWhileParsingString
                | E::EofWhileParsingValue => syntax::EARLY_END,
                E::ExpectedColon => syntax::NO_COLON,
                E::ExpectedListCommaOrEnd => syntax::NO_LIST_COMMA,
                E::ExpectedObjectCommaOrEnd => syntax::NO_OBJECT_COMMA,
                E::InvalidNumber => syntax::BAD_NUMBER,
                E::InvalidEscape
                | E::InvalidUnicodeCodePoint
                | E::LoneLeadingSurrogateInHexEscape
                | E::UnexpectedEndOfHexEscape => syntax::BAD_ESCAPE,
                E::ControlCharacterWhileParsingString => syntax::CONTROL_CHARACTER,
                E::KeyMustBeAString => syntax::UNQUOTED_KEY,
                E::TrailingComma => syntax::TRAILING_COMMA,
                E::TrailingCharacters => syntax::TRAILING_TEXT,
                _ => syntax::NO_VALUE,
            },
            JiterErrorType::WrongType { .. } => syntax::NO_VALUE,
        };
        syntax::at_offset(cause, self.text.as_bytes(), self.offset + error.index)
    }
}
