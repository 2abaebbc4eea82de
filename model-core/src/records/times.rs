//! Dates and times as people write them, rewritten in ISO 8601 where they have one meaning.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::tz::TimeZone;

use super::{DateOrder, Options, Unit};
use crate::error::messages::invalid_format::ids;
use crate::error::{Detail, Issue, messages};
use crate::read::TimeKind;
use crate::rules::Exact;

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

/// No supported form of a time is longer.
const LONGEST: usize = 80;

/// Returns the order of a date whose year comes last. It gets the separator, and the order if the
/// date allows only one.
pub(super) type Orders<'a> = &'a mut dyn FnMut(char, Option<DateOrder>) -> Result<DateOrder, Issue>;

/// Rewrites a time in ISO 8601. `None` if the text is not a time of this kind.
pub(super) fn standard(
    text: &str,
    kind: TimeKind,
    options: &Options,
    orders: Orders<'_>,
) -> Option<Result<String, Issue>> {
    let zone = options.time_zone.as_ref();
    let is_number =
        text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    if let Some(time) =
        options.date_formats.iter().find_map(|format| formatted(format, text, kind, zone))
    {
        return Some(time);
    }
    // `12/25/2026` under `%d/%m/%Y` shows that the cells which fit the format may be misread.
    let fits_swapped =
        |format: &String| formatted(&swap_day_and_month(format), text, kind, zone).is_some();
    if options.date_formats.iter().any(fits_swapped) {
        return Some(Err(does_not_fit(options)));
    }
    match options.epoch {
        Some(unit) if kind == TimeKind::Instant && is_number => since_epoch(text, unit),
        None if kind == TimeKind::Instant
            && is_number
            && text.len() > 8
            && text.matches('.').count() < 2 =>
        {
            Some(Err(messages::invalid_format::epoch_unit()))
        }
        _ => detected(text, kind, zone, orders).map(|time| {
            time.map_err(|issue| match issue.message_id() {
                Some(ids::two_digit_year) if !options.date_formats.is_empty() => {
                    does_not_fit(options)
                }
                _ => issue,
            })
        }),
    }
}

/// Why a text is not a time, if it is a form that people often mean as one.
pub(super) fn explain(text: &str, kind: TimeKind, options: &Options) -> Option<Issue> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (days, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    if kind != TimeKind::Time && days.len() == 5 && is_digits(days) && is_digits(fraction) {
        return Some(messages::invalid_format::day_number());
    }
    let lowercase = text.to_lowercase();
    let mut words = lowercase.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() >= 3);
    let numbers = || {
        text.split(|c: char| !c.is_ascii_digit() && c != ':')
            .filter(|word| !word.is_empty() && is_digits(word))
    };
    let has_day_and_year = numbers().count() == 2 && numbers().any(|number| number.len() == 4);
    if has_day_and_year
        && words.clone().next().is_some()
        && words.all(|word| named(word, &MONTHS).is_none())
    {
        return Some(messages::invalid_format::month_name());
    }
    (!options.date_formats.is_empty()).then(|| does_not_fit(options))
}

pub(super) fn format_that_fits<'a>(text: &str, options: &'a Options) -> Option<&'a str> {
    let fits = |format: &&str| formatted(format, text, TimeKind::Date, None).is_some();
    options.date_formats.iter().map(String::as_str).find(fits)
}

fn does_not_fit(options: &Options) -> Issue {
    let formats: Detail = options.date_formats.iter().rev().map(String::as_str).collect();
    messages::invalid_format::other_date_format(formats)
}

/// Each specifier of a format as its flags, its letter and the text that follows it.
fn specifiers(format: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    format.split('%').skip(1).map(|part| {
        let (flags, rest) =
            part.split_at(part.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(part.len()));
        let (letter, rest) = rest.split_at(rest.len().min(1));
        (flags, letter, rest)
    })
}

fn swap_day_and_month(format: &str) -> String {
    let start = format.split('%').next().unwrap_or_default();
    specifiers(format).fold(start.into(), |swapped, (flags, letter, rest)| {
        let letter = match letter {
            "d" | "e" => "m",
            "m" => "d",
            "D" => "d/%m/%y",
            other => other,
        };
        swapped + "%" + flags + letter + rest
    })
}

fn since_epoch(text: &str, unit: Unit) -> Option<Result<String, Issue>> {
    let decimals = unit.nanosecond_digits().cast_signed();
    let exact = Exact::parse(text.as_bytes()).ok()?.trimmed_to(0);
    let nanoseconds = u32::try_from(decimals - exact.scale)
        .ok()
        .and_then(|zeros| {
            i128::try_from(exact.digits.checked_mul(10_u128.checked_pow(zeros)?)?).ok()
        })
        .and_then(|size| {
            Timestamp::from_nanosecond(if exact.negative { -size } else { size }).ok()
        });

    Some(nanoseconds.map(|instant| instant.to_string()).ok_or_else(messages::out_of_range::epoch))
}

