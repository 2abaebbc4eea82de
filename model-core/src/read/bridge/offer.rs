//! Offers a merge patch to a type that is known only by `Deserialize`, in case it is a model.
//!
//! The offer is made through `deserialize_in_place`, serde's one method that has the old value. A
//! model takes the reader over, and any other type is refused at its first request.

use serde_core::de::{Deserializer, Error, Visitor};

use super::fault::Fault;
use super::hand_over::{self, HAND_OVER};
use crate::read::input::Reader;

pub(super) struct Offer<'a, 'r, 'de> {
    pub reader: &'a mut Reader<'r, 'de>,
    pub is_taken: &'a mut bool,
}

#[inline]
pub(crate) fn is_offer<D>() -> bool {
    cfg!(feature = "std") && crate::type_names::is_same::<D, Offer<'_, '_, '_>>()
}

impl<'de> Offer<'_, '_, 'de> {
    fn give<V: Visitor<'de>>(
        self,
        name: &str,
        keys: Option<&[&str]>,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        if name != HAND_OVER {
            return self.deserialize_any(visitor);
        }
        *self.is_taken = true;
        hand_over::give(self.reader, keys, visitor)
    }
}

impl<'de> Deserializer<'de> for Offer<'_, '_, 'de> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Fault> {
        Err(Fault::custom(""))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.give(name, None, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.give(name, Some(keys), visitor)
    }

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
