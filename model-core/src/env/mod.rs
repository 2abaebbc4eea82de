//! Settings from environment variables, `.env` files, TOML files and other documents.
//!
//! [`Sources`] reads any of them in layers. [`load`] reads the environment over a `.env` file.
//!
//! A variable's name is the prefix and then the field's serialized name in capitals. `__` separates the
//! fields of a nested model. A list is separated by commas, or is a JSON array. An empty variable
//! counts as absent.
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

/// Reads the environment variables, which override a `.env` file in the current directory if there
/// is one. The environment is not changed.
///
/// ```
/// use model_core::{Model, env};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Settings {
///     #[model(default = 8080)]
///     port: u16,
/// }
///
/// // The port is 8080, unless `MY_SHOP_PORT` is set.
/// let settings: Settings = env::load("MY_SHOP_")?;
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// Returns an issue for every missing or invalid variable. An issue has the variable's name, and
/// never its value.
pub fn load<T: for<'de> Parse<'de>>(prefix: &str) -> Result<T, ValidationError> {
    Sources::naming_only_variables().dotenv(".env").variables(prefix).load()
}

/// Reads only the given variables. Use it in tests.
///
/// ```
/// use model_core::{Model, env};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Settings {
///     #[model(default = 8080)]
///     port: u16,
/// }
///
/// let settings: Settings = env::load_from("APP_", [("APP_PORT", "443")])?;
/// assert_eq!(settings.port(), 443);
/// # Ok::<(), model_core::ValidationError>(())
/// ```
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

/// Reads the given variables, which override the given `.env` file if it exists.
///
/// The file's syntax is that of Docker Compose and python-dotenv, but only `${NAME}` is expanded:
/// `$NAME` and `$$` stay as they are typed.
///
/// ```
/// use model_core::{Model, env};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Settings {
///     #[model(default = 8080)]
///     port: u16,
/// }
///
/// let variables = [("APP_PORT", "443")];
/// let settings: Settings = env::load_over_file("APP_", variables, "deploy/.env")?;
/// assert_eq!(settings.port(), 443);
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// The same as [`load`], and also `syntax` for a malformed line and `io` for a file that cannot be
/// read.
pub fn load_over_file<T: for<'de> Parse<'de>>(
    prefix: &str,
    variables: impl IntoIterator<Item = (impl AsRef<OsStr>, impl AsRef<OsStr>)>,
    file: impl AsRef<Path>,
) -> Result<T, ValidationError> {
    Sources::naming_only_variables().dotenv(file).variables_from(prefix, variables).load()
}