/// The order of the day and the month in a format, if it has this separator and the year comes
/// last.
pub(super) fn order_in(format: &str, separator: char) -> Option<DateOrder> {
    let mut parts = specifiers(format).filter(|(_, letter, _)| "demDyYF".contains(letter));
    let (_, first, rest) = parts.next()?;
    let has_separator = rest.chars().find(|c| "/.-".contains(*c)).unwrap_or('-') == separator;
    match (first, parts.next().map(|(_, second, _)| second)) {
        ("d" | "e", Some("m")) if has_separator => Some(DateOrder::DayFirst),
        ("m", Some("d" | "e")) if has_separator => Some(DateOrder::MonthFirst),
        ("D", _) if separator == '/' => Some(DateOrder::MonthFirst),
        _ => None,
    }
}

fn formatted(
    format: &str,
    text: &str,
    kind: TimeKind,
    zone: Option<&TimeZone>,
) -> Option<Result<String, Issue>> {
    // `%Y` would take `26` for the year 26.
    let parts = BrokenDownTime::parse(format, text)
        .ok()
        .filter(|parts| parts.year().is_none_or(|year| year >= 1000))?;
    let has_date = parts.year().is_some() || parts.timestamp().is_some();
    if kind == TimeKind::Time {
        return parts
            .to_time()
            .ok()
            .filter(|_| !has_date && parts.offset().is_none())
            .map(|time| Ok(time.to_string()));
    }
    // The format says that the time of day is expected, so a date may leave it out.
    if kind == TimeKind::Date {
        return parts.to_date().ok().map(|date| Ok(date.to_string()));
    }
    if let (Some(name), None, TimeKind::Instant) = (parts.iana_time_zone(), parts.offset(), kind) {
        return of_kind(parts.to_datetime().ok()?, None, kind, Some(&TimeZone::get(name).ok()?));
    }
    if parts.timestamp().is_some() || parts.offset().is_some() || parts.iana_time_zone().is_some() {
        let instant = parts.to_timestamp().ok()?;
        let text = parts.offset().map_or_else(
            || instant.to_string(),
            |offset| instant.display_with_offset(offset).to_string(),
        );
        return (kind == TimeKind::Instant).then_some(Ok(text));
    }
    of_kind(parts.to_datetime().ok()?, None, kind, zone)
}

fn detected(
    text: &str,
    kind: TimeKind,
    zone: Option<&TimeZone>,
    orders: Orders<'_>,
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
    match date(day, orders)? {
        Ok(date) => of_kind(date.to_datetime(time), offset, kind, zone),
        Err(issue) => Some(Err(issue)),
    }
}

fn of_kind(
    civil: DateTime,
    offset: Option<String>,
    kind: TimeKind,
    zone: Option<&TimeZone>,
) -> Option<Result<String, Issue>> {
    match (kind, offset, zone) {
        // A spreadsheet writes a date as its midnight.
        (TimeKind::Date, None, _) => {
            (civil.time() == Time::default()).then(|| Ok(civil.date().to_string()))
        }
        (TimeKind::DateTime, None, _) => Some(Ok(civil.to_string())),
        (TimeKind::Instant, Some(offset), _) => Some(Ok(format!("{civil}{offset}"))),
        (TimeKind::Instant, None, Some(zone)) => {
            match zone.to_ambiguous_timestamp(civil).unambiguous() {
                Ok(instant) => Some(Ok(instant.to_string())),
                Err(_) => Some(Err(messages::invalid_format::clock_change())),
            }
        }
        (TimeKind::Instant, None, None) => Some(Err(messages::invalid_format::no_time_zone())),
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

/// The position of the English name that `word` is, or abbreviates.
fn named(word: &str, names: &[&str]) -> Option<usize> {
    names.iter().position(|name| word.len() >= 3 && name.starts_with(word))
}

fn date(text: &str, orders: Orders<'_>) -> Option<Result<Date, Issue>> {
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
                return number(third).and(Some(Err(messages::invalid_format::two_digit_year())));
            };
            match (month(first), month(second)) {
                (Some(month), _) => made(year, month, number(second)?),
                (_, Some(month)) => made(year, month, number(first)?),
                (None, None) => {
                    let first = number(first)?;
                    let second = number(second)?;
                    let [day_first, month_first] =
                        [made(year, second, first), made(year, first, second)];
                    let shown = match (day_first, month_first) {
                        _ if day_first == month_first => return day_first.map(Ok),
                        (Some(_), None) => Some(DateOrder::DayFirst),
                        (None, _) => Some(DateOrder::MonthFirst),
                        (Some(_), Some(_)) => None,
                    };
                    match orders(text.chars().find(|c| "/.-".contains(*c)).unwrap_or('-'), shown) {
                        Ok(DateOrder::DayFirst) => day_first,
                        Ok(DateOrder::MonthFirst) => month_first,
                        Err(issue) => return Some(Err(issue)),
                    }
                }
            }
        }
        _ => None,
    };
    found.map(Ok)
}
