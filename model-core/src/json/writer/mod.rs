//! A serde `Serializer` that writes compact JSON, byte for byte as serde_json does.

mod compound;
mod key;
mod text;

use alloc::string::String;
use core::fmt::Display;

use serde_core::ser::{Serialize, SerializeSeq, Serializer};
use serde_json::Error;

use self::compound::{Compound, Struct};
pub(super) use self::text::Text;
use super::canonical;
use crate::read::input::{JSON_NUMBER, JSON_RAW_VALUE};
use crate::type_names;
use crate::write::serialize_inner_values;

type Name = &'static str;
type Written = Result<(), Error>;

/// With `SORTS_SETS`, the items of hashed sets are put in order.
#[inline]
pub(super) fn write<T: Serialize + ?Sized, const SORTS_SETS: bool>(
    value: &T,
) -> Result<String, Error> {
    write_with(&|text| value.serialize(Writer::<SORTS_SETS>(text)))
}

/// The part of writing that is compiled once, for all types.
fn write_with(write: &dyn Fn(&mut Text) -> Written) -> Result<String, Error> {
    let mut text = Text(String::with_capacity(128));
    write(&mut text)?;
    Ok(text.0)
}

struct Writer<'a, const SORTS_SETS: bool>(&'a mut Text);

impl<'a, const SORTS_SETS: bool> Writer<'a, SORTS_SETS> {
    #[inline(always)]
    fn literal(self, text: &str) -> Written {
        self.0.push(text);
        Ok(())
    }

    #[inline(always)]
    fn open(self, bracket: &str) -> Result<Compound<'a, SORTS_SETS>, Error> {
        self.0.push(bracket);
        Ok(Compound { text: self.0, is_first: true })
    }

    /// Opens the object whose one key names the variant.
    #[inline(always)]
    fn in_variant(self, variant: Name) -> Self {
        self.0.push("{");
        self.0.key(true, variant);
        self
    }
}

macro_rules! integers {
    ($($method:ident($ty:ty) as $wide:ty;)*) => {$(
        #[inline(always)]
        fn $method(self, value: $ty) -> Written {
            self.0.integer(<$wide>::from(value));
            Ok(())
        }
    )*};
}

impl<'a, const SORTS_SETS: bool> Serializer for Writer<'a, SORTS_SETS> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Compound<'a, SORTS_SETS>;
    type SerializeTuple = Compound<'a, SORTS_SETS>;
    type SerializeTupleStruct = Compound<'a, SORTS_SETS>;
    type SerializeTupleVariant = Compound<'a, SORTS_SETS>;
    type SerializeMap = Compound<'a, SORTS_SETS>;
    type SerializeStruct = Struct<'a, SORTS_SETS>;
    type SerializeStructVariant = Compound<'a, SORTS_SETS>;

    integers! {
        serialize_i8(i8) as i8; serialize_i16(i16) as i32; serialize_i32(i32) as i32;
        serialize_i64(i64) as i64; serialize_i128(i128) as i128;
        serialize_u8(u8) as u8; serialize_u16(u16) as u32; serialize_u32(u32) as u32;
        serialize_u64(u64) as u64; serialize_u128(u128) as u128;
    }

    #[inline]
    fn serialize_f32(self, value: f32) -> Written {
        self.0.float(value)
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Written {
        self.0.float(value)
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Written {
        if value { self.literal("true") } else { self.literal("false") }
    }

    fn serialize_char(self, value: char) -> Written {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline(always)]
    fn serialize_str(self, value: &str) -> Written {
        self.0.string(value);
        Ok(())
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Written {
        self.0.displayed(value)
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Written {
        self.collect_seq(bytes)
    }

    #[inline]
    fn serialize_none(self) -> Written {
        self.literal("null")
    }

    serialize_inner_values!();

    #[inline]
    fn serialize_unit(self) -> Written {
        self.literal("null")
    }

    fn serialize_unit_struct(self, _: Name) -> Written {
        self.literal("null")
    }

    #[inline]
    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Written {
        self.serialize_str(variant)
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Written {
        value.serialize(Writer::<SORTS_SETS>(self.0).in_variant(variant))?;
        self.literal("}")
    }

    #[inline(always)]
    fn serialize_seq(self, _: Option<usize>) -> Result<Self::SerializeSeq, Error> {
        self.open("[")
    }

    #[inline]
    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, items: I) -> Written {
        if SORTS_SETS && type_names::is_hashed_set_iterator::<I::IntoIter>() {
            return self.literal(&canonical::sorted_set(items)?);
        }
        let mut list = self.open("[")?;
        items.into_iter().try_for_each(|item| list.serialize_element(&item))?;
        list.end()
    }

    #[inline(always)]
    fn serialize_tuple(self, _: usize) -> Result<Self::SerializeTuple, Error> {
        self.open("[")
    }

    #[inline]
    fn serialize_tuple_struct(self, _: Name, _: usize) -> Result<Self::SerializeTuple, Error> {
        self.open("[")
    }

    #[inline]
    fn serialize_tuple_variant(
        self,
        _: Name,
        _: u32,
        variant: Name,
        _: usize,
    ) -> Result<Self::SerializeTupleVariant, Error> {
        self.in_variant(variant).open("[")
    }

    #[inline(always)]
    fn serialize_map(self, _: Option<usize>) -> Result<Self::SerializeMap, Error> {
        self.open("{")
    }

    #[inline(always)]
    fn serialize_struct(self, name: Name, _: usize) -> Result<Self::SerializeStruct, Error> {
        if name == JSON_RAW_VALUE || name == JSON_NUMBER {
            return Ok(Struct::Verbatim(self.0));
        }
        self.open("{").map(Struct::Object)
    }

    #[inline]
    fn serialize_struct_variant(
        self,
        _: Name,
        _: u32,
        variant: Name,
        _: usize,
    ) -> Result<Self::SerializeStructVariant, Error> {
        self.in_variant(variant).open("{")
    }
}
