//! Finds the header of a delimited file, and its delimiter, by looking for the model's own names.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::io::Read;

use super::cells::{Cells, Splitter};
use super::columns::Role;
use super::input::{Input, ReadRecord};
use super::lines::{Line, Lines};
use super::rows::Rows;
use super::titles::Titles;
use super::{Options, RecordError, near_names, options};
use crate::error::{Detail, Issue, Quoted, ValidationError};
use crate::read::flat::layout::Layout;
use crate::read::flat::names::{Known, Naming, known_names};
use crate::read::{Node, Reader, Settings, Shape, Tape};
use crate::wire::{IGNORED_ON_INPUT, SECRET};

/// If two delimiters fit a header equally well, the later one is used.
const DELIMITERS: [u8; 4] = *b"|\t;,";
pub(super) const NAMING: Naming = Naming { separator: ".", loose: true, lowers_keys: false };

/// How many rows that are not empty may come before the header.
const MAX_TITLES: usize = 50;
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
        settings: &Settings,
        size: usize,
        read: &mut ReadRecord<'_>,
    ) -> Result<(), ValidationError> {
        let nodes = self.tape.len();
        let tape = core::mem::take(&mut self.tape);
        let mut reader = Reader::of_tape(tape, cells.row(), settings, size);
        let record = read(&mut reader);
        self.tape = reader.tape;
        self.tape.truncate(nodes);
        record
    }
}

/// What a header is compared with.
pub(super) struct Wanted {
    shape: Shape,
    pub known: Vec<Known>,
    pub options: Options,
}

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

