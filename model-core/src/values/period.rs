use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use jiff::civil::Date;

use super::DateRange;
use crate::wire::{TextForm, TextKind};
use crate::{Model, ValidationError};

const TEXT_FORM: TextForm = TextForm { kind: TextKind::Dates, split: start_and_end };

/// A first day and an optional last day, both included: a contract or a subscription.
///
/// With no end it displays and parses as `2026-01-01/..`, and when serialized is
/// `{"start":"2026-01-01","end":null}`. Periods are ordered by start, then by end, with no end
/// last.
///
/// ```
/// use model_core::values::{DateRange, Period};
///
/// let contract: Period = "2026-03-20/..".parse()?;
/// let march: DateRange = "2026-03-01/2026-03-31".parse()?;
/// assert_eq!(contract.within(march).map(|billed| billed.days()), Some(12));
/// # Ok::<(), model_core::ValidationError>(())
/// ```
#[derive(Model, Clone, Copy)]
#[model(frozen, serde, __text_form = TEXT_FORM)]
#[cfg_attr(
    feature = "schemars",
    model(schema, description = "A first day and an optional last day, both included.")
)]
#[cfg_attr(feature = "utoipa", model(openapi))]
#[cfg_attr(feature = "proptest", model(arbitrary))]
pub struct Period {
    /// The first day.
    #[model(copy)]
    start: Date,
    /// The last day, if there is one.
    #[model(copy)]
    #[model(ensure(
        self.end.is_none_or(|end| end >= self.start),
        "must not be before the start",
        code = "__end_before_start"
    ))]
    end: Option<Date>,
}

impl Period {
    /// Whether the day is one of its days.
    #[must_use]
    pub fn contains(&self, day: impl Borrow<Date>) -> bool {
        (self.start..=self.end.unwrap_or(Date::MAX)).contains(day.borrow())
    }

    /// Whether it has a day in common with another period, or with a [`DateRange`].
    #[must_use]
    pub fn overlaps(&self, other: impl Into<Self>) -> bool {
        let other = other.into();
        self.contains(other.start) || other.contains(self.start)
    }

    /// Its part of the range, if there is one.
    #[must_use]
    pub fn within(&self, range: impl Borrow<DateRange>) -> Option<DateRange> {
        DateRange::new(self.start, self.end.unwrap_or(Date::MAX)).ok()?.intersection(range)
    }
}

impl From<DateRange> for Period {
    fn from(range: DateRange) -> Self {
        Self { start: range.start(), end: Some(range.end()) }
    }
}

impl From<&DateRange> for Period {
    fn from(range: &DateRange) -> Self {
        Self::from(*range)
    }
}

impl From<&Self> for Period {
    fn from(period: &Self) -> Self {
        *period
    }
}

impl Ord for Period {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |period: &Self| (period.start, period.end.is_none(), period.end);
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Period {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self.end {
            Some(end) => alloc::format!("{}/{end}", self.start),
            None => alloc::format!("{}/..", self.start),
        })
    }
}

/// An empty end is refused, because in ISO 8601 it means that the end is not known.
fn start_and_end(text: &str) -> Result<Vec<&str>, ValidationError> {
    match text.split_once('/').map(|(start, end)| (start, end, end.trim())) {
        Some((start, _, "..")) => Ok(alloc::vec![start]),
        None | Some((.., "")) => Err(super::malformed("2026-01-01/2026-01-31 or 2026-01-01/..")),
        Some((start, end, _)) => Ok(alloc::vec![start, end]),
    }
}

impl FromStr for Period {
    type Err = ValidationError;

    fn from_str(text: &str) -> Result<Self, ValidationError> {
        crate::from_pairs(["start", "end"].into_iter().zip(start_and_end(text)?))
    }
}
