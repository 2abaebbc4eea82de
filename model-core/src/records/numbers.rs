//! Numbers as people write them. Each is read with a point and with a comma for its decimal mark,
//! and taken if that gives it one meaning.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use super::DecimalMark;
use crate::error::{Code, Issue};

const GROUPERS: [char; 7] = [',', '.', ' ', '\u{a0}', '\u{202f}', '\'', '’'];

pub(super) struct Style {
    pub mark: Option<DecimalMark>,
    /// Whether the file may well use the comma for decimals, so that `1.234` is in doubt too.
    pub may_use_commas: bool,
}

impl Style {
    /// Whether a number in the standard spelling means just that.
    pub fn takes_points(&self) -> bool {
        self.mark.map_or(!self.may_use_commas, |mark| mark == DecimalMark::Point)
    }

    /// Text that is no number in any spelling comes back as it is, for the caller to refuse.
    pub fn standard<'a>(&self, text: &'a str, whole: bool) -> Result<Cow<'a, str>, Issue> {
        if !text.contains(GROUPERS) && !text.starts_with('−') {
            return Ok(text.into());
        }
        let by_comma = text.contains(',');
        let chosen = match (self.mark, reading(text, '.'), reading(text, ',')) {
            (_, None, None) => return Ok(text.into()),
            (Some(DecimalMark::Point), chosen, _) | (Some(DecimalMark::Comma), _, chosen) => chosen
                .ok_or_else(|| {
                    Issue::new(
                        Code::InvalidFormat,
                        "does not use the mark that `Options::decimal_mark` names",
                    )
                })?,
            (None, Some(only), None) | (None, None, Some(only)) => only,
            // Where the point is the custom, a comma in an integer groups, and a point in a decimal does not.
            (None, Some(point), Some(comma))
                if point == comma || (!self.may_use_commas && whole == by_comma) =>
            {
                point
            }
            (None, Some(_), Some(_)) => {
                let mark = if by_comma { "comma" } else { "point" };
                let message = format!(
                    "is ambiguous: its {mark} may mark decimals or group thousands; say which with `Options::decimal_mark`"
                );
                return Err(Issue::new(Code::InvalidFormat, message));
            }
        };
        Ok(chosen.into())
    }
}

/// The number in the standard spelling, if it is well formed with this decimal mark.
fn reading(text: &str, mark: char) -> Option<String> {
    let sign = if text.starts_with(['-', '−']) { "-" } else { "" };
    let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
    let (number, exponent) = unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (integer, fraction) = number
        .split_once(mark)
        .map_or((number, None), |(integer, fraction)| (integer, Some(fraction)));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let grouper = integer.chars().find(|c| GROUPERS.contains(c));
    let sound = match grouper {
        None => is_digits(integer),
        Some(grouper) => {
            let groups: alloc::vec::Vec<&str> = integer.splitn(64, grouper).collect();
            let [first, middle @ .., last] = &groups[..] else { return None };
            // India groups by twos before the last three.
            let regular = middle.iter().all(|group| group.len() == 3)
                || (first.len() < 3
                    && grouper == ','
                    && middle.iter().all(|group| group.len() == 2));
            let ends = (1..=3).contains(&first.len()) && !first.starts_with('0') && last.len() == 3;
            regular && ends && exponent.is_empty() && groups.iter().all(|group| is_digits(group))
        }
    };
    let digits: String = integer.chars().filter(|c| Some(*c) != grouper).collect();
    let point = if fraction.is_some() { "." } else { "" };
    (sound && fraction.is_none_or(is_digits))
        .then(|| format!("{sign}{digits}{point}{}{exponent}", fraction.unwrap_or_default()))
}

/// Whether the first rows of a semicolon file have numbers that only a decimal point explains, and
/// none that only a decimal comma does.
pub(super) fn shows_only_points(sample: &[u8]) -> bool {
    // The last cell may be cut short.
    let cells = sample
        .rsplit(|byte| b";\r\n".contains(byte))
        .skip(1)
        .filter_map(|cell| core::str::from_utf8(cell).ok());
    let numbers = cells
        .map(|cell| cell.trim_matches([' ', '"']))
        .filter(|cell| cell.ends_with(|c: char| c.is_ascii_digit()));
    let mut marks = numbers
        .map(|cell| (reading(cell, '.').is_some(), reading(cell, ',').is_some()))
        .filter(|(point, comma)| point != comma)
        .peekable();
    marks.peek().is_some() && marks.all(|(point, _)| point)
}
