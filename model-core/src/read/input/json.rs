//! A place in JSON text, which moves as the scanner finds the end of each value.

use alloc::borrow::Cow;
use alloc::string::String;

use super::cursor::Kind;
use super::token::{Str, Token};
use crate::scanner::structure::{self, Next};
use crate::scanner::{self, Scan, SyntaxError, number, string};
use crate::wire::{Found, Names};

pub(crate) struct JsonCursor<'de> {
    pub(super) text: &'de str,
    pub(super) offset: usize,
    /// The last string that had an escape.
    decoded: String,
    /// Why a method returned `None`, if the text is not well formed. Keeping it here keeps each
    /// result small enough for registers.
    pub(super) error: Option<SyntaxError>,
}

impl<'de> JsonCursor<'de> {
    #[inline]
    pub(super) fn new(text: &'de str) -> Self {
        Self { text, offset: 0, decoded: String::new(), error: None }
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> &'de [u8] {
        self.text.as_bytes()
    }

    /// Moves to the end of a scan, or keeps its error.
    #[inline(always)]
    pub(super) fn advance(&mut self, scan: Scan) -> Option<()> {
        self.offset = scan.map_err(|error| self.error = Some(error)).ok()?;
        Some(())
    }

    /// Moves to the next member or past the closing bracket, and returns whether it is a member.
    #[inline(always)]
    fn advance_to_member(&mut self, next: Result<Next, SyntaxError>) -> bool {
        match next {
            Ok(Next::Member(offset) | Next::End(offset)) => self.offset = offset,
            Err(error) => self.error = Some(error),
        }
        matches!(next, Ok(Next::Member(_)))
    }

