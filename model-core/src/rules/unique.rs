//! `unique` and `unique_by`, by the fastest means that the item's type offers.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::each::Items;
use crate::error::{Report, messages};
use crate::pick::Pick;

/// Up to this many items, comparing every pair is faster than a set and allocates nothing.
const FEW: usize = 16;

/// Finds the position of the first item that equals an earlier one.
type Finder<T> = fn(&[&T]) -> Option<usize>;

#[diagnostic::on_unimplemented(
    message = "`unique` does not apply to items of type `{Self}`, which is not `PartialEq`",
    label = "this rule compares the items"
)]
pub trait Distinct: PartialEq {}

#[diagnostic::do_not_recommend]
impl<T: PartialEq> Distinct for T {}

#[inline]
pub fn unique<C: Items<Item: Distinct>>(
    items: &C,
    finder: fn(&C::Item) -> Finder<C::Item>,
    report: &mut Report,
) {
    let all = || items.entries().map(|(_, item)| item);
    let repeat = if all().nth(FEW).is_none() {
        all().enumerate().position(|(index, item)| all().take(index).any(|earlier| earlier == item))
    } else {
        let all: Vec<_> = all().collect();
        finder(all[0])(&all)
    };
    if let Some(index) = repeat {
        report.push(messages::not_unique::item(index));
    }
}

/// As `unique`, for a list whose other items are known to be unique.
#[inline]
pub fn last_is_unique<T: Distinct>(list: &[T], report: &mut Report) {
    if let Some((last, earlier)) = list.split_last()
        && earlier.contains(last)
    {
        report.push(messages::not_unique::item(earlier.len()));
    }
}

#[diagnostic::on_unimplemented(
    message = "`unique_by` cannot compare keys of type `{Self}`, which is not `PartialEq`",
    label = "this rule compares what the function returns"
)]
pub trait UniqueKey: PartialEq {}

#[diagnostic::do_not_recommend]
impl<T: PartialEq> UniqueKey for T {}

#[inline]
pub fn unique_by<'a, C: Items, K: UniqueKey>(
    items: &'a C,
    key: impl Fn(&'a C::Item) -> K,
    finder: fn(&K) -> Finder<K>,
    report: &mut Report,
) {
    let keys = || items.entries().map(|(_, item)| key(item));
    let repeat = if items.entries().nth(FEW).is_none() {
        keys().enumerate().position(|(index, key)| keys().take(index).any(|earlier| earlier == key))
    } else {
        let keys: Vec<K> = keys().collect();
        finder(&keys[0])(&Vec::from_iter(&keys))
    };
    if let Some(index) = repeat {
        report.push(messages::not_unique::key(index));
    }
}

/// As `unique_by`, for a list whose other keys are known to be unique.
#[inline]
pub fn last_is_unique_by<'a, T, K: UniqueKey>(
    list: &'a [T],
    key: impl Fn(&'a T) -> K,
    report: &mut Report,
) {
    let Some((last, earlier)) = list.split_last() else { return };
    let last = key(last);
    if earlier.iter().any(|item| key(item) == last) {
        report.push(messages::not_unique::key(earlier.len()));
    }
}

pub fn has_same_key<'a, T, K: UniqueKey>(a: &'a T, b: &'a T, key: impl Fn(&'a T) -> K) -> bool {
    key(a) == key(b)
}

#[cfg(feature = "std")]
impl<T: Eq + core::hash::Hash> Pick<T, 0> {
    #[inline]
    pub fn __repeat_finder(&self) -> Finder<T> {
        |items| {
            let mut seen = std::collections::HashSet::with_capacity(items.len());
            items.iter().position(|item| !seen.insert(item))
        }
    }
}

impl<T: Ord> Pick<T, 1> {
    #[inline]
    pub fn __repeat_finder(&self) -> Finder<T> {
        |items| {
            let mut seen = BTreeSet::new();
            items.iter().position(|item| !seen.insert(item))
        }
    }
}

impl<T: Float> Pick<T, 2> {
    #[inline]
    pub fn __repeat_finder(&self) -> Finder<T> {
        |items| {
            let mut seen = BTreeSet::new();
            items.iter().position(|item| item.bits().is_some_and(|bits| !seen.insert(bits)))
        }
    }
}

impl<T> Pick<T, 3> {
    /// With equality alone there is no faster way than every pair.
    #[inline]
    pub fn __repeat_finder(&self) -> Finder<T>
    where
        T: PartialEq,
    {
        |items| (0..items.len()).find(|&index| items[..index].contains(&items[index]))
    }
}

/// A float, or a reference to one or an `Option` of one, at any depth.
pub trait Float {
    type Bits: Ord;

    /// Two values are equal exactly if their bits are. `None` for NaN, which equals nothing.
    fn bits(&self) -> Option<Self::Bits>;
}

impl Float for f64 {
    type Bits = u64;

    fn bits(&self) -> Option<u64> {
        // Adding zero makes -0.0 into 0.0, which it equals.
        (!self.is_nan()).then(|| (self + 0.0).to_bits())
    }
}

impl Float for f32 {
    type Bits = u64;

    fn bits(&self) -> Option<u64> {
        f64::from(*self).bits()
    }
}

impl<T: Float> Float for &T {
    type Bits = T::Bits;

    fn bits(&self) -> Option<T::Bits> {
        T::bits(self)
    }
}

impl<T: Float> Float for Option<T> {
    type Bits = Option<T::Bits>;

    fn bits(&self) -> Option<Self::Bits> {
        self.as_ref().map_or(Some(None), |float| float.bits().map(Some))
    }
}
