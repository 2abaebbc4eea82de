//! CSV and TSV: each row's cells, through the tape that was made once from the header.

use alloc::format;
use std::io::Read;

use super::cells::Splitter;
use super::header::{self, Header};
use super::input::Input;
use super::rows::Rows;
use super::{Options, RecordError, numbers};
use crate::error::{Code, Issue, ValidationError};
use crate::read::{Reader, Settings, Shape};

pub(super) struct Delimited {
    header: Header,
    rows: Rows,
    splitter: Splitter,
    settings: Settings,
}

impl Delimited {
    /// Reads up to and including the header. `None` for a file with nothing in it.
    pub fn start(
        input: &mut Input<impl Read>,
        delimiter: Option<char>,
        options: &Options,
        shape: Shape,
    ) -> Result<Option<Self>, RecordError> {
        let found = header::find(input, delimiter, shape, options.limits)?;
        Ok(found.map(|(header, rows)| {
            // Semicolons are what a spreadsheet uses where the comma is the decimal mark.
            let may_use_commas =
                header.delimiter == b';' && !numbers::shows_only_points(input.sample());
            Self {
                splitter: Splitter::new(header.delimiter),
                settings: options.settings(may_use_commas),
                header,
                rows,
            }
        }))
    }

    #[inline]
    pub fn next<T>(
        &mut self,
        input: &mut Input<impl Read>,
        read: impl Fn(&mut Reader<'_, 'static>) -> Result<T, ValidationError>,
    ) -> Option<Result<T, RecordError>> {
        loop {
            let found = match self.rows.next(input) {
                Ok(found) => found?,
                Err(error) => return Some(Err(error)),
            };
            let (bytes, text) = input.record(found.length);
            let record = match text.decode(bytes) {
                Ok(line) => {
                    let cells = self.splitter.split(&line, found.has_quotes, self.header.width);
                    (cells.filled > 0).then(|| match self.header.width {
                        width if cells.count < width => {
                            Err(misshapen(Code::TooShort, cells.count, width))
                        }
                        width if cells.filled > width => {
                            Err(misshapen(Code::TooLong, cells.filled, width))
                        }
                        _ => {
                            let (tape, length) = (&mut self.header.tape, line.len());
                            let nodes = tape.len();
                            let mut reader = Reader::of_tape(
                                core::mem::take(tape),
                                cells.row,
                                &self.settings,
                                length,
                            );
                            let record = read(&mut reader);
                            *tape = reader.tape;
                            tape.truncate(nodes);
                            record
                        }
                    })
                }
                Err(issue) => Some(Err(issue.into())),
            };
            if found.has_quotes {
                input.consume(found.length)
            } else {
                input.advance(found.length)
            }
            if let Some(record) = record {
                return Some(record.map_err(|error| RecordError::new(input.record_line, error)));
            }
        }
    }
}

#[cold]
fn misshapen(code: Code, cells: usize, width: usize) -> ValidationError {
    let hint = if cells > width { "; a cell that holds the delimiter needs quotes" } else { "" };
    let message = format!(
        "has {cells} cell{} where the header has {width}{hint}",
        if cells == 1 { "" } else { "s" }
    );
    Issue::new(code, message).with_detail("columns", width).into()
}
