//! The header of a delimited file, and how its columns map to the model's fields.

mod find;
mod parse;

use alloc::string::String;
use alloc::vec::Vec;

pub(super) use self::parse::HeaderParser;
use super::cells::Cells;
use super::input::ReadRecord;
use crate::error::{Issue, ValidationError};
use crate::read::{Profile, Reader, Tape};
use crate::records::columns::Role;

pub(super) const MAX_COLUMNS: usize = 16_384;

pub(super) struct Header {
    pub delimiter: u8,
    /// Its cells, up to the last one with a name. It is empty if the file has no header.
    pub cells: Vec<String>,
    /// How many cells a row has: up to the last column that has a name.
    pub width: usize,
    /// The number of cells including the empty ones at the end.
    pub count: usize,
    pub tape: Tape<'static>,
    pub roles: Vec<Role>,
    pub line: u64,
    /// How many columns name a field.
    pub matched: usize,
    /// Those of them that only nearly do, each with the path of its field.
    pub near: Vec<(usize, String)>,
    pub is_read: Vec<bool>,
    /// The optional fields that have no column.
    pub unfilled: Vec<String>,
    lacks_columns: bool,
    pub issues: Vec<Issue>,
}

impl Header {
    fn exact_matches(&self) -> usize {
        self.matched.saturating_sub(self.near.len())
    }

    pub fn ignored_columns(&self) -> Vec<&str> {
        let cells = self.cells.iter().enumerate();
        let unread = cells.filter(|(at, name)| !name.is_empty() && !self.reads(*at));
        unread.map(|(_, name)| name.as_str()).collect()
    }

    pub fn reads(&self, column: usize) -> bool {
        self.is_read.get(column) == Some(&true)
    }

    /// Reads a row whose cells are under this header. `size` is the length of its text.
    #[inline(always)]
    pub fn read_row(
        &mut self,
        cells: &Cells<'_>,
        profile: &Profile,
        size: usize,
        read: &mut ReadRecord<'_>,
    ) -> Result<(), ValidationError> {
        let nodes = self.tape.len();
        let tape = core::mem::take(&mut self.tape);
        let mut reader = Reader::of_tape(tape, cells.row(), profile, size);
        let record = read(&mut reader);
        self.tape = reader.tape;
        self.tape.truncate(nodes);
        record
    }
}
