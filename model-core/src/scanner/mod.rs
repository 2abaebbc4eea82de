//! The syntax of JSON. This module knows nothing of models, and has no state.
//!
//! Each function takes the text and the offset where something starts, and returns the offset after
//! it. Several functions look at a *word*: eight bytes in a `u64`, with the first byte lowest.

mod error;
pub(crate) mod number;
pub(crate) mod string;
pub(crate) mod structure;

pub(crate) use self::error::{Cause, SyntaxError};

/// The offset after what was scanned.
pub(crate) type Scan = Result<usize, SyntaxError>;

/// A word that has this byte in each position.
const fn repeated(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The position of a word's first byte that is not zero, or 8 if there is none.
#[inline(always)]
const fn first_nonzero_byte(word: u64) -> usize {
    word.trailing_zeros() as usize / 8
}

#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// Past the end of the text it returns 0, which JSON allows nowhere.
#[inline(always)]
pub(crate) fn byte_at(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { 0 }
}

/// The offset and the value of the next byte that is not white space.
#[inline(always)]
pub(crate) fn next_byte(bytes: &[u8], at: usize) -> (usize, u8) {
    match byte_at(bytes, at) {
        byte if byte > b' ' => (at, byte),
        _ => skip_white_space(bytes, at),
    }
}

#[inline(never)]
fn skip_white_space(bytes: &[u8], mut at: usize) -> (usize, u8) {
    loop {
        match byte_at(bytes, at) {
            b' ' | b'\t' | b'\r' => at += 1,
            b'\n' => at = skip_indentation(bytes, at + 1),
            other => return (at, other),
        }
    }
}

#[inline(always)]
fn skip_indentation(bytes: &[u8], mut at: usize) -> usize {
    while let Some(word) = word_at(bytes, at) {
        // XOR turns each space into a zero byte.
        let spaces = first_nonzero_byte(word ^ repeated(b' '));
        at += spaces;
        if spaces < 8 {
            break;
        }
    }
    at
}

/// Scans `true`, `false` or `null`.
#[inline(always)]
pub(crate) fn literal<const N: usize>(bytes: &[u8], at: usize, expected: &[u8; N]) -> Scan {
    if bytes.get(at..).and_then(<[u8]>::first_chunk) == Some(expected) {
        return Ok(at + N);
    }
    Err(misspelled(bytes, at, expected))
}

#[cold]
fn misspelled(bytes: &[u8], at: usize, expected: &[u8]) -> SyntaxError {
    let equal = bytes.iter().skip(at).zip(expected).take_while(|(found, byte)| found == byte);
    Cause::NoValue.at(at + equal.count())
}

#[cfg(test)]
mod tests;
