//! Why a record cannot be written. Each is a `cause` of the message `not_allowed.unwritable`.

pub const ABSENT_WORD: &str = "is a word of `Options::absent`, so it would be read as no value";
pub const EMPTY_ROW: &str = "has only empty cells, so it would be read as an empty line";
pub const LIKE_HEADER: &str = "holds the names of its columns, so it would be read as a header";
pub const MISREAD_DATE: &str =
    "holds a date in ISO 8601, which `Options::date_format` would misread";
pub const NEEDS_QUOTES: &str = "has a cell that needs quotes, but `Options::quoting` is off";
pub const NOT_A_TIME: &str = "is not a valid time";
pub const NOT_FINITE: &str = "is not a finite number, so it could not be read back";
pub const NO_COLUMN: &str = "has no column; the keys of a flattened map must be in the first \
    record, and must be valid names";
pub const NO_NAMED_FIELDS: &str = "has no named fields, so it needs a JSON format";
pub const OTHER_DATE_FORMAT: &str = "would not read back equal with this `Options::date_format`";
pub const UNKNOWN_DECIMAL_MARK: &str = "may be a number or a text, so its decimal mark is not \
    known; make its type a model, or write with decimal points";
