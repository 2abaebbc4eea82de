//! Changes one field in place, with no clone, and puts it back if the model would be invalid.

use core::mem;

use crate::error::{Report, ValidationError};

/// Holds the old values, and restores them when dropped: also when a hook panics.
struct Undo<'a, M, V, C> {
    model: &'a mut M,
    field: fn(&mut M) -> &mut V,
    swap_computed: fn(&mut M, &mut C),
    value: Option<V>,
    computed: Option<C>,
}

impl<M, V, C> Drop for Undo<'_, M, V, C> {
    #[inline]
    fn drop(&mut self) {
        if let Some(value) = self.value.take() {
            *(self.field)(self.model) = value;
            if let Some(computed) = &mut self.computed {
                (self.swap_computed)(self.model, computed);
            }
        }
    }
}

/// For a change that needs no look at the other fields.
#[inline]
pub fn assign<V>(value: Result<V, ValidationError>, place: &mut V) -> Result<(), ValidationError> {
    *place = value?;
    Ok(())
}

/// `check_alone` and `assign` as one call, which is quicker to compile.
#[inline]
pub fn assign_checked<V>(
    value: V,
    place: &mut V,
    name: &'static str,
    check: fn(V, &mut Report) -> V,
) -> Result<(), ValidationError> {
    assign(super::check_alone(super::Slot::<V>::given(value), name, check), place)
}

#[inline]
pub fn change<M, V, C>(
    model: &mut M,
    value: Result<V, ValidationError>,
    field: fn(&mut M) -> &mut V,
    compute: fn(&M) -> C,
    swap_computed: fn(&mut M, &mut C),
    check: fn(&M, &mut Report),
) -> Result<(), ValidationError> {
    let old = mem::replace(field(model), value?);
    let mut undo = Undo { model, field, swap_computed, value: Some(old), computed: None };
    let computed = compute(undo.model);
    swap_computed(undo.model, undo.computed.insert(computed));
    let mut report = Report::unlimited();
    check(undo.model, &mut report);
    report.finish(Some(()))?;
    undo.value = None;
    Ok(())
}
