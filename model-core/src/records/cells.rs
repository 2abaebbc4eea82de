//! Splits one row into trimmed cells.

use alloc::vec::Vec;
use core::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use crate::read::Row;

pub(super) struct Splitter {
    delimiter: u8,
    parser: csv_core::Reader,
    unquoted: Vec<u8>,
    cells: Vec<Range<usize>>,
}

pub(super) struct Cells<'a> {
    /// No more cells than were asked for, so that a row of a million commas takes no memory.
    pub ranges: &'a mut [Range<usize>],
    text: &'a str,
    pub count: usize,
    /// One more than the position of the last cell that is not empty.
    pub filled: usize,
}

impl<'a> Cells<'a> {
    #[inline]
    pub fn row(&self) -> Row<'_> {
        Row { text: self.text, cells: self.ranges }
    }

    #[inline]
    pub fn get(&self, column: usize) -> &'a str {
        self.ranges.get(column).and_then(|range| self.text.get(range.clone())).unwrap_or_default()
    }

    #[inline]
    pub fn starts_with_digit(&self, column: usize) -> bool {
        let range = self.ranges.get(column).filter(|range| range.start < range.end);
        range
            .and_then(|range| self.text.as_bytes().get(range.start))
            .is_some_and(u8::is_ascii_digit)
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a str> {
        (0..self.ranges.len()).map(|column| self.get(column))
    }
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        // The row's end has been found already, so the terminator is a byte that no UTF-8 has.
        let parser =
            ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(0xFF)).build();
        Self { delimiter, parser, unquoted: Vec::new(), cells: Vec::new() }
    }

    #[inline]
    pub fn split<'a>(&'a mut self, line: &'a str, has_quotes: bool, most: usize) -> Cells<'a> {
        self.cells.clear();
        let (mut count, mut filled) = (0, 0);
        let mut add = |cell: Range<usize>| {
            count += 1;
            filled = if cell.is_empty() { filled } else { count };
            if count <= most {
                self.cells.push(cell);
            }
        };
        let text = if has_quotes {
            unquote(&mut self.parser, line.as_bytes(), self.delimiter, &mut self.unquoted, &mut add)
        } else {
            let mut start = 0;
            // Cells are short, so a plain loop beats a search that is started anew for each.
            for (end, byte) in line.bytes().enumerate() {
                if byte == self.delimiter {
                    add(trimmed(line.as_bytes(), start..end));
                    start = end + 1;
                }
            }
            add(trimmed(line.as_bytes(), start..line.len()));
            line
        };
        Cells { ranges: &mut self.cells, text, count, filled }
    }
}

#[inline(always)]
fn trimmed(text: &[u8], cell: Range<usize>) -> Range<usize> {
    let bytes = &text[cell.clone()];
    if bytes.first().is_none_or(u8::is_ascii_graphic)
        && bytes.last().is_none_or(u8::is_ascii_graphic)
    {
        return cell;
    }
    without_padding(bytes, cell)
}

fn without_padding(bytes: &[u8], cell: Range<usize>) -> Range<usize> {
    let whole = core::str::from_utf8(bytes).unwrap_or_default();
    let start = cell.end - whole.trim_start().len();
    start..start + whole.trim().len()
}

fn unquote<'a>(
    parser: &mut csv_core::Reader,
    mut line: &[u8],
    delimiter: u8,
    out: &'a mut Vec<u8>,
    add: &mut dyn FnMut(Range<usize>),
) -> &'a str {
    parser.reset();
    out.resize(out.len().max(line.len() + 1), 0);
    let (mut end, mut more) = (0, true);
    while more {
        // Padding before a quote would make it part of the text.
        let padding =
            line.iter().take_while(|byte| b" \t".contains(byte) && **byte != delimiter).count();
        line = &line[padding..];
        let (result, read, written) = parser.read_field(line, &mut out[end..]);
        more = result == ReadFieldResult::Field { record_end: false };
        add(trimmed(out, end..end + written));
        (line, end) = (&line[read..], end + written);
    }
    core::str::from_utf8(&out[..end]).unwrap_or_default()
}
