//! Rules and normalizers for the strings and collections of other crates.
//!
//! Those types cannot have our traits, because of the orphan rule. So the macro calls a method of
//! `Pick`, which returns the value itself if it has our trait, and otherwise an adapter. The last
//! level also returns the value itself, so that the rule's own error is shown.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use super::each::{HasKeys, ItemPath, Items, OwnedItems, OwnedKeys};
use super::length::{Length, LengthUnit};
use super::text::Text;
use crate::error::{Report, messages};
use crate::pick::Pick;

/// A type that can be iterated, though nobody means its items when they limit its length.
pub trait NotACollection {}

impl<T> NotACollection for Option<T> {}
impl<T, E> NotACollection for Result<T, E> {}
#[cfg(feature = "std")]
impl NotACollection for std::path::PathBuf {}

/// A collection that can be iterated by reference.
pub trait OtherList {
    type Item;
    fn items(&self) -> impl Iterator<Item = &Self::Item>;
}

impl<C, T> OtherList for C
where
    for<'a> &'a C: IntoIterator<Item = &'a T>,
{
    type Item = T;

    fn items(&self) -> impl Iterator<Item = &T> {
        self.into_iter()
    }
}

pub trait OtherMap {
    type Key;
    type Value;
    fn pairs(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
}

impl<C, K, V> OtherMap for C
where
    for<'a> &'a C: IntoIterator<Item = (&'a K, &'a V)>,
{
    type Key = K;
    type Value = V;

    fn pairs(&self) -> impl Iterator<Item = (&K, &V)> {
        self.into_iter()
    }
}

/// Lets generated code write `&*` before the result, whether that is a reference or an adapter.
pub struct Adapted<A>(A);

impl<A> Deref for Adapted<A> {
    type Target = A;

    fn deref(&self) -> &A {
        &self.0
    }
}

pub struct Counted<const IS_MAP: bool>(usize);

#[diagnostic::do_not_recommend]
impl<const IS_MAP: bool> Length for Counted<IS_MAP> {
    const UNIT: LengthUnit = if IS_MAP { LengthUnit::Entries } else { LengthUnit::Items };

    fn length(&self) -> usize {
        self.0
    }
}

/// What the length rules count in a type. The argument only tells the type.
pub fn unit_of<T: Deref<Target: Length>>(_: Option<T>) -> LengthUnit {
    <T::Target as Length>::UNIT
}

pub struct List<'a, C>(&'a C);

#[diagnostic::do_not_recommend]
impl<C: OtherList> Items for List<'_, C> {
    type Key = ();
    type Item = C::Item;
    const ITEM_PATH: ItemPath = ItemPath::Position;

    fn entries(&self) -> impl Iterator<Item = (&(), &C::Item)> {
        self.0.items().map(|item| (&(), item))
    }
}

pub struct Map<'a, C>(&'a C);

#[diagnostic::do_not_recommend]
impl<C: OtherMap> HasKeys for Map<'_, C> {}

#[diagnostic::do_not_recommend]
impl<C: OtherMap> Items for Map<'_, C> {
    type Key = C::Key;
    type Item = C::Value;
    const ITEM_PATH: ItemPath = ItemPath::Key;

    fn entries(&self) -> impl Iterator<Item = (&C::Key, &C::Value)> {
        self.0.pairs()
    }
}

/// The entries of a map while they are normalized, in their order.
pub struct Pairs<K, V>(Vec<(K, V)>);

#[diagnostic::do_not_recommend]
impl<K, V> Items for Pairs<K, V> {
    type Key = K;
    type Item = V;
    const ITEM_PATH: ItemPath = ItemPath::Key;

    fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
        self.0.iter().map(|(key, value)| (key, value))
    }
}

#[diagnostic::do_not_recommend]
impl<K, V> OwnedItems for Pairs<K, V> {
    fn map_items(self, mut change: impl FnMut(&K, V) -> V) -> Self {
        let changed = self.0.into_iter().map(|(key, value)| {
            let value = change(&key, value);
            (key, value)
        });
        Self(changed.collect())
    }
}

