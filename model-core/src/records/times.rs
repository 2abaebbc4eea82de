//! Dates and times as people write them, rewritten in ISO 8601 where they have one meaning.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use jiff::civil::{Date, Time};
use jiff::tz::TimeZone;

use super::DateOrder;
use crate::error::{Code, Issue};
use crate::read::TimeKind;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// No spelling of a time is longer.
const LONGEST: usize = 80;

fn doubt<T>(message: &'static str) -> Option<Result<T, Issue>> {
    Some(Err(Issue::new(Code::InvalidFormat, message)))
}

/// `None` if the text is no time of this kind.
pub(super) fn standard(
    text: &str,
    kind: TimeKind,
    order: Option<DateOrder>,
    zone: Option<&TimeZone>,
) -> Option<Result<String, Issue>> {
    let text = (text.len() <= LONGEST).then(|| text.to_ascii_lowercase())?;
    let hour_at = text
        .find(':')
        .map(|colon| text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (day, clock) = text.split_at(hour_at.unwrap_or(text.len()));
    let (time, offset) =
        if clock.is_empty() { (Time::default(), None) } else { time_of_day(clock)? };
    if kind == TimeKind::Time {
        return (day.is_empty() && !clock.is_empty() && offset.is_none())
            .then(|| Ok(time.to_string()));
    }
    let day = day
        .strip_suffix('t')
        .filter(|day| day.ends_with(|c: char| c.is_ascii_digit()) && !clock.is_empty())
        .unwrap_or(day);
    let date = match date(day, order)? {
        Ok(date) => date,
        Err(issue) => return Some(Err(issue)),
    };
    let civil = date.to_datetime(time);
    match (kind, offset, zone) {
        // A spreadsheet writes a date as its midnight.
        (TimeKind::Date, None, _) => (time == Time::default()).then(|| Ok(date.to_string())),
        (TimeKind::DateTime, None, _) => Some(Ok(civil.to_string())),
        (TimeKind::Instant, Some(offset), _) => Some(Ok(format!("{civil}{offset}"))),
        (TimeKind::Instant, None, Some(zone)) => {
            match zone.to_ambiguous_timestamp(civil).unambiguous() {
                Ok(instant) => Some(Ok(instant.to_string())),
                Err(_) => doubt(
                    "is skipped or repeated by a change of the clocks in its time zone; write its offset",
                ),
            }
        }
        (TimeKind::Instant, None, None) => {
            doubt("has no time zone or offset; name the file's zone with `Options::time_zone`")
        }
        _ => None,
    }
}

/// `9:30`, `09:30:15.25 pm`, `21:30 utc`, `21:30+0100`; the offset comes back as `+01:00`.
fn time_of_day(text: &str) -> Option<(Time, Option<String>)> {
    let (clock, rest) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()),
    );
    let (hour, minutes) = clock.split_once(':')?;
    let (hour, rest): (u8, _) = (hour.parse().ok()?, rest.trim_start());
    let half = [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)]
        .into_iter()
        .find_map(|(mark, added)| Some((rest.strip_prefix(mark)?, added)));
    let (hour, rest) = match half {
        Some((rest, added)) => {
            ((1..=12).contains(&hour).then_some(hour % 12 + added)?, rest.trim_start())
        }
        None => (hour, rest),
    };
    let signed = ["utc", "gmt", "z"].into_iter().find_map(|name| rest.strip_prefix(name));
    let offset = match (signed, signed.unwrap_or(rest)) {
        (None, "") => None,
        (Some(_), "") => Some("+00:00".into()),
        (_, signed) => {
            let digits = signed.strip_prefix(['+', '-']).filter(|digits| digits.is_ascii())?;
            let (hours, minutes) = digits.split_once(':').unwrap_or_else(|| {
                if digits.len() == 4 { digits.split_at(2) } else { (digits, "00") }
            });
            Some(format!("{}{hours:0>2}:{minutes}", &signed[..1]))
        }
    };
    Some((format!("{hour:02}:{minutes}").parse().ok()?, offset))
}

/// The position of the English name that a word is, or is the short form of.
fn named(word: &str, names: &[&str]) -> Option<usize> {
    names.iter().position(|name| word.len() >= 3 && name.starts_with(word))
}

fn date(text: &str, order: Option<DateOrder>) -> Option<Result<Date, Issue>> {
    let words = text
        .split([' ', '/', '.', '-', ','])
        .filter(|word| !word.is_empty() && *word != "at" && named(word, &WEEKDAYS).is_none());
    let words: Vec<&str> = words.collect();
    let number = |word: &str| {
        let digits = ["st", "nd", "rd", "th"]
            .into_iter()
            .find_map(|suffix| word.strip_suffix(suffix))
            .unwrap_or(word);
        digits.parse::<i8>().ok().filter(|_| digits.len() <= 2)
    };
    let month = |word: &str| named(word, &MONTHS).and_then(|month| i8::try_from(month + 1).ok());
    let year = |word: &str| word.parse::<i16>().ok().filter(|_| word.len() == 4);
    let made = |year: i16, month: i8, day: i8| Date::new(year, month, day).ok();
    let found = match words[..] {
        _ if text.starts_with('-') => None,
        [compact] if compact.len() == 8 => {
            made(year(compact.get(..4)?)?, number(compact.get(4..6)?)?, number(&compact[6..])?)
        }
        [first, second, third] if year(first).is_some() => {
            made(year(first)?, number(second).or_else(|| month(second))?, number(third)?)
        }
        [first, second, third] => {
            let Some(year) = year(third) else {
                return number(third).and(doubt(
                    "has a year of two digits, whose century is not known; write all four",
                ));
            };
            match (month(first), month(second), order) {
                (Some(month), ..) => made(year, month, number(second)?),
                (_, Some(month), _) => made(year, month, number(first)?),
                (.., Some(DateOrder::DayFirst)) => made(year, number(second)?, number(first)?),
                (.., Some(DateOrder::MonthFirst)) => made(year, number(first)?, number(second)?),
                (.., None) => match (
                    made(year, number(second)?, number(first)?),
                    made(year, number(first)?, number(second)?),
                ) {
                    (Some(one), Some(other)) if one != other => {
                        return doubt(
                            "is ambiguous: the day or the month may come first; say which with `Options::date_order`",
                        );
                    }
                    (one, other) => one.or(other),
                },
            }
        }
        _ => None,
    };
    found.map(Ok)
}
