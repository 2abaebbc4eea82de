//! Finds where the rows of a delimited file end.
//!
//! csv-core accepts any text as a row, so a stray quote would silently join several rows. This
//! module checks the quotes first, so that the rows after a stray quote can still be read.

use std::io::Read;

use super::header::Header;
use super::input::{Input, Scanner};
use crate::error::{Issue, messages};
use crate::records::{Options, RecordError, options};

#[derive(Clone)]
pub(super) struct Rows {
    /// The delimiter, repeated. Until the header is found, these are all the candidates.
    pub delimiters: [u8; 4],
    /// A stray quote has been followed up to this offset without closing. Following another one
    /// over the same lines would take quadratic time.
    searched: u64,
    has_quoting: bool,
    comment: Option<u8>,
}

/// A row that is the first `length` unread bytes.
pub(super) struct Found {
    pub length: usize,
    pub has_quotes: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    CellStart,
    Unquoted,
    Quoted,
    /// Just after a quote inside quotes: it ends them, or is the first of two.
    Quote,
    Closed,
}

struct RowScanner {
    delimiters: [u8; 4],
    state: State,
    has_quotes: bool,
    /// The first line break inside the open quotes.
    first_break: Option<usize>,
    no_breaks_before: u64,
    issue: Option<messages::Constant>,
}

impl Scanner for RowScanner {
    fn can_fall_back(&self, limit: usize) -> bool {
        self.state == State::Quoted && self.first_break.is_some_and(|at| at <= limit)
    }

    fn scan(&mut self, bytes: &[u8], at: usize) -> Option<usize> {
        for (position, &byte) in bytes.iter().enumerate() {
            let is_break = byte == b'\n' || byte == b'\r';
            self.state = match self.state {
                State::Quoted if byte == b'"' => State::Quote,
                State::Quoted if is_break && ((at + position) as u64) < self.no_breaks_before => {
                    return Some(position);
                }
                State::Quoted => {
                    self.first_break = self.first_break.or(is_break.then_some(at + position));
                    State::Quoted
                }
                _ if is_break => return Some(position),
                _ if self.delimiters.contains(&byte) => State::CellStart,
                State::Quote if byte == b'"' => State::Quoted,
                State::CellStart if byte == b'"' && self.issue.is_none() => {
                    (self.has_quotes, self.first_break) = (true, None);
                    State::Quoted
                }
                State::CellStart if byte == b' ' || byte == b'\t' => State::CellStart,
                State::Quote | State::Closed if byte == b' ' || byte == b'\t' => State::Closed,
                State::Quote | State::Closed if self.first_break.is_some() => {
                    // This quote opens a later row's cell.
                    self.state = State::Quoted;
                    return Some(position);
                }
                State::Quote | State::Closed => {
                    self.issue = Some(messages::syntax::text_after_cell);
                    State::Unquoted
                }
                State::CellStart | State::Unquoted => State::Unquoted,
            };
        }
        None
    }
}

impl Rows {
    pub fn new(delimiters: [u8; 4], options: &Options) -> Self {
        let comment = options.comment.and_then(options::mark);
        Self { delimiters, searched: 0, has_quoting: options.has_quoting(), comment }
    }

    /// Finds the next row. An invalid row is consumed here, and the caller consumes a valid one.
    #[inline]
    pub fn next(&mut self, input: &mut Input<impl Read>) -> Result<Option<Found>, RecordError> {
        if next_start(input, false, self.comment)?.is_none() {
            return Ok(None);
        }
        // The usual row has no quote, and ends within the buffered bytes.
        let bytes = input.sample();
        if let Some(length) = memchr::memchr3(b'\n', b'\r', b'"', bytes)
            && bytes[length] != b'"'
            && length <= input.limit
        {
            return Ok(Some(Found { length, has_quotes: false }));
        }
        self.scan(input)
    }

    #[inline(never)]
    fn scan(&mut self, input: &mut Input<impl Read>) -> Result<Option<Found>, RecordError> {
        let no_breaks_before = self.searched.saturating_sub(input.offset);
        let mut scanner = RowScanner {
            delimiters: self.delimiters,
            state: State::CellStart,
            has_quotes: false,
            first_break: None,
            no_breaks_before,
            issue: None,
        };
        let extent = if self.has_quoting {
            input.extent(&mut scanner)
        } else {
            input.extent(&mut LineScanner)
        }?;
        if extent.too_large {
            let error = input.refuse(&extent);
            return if scanner.state == State::Quoted {
                skip_line(input).and(Err(error))
            } else {
                Err(error)
            };
        }
        let (issue, length): (messages::Constant, _) = match (scanner.state, scanner.issue) {
            (State::Quoted, _) => {
                self.searched = self.searched.max(input.offset + extent.length as u64);
                (messages::syntax::unclosed_cell, scanner.first_break.unwrap_or(extent.length))
            }
            (_, Some(issue)) => (issue, extent.length),
            _ => return Ok(Some(Found { length: extent.length, has_quotes: scanner.has_quotes })),
        };
        let text = input.lossy_text(length);
        input.consume(length);
        Err(RecordError::new(input.record_line, issue()).with_text(text))
    }
}

/// Refuses a row of several lines if each of them is a whole row when quotes are plain text.
/// Tab-separated files often have no quoting, so `"Big screen` on one line and `42"` on another are
/// not a pair.
pub(super) fn refuse_joined_rows(text: &str, header: &Header) -> Result<(), Issue> {
    let delimiter = char::from(header.delimiter);
    // Ordinary text has commas and semicolons on any line.
    if matches!(delimiter, ',' | ';') || header.width < 2 {
        return Ok(());
    }
    let lines = || text.split(['\n', '\r']).filter(|line| !line.is_empty());
    let is_whole_row = |line: &str| {
        (header.width..=header.count.max(header.width)).contains(&line.split(delimiter).count())
    };
    let quotes_all_cells = text.starts_with('"')
        && text.ends_with('"')
        && text.as_bytes().windows(3).any(|bytes| bytes == [b'"', header.delimiter, b'"']);
    if quotes_all_cells || lines().count() < 2 || !lines().all(is_whole_row) {
        return Ok(());
    }
    Err(messages::syntax::rows_in_quotes())
}

/// Finds the end of a line, whatever is in it.
pub(super) struct LineScanner;

impl Scanner for LineScanner {
    #[inline]
    fn scan(&mut self, bytes: &[u8], _: usize) -> Option<usize> {
        memchr::memchr2(b'\n', b'\r', bytes)
    }
}

/// Like `Input::next_start`, but also skips comments.
#[inline]
pub(super) fn next_start(
    input: &mut Input<impl Read>,
    spaces: bool,
    comment: Option<u8>,
) -> Result<Option<u8>, RecordError> {
    loop {
        match input.next_start(spaces)? {
            Some(first) if Some(first) == comment => skip_line(input)?,
            first => return Ok(first),
        }
    }
}

fn skip_line(input: &mut Input<impl Read>) -> Result<(), RecordError> {
    input.extent(&mut LineScanner).map(|extent| input.advance(extent.length))
}