/// A repeated key shows only when the map is collected again.
#[diagnostic::do_not_recommend]
impl<K, V> OwnedKeys for Pairs<K, V> {
    fn map_keys(self, mut change: impl FnMut(K) -> K, _: impl FnMut(&K)) -> Self {
        Self(self.0.into_iter().map(|(key, value)| (change(key), value)).collect())
    }
}

macro_rules! views {
    (
        $method:ident: $(
            $level:literal [$($bounds:tt)*] |$value:ident| -> $result:ty = $view:expr;
        )*
    ) => {$(
        impl<$($bounds)*> Pick<T, $level> {
            #[inline]
            #[allow(clippy::needless_lifetimes, reason = "`$result` names the lifetime")]
            pub fn $method<'a>(&self, $value: &'a T) -> $result {
                $view
            }
        }
    )*};
}

views! { __measured:
    0 [T: Length] |value| -> &'a T = value;
    1 [T: NotACollection] |value| -> &'a T = value;
    2 [T: Deref<Target: Length>] |value| -> Adapted<&'a T::Target> = Adapted(&**value);
    3 [T: OtherMap] |value| -> Adapted<Counted<true>> = Adapted(Counted(value.pairs().count()));
    5 [T] |value| -> &'a T = value;
}

impl<T> Pick<T, 4>
where
    for<'a> &'a T: IntoIterator,
{
    #[inline]
    pub fn __measured(&self, value: &T) -> Adapted<Counted<false>> {
        Adapted(Counted(value.into_iter().count()))
    }
}

views! { __collection:
    0 [T: Items] |value| -> &'a T = value;
    1 [T: NotACollection] |value| -> &'a T = value;
    2 [T: OtherMap] |value| -> Adapted<Map<'a, T>> = Adapted(Map(value));
    3 [T: OtherList] |value| -> Adapted<List<'a, T>> = Adapted(List(value));
    4 [T: Deref<Target = [U]>, U] |value| -> Adapted<&'a [U]> = Adapted(&**value);
    5 [T: Deref<Target: Items + Sized>] |value| -> &'a T::Target = &**value;
    6 [T] |value| -> &'a T = value;
}

macro_rules! unchanged {
    ($($level:literal [$($text:tt)*] [$($collection:tt)*];)*) => {$(
        impl<$($text)*> Pick<T, $level> {
            #[inline]
            pub fn __as_string(&self, value: T, change: impl FnOnce(T) -> T) -> T {
                change(value)
            }
        }

        impl<$($collection)*> Pick<T, $level> {
            #[inline]
            pub fn __as_collection(
                &self,
                value: T,
                report: &mut Report,
                change: impl FnOnce(T, &mut Report) -> T,
            ) -> T {
                change(value, report)
            }
        }
    )*};
}
unchanged! {
    0 [T: Text] [T: Items];
    3 [T] [T];
}

impl<T: AsRef<str> + From<String>> Pick<T, 1> {
    pub fn __as_string(&self, value: T, change: impl FnOnce(String) -> String) -> T {
        change(value.as_ref().into()).into()
    }
}

impl<T, K, V> Pick<T, 1>
where
    T: OtherMap<Key = K, Value = V> + IntoIterator<Item = (K, V)> + FromIterator<(K, V)>,
{
    pub fn __as_collection(
        &self,
        value: T,
        report: &mut Report,
        change: impl FnOnce(Pairs<K, V>, &mut Report) -> Pairs<K, V>,
    ) -> T {
        let Pairs(pairs) = change(Pairs(value.into_iter().collect()), report);
        let count = pairs.len();
        let map: T = pairs.into_iter().collect();
        if map.pairs().count() < count {
            report.push(messages::duplicate_field::normalized_key());
        }
        map
    }
}

impl<T, U> Pick<T, 2>
where
    T: OtherList<Item = U> + IntoIterator<Item = U> + FromIterator<U>,
{
    pub fn __as_collection(
        &self,
        value: T,
        report: &mut Report,
        change: impl FnOnce(Vec<U>, &mut Report) -> Vec<U>,
    ) -> T {
        change(value.into_iter().collect(), report).into_iter().collect()
    }
}
