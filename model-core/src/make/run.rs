//! Runs a model's one function, or one field's part of it, and shapes the result.

use super::Slot;
use crate::error::{Report, ValidationError};

/// A model's one function. It gives `None` if the report has moved on from the mark.
pub trait Assemble<Slots, M>: FnOnce(Slots, &mut Report, usize) -> Option<M> {}
impl<Slots, M, F: FnOnce(Slots, &mut Report, usize) -> Option<M>> Assemble<Slots, M> for F {}

#[inline(always)]
pub fn checked<Slots, M>(
    slots: Slots,
    assemble: impl Assemble<Slots, M>,
) -> Result<M, ValidationError> {
    let mut report = Report::unlimited();
    let model = assemble(slots, &mut report, 0);
    report.finish(model)
}

/// For a model that has nothing that can fail.
#[inline(always)]
pub fn unchecked<Slots, M>(slots: Slots, assemble: impl Assemble<Slots, M>) -> M {
    certain(checked(slots, assemble))
}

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
pub fn default<Slots, M>(name: &str, slots: Slots, assemble: impl Assemble<Slots, M>) -> M {
    match checked(slots, assemble) {
        Ok(model) => model,
        Err(error) => panic!("the defaults of `{name}` break its rules:\n{error}"),
    }
}

/// Checks one field, for a setter.
#[inline]
pub fn check_alone<T>(
    slot: Slot<T>,
    name: &'static str,
    check: impl FnOnce(T, &mut Report) -> T,
) -> Result<T, ValidationError> {
    let mut report = Report::unlimited();
    let slot = slot.check(0, name, &mut report, check);
    report.finish(Some(slot)).map(Slot::take)
}

#[inline]
pub fn unchecked_alone<T>(slot: Slot<T>) -> Result<T, ValidationError> {
    Ok(slot.take())
}
