//! Whether two values have the same contents, for a typed patch's `between`.
//!
//! `==` cannot tell, because it may ignore a field. The answer here is `true` only if that can be
//! shown, so a patch may have a field too many but never lacks one.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt::{Debug, Write};
use core::marker::PhantomData;

use crate::pick::Pick;

/// A type whose contents can be compared in full: a model, or one of std's. Cells are left out,
/// because they can form a cycle.
pub trait Contents {
    fn __has_same_contents(&self, other: &Self) -> bool;
}

macro_rules! contents {
    ($([$($generics:tt)*] $ty:ty => |$a:pat_param, $b:pat_param| $same:expr;)*) => {$(
        impl<$($generics)*> Contents for $ty {
            #[inline]
            fn __has_same_contents(&self, other: &Self) -> bool {
                let ($a, $b) = (self, other);
                $same
            }
        }
    )*};
}

macro_rules! plain {
    ($($ty:ty)*) => { contents! { $([] $ty => |a, b| a == b;)* } };
}
plain!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize bool char str String);

fn same<T: Contents + ?Sized>(a: &T, b: &T) -> bool {
    a.__has_same_contents(b)
}

/// Whether the two have as many items, and each pair passes the test.
fn all_pairs<I: IntoIterator>(a: I, b: I, test: impl Fn(I::Item, I::Item) -> bool) -> bool {
    let mut others = b.into_iter();
    a.into_iter().all(|a| others.next().is_some_and(|b| test(a, b))) && others.next().is_none()
}

contents! {
    [] () => |_, _| true;
    [] f32 => |a, b| a.to_bits() == b.to_bits();
    [] f64 => |a, b| a.to_bits() == b.to_bits();
    [T: ?Sized] PhantomData<T> => |_, _| true;
    [T: Contents + ?Sized] &T => |a, b| same::<T>(a, b);
    [T: Contents + ?Sized] Box<T> => |a, b| same::<T>(a, b);
    [T: Contents + ?Sized] Rc<T> => |a, b| Rc::ptr_eq(a, b) || same::<T>(a, b);
    [T: Contents + ToOwned + ?Sized] Cow<'_, T> => |a, b| same::<T>(a, b);
    [T: Contents] Option<T> => |a, b| all_pairs(a, b, same);
    [T: Contents] [T] => |a, b| all_pairs(a, b, same);
    [T: Contents, const N: usize] [T; N] => |a, b| all_pairs(a, b, same);
    [T: Contents] Vec<T> => |a, b| all_pairs(a, b, same);
    [T: Contents] VecDeque<T> => |a, b| all_pairs(a, b, same);
    [T: Contents] LinkedList<T> => |a, b| all_pairs(a, b, same);
    [T: Contents] BTreeSet<T> => |a, b| all_pairs(a, b, same);
    [K: Contents, V: Contents] BTreeMap<K, V> => |a, b| all_pairs(a, b, |a, b| same(&a, &b));
    [T: Contents + ?Sized] Arc<T> => |a, b| Arc::ptr_eq(a, b) || same::<T>(a, b);
}

macro_rules! tuples {
    ([$(($ty:ident $index:tt))*] $($rest:tt)*) => {
        contents! { [$($ty: Contents),*] ($($ty,)*) => |a, b| $(same(&a.$index, &b.$index))&&*; }
        tuples!(@ [$(($ty $index))*] $($rest)*);
    };
    (@ [$($done:tt)*]) => {};
    (@ [$($done:tt)*] $next:tt $($rest:tt)*) => { tuples!([$($done)* $next] $($rest)*); };
}
tuples!([(A 0)] (B 1) (C 2) (D 3) (E 4) (F 5) (G 6) (H 7) (I 8) (J 9) (K 10) (L 11));

/// For a type that is not known. Its `==` may ignore a part that its `Debug` shows, and its `Debug`
/// may say that it leaves one out.
fn is_shown_alike<T: PartialEq + Debug + ?Sized>(a: &T, b: &T) -> bool {
    const OMISSIONS: [&str; 4] = [".. }", "..)", "<redacted>", "REDACTED"];
    let shown = |value: &T| {
        let mut text = String::new();
        write!(text, "{value:?}").ok().map(|()| text)
    };
    a == b
        && shown(a)
            .zip(shown(b))
            .is_some_and(|(a, b)| a == b && !OMISSIONS.iter().any(|omission| a.contains(omission)))
}

