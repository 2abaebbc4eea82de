//! Dates and times, in ISO 8601. A part that the type cannot hold is refused, not dropped.

use super::Mode;
use crate::error::messages;
use crate::read::input::{TimeKind, Token, TokenError};
use crate::read::shape::{Scalar, Shape};

pub(super) const SHAPE: Shape = Shape::Scalar(Scalar::Time);

pub(super) const DATE: &str = "a date such as 2026-01-31";
pub(super) const TIME: &str = "a time such as 14:30:00";
pub(super) const DATE_TIME: &str = "a date and time with no offset, such as 2026-01-31T14:30:00";
pub(super) const INSTANT: &str = "a timestamp with an offset, such as 2026-01-31T14:30:00Z";
const DURATION: &str = "a duration such as PT1H30M";

pub(super) fn time<T>(
    token: Token<'_, '_>,
    mode: Mode<'_>,
    kind: Option<TimeKind>,
    expected: &'static str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<T, TokenError> {
    let text = match token {
        // It may be a number since the epoch.
        Token::Digits(digits) if mode.profile.has_time_formats => digits.text,
        _ => token.string(expected)?.text,
    };
    parse(text).filter(|_| !mode.profile.has_time_formats).map_or_else(
        || parse_cell(mode.convertible(token).unwrap_or(text), mode, kind, expected, &parse),
        Ok,
    )
}

#[cold]
fn parse_cell<T>(
    text: &str,
    mode: Mode<'_>,
    kind: Option<TimeKind>,
    expected: &'static str,
    parse: &dyn Fn(&str) -> Option<T>,
) -> Result<T, TokenError> {
    let cell_parser = mode.profile.cell_parser.as_ref().zip(kind);
    let standard = cell_parser
        .and_then(|(cell_parser, kind)| cell_parser.time(text, kind, mode.column))
        .transpose()?;
    let text = standard.as_deref().unwrap_or(text);
    parse(text).ok_or_else(|| {
        let cause = cause(text, kind, expected);
        let explained = cell_parser.filter(|_| cause.is_none());
        let explained =
            explained.and_then(|(cell_parser, kind)| cell_parser.explain_time(text, kind));
        explained
            .unwrap_or_else(|| cause.unwrap_or(messages::invalid_format::expected)(expected))
            .into()
    })
}

/// Why a text that has the right form is still not valid.
fn cause(text: &str, kind: Option<TimeKind>, expected: &str) -> Option<messages::Expecting> {
    if expected == DURATION {
        let has_date_part =
            text.split(['T', 't']).next()?.ends_with(['Y', 'M', 'W', 'D', 'y', 'm', 'w', 'd']);
        return (text.contains(['P', 'p']) && has_date_part)
            .then_some(messages::invalid_format::duration_with_days);
    }
    let time = match kind {
        Some(TimeKind::Time) => text,
        _ => {
            let (year, month, day) = year_month_day(text.get(..10)?)?;
            let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let days = match month {
                2 => 28 + i8::from(is_leap),
                4 | 6 | 9 | 11 => 30,
                1..=12 => 31,
                _ => return Some(messages::invalid_format::month),
            };
            if !(1..=days).contains(&day) {
                return Some(messages::invalid_format::day);
            }
            text.get(11..).filter(|_| kind != Some(TimeKind::Date))?
        }
    };
    let mut parts = time.split(':').map(|part| part.get(..2)?.parse::<u8>().ok());
    match (parts.next()??, parts.next()??, parts.next().flatten()) {
        (24.., ..) => Some(messages::invalid_format::hour),
        (_, 60.., _) | (.., Some(61..)) => Some(messages::invalid_format::minute),
        _ => has_impossible_offset(text).then_some(messages::invalid_format::offset),
    }
}

/// jiff takes offsets of up to 25:59, which ISO 8601 does not have.
fn has_impossible_offset(text: &str) -> bool {
    let time = text.split('[').next().and_then(|text| text.split_once(['T', 't', ' ']));
    let offset = time.and_then(|(_, time)| time.split_once(['+', '-']));
    offset.and_then(|(_, offset)| offset.get(..2)).is_some_and(|hours| hours >= "24")
}

#[cfg(any(feature = "jiff", feature = "chrono"))]
macro_rules! times {
    ($($ty:ty, $kind:expr, $expected:expr, $parse:expr;)*) => {$(
        super::readable!($ty);

        impl<'de> super::Leaf<'de> for $ty {
            const EXPECTED: &'static str = $expected;
            const SHAPE: Shape = SHAPE;

            #[inline]
            fn from_json(json: &mut crate::read::input::JsonCursor<'de>) -> Option<Self> {
                let parse: fn(&str) -> Option<Self> = $parse;
                parse(json.string()?.text)
            }

            #[inline(always)]
            fn from_usual_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Option<Self> {
                let (Token::Str(text) | Token::Text(text)) = token else { return None };
                let parse: fn(&str) -> Option<Self> = $parse;
                if mode.profile.has_time_formats { None } else { parse(text.text) }
            }

            fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError> {
                time::<Self>(token, mode, $kind, $expected, $parse)
            }
        }
    )*};
}

