//! `try_into`.

use core::any::Any;
use core::num::TryFromIntError;

use crate::error::{Code, Issue, ValidationError};

#[inline]
pub fn try_convert<T>(value: impl TryInto<T, Error: 'static>) -> Result<T, ValidationError> {
    value.try_into().map_err(|error| conversion_error(&error))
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
