//! Finds the text of a map's key, as JSON would write it.

use alloc::string::ToString;
use core::fmt;

use serde_core::ser::{Serialize, Serializer};

use super::{reject, serialize_inner_values};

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

    reject!(fmt::Error; bytes none units sequences map struct variants_with_data);
    serialize_inner_values!();

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Result<R, fmt::Error> {
        Ok(self.0(variant))
    }
}
