mod delimited;
mod json;
mod settings;
mod spellings;

use std::io::{self, Read};

use model_core::Parse;
use model_core::records::{Options, RecordError};

/// Each of an error's issues as `line path code`.
fn told(error: &RecordError) -> String {
    let issues = error
        .issues()
        .iter()
        .map(|issue| format!("{} {}", issue.path(), issue.code()).trim().to_owned());
    format!("{} {}", error.line(), issues.collect::<Vec<_>>().join(", "))
}

/// Gives a byte at a time, so that every boundary is met.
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
        Ok(records) => records.map(|record| record.map_err(|error| told(&error))).collect(),
        Err(error) => vec![Err(format!("file {}", told(&error)))],
    }
}

/// Each record as `ok`, or as its line and issues.
fn outcomes<T: for<'de> Parse<'de>>(options: &Options, source: impl Read) -> Vec<String> {
    records::<T>(options, source)
        .into_iter()
        .map(|record| record.err().unwrap_or_else(|| "ok".into()))
        .collect()
}
