//! The limits on input, and the profile of its source.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;

use crate::error::Issue;
use crate::wire::TextKind;

/// Limits on the input that a reader accepts. Input that is too deep or too large gives one
/// `limit_exceeded` issue. After too many issues, the reader stops and marks its error as
/// truncated.
///
/// ```
/// use model_core::{Limits, json};
///
/// let shallow = Limits::new().max_depth(1);
/// let error = json::from_slice_with::<Vec<Vec<u8>>>(b"[[1]]", shallow).unwrap_err();
/// assert_eq!(error.issues()[0].code().as_str(), "limit_exceeded");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
#[deny(missing_docs)]
pub struct Limits {
    pub(crate) depth: usize,
    pub(crate) document_bytes: usize,
    pub(crate) record_bytes: usize,
    pub(crate) issues: usize,
    pub(crate) rereads: usize,
}

#[deny(missing_docs)]
impl Limits {
    /// For input that this crate has just written, or has checked already.
    pub(crate) const NONE: Self = Self::new().max_depth(usize::MAX).max_document_bytes(usize::MAX);

    /// Nesting 128, 64 MiB a document, 16 MiB a record, 100 issues, 256 rereads.
    pub const fn new() -> Self {
        Self {
            depth: 128,
            document_bytes: 64 << 20,
            record_bytes: 16 << 20,
            issues: 100,
            rereads: 256,
        }
    }

    /// How deeply lists and objects may be nested.
    ///
    /// This also limits the stack that reading uses, to 12 KiB for each level and at least 1.5 MiB.
    /// So a limit above 128 may need a thread with more than the usual 2 MiB.
    pub const fn max_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// The maximum size of one document, in bytes.
    pub const fn max_document_bytes(self, document_bytes: usize) -> Self {
        Self { document_bytes, ..self }
    }

    /// The maximum size of one record of a file, in bytes.
    pub const fn max_record_bytes(self, record_bytes: usize) -> Self {
        Self { record_bytes, ..self }
    }

    /// How many issues an error keeps. It always keeps at least one.
    pub const fn max_issues(self, issues: usize) -> Self {
        Self { issues, ..self }
    }

    /// How much input nested untagged enums may read again, as a multiple of the document's size.
    ///
    /// Only enums that are nested through a type parameter or a foreign type count against this.
    /// All others are read in linear time.
    pub const fn max_rereads(self, rereads: usize) -> Self {
        Self { rereads, ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// The properties of a source that affect how it is read.
#[derive(Clone)]
pub(crate) struct Profile {
    pub limits: Limits,
    pub human_readable: bool,
    /// Whether `null` may mean an empty list or object.
    pub null_is_empty: bool,
    /// Whether one text may hold a whole list, between commas, or a JSON array or object.
    pub packed_text: bool,
    /// Whether all values came as text that a person may have typed.
    pub is_typed_text: bool,
    /// Whether a nested value is merged into its field's default, as settings are.
    pub overlays: bool,
    /// Whether a time goes to the cell parser even if it looks like ISO 8601.
    #[cfg_attr(
        not(any(feature = "jiff", feature = "chrono", feature = "time")),
        expect(dead_code)
    )]
    pub has_time_formats: bool,
    pub cell_parser: Option<Arc<dyn CellParser>>,
}

impl Profile {
    /// For plain `Deserialize`, where the format is responsible for limiting the size.
    pub fn of_format(human_readable: bool) -> &'static Self {
        const LIMITS: Limits = Limits::new().max_document_bytes(usize::MAX);
        static TEXT: Profile = Profile::new(LIMITS);
        static BINARY: Profile = Profile {
            human_readable: false,
            null_is_empty: false,
            limits: LIMITS,
            packed_text: false,
            is_typed_text: false,
            overlays: false,
            has_time_formats: false,
            cell_parser: None,
        };
        if human_readable { &TEXT } else { &BINARY }
    }

    #[inline]
    pub const fn new(limits: Limits) -> Self {
        Self {
            limits,
            human_readable: true,
            null_is_empty: false,
            packed_text: false,
            is_typed_text: false,
            overlays: false,
            has_time_formats: false,
            cell_parser: None,
        }
    }
}

/// Converts numbers and times as people write them to their standard forms. `column` is the column
/// of the text's cell, if its other cells may show what the text means.
pub(crate) trait CellParser: Send + Sync {
    fn number<'a>(
        &self,
        text: &'a str,
        is_integer: bool,
        column: Option<usize>,
    ) -> Result<Cow<'a, str>, Issue>;

    /// Whether the column is known to use decimal points.
    #[cfg_attr(not(any(feature = "decimal", feature = "records")), expect(dead_code))]
    fn takes_points(&self, column: Option<usize>) -> bool;

    /// Whether the commas in a list's text mark decimals, and so do not separate its items.
    fn has_decimal_commas(&self, text: &str, column: usize) -> bool;

    /// `None` if the text is not a time.
    #[cfg_attr(not(any(feature = "jiff", feature = "chrono", feature = "time")), expect(dead_code))]
    fn time(
        &self,
        text: &str,
        kind: TimeKind,
        column: Option<usize>,
    ) -> Option<Result<String, Issue>>;

    /// Why a text is not a time, if there is more to say than that.
    #[cfg_attr(not(any(feature = "jiff", feature = "chrono", feature = "time")), expect(dead_code))]
    fn explain_time(&self, text: &str, kind: TimeKind) -> Option<Issue>;

    /// Rewrites an amount of money so that it ends in its currency code. `None` leaves it as it is.
    fn money(&self, _text: &str, _kind: TextKind, _column: usize) -> Result<Option<String>, Issue> {
        Ok(None)
    }
}

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(any(feature = "jiff", feature = "chrono", feature = "time")), expect(dead_code))]
pub(crate) enum TimeKind {
    Date,
    Time,
    DateTime,
    Instant,
}
