mod columns;
mod conventions;
mod delimited;
mod dotenv;
mod encodings;
mod exports;
mod headers;
mod json;
mod no_loss;
mod pointer;
#[cfg(feature = "long")]
mod round_trip;
mod settings;
mod sources;
mod spellings;
mod writer;

use std::io::{self, Read};
use std::sync::atomic::{AtomicUsize, Ordering};

use model_core::Parse;
use model_core::records::{Options, RecordError};

/// Each of an error's issues as `line path code`.
fn summary(error: &RecordError) -> String {
    let issues = error
        .issues()
        .iter()
        .map(|issue| format!("{} {}", issue.path(), issue.code()).trim().to_owned());
    format!("{} {}", error.line(), issues.collect::<Vec<_>>().join(", "))
}

/// Returns one byte at a time, so that every buffer boundary is tested.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// Gives its bytes, and then fails.
struct Failing<'a>(&'a [u8]);

impl Read for Failing<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() { Err(io::Error::other("unplugged")) } else { self.0.read(buffer) }
    }
}

fn records<T: for<'de> Parse<'de>>(options: &Options, source: impl Read) -> Vec<Result<T, String>> {
    match options.read(source) {
        Ok(records) => records.map(|record| record.map_err(|error| summary(&error))).collect(),
        Err(error) => vec![Err(format!("file {}", summary(&error)))],
    }
}

/// Each record as its JSON, or as its line and issues.
fn shown<T: for<'de> Parse<'de> + serde::Serialize>(options: &Options, text: &str) -> Vec<String> {
    let show = |record: T| model_core::json::to_string(&record).unwrap().replace('"', "");
    records(options, text.as_bytes())
        .into_iter()
        .map(|record| record.map_or_else(|error| error, show))
        .collect()
}

/// The text of a file's first error.
fn first_error<T: for<'de> Parse<'de>>(options: &Options, bytes: impl AsRef<[u8]>) -> String {
    let records = options.read::<T, _>(bytes.as_ref());
    records
        .map_or_else(|error| error, |mut records| records.find_map(Result::err).unwrap())
        .to_string()
}

/// Declares models that are read and written.
macro_rules! models {
    ($($item:item)*) => { $(#[derive(model_core::Model)] #[model(serde)] $item)* };
}
use models;

/// Each record as `ok`, or as its line and issues.
fn outcomes<T: for<'de> Parse<'de>>(options: &Options, source: impl Read) -> Vec<String> {
    records::<T>(options, source)
        .into_iter()
        .map(|record| record.err().unwrap_or_else(|| "ok".into()))
        .collect()
}

/// A file with this content, under a name of its own.
fn saved(content: impl AsRef<[u8]>) -> std::path::PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let name = format!("saved-{}", COUNT.fetch_add(1, Ordering::Relaxed));
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path
}
