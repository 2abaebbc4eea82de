//! How a codec writes. Only `Decimal` needs this: it is always a string, whichever of
//! rust_decimal's serde features another crate has turned on.

use alloc::boxed::Box;

use serde_core::ser::{Error, Serialize, SerializeTuple, Serializer};

use crate::pick::Pick;
use crate::rules::Items;
use crate::type_names::Format;
use crate::wire::{
    Array, Boxed, Foreign, KeepsNull, List, Map, Native, Optional, Tuple, Unsupported, With,
    for_each_tuple,
};

#[diagnostic::on_unimplemented(
    message = "a model that is written needs `Serialize` for this field, and `{T}` has none",
    label = "give its type `#[model(serde)]` or `#[derive(Serialize)]`, or mark the field \
             `#[serde(skip_serializing)]`"
)]
pub trait Encode<T: ?Sized> {
    /// Whether it may be unable to write a value that should be skipped, as a user's function may
    /// be.
    const IS_CUSTOM: bool = false;

    fn write<S: Serializer>(&self, value: &T, serializer: S) -> Result<S::Ok, S::Error>;
}

/// The macro implements this for each field with `with` or `serialize_with`.
pub trait WriteWith<T, const FIELD: usize> {
    fn serialize<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;
}

/// A value with its codec.
pub(crate) struct Encoded<'a, T: ?Sized, C>(pub &'a T, pub &'a C);

impl<T: ?Sized, C: Encode<T>> Serialize for Encoded<'_, T, C> {
    #[inline(always)]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.1.write(self.0, serializer)
    }
}

macro_rules! encode {
    (
        $(
            [$($generics:tt)*] $codec:ty,
            $ty:ty,
            |$this:tt, $value:ident, $serializer:ident| $body:expr;
        )*
    ) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Encode<$ty> for $codec {
            #[inline]
            fn write<S: Serializer>(&self, $value: &$ty, $serializer: S) -> Result<S::Ok, S::Error> {
                let $this = self;
                $body
            }
        }
    )*};
}

encode! {
    [T: Serialize + ?Sized] Foreign, T, |_, value, s| value.serialize(s);
    [T, C: Encode<T>] Optional<C>, Option<T>, |codec, value, s| value.as_ref().map(
        |value| Encoded(value, &codec.0)
    ).serialize(s);
    [T, C: Encode<T>] Boxed<C>, Box<T>, |codec, value, s| codec.0.write(value, s);
    [L: Listed, C: Encode<L::Item>] List<C>, L, |codec, list, s| s.collect_seq(
        list.items().map(|item| Encoded(item, &codec.0))
    );
    [M: Items, K: Encode<M::Key>, V: Encode<M::Item>] Map<K, V>, M, |codec, map, s| {
        s.collect_map(
            map.entries().map(|(key, value)| (Encoded(key, &codec.0), Encoded(value, &codec.1)))
        )
    };
    [T, C: Encode<T>, const N: usize] Array<C>, [T; N], |codec, array, s| {
        let mut tuple = s.serialize_tuple(N)?;
        array.iter().try_for_each(|item| tuple.serialize_element(&Encoded(item, &codec.0)))?;
        tuple.end()
    };
}

#[diagnostic::do_not_recommend]
impl<T, M: WriteWith<T, FIELD>, const FIELD: usize> Encode<T> for With<M, FIELD> {
    const IS_CUSTOM: bool = true;

    #[inline]
    fn write<S: Serializer>(&self, value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        M::serialize(value, serializer)
    }
}

#[diagnostic::do_not_recommend]
impl<T, C: Encode<T>> Encode<Option<T>> for KeepsNull<C> {
    const IS_CUSTOM: bool = true;

    fn write<S: Serializer>(&self, value: &Option<T>, output: S) -> Result<S::Ok, S::Error> {
        match value {
            Some(given) if Format::has_keys::<S::Error>(output.is_human_readable()) => {
                self.0.write(given, output)
            }
            None if Format::of::<S::Error>() == Format::Erased => Err(S::Error::custom(
                "an absent field of a patch, or one with `null = keep`, cannot be written to a \
                 binary format through erased-serde, where it may be read back as `null`",
            )),
            _ => value.as_ref().map(|given| Encoded(given, &self.0)).serialize(output),
        }
    }
}

/// The codec of a field whose `null` already means `Some(None)`, and that has a further `Option`
/// inside. A typed patch of a field with `null = keep` is one.
pub struct OneNull<C>(pub C);

#[diagnostic::do_not_recommend]
impl<T, C: Encode<Option<Option<Option<T>>>>> Encode<Option<Option<Option<T>>>> for OneNull<C> {
    const IS_CUSTOM: bool = C::IS_CUSTOM;

    fn write<S: Serializer>(
        &self,
        value: &Option<Option<Option<T>>>,
        output: S,
    ) -> Result<S::Ok, S::Error> {
        if matches!(value, Some(Some(None)))
            && Format::has_plain_null::<S::Error>(output.is_human_readable())
        {
            return Err(S::Error::custom(
                "`Some(Some(None))` cannot be written to this format, where its `null` would be \
                 read back as `Some(None)`",
            ));
        }
        self.0.write(value, output)
    }
}

