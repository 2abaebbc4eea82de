//! `each(..)` and `keys(..)`: rules and normalizers for what a collection holds.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use super::display::ToDetail;
use crate::error::{Report, Step, ValidationError, messages};
use crate::pick::{Pick, pick};

/// How an item is named in a path.
#[derive(PartialEq)]
pub enum ItemPath {
    Position,
    Key,
    /// A set's items have no path. Their positions differ from the input's, and their values must
    /// not be shown.
    None,
}

#[diagnostic::on_unimplemented(
    message = "`each(..)` and `unique` do not apply to `{Self}`, which is not a collection",
    label = "this needs a list, an array, a set or a map"
)]
pub trait Items {
    type Key;
    type Item;
    const ITEM_PATH: ItemPath;
    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Item)>;
}

#[diagnostic::on_unimplemented(
    message = "`each(..)` cannot normalize the items of `{Self}`",
    label = "this needs a collection that owns its items"
)]
pub trait OwnedItems: Items {
    fn map_items(self, change: impl FnMut(&Self::Key, Self::Item) -> Self::Item) -> Self;
}

#[diagnostic::on_unimplemented(
    message = "`keys(..)` does not apply to `{Self}`, which is not a map",
    label = "this needs a map"
)]
pub trait HasKeys: Items {}

#[diagnostic::on_unimplemented(
    message = "`keys(..)` cannot normalize the keys of `{Self}`",
    label = "this needs a map that owns its entries"
)]
pub trait OwnedKeys: Items {
    /// Replaces each key. Where two become one, it calls `on_repeat` and drops the later entry.
    fn map_keys(
        self,
        change: impl FnMut(Self::Key) -> Self::Key,
        on_repeat: impl FnMut(&Self::Key),
    ) -> Self;
}

/// A map that a reader can fill.
pub trait Keys: Items + Default {
    fn has(&self, key: &Self::Key) -> bool;
    /// Returns whether the key is new.
    fn put(&mut self, key: Self::Key, value: Self::Item) -> bool;
    #[cfg(feature = "serde")]
    fn take(&mut self, key: &Self::Key) -> Option<Self::Item>;
    #[cfg(feature = "serde")]
    fn into_entries(self) -> impl Iterator<Item = (Self::Key, Self::Item)>;
}

macro_rules! lists {
    ($($place:ident [$($generics:tt)*] $ty:ty $(, $owned:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Items for $ty {
            type Key = ();
            type Item = T;
            const ITEM_PATH: ItemPath = ItemPath::$place;

            #[inline]
            fn entries(&self) -> impl Iterator<Item = (&(), &T)> {
                self.iter().map(|item| (&(), item))
            }
        }
        lists!(@owned [$($generics)*] $ty $(, $owned)?);
    )*};
    (@owned [$($generics:tt)*] $ty:ty) => {};
    (@owned [$($generics:tt)*] $ty:ty, owned) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> OwnedItems for $ty {
            #[inline]
            fn map_items(self, mut change: impl FnMut(&(), T) -> T) -> Self {
                IntoIterator::into_iter(self).map(|item| change(&(), item)).collect()
            }
        }
    };
}
lists! {
    Position [T] Vec<T>, owned;
    Position [T] VecDeque<T>, owned;
    Position [T] LinkedList<T>, owned;
    Position [T] Box<[T]>, owned;
    Position [T] alloc::sync::Arc<[T]>;
    Position [T] &[T];
    Position [T, const N: usize] [T; N];
    None [T: Ord] BTreeSet<T>, owned;
}
#[cfg(feature = "std")]
lists! { None [T: Eq + Hash, S: BuildHasher + Default] HashSet<T, S>, owned; }

#[diagnostic::do_not_recommend]
impl<T, const N: usize> OwnedItems for [T; N] {
    fn map_items(self, mut change: impl FnMut(&(), T) -> T) -> Self {
        self.map(|item| change(&(), item))
    }
}

