//! A codec is a zero-sized value that says how a field's type is read and written.
//!
//! The macro builds one from the type's syntax, such as `Optional(List(leaf))`, and the compiler
//! picks the codec of each leaf. So a model reports all of its issues inside any mix of std
//! containers and foreign types. Reading, writing, schemas and test data each implement their own
//! trait for the codecs.

use alloc::collections::{BTreeSet, LinkedList, VecDeque};
use alloc::vec::Vec;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

/// A type that this crate knows.
#[derive(Default)]
pub struct Native;

/// A type that is known only by serde's traits, or schemars', or proptest's.
#[derive(Default)]
pub struct Foreign;

/// A type that lacks the trait, in a place where the trait is not needed.
pub struct Unsupported;

/// A `Cow<str>` with `#[serde(borrow)]`.
pub struct BorrowedCow;

/// The functions that `#[serde(with = "..")]` names for the model's field number `FIELD`.
pub struct With<M: ?Sized, const FIELD: usize>(PhantomData<M>);

#[inline]
pub const fn with<M: ?Sized, const FIELD: usize>() -> With<M, FIELD> {
    With(PhantomData)
}

#[derive(Default)]
pub struct Optional<C>(pub C);

/// An `Option` that is `None` only if its key is absent: a field with `null = keep`, or any field
/// of a typed patch. `null` is left to the codec inside.
pub struct KeepsNull<C>(pub C);

#[derive(Default)]
pub struct Boxed<C>(pub C);

/// A list or a set, with the rules to run on its valid items if some item is invalid.
#[derive(Default)]
pub struct List<C, S = ()>(pub C, pub S);

#[derive(Default)]
pub struct Array<C, S = ()>(pub C, pub S);

#[derive(Default)]
pub struct Map<K, V, S = ()>(pub K, pub V, pub S);

#[derive(Default)]
pub struct Tuple<C>(pub C);

/// A collection that is made from its items.
pub trait Sequence: Sized {
    type Item;
    /// Whether it merges equal items.
    const IS_SET: bool;
    fn from_items(items: Vec<Self::Item>) -> Self;
}

macro_rules! sequences {
    ($($set:literal [$($generics:tt)*] $ty:ty,)*) => {$(
        impl<$($generics)*> Sequence for $ty {
            type Item = T;
            const IS_SET: bool = $set;

            #[inline]
            fn from_items(items: Vec<T>) -> Self {
                items.into_iter().collect()
            }
        }
    )*};
}
sequences! {
    false [T] Vec<T>,
    false [T] VecDeque<T>,
    false [T] LinkedList<T>,
    false [T] alloc::boxed::Box<[T]>,
    true [T: Ord] BTreeSet<T>,
}
#[cfg(feature = "std")]
sequences! { true [T: Eq + Hash, S: BuildHasher + Default] std::collections::HashSet<T, S>, }

/// Calls a macro once for each size of tuple, with `(Type Codec position)` for each member.
macro_rules! for_each_tuple {
    ($callback:ident) => {
        for_each_tuple!(@ $callback [] (T0 C0 0) (T1 C1 1) (T2 C2 2) (T3 C3 3) (T4 C4 4) (T5 C5 5)
            (T6 C6 6) (T7 C7 7) (T8 C8 8) (T9 C9 9) (T10 C10 10) (T11 C11 11));
    };
    (@ $callback:ident [$($done:tt)*]) => {};
    (@ $callback:ident [$($done:tt)*] $next:tt $($rest:tt)*) => {
        $callback!($($done)* $next);
        for_each_tuple!(@ $callback [$($done)* $next] $($rest)*);
    };
}
pub(crate) use for_each_tuple;
