//! `min_len` and `max_len`.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use crate::error::{Code, Report};

/// A type that `min_len` and `max_len` apply to.
///
/// ```
/// use model_core::{Length, Model};
///
/// #[derive(Model, Clone)]
/// struct Route(Vec<String>);
///
/// impl Length for Route {
///     fn length(&self) -> usize {
///         self.get().len()
///     }
/// }
///
/// #[derive(Model)]
/// struct Trip(#[model(min_len = 2)] Route);
///
/// assert!(Trip::new(Route::new(vec![])).is_err());
/// ```
#[diagnostic::on_unimplemented(
    message = "`min_len` and `max_len` do not apply to `{Self}`, which has no length",
    label = "this rule needs a string or a collection",
    note = "for a number write `ge` or `le`; for a type of your own implement `model_core::Length`"
)]
#[deny(missing_docs)]
pub trait Length {
    /// What is counted, for messages and for JSON Schema.
    const UNIT: LengthUnit = LengthUnit::Items;

    /// How many there are.
    fn length(&self) -> usize;

    /// Cheap lower and upper bounds on the length, which are often enough to check a rule.
    #[doc(hidden)]
    #[inline]
    fn __estimate(&self) -> (usize, usize) {
        let length = self.length();
        (length, length)
    }
}

/// What a [`Length`] counts.
///
/// ```
/// use model_core::{Length, LengthUnit};
///
/// assert_eq!(<String as Length>::UNIT, LengthUnit::Characters);
/// assert_eq!(<Vec<u8> as Length>::UNIT, LengthUnit::Items);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LengthUnit {
    /// Unicode scalar values, as JSON Schema counts.
    Characters,
    /// The items of a list or a set.
    Items,
    /// The entries of a map.
    Entries,
    /// The days of a range of dates.
    Days,
}

#[diagnostic::do_not_recommend]
impl Length for str {
    const UNIT: LengthUnit = LengthUnit::Characters;

    #[inline]
    fn length(&self) -> usize {
        if self.is_ascii() { self.len() } else { self.chars().count() }
    }

    #[inline]
    fn __estimate(&self) -> (usize, usize) {
        (self.len().div_ceil(4), self.len())
    }
}

macro_rules! pointers {
    ($([$($generics:tt)*] $ty:ty => $target:ty,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Length for $ty {
            const UNIT: LengthUnit = <$target>::UNIT;

            #[inline]
            fn length(&self) -> usize {
                <$target>::length(self)
            }

            #[inline]
            fn __estimate(&self) -> (usize, usize) {
                <$target>::__estimate(self)
            }
        }
    )*};
}
pointers! {
    [] String => str,
    [T: Length + ?Sized] &T => T,
    [T: Length + ?Sized] Box<T> => T,
    [T: Length + ?Sized] Rc<T> => T,
    [T: Length + ?Sized] Arc<T> => T,
    [T: Length + ToOwned + ?Sized] Cow<'_, T> => T,
}

#[cfg(feature = "url")]
#[diagnostic::do_not_recommend]
impl Length for url::Url {
    const UNIT: LengthUnit = LengthUnit::Characters;

    fn length(&self) -> usize {
        self.as_str().length()
    }
}

macro_rules! collections {
    ($([$($generics:tt)*] $ty:ty => $unit:ident,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Length for $ty {
            const UNIT: LengthUnit = LengthUnit::$unit;

            #[inline]
            fn length(&self) -> usize {
                self.len()
            }
        }
    )*};
}
collections! {
    [T] [T] => Items,
    [T, const N: usize] [T; N] => Items,
    [T] Vec<T> => Items,
    [T] VecDeque<T> => Items,
    [T] LinkedList<T> => Items,
    [T] BinaryHeap<T> => Items,
    [T] BTreeSet<T> => Items,
    [K, V] BTreeMap<K, V> => Entries,
}
#[cfg(feature = "std")]
collections! {
    [T, S] std::collections::HashSet<T, S> => Items,
    [K, V, S] std::collections::HashMap<K, V, S> => Entries,
}

/// A constant of any integer type, as a limit. No length is negative or above `usize::MAX`.
#[inline]
pub fn as_length<T: LengthLimit>(limit: T) -> usize {
    limit.saturated()
}

#[diagnostic::on_unimplemented(
    message = "`min_len` and `max_len` take an integer, and this is `{Self}`",
    label = "write a whole number, or a constant of an integer type"
)]
pub trait LengthLimit {
    fn saturated(self) -> usize;
}

macro_rules! limits {
    ($($ty:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl LengthLimit for $ty {
            #[inline]
            fn saturated(self) -> usize {
                usize::try_from(self.max(0)).unwrap_or(usize::MAX)
            }
        }
    )*};
}
limits!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Returns whether the value is within `max`, so that `pattern` and `unique` may run on it.
#[inline]
pub fn length<T: Length>(value: &T, min: usize, max: usize, report: &mut Report) -> bool {
    let (least, greatest) = value.__estimate();
    if least >= min && greatest <= max {
        return true;
    }
    let length = if least > max { least } else { value.length() };
    if length < min {
        missed(Code::TooShort, min, min == max, T::UNIT, report);
    } else if length > max {
        missed(Code::TooLong, max, min == max, T::UNIT, report);
    }
    length <= max
}

/// `code` is whether the value is too short or too long.
#[cold]
fn missed(code: Code, limit: usize, exact: bool, unit: LengthUnit, report: &mut Report) {
    use crate::error::messages::{too_long, too_short};
    use LengthUnit::{Characters, Days, Entries, Items};

    report.push(match (code == Code::TooShort, exact, unit) {
        (true, false, Characters) => too_short::characters(limit),
        (true, false, Items | Entries) => too_short::items(limit),
        (true, false, Days) => too_short::days(limit),
        (true, true, Characters) => too_short::exact_characters(limit),
        (true, true, Items | Entries) => too_short::exact_items(limit),
        (true, true, Days) => too_short::exact_days(limit),
        (false, false, Characters) => too_long::characters(limit),
        (false, false, Items | Entries) => too_long::items(limit),
        (false, false, Days) => too_long::days(limit),
        (false, true, Characters) => too_long::exact_characters(limit),
        (false, true, Items | Entries) => too_long::exact_items(limit),
        (false, true, Days) => too_long::exact_days(limit),
    });
}
