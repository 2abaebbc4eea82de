//! Writes a date or a time by `Options::date_format` or `Options::epoch`, if it then reads back
//! equal.

use alloc::format;
use alloc::string::String;

use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::strtime;
use jiff::fmt::temporal::Pieces;
use jiff::tz::TimeZone;

use super::scalar::Error;
use crate::error::{messages, unwritable};
use crate::read::TimeKind;
use crate::records::{Options, Unit, times};

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Date(Date),
    Time(Time),
    DateTime(DateTime),
    Instant(Timestamp),
}

impl Value {
    fn parse(iso: &str, kind: TimeKind) -> Option<Self> {
        // jiff would turn chrono's leap second into the second before it.
        if iso.contains(":60") {
            return None;
        }
        match kind {
            TimeKind::Date => iso.parse().ok().map(Self::Date),
            TimeKind::Time => iso.parse().ok().map(Self::Time),
            TimeKind::DateTime => iso.parse().ok().map(Self::DateTime),
            TimeKind::Instant => iso.parse().ok().map(Self::Instant),
        }
    }

    fn format(self, format: &str, iso: &str, options: &Options) -> Option<String> {
        let own_zone = || Some(TimeZone::fixed(Pieces::parse(iso).ok()?.to_numeric_offset()?));
        let text = match self {
            Self::Date(date) => strtime::format(format, date.to_datetime(Time::default())),
            Self::Time(time) => strtime::format(format, time),
            Self::DateTime(time) => strtime::format(format, time),
            Self::Instant(instant) => {
                let zone = options.time_zone.clone().or_else(own_zone)?;
                strtime::format(format, &instant.to_zoned_datetime(zone))
            }
        };
        text.ok()
    }

    fn since_epoch(self, unit: Unit) -> Option<String> {
        let Self::Instant(instant) = self else { return None };
        let nanoseconds = instant.as_nanosecond();
        let decimals = unit.nanosecond_digits();
        let size = nanoseconds.unsigned_abs();
        let unit = 10_u128.pow(decimals);
        let fraction = format!(".{:0width$}", size % unit, width = decimals as usize);
        let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
        Some(format!("{}{}{fraction}", if nanoseconds < 0 { "-" } else { "" }, size / unit))
    }
}

/// What a reader with these options makes of a cell, without help from the other cells.
fn read_back(text: &str, kind: TimeKind, options: &Options) -> Option<Value> {
    let ambiguous = &mut |_, _| Err(messages::invalid_format::ambiguous_date());
    match times::standard(text.trim(), kind, options, ambiguous) {
        Some(iso) => Value::parse(&iso.ok()?, kind),
        None => Value::parse(text, kind),
    }
}

/// The first form that loses nothing: the epoch, each format, or else ISO 8601.
pub(super) fn format(iso: &str, kind: TimeKind, options: &Options) -> Result<String, Error> {
    let Some(value) = Value::parse(iso, kind) else { return Ok(iso.into()) };
    let since_epoch = options.epoch.and_then(|unit| value.since_epoch(unit));
    let formatted =
        options.date_formats.iter().filter_map(|format| value.format(format, iso, options));
    let mut texts = since_epoch.into_iter().chain(formatted).chain([iso.into()]);
    texts
        .find(|text| read_back(text, kind, options) == Some(value))
        .ok_or_else(|| Error::unwritable(unwritable::OTHER_DATE_FORMAT))
}

/// Whether a format reads a date in ISO 8601 as another date.
pub(super) fn misreads_iso(options: &Options) -> bool {
    let examples = [
        ("2026-03-04", TimeKind::Date),
        ("2026-03-04T05:06:07", TimeKind::DateTime),
        ("2026-03-04T05:06:07Z", TimeKind::Instant),
    ];
    examples.into_iter().any(|(iso, kind)| read_back(iso, kind, options) != Value::parse(iso, kind))
}
