//! The rule `nested`, which validates the models inside a field.

use alloc::boxed::Box;
use alloc::collections::{BTreeSet, VecDeque};
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::validate::{Validate, check};
use crate::error::{Issue, Report};
use crate::pick::Pick;
use crate::rules::each;

/// A model, or a container of models. `Way` is inferred, and only keeps the impls from overlapping.
#[diagnostic::on_unimplemented(
    message = "`nested` does not apply to `{Self}`, which is not a model",
    label = "give this type `#[derive(Model)]` first",
    note = "if it still has validator's or garde's derive, add `#[model(validator)]` or \
            `#[model(garde)]` to this model",
    note = "for the items of another crate's collection write `each(nested)`"
)]
pub trait Nested<Way> {
    fn check_models(&self, report: &mut Report);
}

pub struct Itself;
pub struct Inside<Way>(PhantomData<Way>);

#[diagnostic::do_not_recommend]
impl<T: Validate> Nested<Itself> for T {
    #[inline]
    fn check_models(&self, report: &mut Report) {
        let mark = report.mark();
        check(self, report);
        if report.failed_since(mark) {
            report.issues_since(mark).for_each(Issue::mark_if_about_model);
        }
    }
}

macro_rules! holders {
    ($($($ty:ty $(where $bound:path)?),+ => |$this:ident, $report:ident| $check:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<T: Nested<Way> $(+ $bound)?, Way> Nested<Inside<Way>> for $ty {
            #[inline]
            fn check_models(&self, $report: &mut Report) {
                let $this = self;
                $check
            }
        }
    )+)*};
}

holders! {
    &T, Box<T>, Rc<T>, Arc<T> => |pointer, report| T::check_models(pointer, report);
    Option<T> => |option, report| option.iter().for_each(|value| value.check_models(report));
    Vec<T>, VecDeque<T>, Arc<[T]>, BTreeSet<T> where Ord => |list, report| each(
        list, |()| None, report, T::check_models
    );
}

#[inline]
pub fn nested<T: Nested<Way>, Way>(value: &T, report: &mut Report) {
    value.check_models(report);
}

// In a model with `validator` or `garde`, the macro adds level 1, for that crate's trait.

impl<T: Validate> Pick<T, 0> {
    #[inline]
    pub fn __nested(&self, value: &T, report: &mut Report) {
        nested(value, report);
    }
}

impl<T> Pick<T, 2> {
    #[inline]
    pub fn __nested<Way>(&self, value: &T, report: &mut Report)
    where
        T: Nested<Way>,
    {
        nested(value, report);
    }
}
