//! Wraps the user's functions, so that a wrong signature gets an error that says what to write.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::pick::{Pick, pick};

/// A `validate` or `check` function. It gets its value in a second call, when `A` is known, so that
/// a `&String` can become a `&str`.
pub struct Hook<'a, F, A: ?Sized, R>(F, fn(F, &'a A) -> R);

#[inline]
pub fn hook<'a, F: FnOnce(&'a A) -> R, A: ?Sized, R>(function: F) -> Hook<'a, F, A, R> {
    Hook(function, |function, value| function(value))
}

/// A function that is named by its path, or that a call returns. If it has the wrong form, `call` is that of `NotAHook`.
pub struct NamedHook<F, A, R>(F, PhantomData<fn(A) -> R>);

#[inline]
pub fn named_hook<'a, F, A: ?Sized, R>(function: F) -> NamedHook<F, &'a A, R> {
    NamedHook(function, PhantomData)
}

impl<'a, F: FnOnce(&'a A) -> R, A: ?Sized, R> NamedHook<F, &'a A, R> {
    #[inline]
    pub fn call(self, value: &'a A) -> R {
        self.0(value)
    }
}

pub struct NotAHook;

impl<F, A, R> Deref for NamedHook<F, A, R> {
    type Target = NotAHook;

    fn deref(&self) -> &NotAHook {
        &NotAHook
    }
}

/// No type has this trait. It only gives the message.
#[diagnostic::on_unimplemented(
    message = "`validate` and `check` take a function whose one argument is a reference",
    label = "its argument must be `{Self}`; to change the value write `normalize = function`",
    note = "name the function without calling it, unless the call returns a function",
    note = "a function with garde's context needs `#[model(garde)]`, and one that takes a number \
            by value needs `#[model(validator)]`"
)]
pub trait TakenByReference {}

impl NotAHook {
    pub fn call(&self, _: impl TakenByReference) -> Result<(), &'static str> {
        Ok(())
    }
}

impl<'a, F, A: ?Sized, R> Hook<'a, F, A, R> {
    #[inline]
    pub(crate) fn new(function: F, run: fn(F, &'a A) -> R) -> Self {
        Self(function, run)
    }

    #[inline]
    pub fn call(self, value: &'a A) -> R {
        (self.1)(self.0, value)
    }
}

/// No type has this trait. It only gives the message for a hook that is written as `f()`, where `f`
/// takes an argument.
#[diagnostic::on_unimplemented(
    message = "this option takes a function, and not a call of it",
    label = "leave out the parentheses"
)]
pub trait ReturnsHook {
    type Hook;

    fn call(self) -> Self::Hook;
}

impl<F: FnOnce() -> H, H> Pick<F, 0> {
    #[inline]
    pub fn __returned_hook(&self, function: F) -> H {
        function()
    }
}

impl<F> Pick<F, 1> {
    pub fn __returned_hook<G: ReturnsHook>(&self, function: G) -> G::Hook {
        function.call()
    }
}

#[diagnostic::on_unimplemented(
    message = "`default_factory` takes a function with no arguments, and this is `{Self}`",
    label = "for a value write `default = ..`; for a function leave out the `()`"
)]
pub trait Factory<R> {
    fn run(self) -> R;
}

#[diagnostic::do_not_recommend]
impl<R, F: FnOnce() -> R> Factory<R> for F {
    #[inline]
    fn run(self) -> R {
        self()
    }
}

#[inline]
pub fn from_factory<R>(factory: impl Factory<R>) -> R {
    factory.run()
}

#[diagnostic::on_unimplemented(
    message = "`default` and `initial` take a value, and this is a function",
    label = "call it with `()`, or for a default write `default_factory = ..`"
)]
pub trait IsValue<T> {
    fn value(self) -> T;
}

/// For a default that is a path, of type `D`, on a field of type `T`.
#[inline]
pub const fn pick_default<D, T>(_: &D) -> Pick<(D, T), 0> {
    pick()
}

impl<D: FnOnce() -> T, T> Pick<(D, T), 0> {
    pub fn __value(&self, function: D) -> T
    where
        D: IsValue<T>,
    {
        function.value()
    }
}

impl<D, T> Pick<(D, T), 1> {
    #[inline]
    pub fn __value(&self, value: D) -> D {
        value
    }
}
