//! Converts a [`DateRange`] to and from a range of chrono's or the time crate's dates.

use core::ops::RangeInclusive;

use jiff::civil::Date;

use super::DateRange;
use crate::error::{ValidationError, messages};

/// Converts both ends, and reports each one that the other calendar does not have.
fn convert_ends<A, B>(
    ends: [A; 2],
    convert: impl Fn(A) -> Option<B>,
) -> Result<[B; 2], ValidationError> {
    let issue = |end: &str| messages::out_of_range::year().at(end);
    match ends.map(convert) {
        [Some(start), Some(end)] => Ok([start, end]),
        [None, Some(_)] => Err(issue("start").into()),
        [Some(_), None] => Err(issue("end").into()),
        [None, None] => Err(ValidationError::new(["start", "end"].map(issue).into(), false)),
    }
}

fn date(year: i32, month: impl TryInto<i8>, day: impl TryInto<i8>) -> Option<Date> {
    Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()
}

macro_rules! conversions {
    ($ty:ty, $to_ours:expr, $from_ours:expr) => {
        impl TryFrom<RangeInclusive<$ty>> for DateRange {
            type Error = ValidationError;

            fn try_from(range: RangeInclusive<$ty>) -> Result<Self, ValidationError> {
                let [start, end] = convert_ends::<$ty, _>(range.into_inner().into(), $to_ours)?;
                Self::new(start, end)
            }
        }

        impl TryFrom<DateRange> for RangeInclusive<$ty> {
            type Error = ValidationError;

            fn try_from(range: DateRange) -> Result<Self, ValidationError> {
                let [start, end] = convert_ends([range.start(), range.end()], $from_ours)?;
                Ok(start..=end)
            }
        }
    };
}

#[cfg(feature = "chrono")]
conversions!(
    chrono::NaiveDate,
    |day| {
        use chrono::Datelike;
        date(day.year(), day.month(), day.day())
    },
    |day| chrono::NaiveDate::from_yo_opt(day.year().into(), day.day_of_year().try_into().ok()?)
);

#[cfg(feature = "time")]
conversions!(time::Date, |day| date(day.year(), u8::from(day.month()), day.day()), |day| {
    time::Date::from_ordinal_date(day.year().into(), day.day_of_year().try_into().ok()?).ok()
});
