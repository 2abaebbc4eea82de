//! Passes a merge patch to a type that is known only by its `Deserialize`, in case it is a model.
//!
//! The patch goes through `deserialize_in_place`, the only serde method that gets the old value. A
//! model takes over the reader. Any other type gets an error on its first request.

use serde_core::de::{Deserialize, Deserializer, Error, Visitor};

use super::error::AdapterError;
use super::hand_over::{self, HAND_OVER};
use crate::make::Stage;
use crate::read::decode::{Decode, Merged};
use crate::read::input::{Reader, WrittenForm};
use crate::read::merge::{Merging, read_merged};
use crate::wire::Foreign;

/// Applies the patch at the cursor to a value of a foreign type or of a type parameter.
pub(super) fn merge_foreign<'de, T: Deserialize<'de>>(
    mut old: T,
    written: WrittenForm<'_>,
    reader: &mut Reader<'_, 'de>,
) -> Merged<T> {
    let mut is_taken = false;
    reader.written = written.cloned();
    let result =
        T::deserialize_in_place(InPlacePatch { reader, is_taken: &mut is_taken }, &mut old);
    reader.written = None;
    if is_taken {
        let result = result.map_err(|error| reader.report.extend(error.into_error()));
        return result.ok().map(|()| (old, Stage::Given));
    }
    // A type that succeeds without any input has overwritten the old value.
    let old = result.is_err().then_some(old);
    read_merged(old, written, Merging::Value, reader, |reader| Foreign.read(reader))
}

struct InPlacePatch<'a, 'r, 'de> {
    reader: &'a mut Reader<'r, 'de>,
    is_taken: &'a mut bool,
}

#[inline]
pub(crate) fn is_in_place_patch<D>() -> bool {
    cfg!(feature = "std") && crate::type_names::is_same::<D, InPlacePatch<'_, '_, '_>>()
}

impl<'de> InPlacePatch<'_, '_, 'de> {
    fn give<V: Visitor<'de>>(
        self,
        name: &str,
        keys: Option<&[&str]>,
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        if name != HAND_OVER {
            return self.deserialize_any(visitor);
        }
        *self.is_taken = true;
        hand_over::give(self.reader, keys, visitor)
    }
}

impl<'de> Deserializer<'de> for InPlacePatch<'_, '_, 'de> {
    type Error = AdapterError;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, AdapterError> {
        Err(AdapterError::custom(""))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.give(name, None, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.give(name, Some(keys), visitor)
    }

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
