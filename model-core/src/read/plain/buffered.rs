//! Reads a value that must be buffered first, using this crate's `Reader`.

use serde_core::de::{DeserializeSeed, Deserializer};

use crate::error::messages;
use crate::read::input::{Buffer, Profile, Reader, refuse};
use crate::read::model;
use crate::type_names::Format;

/// Lets code that is compiled once, for all models, run a read whose result has a model's type.
#[inline]
pub(crate) fn captured<'de, T, E: serde_core::de::Error>(
    mut read: impl FnMut(&mut Reader<'_, 'de>) -> Option<T>,
    run: impl FnOnce(&mut dyn FnMut(&mut Reader<'_, 'de>)) -> Result<(), E>,
) -> Result<T, E> {
    let mut value = None;
    run(&mut |reader| value = read(reader))?;
    value.ok_or_else(|| refuse(messages::required::missing()))
}

/// An internally tagged or untagged enum needs a self-describing format, as it does with serde's
/// derive.
#[inline]
pub(crate) fn buffered<'de, D: Deserializer<'de>>(
    deserializer: D,
    has_fields: bool,
    lax: bool,
    read: &mut dyn FnMut(&mut Reader<'_, 'de>),
) -> Result<(), D::Error> {
    let human_readable = deserializer.is_human_readable();
    let mut buffer = Buffer::new(Profile::of_format(human_readable).limits);
    if Format::of::<D::Error>() == Format::Csv && has_fields {
        deserializer.deserialize_map(&mut buffer)?;
    } else {
        (&mut buffer).deserialize(deserializer)?;
    }
    model::read_buffer(buffer, human_readable, lax, read)
}
