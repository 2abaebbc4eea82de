//! The time crate's dates and times.
//!
//! They are written by their own `Serialize`: as lists of numbers, or with that crate's feature
//! `serde-human-readable` as text. Both forms are read, and so is RFC 3339.

use serde_core::de::{DeserializeOwned, Deserializer};
use time::{Date, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, UtcOffset};

use super::Mode;
use super::times::{self, DATE, DATE_TIME, INSTANT, TIME, is_signed_date, year_month_day};
use crate::read::decode::{Decode, Readable};
use crate::read::input::{Kind, Node, Reader, TimeKind};
use crate::read::plain;
use crate::read::shape::Shape;
use crate::type_names::Format;
use crate::wire::Foreign;

trait FromText: DeserializeOwned {
    const KIND: TimeKind;
    const EXPECTED: &'static str;

    fn from_text(text: &str) -> Option<Self>;
}

#[derive(Default)]
pub struct TextOrOwnForm;

#[diagnostic::do_not_recommend]
impl<'de, T: FromText> Decode<'de, T> for TextOrOwnForm {
    fn shape() -> Shape {
        times::SHAPE
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        if reader.peek() == Kind::Seq || reader.unpack(Kind::Seq) {
            return Foreign.read(reader);
        }
        let mode = Mode::of(reader, reader.node().and_then(Node::column));
        reader.token(|token| times::time(token, mode, Some(T::KIND), T::EXPECTED, T::from_text))
    }

    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        // These formats cannot tell a list from a text unless they are asked for one.
        let is_untyped = matches!(Format::of::<D::Error>(), Format::Csv | Format::Xml);
        if is_untyped || !deserializer.is_human_readable() {
            return T::deserialize(deserializer);
        }
        plain::captured(
            |reader| self.read(reader),
            |read| plain::buffered(deserializer, false, lax, read),
        )
    }
}

macro_rules! from_text {
    ($($ty:ty, $kind:ident, $expected:ident, $parse:expr;)*) => {$(
        impl Readable<'_> for $ty {
            type Codec = TextOrOwnForm;
        }

        impl FromText for $ty {
            const KIND: TimeKind = TimeKind::$kind;
            const EXPECTED: &'static str = $expected;

            fn from_text(text: &str) -> Option<Self> {
                $parse(text)
            }
        }
    )*};
}

from_text! {
    Date, Date, DATE, date;
    Time, Time, TIME, clock;
    PrimitiveDateTime, DateTime, DATE_TIME, date_time;
    OffsetDateTime, Instant, INSTANT, with_offset;
    UtcDateTime, Instant, INSTANT, in_utc;
}

// The time crate's ISO 8601 parser drops the parts that a type has no place for, so these are ours.

fn date(text: &str) -> Option<Date> {
    let (year, month, day) = match year_month_day(text) {
        Some((year, month, day)) => (year.into(), month.unsigned_abs(), day.unsigned_abs()),
        None if is_signed_date(text) => {
            let (rest, day) = text.rsplit_once('-')?;
            let (year, month) = rest.rsplit_once('-')?;
            (year.parse().ok()?, two_digits(month)?, two_digits(day)?)
        }
        None => return None,
    };
    Date::from_calendar_date(year, month.try_into().ok()?, day).ok()
}

fn two_digits(text: &str) -> Option<u8> {
    (text.len() == 2 && !text.starts_with('+')).then(|| text.parse().ok())?
}

fn clock(text: &str) -> Option<Time> {
    let mut parts = text.splitn(3, ':');
    let hour = two_digits(parts.next()?)?;
    let minute = two_digits(parts.next()?)?;
    let seconds = parts.next().unwrap_or("00");
    let (second, fraction) = seconds.split_once('.').unwrap_or((seconds, "0"));
    let padding = 10_u32.pow(9_usize.checked_sub(fraction.len())?.try_into().ok()?);
    let fraction: u32 = fraction.parse().ok().filter(|_| !fraction.starts_with('+'))?;
    Time::from_hms_nano(hour, minute, two_digits(second)?, fraction * padding).ok()
}

fn date_time(text: &str) -> Option<PrimitiveDateTime> {
    let (day, time) = text.split_once(['T', 't', ' ']).unwrap_or((text, "00:00"));
    Some(date(day)?.with_time(clock(time)?))
}

/// As in the time crate's RFC 3339, digits after the ninth are dropped, and a leap second is the
/// last nanosecond before it.
fn with_offset(text: &str) -> Option<OffsetDateTime> {
    let (local, offset) = text.split_at(text.rfind(['Z', 'z', '+', '-'])?);
    let local = local.strip_suffix(' ').unwrap_or(local);
    let offset = utc_offset(offset).filter(|_| local.contains(':'))?;
    let (whole, fraction) = local.split_once('.').unwrap_or((local, "0"));
    if fraction.is_empty() || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    match whole.strip_suffix(":60").filter(|minute| minute.matches(':').count() == 1) {
        Some(minute) => leap_second(date_time(minute)?.assume_offset(offset)),
        None => {
            let extra_digits = fraction.len().saturating_sub(9);
            Some(date_time(&local[..local.len() - extra_digits])?.assume_offset(offset))
        }
    }
}

/// The end of a minute, if it is the last one of a month in UTC. No other has a leap second.
fn leap_second(minute: OffsetDateTime) -> Option<OffsetDateTime> {
    let end = minute.replace_second(59).ok()?.replace_nanosecond(999_999_999).ok()?;
    let utc = end.checked_to_utc()?;
    let is_last_day = utc.day() == utc.month().length(utc.year());
    (is_last_day && utc.as_hms() == (23, 59, 59)).then_some(end)
}

fn utc_offset(text: &str) -> Option<UtcOffset> {
    let (sign, digits) = text.split_at(1);
    let parts = match (sign, digits.len()) {
        ("Z" | "z", 0) => return Some(UtcOffset::UTC),
        ("Z" | "z", _) => return None,
        (_, 2) => [digits, "00", "00"],
        (_, 4) => [digits.get(..2)?, digits.get(2..)?, "00"],
        _ => {
            let mut parts = digits.splitn(3, ':');
            [parts.next()?, parts.next()?, parts.next().unwrap_or("00")]
        }
    };
    let [hours, minutes, seconds] = parts.map(|part| {
        let size = two_digits(part)?.cast_signed();
        Some(if sign == "-" { -size } else { size })
    });
    UtcOffset::from_hms(hours?, minutes?, seconds?).ok()
}

/// Its own text has a space before the time, and no offset.
fn in_utc(text: &str) -> Option<UtcDateTime> {
    let own_form = || date_time(text).filter(|_| text.contains(' ') && text.contains('.'));
    with_offset(text).or_else(|| Some(own_form()?.assume_utc()))?.checked_to_utc()
}
