//! Stored data with its type and version: `{"type":"Invoice","version":2,"data":{..}}`.

use alloc::format;
use alloc::string::String;

use serde_core::Serialize;
use serde_core::de::IgnoredAny;

use crate::Model;
use crate::error::{Step, ValidationError, messages};
use crate::read::{Decode, Limits, Parse, Profile, Reader};
use crate::wire::{Native, Wire};

/// A model that can go in an envelope: any with `#[model(serde)]` or `#[model(deserialize)]`.
///
/// ```
/// use model_core::{Model, json};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct NoteV1 {
///     text: String,
/// }
///
/// #[derive(Model)]
/// #[model(serde, version = 2, previous = NoteV1)]
/// struct Note {
///     lines: Vec<String>,
/// }
///
/// impl From<NoteV1> for Note {
///     fn from(old: NoteV1) -> Self {
///         Self::new(old.text().lines().map(String::from).collect())
///     }
/// }
///
/// let note: Note = json::from_envelope(r#"{"type":"Note","version":1,"data":{"text":"a"}}"#)?;
/// assert_eq!(json::to_envelope(&note)?, r#"{"type":"Note","version":2,"data":{"lines":["a"]}}"#);
/// # Ok::<(), model_core::ValidationError>(())
/// ```
pub trait Versioned: Wire {
    /// What `version = ..` says, or 1.
    const VERSION: u32 = Self::TABLE.version;
}

#[diagnostic::do_not_recommend]
impl<T: Wire> Versioned for T {}

#[derive(Model)]
#[model(deserialize, eq = false, repr = false)]
struct Head {
    r#type: String,
    version: u32,
    data: IgnoredAny,
}

/// Writes a value with its type's serialized name and its version. See [`Versioned`].
///
/// ```
/// use model_core::{Model, json};
///
/// #[derive(Model)]
/// #[model(serde)]
/// struct Note {
///     text: String,
/// }
///
/// let stored = json::to_envelope(&Note::new("hello"))?;
/// assert_eq!(stored, r#"{"type":"Note","version":1,"data":{"text":"hello"}}"#);
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// As for [`to_string`](super::to_string).
pub fn to_envelope<T: Versioned + Serialize>(value: &T) -> Result<String, ValidationError> {
    let name = super::to_string(T::TABLE.label.written)?;
    let data = super::to_string(value)?;
    Ok(format!(r#"{{"type":{name},"version":{},"data":{data}}}"#, T::VERSION))
}

/// Reads an envelope of `T` or of any earlier version of it, and upgrades the data. See
/// [`Versioned`].
///
/// ```
/// use model_core::{Model, json};
///
/// #[derive(Model)]
/// #[model(serde)]
/// struct Note {
///     text: String,
/// }
///
/// let stored = r#"{"type":"Note","version":1,"data":{"text":"hello"}}"#;
/// assert_eq!(json::from_envelope::<Note>(stored)?.text(), "hello");
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// A wrong type name gives `type_mismatch` at `type`, and an unknown version gives `out_of_range`
/// at `version`. The issues of the data, and of a failed upgrade, are under `data`.
pub fn from_envelope<'de, T: Versioned + Parse<'de>>(text: &'de str) -> Result<T, ValidationError> {
    from_envelope_with(text, Limits::new())
}

/// [`from_envelope`] with other limits.
///
/// # Errors
///
/// As for [`from_envelope`].
pub fn from_envelope_with<'de, T: Versioned + Parse<'de>>(
    text: &'de str,
    limits: Limits,
) -> Result<T, ValidationError> {
    let profile = Profile::new(limits);
    let label = &T::TABLE.label;
    let head: Head = crate::read::read_all(&mut Reader::of_json(text, &profile)?)?;
    if head.r#type != label.name && head.r#type != label.written {
        return Err(messages::type_mismatch::envelope_type(label.name).at("type").into());
    }
    if head.version > T::VERSION {
        return Err(messages::out_of_range::newer_version(T::VERSION).at("version").into());
    }
    let mut reader = Reader::of_json(text, &profile)?;
    let mut value = None;
    if let Some(mut entries) = reader.open_map() {
        while let Some(key) = reader.next_key(&mut entries) {
            match key == "data" {
                true if head.version == T::VERSION => value = Native.read(&mut reader),
                true => value = T::read_older(&mut reader, head.version),
                false => reader.skip(),
            }
        }
    }
    reader.report.place(0, 0, Some(Step::Name("data")));
    reader.finish(value)
}
