//! Tells a row of data from a repeated or a new header.

use alloc::vec::Vec;

use super::cells::Cells;
use super::header::{Header, HeaderParser};
use super::lines::Line;
use crate::records::columns::{NAMING, NameFilter, Role};

/// Tells headers from data rows, with a fast path for data.
pub(super) struct RowClassifier {
    pub header_parser: HeaderParser,
    /// The columns that are not read as text.
    pub typed: Vec<(usize, Role)>,
    names: NameFilter,
    /// Whether an option makes every row take the slow path.
    cleans_every_row: bool,
}

pub(super) enum RowKind {
    Data,
    SameHeader,
    OtherHeader(alloc::boxed::Box<Header>),
}

impl RowClassifier {
    pub fn new(header_parser: HeaderParser) -> Self {
        let names = NameFilter::new(header_parser.known.iter().map(|known| known.name));
        let options = &header_parser.options;
        let cleans_every_row = !options.absent.is_empty() || options.formula_guard == Some(true);
        Self { header_parser, typed: Vec::new(), names, cleans_every_row }
    }

    pub fn set_header(&mut self, header: &Header) {
        self.typed = header
            .roles
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, role)| *role != Role::Text)
            .collect();
    }

    /// Classifies a row. If it is data, this also empties cells such as `N/A`.
    #[inline]
    pub fn classify(&self, header: &Header, line: &Line<'_>, cells: &mut Cells<'_>) -> RowKind {
        let is_numeric = |(column, _): &(usize, Role)| cells.starts_with_digit(*column);
        let is_plain = !self.typed.is_empty()
            && self.typed.iter().all(is_numeric)
            && header.cells.first().is_none_or(|name| name != cells.get(0));
        if is_plain && !self.cleans_every_row {
            RowKind::Data
        } else {
            self.classify_slow(header, line, cells)
        }
    }

    fn classify_slow(&self, header: &Header, line: &Line<'_>, cells: &mut Cells<'_>) -> RowKind {
        let options = &self.header_parser.options;
        let is_name = |cell: &str| {
            self.names.may_match(cell) && self.header_parser.field_named(cell, header).is_some()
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
        self.clean(cells);
        RowKind::Data
    }

    /// Empties cells such as `N/A`, and removes formula guards if the options ask for that.
    pub fn clean(&self, cells: &mut Cells<'_>) {
        let options = &self.header_parser.options;
        if options.formula_guard == Some(true) {
            cells.remove_formula_guards();
        }
        for (column, role) in &self.typed {
            if role.is_absent(cells.get(*column), &options.absent)
                && let Some(range) = cells.ranges.get_mut(*column)
            {
                *range = 0..0;
            }
        }
    }

    #[cold]
    fn as_header(&self, header: &Header, line: &Line<'_>) -> Option<RowKind> {
        let other = self.header_parser.parse_row(line, header.delimiter);
        let mut pairs = header.cells.iter().zip(&other.cells);
        if other.cells.len() == header.cells.len()
            && pairs.all(|(own, other)| NAMING.same(own, other))
        {
            return Some(RowKind::SameHeader);
        }
        // A record may hold one field's name. It is unlikely to hold several names and no number.
        let numeric_cells = self.typed.iter().filter(|(_, role)| role.has_digits());
        let mut numeric_cells = numeric_cells
            .map(|(column, role)| (other.cells.get(*column).map_or("", |cell| cell), role));
        let is_numeric = |cell: &str| {
            let digits = cell.bytes().filter(u8::is_ascii_digit).count();
            digits > cell.chars().filter(|c| c.is_alphabetic()).count()
                && NAMING.find(&self.header_parser.known, cell).is_none()
        };
        let mut fields: Vec<_> = other
            .cells
            .iter()
            .filter_map(|cell| self.header_parser.field_named(cell, header))
            .collect();
        fields.sort_unstable();
        fields.dedup();
        let is_header =
            match (fields.len(), numeric_cells.clone().any(|(cell, _)| is_numeric(cell))) {
                (0, _) => false,
                (2.., true) => other.issues.is_empty() && line.follows_gap,
                (2.., false) if other.issues.is_empty() || 2 * fields.len() > other.width => true,
                (_, has_number) => {
                    let is_word = |(cell, role): (&str, &Role)| {
                        !cell.is_empty()
                            && !role.is_absent(cell, &self.header_parser.options.absent)
                    };
                    let is_name = |(cell, _): (&str, _)| {
                        NAMING.find(&self.header_parser.known, cell).is_some()
                    };
                    !has_number
                        && (numeric_cells.clone().any(is_name)
                            || (line.follows_gap && numeric_cells.any(is_word)))
                }
            };
        (is_header && self.header_parser.options.columns.is_none())
            .then(|| RowKind::OtherHeader(other.into()))
    }
}
