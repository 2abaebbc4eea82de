//! Interprets one row as a header: which field each cell names, and what is wrong with it.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Header, MAX_COLUMNS, NAMING};
use crate::error::{Detail, Issue, Quoted};
use crate::read::flat::layout::Layout;
use crate::read::flat::names::{Known, names_of};
use crate::read::{Node, Shape, Tape};
use crate::records::cells::Splitter;
use crate::records::columns::Role;
use crate::records::lines::Line;
use crate::records::{Options, near_names};
use crate::wire::SECRET;

/// What a header is compared with.
pub(in crate::records) struct HeaderParser {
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

    pub(super) fn with_found_columns(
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
