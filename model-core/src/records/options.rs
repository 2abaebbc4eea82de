use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use jiff::tz::TimeZone;

use super::{RecordError, Records, numbers, times};
use crate::error::Issue;
use crate::read::{Decode, Limits, Parse, Settings, Spelling, TimeKind};
use crate::wire::Native;

/// How a file holds its records.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A header and rows, with the delimiter detected or given.
    Csv,
    /// The same, with tabs.
    Tsv,
    /// One JSON document on each line.
    JsonLines,
    /// One JSON array.
    JsonArray,
}

/// What stands before a number's decimals. The other one may group its thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.50`
    Point,
    /// `1.234,50`
    Comma,
}

/// What comes first in a date such as `03/04/2026`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// It is 3 April.
    DayFirst,
    /// It is 4 March.
    MonthFirst,
}

/// Says what cannot be detected, and reads from any source.
///
/// ```
/// use model_core::records::{DateOrder, Options};
/// # use model_core::{Model, values::Date};
/// # #[derive(Model)]
/// # #[model(deserialize)]
/// # struct Visit { day: Date }
///
/// let options = Options::new().date_order(DateOrder::DayFirst);
/// let visit: Visit = options.read("day\n03/04/2026".as_bytes())?.next().unwrap()?;
/// assert_eq!(visit.day().to_string(), "2026-04-03");
/// # Ok::<(), model_core::records::RecordError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) format: Option<Format>,
    pub(super) delimiter: Option<char>,
    pub(super) encoding: Option<String>,
    pub(super) limits: Limits,
    decimal_mark: Option<DecimalMark>,
    date_order: Option<DateOrder>,
    time_zone: Option<TimeZone>,
}

impl Options {
    /// Everything detected, and the default [`Limits`].
    pub fn new() -> Self {
        Self::default()
    }

    /// The format, in place of what the file's first bytes suggest.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// The delimiter: an ASCII character that is no quote and no line break.
    pub fn delimiter(self, delimiter: char) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// The encoding, by its WHATWG label, such as `windows-1250` or `shift_jis`. A byte-order mark
    /// in the file wins over it.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// The decimal mark of every number in a delimited file.
    pub fn decimal_mark(self, mark: DecimalMark) -> Self {
        Self { decimal_mark: Some(mark), ..self }
    }

    /// The order of every date whose year comes last.
    pub fn date_order(self, order: DateOrder) -> Self {
        Self { date_order: Some(order), ..self }
    }

    /// The zone of timestamps that have no offset.
    pub fn time_zone(self, zone: TimeZone) -> Self {
        Self { time_zone: Some(zone), ..self }
    }

    /// The limits of each record.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Opens a file.
    ///
    /// # Errors
    ///
    /// As for [`open`](super::open), and an encoding or a delimiter that cannot be used.
    pub fn open<T: for<'de> Parse<'de>>(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<Records<T>, RecordError> {
        let extension = path
            .as_ref()
            .extension()
            .and_then(|extension| extension.to_str())
            .map(str::to_ascii_lowercase);
        let hint = match extension.as_deref() {
            Some("jsonl" | "ndjson") => Some(Format::JsonLines),
            Some("json") => Some(Format::JsonArray),
            _ => None,
        };
        let file = File::open(path).map_err(|error| RecordError::io(0, error))?;
        Records::new(file, self, hint, <Native as Decode<'_, T>>::shape())
    }

    /// Reads from any source. It needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open).
    pub fn read<T: for<'de> Parse<'de>, R: Read>(
        &self,
        source: R,
    ) -> Result<Records<T, R>, RecordError> {
        Records::new(source, self, None, <Native as Decode<'_, T>>::shape())
    }

    pub(super) fn settings(&self, may_use_commas: bool) -> Settings {
        let numbers = numbers::Style { mark: self.decimal_mark, may_use_commas };
        let habits =
            Habits { numbers, date_order: self.date_order, time_zone: self.time_zone.clone() };
        // A record has its own limit, which the scanner applies.
        Settings {
            packed_text: true,
            takes_points: habits.numbers.takes_points(),
            spelling: Some(Arc::new(habits)),
            ..Settings::new(self.limits.max_document_bytes(usize::MAX))
        }
    }
}

struct Habits {
    numbers: numbers::Style,
    date_order: Option<DateOrder>,
    time_zone: Option<TimeZone>,
}

impl Spelling for Habits {
    fn number<'a>(&self, text: &'a str, whole: bool) -> Result<Cow<'a, str>, Issue> {
        self.numbers.standard(text, whole)
    }

    fn time(&self, text: &str, kind: TimeKind) -> Option<Result<String, Issue>> {
        times::standard(text, kind, self.date_order, self.time_zone.as_ref())
    }
}
