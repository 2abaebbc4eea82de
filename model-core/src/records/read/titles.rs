//! The rows above the header. Most are titles, but data among them must not vanish.

use alloc::string::String;
use alloc::vec::Vec;

use super::cells::Splitter;
use super::classifier::RowClassifier;
use super::conventions::Conventions;
use super::header::{Header, MAX_COLUMNS};
use super::input::ReadRecord;
use super::lines::Line;
use crate::error::{Code, Issue, messages};
use crate::records::RecordError;
use crate::records::columns::{NAMING, Role};

/// A longer row is not a title, and is not worth keeping in memory.
const MAX_TITLE_BYTES: usize = 256 << 10;

#[derive(Default)]
pub(super) struct Titles(Vec<Row>);

enum Row {
    Text { line: u64, text: String, has_quotes: bool },
    TooLong(u64),
    Broken(RecordError),
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Record,
    /// It has several cells, and would be rejected as a record.
    BadRecord,
    /// It starts with a field's name, as a label does.
    Label,
    /// It is as wide as the header, and has most of the same names.
    Header,
    Title,
}

impl Titles {
    pub fn push(&mut self, row: &Result<Option<Line<'_>>, RecordError>) {
        self.0.push(match row {
            Ok(None) => return,
            Ok(Some(line)) if line.text.len() > MAX_TITLE_BYTES => Row::TooLong(line.number),
            Ok(Some(Line { text, number, has_quotes, .. })) => {
                Row::Text { line: *number, text: (*text).into(), has_quotes: *has_quotes }
            }
            Err(error) => Row::Broken(error.clone()),
        });
    }

    /// The last row that was pushed turned out to be the header.
    pub fn remove_header(&mut self) {
        self.0.pop();
    }

    /// An error for each row that holds data.
    pub fn into_errors(
        self,
        header: &mut Header,
        classifier: &RowClassifier,
        read: &mut ReadRecord<'_>,
    ) -> Vec<RecordError> {
        let kinds: Vec<_> = self.0.iter().map(|row| row.kind(header, classifier, read)).collect();
        let count = |wanted: Kind| kinds.iter().filter(|kind| **kind == wanted).count();
        // Above two columns, a list of labels and values such as `Account,7` looks like records.
        let is_label_list = header.roles.len() == 2
            && header.roles[0] == Role::Text
            && count(Kind::Record) <= count(Kind::Label);
        let has_data = count(Kind::Header) > 0 || (count(Kind::Record) > 0 && !is_label_list);

        let issue = messages::invalid_format::above_header(header.line);
        let errors = self.0.into_iter().zip(kinds).filter_map(|(row, kind)| match (row, kind) {
            (Row::TooLong(line), _) => Some(RecordError::new(line, issue.clone())),
            (Row::Broken(error), _) if has_data => Some(error),
            (Row::Text { line, text, .. }, Kind::Record | Kind::BadRecord) if has_data => {
                Some(RecordError::new(line, issue.clone()).with_text(text))
            }
            _ => None,
        });
        errors.collect()
    }
}

impl Row {
    fn kind(
        &self,
        header: &mut Header,
        classifier: &RowClassifier,
        read: &mut ReadRecord<'_>,
    ) -> Kind {
        let Self::Text { line, text, has_quotes } = self else { return Kind::Title };
        let header_parser = &classifier.header_parser;
        let mut splitter = Splitter::new(header.delimiter);
        let mut cells = splitter.split(text, *has_quotes, MAX_COLUMNS);
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();

        let row = Line { text, has_quotes: *has_quotes, number: *line, follows_gap: false };
        let as_header = header_parser.parse_row(&row, header.delimiter);
        let names = as_header.matched;
        if as_header.width == header.width && names > 1 && 2 * names > header.matched {
            return Kind::Header;
        }

        classifier.clean(&mut cells);
        let values = || (0..header.roles.len()).filter(|at| !cells.get(*at).is_empty());
        let has_typed_value = values().any(|at| header.roles[at] != Role::Text);
        let may_be_record = values().any(|at| header.reads(at))
            && (filled > 1 || has_typed_value)
            && cells.filled <= header.width
            && (cells.count >= header.width || header_parser.options.short_rows);
        if may_be_record {
            // A title must not affect how the numbers and dates below it are read.
            let conventions =
                Conventions::new(&header_parser.options, header.delimiter, header.roles.clone());
            match header.read_row(&cells, &conventions.finish().profile(true), text.len(), read) {
                Ok(()) => return Kind::Record,
                Err(error) if has_typed_value && error.issues().iter().all(has_right_type) => {
                    return Kind::Record;
                }
                Err(_) => {}
            }
        }
        match filled {
            0 | 1 => Kind::Title,
            _ if NAMING.find(&header_parser.known, cells.get(0)).is_some() => Kind::Label,
            _ => Kind::BadRecord,
        }
    }
}

/// Whether the cell is a value of its field's type, which only breaks a rule or needs an option.
fn has_right_type(issue: &Issue) -> bool {
    use messages::invalid_format::ids;

    const READABLE: [&str; 6] = [
        ids::ambiguous_comma,
        ids::ambiguous_date,
        ids::ambiguous_point,
        ids::bad_pattern,
        ids::no_time_zone,
        ids::pattern,
    ];
    match issue.code() {
        Code::Required | Code::TypeMismatch | Code::NotAllowed => false,
        Code::InvalidFormat => issue.rule_id().is_some_and(|id| READABLE.contains(&id)),
        _ => true,
    }
}
