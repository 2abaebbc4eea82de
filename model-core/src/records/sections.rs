//! The rows under one header: what is learnt of them ahead, and where the next header ends them.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::io::Read;

use super::cells::{Cells, Splitter};
use super::columns::Role;
use super::conventions::Conventions;
use super::header::{Header, MOST_COLUMNS, NAMING, Wanted};
use super::input::Input;
use super::lines::{Line, Lines};
use super::numbers;
use crate::error::Issue;

/// The look-ahead is this long, and goes on while a column is in doubt.
const LEAST_AHEAD: u64 = 64 << 10;

/// Tells a header from data, at little cost to the data.
pub(super) struct RowClassifier {
    pub wanted: Wanted,
    /// The columns that are not read as text.
    typed: Vec<(usize, Role)>,
    /// Whether a field's name starts with the two letters that have this hash.
    starts: [bool; 256],
}

fn start_of(name: &[u8]) -> Option<usize> {
    let [first, second] = *name.first_chunk()?;
    let hash = (first | 0x20).wrapping_mul(31).wrapping_add(second | 0x20);
    (first.is_ascii_alphanumeric() && second.is_ascii_alphanumeric()).then_some(hash.into())
}

pub(super) enum RowKind {
    Data,
    SameHeader,
    OtherHeader(alloc::boxed::Box<Header>),
}

impl RowClassifier {
    pub fn new(wanted: Wanted) -> Self {
        let mut starts = [false; 256];
        for known in &wanted.known {
            let letters: Vec<u8> =
                known.name.bytes().filter(|byte| !b" _-".contains(byte)).collect();
            match start_of(&letters) {
                Some(start) => starts[start] = true,
                None if letters.is_ascii() => {}
                None => starts = [true; 256],
            }
        }
        Self { wanted, typed: Vec::new(), starts }
    }

    pub fn turn_to(&mut self, header: &Header) {
        self.typed = header
            .roles
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, role)| *role != Role::Text)
            .collect();
    }

    /// Tells what a row is. If it is data, this empties its cells that say that they have no value.
    #[inline]
    pub fn classify(&self, header: &Header, line: &Line<'_>, cells: &mut Cells<'_>) -> RowKind {
        let is_figure = |(column, _): &(usize, Role)| cells.starts_with_digit(*column);
        let is_plain = !self.typed.is_empty()
            && self.typed.iter().all(is_figure)
            && header.cells.first().is_none_or(|name| name != cells.get(0));
        if is_plain && self.wanted.options.absent.is_empty() {
            RowKind::Data
        } else {
            self.classify_with_care(header, line, cells)
        }
    }

    fn classify_with_care(
        &self,
        header: &Header,
        line: &Line<'_>,
        cells: &mut Cells<'_>,
    ) -> RowKind {
        let options = &self.wanted.options;
        let is_name = |cell: &str| {
            !cell.is_empty()
                && start_of(cell.as_bytes()).is_none_or(|start| self.starts[start])
                && !cell.starts_with(|c: char| c.is_ascii_digit())
                && NAMING.find(&self.wanted.known, cell).is_some()
        };
        let may_be_header = !header.cells.is_empty()
            && (line.text.starts_with('\u{feff}')
                || header
                    .cells
                    .iter()
                    .zip(cells.iter())
                    .all(|(own, cell)| own.eq_ignore_ascii_case(cell))
                || (options.columns.is_none() && cells.iter().any(is_name)));
        if may_be_header && let Some(row) = self.as_header(header, line) {
            return row;
        }
        for (column, role) in &self.typed {
            if role.is_absent(cells.get(*column), &options.absent)
                && let Some(range) = cells.ranges.get_mut(*column)
            {
                *range = 0..0;
            }
        }
        RowKind::Data
    }

    #[cold]
    fn as_header(&self, header: &Header, line: &Line<'_>) -> Option<RowKind> {
        let other = self.wanted.examine(line, header.delimiter);
        let mut pairs = header.cells.iter().zip(&other.cells);
        if other.cells.len() == header.cells.len()
            && pairs.all(|(own, other)| NAMING.same(own, other))
        {
            return Some(RowKind::SameHeader);
        }
        // A record may have a field's name in a cell, but hardly those of several, and no figure.
        let figures = self.typed.iter().filter(|(_, role)| role.has_digits());
        let mut figures =
            figures.map(|(column, role)| (other.cells.get(*column).map_or("", |cell| cell), role));
        let is_figure = |cell: &str| {
            let digits = cell.bytes().filter(u8::is_ascii_digit).count();
            digits > cell.chars().filter(|c| c.is_alphabetic()).count()
                && NAMING.find(&self.wanted.known, cell).is_none()
        };
        let mut fields: Vec<_> =
            other.cells.iter().filter_map(|cell| NAMING.find(&self.wanted.known, cell)).collect();
        fields.sort_unstable();
        fields.dedup();
        let is_header = match (fields.len(), figures.clone().any(|(cell, _)| is_figure(cell))) {
            (0, _) => false,
            (2.., true) => other.issues.is_empty() && line.follows_gap,
            (2.., false) if other.issues.is_empty() || 2 * fields.len() > other.width => true,
            (_, has_figure) => {
                let is_word = |(cell, role): (&str, &Role)| {
                    !cell.is_empty() && !role.is_absent(cell, &self.wanted.options.absent)
                };
                let is_name =
                    |(cell, _): (&str, _)| NAMING.find(&self.wanted.known, cell).is_some();
                !has_figure
                    && (figures.clone().any(is_name) || (line.follows_gap && figures.any(is_word)))
            }
        };
        (is_header && self.wanted.options.columns.is_none())
            .then(|| RowKind::OtherHeader(other.into()))
    }
}

