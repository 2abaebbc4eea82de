//! The rows of a delimited file as text, without empty rows and the footer.

use alloc::collections::VecDeque;
use alloc::string::String;
use std::io::Read;

use super::input::Input;
use super::rows::Rows;
use crate::records::RecordError;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub text: &'a str,
    pub has_quotes: bool,
    pub number: u64,
    /// Whether an empty row or a comment comes before it.
    pub follows_gap: bool,
}

#[derive(Clone)]
pub(super) struct Lines {
    pub rows: Rows,
    pub footer: usize,
    /// A row is held back until enough rows follow it that it cannot be in the footer.
    waiting: VecDeque<Result<(String, Line<'static>), RecordError>>,
}

impl Lines {
    pub fn new(rows: Rows) -> Self {
        Self { rows, footer: 0, waiting: VecDeque::new() }
    }

    #[inline]
    pub fn next<'a>(
        &mut self,
        input: &'a mut Input<impl Read>,
    ) -> Result<Option<Line<'a>>, RecordError> {
        if self.footer == 0 { self.next_in_file(input) } else { self.next_before_footer(input) }
    }

    fn next_before_footer<'a>(
        &mut self,
        input: &'a mut Input<impl Read>,
    ) -> Result<Option<Line<'a>>, RecordError> {
        while self.waiting.len() <= self.footer {
            let row = match self.next_in_file(input) {
                Ok(Some(line)) => Ok((line.text.into(), Line { text: "", ..line })),
                Ok(None) => return Ok(None),
                Err(error) if error.is_io() => return Err(error),
                Err(error) => Err(error),
            };
            self.waiting.push_back(row);
        }
        let row = self.waiting.pop_front().transpose()?;
        Ok(row.map(|(text, line)| Line { text: input.hold(text), ..line }))
    }

    #[inline(always)]
    fn next_in_file<'a>(
        &mut self,
        input: &'a mut Input<impl Read>,
    ) -> Result<Option<Line<'a>>, RecordError> {
        let previous = input.line;
        loop {
            let Some(found) = self.rows.next(input)? else { return Ok(None) };
            if self.is_empty(&input.sample()[..found.length], found.has_quotes) {
                input.consume(found.length);
                continue;
            }
            let number = input.record_line;
            let has_quotes = found.has_quotes;
            let text = input.take_text(found.length, has_quotes);
            let text =
                text.map_err(|(issue, text)| RecordError::new(number, issue).with_text(text))?;
            return Ok(Some(Line { text, has_quotes, number, follows_gap: number > previous + 1 }));
        }
    }

    #[inline]
    fn is_empty(&self, row: &[u8], has_quotes: bool) -> bool {
        let is_blank =
            |byte: &u8| byte.is_ascii_whitespace() || self.rows.delimiters.contains(byte);
        if !has_quotes {
            return row.iter().all(is_blank);
        }
        row.split(is_blank).all(|cell| matches!(cell, b"" | b"\"\""))
    }
}
