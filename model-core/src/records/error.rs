use alloc::format;
use core::error::Error;
use core::fmt;
use std::io;

use crate::error::{Code, Issue, ValidationError};

/// A rejected record, or a fault of the whole file. It displays as `line 7: path: message (code)`,
/// one issue a line.
#[derive(Clone, PartialEq, Eq)]
pub struct RecordError {
    line: u64,
    error: ValidationError,
}

impl RecordError {
    #[cold]
    pub(super) fn new(line: u64, error: impl Into<ValidationError>) -> Self {
        Self { line, error: error.into() }
    }

    #[cold]
    pub(super) fn io(line: u64, error: io::Error) -> Self {
        Self::new(line, Issue::of_io("io.file", "the file cannot be read", error))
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

/// `{:?}` prints one issue a line, which is what `main` shows of its error. `{:#?}` prints the structure.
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
