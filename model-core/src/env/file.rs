//! The lines of a `.env` file. `docs/settings.md` states the grammar.

use alloc::string::String;
use alloc::vec::Vec;

use super::names::after_prefix;
use crate::error::messages;

/// A line that is neither empty nor a comment.
pub(super) struct Line<'a> {
    pub number: usize,
    /// For a broken line, this is the word that is most likely meant as its name.
    pub name: &'a str,
    /// Its text and the quotes around it, or what is wrong with the line.
    pub value: Result<(&'a str, Quotes), messages::Constant>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quotes {
    None,
    Single,
    /// Single quotes around a text that has `\'`.
    SingleWithEscapes,
    Double,
}

/// Replaces bytes that cannot be decoded. Unlike U+FFFD it is a noncharacter, so no real text has
/// it.
pub(super) const UNDECODED: char = '\u{ffff}';

/// Decodes UTF-8 or UTF-16, and turns every line ending into LF.
pub(super) fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().copied().map(unit);
        char::decode_utf16(units).map(|letter| letter.unwrap_or(UNDECODED)).collect()
    };
    let text: String = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(u16::from_be_bytes),
        _ => (bytes.utf8_chunks())
            .flat_map(|chunk| {
                chunk.valid().chars().chain(chunk.invalid().first().map(|_| UNDECODED))
            })
            .collect(),
    };
    text.replace("\r\n", "\n").replace('\r', "\n")
}

pub(super) fn lines<'a>(text: &'a str, prefix: &str) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    let mut rest = text;
    let mut number = 1;
    while !rest.is_empty() {
        let mut length = first_line(rest).len();
        let line =
            rest[..length].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if !line.is_empty() && !line.starts_with('#') && !is_bare_name(line) {
            let (name, value) = match assignment(line) {
                Some((name, after)) => {
                    let start = length - after.len();
                    let value = value(&rest[start..], prefix);
                    (
                        name,
                        value.map(|(text, quote, used)| {
                            length = start + used;
                            (text, quote)
                        }),
                    )
                }
                None => (likely_name(line, prefix), Err(messages::syntax::dotenv_line as _)),
            };
            lines.push(Line { number, name, value });
        }
        number += 1 + rest[..length].matches('\n').count();
        rest = rest.get(length + 1..).unwrap_or_default();
    }
    lines
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or_default()
}

/// A name with no `=` gives no value, as in Docker Compose.
fn is_bare_name(line: &str) -> bool {
    let words = line.split_whitespace().take_while(|word| !word.starts_with('#')).take(3);
    let (["export", name] | [name]) = words.collect::<Vec<_>>()[..] else { return false };
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Splits a line into its name and the text after its `=`.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let (before, after) = line.split_once('=')?;
    match before.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        [name] | ["export", name] if !name.contains([':', '"', '\'', '$', '#']) => {
            Some((name, after))
        }
        _ => None,
    }
}

fn likely_name<'a>(line: &'a str, prefix: &str) -> &'a str {
    let before = line.split(['=', '#']).next().unwrap_or_default();
    let mut words =
        before.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    words.by_ref().take(3).find(|word| after_prefix(word, prefix).is_some()).unwrap_or_default()
}

/// Parses the value at the start of `rest`. Returns its text, its quotes, and the length up to the
/// end of its last line.
fn value<'a>(rest: &'a str, prefix: &str) -> Result<(&'a str, Quotes, usize), messages::Constant> {
    let line = first_line(rest);
    let start = line.len() - line.trim_start().len() + 1;
    match line.trim_start().chars().next() {
        Some('"') => quoted(rest, start, Quotes::Double, prefix),
        // In `'C:\dir\'` the backslash is text. It escapes a quote only if the line has no other
        // reading.
        Some('\'') => quoted(rest, start, Quotes::Single, prefix).or_else(|error| {
            quoted(rest, start, Quotes::SingleWithEscapes, prefix).map_err(|_| error)
        }),
        _ => {
            let comment =
                line.match_indices('#').find(|(at, _)| line[..*at].ends_with(char::is_whitespace));
            Ok((line[..comment.map_or(line.len(), |(at, _)| at)].trim(), Quotes::None, line.len()))
        }
    }
}

/// The same for a value whose text starts at `start`, just after its quote.
fn quoted<'a>(
    rest: &'a str,
    start: usize,
    quotes: Quotes,
    prefix: &str,
) -> Result<(&'a str, Quotes, usize), messages::Constant> {
    let quote = if quotes == Quotes::Double { '"' } else { '\'' };
    let mut is_escaped = false;
    let closes = |c: char| {
        let was_escaped = core::mem::replace(&mut is_escaped, false);
        is_escaped = quotes != Quotes::Single && c == '\\' && !was_escaped;
        c == quote && !was_escaped
    };
    let unclosed: messages::Constant = messages::syntax::dotenv_unclosed_quote;
    let text = &rest[start..start + rest[start..].find(closes).ok_or(unclosed)?];
    // A quote on a later line must not turn the settings in between into one value.
    let is_setting = |line: &str| {
        !prefix.is_empty()
            && assignment(line).is_some_and(|(name, _)| after_prefix(name, prefix).is_some())
    };
    if text.split('\n').skip(1).any(is_setting) {
        return Err(unclosed);
    }
    let end = start + text.len() + 1;
    let after = first_line(&rest[end..]);
    match after.trim_start().chars().next() {
        None | Some('#') => Ok((text, quotes, end + after.len())),
        Some(_) if text.contains('\n') => Err(unclosed),
        Some(_) => Err(messages::syntax::dotenv_text_after_quote),
    }
}