pub(super) struct Section {
    pub header: Header,
    pub conventions: Arc<Conventions>,
}

impl Section {
    /// Looks at the rows that follow a header, and leaves them unread.
    pub fn survey(
        mut header: Header,
        classifier: &RowClassifier,
        mut lines: Lines,
        input: &mut Input<impl Read>,
    ) -> Self {
        let mut conventions =
            Conventions::new(&classifier.wanted.options, header.delimiter, header.roles.clone());
        let (mut input, mut splitter) = (input.ahead(), Splitter::new(header.delimiter));
        let (mut end, mut counts) = (input.offset + LEAST_AHEAD, BTreeMap::<_, usize>::new());
        loop {
            if input.offset >= end {
                if !conventions.is_in_doubt() {
                    break;
                }
                end += LEAST_AHEAD;
            }
            let line = match lines.next(&mut input) {
                Ok(Some(line)) => line,
                Err(error) if !error.is_io() => continue,
                _ => break,
            };
            let mut cells = splitter.split(line.text, line.has_quotes, MOST_COLUMNS);
            match classifier.classify(&header, &line, &mut cells) {
                RowKind::Data if cells.count >= header.width => {}
                RowKind::Data | RowKind::SameHeader => continue,
                RowKind::OtherHeader(_) => break,
            }
            if cells.count > header.width && may_be_shifted(&header, &conventions, &cells) {
                continue;
            }
            *counts.entry(cells.count).or_default() += 1;
            if cells.filled <= header.width || header.cells.is_empty() {
                classifier
                    .typed
                    .iter()
                    .for_each(|(column, _)| conventions.count(*column, cells.get(*column)));
            }
        }
        header.count = counts.keys().next().copied().unwrap_or(header.count);
        if header.cells.is_empty() {
            // With no header, the rows themselves show how many columns there are.
            let usual = counts.into_iter().rev().max_by_key(|(_, rows)| *rows);
            header.count = usual.map_or(header.width, |(count, _)| count);
        }
        Self { header, conventions: conventions.settle() }
    }

    /// Checks that a row's cells stand in their columns.
    #[inline]
    pub fn check(&self, cells: &Cells<'_>) -> Result<(), Issue> {
        let header = &self.header;
        if cells.count == header.width && header.issues.is_empty() {
            Ok(())
        } else {
            self.check_with_care(cells)
        }
    }

    fn check_with_care(&self, cells: &Cells<'_>) -> Result<(), Issue> {
        let Header { width, count, line, .. } = self.header;
        if !self.header.issues.is_empty() {
            let message = format!("stands under the header of line {line}, which does not fit");
            return Err(Issue::built_in("invalid_format.under_bad_header", message)
                .with_detail("header_line", line));
        }
        let has_header = !self.header.cells.is_empty();
        let most = if has_header { width } else { count };
        let (id, found, expected, hint) = if cells.count < width {
            (
                if has_header { "too_short.cells" } else { "too_short.cells_without_header" },
                cells.count,
                width,
                "; if it is in a footer, see `Options::footer`",
            )
        } else if cells.filled > most
            || (cells.count > count && may_be_shifted(&self.header, &self.conventions, cells))
        {
            let found = if cells.filled > most { cells.filled } else { cells.count };
            (
                if has_header { "too_long.cells" } else { "too_long.cells_without_header" },
                found,
                most,
                "; a cell that holds the delimiter needs quotes",
            )
        } else {
            return Ok(());
        };
        let (plural, holder) =
            (if found == 1 { "" } else { "s" }, if has_header { "header" } else { "file" });
        let message = format!("has {found} cell{plural} where the {holder} has {expected}{hint}");
        Err(Issue::built_in(id, message)
            .with_detail("columns", expected)
            .with_detail("cells", found))
    }
}

/// Whether a comma in a number may have made one cell into two, and so moved those after it.
fn may_be_shifted(header: &Header, conventions: &Conventions, cells: &Cells<'_>) -> bool {
    header.delimiter == b','
        && header.roles.iter().enumerate().any(|(column, role)| {
            let may_mark_decimals = *role == Role::Fraction && conventions.may_have_commas(column);
            numbers::may_be_halves(cells.get(column), cells.get(column + 1), may_mark_decimals)
        })
}
