//! Finds the header of a delimited file, and its delimiter, by looking for the model's own names.

use alloc::string::String;
use alloc::vec::Vec;
use std::io::Read;

use super::{Header, HeaderParser};
use crate::error::{ValidationError, messages};
use crate::records::read::cells::Splitter;
use crate::records::read::input::Input;
use crate::records::read::lines::{Line, Lines};
use crate::records::read::rows::Rows;
use crate::records::read::titles::Titles;
use crate::records::{RecordError, options};
use crate::wire::IGNORED_ON_INPUT;

/// If two delimiters fit a header equally well, the later one is used.
const DELIMITERS: [u8; 4] = *b"|\t;,";

/// How many rows that are not empty may come before the header.
const MAX_TITLES: usize = 50;

/// The delimiter that a line such as `sep=;` declares.
fn declared(line: &str) -> Option<u8> {
    let line = line.trim_matches('"');
    let mut rest = line
        .get(..4)
        .filter(|start| start.eq_ignore_ascii_case("sep="))
        .map(|_| line[4..].chars())?;
    rest.next()
        .filter(|delimiter| rest.all(|c| c == *delimiter || c == ' '))
        .and_then(options::mark)
}

impl HeaderParser {
    /// Reads up to and including the header. `None` for a file with nothing in it.
    pub fn find(
        &self,
        input: &mut Input<impl Read>,
        given: Option<char>,
        titles: &mut Titles,
    ) -> Result<Option<(Header, Lines)>, RecordError> {
        let given = given.and_then(options::mark);
        let mut lines =
            Lines::new(Rows::new(given.map_or(DELIMITERS, |given| [given; 4]), &self.options));
        let first = lines
            .clone()
            .next(&mut input.ahead())
            .ok()
            .flatten()
            .and_then(|line| declared(line.text));
        if let Some(delimiter) = first {
            lines.next(input)?;
            lines.rows.delimiters = [given.unwrap_or(delimiter); 4];
        }
        let header = match (&self.options.columns, self.options.has_no_header) {
            (Some(names), _) => {
                self.by_position(input, &mut lines, names.iter().map(String::as_str).collect())?
            }
            (None, true) => self.by_position(input, &mut lines, self.fields()?)?,
            (None, false) => self.by_name(input, &mut lines, titles)?,
        };
        let Some(header) = header else { return Ok(None) };
        if let Some(error) = ValidationError::from_issues(header.issues.iter().cloned()) {
            return Err(RecordError::new(header.line, error));
        }
        (lines.rows.delimiters, lines.footer) = ([header.delimiter; 4], self.options.footer);
        Ok(Some((header, lines)))
    }

