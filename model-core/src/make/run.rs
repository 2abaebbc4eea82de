//! Runs a model's `__assemble`, or the checks of one field, and converts the report to a result.

use super::slot::{Normalizers, Rules, Slot};
use crate::error::{Label, Report, ValidationError};

/// Makes a model from its slots, with a report of its own.
#[inline(always)]
pub fn make<S, M>(
    slots: S,
    assemble: fn(S, &mut Report, usize) -> Option<M>,
) -> Result<M, ValidationError> {
    let mut report = Report::unlimited();
    let model = assemble(slots, &mut report, 0);
    in_field_order(report, model)
}

/// Sorts the issues by field, because an `ensure` may run after the rules of later fields.
#[inline(always)]
pub(super) fn in_field_order<T>(
    mut report: Report,
    value: Option<T>,
) -> Result<T, ValidationError> {
    if report.failed_since(0) {
        report.sort_since(0);
    }
    report.finish(value)
}

/// For `Default` and for the methods of a model without rules, which cannot return an error. It
/// panics only if a default breaks the rules of its own model.
#[inline]
#[track_caller]
pub fn expect_valid<T>(name: &str, made: Result<T, ValidationError>) -> T {
    match made {
        Ok(value) => value,
        Err(error) => panic!("the defaults of `{name}` break its rules:\n{error}"),
    }
}

/// A setter's new value, after the field's normalizers and rules.
#[inline]
pub fn checked<T, E: Into<ValidationError>>(
    slot: Slot<T, E>,
    label: Label,
    normalizers: Option<Normalizers<T>>,
    rules: Option<Rules<T>>,
) -> Result<T, ValidationError> {
    let mut report = Report::unlimited();
    let slot = slot.check(label, normalizers, rules, &mut report);
    report.finish(slot.into_value())
}

/// Like `checked`, for a value with no fallible conversion.
#[inline]
pub fn checked_value<T>(
    value: T,
    label: Label,
    normalizers: Option<Normalizers<T>>,
    rules: Option<Rules<T>>,
) -> Result<T, ValidationError> {
    checked(Slot::<T>::given(value), label, normalizers, rules)
}

/// Runs the rules on one field of an existing model. Returns the field if it passed.
#[inline]
pub fn check_field<'a, T>(
    value: &'a T,
    label: Label,
    rules: Rules<T>,
    report: &mut Report,
) -> Option<&'a T> {
    let mark = report.mark();
    rules(value, report);
    if report.failed_since(mark) {
        report.label(mark, label);
        return None;
    }
    Some(value)
}

/// Runs normalizers that cannot report an issue.
#[inline]
pub fn normalized_text<T>(value: T, normalize: Normalizers<T>) -> T {
    normalize(value, &mut Report::unlimited())
}
