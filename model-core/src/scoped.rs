//! A thread-local value that exists only during one call.
//!
//! serde and utoipa give generic code no way to pass an argument through another crate's code.

use core::cell::RefCell;
use std::thread::LocalKey;

pub(crate) type Scoped<T> = RefCell<Option<T>>;

/// Puts the outer value back, also when the call panics.
struct Restore<T: 'static> {
    key: &'static LocalKey<Scoped<T>>,
    outer: Option<T>,
}

impl<T> Drop for Restore<T> {
    fn drop(&mut self) {
        self.key.replace(self.outer.take());
    }
}

/// Runs `work` while `key` holds `value`. A nested call has its own value.
pub(crate) fn set<T, R>(
    key: &'static LocalKey<Scoped<T>>,
    value: T,
    work: impl FnOnce() -> R,
) -> R {
    let _restore = Restore { key, outer: key.replace(Some(value)) };
    work()
}

/// Runs `work` on the value of the innermost `set`, if there is one. It must not use `key` itself.
pub(crate) fn with<T, R>(
    key: &'static LocalKey<Scoped<T>>,
    work: impl FnOnce(&mut T) -> R,
) -> Option<R> {
    // A destructor of another thread-local may run after this one is gone.
    key.try_with(|value| value.borrow_mut().as_mut().map(work)).ok()?
}