impl Wanted {
    pub fn new(shape: Shape, options: &Options) -> Self {
        let known = match shape.unwrapped().0 {
            Shape::Model(table, columns) => known_names(table, columns).0,
            _ => Vec::new(),
        };
        Self { shape, known, options: options.clone() }
    }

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
        let message = "the type has no named fields to give the columns their order; name them \
                       with `Options::columns`";
        (!names.is_empty()).then_some(names).ok_or_else(|| {
            RecordError::new(0, Issue::built_in("not_allowed.no_named_fields", message))
        })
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
                let (header, passed) =
                    self.best_from(header, &mut input.ahead(), lines.clone(), MAX_TITLES - title);
                (0..passed).for_each(|_| titles.push(&lines.next(input)));
                titles.remove_header();
                return Ok(Some(header));
            }
            best = best.filter(|best| best.matched >= header.matched).or(Some(header));
        }
        match (best, issue) {
            (best, Some(issue)) if best.as_ref().is_none_or(|best| best.matched == 0) => Err(issue),
            (Some(mut best), _) if best.issues.is_empty() => {
                let issue = self.with_found_columns(
                    "required.any_column",
                    "no column has the name of a field",
                    &best.cells,
                );
                best.issues.push(issue);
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
        let mut passed = 0;
        for row in (1..=most).take_while(|_| !self.known.is_empty()) {
            let Ok(Some(line)) = lines.next(input) else { break };
            let other = self.with_best_delimiter(&line, &lines);
            let is_next = row == passed + 1;
            let least = best.matched + usize::from(!(is_next && line.follows_gap));
            let is_more_exact = other.matched == best.matched
                && other.exact_matches() > best.exact_matches()
                && !other.cells.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
            if self.fits(&other) && (other.matched >= least || is_more_exact) {
                (best, passed) = (other, row);
            } else if best.exact_matches() > 1
                && Splitter::new(best.delimiter).split(line.text, line.has_quotes, 0).count
                    >= best.width
            {
                // This header has data, so a later header starts another section.
                break;
            }
        }
        (best, passed)
    }

    fn with_best_delimiter(&self, line: &Line<'_>, lines: &Lines) -> Header {
        let [first, others @ ..] = lines.rows.delimiters;
        others.into_iter().filter(|other| *other != first).fold(
            self.examine(line, first),
            |best, delimiter| {
                let other = self.examine(line, delimiter);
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
        let own = self.examine(&line, header.delimiter);
        if own.count < header.width {
            let message = format!("has {} columns, fewer than `Options::columns` names", own.count);
            header.issues.push(
                Issue::built_in("too_short.header_columns", message)
                    .with_detail("columns", own.count),
            );
        }
        Ok(Some(Header {
            width: header.width.max(own.width),
            count: own.count,
            cells: own.cells,
            line: own.line,
            ..header
        }))
    }

    /// Interprets a row as a header.
    pub fn examine(&self, line: &Line<'_>, delimiter: u8) -> Header {
        let mut splitter = Splitter::new(delimiter);
        // Files that were joined each begin with a byte-order mark.
        let mut cells = splitter.split(
            line.text.trim_start_matches('\u{feff}'),
            self.options.has_quoting() && line.text.contains('"'),
            MAX_COLUMNS,
        );
        if self.options.formula_guard == Some(true) {
            cells.remove_formula_guards();
        }
        let names: Vec<_> = cells.iter().take(cells.filled).collect();
        let own = names.iter().map(ToString::to_string).collect();
        let mut header = Header {
            cells: own,
            count: cells.count,
            ..self.of_names(names, delimiter, line.number)
        };
        if cells.filled > MAX_COLUMNS {
            header.issues.push(
                Issue::built_in(
                    "limit_exceeded.columns",
                    format!("has more than {MAX_COLUMNS} columns"),
                )
                .with_detail("columns", MAX_COLUMNS),
            );
        }
        header
    }

    fn of_names(&self, names: Vec<&str>, delimiter: u8, line: u64) -> Header {
        let (mut layout, mut tape) = self.arrange(names.clone());
        let unread =
            names.iter().copied().enumerate().filter(|(at, _)| layout.shapes[*at].is_none());
        let unfilled: Vec<_> = layout.unfilled.iter().map(|(paths, _)| &paths[..]).collect();
        let near =
            if unfilled.is_empty() { Vec::new() } else { near_names::find(unread, &unfilled) };
        if !near.is_empty() {
            let mut renamed = names.clone();
            near.iter().for_each(|(at, path)| renamed[*at] = path);
            (layout, tape) = self.arrange(renamed);
        }
        let mut issues: Vec<_> = tape.as_ref().err().cloned().into_iter().collect();
        let at = |issue: Issue, path: &String| path.split('.').fold(issue, Issue::at);
        issues.extend(layout.missing.iter().map(|path| {
            let issue = match line {
                0 => Issue::built_in(
                    "required.named_column",
                    "is a required column, which `Options::columns` lacks",
                ),
                _ => self.with_found_columns(
                    "required.header_column",
                    "is a required column, which the header lacks",
                    &names,
                ),
            };
            at(issue, path)
        }));
        issues.extend(layout.conflicts.iter().map(|(path, columns)| {
            let named = columns
                .iter()
                .take(8)
                .map(|column| format!("{} (column {})", Quoted(names[*column]), column + 1));
            let named: Detail = named.collect();
            let message = format!(
                "has more than one column: {named}; tell them apart with `Options::columns`"
            );
            at(Issue::built_in("duplicate_field.column", message).with_detail("found", named), path)
        }));
        issues.append(&mut layout.denied);
        Header {
            delimiter,
            cells: Vec::new(),
            width: names.len(),
            count: names.len(),
            tape: tape.unwrap_or(Node::Absent.into()),
            is_read: layout.shapes.iter().map(Option::is_some).collect(),
            unfilled: (layout.unfilled.iter())
                .filter(|(_, is_required)| !is_required)
                .map(|(paths, _)| paths[0].clone())
                .collect(),
            roles: layout.shapes.iter().copied().map(Role::of).collect(),
            line,
            matched: layout.matched,
            lacks_columns: !layout.missing.is_empty(),
            issues,
            near,
        }
    }

    fn arrange<'a>(&self, names: Vec<&'a str>) -> (Layout<'a>, Result<Tape<'static>, Issue>) {
        let mut layout = Layout::of_header(NAMING, names, self.options.limits);
        let tape = layout.arrange(self.shape).map(Tape::into_owned);
        (layout, tape)
    }

    /// The field that a cell names, exactly or in the way that `header` does.
    pub fn field_named(&self, cell: &str, header: &Header) -> Option<usize> {
        let is_same =
            |(at, _): &&(usize, String)| header.cells.get(*at).is_some_and(|own| own == cell);
        let name = header.near.iter().find(is_same).map_or(cell, |(_, path)| path);
        NAMING.find(&self.known, name).map(|(index, _)| index)
    }

    fn with_found_columns(
        &self,
        id: &'static str,
        problem: &str,
        names: &[impl AsRef<str>],
    ) -> Issue {
        const MAX_SHOWN: usize = 12;
        let advice = "if the file has no header, say so with `Options::no_header`";
        // The row may be data after all.
        if self.known.iter().any(|known| known.flags & SECRET != 0 || known.shape.is_secret()) {
            return Issue::built_in(id, format!("{problem}; {advice}"));
        }
        let shown: Detail =
            names.iter().take(MAX_SHOWN).map(|name| Quoted(name.as_ref()).to_string()).collect();
        let more = if names.len() > MAX_SHOWN { " and more" } else { "" };
        Issue::built_in(id, format!("{problem}: it has {shown}{more}; {advice}"))
            .with_detail("found", shown)
            .with_detail("columns", names.len())
    }
}
