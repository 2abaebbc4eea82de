//! Finds a note under a table. If every field is optional, it would read as an empty record.

use super::cells::Cells;
use super::header::Header;
use crate::error::{Issue, messages};

/// What the look-ahead shows about rows that have only one text, in a column that is not read.
#[derive(Default)]
pub(super) struct Footnotes {
    has_lone_text: bool,
    /// Such rows also appear between the records, so they are normal in this file.
    is_sparse: bool,
    /// Whether the other rows start with a number or a date.
    starts_with_digits: bool,
}

impl Footnotes {
    /// Counts a row of the look-ahead.
    pub fn count(&mut self, header: &Header, cells: &Cells<'_>) {
        if lone_text(header, cells).is_some() {
            self.has_lone_text = true;
        } else {
            self.is_sparse |= self.has_lone_text;
            self.starts_with_digits = cells.starts_with_digit(0);
        }
    }

    pub fn check(
        &self,
        header: &Header,
        cells: &Cells<'_>,
        follows_gap: bool,
    ) -> Result<(), Issue> {
        let Some(text) = lone_text(header, cells) else { return Ok(()) };
        let differs = text.contains([' ', ':', '*']) || self.starts_with_digits;
        if follows_gap || (differs && !self.is_sparse) {
            return Err(messages::required::any_value());
        }
        Ok(())
    }
}

/// The only cell of a row that is not empty, if it is mostly letters and no field reads it.
fn lone_text<'a>(header: &Header, cells: &Cells<'a>) -> Option<&'a str> {
    let column = cells.iter().position(|cell| !cell.is_empty())?;
    if cells.filled != column + 1 || header.reads(column) {
        return None;
    }
    let text = cells.get(column);
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    (letters > text.bytes().filter(u8::is_ascii_digit).count()).then_some(text)
}
