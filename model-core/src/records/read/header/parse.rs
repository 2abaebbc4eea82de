//! Interprets one row as a header: which field each cell names, and what is wrong with it.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Header, MAX_COLUMNS};
use crate::error::{Detail, Issue, Quoted, messages};
use crate::read::flat::layout::Layout;
use crate::read::flat::names::{Known, names_of};
use crate::read::{Node, Shape, Tape};
use crate::records::Options;
use crate::records::columns::{NAMING, Role};
use crate::records::read::cells::Splitter;
use crate::records::read::lines::Line;
use crate::records::read::near_names;
use crate::wire::SECRET;

/// What a header is compared with.
pub(in crate::records::read) struct HeaderParser {
    shape: Shape,
    pub known: Vec<Known>,
    pub options: Options,
}

impl HeaderParser {
    pub fn new(shape: Shape, options: &Options) -> Self {
        Self { shape, known: names_of(shape), options: options.clone() }
    }

    /// Interprets a row as a header.
    pub fn parse_row(&self, line: &Line<'_>, delimiter: u8) -> Header {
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
            header.issues.push(messages::limit_exceeded::columns(MAX_COLUMNS));
        }
        header
    }

    pub(super) fn of_names(&self, names: Vec<&str>, delimiter: u8, line: u64) -> Header {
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
            let issue = match self.shown_columns(&names) {
                _ if line == 0 => messages::required::named_column(),
                Some(found) => messages::required::header_column(found, names.len()),
                None => messages::required::header_column_unlisted(),
            };
            at(issue, path)
        }));
        issues.extend(layout.conflicts.iter().map(|(path, columns)| {
            let named = columns
                .iter()
                .take(8)
                .map(|column| format!("{} (column {})", Quoted(names[*column]), column + 1));
            at(messages::duplicate_field::column(named.collect::<Detail>()), path)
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

    /// The names that an issue may show. `None` if the model has a secret field.
    pub(super) fn shown_columns(&self, names: &[impl AsRef<str>]) -> Option<Detail> {
        const MAX_SHOWN: usize = 12;
        // The row may be data after all.
        let has_secret =
            self.known.iter().any(|known| known.flags & SECRET != 0 || known.shape.is_secret());
        let shown = names.iter().take(MAX_SHOWN).map(|name| Quoted(name.as_ref()).to_string());
        (!has_secret).then(|| shown.collect())
    }
}