/// A collection that is iterated by its own iterator, whose type reveals whether it is a hashed
/// set.
pub trait Listed {
    type Item;
    fn items(&self) -> impl Iterator<Item = &Self::Item>;
}

impl<L: crate::wire::Sequence> Listed for L
where
    for<'a> &'a L: IntoIterator<Item = &'a L::Item>,
{
    type Item = L::Item;

    #[inline]
    fn items(&self) -> impl Iterator<Item = &L::Item> {
        self.into_iter()
    }
}

macro_rules! tuple {
    ($(($ty:ident $codec:ident $index:tt))*) => {
        encode! {
            [$($ty, $codec: Encode<$ty>),*] Tuple<($($codec,)*)>, ($($ty,)*), |codec, value, s| {
                ($(Encoded(&value.$index, &codec.0.$index),)*).serialize(s)
            };
        }
    };
}
for_each_tuple!(tuple);

/// A type that holds a `Decimal` where the macro may not see it, behind an alias.
pub trait HoldsDecimal {
    type Codec: Encode<Self> + Default;
}

encode! { [T: HoldsDecimal] Native, T, |_, value, s| T::Codec::default().write(value, s); }

macro_rules! holders {
    ($([$($generics:tt)*] $ty:ty => $codec:ty,)*) => {$(
        impl<T: HoldsDecimal, $($generics)*> HoldsDecimal for $ty {
            type Codec = $codec;
        }
    )*};
}
holders! {
    [] Option<T> => Optional<Native>,
    [] Box<T> => Boxed<Native>,
    [] alloc::vec::Vec<T> => List<Native>,
    [K: Serialize + Ord] alloc::collections::BTreeMap<K, T> => Map<Foreign, Native>,
}
#[cfg(feature = "std")]
holders! {
    [K: Serialize + Eq + core::hash::Hash] std::collections::HashMap<K, T> => Map<Foreign, Native>,
}

#[cfg(feature = "decimal")]
mod decimal {
    use rust_decimal::Decimal;
    use serde_core::ser::Serializer;

    #[derive(Default)]
    pub struct AsString;

    impl super::HoldsDecimal for Decimal {
        type Codec = AsString;
    }

    #[diagnostic::do_not_recommend]
    impl super::Encode<Decimal> for AsString {
        #[inline]
        fn write<S: Serializer>(&self, value: &Decimal, serializer: S) -> Result<S::Ok, S::Error> {
            match short(value, &mut [0; 32]) {
                Some(text) => serializer.serialize_str(text),
                None => serializer.collect_str(value),
            }
        }
    }

    /// Formats a decimal whose digits fit a `u64`, without using `fmt`.
    #[inline]
    fn short<'a>(value: &Decimal, buffer: &'a mut [u8; 32]) -> Option<&'a str> {
        let mut digits = u64::try_from(value.mantissa().unsigned_abs()).ok()?;
        let scale = value.scale();
        let mut start = buffer.len();
        let mut written = 0;
        let mut push = |byte: u8| {
            start -= 1;
            buffer[start] = byte;
        };
        while digits > 0 || written <= scale {
            if written == scale && scale > 0 {
                push(b'.');
            }
            push(b'0' + (digits % 10) as u8);
            (digits, written) = (digits / 10, written + 1);
        }
        if value.mantissa() < 0 {
            push(b'-');
        }
        core::str::from_utf8(&buffer[start..]).ok()
    }
}

impl<T: HoldsDecimal> Pick<T, 0> {
    #[inline]
    pub fn __encoder(&self) -> Native {
        Native
    }
}

impl<T: ?Sized> Pick<T, 1> {
    #[inline]
    pub fn __encoder(&self) -> Foreign {
        Foreign
    }
}

// For a field that is also read. If its type has no serde traits at all, the error about reading
// says what to do, and a second one is avoided.

impl<T: HoldsDecimal> Pick<T, 0> {
    #[inline]
    pub fn __encoder_of_read_field(&self) -> Native {
        Native
    }
}

impl<T: Serialize + ?Sized> Pick<T, 1> {
    #[inline]
    pub fn __encoder_of_read_field(&self) -> Foreign {
        Foreign
    }
}

impl<'de, T: serde_core::Deserialize<'de>> Pick<T, 2> {
    pub fn __encoder_of_read_field(&self) -> Foreign {
        Foreign
    }
}

impl<'de, T: crate::read::Readable<'de>> Pick<T, 3> {
    pub fn __encoder_of_read_field(&self) -> Foreign {
        Foreign
    }
}

impl<T: ?Sized> Pick<T, 4> {
    pub fn __encoder_of_read_field(&self) -> Unsupported {
        Unsupported
    }
}

impl<T: ?Sized> Encode<T> for Unsupported {
    fn write<S: Serializer>(&self, _: &T, _: S) -> Result<S::Ok, S::Error> {
        Err(Error::custom("it has no written form"))
    }
}
