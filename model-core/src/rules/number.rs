//! Number literals that work with every numeric type, and the rules `multiple_of`, `max_decimals`
//! and `finite`.

use alloc::format;
use core::cmp::Ordering;
use core::fmt::{self, Display};
use core::num::NonZero;

use super::exact::Exact;
use crate::error::{Detail, Report, messages};

/// `Member::<T>::NAME` is `T::MEMBER`. For a type that is no number it is the constant of `NoMember`,
/// so that only the rule itself gives an error.
pub struct Member<T>(core::marker::PhantomData<T>);

impl<T: Numeric> Member<T> {
    pub const NAME: Option<&'static str> = T::MEMBER;
}

pub trait NoMember {
    const NAME: Option<&'static str> = None;
}

impl<T> NoMember for Member<T> {}

/// A type that numeric rules such as `ge = 0` and `max_decimals = 2` apply to.
///
/// To implement it for your own value object, return the number that the rules should check.
///
/// ```
/// use model_core::{Model, Numeric};
///
/// #[derive(Model, Clone)]
/// struct Meters(f64);
///
/// impl Numeric for Meters {
///     type Number = f64;
///     fn number(&self) -> f64 {
///         self.get()
///     }
/// }
///
/// #[derive(Model)]
/// struct Pool(#[model(gt = 0)] Meters);
///
/// assert!(Pool::new(Meters::new(0.0)).is_err());
/// ```
#[diagnostic::on_unimplemented(
    message = "`gt`, `ge`, `lt`, `le` and the other numeric rules do not apply to `{Self}`, which \
               is not a number",
    label = "this rule needs a number",
    note = "`gt`, `ge`, `lt` and `le` with a number, `multiple_of`, `max_decimals` and `finite` \
            apply to integers, floats, `Decimal` (feature `decimal`) and whatever implements \
            `model_core::Numeric`",
    note = "for a length write `min_len` or `max_len`; for a collection's items write `each(..)`"
)]
#[deny(missing_docs)]
pub trait Numeric {
    /// A primitive integer, a float or a `Decimal`.
    type Number: Number;

    /// For a type that is an object when serialized, the member that holds the number. A JSON Schema
    /// puts the numeric rules there.
    const MEMBER: Option<&'static str> = None;

    /// The number that the rules look at.
    fn number(&self) -> Self::Number;
}

/// The numbers themselves. Sealed, as it cannot be named from outside.
pub trait Number: Copy + Display {
    fn compare(self, literal: &Literal) -> Option<Ordering>;
    /// `None` if the number is not finite.
    fn exact(self) -> Option<Exact>;
    #[inline]
    fn is_finite(self) -> bool {
        true
    }
}

/// A number as written in an attribute. The macro makes one only if a `Decimal` can hold it.
#[derive(Clone, Copy)]
pub struct Literal {
    pub(super) mantissa: i128,
    pub(super) scale: u32,
    float: f64,
}

#[inline]
pub const fn literal(mantissa: i128, scale: u32, float: f64) -> Literal {
    Literal { mantissa, scale, float }
}

impl Literal {
    #[cfg(feature = "decimal")]
    #[inline]
    pub const fn decimal(self) -> rust_decimal::Decimal {
        let digits = self.mantissa.unsigned_abs();
        let low = digits as u32;
        let middle = (digits >> 32) as u32;
        let high = (digits >> 64) as u32;
        rust_decimal::Decimal::from_parts(low, middle, high, self.mantissa < 0, self.scale)
    }

    pub fn detail(self) -> Detail {
        Detail::Number(format!("{self}"))
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Exact::new(self.mantissa, self.scale.cast_signed()).fmt(f)
    }
}

impl Number for Literal {
    fn compare(self, other: &Literal) -> Option<Ordering> {
        self.float.partial_cmp(&other.float)
    }

    #[inline]
    fn exact(self) -> Option<Exact> {
        Some(Exact::new(self.mantissa, self.scale.cast_signed()))
    }
}

macro_rules! own_number {
    ($($ty:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Numeric for $ty {
            type Number = Self;

            #[inline]
            fn number(&self) -> Self {
                *self
            }
        }
    )*};
}
own_number!(Literal);

macro_rules! integers {
    ($($ty:ty)*) => {$(
        own_number!($ty);

        #[diagnostic::do_not_recommend]
        impl Numeric for NonZero<$ty> {
            type Number = $ty;

            #[inline]
            fn number(&self) -> $ty {
                self.get()
            }
        }

        impl Number for $ty {
            #[inline]
            fn compare(self, literal: &Literal) -> Option<Ordering> {
                let value = i128::try_from(self).unwrap_or(i128::MAX);
                Some(value.saturating_mul(10_i128.pow(literal.scale)).cmp(&literal.mantissa))
            }

            #[inline]
            fn exact(self) -> Option<Exact> {
                let large = Exact { negative: false, digits: self as u128, scale: 0 };
                Some(i128::try_from(self).map_or(large, |value| Exact::new(value, 0)))
            }
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! floats {
    ($($ty:ty)*) => {$(
        own_number!($ty);

        impl Number for $ty {
            #[inline]
            fn compare(self, literal: &Literal) -> Option<Ordering> {
                self.partial_cmp(&(literal.float as $ty))
            }

            fn exact(self) -> Option<Exact> {
                Exact::of_float(self)
            }

            #[inline]
            fn is_finite(self) -> bool {
                <$ty>::is_finite(self)
            }
        }
    )*};
}
floats!(f32 f64);

#[cfg(feature = "decimal")]
own_number!(rust_decimal::Decimal);

#[cfg(feature = "decimal")]
impl Number for rust_decimal::Decimal {
    #[inline]
    fn compare(self, literal: &Literal) -> Option<Ordering> {
        Some(if literal.mantissa == 0 {
            self.mantissa().cmp(&0)
        } else {
            self.cmp(&literal.decimal())
        })
    }

    #[inline]
    fn exact(self) -> Option<Exact> {
        Some(Exact::new(self.mantissa(), self.scale().cast_signed()))
    }
}

#[inline]
pub fn multiple_of<T: Numeric>(value: &T, step: impl Numeric, report: &mut Report) {
    let step = step.number();
    if !value
        .number()
        .exact()
        .zip(step.exact())
        .is_some_and(|(value, step)| value.is_multiple_of(step))
    {
        report.push(messages::out_of_range::multiple_of(Detail::Number(format!("{step}"))));
    }
}

/// Trailing zeros do not count: 1.500 has one decimal.
#[inline]
pub fn max_decimals<T: Numeric>(value: &T, max: u32, report: &mut Report) {
    let limit = i32::try_from(max).unwrap_or(i32::MAX);
    if value.number().exact().is_none_or(|value| value.trimmed_to(limit).scale > limit) {
        report.push(messages::out_of_range::max_decimals(max));
    }
}

#[inline]
pub fn finite<T: Numeric>(value: &T, report: &mut Report) {
    if !value.number().is_finite() {
        report.push(messages::out_of_range::finite());
    }
}
