//! Lists and objects. Between two members, the offset is just after the first of them. Before the
//! first member, `is_first` is set and the offset is at the opening bracket.

use core::ops::Range;

use super::{Cause, Scan, SyntaxError, byte_at, literal, next_byte, number, string};

pub(crate) enum Next {
    /// The offset of an item, or of the opening quote of a key.
    Member(usize),
    /// The offset after the closing bracket.
    End(usize),
}

#[inline(always)]
fn next_member(bytes: &[u8], at: usize, is_first: bool, closing: u8) -> Result<Next, SyntaxError> {
    let (at, separator) = next_byte(bytes, at);
    if !is_first && separator != b',' {
        let cause = if closing == b']' { Cause::NoListComma } else { Cause::NoObjectComma };
        return if separator == closing { Ok(Next::End(at + 1)) } else { Err(cause.at(at)) };
    }
    match next_byte(bytes, at + 1) {
        (at, byte) if byte == closing && is_first => Ok(Next::End(at + 1)),
        (at, byte) if byte == closing => Err(Cause::TrailingComma.at(at)),
        (at, byte) if closing == b'}' && byte != b'"' => Err(Cause::UnquotedKey.at(at)),
        (at, _) => Ok(Next::Member(at)),
    }
}

#[inline(always)]
pub(crate) fn next_item(bytes: &[u8], at: usize, is_first: bool) -> Result<Next, SyntaxError> {
    next_member(bytes, at, is_first, b']')
}

#[inline(always)]
pub(crate) fn next_key(bytes: &[u8], at: usize, is_first: bool) -> Result<Next, SyntaxError> {
    next_member(bytes, at, is_first, b'}')
}

/// Scans the colon after a key.
#[inline(always)]
pub(crate) fn colon(bytes: &[u8], at: usize) -> Scan {
    match next_byte(bytes, at) {
        (at, b':') => Ok(at + 1),
        (at, _) => Err(Cause::NoColon.at(at)),
    }
}

/// The range of the next key and the offset after its colon, if the key has no escape.
#[inline(always)]
pub(crate) fn plain_key(bytes: &[u8], at: usize, is_first: bool) -> Option<(Range<usize>, usize)> {
    let Ok(Next::Member(quote)) = next_key(bytes, at, is_first) else { return None };
    let end = string::find_special(bytes, quote + 1);
    (byte_at(bytes, end) == b'"' && byte_at(bytes, end + 1) == b':')
        .then(|| (quote + 1..end, end + 2))
}

/// Checks the next value, in which at most `depth` lists and objects may be nested.
#[inline(always)]
pub(crate) fn skip_value(bytes: &[u8], at: usize, depth: usize) -> Scan {
    match next_byte(bytes, at) {
        (at, b'"') => string::skip(bytes, at),
        (at, b'[' | b'{') => skip_container(bytes, at, depth),
        (at, b't') => literal(bytes, at, b"true"),
        (at, b'f') => literal(bytes, at, b"false"),
        (at, b'n') => literal(bytes, at, b"null"),
        (at, _) => number::skip(bytes, at),
    }
}

#[inline(never)]
fn skip_container(bytes: &[u8], mut at: usize, depth: usize) -> Scan {
    let depth = depth.checked_sub(1).ok_or(Cause::TooDeep.at(at))?;
    let is_object = byte_at(bytes, at) == b'{';
    let mut is_first = true;
    loop {
        let next =
            if is_object { next_key(bytes, at, is_first) } else { next_item(bytes, at, is_first) };
        let value = match next? {
            Next::End(end) => return Ok(end),
            Next::Member(key) if is_object => colon(bytes, string::skip(bytes, key)?)?,
            Next::Member(item) => item,
        };
        at = skip_value(bytes, value, depth)?;
        is_first = false;
    }
}
