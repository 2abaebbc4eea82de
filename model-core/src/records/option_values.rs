//! The enums that the methods of `Options` take.

/// How a file holds its records.
///
/// ```
/// use model_core::Model;
/// use model_core::records::{Format, Options};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Row {
///     size: u32,
/// }
///
/// let options = Options::new().format(Format::JsonLines);
/// let row: Row = options.read(r#"{"size": 3}"#.as_bytes())?.next().unwrap()?;
/// assert_eq!(row.size(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

impl Format {
    pub(super) fn of_path(path: &std::path::Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "jsonl" | "ndjson" => Some(Self::JsonLines),
            "json" => Some(Self::JsonArray),
            "tsv" | "tab" => Some(Self::Tsv),
            _ => None,
        }
    }

    pub(super) fn is_json(self) -> bool {
        matches!(self, Self::JsonLines | Self::JsonArray)
    }
}

/// The character before a number's decimals. The other one may group thousands.
///
/// ```
/// use model_core::Model;
/// use model_core::records::{DecimalMark, Options};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Row {
///     size: f64,
/// }
///
/// let options = Options::new().decimal_mark(DecimalMark::Comma);
/// let row: Row = options.read("size\n2.500".as_bytes())?.next().unwrap()?;
/// assert_eq!(row.size(), 2500.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.50`
    Point,
    /// `1.234,50`
    Comma,
}

/// What comes first in a date such as `03/04/2026`.
///
/// ```
/// use model_core::Model;
/// use model_core::records::{DateOrder, Options};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Row {
///     day: jiff::civil::Date,
/// }
///
/// let options = Options::new().date_order(DateOrder::DayFirst);
/// let row: Row = options.read("day\n03/04/2026".as_bytes())?.next().unwrap()?;
/// assert_eq!(row.day().to_string(), "2026-04-03");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// It is 3 April.
    DayFirst,
    /// It is 4 March.
    MonthFirst,
}

/// The unit of a timestamp that is a number since 1970.
///
/// ```
/// use model_core::Model;
/// use model_core::records::{Options, Unit};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Row {
///     time: jiff::Timestamp,
/// }
///
/// let options = Options::new().epoch(Unit::Seconds);
/// let row: Row = options.read("time\n1767225600".as_bytes())?.next().unwrap()?;
/// assert_eq!(row.time().to_string(), "2026-01-01T00:00:00Z");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

impl Unit {
    /// The power of ten that turns this unit into nanoseconds.
    pub(super) fn nanosecond_digits(self) -> u32 {
        match self {
            Self::Seconds => 9,
            Self::Milliseconds => 6,
            Self::Microseconds => 3,
        }
    }
}
