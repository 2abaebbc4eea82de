//! The key of a map. JSON has only strings for keys, so a number or a boolean is put in quotes.

use core::fmt::Display;

use serde_core::ser::{Error as _, Serializer};
use serde_json::Error;

use super::text::Text;
use super::{Name, Written};
use crate::write::{reject, serialize_inner_values};

/// Writes a key and its colon.
pub(super) struct Key<'a> {
    pub text: &'a mut Text,
    pub is_first: bool,
}

impl Key<'_> {
    /// Writes a key whose content needs no escape.
    fn quoted(self, content: impl FnOnce(&mut Text) -> Written) -> Written {
        self.text.push(if self.is_first { "\"" } else { ",\"" });
        content(self.text)?;
        self.text.push("\":");
        Ok(())
    }
}

macro_rules! integers {
    ($($method:ident($ty:ty))*) => {$(
        fn $method(self, value: $ty) -> Written {
            self.serialize_str(itoa::Buffer::new().format(value))
        }
    )*};
}

#[cold]
fn not_a_key() -> Error {
    Error::custom("key must be a string")
}

impl Serializer for Key<'_> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_str(self, name: &str) -> Written {
        self.text.key(self.is_first, name);
        Ok(())
    }

    integers! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
        serialize_i128(i128) serialize_u128(u128)
    }

    fn serialize_f32(self, value: f32) -> Written {
        self.quoted(|text| text.float(value))
    }

    fn serialize_f64(self, value: f64) -> Written {
        self.quoted(|text| text.float(value))
    }

    fn serialize_bool(self, value: bool) -> Written {
        self.serialize_str(if value { "true" } else { "false" })
    }

    fn serialize_char(self, value: char) -> Written {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Written {
        self.serialize_str(variant)
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Written {
        self.text.push(if self.is_first { "" } else { "," });
        self.text.displayed(value)?;
        self.text.push(":");
        Ok(())
    }

    reject!(not_a_key(); bytes none units sequences map struct variants_with_data);
    serialize_inner_values!();
}
