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

mod expand;
mod file;
mod variables;

use alloc::collections::BTreeMap;
use alloc::string::String;
use std::ffi::OsStr;
use std::io::ErrorKind;
use std::path::Path;

use self::expand::Value;
use self::variables::Variables;
use crate::error::{Issue, ValidationError};
use crate::read::Parse;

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
    Variables::new(prefix, &by_name(variables), &[]).read()
}

/// Reads the given variables, over those of the given file if it exists.
///
/// The file's syntax is that of Docker Compose and python-dotenv, but only `${NAME}` is expanded:
/// `$NAME` and `$$` stay as they are typed.
///
/// # Errors
///
/// As for [`load`]; and `syntax` for a malformed line, `io` for a file that cannot be read.
pub fn load_over_file<T: for<'de> Parse<'de>>(
    prefix: &str,
    variables: impl IntoIterator<Item = (impl AsRef<OsStr>, impl AsRef<OsStr>)>,
    file: impl AsRef<Path>,
) -> Result<T, ValidationError> {
    let bytes = match std::fs::read(file) {
        Ok(bytes) => bytes,
        // A Python virtual environment is often a folder of this name.
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::IsADirectory) => {
            Default::default()
        }
        Err(error) => {
            return Err(Issue::of_io("io.dotenv", "the .env file cannot be read", error).into());
        }
    };
    Variables::new(prefix, &by_name(variables), &bytes).read()
}

fn by_name(
    variables: impl IntoIterator<Item = (impl AsRef<OsStr>, impl AsRef<OsStr>)>,
) -> BTreeMap<String, Value> {
    let named = variables.into_iter().filter_map(|(name, value)| {
        let text = value.as_ref().to_str().map(String::from);
        let value =
            text.ok_or_else(|| Issue::built_in("invalid_format.variable_encoding", "is not UTF-8"));
        Some((name.as_ref().to_str()?.into(), value))
    });
    named.collect()
}
