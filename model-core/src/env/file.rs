//! The lines of a `.env` file. `docs/settings.md` states the grammar.

use alloc::string::String;
use alloc::vec::Vec;

use crate::error::Sentence;

/// A line that is neither empty nor a comment.
pub(super) struct Line<'a> {
    pub number: usize,
    /// Of a broken line, the word that is most likely meant as its name.
    pub name: &'a str,
    /// Its text with the quote that it stood in, if any; or what is wrong with the line.
    pub value: Result<(&'a str, Option<char>), Sentence>,
}

/// What stands for bytes that are no text. Unlike U+FFFD it is no character, so no file has it.
pub(super) const UNDECODED: char = '\u{ffff}';

/// UTF-8 or UTF-16, with one kind of line end.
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

/// The rest of a name after the prefix, which may be in any letter case.
pub(super) fn after_prefix<'a>(name: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = name.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

pub(super) fn lines<'a>(text: &'a str, prefix: &str) -> Vec<Line<'a>> {
    let (mut lines, mut rest, mut number) = (Vec::new(), text, 1);
    while !rest.is_empty() {
        let mut length = first_line(rest).len();
        let line =
            rest[..length].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if !line.is_empty() && !line.starts_with('#') {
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
                None => (
                    likely_name(line, prefix),
                    Err(Sentence("syntax.dotenv_line", "is not NAME=value")),
                ),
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

/// A line's name, and what follows its `=`.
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

/// The value that `rest` starts with, its quote, and the length up to the end of its last line.
fn value<'a>(rest: &'a str, prefix: &str) -> Result<(&'a str, Option<char>, usize), Sentence> {
    let line = first_line(rest);
    let Some(quote @ ('"' | '\'')) = line.trim_start().chars().next() else {
        let comment =
            line.match_indices('#').find(|(at, _)| line[..*at].ends_with(char::is_whitespace));
        return Ok((line[..comment.map_or(line.len(), |(at, _)| at)].trim(), None, line.len()));
    };
    let start = line.len() - line.trim_start().len() + 1;
    let mut is_escaped = false;
    let closes = |c: char| {
        let was_escaped = core::mem::replace(&mut is_escaped, false);
        is_escaped = quote == '"' && c == '\\' && !was_escaped;
        c == quote && !was_escaped
    };
    let unclosed = Sentence("syntax.dotenv_unclosed_quote", "has a quote that never closes");
    let text = &rest[start..start + rest[start..].find(closes).ok_or(unclosed)?];
    // A quote further down must not swallow the settings between.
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
        None | Some('#') => Ok((text, Some(quote), end + after.len())),
        Some(_) if text.contains('\n') => Err(unclosed),
        Some(_) => {
            Err(Sentence("syntax.dotenv_text_after_quote", "has text after a closing quote"))
        }
    }
}
