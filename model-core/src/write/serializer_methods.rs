//! The repetitive methods of a `Serializer` that accepts only some kinds of value.

/// `reject!(error; bytes map)` implements the methods and associated types for those kinds of
/// value. Each method returns `Err(error)`.
macro_rules! reject {
    (scalars, $error:expr) => {
        crate::write::reject! { $error =>
            serialize_bool(bool) serialize_char(char) serialize_str(&str)
            serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64)
            serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
            serialize_f32(f32) serialize_f64(f64)
        }
    };
    (bytes, $error:expr) => {
        crate::write::reject!($error => serialize_bytes(&[u8]));
    };
    (none, $error:expr) => {
        crate::write::reject!($error => serialize_none());
    };
    (units, $error:expr) => {
        crate::write::reject!($error => serialize_unit() serialize_unit_struct(&'static str));
    };
    (unit_variant, $error:expr) => {
        crate::write::reject!($error => serialize_unit_variant(&'static str, u32, &'static str));
    };
    (sequences, $error:expr) => {
        crate::write::reject! { $error =>
            SerializeSeq: serialize_seq(Option<usize>)
            SerializeTuple: serialize_tuple(usize)
            SerializeTupleStruct: serialize_tuple_struct(&'static str, usize)
        }
    };
    (map, $error:expr) => {
        crate::write::reject!($error => SerializeMap: serialize_map(Option<usize>));
    };
    (struct, $error:expr) => {
        crate::write::reject!($error => SerializeStruct: serialize_struct(&'static str, usize));
    };
    (variants_with_data, $error:expr) => {
        crate::write::reject! { $error =>
            SerializeTupleVariant: serialize_tuple_variant(&'static str, u32, &'static str, usize)
            SerializeStructVariant: serialize_struct_variant(&'static str, u32, &'static str, usize)
        }

        fn serialize_newtype_variant<T: serde_core::Serialize + ?Sized>(
            self,
            _: &'static str,
            _: u32,
            _: &'static str,
            _: &T,
        ) -> Result<Self::Ok, Self::Error> {
            Err($error)
        }
    };
    ($error:expr; $($kind:ident)*) => {
        $(crate::write::reject!($kind, $error);)*
    };
    ($error:expr => $($method:ident($($ty:ty),*))*) => {$(
        fn $method(self, $(_: $ty),*) -> Result<Self::Ok, Self::Error> {
            Err($error)
        }
    )*};
    ($error:expr => $($compound:ident: $method:ident($($ty:ty),*))*) => {$(
        type $compound = serde_core::ser::Impossible<Self::Ok, Self::Error>;

        fn $method(self, $(_: $ty),*) -> Result<Self::$compound, Self::Error> {
            Err($error)
        }
    )*};
}
pub(crate) use reject;

/// Serializes `Some` and a newtype struct as the value inside.
macro_rules! serialize_inner_values {
    () => {
        #[inline]
        fn serialize_some<T: serde_core::Serialize + ?Sized>(
            self,
            value: &T,
        ) -> Result<Self::Ok, Self::Error> {
            value.serialize(self)
        }

        #[inline]
        fn serialize_newtype_struct<T: serde_core::Serialize + ?Sized>(
            self,
            _: &'static str,
            value: &T,
        ) -> Result<Self::Ok, Self::Error> {
            value.serialize(self)
        }
    };
}
pub(crate) use serialize_inner_values;
