//! Field defaults for types that the macro cannot recognize from their names.

use super::validate::{Validate, validate};
use crate::error::{ValidationError, messages};
use crate::pick::Pick;

/// A model with `#[model(default)]`. Its `Default` panics if the defaults break a rule, so readers
/// use this instead: input must not be able to cause a panic.
pub trait TryDefault: Sized {
    fn try_default() -> Result<Self, ValidationError>;
}

impl<T: TryDefault> Pick<T, 0> {
    #[inline]
    pub fn __default(&self) -> Result<T, ValidationError> {
        T::try_default()
    }

    /// For a view, whose field needs no default of its own to compile.
    #[inline]
    pub fn __default_or_missing(&self) -> Result<T, ValidationError> {
        T::try_default()
    }

    /// The default that settings are merged into. This type needs none, because its fields have
    /// their own.
    #[inline]
    pub fn __starting_point(&self) -> Option<T> {
        None
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __default(&self) -> Result<T, ValidationError>
    where
        T: Default,
    {
        Ok(T::default())
    }
}

impl<T: Default> Pick<T, 1> {
    #[inline]
    pub fn __starting_point(&self) -> Option<T> {
        Some(T::default())
    }

    #[inline]
    pub fn __default_or_missing(&self) -> Result<T, ValidationError> {
        Ok(T::default())
    }
}

impl<T> Pick<T, 2> {
    #[inline]
    pub fn __starting_point(&self) -> Option<T> {
        None
    }

    #[inline]
    pub fn __default_or_missing(&self) -> Result<T, ValidationError> {
        missing()
    }
}

/// In place of a default that a view cannot make.
pub fn missing<T>() -> Result<T, ValidationError> {
    Err(messages::required::missing().into())
}

/// A model with rules and `manual(Default)`. That default has not passed its checks.
pub trait HasManualDefault {}

impl<T: HasManualDefault + Validate> Pick<T, 0> {
    pub fn __checked(&self, default: T) -> Result<T, ValidationError> {
        validate(&default).map(|()| default)
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __checked(&self, default: T) -> Result<T, ValidationError> {
        Ok(default)
    }
}

/// A number literal, where the type may be a `Decimal`.
#[cfg(feature = "decimal")]
impl Pick<rust_decimal::Decimal, 0> {
    #[inline]
    pub fn __number<N>(&self, _written: N, exact: crate::rules::Literal) -> rust_decimal::Decimal {
        exact.decimal()
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __number<N>(&self, written: N, _exact: crate::rules::Literal) -> T
    where
        T: FromNumberLiteral<N>,
    {
        T::from_literal(written)
    }
}

#[diagnostic::on_unimplemented(
    message = "a number literal cannot be a value of type `{Self}`",
    label = "write an expression of the field's type, such as `NonZero::new(4).unwrap()`"
)]
pub trait FromNumberLiteral<N> {
    fn from_literal(written: N) -> Self;
}

macro_rules! number_literals {
    ($($ty:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl FromNumberLiteral<$ty> for $ty {
            #[inline]
            fn from_literal(written: $ty) -> Self {
                written
            }
        }
    )*};
}
number_literals!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);

#[diagnostic::on_unimplemented(
    message = "a string literal cannot be a value of type `{Self}`",
    label = "write an expression of the field's type, such as `\"..\".parse().unwrap()`"
)]
pub trait FromStringLiteral {
    fn from_literal(written: &'static str) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: From<&'static str>> FromStringLiteral for T {
    #[inline]
    fn from_literal(written: &'static str) -> Self {
        written.into()
    }
}

#[inline]
pub fn from_string_literal<T: FromStringLiteral>(written: &'static str) -> T {
    T::from_literal(written)
}

/// Replaces an expression that the macro has already reported, so that the compiler adds no second
/// error.
pub fn placeholder<T>() -> T {
    unreachable!("the model did not compile")
}
