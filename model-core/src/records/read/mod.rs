//! Reads a file of records.

mod cells;
mod classifier;
mod conventions;
mod delimited;
mod footnotes;
mod header;
mod input;
mod json;
mod json_sample;
mod lines;
#[cfg(feature = "values")]
mod money;
mod near_names;
mod numbers;
mod pointer;
mod rows;
mod sections;
mod tally;
mod titles;

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use self::delimited::Delimited;
use self::header::Header;
use self::input::Input;
use self::json::Documents;
use super::{Format, Options, RecordError};
use crate::error::messages;
use crate::read::{Decode, Parse, Reader, Shape};
use crate::wire::Native;

/// Opens a file of records, with everything detected.
///
/// ```
/// use model_core::{Model, records};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Line {
///     #[model(ge = 1)]
///     quantity: u32,
/// }
///
/// # let path = std::env::temp_dir().join(format!("lines-{}.csv", std::process::id()));
/// std::fs::write(&path, "quantity\n3\n")?;
/// for line in records::open::<Line>(&path)? {
///     assert_eq!(line?.quantity(), 3);
/// }
/// # std::fs::remove_file(path)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Fails if the file cannot be opened, a required column is missing, or two columns name one field.
pub fn open<T: for<'de> Parse<'de>>(path: impl AsRef<Path>) -> Result<Records<T>, RecordError> {
    Options::new().open(path)
}

impl Options {
    /// Opens a file.
    ///
    /// # Errors
    ///
    /// The same as [`open`](open()). It also fails if an option is not valid.
    pub fn open<T: for<'de> Parse<'de>>(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<Records<T>, RecordError> {
        let path = path.as_ref();
        let hint = Format::of_path(path).filter(|format| format.is_json());
        let file = File::open(path)
            .map_err(|error| RecordError::of_file(messages::io::file_at_path, path, error))?;
        Records::new(file, self, hint, <Native as Decode<'_, T>>::shape())
    }

    /// Reads from any source. It needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open).
    pub fn read<T: for<'de> Parse<'de>, R: Read>(
        &self,
        source: R,
    ) -> Result<Records<T, R>, RecordError> {
        Records::new(source, self, None, <Native as Decode<'_, T>>::shape())
    }
}

/// An iterator over the records of a file. A bad record is an error, and reading continues after
/// it.
///
/// An I/O error is the last item.
///
/// ```
/// use model_core::Model;
/// use model_core::records::Options;
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Line {
///     #[model(ge = 1)]
///     quantity: u32,
/// }
///
/// let lines = Options::new().read::<Line, _>("quantity\n3\n0\n5\n".as_bytes())?;
/// let (accepted, rejected): (Vec<_>, Vec<_>) = lines.partition(Result::is_ok);
/// assert_eq!((accepted.len(), rejected.len()), (2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "records are read as they are asked for"]
pub struct Records<T, R = File> {
    input: Input<R>,
    format: Parser,
    line: u64,
    is_last_accepted: bool,
    has_ended: bool,
    model: PhantomData<fn() -> T>,
}

enum Parser {
    Delimited(std::boxed::Box<Delimited>),
    Json(std::boxed::Box<Documents>),
    Empty,
}

impl<T, R: Read> Records<T, R> {
    fn new(
        source: R,
        options: &Options,
        hint: Option<Format>,
        shape: Shape,
    ) -> Result<Self, RecordError> {
        options.check().map_err(|issue| RecordError::new(0, issue))?;
        let mut input = Input::new(source, options)?;
        let given = options.format.or(options.pointer.as_ref().map(|_| Format::JsonArray));
        let format = match given.or_else(|| json_sample::sniff(input.sample(), hint)) {
            Some(format @ (Format::JsonLines | Format::JsonArray)) => {
                Parser::Json(Documents::start(&mut input, format, options, shape)?.into())
            }
            format => {
                let delimiter = options.delimiter.or((format == Some(Format::Tsv)).then_some('\t'));
                Delimited::start(&mut input, delimiter, options, shape)?
                    .map_or(Parser::Empty, |found| Parser::Delimited(found.into()))
            }
        };
        Ok(Self {
            line: input.record_line,
            input,
            format,
            is_last_accepted: false,
            has_ended: false,
            model: PhantomData,
        })
    }

    /// The line on which the last returned record starts, whether it was accepted or not. Lines
    /// count from 1.
    #[must_use]
    pub fn record_line(&self) -> u64 {
        self.line
    }

    /// The text of the record last returned, if it was accepted. Use it when a later check of your
    /// own rejects the record. A rejected one has [`RecordError::text`].
    #[must_use]
    pub fn record_text(&self) -> Option<&str> {
        self.input.record_text().filter(|_| self.is_last_accepted)
    }

    /// The names of the header's columns that no field reads. It is empty for JSON.
    ///
    /// If a file has several headers, this is about the latest one.
    ///
    /// ```
    /// use model_core::{Model, records::Options};
    ///
    /// #[derive(Model)]
    /// #[model(deserialize)]
    /// struct Payment {
    ///     amount: u32,
    ///     note: Option<String>,
    /// }
    ///
    /// let payments = Options::new().read::<Payment, _>("Amount (EUR),Memo\n5,rent".as_bytes())?;
    /// assert_eq!(payments.ignored_columns(), ["Memo"]);
    /// assert_eq!(payments.missing_columns(), ["note"]);
    /// # Ok::<(), model_core::records::RecordError>(())
    /// ```
    #[must_use]
    pub fn ignored_columns(&self) -> Vec<&str> {
        self.header().map(Header::ignored_columns).unwrap_or_default()
    }

    /// The optional fields that have no column, by their paths. It is empty for JSON.
    #[must_use]
    pub fn missing_columns(&self) -> Vec<&str> {
        self.header().iter().flat_map(|header| &header.unfilled).map(|path| &**path).collect()
    }

    fn header(&self) -> Option<&Header> {
        if let Parser::Delimited(rows) = &self.format { Some(rows.header()) } else { None }
    }
}

impl<T: for<'de> Parse<'de>, R: Read> Iterator for Records<T, R> {
    type Item = Result<T, RecordError>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut record = None;
        let read = &mut |reader: &mut Reader<'_, '_>| {
            record = Native.read(reader);
            reader.finish(record.is_some().then_some(()))
        };
        let outcome = match &mut self.format {
            _ if self.has_ended => return None,
            Parser::Delimited(rows) => {
                let outcome = rows.next(&mut self.input, read);
                self.line = rows.line;
                outcome
            }
            Parser::Json(documents) => {
                let outcome = documents.next(&mut self.input, read);
                self.line = self.input.record_line;
                outcome
            }
            Parser::Empty => return None,
        };
        self.is_last_accepted = matches!(outcome, Some(Ok(())));
        match outcome {
            Some(Ok(())) => record.map(Ok),
            Some(Err(error)) => {
                self.has_ended = error.is_io();
                Some(Err(error))
            }
            None => {
                self.has_ended = true;
                None
            }
        }
    }
}

impl<T: for<'de> Parse<'de>, R: Read> FusedIterator for Records<T, R> {}

impl<T, R> fmt::Debug for Records<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").field("line", &self.line).finish_non_exhaustive()
    }
}