/// Whether only primitives and std's types are in it, whose `==` ignores nothing.
fn is_standard<T: ?Sized>() -> bool {
    let is_in_path = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | ':');
    let mut paths = type_name::<T>().split(|letter| !is_in_path(letter));
    paths.all(|path| {
        path.split_once("::").is_none_or(|(root, _)| matches!(root, "core" | "alloc" | "std"))
    })
}

// `__is_known_same` is for a field whose other traits cannot be asked for.
impl<T: Contents + ?Sized> Pick<T, 0> {
    #[inline]
    pub fn __is_known_same(&self, a: &T, b: &T) -> bool {
        same(a, b)
    }
}

impl<T: ?Sized> Pick<T, 1> {
    #[inline]
    pub fn __is_known_same(&self, _: &T, _: &T) -> bool {
        false
    }
}

macro_rules! levels {
    ($($level:literal [$($generics:tt)*] $ty:ty => |$a:pat_param, $b:pat_param| $same:expr;)*) => {$(
        impl<$($generics)*> Pick<$ty, $level> {
            #[inline]
            pub fn __is_same(&self, $a: &$ty, $b: &$ty) -> bool {
                $same
            }
        }
    )*};
}

levels! {
    0 [T: Contents + ?Sized] T => |a, b| same(a, b);
    1 [K: PartialEq + Debug, V: Contents] BTreeMap<K, V> => |a, b| {
        all_pairs(a, b, |a, b| is_shown_alike(a.0, b.0) && same(a.1, b.1))
    };
    3 [T: PartialEq + Debug + ?Sized] T => |a, b| is_shown_alike(a, b);
    // Of a type parameter, nothing more is known.
    4 [T: PartialEq + ?Sized] T => |a, b| is_standard::<T>() && a == b;
    5 [T: ?Sized] T => |_, _| false;
}

/// Equal hashed collections may differ in their order, so they are compared entry by entry.
#[cfg(feature = "std")]
mod hashed {
    use core::fmt::Debug;
    use core::hash::{BuildHasher, Hash};
    use std::collections::{HashMap, HashSet};

    use super::{Contents, is_shown_alike, same};
    use crate::pick::Pick;

    type Test<T> = fn(&T, &T) -> bool;

    fn all_items<T: Eq + Hash, S: BuildHasher>(
        a: &HashSet<T, S>,
        b: &HashSet<T, S>,
        test: Test<T>,
    ) -> bool {
        a.len() == b.len()
            && a.iter().all(|item| b.get(item).is_some_and(|other| test(item, other)))
    }

    fn all_entries<K: Eq + Hash, V, S: BuildHasher>(
        a: &HashMap<K, V, S>,
        b: &HashMap<K, V, S>,
        of_keys: Test<K>,
        of_values: Test<V>,
    ) -> bool {
        let is_in_both = |(key, value)| {
            b.get_key_value(key)
                .is_some_and(|other| of_keys(key, other.0) && of_values(value, other.1))
        };
        a.len() == b.len() && a.iter().all(is_in_both)
    }

    contents! {
        [T: Contents + Eq + Hash, S: BuildHasher] HashSet<T, S> => |a, b| all_items(a, b, same);
        [K: Contents + Eq + Hash, V: Contents, S: BuildHasher] HashMap<K, V, S> => |a, b| {
            all_entries(a, b, same, same)
        };
    }

    levels! {
        1 [K: Eq + Hash + Debug, V: Contents, S: BuildHasher] HashMap<K, V, S> => |a, b| {
            all_entries(a, b, is_shown_alike, same)
        };
        2 [K: Eq + Hash + Debug, V: PartialEq + Debug, S: BuildHasher] HashMap<K, V, S> => |a, b| {
            all_entries(a, b, is_shown_alike, is_shown_alike)
        };
        2 [T: Eq + Hash + Debug, S: BuildHasher] HashSet<T, S> => |a, b| {
            all_items(a, b, is_shown_alike)
        };
    }
}
