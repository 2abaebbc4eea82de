//! Strings. A *special* byte is one that a string cannot hold without an escape: a quote, a
//! backslash or a control character. Reading and writing both search for the next one.

use alloc::string::String;

use super::{Cause, Scan, SyntaxError, byte_at, first_nonzero_byte, repeated};

/// Returns 0 if the word has no special byte. Otherwise its first byte that is not zero is in the
/// position of the first special one. Later bytes mean nothing, because of borrows.
#[inline(always)]
const fn flag_special(word: u64) -> u64 {
    // Subtracting `n` sets the high bit of an ASCII byte if that byte is less than `n`. XOR with 2
    // turns a quote (0x22) into 0x20, and keeps control characters below that, so one subtraction
    // finds both.
    let control_or_quote = (word ^ repeated(2)).wrapping_sub(repeated(0x21));
    let backslash = (word ^ repeated(b'\\')).wrapping_sub(repeated(1));
    // A byte whose high bit was set before is not ASCII, and so not special.
    (control_or_quote | backslash) & !word & repeated(0x80)
}

/// The offset of the next special byte, or else the length of the text.
#[inline(always)]
pub(crate) fn find_special(bytes: &[u8], at: usize) -> usize {
    // Most strings end within two words.
    let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) else {
        return find_special_in_long(bytes, at);
    };
    let words = u128::from_le_bytes(*chunk);
    match flag_special(words as u64) {
        0 => match flag_special((words >> 64) as u64) {
            0 => find_special_in_long(bytes, at + 16),
            flags => at + 8 + first_nonzero_byte(flags),
        },
        flags => at + first_nonzero_byte(flags),
    }
}

#[inline(always)]
const fn is_special(byte: u8) -> bool {
    // `||` would be a branch, which keeps the compiler from using vector instructions.
    (byte == b'"') | (byte == b'\\') | (byte < b' ')
}

/// The position of a chunk's first special byte. It is written to compile to vector instructions.
#[inline(always)]
fn find_in_chunk(chunk: &[u8; 16]) -> Option<usize> {
    let mut flags = [0_u8; 16];
    for (flag, byte) in flags.iter_mut().zip(chunk) {
        *flag = if is_special(*byte) { 0xFF } else { 0 };
    }
    let has_any = flags.iter().fold(0, |all, flag| all | flag) != 0;
    has_any.then(|| u128::from_le_bytes(flags).trailing_zeros() as usize / 8)
}

/// [`find_special`] for a string that is likely to be long. If this function is inlined, the
/// compiler no longer uses vector instructions for it.
#[inline(never)]
pub(crate) fn find_special_in_long(bytes: &[u8], mut at: usize) -> usize {
    let (chunks, rest) = bytes.get(at..).unwrap_or_default().as_chunks();
    for chunk in chunks {
        if let Some(position) = find_in_chunk(chunk) {
            return at + position;
        }
        at += chunk.len();
    }
    // The last chunk of the text covers the rest, and some bytes before it.
    if bytes.last_chunk().is_some_and(|last| find_in_chunk(last).is_none()) {
        return bytes.len();
    }
    at + rest.iter().position(|byte| is_special(*byte)).unwrap_or(rest.len())
}

/// Whether a text has at most 32 bytes, none of them special. It needs no loop, because it looks at
/// the start and at the end, which may overlap.
#[inline(always)]
#[cfg(feature = "json")]
pub(crate) fn is_short_and_plain(bytes: &[u8]) -> bool {
    let flag = |word: &[u8; 8]| flag_special(u64::from_le_bytes(*word));
    let flag_pair = |chunk: &[u8; 16]| {
        let words = u128::from_le_bytes(*chunk);
        flag_special(words as u64) | flag_special((words >> 64) as u64)
    };
    if let (Some(start), Some(end)) = (bytes.first_chunk(), bytes.last_chunk()) {
        bytes.len() <= 32 && flag_pair(start) | flag_pair(end) == 0
    } else if let (Some(start), Some(end)) = (bytes.first_chunk(), bytes.last_chunk()) {
        flag(start) | flag(end) == 0
    } else if let (Some(start), Some(end)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let half = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
        flag_special(half(start) << 32 | half(end)) == 0
    } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
        flag(&[first, bytes[bytes.len() / 2], last, b' ', b' ', b' ', b' ', b' ']) == 0
    } else {
        true
    }
}

/// Checks the string whose opening quote is at `quote`, without decoding it.
#[inline(always)]
pub(crate) fn skip(bytes: &[u8], quote: usize) -> Scan {
    let special = find_special(bytes, quote + 1);
    if byte_at(bytes, special) == b'"' { Ok(special + 1) } else { skip_escaped(bytes, special) }
}

#[inline(never)]
fn skip_escaped(bytes: &[u8], mut special: usize) -> Scan {
    while byte_at(bytes, special) != b'"' {
        let (end, _) = escape(bytes, special)?;
        special = find_special_in_long(bytes, end);
    }
    Ok(special + 1)
}

/// Appends the string whose content begins at `start`, and whose first special byte is at
/// `special`.
pub(crate) fn decode(text: &str, mut start: usize, mut special: usize, out: &mut String) -> Scan {
    let bytes = text.as_bytes();
    loop {
        out.push_str(&text[start..special]);
        if byte_at(bytes, special) == b'"' {
            return Ok(special + 1);
        }
        let (end, character) = escape(bytes, special)?;
        out.push(character);
        start = end;
        special = find_special_in_long(bytes, start);
    }
}

/// Scans the escape at a special byte that is not a quote. Returns its end and its character.
#[inline(always)]
fn escape(bytes: &[u8], at: usize) -> Result<(usize, char), SyntaxError> {
    if byte_at(bytes, at) != b'\\' {
        return Err(Cause::ControlCharacter.at(at));
    }
    let character = match byte_at(bytes, at + 1) {
        same @ (b'"' | b'\\' | b'/') => same.into(),
        b'n' => '\n',
        b't' => '\t',
        b'r' => '\r',
        b'b' => '\x08',
        b'f' => '\x0C',
        b'u' => return unicode_escape(bytes, at + 2),
        _ => return Err(Cause::BadEscape.at(at + 1)),
    };
    Ok((at + 2, character))
}

/// Scans the digits after `\u`. A character above U+FFFF takes two escapes, as in UTF-16.
fn unicode_escape(bytes: &[u8], at: usize) -> Result<(usize, char), SyntaxError> {
    let first = four_hex_digits(bytes, at)?;
    if !(0xD800..0xDC00).contains(&first) {
        let character = char::from_u32(first.into()).ok_or(Cause::BadEscape.at(at + 3))?;
        return Ok((at + 4, character));
    }
    for (offset, expected) in [(at + 4, b'\\'), (at + 5, b'u')] {
        if byte_at(bytes, offset) != expected {
            return Err(Cause::BadEscape.at(offset));
        }
    }
    match char::decode_utf16([first, four_hex_digits(bytes, at + 6)?]).next() {
        Some(Ok(character)) => Ok((at + 10, character)),
        _ => Err(Cause::BadEscape.at(at + 9)),
    }
}

fn four_hex_digits(bytes: &[u8], at: usize) -> Result<u16, SyntaxError> {
    let digits = bytes.get(at..at + 4).ok_or(Cause::BadEscape.at(bytes.len()))?;
    let mut value = 0;
    for (offset, digit) in (at..).zip(digits) {
        let digit = char::from(*digit).to_digit(16).ok_or(Cause::BadEscape.at(offset))?;
        value = value << 4 | digit as u16;
    }
    Ok(value)
}
