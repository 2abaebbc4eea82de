//! Settings from environment variables, over an optional `.env` file.
//!
//! After the prefix comes a field's wire name in capitals, and `__` leads into a nested model. A
//! list is its items between commas, or a JSON array. An empty variable is absent.
//!
//! ```
//! use model_core::{Model, env};
//!
//! #[derive(Model)]
//! #[model(deserialize)]
//! struct Settings {
//!     #[model(default = 8080)]
//!     port: u16,
//!     #[model(secret, min_len = 8)]
//!     token: String,
//! }
//!
//! let error = env::load_from::<Settings>("APP_", [("APP_PORT", "http")]).unwrap_err();
//! assert_eq!(
//!     error.to_string(),
//!     "APP_PORT: must be an integer (invalid_format)\nAPP_TOKEN: is required (required)"
//! );
//! ```

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use std::ffi::OsStr;
use std::io::ErrorKind;
use std::path::Path;

use crate::error::{Code, Issue, Segment, ValidationError};
use crate::read::flat::layout::Layout;
use crate::read::flat::names::Naming;
use crate::read::{Decode, Limits, Parse, Reader, Row, Settings, read_all};
use crate::wire::Native;

const NAMING: Naming = Naming { separator: "__", loose: true, lowers_keys: true };

/// Reads the process's variables, over those of a `.env` file in the current directory if there is
/// one. The environment is not changed.
///
/// # Errors
///
/// Every missing or bad variable, by its name and never with its value.
pub fn load<T: for<'de> Parse<'de>>(prefix: &str) -> Result<T, ValidationError> {
    load_over_file(prefix, std::env::vars_os(), ".env")
}

/// Reads the given variables and nothing else, as a test would.
///
/// # Errors
///
/// As for [`load`].
pub fn load_from<T: for<'de> Parse<'de>>(
    prefix: &str,
    variables: impl IntoIterator<Item = (impl AsRef<OsStr>, impl AsRef<OsStr>)>,
) -> Result<T, ValidationError> {
    Variables::new(prefix).with(variables).read()
}

/// Reads the given variables, over those of the given file if it exists.
///
/// The file's values are taken as they are written: `$NAME` is not expanded.
///
/// # Errors
///
/// As for [`load`]; and `syntax` for a malformed line, `io` for a file that cannot be read.
pub fn load_over_file<T: for<'de> Parse<'de>>(
    prefix: &str,
    variables: impl IntoIterator<Item = (impl AsRef<OsStr>, impl AsRef<OsStr>)>,
    file: impl AsRef<Path>,
) -> Result<T, ValidationError> {
    let from_file = match std::fs::read_to_string(file) {
        Ok(text) => Variables::new(prefix).with_file(&text),
        // A Python virtual environment is often a folder of this name.
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::IsADirectory) => {
            Variables::new(prefix)
        }
        Err(error) => {
            return Err(Issue::new(Code::Io, format!("the .env file cannot be read: {error}"))
                .with_source(error)
                .into());
        }
    };
    from_file.with(variables).read()
}

struct Variables<'a> {
    prefix: &'a str,
    /// By name, without the prefix.
    values: BTreeMap<String, String>,
    issues: Vec<Issue>,
}

impl<'a> Variables<'a> {
    fn new(prefix: &'a str) -> Self {
        Self { prefix, values: BTreeMap::new(), issues: Vec::new() }
    }

    fn with(
        mut self,
        variables: impl IntoIterator<Item = (impl AsRef<OsStr>, impl AsRef<OsStr>)>,
    ) -> Self {
        for (name, value) in variables {
            let Some((name, rest)) = name
                .as_ref()
                .to_str()
                .and_then(|name| Some((name, name.strip_prefix(self.prefix)?)))
            else {
                continue;
            };
            match value.as_ref().to_str() {
                Some(value) => drop(self.values.insert(rest.into(), value.into())),
                None => self.issues.push(Issue::new(Code::InvalidFormat, "is not UTF-8").at(name)),
            }
        }
        self
    }