/// The parts of `YYYY-MM-DD`.
#[inline]
pub(super) fn year_month_day(text: &str) -> Option<(i16, i8, i8)> {
    let &[y0, y1, y2, y3, b'-', m0, m1, b'-', d0, d1] = text.as_bytes() else { return None };
    // All eight digits are checked and joined at once. XOR turns only digits into 0 to 9, and
    // adding 0x76 sets the high bit of any larger byte that did not have it.
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let digits = u64::from_le_bytes([y0, y1, y2, y3, m0, m1, d0, d1]) ^ each(b'0');
    if (digits.wrapping_add(each(0x76)) | digits) & each(0x80) != 0 {
        return None;
    }
    let [century, _, year, _, month, _, day, _] = (digits * 10 + (digits >> 8)).to_le_bytes();
    Some((i16::from(century) * 100 + i16::from(year), month.cast_signed(), day.cast_signed()))
}

/// A date whose year has a sign, as one before the year 0 is written.
#[cfg(any(feature = "jiff", feature = "chrono"))]
fn signed_date<T: core::str::FromStr>(text: &str) -> Option<T> {
    is_signed_date(text).then(|| text.parse().ok())?
}

/// chrono would also take `-1-2-3`.
pub(super) fn is_signed_date(text: &str) -> bool {
    let Some(date) = text.strip_prefix(['-', '+']) else { return false };
    let lengths = || date.split('-').map(str::len);
    let has_parts = lengths().next() >= Some(4) && lengths().skip(1).eq([2, 2]);
    date.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-')
        && (has_parts || !date.contains('-'))
}

#[cfg(any(feature = "jiff", feature = "chrono"))]
fn clock<T: core::str::FromStr>(text: &str) -> Option<T> {
    (text.contains(':') && text.bytes().all(|byte| byte.is_ascii_digit() || b":.".contains(&byte)))
        .then(|| text.parse().ok())?
}

#[cfg(feature = "jiff")]
fn civil_date_time(text: &str) -> Option<jiff::civil::DateTime> {
    let pieces = jiff::fmt::temporal::Pieces::parse(text).ok()?;
    let is_civil = pieces.offset().is_none() && pieces.time_zone_annotation().is_none();
    is_civil.then(|| pieces.date().to_datetime(pieces.time().unwrap_or_default()))
}

#[cfg(feature = "jiff")]
times! {
    jiff::civil::Date, Some(TimeKind::Date), DATE,
        |text| year_month_day(text).map_or_else(
            || signed_date(text), |(y, m, d)| Self::new(y, m, d).ok()
        );
    jiff::civil::Time, Some(TimeKind::Time), TIME, clock;
    jiff::civil::DateTime, Some(TimeKind::DateTime), DATE_TIME, civil_date_time;
    jiff::Timestamp, Some(TimeKind::Instant), INSTANT,
        |text| text.parse().ok().filter(|_| text.ends_with('Z') || !has_impossible_offset(text));
    jiff::ZonedDateTime, None, "a time in a zone, such as 2026-01-31T14:30:00+01:00[Europe/Oslo]", |text| text.parse().ok();
    jiff::Span, None, "a span such as P1M2D", |text| text.parse().ok();
    jiff::SignedDuration, None, DURATION, |text| text.parse().ok();
}

#[cfg(feature = "chrono")]
times! {
    chrono::NaiveDate, Some(TimeKind::Date), DATE, |text| match year_month_day(text) {
        Some((y, m, d)) => Self::from_ymd_opt(
            y.into(), m.unsigned_abs().into(), d.unsigned_abs().into()
        ),
        None => signed_date(text),
    };
    chrono::NaiveTime, Some(TimeKind::Time), TIME, clock;
    chrono::NaiveDateTime, Some(TimeKind::DateTime), DATE_TIME, with_full_year;
    chrono::DateTime<chrono::Utc>, Some(TimeKind::Instant), INSTANT, with_full_year;
    chrono::DateTime<chrono::FixedOffset>, Some(TimeKind::Instant), INSTANT, with_full_year;
}

/// chrono would read the `03` of `03-04-26` as a year. It also requires the `T` and the seconds,
/// which jiff and ISO 8601 do not.
#[cfg(feature = "chrono")]
fn with_full_year<T: core::str::FromStr>(text: &str) -> Option<T> {
    if text.starts_with(['-', '+']) {
        let date = text.split(['T', 't', ' ']).next()?;
        return text.parse().ok().filter(|_| is_signed_date(date));
    }
    let (date, rest) =
        text.split_at_checked(10).filter(|(date, _)| year_month_day(date).is_some())?;
    text.parse().ok().or_else(|| {
        let time = if rest.is_empty() { "00:00" } else { rest.strip_prefix(['T', 't', ' '])? };
        let (minutes, rest) = time.split_at_checked(5)?;
        let seconds = if rest.starts_with(':') { "" } else { ":00" };
        alloc::format!("{date}T{minutes}{seconds}{rest}").parse().ok()
    })
}
