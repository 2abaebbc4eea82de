//! Finds the header of a delimited file, and its delimiter, by looking for the model's own names.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::io::Read;

use super::RecordError;
use super::cells::Splitter;
use super::input::Input;
use super::rows::Rows;
use crate::error::{Code, Issue, Quoted, ValidationError};
use crate::read::flat::layout::Layout;
use crate::read::flat::names::{Naming, known_names};
use crate::read::{Limits, Node, Shape, Tape};

const DELIMITERS: [u8; 4] = *b",;\t|";
const NAMING: Naming = Naming { separator: ".", loose: true, lowers_keys: false };

/// How many rows with something in them may stand above the header.
const MOST_TITLES: usize = 50;
const MOST_COLUMNS: usize = 16_384;

pub(super) struct Header {
    pub delimiter: u8,
    /// Up to the last column that has a name.
    pub width: usize,
    pub tape: Tape<'static>,
    line: u64,
    matched: usize,
    lacks_columns: bool,
    issues: Vec<Issue>,
}

fn usable(delimiter: char) -> Option<u8> {
    u8::try_from(delimiter).ok().filter(|byte| byte.is_ascii() && !b"\"\r\n".contains(byte))
}

/// The delimiter that a line such as `sep=;` declares.
fn declared(line: &str) -> Option<u8> {
    let line = line.trim_matches('"');
    let mut rest = line
        .get(..4)
        .filter(|start| start.eq_ignore_ascii_case("sep="))
        .map(|_| line[4..].chars())?;
    rest.next().filter(|delimiter| rest.all(|c| c == *delimiter || c == ' ')).and_then(usable)
}

/// `None` for a file with nothing in it.
pub(super) fn find(
    input: &mut Input<impl Read>,
    given: Option<char>,
    shape: Shape,
    limits: Limits,
) -> Result<Option<(Header, Rows)>, RecordError> {
    let unusable = || {
        RecordError::new(
            0,
            Issue::new(
                Code::NotAllowed,
                "the delimiter in the options must be ASCII, and no quote or line break",
            ),
        )
    };
    let given = given.map(|delimiter| usable(delimiter).ok_or_else(unusable)).transpose()?;
    let mut rows = Rows::new(given.map_or(DELIMITERS, |delimiter| [delimiter; 4]));
    let has_names = matches!(shape.unwrapped().0, Shape::Model(table, columns) if !known_names(table, columns).0.is_empty());
    let (mut best, mut fault, mut titles) = (None::<Header>, None, 0);
    while titles <= MOST_TITLES {
        let found = match rows.next(input) {
            Ok(Some(found)) => found,
            Ok(None) => break,
            Err(error) if error.is_io() => return Err(error),
            Err(error) => {
                (fault, titles) = (fault.or(Some(error)), titles + 1);
                continue;
            }
        };
        let line = input.record_line;
        let (bytes, text) = input.record(found.length);
        let text = text.decode(bytes).map_err(|issue| RecordError::new(line, issue))?;
        let mut candidate = None;
        if let Some(delimiter) = declared(&text) {
            rows.delimiters = [given.unwrap_or(delimiter); 4];
        } else if text.contains(|c: char| {
            !c.is_whitespace() && c != '"' && !rows.delimiters.map(char::from).contains(&c)
        }) {
            let candidates = rows
                .delimiters
                .into_iter()
                .rev()
                .map(|delimiter| examine(&text, delimiter, line, shape, limits));
            candidate = candidates.max_by_key(|header| (header.matched, header.width));
        }
        input.consume(found.length);
        let Some(header) = candidate else { continue };
        titles += 1;
        if !header.lacks_columns && (header.matched > 0 || !has_names) {
            rows.delimiters = [header.delimiter; 4];
            return match ValidationError::from_issues(header.issues.iter().cloned()) {
                Some(error) => Err(RecordError::new(line, error)),
                None => Ok(Some((header, rows))),
            };
        }
        best = best.filter(|best| best.matched >= header.matched).or(Some(header));
    }
    match (best, fault) {
        (best, Some(fault)) if best.as_ref().is_none_or(|best| best.matched == 0) => Err(fault),
        (Some(best), _) => {
            let none = || Issue::new(Code::Required, "no column has the name of a field").into();
            Err(RecordError::new(
                best.line,
                ValidationError::from_issues(best.issues).unwrap_or_else(none),
            ))
        }
        (None, _) => Ok(None),
    }
}

fn examine(text: &str, delimiter: u8, line: u64, shape: Shape, limits: Limits) -> Header {
    let mut splitter = Splitter::new(delimiter);
    let cells = splitter.split(text, true, MOST_COLUMNS);
    let names: Vec<&str> = (0..cells.row.cells.len()).map(|index| cells.row.cell(index)).collect();
    let mut layout = Layout::of_header(NAMING, names.clone(), limits);
    let (tape, mut issues) = layout.arrange(shape).map_or_else(
        |issue| (Node::Absent.into(), alloc::vec![issue]),
        |tape| (tape.into_owned(), Vec::new()),
    );
    if cells.filled > MOST_COLUMNS {
        issues
            .push(Issue::new(Code::LimitExceeded, format!("has more than {MOST_COLUMNS} columns")));
    }
    let at = |issue: Issue, path: &String| path.split('.').fold(issue, Issue::at);
    issues.extend(layout.missing.iter().map(|path| {
        at(Issue::new(Code::Required, "is a required column, which the header lacks"), path)
    }));
    issues.extend(layout.conflicts.iter().map(|(path, columns)| {
        let named = columns
            .iter()
            .take(8)
            .map(|column| format!("{} (column {})", Quoted(names[*column]), column + 1));
        let message =
            ["has more than one column: ".to_string(), named.collect::<Vec<_>>().join(", ")]
                .concat();
        at(Issue::new(Code::DuplicateField, message), path)
    }));
    issues.append(&mut layout.denied);
    Header {
        delimiter,
        width: cells.filled,
        tape,
        line,
        matched: layout.matched,
        lacks_columns: !layout.missing.is_empty(),
        issues,
    }
}
