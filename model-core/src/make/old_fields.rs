//! Takes the fields out of a value whose type may implement `Drop`.
//!
//! Code that moves a field out of such a type does not compile, and the macro cannot see the impl.
//! So `__field_source` chooses between two types with the same methods. With one, a pattern matches
//! the value itself and moves its fields. With the other, the same pattern matches a reference, and
//! the fields are cloned.

use crate::pick::Pick;

#[derive(Clone, Copy)]
pub struct Moved;

#[derive(Clone, Copy)]
pub struct Cloned;

#[expect(drop_bounds, reason = "only an impl of `Drop` itself forbids moving a field")]
impl<T: Drop> Pick<T, 0> {
    #[inline]
    pub fn __field_source(&self) -> Cloned {
        Cloned
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __field_source(&self) -> Moved {
        Moved
    }
}

impl Moved {
    /// What to match, if there is an old value.
    #[inline]
    pub fn __matched<T>(self, old: &mut Option<T>) -> Option<T> {
        old.take()
    }

    /// Calls `take` with what to match.
    #[inline]
    pub fn __with<T, R>(self, old: T, take: impl FnOnce(T) -> R) -> R {
        take(old)
    }

    /// The value of a field that the pattern has bound.
    #[inline]
    pub fn __owned<T>(self, field: T) -> T {
        field
    }

    /// The same for a field that may not be `Clone`.
    #[inline]
    pub fn __try_owned<T>(self, field: T, _: Option<fn(&T) -> T>) -> Option<T> {
        Some(field)
    }
}

impl Cloned {
    #[inline]
    pub fn __matched<T>(self, old: &mut Option<T>) -> Option<&T> {
        old.as_ref()
    }

    #[inline]
    pub fn __with<T, R>(self, old: T, take: impl FnOnce(&T) -> R) -> R {
        take(&old)
    }

    #[inline]
    pub fn __owned<T: Clone>(self, field: &T) -> T {
        field.clone()
    }

    #[inline]
    pub fn __try_owned<T>(self, field: &T, clone: Option<fn(&T) -> T>) -> Option<T> {
        clone.map(|clone| clone(field))
    }
}
