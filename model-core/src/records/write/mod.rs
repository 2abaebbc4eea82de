//! Writes files of records that the same options read back.
//!
//! | File | Job |
//! |---|---|
//! | `form`, `columns` | What a type is written as, and from that the header |
//! | `object`, `scalar` | The serde serializers that fill a row |
//! | `row`, `times` | The decimal mark, the date format and the formula guard |
//! | `table` | Quotes and delimiters |
//! | `pending_file` | A file that appears only when it is complete |

mod columns;
pub(crate) mod form;
mod object;
mod pending_file;
mod row;
mod scalar;
mod table;
mod times;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_core::Serialize;

use self::form::{Form, HasForm};
use self::pending_file::PendingFile;
use self::table::TableWriter;
use super::encoding::Decoder;
use super::{DecimalMark, Format, Options, RecordError};
use crate::error::{Issue, ValidationError, messages};

const BUFFER_BYTES: usize = 64 << 10;

/// A type that a [`Writer`] can write: any model with `#[model(serde)]` or `#[model(serialize)]`.
///
/// ```
/// use model_core::records::{Options, Record, RecordError};
///
/// fn to_csv<T: Record>(records: &[T]) -> Result<Vec<u8>, RecordError> {
///     let mut writer = Options::new().write::<T, _>(Vec::new())?;
///     records.iter().try_for_each(|record| writer.write(record))?;
///     writer.finish()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written to a file of records",
    label = "this needs a model with `#[model(serde)]` or `#[model(serialize)]`"
)]
pub trait Record: Serialize + HasForm {}

#[diagnostic::do_not_recommend]
impl<T: Serialize + HasForm> Record for T {}

/// Writes records as CSV, TSV, JSON Lines or a JSON array, in constant memory.
///
/// **Call [`finish`](Self::finish) at the end.** Without it, [`Options::create`] leaves no file,
/// and [`Options::write`] does not write the last records.
///
/// ```
/// use model_core::records::{DecimalMark, Options};
/// use model_core::values::{Date, Money, money};
/// use model_core::Model;
///
/// #[derive(Model)]
/// #[model(serde)]
/// struct Sale {
///     day: Date,
///     price: Money,
/// }
///
/// let options = Options::new().delimiter(';').decimal_mark(DecimalMark::Comma).date_format("%d.%m.%Y");
/// let mut writer = options.write::<Sale, _>(Vec::new())?;
/// writer.write(&Sale::new("2026-03-04".parse()?, money!(4.80 EUR)))?;
/// assert_eq!(writer.finish()?, b"day;price\n04.03.2026;4,80 EUR\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "call `finish`, or the records are lost"]
pub struct Writer<T, W = File> {
    output: Output<W>,
    encoder: Encoder,
    model: PhantomData<fn(&T)>,
}

enum Encoder {
    Table(Box<TableWriter>),
    JsonLines,
    JsonArray,
}

/// The part of a writer that does not depend on the model.
struct Output<W> {
    destination: W,
    path: Option<PathBuf>,
    pending: Option<PendingFile>,
    buffer: Vec<u8>,
    /// The number of line endings that have left the buffer.
    lines: u64,
    is_empty: bool,
    max_record_bytes: usize,
    /// The I/O error after which the output has a gap. Every later call returns it.
    failure: Option<RecordError>,
}

impl Options {
    /// Creates a file of records. The format is [`format`](Self::format), or else follows from the
    /// extension (`tsv`, `jsonl`, `ndjson`, `json`), or else is CSV.
    ///
    /// The records go to a temporary file in the same folder, which [`Writer::finish`] renames. So
    /// a file at `path` is always complete, and an earlier one stays until then.
    ///
    /// # Errors
    ///
    /// The file cannot be created, or an option does not apply to writing this format.
    pub fn create<T: Record>(&self, path: impl AsRef<Path>) -> Result<Writer<T>, RecordError> {
        let path = path.as_ref();
        let encoder = Encoder::new(self.format.or(Format::of_path(path)), T::form(), self)?;
        let (file, pending) =
            PendingFile::create(path).map_err(|error| write_error(Some(path), error))?;
        let output = Output { path: Some(path.into()), pending, ..Output::new(file, self) };
        Ok(Writer { output, encoder, model: PhantomData })
    }

    /// Writes records to any destination, which needs no buffer of its own. The format is
    /// [`format`](Self::format), or else CSV.
    ///
    /// # Errors
    ///
    /// An option does not apply to writing this format.
    pub fn write<T: Record, W: Write>(&self, destination: W) -> Result<Writer<T, W>, RecordError> {
        let encoder = Encoder::new(self.format, T::form(), self)?;
        Ok(Writer { output: Output::new(destination, self), encoder, model: PhantomData })
    }

    /// Refuses an option that the writer would have to ignore.
    fn check_for_writing(&self, format: Format) -> Result<(), Issue> {
        self.check()?;
        let is_json = format.is_json();
        if is_json {
            self.check_for_json(format)?;
        }
        let encoding = self.encoding.as_deref().map(Decoder::for_label).transpose()?;
        let given = [
            ("encoding", encoding.is_some_and(|encoding| !encoding.is_utf8())),
            ("columns", self.columns.is_some()),
            ("footer", self.footer > 0),
            ("pointer", self.pointer.is_some()),
            ("delimiter", is_json && self.delimiter.is_some()),
            ("decimal_mark", is_json && self.decimal_mark == Some(DecimalMark::Comma)),
            ("date_format", is_json && !self.date_formats.is_empty()),
            ("epoch", is_json && self.epoch.is_some()),
        ];
        let Some((name, _)) = given.into_iter().find(|(_, is_given)| *is_given) else {
            return Ok(());
        };
        Err(messages::not_allowed::option_for_writing(name))
    }
}

