//! `nested`: checks the models in a field as they stand.

use alloc::boxed::Box;
use alloc::collections::{BTreeSet, VecDeque};
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::validate::{Validate, check};
use crate::error::Report;
use crate::rules::each;

/// A model, or what holds some. `Way` only keeps the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "`nested` cannot serve `{Self}`, which is not a model",
    label = "give this type `#[derive(Model)]` first",
    note = "a type that stays with another crate's rules needs `validate = function`, with a function that runs them"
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
        check(self, report);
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
    Vec<T>, VecDeque<T>, Arc<[T]>, BTreeSet<T> where Ord => |list, report| each(list, |()| None, report, T::check_models);
}

#[inline]
pub fn nested<T: Nested<Way>, Way>(value: &T, report: &mut Report) {
    value.check_models(report);
}
