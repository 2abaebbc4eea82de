//! What `edit_x`, `map_x` and `push_x` call.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::change::Recheck;
use super::slot::{Normalizers, Rules};
use crate::error::{Label, Report, Step, ValidationError};

/// What the closure of `edit_x` may return. There is only one error type, so that `?` and `Ok(())`
/// need no annotation.
#[diagnostic::on_unimplemented(
    message = "this closure must return `()` or `Result<(), ValidationError>`, and it returns `{Self}`",
    label = "to discard a value, end the closure's body with `;`"
)]
pub trait EditResult {
    fn into_result(self) -> Result<(), ValidationError>;
}

/// What the closure of `map_x` may return. `Form` only keeps the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "this closure must return `{V}` or `Result<{V}, ValidationError>`, and it returns \
               `{Self}`",
    label = "return the field's new value"
)]
pub trait MapResult<V, Form> {
    fn into_result(self) -> Result<V, ValidationError>;
}

pub struct Plain;
pub struct Fallible;
pub struct Diverging;

/// Gives a name to `!`, which a closure returns if it always panics.
pub trait Function {
    type Output;
}

impl<T> Function for fn() -> T {
    type Output = T;
}

type Never = <fn() -> ! as Function>::Output;

macro_rules! results {
    ($([$($generics:tt)*] $name:path, $ty:ty => $value:ty, |$this:ident| $result:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $name for $ty {
            #[inline]
            fn into_result($this) -> Result<$value, ValidationError> {
                $result
            }
        }
    )*};
}
results! {
    [] EditResult, () => (), |self| Ok(());
    [] EditResult, Result<(), ValidationError> => (), |self| self;
    [] EditResult, Never => (), |self| self;
    [V] MapResult<V, Plain>, V => V, |self| Ok(self);
    [V] MapResult<V, Fallible>, Result<V, ValidationError> => V, |self| self;
    [V] MapResult<V, Diverging>, Never => V, |self| self;
}

/// Puts the closure's issues under the field.
#[inline]
fn labeled<V>(result: Result<V, ValidationError>, label: Label) -> Result<V, ValidationError> {
    let mut report = Report::unlimited();
    let value = report.accept(result, label);
    report.finish(value)
}

/// A clone of the field, after `edit` has changed it.
#[inline]
pub fn edited<V: Clone, R: EditResult>(
    field: &V,
    edit: impl FnOnce(&mut V) -> R,
    label: Label,
) -> Result<V, ValidationError> {
    let mut value = field.clone();
    labeled(edit(&mut value).into_result(), label).map(|()| value)
}

/// What `change` makes of a clone of the field.
#[inline]
pub fn mapped<V: Clone, R: MapResult<V, Form>, Form>(
    field: &V,
    change: impl FnOnce(V) -> R,
    label: Label,
) -> Result<V, ValidationError> {
    labeled(change(field.clone()).into_result(), label)
}

/// Normalizes the item that is about to be added to `list`.
#[inline]
pub fn normalized_item<T>(
    item: T,
    list: &[T],
    label: Label,
    normalize: Normalizers<T>,
) -> Result<T, ValidationError> {
    let mut report = Report::unlimited();
    let item = normalize(item, &mut report);
    if report.failed_since(0) {
        report.place(0, list.len(), Some(Step::Index(list.len())));
        report.label(0, label);
    }
    report.finish(Some(item))
}

/// Normalizes the items of `list` that are not among the `old` ones. It takes linear time if the old
/// ones have kept their order.
pub fn with_new_items_normalized<T>(
    list: Vec<T>,
    old: &[T],
    label: Label,
    is_same: fn(&T, &T) -> bool,
    normalize: Normalizers<T>,
) -> Result<Vec<T>, ValidationError> {
    let mut unseen: VecDeque<&T> = old.iter().collect();
    let mut normalized = Vec::with_capacity(list.len());
    for item in list {
        let position = unseen.iter().position(|old| is_same(old, &item));
        normalized.push(match position.and_then(|position| unseen.remove(position)) {
            Some(_) => item,
            None => normalized_item(item, &normalized, label, normalize)?,
        });
    }
    Ok(normalized)
}

/// A clone of the list with one more item.
pub fn with_item<T>(list: &Vec<T>, item: T) -> Vec<T>
where
    Vec<T>: Clone,
{
    let mut list = Vec::clone(list);
    list.push(item);
    list
}

/// Removes the new item when it is dropped, so also when a hook panics.
struct PendingItem<'a, M, T> {
    model: &'a mut M,
    list: fn(&mut M) -> &mut Vec<T>,
}

impl<M, T> Drop for PendingItem<'_, M, T> {
    #[inline]
    fn drop(&mut self) {
        (self.list)(self.model).pop();
    }
}

/// Adds an item in place. It stays only if the list's `rules`, and then `recheck`, report nothing.
#[inline]
pub fn push<M, T>(
    model: &mut M,
    list: fn(&mut M) -> &mut Vec<T>,
    item: T,
    label: &'static Label,
    rules: Rules<Vec<T>>,
    recheck: Recheck<M>,
) -> Result<(), ValidationError> {
    list(model).push(item);
    let mut report = Report::unlimited();
    let pending = PendingItem { model, list };
    rules(list(pending.model), &mut report);
    if report.failed_since(0) {
        return Err(refusal(report, Some(label)));
    }
    recheck(pending.model, label.0, &mut report);
    if report.failed_since(0) {
        return Err(refusal(report, None));
    }
    core::mem::forget(pending);
    Ok(())
}

#[cold]
fn refusal(mut report: Report, label: Option<&Label>) -> ValidationError {
    match label {
        Some(label) => report.label(0, *label),
        None => report.sort_since(0),
    }
    report.into_error()
}
