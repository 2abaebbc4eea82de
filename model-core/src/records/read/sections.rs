//! The rows under one header: what a look ahead learns about them, and whether a row fits.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use std::io::Read;

use super::cells::{Cells, Splitter};
use super::classifier::{RowClassifier, RowKind};
use super::conventions::Conventions;
use super::footnotes::Footnotes;
use super::header::{Header, MAX_COLUMNS};
use super::input::Input;
use super::lines::Lines;
use super::numbers;
use crate::error::{Issue, messages};
use crate::records::columns::Role;

/// The look-ahead is this long, and continues while a column is still ambiguous.
const LEAST_AHEAD: u64 = 64 << 10;

pub(super) struct Section {
    pub header: Header,
    pub conventions: Arc<Conventions>,
    /// `None` if a field is required, since a footnote is then rejected like any other row.
    pub footnotes: Option<Footnotes>,
    allows_short_rows: bool,
}

impl Section {
    /// Looks at the rows that follow a header, and leaves them unread.
    pub fn sample(
        mut header: Header,
        classifier: &RowClassifier,
        mut lines: Lines,
        input: &mut Input<impl Read>,
    ) -> Self {
        let mut conventions = Conventions::new(
            &classifier.header_parser.options,
            header.delimiter,
            header.roles.clone(),
        );
        let mut input = input.ahead();
        let mut splitter = Splitter::new(header.delimiter);
        let mut end = input.offset + LEAST_AHEAD;
        let mut counts = BTreeMap::<_, usize>::new();
        let allows_short_rows = classifier.header_parser.options.short_rows;
        let mut footnotes = classifier
            .header_parser
            .known
            .iter()
            .all(|known| !known.required)
            .then(Footnotes::default);
        loop {
            if input.offset >= end {
                if !conventions.is_undecided() {
                    break;
                }
                end += LEAST_AHEAD;
            }
            let line = match lines.next(&mut input) {
                Ok(Some(line)) => line,
                Err(error) if !error.is_io() => continue,
                _ => break,
            };
            let mut cells = splitter.split(line.text, line.has_quotes, MAX_COLUMNS);
            match classifier.classify(&header, &line, &mut cells) {
                RowKind::Data if cells.count >= header.width || allows_short_rows => {}
                RowKind::Data | RowKind::SameHeader => continue,
                RowKind::OtherHeader(_) => break,
            }
            if cells.count > header.width && may_be_shifted(&header, &conventions, &cells) {
                continue;
            }
            *counts.entry(cells.count.max(header.width)).or_default() += 1;
            footnotes.iter_mut().for_each(|footnotes| footnotes.count(&header, &cells));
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
        Self { header, conventions: conventions.finish(), footnotes, allows_short_rows }
    }

    /// Checks that a row has the right number of cells.
    #[inline]
    pub fn check(&self, cells: &Cells<'_>) -> Result<(), Issue> {
        let header = &self.header;
        if cells.count == header.width && header.issues.is_empty() {
            Ok(())
        } else {
            self.check_slow(cells)
        }
    }

    fn check_slow(&self, cells: &Cells<'_>) -> Result<(), Issue> {
        let Header { width, count, line, .. } = self.header;
        if !self.header.issues.is_empty() {
            return Err(messages::invalid_format::under_bad_header(line));
        }
        let has_header = !self.header.cells.is_empty();
        let most = if has_header { width } else { count };
        if cells.count < width && !self.allows_short_rows {
            Err(match has_header {
                true => messages::too_short::cells(width, cells.count),
                false => messages::too_short::cells_without_header(width, cells.count),
            })
        } else if cells.filled > most
            || (cells.count > count && may_be_shifted(&self.header, &self.conventions, cells))
        {
            let found = if cells.filled > most { cells.filled } else { cells.count };
            Err(match has_header {
                true => messages::too_long::cells(most, found),
                false => messages::too_long::cells_without_header(most, found),
            })
        } else {
            Ok(())
        }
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
