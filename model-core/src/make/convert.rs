//! From what a caller or an attribute wrote to a field's own type.

use alloc::string::String;
use core::any::Any;
use core::mem::ManuallyDrop;
use core::num::TryFromIntError;

use super::Slot;
use crate::error::{Code, Issue, ValidationError};
use crate::pick::Pick;
use crate::rules::Literal;

/// Makes a builder's string. The slots are not dropped if that panics, which no conversion in std
/// does: being ready to drop them would keep the whole builder in memory, and cost a third more.
#[inline(always)]
pub fn into_string<Slots>(slots: Slots, text: impl Into<String>) -> (Slots, String) {
    let slots = ManuallyDrop::new(slots);
    let text = text.into();
    (ManuallyDrop::into_inner(slots), text)
}

#[inline]
pub fn try_convert<T, E: 'static>(value: impl TryInto<T, Error = E>) -> Slot<T, ValidationError> {
    match value.try_into() {
        Ok(value) => Slot::given(value),
        Err(error) => Slot::failed(Some(conversion_error(&error))),
    }
}

/// A foreign error's own words are left out, since they may repeat the value.
#[cold]
fn conversion_error(error: &dyn Any) -> ValidationError {
    if let Some(error) = error.downcast_ref::<ValidationError>() {
        return error.clone();
    }
    let issue = if let Some(issue) = error.downcast_ref::<Issue>() {
        issue.clone()
    } else if let Some(message) = error.downcast_ref::<&'static str>() {
        Issue::invalid_state(*message)
    } else if let Some(error) = error.downcast_ref::<TryFromIntError>() {
        Issue::new(Code::OutOfRange, "does not fit its type").with_source(*error)
    } else {
        Issue::new(Code::InvalidFormat, "cannot be converted to its type")
    };
    issue.into()
}

/// A number literal as a default, where the macro cannot tell whether the type is a `Decimal`.
#[cfg(feature = "decimal")]
impl Pick<rust_decimal::Decimal, 0> {
    #[inline]
    pub fn __number<N>(&self, _written: N, exact: Literal) -> rust_decimal::Decimal {
        exact.decimal()
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __number(&self, written: T, _exact: Literal) -> T {
        written
    }
}
