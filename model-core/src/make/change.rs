//! Changes a model in place without cloning it, and undoes the change if the result is invalid.

use super::run::in_field_order;
use crate::error::{Report, ValidationError};

/// Swaps the old value back when it is dropped, which also covers a panic in a hook.
struct Undo<'a, M, V> {
    model: &'a mut M,
    old: Option<V>,
    swap: fn(&mut M, &mut V),
}

impl<M, V> Drop for Undo<'_, M, V> {
    #[inline]
    fn drop(&mut self) {
        if let Some(old) = &mut self.old {
            (self.swap)(self.model, old);
        }
    }
}

/// Swaps `value` into the model, and keeps it there only if `check` reports nothing.
#[inline]
pub fn swap_checked<M, V>(
    model: &mut M,
    mut value: V,
    swap: fn(&mut M, &mut V),
    check: fn(&mut M, &mut Report),
    report: &mut Report,
) {
    let mark = report.mark();
    swap(model, &mut value);
    let mut undo = Undo { model, old: Some(value), swap };
    check(undo.model, report);
    if !report.failed_since(mark) {
        undo.old = None;
    }
}

/// A setter on a model whose fields depend on each other.
#[inline]
pub fn change<M, V>(
    model: &mut M,
    value: Result<V, ValidationError>,
    swap: fn(&mut M, &mut V),
    check: fn(&mut M, &mut Report),
) -> Result<(), ValidationError> {
    let mut report = Report::unlimited();
    swap_checked(model, value?, swap, check, &mut report);
    in_field_order(report, Some(()))
}

/// Any other setter that can fail.
#[inline]
pub fn assign<V>(value: Result<V, ValidationError>, target: &mut V) -> Result<(), ValidationError> {
    *target = value?;
    Ok(())
}
