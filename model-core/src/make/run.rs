//! Shapes the result of a model's one function, and runs one field's part of it.

use super::Slot;
use crate::error::{Report, ValidationError};

#[inline(always)]
pub fn certain<T>(result: Result<T, ValidationError>) -> T {
    match result {
        Ok(value) => value,
        Err(_) => unreachable!("a model with no rule reported an issue"),
    }
}

/// `Default` has no way to return an error, and must not return an invalid value.
#[inline]
#[track_caller]
pub fn default<M>(name: &str, made: Result<M, ValidationError>) -> M {
    match made {
        Ok(model) => model,
        Err(error) => panic!("the defaults of `{name}` break its rules:\n{error}"),
    }
}

/// Checks one field, for a setter.
#[inline]
pub fn check_alone<T, E: Into<ValidationError>>(
    slot: Slot<T, E>,
    name: &'static str,
    check: fn(T, &mut Report) -> T,
) -> Result<T, ValidationError> {
    let mut report = Report::unlimited();
    let slot = slot.check(0, name, &mut report, check);
    report.finish(Some(slot)).map(Slot::take)
}

/// Drops a value that a hook has refused. It is moved first, on this path alone: dropping it where
/// it stands would keep it in memory on the usual path too.
#[inline(always)]
pub fn discard<M>(model: M) {
    #[cold]
    #[inline(never)]
    fn out_of_line<T>(_: T) {}
    out_of_line((model, 0_u8));
}

/// The result of a model's one function, which gives a value only if its report is clean.
#[inline(always)]
pub fn conclude<M>(mut report: Report, model: Option<M>) -> Result<M, ValidationError> {
    let result = match model {
        Some(model) => Ok(model),
        None => Err(report.take_error()),
    };
    // It has no entries now, which the optimiser cannot know.
    core::mem::forget(report);
    result
}
