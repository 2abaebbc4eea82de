//! Stands between a value and serde_json, which would write NaN and infinity as `null`.

use core::fmt::Display;

use serde_core::ser::{self, Error, Serialize, Serializer};

use super::canonical;

/// Wraps a value, a serializer or one of its compounds. With `SORTS`, hashed sets are put in order.
pub(super) struct Strict<T, const SORTS: bool>(pub T);

impl<T: Serialize + ?Sized, const SORTS: bool> Serialize for Strict<&T, SORTS> {
    #[inline(always)]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(Strict::<_, SORTS>(serializer))
    }
}

macro_rules! forward {
    (scalars: $($method:ident($($name:ident: $ty:ty),*))*) => {$(
        #[inline(always)]
        fn $method(self, $($name: $ty),*) -> Result<S::Ok, S::Error> {
            self.0.$method($($name),*)
        }
    )*};
    (floats: $($method:ident($ty:ty))*) => {$(
        #[inline]
        fn $method(self, value: $ty) -> Result<S::Ok, S::Error> {
            if value.is_finite() { self.0.$method(value) } else { Err(S::Error::custom("JSON cannot hold NaN or infinity")) }
        }
    )*};
    (wrappers: $($method:ident($($name:ident: $ty:ty),*))*) => {$(
        #[inline]
        fn $method<T: Serialize + ?Sized>(self, $($name: $ty,)* value: &T) -> Result<S::Ok, S::Error> {
            self.0.$method($($name,)* &Strict::<_, SORTS>(value))
        }
    )*};
    (compounds: $($compound:ident $method:ident($($name:ident: $ty:ty),*))*) => {$(
        type $compound = Strict<S::$compound, SORTS>;

        #[inline(always)]
        fn $method(self, $($name: $ty),*) -> Result<Self::$compound, S::Error> {
            self.0.$method($($name),*).map(Strict)
        }
    )*};
}

type Name = &'static str;

impl<S: Serializer, const SORTS: bool> Serializer for Strict<S, SORTS> {
    type Ok = S::Ok;
    type Error = S::Error;

    forward! { scalars:
        serialize_bool(v: bool) serialize_char(v: char) serialize_str(v: &str) serialize_bytes(v: &[u8])
        serialize_i8(v: i8) serialize_i16(v: i16) serialize_i32(v: i32) serialize_i64(v: i64) serialize_i128(v: i128)
        serialize_u8(v: u8) serialize_u16(v: u16) serialize_u32(v: u32) serialize_u64(v: u64) serialize_u128(v: u128)
        serialize_none() serialize_unit() serialize_unit_struct(name: Name)
        serialize_unit_variant(name: Name, index: u32, variant: Name)
    }
    forward! { floats: serialize_f32(f32) serialize_f64(f64) }
    forward! { wrappers:
        serialize_some() serialize_newtype_struct(name: Name)
        serialize_newtype_variant(name: Name, index: u32, variant: Name)
    }
    forward! { compounds:
        SerializeSeq serialize_seq(len: Option<usize>)
        SerializeMap serialize_map(len: Option<usize>)
        SerializeTuple serialize_tuple(len: usize)
        SerializeStruct serialize_struct(name: Name, len: usize)
        SerializeTupleStruct serialize_tuple_struct(name: Name, len: usize)
        SerializeTupleVariant serialize_tuple_variant(name: Name, index: u32, variant: Name, len: usize)
        SerializeStructVariant serialize_struct_variant(name: Name, index: u32, variant: Name, len: usize)
    }

    #[inline]
    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        self.0.collect_str(value)
    }

    #[inline]
    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, items: I) -> Result<S::Ok, S::Error> {
        if SORTS && crate::type_names::is_hashed_set_iterator::<I::IntoIter>() {
            return canonical::sorted_set(self.0, items.into_iter());
        }
        let mut seq = self.serialize_seq(None)?;
        items
            .into_iter()
            .try_for_each(|item| ser::SerializeSeq::serialize_element(&mut seq, &item))?;
        ser::SerializeSeq::end(seq)
    }
}

macro_rules! compounds {
    ($($compound:ident { $($method:ident($($key:ident)?))* })*) => {$(
        impl<S: ser::$compound, const SORTS: bool> ser::$compound for Strict<S, SORTS> {
            type Ok = S::Ok;
            type Error = S::Error;

            $(#[inline(always)]
            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), S::Error> {
                self.0.$method($($key,)? &Strict::<_, SORTS>(value))
            })*

            #[inline(always)]
            fn end(self) -> Result<S::Ok, S::Error> {
                self.0.end()
            }
        }
    )*};
}
compounds! {
    SerializeSeq { serialize_element() }
    SerializeTuple { serialize_element() }
    SerializeTupleStruct { serialize_field() }
    SerializeTupleVariant { serialize_field() }
    SerializeMap { serialize_key() serialize_value() }
    SerializeStruct { serialize_field(key) }
    SerializeStructVariant { serialize_field(key) }
}
