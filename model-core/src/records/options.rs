use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use jiff::Timestamp;
use jiff::fmt::strtime;
use jiff::tz::TimeZone;

use crate::error::{Issue, Sentence};
use crate::read::Limits;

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

/// What a timestamp counts since 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// `1767225600`
    Seconds,
    /// `1767225600000`
    Milliseconds,
    /// `1767225600000000`
    Microseconds,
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
    pub(super) decimal_mark: Option<DecimalMark>,
    pub(super) date_order: Option<DateOrder>,
    pub(super) time_zone: Option<TimeZone>,
    /// The last one given comes first.
    pub(super) date_formats: Vec<String>,
    pub(super) epoch: Option<Unit>,
    pub(super) columns: Option<Vec<String>>,
    pub(super) has_no_header: bool,
    pub(super) absent: Vec<String>,
    pub(super) comment: Option<char>,
    pub(super) footer: usize,
    pub(super) has_no_quoting: bool,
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

    /// A format of [jiff's `strptime`](jiff::fmt::strtime), such as `%d.%m.%y`, for dates and times
    /// that are not detected. It is tried first. Call it again for columns that need another.
    pub fn date_format(mut self, format: impl Into<String>) -> Self {
        self.date_formats.insert(0, format.into());
        self
    }

    /// Timestamps are numbers of this unit since 1970 began in UTC.
    pub fn epoch(self, unit: Unit) -> Self {
        Self { epoch: Some(unit), ..self }
    }

    /// Names the columns by position, in place of the header's names. One named `""`, and any
    /// after the last name, is passed over.
    pub fn columns(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self { columns: Some(names.into_iter().map(|name| name.as_ref().into()).collect()), ..self }
    }

    /// The first row is data. The columns are those of [`columns`](Self::columns), or else the
    /// model's fields in order.
    pub fn no_header(self) -> Self {
        Self { has_no_header: true, ..self }
    }

    /// More words that mean no value, in any letter case. In a `String` they stay text.
    pub fn absent(mut self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.absent.extend(words.into_iter().map(|word| word.as_ref().trim().into()));
        self
    }

    /// Lines that start with this ASCII character are passed over.
    pub fn comment(self, mark: char) -> Self {
        Self { comment: Some(mark), ..self }
    }

    /// So many rows at the end are not data. Empty rows and comments do not count.
    pub fn footer(self, rows: usize) -> Self {
        Self { footer: rows, ..self }
    }

    /// With `false`, a quote is a character like any other.
    pub fn quoting(self, quoting: bool) -> Self {
        Self { has_no_quoting: !quoting, ..self }
    }

    /// The limits of each record.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Refuses what could not be used on any file.
    pub(super) fn check(&self) -> Result<(), Issue> {
        let fault = if self.delimiter.is_some_and(|delimiter| mark(delimiter).is_none()) {
            Sentence(
                "not_allowed.delimiter",
                "the delimiter in the options must be ASCII, and no quote or line break",
            )
        } else if self.comment.is_some_and(|comment| mark(comment).is_none()) {
            Sentence(
                "not_allowed.comment_mark",
                "the comment mark in the options must be ASCII, and no quote or line break",
            )
        } else if !self.date_formats.iter().all(|format| is_date_format(format)) {
            Sentence(
                "not_allowed.date_format",
                "the date format in the options is not one of strptime, such as %d.%m.%y",
            )
        } else {
            return Ok(());
        };
        Err(fault.into())
    }

    /// Refuses what could not be used on JSON.
    pub(super) fn check_for_json(&self, format: Format) -> Result<(), Issue> {
        let given = [
            ("columns", self.columns.is_some()),
            ("no_header", self.has_no_header),
            ("absent", !self.absent.is_empty()),
            ("comment", self.comment.is_some() && format == Format::JsonArray),
            ("footer", self.footer > 0),
            ("quoting", self.has_no_quoting),
        ];
        let Some((name, _)) = given.into_iter().find(|(_, is_given)| *is_given) else {
            return Ok(());
        };
        let message = format!(
            "`Options::{name}` is for delimited files, and this is JSON; if it is not, say so with `Options::format`"
        );
        Err(Issue::built_in("not_allowed.option_for_json", message).with_detail("option", name))
    }
}

/// A character that can serve as a delimiter, or start a comment.
pub(super) fn mark(mark: char) -> Option<u8> {
    u8::try_from(mark).ok().filter(|byte| byte.is_ascii() && !b"\"\r\n".contains(byte))
}

fn is_date_format(format: &str) -> bool {
    format.contains('%')
        && strtime::format(format, &Timestamp::UNIX_EPOCH.to_zoned_datetime(TimeZone::UTC)).is_ok()
}
