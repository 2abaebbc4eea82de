//! `unique`, by the fastest means that the item's type offers.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::vec::Vec;

use super::each::Items;
use crate::error::{Code, Issue, Report};
use crate::pick::Pick;

/// Up to this many items, comparing every pair is faster than a set and allocates nothing.
const FEW: usize = 16;

/// Finds the position of the first item that equals an earlier one.
type Finder<T> = fn(&[&T]) -> Option<usize>;

#[diagnostic::on_unimplemented(
    message = "`unique` cannot serve items of type `{Self}`, which is not `PartialEq`",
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
        report.push(repeated(index));
    }
}

/// As `unique`, for a list whose other items are known to be unique.
#[inline]
pub fn last_is_unique<T: Distinct>(list: &[T], report: &mut Report) {
    if let Some((last, earlier)) = list.split_last()
        && earlier.contains(last)
    {
        report.push(repeated(earlier.len()));
    }
}

#[cold]
fn repeated(index: usize) -> Issue {
    let message = format!("must not repeat an item, as item {index} does");
    Issue::new(Code::NotUnique, message).with_detail("index", index)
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
            // Adding zero makes -0.0 into 0.0, which it equals. NaN equals nothing.
            let mut floats = items.iter().map(|item| (**item).into() + 0.0);
            floats.position(|float: f64| !float.is_nan() && !seen.insert(float.to_bits()))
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

pub trait Float: Copy + Into<f64> {}
impl Float for f32 {}
impl Float for f64 {}
