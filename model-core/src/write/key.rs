//! Finds the text of a map's key, as JSON would write it.

use alloc::string::ToString;
use core::fmt;

use serde_core::ser::{Impossible, Serialize, Serializer};

/// `None` for a key that is not a string, number, boolean or unit variant.
#[inline]
pub(crate) fn with_text<R>(
    key: &(impl Serialize + ?Sized),
    look: impl FnOnce(&str) -> R,
) -> Option<R> {
    key.serialize(KeyText(look)).ok()
}

struct KeyText<F>(F);

type Name = &'static str;

macro_rules! write_as_text {
    ($($method:ident($ty:ty))*) => {$(
        fn $method(self, value: $ty) -> Result<R, fmt::Error> {
            Ok(self.0(&value.to_string()))
        }
    )*};
}

/// Implements the methods of `Serializer` for everything that cannot be a key. They return
/// `$error`.
macro_rules! refuse_other_keys {
    ([]) => { Self::Ok };
    ([$compound:ident]) => { Self::$compound };
    ($error:expr) => {
        crate::write::refuse_other_keys! { $error;
            serialize_bytes(&[u8]); serialize_none(); serialize_unit(); serialize_unit_struct(Name);
            serialize_seq(Option<usize>) -> SerializeSeq;
            serialize_map(Option<usize>) -> SerializeMap;
            serialize_tuple(usize) -> SerializeTuple;
            serialize_struct(Name, usize) -> SerializeStruct;
            serialize_tuple_struct(Name, usize) -> SerializeTupleStruct;
            serialize_tuple_variant(Name, u32, Name, usize) -> SerializeTupleVariant;
            serialize_struct_variant(Name, u32, Name, usize) -> SerializeStructVariant;
        }

        fn serialize_newtype_variant<T: Serialize + ?Sized>(
            self,
            _: Name,
            _: u32,
            _: Name,
            _: &T,
        ) -> Result<Self::Ok, Self::Error> {
            $error
        }
    };
    ($error:expr; $($method:ident($($ty:ty),*) $(-> $compound:ident)?;)*) => {$(
        $(type $compound = Impossible<Self::Ok, Self::Error>;)?

        fn $method(
            self,
            $(_: $ty),*
        ) -> Result<crate::write::refuse_other_keys!([$($compound)?]), Self::Error> {
            $error
        }
    )*};
}
pub(crate) use refuse_other_keys;

impl<R, F: FnOnce(&str) -> R> Serializer for KeyText<F> {
    type Ok = R;
    type Error = fmt::Error;

    #[inline]
    fn serialize_str(self, text: &str) -> Result<R, fmt::Error> {
        Ok(self.0(text))
    }

    write_as_text! {
        serialize_bool(bool) serialize_char(char) serialize_f32(f32) serialize_f64(f64)
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
    }

    refuse_other_keys!(Err(fmt::Error));

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Result<R, fmt::Error> {
        Ok(self.0(variant))
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<R, fmt::Error> {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: Name,
        value: &T,
    ) -> Result<R, fmt::Error> {
        value.serialize(self)
    }
}
