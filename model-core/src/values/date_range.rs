use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::Date;

use crate::{Issue, Model, ValidationError};

const SECONDS_A_DAY: i64 = 24 * 60 * 60;

/// One or more days in a row, with both ends included.
///
/// It displays and parses as `2026-01-01/2026-01-31`, and on the wire is
/// `{"start":"2026-01-01","end":"2026-01-31"}`. Ranges are ordered by start, then by end.
///
/// ```
/// use model_core::values::DateRange;
///
/// let winter: DateRange = "2028-01-15/2028-03-10".parse()?;
/// assert_eq!(winter.days(), 56);
/// assert_eq!(winter.split_by_month()[1].to_string(), "2028-02-01/2028-02-29");
/// # Ok::<(), model_core::ValidationError>(())
/// ```
#[derive(Model, Clone, Copy)]
#[model(frozen, order, serde, __text_form = start_and_end)]
#[cfg_attr(
    feature = "schemars",
    model(schema, description = "One or more days in a row, with both ends included.")
)]
#[cfg_attr(feature = "utoipa", model(openapi))]
#[cfg_attr(feature = "proptest", model(arbitrary))]
pub struct DateRange {
    /// The first day.
    #[model(copy)]
    start: Date,
    /// The last day.
    #[model(copy, ensure(self.end >= self.start, "must not be before the start", code = "__invalid_state.end_before_start"))]
    end: Date,
}

impl DateRange {
    /// How many days it has, which is at least 1.
    #[must_use]
    pub fn days(&self) -> i64 {
        self.end.duration_since(self.start).as_secs() / SECONDS_A_DAY + 1
    }

    /// Whether the day is one of its days.
    #[must_use]
    pub fn contains(&self, day: impl Borrow<Date>) -> bool {
        (self.start..=self.end).contains(day.borrow())
    }

    /// Whether the two have a day in common.
    #[must_use]
    pub fn overlaps(&self, other: impl Borrow<Self>) -> bool {
        self.intersection(other).is_some()
    }

    /// The days that are in both, if there are any.
    #[must_use]
    pub fn intersection(&self, other: impl Borrow<Self>) -> Option<Self> {
        let (start, end) = (self.start.max(other.borrow().start), self.end.min(other.borrow().end));
        (start <= end).then_some(Self { start, end })
    }

    /// The days that are in either, or `None` if there is a gap between the two.
    #[must_use]
    pub fn union(&self, other: impl Borrow<Self>) -> Option<Self> {
        let other = other.borrow();
        let whole = Self { start: self.start.min(other.start), end: self.end.max(other.end) };
        (whole.days() <= self.days() + other.days()).then_some(whole)
    }

    /// The same number of days, so many days later, or earlier if negative.
    ///
    /// # Errors
    ///
    /// `out_of_range` if an end would pass [`Date::MIN`] or [`Date::MAX`].
    pub fn shift(&self, days: i64) -> Result<Self, ValidationError> {
        let moved = |day: Date| {
            day.checked_add(SignedDuration::from_secs(days.checked_mul(SECONDS_A_DAY)?)).ok()
        };
        let ends = moved(self.start).zip(moved(self.end));
        let (start, end) = ends.ok_or_else(|| {
            Issue::built_in("out_of_range.calendar", "would move the range off the calendar")
                .at("days")
        })?;
        Self::new(start, end)
    }

    /// Each of its days, in order.
    pub fn iter(&self) -> impl Iterator<Item = Date> + Clone + use<> {
        let end = self.end;
        core::iter::successors(Some(self.start), move |day| {
            day.tomorrow().ok().filter(|next| *next <= end)
        })
    }

    /// Its part of each calendar month that it touches, in order.
    #[must_use]
    pub fn split_by_month(&self) -> Vec<Self> {
        let next =
            |start: &Date| start.last_of_month().tomorrow().ok().filter(|next| *next <= self.end);
        core::iter::successors(Some(self.start), next)
            .map(|start| Self { start, end: start.last_of_month().min(self.end) })
            .collect()
    }
}

impl fmt::Display for DateRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&alloc::format!("{}/{}", self.start, self.end))
    }
}

fn start_and_end(text: &str) -> Result<Vec<&str>, ValidationError> {
    let (start, end) =
        text.split_once('/').ok_or_else(|| super::malformed("2026-01-01/2026-01-31"))?;
    Ok(alloc::vec![start, end])
}

impl FromStr for DateRange {
    type Err = ValidationError;

    fn from_str(text: &str) -> Result<Self, ValidationError> {
        crate::from_pairs(["start", "end"].into_iter().zip(start_and_end(text)?))
    }
}
