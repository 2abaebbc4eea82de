//! A field's default, where the macro cannot tell from the type's spelling how to make it.

use super::validate::{Validate, validate};
use crate::error::ValidationError;
use crate::pick::Pick;

/// A model with `#[model(default)]`. Its `Default` panics if the defaults break a rule, which input
/// that leaves such a field out must not be able to cause.
pub trait TryDefault: Sized {
    fn try_default() -> Result<Self, ValidationError>;
}

impl<T: TryDefault> Pick<T, 0> {
    #[inline]
    pub fn __default(&self) -> Result<T, ValidationError> {
        T::try_default()
    }

    /// The default that settings are laid over. This one needs none, as its fields have their own.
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

    #[inline]
    pub fn __starting_point(&self) -> Option<T>
    where
        T: Default,
    {
        Some(T::default())
    }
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
    pub fn __number(&self, written: T, _exact: crate::rules::Literal) -> T {
        written
    }
}

/// Stands where a faulty expression was reported, so that the compiler adds no error of its own.
pub fn stand_in<T>() -> T {
    unreachable!("the model did not compile")
}