impl Encoder {
    fn new(format: Option<Format>, form: Form, options: &Options) -> Result<Self, RecordError> {
        let format = format.unwrap_or(Format::Csv);
        let encoder = options.check_for_writing(format).and_then(|()| match format {
            Format::JsonLines => Ok(Self::JsonLines),
            Format::JsonArray => Ok(Self::JsonArray),
            Format::Csv | Format::Tsv => {
                let delimiter =
                    options.delimiter.unwrap_or(if format == Format::Tsv { '\t' } else { ',' });
                TableWriter::new(form, delimiter, options).map(|table| Self::Table(table.into()))
            }
        });
        encoder.map_err(|issue| RecordError::new(0, issue))
    }
}

impl<T: Record, W: Write> Writer<T, W> {
    /// Writes one record.
    ///
    /// # Errors
    ///
    /// `not_allowed` if the record could not be read back, such as one with a NaN. Nothing of it is
    /// written, and you can go on with the next. After an `io` error, every later call fails too.
    pub fn write(&mut self, record: &T) -> Result<(), RecordError> {
        self.output.check()?;
        let Output { buffer, is_empty, .. } = &mut self.output;
        let start = buffer.len();
        let encoded = match &mut self.encoder {
            Encoder::Table(table) => {
                table.write(record, buffer).map_err(|error| error.into_issue().into())
            }
            Encoder::JsonLines => push_json(buffer, "", record, "\n"),
            Encoder::JsonArray => {
                push_json(buffer, if *is_empty { "[\n" } else { ",\n" }, record, "")
            }
        };
        self.output.keep_or_discard(start, encoded)?;
        if let Encoder::Table(table) = &mut self.encoder {
            table.commit();
        }
        if self.output.buffer.len() >= BUFFER_BYTES { self.output.flush_buffer() } else { Ok(()) }
    }

    /// Writes the end of the file, flushes it, and returns the destination.
    ///
    /// # Errors
    ///
    /// `io` if this or any earlier write or flush has failed.
    pub fn finish(self) -> Result<W, RecordError> {
        let Self { mut output, encoder, .. } = self;
        output.check()?;
        match encoder {
            Encoder::Table(table) => {
                table
                    .write_header(&mut output.buffer)
                    .map_err(|error| RecordError::new(1, error.into_issue()))?;
            }
            Encoder::JsonArray if output.is_empty => output.buffer.extend(b"[]\n"),
            Encoder::JsonArray => output.buffer.extend(b"\n]\n"),
            Encoder::JsonLines => {}
        }
        output.flush_buffer()?;
        let completed = (output.destination.flush())
            .and_then(|()| output.pending.map_or(Ok(()), PendingFile::complete));
        completed
            .map(|()| output.destination)
            .map_err(|error| write_error(output.path.as_deref(), error))
    }
}

fn push_json(
    out: &mut Vec<u8>,
    before: &str,
    record: &impl Serialize,
    after: &str,
) -> Result<(), ValidationError> {
    for part in [before, &crate::json::to_string(record)?, after] {
        out.extend_from_slice(part.as_bytes());
    }
    Ok(())
}

impl<W: Write> Output<W> {
    fn new(destination: W, options: &Options) -> Self {
        Self {
            destination,
            path: None,
            pending: None,
            buffer: Vec::new(),
            lines: 0,
            is_empty: true,
            max_record_bytes: options.limits.record_bytes,
            failure: None,
        }
    }

    #[inline]
    fn check(&self) -> Result<(), RecordError> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// Keeps the record that was appended at `start`, if it is whole and not too large.
    #[inline]
    fn keep_or_discard(
        &mut self,
        start: usize,
        encoded: Result<(), ValidationError>,
    ) -> Result<(), RecordError> {
        let error = match encoded {
            Ok(()) if !self.is_too_large(start) => {
                self.is_empty = false;
                return Ok(());
            }
            Ok(()) => messages::limit_exceeded::bytes(self.max_record_bytes).into(),
            Err(error) => error,
        };
        self.buffer.truncate(start);
        Err(RecordError::new(self.lines + count_lines(&self.buffer) + 1, error))
    }

    #[inline]
    fn is_too_large(&self, start: usize) -> bool {
        let added = &self.buffer[start..];
        // The first record follows a header or a `[`, and each one has a line ending or a comma.
        let record = || {
            let first_line =
                memchr::memchr(b'\n', added).filter(|at| self.is_empty && at + 1 < added.len());
            added[first_line.unwrap_or(0)..].trim_ascii()
        };
        added.len() > self.max_record_bytes && record().len() > self.max_record_bytes
    }

    fn flush_buffer(&mut self) -> Result<(), RecordError> {
        if let Err(error) = self.destination.write_all(&self.buffer) {
            self.failure = Some(write_error(self.path.as_deref(), error));
        }
        self.lines += count_lines(&self.buffer);
        self.buffer.clear();
        self.check()
    }
}

fn count_lines(bytes: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', bytes).count() as u64
}

fn write_error(path: Option<&Path>, error: io::Error) -> RecordError {
    match path {
        Some(path) => RecordError::of_file(messages::io::write_at_path, path, error),
        None => RecordError::new(0, Issue::of_io(messages::io::write, error)),
    }
}

impl<T, W> fmt::Debug for Writer<T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").field("path", &self.output.path).finish_non_exhaustive()
    }
}
