//! An object's key as a serde `Deserializer`.

use alloc::borrow::Cow;

use serde_core::de::{Deserializer, Visitor};

use super::Adapter;
use super::error::AdapterError;
use crate::read::input::Reader;

/// A key is usually requested as a string. For any other type, it is converted like text.
pub(super) struct Key<'a, 'r, 'de>(pub &'a mut Reader<'r, 'de>, pub &'a mut Cow<'de, str>);

type Name = &'static str;

macro_rules! as_text {
    ($($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, AdapterError> {
            self.0.read_key(self.1, |reader| Adapter(reader).$method($($name,)* visitor))
        }
    )*};
}

macro_rules! as_string {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
            match self.1 {
                Cow::Borrowed(key) if !super::is_decimal::<V::Value>() => visitor.visit_borrowed_str(key),
                _ => self.0.read_key(self.1, |reader| Adapter(reader).deserialize_any(visitor)),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Key<'_, '_, 'de> {
    type Error = AdapterError;

    as_string!(deserialize_str deserialize_string deserialize_identifier);

    as_text! {
        deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit()
        deserialize_seq() deserialize_map() deserialize_ignored_any() deserialize_tuple(len: usize)
        deserialize_unit_struct(name: Name) deserialize_newtype_struct(name: Name)
        deserialize_tuple_struct(name: Name, len: usize)
        deserialize_struct(name: Name, fields: &'static [Name])
        deserialize_enum(name: Name, variants: &'static [Name])
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
        match self.0.other_key(self.1) {
            Some(key) => {
                self.0.within(key.value.clone(), |reader| Adapter(reader).deserialize_any(visitor))
            }
            None => self.deserialize_str(visitor),
        }
    }

    fn is_human_readable(&self) -> bool {
        self.0.profile.human_readable
    }
}
