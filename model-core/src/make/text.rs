//! What the `Display` and `FromStr` of `#[model(text)]` call.

use core::fmt::{self, Display, Formatter};
use core::str::FromStr;

use super::convert::conversion_error;
use crate::error::{ValidationError, messages};
use crate::pick::Pick;

#[diagnostic::on_unimplemented(
    message = "`text` displays the inner value, but `{Self}` is not `Display`",
    label = "implement `Display` for this type, or write `manual(Display)`"
)]
pub trait DisplayedInner: Display {}

#[diagnostic::do_not_recommend]
impl<T: Display> DisplayedInner for T {}

#[inline]
pub fn display_inner<T: DisplayedInner>(value: &T, f: &mut Formatter<'_>) -> fmt::Result {
    value.fmt(f)
}

#[diagnostic::on_unimplemented(
    message = "`text` parses the inner value, but `{Self}` is not `FromStr`",
    label = "implement `FromStr` for this type, or remove `text`"
)]
pub trait ParsedInner: FromStr<Err: 'static> {}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err: 'static>> ParsedInner for T {}

/// `Decimal`'s own `FromStr` rounds what it cannot hold.
#[cfg(feature = "decimal")]
impl Pick<rust_decimal::Decimal, 0> {
    pub fn __parse(&self, text: &str) -> Result<rust_decimal::Decimal, ValidationError> {
        rust_decimal::Decimal::from_str_exact(text).map_err(|error| conversion_error(&error))
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __parse(&self, text: &str) -> Result<T, ValidationError>
    where
        T: ParsedInner,
    {
        text.parse().map_err(|error| conversion_error(&error))
    }
}

/// The error for a text that names no variant.
#[cold]
pub fn unknown_name(names: &[&str]) -> ValidationError {
    messages::not_allowed::one_of(names.iter().copied().collect::<crate::Detail>()).into()
}
