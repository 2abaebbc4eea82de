//! The entry points that do not depend on a format: any serde `Deserializer`, and pairs.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde_core::de::{DeserializeSeed, Deserializer};

use super::decode::{Decode, Parse, Readable};
use super::flat::layout::Layout;
use super::flat::names::Naming;
use super::input::{Buffer, JSON_RAW_VALUE, Limits, Profile, Reader, Row};
use crate::error::{Issue, ValidationError, messages};
use crate::type_names::{self, Format};
use crate::wire::Native;

#[inline]
pub(crate) fn read_all<'de, T: Readable<'de>>(
    reader: &mut Reader<'_, 'de>,
) -> Result<T, ValidationError> {
    let value = Native.read(reader);
    reader.finish(value)
}

/// Reads from any self-describing serde format, such as TOML, YAML or a `serde_json::Value`, and
/// reports every issue.
///
/// The document is first copied into memory, because a serde format cannot continue after a wrong
/// type.
///
/// ```
/// # use model_core::Model;
/// #[derive(Model)]
/// #[model(serde)]
/// struct Server {
///     #[model(min_len = 1)]
///     host: String,
///     port: u16,
/// }
///
/// let value = serde_json::json!({"host": "", "port": "80"});
/// let error = model_core::from_deserializer::<Server>(value).unwrap_err();
/// assert_eq!(error.issues().len(), 2);
/// ```
///
/// # Errors
///
/// Returns every issue of the value. If the format itself fails, there is one `syntax` issue, with
/// the line and column if they are known. The format's own message is dropped, because it may
/// repeat the input.
pub fn from_deserializer<'de, T: Parse<'de>>(
    deserializer: impl Deserializer<'de>,
) -> Result<T, ValidationError> {
    from_deserializer_with(deserializer, Limits::new())
}

/// [`from_deserializer`] with other limits.
///
/// # Errors
///
/// As for [`from_deserializer`].
pub fn from_deserializer_with<'de, T: Parse<'de>>(
    deserializer: impl Deserializer<'de>,
    limits: Limits,
) -> Result<T, ValidationError> {
    let (buffer, profile) = hold(deserializer, limits)?;
    read_all(&mut Reader::of_tape(buffer.tape, Row::default(), &profile, buffer.size))
}

pub(crate) fn hold<'de, D: Deserializer<'de>>(
    deserializer: D,
    limits: Limits,
) -> Result<(Buffer<'de>, Profile), ValidationError> {
    let profile = Profile {
        human_readable: deserializer.is_human_readable(),
        null_is_empty: Format::of::<D::Error>() == Format::Yaml,
        ..Profile::new(limits)
    };
    let mut buffer = Buffer::new(limits);
    // serde_json would round a long number to a float, so it is asked for its text.
    let is_json = type_names::is_serde_json_parser::<D>();
    let held = match is_json {
        true => deserializer.deserialize_newtype_struct(JSON_RAW_VALUE, &mut buffer),
        false => (&mut buffer).deserialize(deserializer),
    };
    if let Err(error) = held {
        return Err(buffer.refusal.unwrap_or_else(|| format_failure(&error.to_string())).into());
    }
    if let (true, Some(text)) = (is_json, buffer.tape.last()) {
        buffer.tape = match text.text() {
            alloc::borrow::Cow::Borrowed(text) => super::Tape::of_json(text, limits)?,
            text => super::Tape::of_json(text, limits)?.into_owned(),
        };
    }
    Ok((buffer, profile))
}

/// Phrases in the formats' messages, each with our words for it.
const CAUSES: [(&str, messages::Constant); 7] = [
    ("found a tab character", messages::syntax::tab),
    ("cannot start any token", messages::syntax::reserved_character),
    ("mapping values are not allowed", messages::syntax::misplaced_colon),
    ("did not find expected key", messages::syntax::missing_key),
    ("unexpected end of stream", messages::syntax::early_end),
    ("EOF while parsing", messages::syntax::early_end),
    ("trailing comma", messages::syntax::trailing_comma),
];

/// Keeps only the place and a known cause from a format's own message, which may quote the input.
fn format_failure(message: &str) -> Issue {
    // serde_json has a limit of its own, one below ours.
    if message.starts_with("recursion limit exceeded") {
        return messages::limit_exceeded::format_depth();
    }
    let first_line = message.lines().next().unwrap_or_default();
    // YAML may add a second place, where the enclosing value starts.
    let place = first_line.split(" at line ").skip(1).find_map(|rest| {
        let (line, rest) = rest.split_once(" column ")?;
        let column = rest.split(',').next()?;
        Some((line.trim_end_matches(',').parse().ok()?, column.parse().ok()?))
    });
    let known = CAUSES.iter().find(|(phrase, _)| first_line.contains(phrase));
    let message = known.map_or(messages::syntax::other as _, |(_, message)| *message);
    place.map_or_else(message, |(line, column)| Issue::at_place(message, line, column))
}

/// Reads from `(key, text)` pairs, such as a form, a query string or FIX tags, and reports every
/// issue.
///
/// Text converts to each field's type. `address.city` and `lines[0].sku` reach into nested values,
/// and a repeated key fills a list. An empty text is absent, except for a `String` that is not
/// optional.
///
/// ```
/// # use model_core::Model;
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Search {
///     zip: String,
///     page: u32,
///     tag: Vec<String>,
/// }
///
/// let pairs = [("zip", "00501"), ("page", "2"), ("tag", "a"), ("tag", "b")];
/// let search: Search = model_core::from_pairs(pairs)?;
/// assert_eq!((search.zip(), search.page(), search.tag().len()), ("00501", 2, 2));
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// Every issue of the value.
pub fn from_pairs<T: for<'de> Parse<'de>>(
    pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) -> Result<T, ValidationError> {
    from_pairs_with(pairs, Limits::new())
}

/// [`from_pairs`] with other limits.
///
/// # Errors
///
/// As for [`from_pairs`].
pub fn from_pairs_with<T: for<'de> Parse<'de>>(
    pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    limits: Limits,
) -> Result<T, ValidationError> {
    let owned =
        pairs.into_iter().map(|(key, text)| (key.as_ref().into(), Some(text.as_ref().into())));
    read_pairs(owned, limits)
}

/// A pair with no text was not UTF-8. That is an issue only if a field reads it.
pub(crate) fn read_pairs<T: for<'de> Parse<'de>>(
    pairs: impl Iterator<Item = (String, Option<String>)>,
    limits: Limits,
) -> Result<T, ValidationError> {
    let mut texts = Vec::new();
    let mut size = 0;
    for (key, text) in pairs {
        size += key.len() + text.as_ref().map_or(0, String::len) + 1;
        if size > limits.document_bytes {
            return Err(messages::limit_exceeded::bytes(limits.document_bytes).into());
        }
        texts.push((key, text));
    }
    let tape = Layout::of_texts(Naming::EXACT, &texts, true, limits)
        .arrange(<Native as Decode<'_, T>>::shape())?;
    if tape.undecodable().next().is_some() {
        return Err(messages::syntax::pair_encoding().into());
    }
    let profile = Profile { is_typed_text: true, ..Profile::new(limits) };
    read_all(&mut Reader::of_tape(tape, Row::default(), &profile, size))
}
