//! Reads a model from a database row. Every column is read, and each issue is named by its column.

use alloc::boxed::Box;
use alloc::vec::Vec;

use serde_core::de::DeserializeOwned;
use serde_json::value::RawValue;
use sqlx_core::types::Json;
use sqlx_core::value::ValueRef;

use super::column::{HoldsNull, decode_checked, issues_of};
use super::{ColumnIndex, Decode, Error, FromRow, Row, Type};
use crate::error::messages::required;
use crate::error::{Issue, Report, Segment, Step, ValidationError};
use crate::make::{Slot, try_convert};

/// A JSON column, before it is parsed.
pub type JsonText = Json<Box<RawValue>>;

/// Separates the names in a `ColumnNotFound`, which has room for only one string.
const NAME_SEPARATOR: &str = ", ";

/// One for each field and init var.
pub struct RowColumn {
    pub field: &'static str,
    pub name: &'static str,
    pub is_flattened: bool,
    pub is_secret: bool,
    pub has_default: bool,
}

pub enum RowError {
    Issues(ValidationError),
    /// An error that is not about the row's data, from a hand-written `FromRow`.
    Other(Error),
}

pub fn read_column<'r, R: Row, T>(
    row: &'r R,
    index: impl ColumnIndex<R>,
    holds_null: HoldsNull<T>,
) -> Result<T, RowError>
where
    T: Decode<'r, R::Database> + Type<R::Database>,
{
    let value =
        row.try_get_raw(index).map_err(|_| RowError::Issues(required::row_column().into()))?;
    decode_checked::<R::Database, T>(value, holds_null).map_err(RowError::Issues)
}

/// The text goes through our own reader, so that a model in it reports all of its issues.
pub fn read_json<'r, R: Row, T: DeserializeOwned>(
    row: &'r R,
    index: impl ColumnIndex<R>,
    is_nullable: bool,
) -> Result<T, RowError>
where
    JsonText: Decode<'r, R::Database> + Type<R::Database>,
{
    let is_null = is_nullable && row.try_get_raw(&index).is_ok_and(|value| value.is_null());
    let json: Option<JsonText> =
        if is_null { None } else { Some(read_column(row, index, |_| false)?) };
    let text = json.as_ref().map_or("null", |json| json.0.get());
    crate::json::any_from_slice(text.as_bytes()).map_err(RowError::Issues)
}

pub fn read_flattened<'r, R: Row, T: FromRow<'r, R>>(row: &'r R) -> Result<T, RowError> {
    T::from_row(row).map_err(|error| match error {
        Error::Decode(source) => RowError::Issues(issues_of(source)),
        Error::ColumnNotFound(names) => {
            let issues = names.split(NAME_SEPARATOR).map(|name| required::row_column().at(name));
            RowError::Issues(ValidationError::new(issues.collect(), false))
        }
        Error::ColumnDecode { index, source } => {
            RowError::Issues(issues_of(source).within(index.trim_matches('"')))
        }
        other => RowError::Other(other),
    })
}

pub fn converted<S: TryInto<T, Error: 'static>, T>(
    source: Result<S, RowError>,
) -> Result<T, RowError> {
    try_convert(source?).map_err(RowError::Issues)
}

fn is_missing(issue: &Issue) -> bool {
    issue.message_id() == Some(required::ids::row_column)
}

/// If the only issues are missing columns, the error is `ColumnNotFound`, because only on that does
/// sqlx's derive take the default of a flattened field.
#[cold]
fn to_sqlx_error(error: ValidationError) -> Error {
    let names = error.issues().iter().map(|issue| match issue.path().segments().next() {
        Some(Segment::Key(name)) if is_missing(issue) => Some(name),
        _ => None,
    });
    match names.collect::<Option<Vec<_>>>() {
        Some(names) if !names.is_empty() => Error::ColumnNotFound(names.join(NAME_SEPARATOR)),
        _ => Error::Decode(error.into()),
    }
}

pub struct RowReader {
    columns: &'static [RowColumn],
    report: Report,
    other: Option<Error>,
}

impl RowReader {
    pub fn new(columns: &'static [RowColumn]) -> Self {
        Self { columns, report: Report::unlimited(), other: None }
    }

    pub fn slot<T, E>(&mut self, index: usize, read: Result<T, RowError>) -> Slot<T, E> {
        match read {
            Ok(value) => Slot::given(value),
            Err(RowError::Issues(error)) if self.takes_default(index, &error) => Slot::Empty,
            Err(error) => {
                self.refuse(index, error);
                Slot::Failed
            }
        }
    }

    fn takes_default(&self, index: usize, error: &ValidationError) -> bool {
        self.columns[index].has_default && error.issues().iter().all(is_missing)
    }

    #[cold]
    fn refuse(&mut self, index: usize, error: RowError) {
        let column = &self.columns[index];
        let mark = self.report.mark();
        match error {
            RowError::Issues(error) => self.report.extend(error),
            RowError::Other(error) => {
                self.other.get_or_insert(error);
                self.report.overflow();
            }
        }
        for issue in self.report.issues_since(mark) {
            if column.is_secret {
                issue.conceal();
            }
            column.lead_to(issue);
        }
        self.report.place(mark, index, None);
    }

    pub fn finish<T>(
        mut self,
        assemble: impl FnOnce(&mut Report, usize) -> Option<T>,
    ) -> Result<T, Error> {
        let assembled = self.report.mark();
        let value = assemble(&mut self.report, 0);
        self.rename_since(assembled);
        match self.other {
            Some(error) => Err(error),
            None => self.report.finish(value).map_err(to_sqlx_error),
        }
    }

    /// Replaces the Rust names in the issues since `mark` with column names.
    fn rename_since(&mut self, mark: usize) {
        for issue in self.report.issues_since(mark) {
            let first = issue.path().segments().next();
            if let Some(column) =
                self.columns.iter().find(|column| first == Some(Segment::Key(column.field)))
            {
                issue.path_mut().0.remove(0);
                column.lead_to(issue);
            }
        }
        self.report.sort_since(0);
    }
}

impl RowColumn {
    /// Puts the column's name before the issue's path. An issue of a flattened field has one
    /// already.
    fn lead_to(&self, issue: &mut Issue) {
        if !self.is_flattened || issue.path().is_empty() {
            issue.path_mut().0.splice(..0, Step::field(self.name));
        }
    }
}