macro_rules! maps {
    ([$($generics:tt)*] $ty:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Items for $ty {
            type Key = K;
            type Item = V;
            const ITEM_PATH: ItemPath = ItemPath::Key;

            fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> OwnedItems for $ty {
            fn map_items(self, mut change: impl FnMut(&K, V) -> V) -> Self {
                let changed = self.into_iter().map(|(key, value)| {
                    let value = change(&key, value);
                    (key, value)
                });
                changed.collect()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> HasKeys for $ty {}

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> OwnedKeys for $ty {
            fn map_keys(self, mut change: impl FnMut(K) -> K, mut on_repeat: impl FnMut(&K)) -> Self {
                let mut changed = Self::default();
                for (key, value) in self {
                    let key = change(key);
                    if changed.has(&key) {
                        on_repeat(&key);
                    } else {
                        changed.put(key, value);
                    }
                }
                changed
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Keys for $ty {
            fn has(&self, key: &K) -> bool {
                self.contains_key(key)
            }

            fn put(&mut self, key: K, value: V) -> bool {
                self.insert(key, value).is_none()
            }

            #[cfg(feature = "serde")]
            fn take(&mut self, key: &K) -> Option<V> {
                self.remove(key)
            }

            #[cfg(feature = "serde")]
            fn into_entries(self) -> impl Iterator<Item = (K, V)> {
                self.into_iter()
            }
        }
    };
}
maps!([K: Ord, V] BTreeMap<K, V>);
#[cfg(feature = "std")]
maps!([K: Eq + Hash, V, S: BuildHasher + Default] HashMap<K, V, S>);

#[inline]
pub fn pick_item<C: Items>(_: &C) -> Pick<C::Item, 0> {
    pick()
}

#[inline]
pub fn each<C: Items>(
    items: &C,
    to_detail: ToDetail<C::Key>,
    report: &mut Report,
    mut check: impl FnMut(&C::Item, &mut Report),
) {
    if C::ITEM_PATH != ItemPath::Position {
        return in_order(items, to_detail, report, |_, item, report| check(item, report));
    }
    for (index, (_, item)) in items.entries().enumerate() {
        let mark = report.mark();
        check(item, report);
        if report.failed_since(mark) {
            report.place(mark, index, Some(Step::Index(index)));
            if report.is_full() {
                break;
            }
        }
    }
}

/// As `each`, for a list whose other items are known to be valid.
#[inline]
pub fn last_item<T>(
    list: &[T],
    _: ToDetail<()>,
    report: &mut Report,
    check: impl FnOnce(&T, &mut Report),
) {
    let Some((item, earlier)) = list.split_last() else { return };
    let mark = report.mark();
    check(item, report);
    if report.failed_since(mark) {
        report.place(mark, earlier.len(), Some(Step::Index(earlier.len())));
    }
}

pub fn each_key<C: HasKeys>(
    map: &C,
    to_detail: ToDetail<C::Key>,
    report: &mut Report,
    mut check: impl FnMut(&C::Key, &mut Report),
) {
    in_order(map, to_detail, report, |key, _, report| {
        let mark = report.mark();
        check(key, report);
        report.mark_as_about_key(mark);
    });
}

/// Checks a set or a map.
fn in_order<C: Items>(
    items: &C,
    to_detail: ToDetail<C::Key>,
    report: &mut Report,
    mut check: impl FnMut(&C::Key, &C::Item, &mut Report),
) {
    let mut failures = Failures::<C>::new(to_detail, report);
    for (key, item) in items.entries() {
        failures.watch(key, |report| check(key, item, report));
    }
    failures.report(report);
}

/// Normalizes items. That can fail only where an item is a map whose keys are normalized.
#[inline]
pub fn map_each<C: OwnedItems>(
    items: C,
    to_detail: ToDetail<C::Key>,
    report: &mut Report,
    mut change: impl FnMut(C::Item, &mut Report) -> C::Item,
) -> C {
    let mut failures = Failures::<C>::new(to_detail, report);
    let items = items.map_items(|key, item| failures.watch(key, |report| change(item, report)));
    failures.report(report);
    items
}

/// Normalizes a map's keys. It is an issue if two become equal, because a value would be lost.
pub fn map_keys<C: OwnedKeys>(
    map: C,
    to_detail: ToDetail<C::Key>,
    report: &mut Report,
    mut change: impl FnMut(C::Key, &mut Report) -> C::Key,
) -> C {
    let mut failures = Failures::<C>::new(to_detail, report);
    let on_repeat = |key: &C::Key| {
        failures.watch(key, |report| report.push(messages::duplicate_field::normalized_key()))
    };
    let changed = map.map_keys(|key| change(key, report), on_repeat);
    failures.report(report);
    changed
}

/// The issues of a collection's items. A hashed collection's order differs between runs, so they
/// are sorted by key, or by their text if there is no key.
struct Failures<C: Items> {
    to_detail: ToDetail<C::Key>,
    limit: usize,
    seen: usize,
    sorted: BTreeMap<(String, usize), ValidationError>,
}

impl<C: Items> Failures<C> {
    #[inline]
    fn new(to_detail: ToDetail<C::Key>, report: &Report) -> Self {
        Self { to_detail, limit: report.limit(), seen: 0, sorted: BTreeMap::new() }
    }

    #[inline]
    fn watch<T>(&mut self, key: &C::Key, work: impl FnOnce(&mut Report) -> T) -> T {
        let mut own = Report::with_limit(self.limit);
        let result = work(&mut own);
        if let Err(error) = own.finish(Some(())) {
            let (order, error) = match (C::ITEM_PATH, (self.to_detail)(key)) {
                (ItemPath::Position, _) => (String::new(), error.within(self.seen)),
                (ItemPath::Key, Some(key)) => (key.to_string(), error.within(&key.to_string())),
                (ItemPath::Key | ItemPath::None, _) => (error.to_string(), error),
            };
            self.sorted.insert((order, self.seen), error);
            // One more than the limit is enough to mark the report as cut short.
            if self.sorted.len() > self.limit + 1 {
                self.sorted.pop_last();
            }
        }
        self.seen += 1;
        result
    }

    #[inline]
    fn report(self, report: &mut Report) {
        self.sorted.into_values().for_each(|error| report.extend(error));
    }
}
