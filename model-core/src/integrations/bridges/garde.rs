//! garde's report is a list of paths and messages, and its custom functions take a context.

use alloc::string::String;
use alloc::vec::Vec;
use core::error::Error;

use super::{issues_of, name_of};
use crate::error::{Issue, Segment, Step};
use crate::make::{Hook, Validate};
use crate::pick::{Pick, pick};

pub enum Component {
    Key(String),
    Index(usize),
}

/// The path and the message of every issue of the value.
pub fn errors_of(value: &impl Validate) -> Vec<(Vec<Component>, String)> {
    let component = |step: &Step| match step {
        Step::Index(index) => Component::Index(*index),
        _ => Component::Key(name_of(step)),
    };
    let error =
        |issue: Issue| (issue.path().0.iter().map(component).collect(), issue.message().into());
    issues_of(value).into_iter().map(error).collect()
}

/// Each part of the path comes with whether it is an index. An empty part is an `Option`.
pub fn import<'a>(
    path: impl Iterator<Item = (bool, &'a str)>,
    error: impl Error + Send + Sync + 'static,
) -> Issue {
    let segments = path.filter(|(_, text)| !text.is_empty()).map(|(is_index, text)| {
        text.parse().ok().filter(|_| is_index).map_or(Segment::Key(text), Segment::Index)
    });
    segments.fold(Issue::from_foreign(error.into()), Issue::at)
}

/// A function that takes a reference, with or without garde's context after it.
#[diagnostic::on_unimplemented(
    message = "`validate` and `check` take a function with a reference as its argument, and \
               optionally `&()` after it",
    label = "to change the value write `normalize = function`",
    note = "a model has no other context; see the manual's page on modeling a domain"
)]
pub trait Function<'a, A: ?Sized, R, const HAS_CONTEXT: bool> {
    fn run(self, value: &'a A) -> R;
}

#[diagnostic::do_not_recommend]
impl<'a, A: ?Sized + 'a, R, F: FnOnce(&'a A) -> R> Function<'a, A, R, false> for F {
    fn run(self, value: &'a A) -> R {
        self(value)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, A: ?Sized + 'a, R, F: FnOnce(&'a A, &'static ()) -> R> Function<'a, A, R, true> for F {
    fn run(self, value: &'a A) -> R {
        self(value, &())
    }
}

pub fn hook<'a, F: Function<'a, A, R, HAS_CONTEXT>, A: ?Sized, R, const HAS_CONTEXT: bool>(
    function: F,
) -> Hook<'a, F, A, R> {
    Hook::new(function, F::run)
}

/// Like `hook`, for a closure with two arguments, whose types the compiler cannot infer otherwise.
pub fn closure<'a, F: FnOnce(&'a A, &'static ()) -> R, A: ?Sized, R>(
    function: F,
) -> Hook<'a, F, A, R> {
    Hook::new(function, |function, value| function(value, &()))
}

/// On an `Option` field, garde's `custom` gets the `Option`, and `inner(custom)` what it holds. The
/// type of the function's argument tells which is meant.
pub fn pick_argument<F, A: ?Sized, R>(_: &Hook<'_, F, A, R>) -> Pick<A, 0> {
    pick()
}

impl<T> Pick<Option<T>, 0> {
    pub fn __argument<'a, V>(&self, value: &'a Option<V>) -> Option<&'a Option<V>> {
        Some(value)
    }
}

impl<A: ?Sized> Pick<A, 1> {
    pub fn __argument<'a, V>(&self, value: &'a Option<V>) -> Option<&'a V> {
        value.as_ref()
    }
}
