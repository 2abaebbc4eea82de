use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::iter::FusedIterator;
use core::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::Date;

use crate::error::messages;
use crate::wire::{TextForm, TextKind};
use crate::{Length, LengthUnit, Model, ValidationError};

const TEXT_FORM: TextForm = TextForm { kind: TextKind::Dates, split: start_and_end };

const SECONDS_A_DAY: i64 = 24 * 60 * 60;

/// One or more days in a row, with both ends included. For a stay, see
/// [`half_open`](Self::half_open).
///
/// It displays and parses as `2026-01-01/2026-01-31`, and when serialized is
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
#[model(frozen, order, serde, __text_form = TEXT_FORM)]
#[cfg_attr(
    feature = "schemars",
    model(schema, description = "One or more days in a row, with both ends included.")
)]
#[cfg_attr(feature = "utoipa", model(openapi))]
pub struct DateRange {
    /// The first day.
    #[model(copy)]
    start: Date,
    /// The last day.
    #[model(
        copy,
        ensure(
            self.end >= self.start,
            "must not be before the start",
            code = "__end_before_start"
        )
    )]
    end: Date,
}

impl DateRange {
    /// The days from `start` up to, but not including, `end`: the nights of a stay, or a billing
    /// period.
    ///
    /// ```
    /// use jiff::civil::date;
    /// use model_core::values::DateRange;
    ///
    /// let stay = DateRange::half_open(date(2026, 3, 1), date(2026, 3, 4))?;
    /// assert_eq!((stay.days(), stay.end_exclusive()?), (3, date(2026, 3, 4)));
    /// assert!(!stay.overlaps(DateRange::half_open(date(2026, 3, 4), date(2026, 3, 6))?));
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `invalid_state` unless `end` is after `start`, since a range is never empty.
    pub fn half_open(start: Date, end: Date) -> Result<Self, ValidationError> {
        let last = end.yesterday().ok().filter(|last| *last >= start);
        let issue = || messages::invalid_state::end_not_after_start().at("end");
        Ok(Self { start, end: last.ok_or_else(issue)? })
    }

    /// The day after its last day, as [`half_open`](Self::half_open) takes it.
    ///
    /// # Errors
    ///
    /// `out_of_range` if its last day is [`Date::MAX`].
    pub fn end_exclusive(&self) -> Result<Date, ValidationError> {
        let issue = || messages::out_of_range::last_day().at("end");
        Ok(self.end.tomorrow().map_err(|_| issue())?)
    }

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

    /// Whether every day of the other range is one of its days.
    #[must_use]
    pub fn covers(&self, other: impl Borrow<Self>) -> bool {
        self.contains(other.borrow().start) && self.contains(other.borrow().end)
    }

    /// Its days that are not in the other range: none, one or two ranges, in order.
    ///
    /// ```
    /// use model_core::values::DateRange;
    ///
    /// let march: DateRange = "2026-03-01/2026-03-31".parse()?;
    /// let free = march.difference("2026-03-10/2026-03-19".parse::<DateRange>()?);
    /// assert_eq!(free, ["2026-03-01/2026-03-09".parse()?, "2026-03-20/2026-03-31".parse()?]);
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    #[must_use]
    pub fn difference(&self, other: impl Borrow<Self>) -> Vec<Self> {
        let other = other.borrow();
        let before = other.start.yesterday().ok().map(|end| Self { start: Date::MIN, end });
        let after = other.end.tomorrow().ok().map(|start| Self { start, end: Date::MAX });
        [before, after].into_iter().filter_map(|outside| self.intersection(outside?)).collect()
    }

    /// The days that are in both, if there are any.
    #[must_use]
    pub fn intersection(&self, other: impl Borrow<Self>) -> Option<Self> {
        let start = self.start.max(other.borrow().start);
        let end = self.end.min(other.borrow().end);
        (start <= end).then_some(Self { start, end })
    }

    /// The days that are in either, or `None` if there is a gap between the two.
    #[must_use]
    pub fn union(&self, other: impl Borrow<Self>) -> Option<Self> {
        let other = other.borrow();
        let whole = Self { start: self.start.min(other.start), end: self.end.max(other.end) };
        (whole.days() <= self.days() + other.days()).then_some(whole)
    }

    /// A range of the same length that is `days` later, or earlier if `days` is negative.
    ///
    /// # Errors
    ///
    /// `out_of_range` if an end would pass [`Date::MIN`] or [`Date::MAX`].
    pub fn shift(&self, days: i64) -> Result<Self, ValidationError> {
        let moved = |day: Date| {
            day.checked_add(SignedDuration::from_secs(days.checked_mul(SECONDS_A_DAY)?)).ok()
        };
        let ends = moved(self.start).zip(moved(self.end));
        let (start, end) = ends.ok_or_else(|| messages::out_of_range::calendar().at("days"))?;
        Self::new(start, end)
    }

    /// Each of its days, in order.
    pub fn iter(&self) -> Days {
        Days(Some(*self))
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

/// The days of a [`DateRange`], in order.
///
/// ```
/// let range: model_core::values::DateRange = "2026-03-01/2026-03-03".parse()?;
/// for day in range {
///     assert_eq!(day.month(), 3);
/// }
/// # Ok::<(), model_core::ValidationError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "an iterator does nothing unless it is consumed"]
pub struct Days(Option<DateRange>);

impl Iterator for Days {
    type Item = Date;

    fn next(&mut self) -> Option<Date> {
        let DateRange { start, end } = self.0?;
        self.0 =
            start.tomorrow().ok().filter(|next| *next <= end).map(|start| DateRange { start, end });
        Some(start)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.0.map_or(0, |rest| rest.length());
        (count, Some(count))
    }
}

impl DoubleEndedIterator for Days {
    fn next_back(&mut self) -> Option<Date> {
        let DateRange { start, end } = self.0?;
        self.0 = DateRange::half_open(start, end).ok();
        Some(end)
    }
}

impl ExactSizeIterator for Days {}

impl FusedIterator for Days {}

impl IntoIterator for DateRange {
    type Item = Date;
    type IntoIter = Days;

    fn into_iter(self) -> Days {
        self.iter()
    }
}

impl IntoIterator for &DateRange {
    type Item = Date;
    type IntoIter = Days;

    fn into_iter(self) -> Days {
        self.iter()
    }
}

/// `min_len` and `max_len` count its days.
#[diagnostic::do_not_recommend]
impl Length for DateRange {
    const UNIT: LengthUnit = LengthUnit::Days;

    fn length(&self) -> usize {
        self.days().try_into().unwrap_or(usize::MAX)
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
