//! Writes records as the rows of a CSV or TSV file, with the quotes that they need.

use alloc::string::String;
use alloc::vec::Vec;

use serde_core::Serialize;

use super::columns::{self, Object, Place};
use super::form::{CellKind, Form};
use super::object::ObjectWriter;
use super::row::Row;
use super::scalar::Error;
use crate::error::{Issue, unwritable};
use crate::records::columns::{NAMING, NameFilter};
use crate::records::{Options, formula};

pub(super) struct TableWriter {
    root: Object,
    row: Row,
    quoter: Quoter,
    names: NameFilter,
}

impl TableWriter {
    pub fn new(form: Form, delimiter: char, options: &Options) -> Result<Self, Issue> {
        let (root, header) =
            columns::of_record(form).ok_or_else(|| Error::NotScalar.into_issue())?;
        Ok(Self {
            root,
            names: NameFilter::new(header.iter().map(String::as_str)),
            row: Row::new(header, delimiter, options),
            quoter: Quoter::new(delimiter, options),
        })
    }

    /// Appends the record's row, after the header if it is the first. On an error, `out` may have
    /// a part of them.
    #[inline]
    pub fn write(&mut self, record: &impl Serialize, out: &mut Vec<u8>) -> Result<(), Error> {
        self.row.clear();
        record.serialize(ObjectWriter::new(&mut self.row, &self.root))?;
        self.write_row(out)
    }

    fn write_row(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        if !self.row.is_header_fixed {
            self.names = NameFilter::new(self.row.header.iter().map(String::as_str));
            self.write_header(out)?;
        }
        if !self.row.has_digits {
            self.keep_readable()?;
        }
        let width = self.row.header.len();
        match self.row.joined().filter(|row| self.quoter.needs_no_quotes(row, width)) {
            Some(row) => out.extend_from_slice(row.as_bytes()),
            None => self.quoter.write(self.row.cells(), width, out)?,
        }
        end_line(out);
        Ok(())
    }

    /// Says that what was last appended has been kept.
    #[inline]
    pub fn commit(&mut self) {
        self.row.is_header_fixed = true;
    }

    /// Appends the header, unless a record has done that.
    pub fn write_header(&self, out: &mut Vec<u8>) -> Result<(), Error> {
        let Row { options, header, is_header_fixed, .. } = &self.row;
        if *is_header_fixed || options.has_no_header || header.is_empty() {
            return Ok(());
        }
        let guarded = |name: &String| match formula::needs_guard(name)
            && options.formula_guard != Some(false)
        {
            true => alloc::format!("{}{name}", formula::GUARD),
            false => name.clone(),
        };
        let names: Vec<_> = header.iter().map(guarded).collect();
        self.quoter.write(names.iter().map(String::as_str), names.len(), out)?;
        end_line(out);
        Ok(())
    }

    /// A reader skips a row that is empty or that looks like a header, so such a record would be
    /// lost.
    fn keep_readable(&mut self) -> Result<(), Error> {
        if self.row.cells().all(|cell| cell.trim().is_empty()) {
            let column = column_for_null(&self.root)
                .ok_or_else(|| Error::unwritable(unwritable::EMPTY_ROW))?;
            return self.row.put(column, CellKind::Plain, "null");
        }
        let header = &self.row.header;
        let is_name = |cell: &&str| {
            self.names.may_match(cell) && header.iter().any(|name| NAMING.same(name, cell))
        };
        let mut names = self.row.cells().filter(is_name);
        let first = names.next();
        let is_like_header = first.is_some_and(|first| {
            header.len() == 1 || names.any(|other| !NAMING.same(first, other))
        });
        if is_like_header && !self.row.options.has_no_header {
            return Err(Error::unwritable(unwritable::LIKE_HEADER));
        }
        Ok(())
    }
}

/// Replaces the delimiter after the last cell.
fn end_line(out: &mut Vec<u8>) {
    out.pop();
    out.push(b'\n');
}

/// The first column in which a reader takes `null` for no value.
fn column_for_null(object: &Object) -> Option<usize> {
    object.members.iter().find_map(|(_, place)| match place {
        Place::Object(object) => column_for_null(object),
        Place::Cell {
            column,
            kind: CellKind::Number | CellKind::Time(_) | CellKind::ValueObject(_),
        } => Some(*column),
        Place::Cell { .. } => None,
    })
}

struct Quoter {
    delimiter: u8,
    comment: Option<char>,
    has_quoting: bool,
}

impl Quoter {
    fn new(delimiter: char, options: &Options) -> Self {
        let delimiter = crate::records::options::mark(delimiter).unwrap_or(b',');
        Self { delimiter, comment: options.comment, has_quoting: options.has_quoting() }
    }

    /// Whether a cell can hold this byte only in quotes.
    #[inline]
    fn is_special(&self, byte: u8) -> bool {
        (byte == self.delimiter)
            | (byte == b'\n')
            | (byte == b'\r')
            | (byte == b'"' && self.has_quoting)
    }

    /// The fast path: whether the only special bytes of a row are the delimiters after its cells.
    #[inline]
    fn needs_no_quotes(&self, row: &str, width: usize) -> bool {
        // Counting in a byte lets the compiler check many bytes at once.
        let count = |chunk: &[u8]| {
            chunk.iter().fold(0, |count, byte| count + u8::from(self.is_special(*byte)))
        };
        let special: usize =
            row.as_bytes().chunks(128).map(|chunk| usize::from(count(chunk))).sum();
        special == width && width > 1 && self.comment.is_none()
    }

    /// Appends each cell, in quotes if it needs them, and a delimiter after it.
    fn write<'a>(
        &self,
        cells: impl Iterator<Item = &'a str> + Clone,
        width: usize,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        // With quotes around every cell, a reader does not take the lines of one cell for rows.
        let quotes_all = !b",;".contains(&self.delimiter)
            && cells.clone().any(|cell| cell.contains(['\r', '\n']));
        for (column, cell) in cells.enumerate() {
            let is_comment = column == 0 && self.comment.is_some_and(|mark| cell.starts_with(mark));
            // A file of one column shows no delimiter, so a reader would assume the comma.
            let may_be_split = width == 1 && self.has_quoting && cell.contains(',');
            if !(quotes_all
                || is_comment
                || may_be_split
                || cell.bytes().any(|byte| self.is_special(byte)))
            {
                out.extend_from_slice(cell.as_bytes());
            } else if self.has_quoting {
                out.push(b'"');
                for part in cell.split_inclusive('"') {
                    out.extend_from_slice(part.as_bytes());
                    out.extend(part.ends_with('"').then_some(b'"'));
                }
                out.push(b'"');
            } else {
                return Err(Error::unwritable(unwritable::NEEDS_QUOTES));
            }
            out.push(self.delimiter);
        }
        Ok(())
    }
}
