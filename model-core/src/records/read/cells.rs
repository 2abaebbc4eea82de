//! Splits one row into trimmed cells.

use alloc::vec::Vec;
use core::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use crate::read::Row;

pub(super) struct Splitter {
    delimiter: u8,
    /// It is created on first use, because that takes as long as reading a hundred rows.
    parser: Option<csv_core::Reader>,
    unquoted: Vec<u8>,
    cells: Vec<Range<usize>>,
}

pub(super) struct Cells<'a> {
    /// It holds no more cells than were asked for, so that a row of a million commas takes no
    /// memory.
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

    pub fn remove_formula_guards(&mut self) {
        for column in 0..self.ranges.len() {
            if let Some(text) = crate::records::formula::without_guard(self.get(column)) {
                self.ranges[column].start = self.ranges[column].end - text.len();
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a str> {
        (0..self.ranges.len()).map(|column| self.get(column))
    }
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        Self { delimiter, parser: None, unquoted: Vec::new(), cells: Vec::new() }
    }

    #[inline]
    pub fn split<'a>(&'a mut self, line: &'a str, has_quotes: bool, most: usize) -> Cells<'a> {
        self.cells.clear();
        if has_quotes {
            return self.split_quoted(line, most);
        }
        let mut row = CellCollector { cells: &mut self.cells, most, count: 0, filled: 0 };
        let mut start = 0;
        for_each_position(line.as_bytes(), self.delimiter, |end| {
            row.add(trimmed(line.as_bytes(), start..end));
            start = end + 1;
        });
        row.add(trimmed(line.as_bytes(), start..line.len()));
        row.of(line)
    }

    #[inline(never)]
    fn split_quoted(&mut self, line: &str, most: usize) -> Cells<'_> {
        let delimiter = self.delimiter;
        let out = &mut self.unquoted;
        let mut rest = line.as_bytes();
        // The end of the row is already known, so the terminator is a byte that is never valid
        // UTF-8.
        let parser = self.parser.get_or_insert_with(|| {
            ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(0xFF)).build()
        });
        parser.reset();
        out.resize(out.len().max(line.len() + 1), 0);
        let mut row = CellCollector { cells: &mut self.cells, most, count: 0, filled: 0 };
        let mut end = 0;
        let mut more = true;
        while more {
            // Padding before a quote would make it part of the text.
            let is_padding = |byte: &&u8| b" \t".contains(byte) && **byte != delimiter;
            rest = &rest[rest.iter().take_while(is_padding).count()..];
            let (result, read, written) = parser.read_field(rest, &mut out[end..]);
            more = result == ReadFieldResult::Field { record_end: false };
            row.add(trimmed(out, end..end + written));
            (rest, end) = (&rest[read..], end + written);
        }
        row.of(core::str::from_utf8(&out[..end]).unwrap_or_default())
    }
}

struct CellCollector<'a> {
    cells: &'a mut Vec<Range<usize>>,
    most: usize,
    count: usize,
    filled: usize,
}

impl<'a> CellCollector<'a> {
    #[inline(always)]
    fn add(&mut self, cell: Range<usize>) {
        self.count += 1;
        self.filled = if cell.is_empty() { self.filled } else { self.count };
        if self.count <= self.most {
            self.cells.push(cell);
        }
    }

    #[inline]
    fn of(self, text: &'a str) -> Cells<'a> {
        Cells { ranges: self.cells, text, count: self.count, filled: self.filled }
    }
}

/// Cells are short, so checking eight bytes at a time is faster than starting a new search for each
/// cell.
#[inline(always)]
fn for_each_position(bytes: &[u8], wanted: u8, mut found: impl FnMut(usize)) {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7F; 8]);
    let (words, rest) = bytes.as_chunks::<8>();
    // The remaining bytes, padded with 0xFF, which is never a delimiter.
    let last = match bytes.last_chunk() {
        Some(end) => !((!u64::from_le_bytes(*end)).unbounded_shr(64 - 8 * rest.len() as u32)),
        None => rest.iter().rev().fold(u64::MAX, |word, byte| word << 8 | u64::from(*byte)),
    };
    for index in 0..=words.len() {
        let word = words.get(index).map_or(last, |word| u64::from_le_bytes(*word));
        let differences = word ^ u64::from_le_bytes([wanted; 8]);
        // This sets the high bit of each byte that equals `wanted`.
        let mut matches = !(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS);
        while matches != 0 {
            found(8 * index + matches.trailing_zeros() as usize / 8);
            matches &= matches - 1;
        }
    }
}

#[inline(always)]
fn trimmed(text: &[u8], cell: Range<usize>) -> Range<usize> {
    let is_visible = |at: usize| text.get(at).is_some_and(u8::is_ascii_graphic);
    if cell.is_empty() || (is_visible(cell.start) && is_visible(cell.end - 1)) {
        return cell;
    }
    without_padding(&text[cell.clone()], cell)
}

#[cold]
fn without_padding(bytes: &[u8], cell: Range<usize>) -> Range<usize> {
    let whole = core::str::from_utf8(bytes).unwrap_or_default();
    let start = cell.end - whole.trim_start().len();
    start..start + whole.trim().len()
}
