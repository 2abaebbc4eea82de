//! The options for reading and writing records, and their validation.

use alloc::string::String;
use alloc::vec::Vec;

use jiff::Timestamp;
use jiff::fmt::strtime;
use jiff::tz::TimeZone;

use super::{DateOrder, DecimalMark, Format, Unit};
use crate::error::{Issue, messages};
use crate::read::Limits;

/// Options for reading and writing records. Use them for what cannot be detected.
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
    pub(super) quoting: Option<bool>,
    pub(super) short_rows: bool,
    pub(super) pointer: Option<String>,
    pub(super) formula_guard: Option<bool>,
    #[cfg(feature = "values")]
    pub(super) currency: Option<crate::values::Currency>,
}

impl Options {
    /// The default options: everything is detected, and the default [`Limits`] apply.
    pub fn new() -> Self {
        Self::default()
    }

    /// The format, in place of what the file's first bytes suggest.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// The delimiter. It must be ASCII, and not a quote or a line break.
    pub fn delimiter(self, delimiter: char) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// The encoding, by its WHATWG label, such as `windows-1250` or `macintosh`; or `cp437`,
    /// `cp850` or `cp852`. A byte-order mark in the file overrides it.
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
    ///
    /// ```
    /// use model_core::Model;
    /// use model_core::records::Options;
    ///
    /// #[derive(Model)]
    /// #[model(deserialize)]
    /// struct Row {
    ///     day: jiff::civil::Date,
    /// }
    ///
    /// let options = Options::new().date_format("%d.%m.%y");
    /// let row: Row = options.read("day\n03.04.26".as_bytes())?.next().unwrap()?;
    /// assert_eq!(row.day().to_string(), "2026-04-03");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn date_format(mut self, format: impl Into<String>) -> Self {
        self.date_formats.insert(0, format.into());
        self
    }

    /// Timestamps are numbers of this unit since 1970 began in UTC.
    pub fn epoch(self, unit: Unit) -> Self {
        Self { epoch: Some(unit), ..self }
    }

    /// Names the columns by position, instead of by the header. A column named `""` is skipped, and
    /// so are those after the last name.
    ///
    /// ```
    /// use model_core::Model;
    /// use model_core::records::Options;
    ///
    /// #[derive(Model)]
    /// #[model(deserialize)]
    /// struct Row {
    ///     size: u32,
    /// }
    ///
    /// let options = Options::new().no_header().columns(["", "size"]);
    /// let row: Row = options.read("tea,3".as_bytes())?.next().unwrap()?;
    /// assert_eq!(row.size(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

    /// Lines that start with this ASCII character are skipped.
    pub fn comment(self, mark: char) -> Self {
        Self { comment: Some(mark), ..self }
    }

    /// Skips this many rows at the end. Empty rows and comments do not count.
    pub fn footer(self, rows: usize) -> Self {
        Self { footer: rows, ..self }
    }

    /// With `false`, a quote is a character like any other. With `true`, quotes are trusted even
    /// where the lines between them look like whole rows.
    pub fn quoting(self, quoting: bool) -> Self {
        Self { quoting: Some(quoting), ..self }
    }

    /// With `true`, a row may leave out its last cells, which are then empty.
    pub fn short_rows(self, short_rows: bool) -> Self {
        Self { short_rows, ..self }
    }

    /// The currency of a `Money` or `UnitPrice` cell that has only an amount, or a sign such as `$`
    /// that several currencies use. A cell that names another currency keeps it.
    #[cfg(feature = "values")]
    pub fn currency(self, currency: crate::values::Currency) -> Self {
        Self { currency: Some(currency), ..self }
    }

    /// Reads the JSON array at this JSON Pointer, such as `/data/items`, in constant memory.
    ///
    /// ```
    /// use model_core::Model;
    /// use model_core::records::Options;
    ///
    /// #[derive(Model)]
    /// #[model(deserialize)]
    /// struct Row {
    ///     size: u32,
    /// }
    ///
    /// let options = Options::new().pointer("/data");
    /// let row: Row = options.read(r#"{"data": [{"size": 3}]}"#.as_bytes())?.next().unwrap()?;
    /// assert_eq!(row.size(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pointer(self, pointer: impl Into<String>) -> Self {
        Self { pointer: Some(pointer.into()), ..self }
    }

    /// Whether a `'` is put before text that a spreadsheet would run as a formula, such as `=1+1`.
    ///
    /// Writing adds it unless this is `false`. Reading removes it only if this is `true`.
    pub fn formula_guard(self, formula_guard: bool) -> Self {
        Self { formula_guard: Some(formula_guard), ..self }
    }

    /// The limits of each record.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    pub(super) fn has_quoting(&self) -> bool {
        self.quoting != Some(false)
    }

    /// Rejects options that are not valid for any file.
    pub(super) fn check(&self) -> Result<(), Issue> {
        let issue = if self.delimiter.is_some_and(|delimiter| mark(delimiter).is_none()) {
            messages::not_allowed::delimiter()
        } else if self.comment.is_some_and(|comment| mark(comment).is_none()) {
            messages::not_allowed::comment_mark()
        } else if !self.date_formats.iter().all(|format| is_date_format(format)) {
            messages::not_allowed::date_format()
        } else if self.pointer.as_deref().is_some_and(|pointer| pointer_keys(pointer).is_none()) {
            messages::not_allowed::pointer()
        } else if self.pointer.is_some()
            && self.format.is_some_and(|format| format != Format::JsonArray)
        {
            messages::not_allowed::pointer_format()
        } else {
            return Ok(());
        };
        Err(issue)
    }

    /// Rejects options that do not apply to JSON.
    pub(super) fn check_for_json(&self, format: Format) -> Result<(), Issue> {
        let given = [
            ("columns", self.columns.is_some()),
            ("no_header", self.has_no_header),
            ("absent", !self.absent.is_empty()),
            ("comment", self.comment.is_some() && format == Format::JsonArray),
            ("footer", self.footer > 0),
            ("quoting", !self.has_quoting()),
            ("short_rows", self.short_rows),
            ("formula_guard", self.formula_guard == Some(true)),
            #[cfg(feature = "values")]
            ("currency", self.currency.is_some()),
        ];
        let Some((name, _)) = given.into_iter().find(|(_, is_given)| *is_given) else {
            return Ok(());
        };
        Err(messages::not_allowed::option_for_json(name))
    }
}

/// The character as a byte, if it can be a delimiter or start a comment.
pub(super) fn mark(mark: char) -> Option<u8> {
    u8::try_from(mark).ok().filter(|byte| byte.is_ascii() && !b"\"\r\n".contains(byte))
}

/// Whether the format can read what it writes.
fn is_date_format(format: &str) -> bool {
    const EXAMPLE: Timestamp = Timestamp::constant(1_795_441_536, 0);
    let text = strtime::format(format, &EXAMPLE.to_zoned_datetime(TimeZone::UTC));
    format.contains('%') && text.is_ok_and(|text| strtime::parse(format, text).is_ok())
}

/// The keys of a JSON Pointer (RFC 6901), or `None` if it is not one.
pub(super) fn pointer_keys(pointer: &str) -> Option<Vec<String>> {
    let has_valid_escapes = pointer.split('~').skip(1).all(|rest| rest.starts_with(['0', '1']));
    let keys = pointer.split('/').skip(1).map(|key| key.replace("~1", "/").replace("~0", "~"));
    (has_valid_escapes && (pointer.is_empty() || pointer.starts_with('/'))).then(|| keys.collect())
}
