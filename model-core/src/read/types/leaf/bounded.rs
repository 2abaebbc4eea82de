//! An integer with `gt`, `ge`, `lt` or `le`. Input that does not fit its type is reported as
//! breaking the field's own bound, if there is one on that side.

use core::fmt::{self, Display};
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Error, Visitor};

use super::numbers::out_of_range;
use super::{Leaf, LeafCodec, Mode, request_any};
use crate::error::{Report, messages};
use crate::pick::Pick;
use crate::read::decode::Decode;
use crate::read::input::{JsonCursor, Reader, Token, TokenError, refuse};
use crate::read::shape::Shape;
use crate::rules::Overflow;

/// Reports each of the field's bounds that the integer breaks.
type CheckBounds = fn(Overflow, &mut Report);

/// It holds a function pointer, so that all fields of one type share the code that reads them.
pub struct Bounded(pub CheckBounds);

pub trait Integer:
    Copy + Display + TryFrom<i64> + TryFrom<u64> + TryFrom<i128> + TryFrom<u128>
{
    const NAME: &'static str;
    const MIN: Self;
    const MAX: Self;
    /// The nearest integers outside the type's range, as far as an `i128` can hold them.
    const BELOW: i128;
    const ABOVE: i128;

    /// Asks a serde format for exactly this type.
    fn request_exact<'de, D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error>;
}

macro_rules! integers {
    ($($ty:ident $method:ident,)*) => {$(
        impl Integer for $ty {
            const NAME: &'static str = stringify!($ty);
            const MIN: Self = $ty::MIN;
            const MAX: Self = $ty::MAX;
            const BELOW: i128 = ($ty::MIN as i128).saturating_sub(1);
            const ABOVE: i128 = 1_i128.saturating_add_unsigned($ty::MAX as u128);

            #[inline]
            fn request_exact<'de, D: Deserializer<'de>, V: Visitor<'de>>(
                deserializer: D,
                visitor: V,
            ) -> Result<V::Value, D::Error> {
                deserializer.$method(visitor)
            }
        }
    )*};
}
integers! {
    i8 deserialize_i8, i16 deserialize_i16, i32 deserialize_i32, i64 deserialize_i64,
    i128 deserialize_i128, isize deserialize_i64,
    u8 deserialize_u8, u16 deserialize_u16, u32 deserialize_u32, u64 deserialize_u64,
    u128 deserialize_u128, usize deserialize_u64,
}

impl<T: Integer> Pick<T, 0> {
    #[inline]
    pub fn __bounded<C>(&self, _: C, check: CheckBounds) -> Bounded {
        Bounded(check)
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __bounded<C>(&self, codec: C, _: CheckBounds) -> C {
        codec
    }
}

impl Bounded {
    #[cold]
    fn report<T: Integer>(&self, is_negative: bool, report: &mut Report) {
        let mark = report.mark();
        self.0(Overflow(if is_negative { T::BELOW } else { T::ABOVE }), report);
        if !report.failed_since(mark) {
            report.push_with(|| out_of_range(&T::MIN, &T::MAX));
        }
    }

    #[cold]
    fn error<T: Integer, E: Error>(&self, is_negative: bool) -> E {
        let mut report = Report::unlimited();
        self.report::<T>(is_negative, &mut report);
        refuse(report.into_error())
    }
}

#[diagnostic::do_not_recommend]
impl<'de, T: Integer + Leaf<'de>> Decode<'de, T> for Bounded {
    fn shape() -> Shape {
        T::SHAPE
    }

    #[inline(always)]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        match LeafCodec.read(reader)? {
            AnyInteger::Fits(value) => Some(value),
            AnyInteger::Outside { is_negative } => {
                self.report::<T>(is_negative, &mut reader.report);
                None
            }
        }
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        match AnyInteger::request(deserializer, lax)? {
            AnyInteger::Fits(value) => Ok(value),
            AnyInteger::Outside { is_negative } => Err(self.error::<T, _>(is_negative)),
        }
    }
}

/// An integer of the input, which may not fit in a `T`.
enum AnyInteger<T> {
    Fits(T),
    Outside { is_negative: bool },
}

impl<T: Integer> AnyInteger<T> {
    #[inline]
    fn of(value: impl TryInto<T>, is_negative: bool) -> Self {
        value.try_into().map_or(Self::Outside { is_negative }, Self::Fits)
    }

    /// For a token that `T` has refused as out of range. `None` if the number is inside the range,
    /// and was refused because it may have been rounded.
    #[cold]
    fn outside(token: Token<'_, '_>, mode: Mode<'_>) -> Option<Self> {
        let number: f64 = match token {
            Token::Int(value) => value as f64,
            Token::Float(value) => value,
            Token::Digits(digits) => digits.text.parse().ok()?,
            _ => mode.numeral(token, true).ok()??.parse().ok()?,
        };
        let is_negative = number <= T::BELOW as f64;
        (is_negative || number >= T::ABOVE as f64).then_some(Self::Outside { is_negative })
    }
}

impl<'de, T: Integer + Leaf<'de>> Leaf<'de> for AnyInteger<T> {
    const EXPECTED: &'static str = T::EXPECTED;

    #[inline(always)]
    fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
        T::from_json(json).map(Self::Fits)
    }

    #[inline(always)]
    fn from_usual_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Option<Self> {
        T::from_usual_token(token, mode).map(Self::Fits)
    }

    #[inline]
    fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError> {
        T::from_token(token, mode).map(Self::Fits).or_else(|error| match &error {
            TokenError::Issue(issue)
                if issue.message_id() == Some(messages::out_of_range::ids::integer) =>
            {
                Self::outside(token, mode).ok_or(error)
            }
            _ => Err(error),
        })
    }

    #[inline]
    fn request<D: Deserializer<'de>>(deserializer: D, lax: bool) -> Result<Self, D::Error> {
        if lax && deserializer.is_human_readable() {
            request_any(deserializer, true)
        } else {
            T::request_exact(deserializer, IntegerVisitor(PhantomData))
        }
    }
}

/// Like serde's own visitor for `T`, but it accepts every integer.
struct IntegerVisitor<T>(PhantomData<T>);

impl<T: Integer> Visitor<'_> for IntegerVisitor<T> {
    type Value = AnyInteger<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(T::NAME)
    }

    #[inline]
    fn visit_i64<E: Error>(self, value: i64) -> Result<Self::Value, E> {
        Ok(AnyInteger::of(value, value < 0))
    }

    #[inline]
    fn visit_u64<E: Error>(self, value: u64) -> Result<Self::Value, E> {
        Ok(AnyInteger::of(value, false))
    }

    #[inline]
    fn visit_i128<E: Error>(self, value: i128) -> Result<Self::Value, E> {
        Ok(AnyInteger::of(value, value < 0))
    }

    #[inline]
    fn visit_u128<E: Error>(self, value: u128) -> Result<Self::Value, E> {
        Ok(AnyInteger::of(value, false))
    }
}
