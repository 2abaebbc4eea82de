//! An integer with `gt`, `ge`, `lt` or `le`. Input that does not fit its type is reported as
//! breaking the field's own bound, if there is one on that side.

use core::fmt::{self, Display};
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Error, Visitor};

use super::numbers::out_of_range;
use super::{Leaf, Mode, from_usual_node, request_any};
use crate::error::{Report, messages};
use crate::pick::Pick;
use crate::read::decode::Decode;
use crate::read::input::{JsonCursor, Node, Reader, Token, TokenError, refuse};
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
    #[inline(never)]
    fn read_tape<'de, T: Integer + Leaf<'de>>(
        &self,
        reader: &mut Reader<'_, 'de>,
        value: &mut Option<T>,
    ) {
        match from_usual_node(reader) {
            Some(converted) => *value = Some(converted),
            None => self.read_any_token(reader, value),
        }
    }

    #[inline(never)]
    fn read_any_token<'de, T: Integer + Leaf<'de>>(
        &self,
        reader: &mut Reader<'_, 'de>,
        value: &mut Option<T>,
    ) {
        let mode = Mode::of(reader, reader.node().and_then(Node::column));
        match reader.token(|token| AnyInteger::from_token(token, mode)) {
            Some(AnyInteger::Fits(fitting)) => *value = Some(fitting),
            Some(AnyInteger::Outside { is_negative }) => {
                self.report::<T>(is_negative, &mut reader.report);
            }
            None => {}
        }
    }

    #[cold]
    fn report<T: Integer>(&self, is_negative: bool, report: &mut Report) {
        let mark = report.mark();
        self.0(Overflow(if is_negative { T::BELOW } else { T::ABOVE }), report);
        if !report.failed_since(mark) {
            report.push_with(|| out_of_range(&T::MIN, &T::MAX));
        }
    }

    #[cold]
    #[inline(never)]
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

    /// Valid input takes the same steps as with the codec of any other leaf.
    #[inline(always)]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        if let Some(value) = reader.take_json(
            #[inline(always)]
            |json| T::from_json(json),
        ) {
            return Some(value);
        }
        let mut value = None;
        self.read_tape(reader, &mut value);
        value
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        if !(lax && deserializer.is_human_readable()) {
            return T::request_exact(deserializer, IntegerVisitor(self, PhantomData));
        }
        match request_any(deserializer, true)? {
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
    /// For a token that `T` has refused. `None` if it was refused for another reason than its size,
    /// as is a float that may have been rounded.
    #[cold]
    fn outside(error: &TokenError, token: Token<'_, '_>, mode: Mode<'_>) -> Option<Self> {
        let TokenError::Issue(issue) = error else { return None };
        if issue.message_id() != Some(messages::out_of_range::ids::integer) {
            return None;
        }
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
    fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError> {
        match T::from_token(token, mode) {
            Ok(value) => Ok(Self::Fits(value)),
            Err(error) => Self::outside(&error, token, mode).ok_or(error),
        }
    }
}

/// Like serde's own visitor for `T`, but with our issue for an integer that does not fit.
struct IntegerVisitor<'a, T>(&'a Bounded, PhantomData<T>);

macro_rules! visit {
    ($($method:ident $ty:ty,)*) => {$(
        #[inline]
        fn $method<E: Error>(self, value: $ty) -> Result<T, E> {
            // Zero fits in every type.
            T::try_from(value).map_err(|_| self.0.error::<T, E>(value < 1))
        }
    )*};
}

impl<T: Integer> Visitor<'_> for IntegerVisitor<'_, T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(T::NAME)
    }

    visit!(visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128,);
}