    fn fields(&self) -> Result<Vec<&'static str>, RecordError> {
        let own = self
            .known
            .iter()
            .enumerate()
            .filter(|(at, known)| known.field == *at && known.flags & IGNORED_ON_INPUT == 0);
        let names: Vec<_> = own.map(|(_, known)| known.name).collect();
        (!names.is_empty())
            .then_some(names)
            .ok_or_else(|| RecordError::new(0, messages::not_allowed::no_named_fields()))
    }

    fn by_name(
        &self,
        input: &mut Input<impl Read>,
        lines: &mut Lines,
        titles: &mut Titles,
    ) -> Result<Option<Header>, RecordError> {
        let mut best = None::<Header>;
        let mut issue = None;
        for title in 0..=MAX_TITLES {
            let row = lines.next(input);
            titles.push(&row);
            let header = match row {
                Ok(Some(line)) => self.with_best_delimiter(&line, lines),
                Ok(None) => break,
                Err(error) if error.is_io() => return Err(error),
                Err(error) => {
                    issue = issue.or(Some(error));
                    continue;
                }
            };
            if self.fits(&header) {
                let (header, skipped) =
                    self.best_from(header, &mut input.ahead(), lines.clone(), MAX_TITLES - title);
                (0..skipped).for_each(|_| titles.push(&lines.next(input)));
                titles.remove_header();
                return Ok(Some(header));
            }
            best = best.filter(|best| best.matched >= header.matched).or(Some(header));
        }
        match (best, issue) {
            (best, Some(issue)) if best.as_ref().is_none_or(|best| best.matched == 0) => Err(issue),
            (Some(mut best), _) if best.issues.is_empty() => {
                best.issues.push(match self.shown_columns(&best.cells) {
                    Some(found) => messages::required::any_column(found, best.cells.len()),
                    None => messages::required::any_column_unlisted(),
                });
                Ok(Some(best))
            }
            (best, _) => Ok(best),
        }
    }

    fn fits(&self, header: &Header) -> bool {
        !header.lacks_columns && (header.matched > 0 || self.known.is_empty())
    }

    /// A title may contain a field's name by chance. Returns the row that fits best, and the number
    /// of further rows up to and including it.
    fn best_from(
        &self,
        mut best: Header,
        input: &mut Input<impl Read>,
        mut lines: Lines,
        most: usize,
    ) -> (Header, usize) {
        let mut skipped = 0;
        for row in (1..=most).take_while(|_| !self.known.is_empty()) {
            let Ok(Some(line)) = lines.next(input) else { break };
            let other = self.with_best_delimiter(&line, &lines);
            let is_next = row == skipped + 1;
            let least = best.matched + usize::from(!(is_next && line.follows_gap));
            let is_more_exact = other.matched == best.matched
                && other.exact_matches() > best.exact_matches()
                && !other.cells.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
            if self.fits(&other) && (other.matched >= least || is_more_exact) {
                (best, skipped) = (other, row);
            } else if best.exact_matches() > 1
                && Splitter::new(best.delimiter).split(line.text, line.has_quotes, 0).count
                    >= best.width
            {
                // This header has data, so a later header starts another section.
                break;
            }
        }
        (best, skipped)
    }

    fn with_best_delimiter(&self, line: &Line<'_>, lines: &Lines) -> Header {
        let [first, others @ ..] = lines.rows.delimiters;
        others.into_iter().filter(|other| *other != first).fold(
            self.parse_row(line, first),
            |best, delimiter| {
                let other = self.parse_row(line, delimiter);
                let score =
                    |header: &Header| (header.matched, header.exact_matches(), header.width);
                if score(&other) >= score(&best) { other } else { best }
            },
        )
    }

    /// With no names to look for, the delimiter is the one that gives most rows enough cells, and
    /// the header is the first such row.
    fn by_position(
        &self,
        input: &mut Input<impl Read>,
        lines: &mut Lines,
        names: Vec<&str>,
    ) -> Result<Option<Header>, RecordError> {
        let mut ahead = input.ahead();
        let mut copy = lines.clone();
        let mut counts = Vec::new();
        while counts.len() <= MAX_TITLES {
            counts.push(match copy.next(&mut ahead) {
                Ok(Some(line)) => lines.rows.delimiters.map(|delimiter| {
                    Splitter::new(delimiter).split(line.text, line.has_quotes, 0).count
                }),
                Err(error) if !error.is_io() => [0; 4],
                _ => break,
            });
        }
        // A comma is the most likely to appear inside cells, as a decimal mark.
        let score = |at: &usize| {
            let rows =
                |least: usize| counts.iter().filter(|count| count[*at] >= least.max(2)).count();
            (rows(names.len()), rows(2), lines.rows.delimiters[*at] != b',')
        };
        let best = (0..4).max_by_key(score).unwrap_or(0);
        let mut header = self.of_names(names, lines.rows.delimiters[best], 0);
        if self.options.has_no_header {
            return Ok(Some(header));
        }
        let titles = counts.iter().position(|count| count[best] >= header.width).unwrap_or(0);
        (0..titles).for_each(|_| drop(lines.next(input)));
        let Some(line) = lines.next(input)? else { return Ok(None) };
        let own = self.parse_row(&line, header.delimiter);
        if own.count < header.width {
            header.issues.push(messages::too_short::header_columns(own.count));
        }
        Ok(Some(Header {
            width: header.width.max(own.width),
            count: own.count,
            cells: own.cells,
            line: own.line,
            ..header
        }))
    }
}
