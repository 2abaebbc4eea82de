//! Settings from environment variables, `.env` files, TOML files and other documents.
//!
//! [`Sources`] reads any of them in layers. [`load`] reads the environment over a `.env` file.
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

mod dotenv;
mod expand;
mod file;
mod names;
mod origin;
mod sources;
#[cfg(feature = "toml")]
mod toml;
mod tree;
mod variables;

use std::ffi::OsStr;
use std::path::Path;

pub use self::sources::Sources;
use crate::error::ValidationError;
use crate::read::Parse;

/// Reads the process's variables, over those of a `.env` file in the current directory if there is
/// one. The environment is not changed.
///
/// # Errors
///
/// Every missing or bad variable, by its name and never with its value.
pub fn load<T: for<'de> Parse<'de>>(prefix: &str) -> Result<T, ValidationError> {
    Sources::naming_only_variables().dotenv(".env").variables(prefix).load()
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
    Sources::naming_only_variables().variables_from(prefix, variables).load()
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
    Sources::naming_only_variables().dotenv(file).variables_from(prefix, variables).load()
}
