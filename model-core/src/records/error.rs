use alloc::boxed::Box;
use alloc::format;
use core::error::Error;
use core::fmt;
use std::io;
use std::path::Path;

use crate::error::{Code, Detail, Issue, ValidationError, messages};

/// A rejected record, or an error of the whole file. It displays each issue on one line, as `line
/// 7: path: message (code)`.
///
/// ```
/// use model_core::Model;
/// use model_core::records::Options;
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Line {
///     #[model(ge = 1)]
///     quantity: u32,
/// }
///
/// let mut lines = Options::new().read::<Line, _>("quantity\n0\n".as_bytes())?;
/// let error = lines.next().unwrap().unwrap_err();
/// assert_eq!(error.to_string(), "line 2: quantity: must be at least 1 (out_of_range)");
/// assert_eq!(error.text(), Some("0"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Eq)]
pub struct RecordError {
    line: u64,
    error: ValidationError,
    text: Option<Box<str>>,
}

/// The record's text is not compared.
impl PartialEq for RecordError {
    fn eq(&self, other: &Self) -> bool {
        self.line == other.line && self.error == other.error
    }
}

impl RecordError {
    #[cold]
    pub(super) fn new(line: u64, error: impl Into<ValidationError>) -> Self {
        Self { line, error: error.into(), text: None }
    }

    #[cold]
    pub(super) fn with_text(self, text: impl Into<Box<str>>) -> Self {
        Self { text: Some(text.into()), ..self }
    }

    /// An I/O error of the file at `path`.
    pub(super) fn of_file(
        message: fn(Detail, Detail) -> Issue,
        path: &Path,
        error: io::Error,
    ) -> Self {
        let name = format!("{}", path.display());
        Self::new(0, Issue::of_io(|cause| message(cause, name.into()), error))
    }

    #[cold]
    pub(super) fn io(line: u64, error: io::Error) -> Self {
        Self::new(line, Issue::of_io(messages::io::file, error))
    }

    pub(super) fn is_io(&self) -> bool {
        self.issues()[0].code() == Code::Io
            && self.source().is_some_and(<dyn Error>::is::<io::Error>)
    }

    /// The line on which the record starts, from 1, as an editor counts lines. It is 0 if no line
    /// could be read.
    #[must_use]
    pub fn line(&self) -> u64 {
        self.line
    }

    /// All of the record's issues. Never empty.
    #[must_use]
    pub fn issues(&self) -> &[Issue] {
        self.error.issues()
    }

    /// The record as it was in the file, without its line ending. Use it to write a file of
    /// rejects. `Display` and `Debug` never show it, because it may hold secrets.
    ///
    /// It is `None` for an error of the whole file, and for a record over the size limit. Bytes
    /// that are not valid in the file's encoding are replaced by U+FFFD.
    #[must_use]
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// The issues without the line.
    #[must_use]
    pub fn into_error(self) -> ValidationError {
        self.error
    }
}

impl fmt::Display for RecordError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, issue) in format!("{}", self.error).lines().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            if self.line > 0 {
                write!(f, "line {}: ", self.line)?;
            }
            f.write_str(issue)?;
        }
        Ok(())
    }
}

/// `{:?}` prints one issue a line, which is what `main` shows of its error. `{:#?}` prints the
/// structure.
impl fmt::Debug for RecordError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            return fmt::Display::fmt(self, f);
        }
        f.debug_struct("RecordError").field("line", &self.line).field("error", &self.error).finish()
    }
}

impl Error for RecordError {
    /// The `io::Error`, or an error that a hook attached.
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.error.source()
    }
}
