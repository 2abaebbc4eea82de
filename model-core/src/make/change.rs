//! Changes a model in place without cloning it, and undoes the change if the result is invalid.

use super::run::in_field_order;
use crate::error::{Report, ValidationError};

/// Runs what depends on the field at a position, after that field has changed.
pub type Recheck<M> = fn(&mut M, usize, &mut Report);

/// What a change of another field does to a computed one.
pub enum Update<T> {
    /// It does not depend on that field.
    Kept,
    New(T),
    Failed,
}

impl<T> Update<T> {
    #[inline]
    pub fn of(computed: Option<T>) -> Self {
        computed.map_or(Self::Failed, Self::New)
    }

    #[inline]
    pub fn has_failed(&self) -> bool {
        matches!(self, Self::Failed)
    }

    /// The value that the field will have.
    #[inline]
    pub fn value<'a>(&'a self, old: &'a T) -> Option<&'a T> {
        match self {
            Self::Kept => Some(old),
            Self::New(new) => Some(new),
            Self::Failed => None,
        }
    }

    /// Exchanges a new value with the field. A second call undoes that.
    #[inline]
    pub fn swap(&mut self, field: &mut T) {
        if let Self::New(value) = self {
            core::mem::swap(value, field);
        }
    }
}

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
    check: impl FnOnce(&mut M, &mut Report),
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
    changed: usize,
    recheck: Recheck<M>,
) -> Result<(), ValidationError> {
    let mut report = Report::unlimited();
    swap_checked(model, value?, swap, |model, report| recheck(model, changed, report), &mut report);
    in_field_order(report, Some(()))
}

/// Any other setter that can fail.
#[inline]
pub fn assign<V>(value: Result<V, ValidationError>, target: &mut V) -> Result<(), ValidationError> {
    *target = value?;
    Ok(())
}
