//! Strategies for times, durations and characters. Each is generated as an integer between its
//! bounds.

use core::fmt::Debug;
use core::time::Duration;

use proptest::strategy::Strategy;

use super::numbers::{bounds, multiples};
use super::traits::{Ancestors, Generate, Generated};
use crate::model::{Rule, TypedBound};
use crate::rules::Comparison;

/// How a type maps to integers.
struct IntegerMapping<T> {
    /// The range to use where there is no bound.
    ends: (i128, i128),
    /// Values are multiples of this, unless there is no multiple between the bounds.
    step: i128,
    count: fn(T) -> Option<i128>,
    value: fn(i128) -> Option<T>,
}

impl<T: TypedBound + Debug> IntegerMapping<T> {
    fn strategy(self, rules: &[Rule]) -> Generated<T> {
        let mut least = None;
        let mut most = None::<i128>;
        for (comparison, limit) in bounds(rules) {
            let Some(limit) = limit.typed().and_then(self.count) else { continue };
            let gap = i128::from(matches!(comparison, Comparison::Gt | Comparison::Lt));
            match comparison {
                Comparison::Gt | Comparison::Ge => least = least.max(Some(limit + gap)),
                Comparison::Lt | Comparison::Le => {
                    most = Some(most.unwrap_or(i128::MAX).min(limit - gap))
                }
            }
        }
        let lowest = least.unwrap_or(self.ends.0.min(most.unwrap_or(i128::MAX)));
        let highest = most.unwrap_or(self.ends.1.max(lowest));
        let counts =
            multiples(lowest, highest, self.step).or_else(|_| multiples(lowest, highest, 1))?;
        Ok(counts.prop_filter_map("a value of its type", self.value).boxed())
    }
}

macro_rules! lines {
    ($($ty:ty: $ends:expr, $step:expr, $count:expr, $value:expr;)*) => {$(
        impl TypedBound for $ty {}

        impl Generate for $ty {
            fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
                IntegerMapping::<Self> { ends: $ends, step: $step, count: $count, value: $value }.strategy(rules)
            }
        }
    )*};
}

impl TypedBound for char {}

impl Generate for char {
    fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
        if bounds(rules).next().is_none() {
            return Ok(proptest::char::any().boxed());
        }
        let count = |c: Self| Some(u32::from(c).into());
        let value = |count: i128| Self::from_u32(count.try_into().ok()?);
        IntegerMapping { ends: (0, u32::from(Self::MAX).into()), step: 1, count, value }
            .strategy(rules)
    }
}

/// Times count nanoseconds, and dates days.
const SECOND: i128 = 1_000_000_000;
const DAY: i128 = 86_400 * SECOND;

/// The years 1 to 9998, in days from the year 2000. Times shrink toward 2000.
const DAYS: (i128, i128) = (-730_119, 2_921_574);
const CALENDAR: (i128, i128) = (DAYS.0 * DAY, DAYS.1 * DAY);

lines! {
    Duration: (0, CALENDAR.1), SECOND / 1000, |span| span.as_nanos().try_into().ok(),
        |count| Some(Self::new((count / SECOND).try_into().ok()?, (count % SECOND).try_into().ok()?));
}

#[cfg(feature = "jiff")]
mod of_jiff {
    use jiff::civil::{Date, DateTime, Time};
    use jiff::{SignedDuration, Timestamp};

    use super::*;

    const START: DateTime = jiff::civil::date(2000, 1, 1).at(0, 0, 0, 0);
    const INSTANT: Timestamp = Timestamp::constant(946_684_800, 0);

    fn span(count: i128) -> Option<SignedDuration> {
        Some(SignedDuration::new(
            (count / SECOND).try_into().ok()?,
            (count % SECOND).try_into().ok()?,
        ))
    }

    lines! {
        Date: DAYS, 1, |date| Some(
            date.duration_since(START.date()).as_nanos() / DAY
        ), |days| START.date().checked_add(span(days * DAY)?).ok();
        DateTime: CALENDAR, SECOND, |time| Some(
            time.duration_since(START).as_nanos()
        ), |count| START.checked_add(span(count)?).ok();
        Time: (0, DAY - 1), SECOND, |time| Some(
            time.duration_since(START.time()).as_nanos()
        ), |count| START.time().checked_add(span(count)?).ok();
        Timestamp: CALENDAR, SECOND, |time| Some(
            time.duration_since(INSTANT).as_nanos()
        ), |count| INSTANT.checked_add(span(count)?).ok();
        SignedDuration: CALENDAR, SECOND, |span| Some(span.as_nanos()), span;
    }
}

#[cfg(feature = "chrono")]
mod of_chrono {
    use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Utc};

    use super::*;

    /// The start of the year 2000, as a Unix timestamp.
    const START: i64 = 946_684_800;

    fn count(time: NaiveDateTime) -> Option<i128> {
        Some(
            i128::from(time.and_utc().timestamp() - START) * SECOND
                + i128::from(time.and_utc().timestamp_subsec_nanos()),
        )
    }

    fn utc(count: i128) -> Option<DateTime<Utc>> {
        DateTime::from_timestamp(
            i64::try_from(count.div_euclid(SECOND)).ok()? + START,
            count.rem_euclid(SECOND).try_into().ok()?,
        )
    }

    lines! {
        NaiveDate: DAYS, 1, |date| Some(count(date.into())? / DAY), |days| Some(
            utc(days * DAY)?.date_naive()
        );
        NaiveDateTime: CALENDAR, SECOND, count, |count| Some(utc(count)?.naive_utc());
        NaiveTime: (0, DAY - 1), SECOND, |time| count(
            utc(0)?.date_naive().and_time(time)
        ), |count| Some(utc(count)?.time());
        DateTime<Utc>: CALENDAR, SECOND, |time| count(time.naive_utc()), utc;
    }
}

#[cfg(feature = "time")]
mod of_time {
    use time::{Date, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime};

    use super::*;

    /// 2000, in nanoseconds from 1970.
    const START: i128 = 946_684_800 * SECOND;

    fn count(time: OffsetDateTime) -> Option<i128> {
        Some(time.unix_timestamp_nanos() - START)
    }

    fn utc(count: i128) -> Option<OffsetDateTime> {
        OffsetDateTime::from_unix_timestamp_nanos(count + START).ok()
    }

    lines! {
        Date: DAYS, 1, |date| Some(
            count(date.midnight().assume_utc())? / DAY
        ), |days| Some(utc(days * DAY)?.date());
        Time: (0, DAY - 1), SECOND, |time| count(
            utc(0)?.replace_time(time)
        ), |count| Some(utc(count)?.time());
        PrimitiveDateTime: CALENDAR, SECOND, |time| count(time.assume_utc()), |count| Some(
            utc(count)?.date().with_time(utc(count)?.time())
        );
        OffsetDateTime: CALENDAR, SECOND, count, utc;
        UtcDateTime: CALENDAR, SECOND, |time| count(time.into()), |count| utc(count)?.checked_to_utc();
    }
}