    fn with_file(mut self, text: &str) -> Self {
        // dotenvy would expand `pa$$word` to `pa`, so a noncharacter stands in for each dollar sign.
        const DOLLAR: &str = "\u{fdd0}";
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('$', DOLLAR);
        let mut pairs = Vec::new();
        for entry in dotenvy::from_read_iter(text.as_bytes()) {
            match entry {
                Ok((name, value)) => pairs.push((name, value.replace(DOLLAR, "$"))),
                Err(error) => self.issues.push(malformed_line(&text, &error)),
            }
        }
        self.with(pairs)
    }

    fn read<T: for<'de> Parse<'de>>(mut self) -> Result<T, ValidationError> {
        let pairs: Vec<_> = self.values.clone().into_iter().collect();
        let settings = Settings { packed_text: true, ..Settings::new(Limits::new()) };
        let tape = Layout::of_texts(NAMING, &pairs, false, settings.limits)
            .arrange(<Native as Decode<'_, T>>::shape())?;
        let size = tape.len();
        let mut result = read_all(&mut Reader::of_tape(tape, Row::default(), &settings, size));
        for issue in result.as_mut().err().into_iter().flat_map(ValidationError::issues_mut) {
            self.name_variable(issue);
        }
        if self.issues.is_empty() {
            return result;
        }
        // A variable that could not be read is not missing as well.
        let known: Vec<_> = self.issues.iter().map(|issue| issue.path().clone()).collect();
        let others = result.as_ref().err().into_iter().flat_map(ValidationError::issues);
        self.issues.extend(
            others
                .filter(|issue| issue.path().is_empty() || !known.contains(issue.path()))
                .cloned(),
        );
        ValidationError::from_issues(self.issues).map_or(result, Err)
    }

    /// Turns the start of a path into its variable's name. What is left leads into that variable.
    fn name_variable(&self, issue: &mut Issue) {
        let (mut name, mut used) = (String::new(), 0);
        for segment in issue.path().segments() {
            name.push_str(if used == 0 { "" } else { NAMING.separator });
            used += 1;
            match segment {
                Segment::Key(key) => name.push_str(&in_capitals(key)),
                Segment::Index(index) => name.push_str(&format!("{index}")),
            }
            if let Some(given) = self.values.keys().find(|given| NAMING.same(given, &name)) {
                name.clone_from(given);
                break;
            }
        }
        if used > 0 {
            issue
                .path_mut()
                .0
                .splice(..used, [Segment::Key(&format!("{}{name}", self.prefix)).into()]);
        }
    }
}

/// `maxRetries`, `max-retries` and `max_retries` are all `MAX_RETRIES`.
fn in_capitals(name: &str) -> String {
    let previous = [' '].into_iter().chain(name.chars());
    let parted = name.chars().zip(previous).flat_map(|(c, previous)| {
        (c.is_uppercase() && previous.is_lowercase()).then_some('_').into_iter().chain([c])
    });
    parted.collect::<String>().replace('-', "_").to_uppercase()
}

/// dotenvy's error holds the line's text, and so perhaps a secret. Only its place is kept.
fn malformed_line(text: &str, error: &dotenvy::Error) -> Issue {
    let fault = if let dotenvy::Error::LineParse(fault, _) = error {
        fault.lines().next().map(str::trim)
    } else {
        None
    };
    let lines = || text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.starts_with('#'));
    let found = fault.and_then(|fault| {
        lines()
            .find(|(line, _)| line.ends_with(fault))
            .or_else(|| lines().find(|(line, _)| line.contains(fault)))
    });
    let Some((line, number)) = found else {
        return Issue::new(Code::Syntax, "the .env file is malformed");
    };
    let message = format!(
        "line {number} of the .env file is not NAME=value; a value with spaces or backslashes needs single quotes"
    );
    let issue = Issue::new(Code::Syntax, message).with_detail("line", number);
    let name = line.trim_start_matches("export ").split_once('=').map(|(name, _)| name.trim());
    match name.filter(|name| {
        name.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit() || byte == b'_')
    }) {
        Some(name) => issue.at(name),
        None => issue,
    }
}