    #[inline]
    pub(super) fn since(&self, start: usize) -> &'de str {
        self.text.get(start..self.offset).unwrap_or_default()
    }

    /// Moves to the first byte of the next value, and returns it.
    #[inline(always)]
    pub(super) fn first_byte(&mut self) -> u8 {
        let (offset, byte) = scanner::next_byte(self.bytes(), self.offset);
        self.offset = offset;
        byte
    }

    #[inline]
    pub(super) fn peek(&mut self) -> Kind {
        match self.first_byte() {
            b'n' => Kind::Null,
            b'[' => Kind::Seq,
            b'{' => Kind::Map,
            _ => Kind::Other,
        }
    }

    #[inline]
    pub(super) fn is_at_number(&mut self) -> bool {
        matches!(self.first_byte(), b'-' | b'0'..=b'9')
    }

    #[inline(always)]
    fn string_at(&mut self, quote: usize) -> Option<Str<'_, 'de>> {
        let special = string::find_special(self.bytes(), quote + 1);
        if scanner::byte_at(self.bytes(), special) != b'"' {
            return self.decode(quote + 1, special).map(Str::transient);
        }
        self.offset = special + 1;
        self.text.get(quote + 1..special).map(Str::borrowed)
    }

    #[inline(never)]
    fn decode(&mut self, start: usize, special: usize) -> Option<&str> {
        self.decoded.clear();
        self.decoded.reserve(128);
        let scan = string::decode(self.text, start, special, &mut self.decoded);
        self.advance(scan).map(|()| &*self.decoded)
    }

    #[inline(always)]
    fn any_number(&mut self) -> Option<&'de str> {
        let start = self.offset;
        self.advance(number::skip(self.bytes(), start)).map(|()| self.since(start))
    }

    #[inline(always)]
    fn literal<const N: usize>(&mut self, expected: &[u8; N]) -> Option<()> {
        self.advance(scanner::literal(self.bytes(), self.offset, expected))
    }

    /// Takes the next value if it is a string.
    #[inline(always)]
    pub fn string(&mut self) -> Option<Str<'_, 'de>> {
        let (quote, b'"') = scanner::next_byte(self.bytes(), self.offset) else { return None };
        self.string_at(quote)
    }

    /// Takes the next value if it is `true` or `false`.
    #[inline(always)]
    pub fn boolean(&mut self) -> Option<bool> {
        // The processor cannot predict a boolean, so this compares the last four bytes of either
        // word without a branch.
        let is_false = self.first_byte() == b'f';
        let start = self.offset + usize::from(is_false);
        let expected = if is_false { *b"alse" } else { *b"true" };
        self.offset = start + expected.len();
        (*self.bytes().get(start..)?.first_chunk()? == expected).then_some(!is_false)
    }

    /// Takes the next value if it is a number, and returns its text.
    #[inline]
    pub fn digits(&mut self) -> Option<&'de str> {
        self.is_at_number().then(|| self.any_number())?
    }

    /// Takes the next value if it is an integer of up to 18 digits.
    #[inline(always)]
    pub fn integer(&mut self) -> Option<i64> {
        let Some((end, value)) = number::small_integer(self.bytes(), self.offset) else {
            return self.longer_integer();
        };
        self.offset = end;
        Some(value)
    }

    #[inline(never)]
    fn longer_integer(&mut self) -> Option<i64> {
        self.first_byte();
        let (end, value) = number::integer(self.bytes(), self.offset)?;
        self.offset = end;
        Some(value)
    }

    /// Takes the next value if it is a number that neither overflows nor underflows.
    #[inline(never)]
    pub fn float(&mut self) -> Option<f64> {
        self.first_byte();
        let (end, value) = number::float(self.text, self.offset)?;
        self.offset = end;
        Some(value)
    }

    /// Takes the next value if it is one of the names, written without an escape.
    #[inline]
    pub fn name(&mut self, names: Names) -> Option<Found> {
        let (quote, b'"') = scanner::next_byte(self.bytes(), self.offset) else { return None };
        let (found, length) = names.find_before(b"\"", &self.bytes()[quote + 1..])?;
        self.offset = quote + 1 + length;
        Some(found)
    }

    #[inline(never)]
    pub(super) fn next_token(&mut self) -> Option<Token<'_, 'de>> {
        let first = self.first_byte();
        self.token(first)
    }

    /// Takes the scalar that starts with `first`. A list or an object is left where it is.
    #[inline(always)]
    pub(super) fn token(&mut self, first: u8) -> Option<Token<'_, 'de>> {
        match first {
            b'"' => self.string_at(self.offset).map(Token::Str),
            b't' => self.literal(b"true").map(|()| Token::Bool(true)),
            b'f' => self.literal(b"false").map(|()| Token::Bool(false)),
            b'n' => self.literal(b"null").map(|()| Token::Null),
            b'[' => Some(Token::Seq),
            b'{' => Some(Token::Map),
            _ => self.any_number().map(Str::borrowed).map(Token::Digits),
        }
    }

    /// Moves to the next item and returns `true`, or moves past the `]`.
    #[inline(always)]
    pub(super) fn next_item(&mut self, is_first: bool) -> bool {
        self.advance_to_member(structure::next_item(self.bytes(), self.offset, is_first))
    }

    /// Moves past the next key and its colon, or moves past the `}` and returns `None`.
    #[inline(always)]
    pub(super) fn next_key(&mut self, is_first: bool) -> Option<Cow<'de, str>> {
        if !self.advance_to_member(structure::next_key(self.bytes(), self.offset, is_first)) {
            return None;
        }
        let key = self.string_at(self.offset)?.to_cow();
        self.advance(structure::colon(self.bytes(), self.offset)).map(|()| key)
    }

    /// Moves past the next key and its colon, if the key has no escape. Unlike that of `next_key`,
    /// its result fits in registers.
    #[inline(never)]
    pub(super) fn take_plain_key(&mut self, is_first: bool) -> Option<&'de str> {
        let (key, value) = structure::plain_key(self.bytes(), self.offset, is_first)?;
        self.offset = value;
        self.text.get(key)
    }

    /// If `separator` and a key that is one of the names come next, returns that name and the
    /// offset after its colon. It finds only a key that is written without an escape.
    #[inline(always)]
    pub(super) fn peek_name(&self, separator: u8, names: Names) -> Option<(Found, usize)> {
        let bytes = self.bytes();
        let start = match bytes.get(self.offset..)?.first_chunk()? {
            pair if *pair == [separator, b'"'] => self.offset + 2,
            [b'}', _] => return None,
            _ => self.key_after_white_space(separator)?,
        };
        let (found, length) = names.find_before(b"\":", bytes.get(start..)?)?;
        // Indented text has one space here, and skipping it keeps the value on its fastest path.
        let has_space = scanner::byte_at(bytes, start + length) == b' ';
        Some((found, start + length + usize::from(has_space)))
    }

    /// Moves past the next key and its colon, if `peek_name` finds it.
    #[inline(always)]
    pub(super) fn take_name(&mut self, is_first: bool, names: Names) -> Option<Found> {
        let (found, value) = self.peek_name(if is_first { b'{' } else { b',' }, names)?;
        self.offset = value;
        Some(found)
    }

    #[inline(never)]
    fn key_after_white_space(&self, separator: u8) -> Option<usize> {
        let (at, found) = scanner::next_byte(self.bytes(), self.offset);
        let (quote, first) =
            (found == separator).then(|| scanner::next_byte(self.bytes(), at + 1))?;
        (first == b'"').then_some(quote + 1)
    }

    /// The offset after the entries that come next and whose keys are not among the names. It also
    /// stops before an entry that has an escape in its key, is deeper than `depth`, or is
    /// malformed.
    #[inline(never)]
    pub(super) fn end_of_unknown(&self, is_first: bool, names: Names, depth: usize) -> usize {
        let bytes = self.bytes();
        let mut offset = self.offset;
        let mut is_first = is_first;
        while let Some((key, value)) = structure::plain_key(bytes, offset, is_first)
            && names.find_bytes(&bytes[key]).is_none()
            && let Ok(end) = structure::skip_value(bytes, value, depth)
        {
            offset = end;
            is_first = false;
        }
        offset
    }

    /// Moves past the `}` if it comes next.
    #[inline(always)]
    pub(super) fn take_closing_brace(&mut self) -> bool {
        let is_closing = self.first_byte() == b'}';
        self.offset += usize::from(is_closing);
        is_closing
    }
}
