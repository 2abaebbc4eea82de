//! Reading and writing JSON.
//!
//! ```
//! use model_core::{Model, json};
//!
//! #[derive(Model)]
//! #[model(serde)]
//! struct Line {
//!     #[model(min_len = 1)]
//!     sku: String,
//!     #[model(ge = 1)]
//!     quantity: u32,
//! }
//!
//! let lines: Vec<Line> = json::from_str(r#"[{"sku": "A-1", "quantity": 2}]"#)?;
//! assert_eq!(json::to_string(&lines)?, r#"[{"sku":"A-1","quantity":2}]"#);
//!
//! let error = json::from_str::<Vec<Line>>(r#"[{"sku": 7, "quantity": 0}, {}]"#).unwrap_err();
//! let pointers: Vec<_> = error.issues().iter().map(|issue| issue.path().pointer()).collect();
//! assert_eq!(pointers, ["/0/sku", "/0/quantity", "/1/sku", "/1/quantity"]);
//! # Ok::<(), model_core::ValidationError>(())
//! ```

mod canonical;
mod envelope;
mod writer;

use alloc::string::{String, ToString};

use serde_core::Serialize;

pub use self::envelope::{Versioned, from_envelope, from_envelope_with, to_envelope};
use crate::error::{Report, ValidationError, messages};
pub use crate::patch::merge_patch;
use crate::read::{self, Decode, Limits, Parse, Profile, Reader};
use crate::wire::Native;

/// Reads a document, and reports every issue in it. `&str` fields point into `text`.
///
/// ```
/// use model_core::{Model, json};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Line {
///     #[model(ge = 1)]
///     quantity: u32,
/// }
///
/// let error = json::from_str::<Vec<Line>>(r#"[{"quantity": 0}, {}]"#).unwrap_err();
/// assert_eq!(
///     error.to_string(),
///     "[0].quantity: must be at least 1 (out_of_range)\n\
///      [1].quantity: is required (required)"
/// );
/// ```
///
/// # Errors
///
/// Returns every wrong type, missing field, broken rule and broken invariant. Text that is not JSON
/// gives one `syntax` issue with its line and column. Text that exceeds a limit gives one
/// `limit_exceeded` issue.
#[inline]
pub fn from_str<'de, T: Parse<'de>>(text: &'de str) -> Result<T, ValidationError> {
    from_str_with(text, Limits::new())
}

#[inline]
fn from_str_with<'de, T: Parse<'de>>(text: &'de str, limits: Limits) -> Result<T, ValidationError> {
    let mut value = None;
    read_document(text, limits, &mut |reader| value = Native.read(reader))?;
    Report::unlimited().finish(value)
}

/// The part of reading that is compiled once, for all types.
fn read_document<'de>(
    text: &'de str,
    limits: Limits,
    read: &mut dyn FnMut(&mut Reader<'_, 'de>),
) -> Result<(), ValidationError> {
    let profile = Profile::new(limits);
    let mut reader = Reader::of_json(text, &profile)?;
    read(&mut reader);
    reader.finish(Some(()))
}

/// [`from_str`] for bytes.
///
/// # Errors
///
/// As for [`from_str`]. Bytes that are not UTF-8 are a `syntax` issue.
pub fn from_slice<'de, T: Parse<'de>>(bytes: &'de [u8]) -> Result<T, ValidationError> {
    from_slice_with(bytes, Limits::new())
}

/// [`from_slice`] with other limits.
///
/// ```
/// use model_core::{Code, Limits, json};
///
/// let limits = Limits::new().max_document_bytes(4);
/// let error = json::from_slice_with::<Vec<u8>>(b"[1, 2, 3]", limits).unwrap_err();
/// assert_eq!(error.issues()[0].code(), Code::LimitExceeded);
/// ```
///
/// # Errors
///
/// As for [`from_slice`].
pub fn from_slice_with<'de, T: Parse<'de>>(
    bytes: &'de [u8],
    limits: Limits,
) -> Result<T, ValidationError> {
    if bytes.len() > limits.document_bytes {
        return Err(messages::limit_exceeded::bytes(limits.document_bytes).into());
    }
    let text = core::str::from_utf8(bytes).map_err(|error| {
        read::syntax::at_offset(messages::syntax::encoding, bytes, error.valid_up_to())
    })?;
    from_str_with(text, limits)
}

/// [`from_slice`] for any type with `Deserialize`. A model anywhere in it reports all of its issues.
#[cfg(any(feature = "actix", feature = "axum", feature = "sqlx"))]
pub(crate) fn any_from_slice<T: serde_core::de::DeserializeOwned>(
    bytes: &[u8],
) -> Result<T, ValidationError> {
    #[derive(crate::Model)]
    #[model(deserialize, eq = false, repr = false)]
    struct AnyType<T>(T);

    Ok(from_slice::<AnyType<T>>(bytes)?.0)
}

/// Writes compact JSON.
///
/// ```
/// use model_core::json;
///
/// assert_eq!(json::to_string(&[1.5, 2.0])?, "[1.5,2.0]");
/// assert!(json::to_string(&f64::NAN).is_err());
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// Fails for what JSON cannot hold: a float that is not finite, or a map whose keys are not strings
/// or numbers. It also fails for a variant with `#[serde(skip)]`.
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String, ValidationError> {
    writer::write::<T, false>(value).map_err(unwritable)
}

/// Writes compact JSON that is the same from run to run: keys are sorted by their bytes, and the
/// items of a `HashSet` by their text.
///
/// ```
/// let map = std::collections::HashMap::from([("b", 1), ("a", 2)]);
/// assert_eq!(model_core::json::to_canonical(&map).unwrap(), r#"{"a":2,"b":1}"#);
/// ```
///
/// # Errors
///
/// As for [`to_string`].
pub fn to_canonical<T: Serialize + ?Sized>(value: &T) -> Result<String, ValidationError> {
    canonical::text(value).map_err(unwritable)
}

#[cold]
fn unwritable(error: serde_json::Error) -> ValidationError {
    messages::not_allowed::unwritable(error.to_string()).into()
}
