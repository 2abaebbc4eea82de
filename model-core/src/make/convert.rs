//! Conversions of the values that callers give.

use alloc::string::String;
use core::any::Any;
use core::num::IntErrorKind::{NegOverflow, PosOverflow, Zero};
use core::num::{ParseIntError, TryFromIntError};

use crate::error::{Issue, ValidationError, messages};

#[inline]
pub fn try_convert<T>(value: impl TryInto<T, Error: 'static>) -> Result<T, ValidationError> {
    value.try_into().map_err(|error| conversion_error(&error))
}

/// Another crate's error message is dropped, because it may repeat the value.
#[cold]
pub(super) fn conversion_error(error: &dyn Any) -> ValidationError {
    if let Some(error) = error.downcast_ref::<ValidationError>() {
        return error.clone();
    }
    let issue = if let Some(issue) = error.downcast_ref::<Issue>() {
        issue.clone()
    } else if let Some(message) = error.downcast_ref::<&'static str>() {
        Issue::invalid_state(*message)
    } else if let Some(error) = error.downcast_ref::<TryFromIntError>() {
        messages::out_of_range::for_type().with_source(*error)
    } else if let Some(error) = error.downcast_ref::<ParseIntError>() {
        let issue = match error.kind() {
            PosOverflow | NegOverflow | Zero => messages::out_of_range::for_type(),
            _ => messages::invalid_format::expected("an integer"),
        };
        issue.with_source(error.clone())
    } else {
        messages::invalid_format::conversion()
    };
    issue.into()
}

/// What the builder of a typed patch takes for an `Option<V>`: a value to set, or `None` to clear
/// it.
#[diagnostic::on_unimplemented(
    message = "this field takes `{V}` or `Option<{V}>`, and this is `{Self}`",
    label = "give a value to set the field, or `None` to clear it"
)]
pub trait IntoOption<V> {
    fn into_option(self) -> Option<V>;
}

#[diagnostic::do_not_recommend]
impl<V> IntoOption<V> for V {
    fn into_option(self) -> Option<V> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V> IntoOption<V> for Option<V> {
    fn into_option(self) -> Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl IntoOption<String> for &str {
    fn into_option(self) -> Option<String> {
        Some(self.into())
    }
}
