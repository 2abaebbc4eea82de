//! A place in JSON text, over jiter's pull parser.

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType, Peek};

use crate::error::{Code, Issue};
use crate::read::input::faults;
use crate::read::input::reader::Kind;
use crate::read::input::tape::{Str, Token};

pub(crate) struct JsonCursor<'de> {
    text: &'de str,
    /// The parser cannot be moved, so it is started anew where it is needed, at `base`.
    base: usize,
    parser: Jiter<'de>,
    /// Whether the cursor has moved since: it is then at `base`, and the parser is out of date.
    moved: bool,
}

impl<'de> JsonCursor<'de> {
    #[inline]
    pub fn new(text: &'de str) -> Self {
        Self { text, base: 0, parser: Jiter::new(&[]), moved: true }
    }

    #[inline(always)]
    pub fn offset(&self) -> usize {
        if self.moved { self.base } else { self.base + self.parser.current_index() }
    }

    #[inline(always)]
    pub fn seek(&mut self, offset: usize) {
        (self.base, self.moved) = (offset, true);
    }

    #[inline]
    fn parser(&mut self) -> &mut Jiter<'de> {
        if core::mem::take(&mut self.moved) {
            let scratch = core::mem::replace(&mut self.parser, Jiter::new(&[])).into_tape();
            self.parser = Jiter::with_tape(&self.text.as_bytes()[self.base..], scratch);
        }
        &mut self.parser
    }

    /// The offset and the byte of the next thing that is not white space.
    #[inline(always)]
    fn ahead(&self, mut at: usize) -> Option<(usize, u8)> {
        loop {
            match *self.text.as_bytes().get(at)? {
                b' ' | b'\n' | b'\t' | b'\r' => at += 1,
                byte => return Some((at, byte)),
            }
        }
    }

    /// Passes over `word`, such as a bracket or `null`, if that comes next.
    #[inline(always)]
    pub fn take<const N: usize>(&mut self, word: &[u8; N]) -> bool {
        let found = self
            .ahead(self.offset())
            .filter(|(at, _)| self.text.as_bytes()[*at..].first_chunk() == Some(word));
        found.map(|(at, _)| self.seek(at + N)).is_some()
    }

    /// Passes over the next key if it is `name`, spelled plainly. Comparing costs less than parsing.
    #[inline(always)]
    pub fn take_key(&mut self, first: bool, name: &str) -> bool {
        let before =
            self.ahead(self.offset()).filter(|(_, byte)| *byte == if first { b'{' } else { b',' });
        let Some((at, b'"')) = before.and_then(|(at, _)| self.ahead(at + 1)) else { return false };
        match self.text.as_bytes().get(at + 1..).and_then(|rest| rest.split_at_checked(name.len()))
        {
            Some((key, [b'"', b':', ..])) if crate::wire::same(key, name.as_bytes()) => {
                self.seek(at + name.len() + 3);
                true
            }
            _ => false,
        }
    }

    /// Takes a string or a number, if the function for that makes a value of it. If not,
    /// the cursor stays where it was.
    #[inline(always)]
    pub fn take_usual<T>(
        &mut self,
        from_string: Option<impl FnOnce(&str) -> Option<T>>,
        from_digits: Option<impl FnOnce(&[u8]) -> Option<T>>,
    ) -> Option<T> {
        let (at, byte) = self.ahead(self.offset())?;
        let mut parser = Jiter::new(&self.text.as_bytes()[at..]);
        let value = match (byte, from_string, from_digits) {
            (b'"', Some(convert), _) => convert(parser.known_str().ok()?),
            (b'0'..=b'9', _, Some(convert)) => {
                convert(parser.known_number_bytes(Peek::new(byte)).ok()?)
            }
            _ => None,
        }?;
        self.seek(at + parser.current_index());
        Some(value)
    }

    pub fn since(&self, offset: usize) -> &'de str {
        self.text.get(offset..self.offset()).unwrap_or_default().trim_ascii_start()
    }

    /// The end of the text is `Kind::Other`; taking that token reports it.
    #[inline(always)]
    pub fn peek(&mut self) -> Kind {
        let Some((at, byte)) = self.ahead(self.offset()) else { return Kind::Other };
        self.seek(at);
        match byte {
            b'n' => Kind::Null,
            b'[' => Kind::Seq,
            b'{' => Kind::Map,
            _ => Kind::Other,
        }
    }

    /// Takes a scalar. A list or an object is named, and left where it is.
    #[inline]
    pub fn token(&mut self) -> Result<Token<'_, 'de>, JiterError> {
        let (input, parser) = (self.text, self.parser());
        match parser.peek()? {
            Peek::String => parser.known_str().map(|text| Token::Str(Str { text, input })),
            peek @ (Peek::True | Peek::False) => parser.known_bool(peek).map(Token::Bool),
            Peek::Null => parser.known_null().map(|()| Token::Null),
            Peek::Array => Ok(Token::Seq),
            Peek::Object => Ok(Token::Map),
            peek => parser.known_number_bytes(peek).map(Token::Digits),
        }
    }

    /// Passes over the `[` or `,` before an item, or over the `]`, where nothing is amiss there.
    #[inline(always)]
    pub fn take_item(&mut self, first: bool) -> Option<bool> {
        let (at, more) = match (self.ahead(self.offset())?, first) {
            ((at, b'['), true) | ((at, b','), false) => {
                (self.ahead(at + 1).filter(|(_, byte)| *byte != b']')?.0, true)
            }
            ((at, b']'), false) => (at + 1, false),
            _ => return None,
        };
        self.seek(at);
        Some(more)
    }

    pub fn next_item(&mut self, first: bool) -> Result<bool, JiterError> {
        let parser = self.parser();
        if first { parser.known_array() } else { parser.array_step() }.map(|item| item.is_some())
    }

    #[inline]
    pub fn next_key(&mut self, first: bool) -> Result<Option<Str<'_, 'de>>, JiterError> {
        let (input, parser) = (self.text, self.parser());
        let key = if first { parser.known_object() } else { parser.next_key() }?;
        Ok(key.map(|text| Str { text, input }))
    }

    #[inline]
    pub fn finish(&mut self) -> Result<(), JiterError> {
        if self.offset() == self.text.len() { Ok(()) } else { self.parser().finish() }
    }

    #[cold]
    pub fn issue(&self, error: &JiterError) -> Issue {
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

/// A syntax issue at a byte offset. Its column counts characters, as an editor's does.
pub(crate) fn syntax_at(cause: &str, text: &[u8], offset: usize) -> Issue {
    let before = &text[..offset.min(text.len())];
    let mut lines = before.rsplit(|byte| *byte == b'\n');
    let column =
        lines.next().unwrap_or_default().iter().filter(|byte| **byte & 0xC0 != 0x80).count();
    faults::syntax(cause, lines.count() + 1, column + 1)
}
