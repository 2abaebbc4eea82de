//! Warnings that appear only if the type implements a given trait.
//!
//! A method call resolves to the deprecated method of `Pick` if its bound holds, and otherwise to
//! that of the next level.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;

use crate::pick::Pick;

/// An open model that has rules, or a container of such models that `nested` looks into.
pub trait MayBeInvalid {}

macro_rules! containers {
    ($([$($generics:tt)*] $ty:ty,)*) => {$(
        impl<T: MayBeInvalid $($generics)*> MayBeInvalid for $ty {}
    )*};
}

containers! {
    [+ ?Sized] &T,
    [+ ?Sized] Box<T>,
    [+ ?Sized] Rc<T>,
    [+ ?Sized] Arc<T>,
    [] Option<T>,
    [] [T],
    [, const N: usize] [T; N],
    [] Vec<T>,
    [] VecDeque<T>,
    [] LinkedList<T>,
    [] BTreeSet<T>,
    [, K] BTreeMap<K, T>,
}

#[cfg(feature = "std")]
containers! {
    [, S] std::collections::HashSet<T, S>,
    [, K, S] std::collections::HashMap<K, T, S>,
}

macro_rules! warnings {
    ($($method:ident [$($generics:tt)*] $note:literal)*) => {$(
        impl<$($generics)*> Pick<T, 0> {
            #[deprecated(note = $note)]
            pub fn $method(&self) {}
        }

        impl<T: ?Sized> Pick<T, 1> {
            pub fn $method(&self) {}
        }
    )*};
}

warnings! {
    open_model_without_nested [T: MayBeInvalid + ?Sized]
    "this field holds an `open` model, whose rules are not checked here; add `#[model(nested)]` \
     to the field (in an enum, also `open` to the enum), or put `#[allow(deprecated)]` on the \
     field if that is intended"
    derived_debug [T: core::fmt::Debug + ?Sized]
    "a derived `Debug` prints this secret; remove that derive and `repr = false`, or write \
     `#[model(manual(Debug))]` if your own impl hides it"
    derived_hash [T: core::hash::Hash + ?Sized]
    "a derived `Hash` looks at this field, so equal values hash differently; write \
     `#[model(hash)]` in its place, or `#[model(manual(Hash))]` if your own impl leaves it out"
    derived_partialord [T: PartialOrd + ?Sized]
    "a derived `PartialOrd` or `Ord` looks at this field, so equal values may compare as unequal; \
     write `#[model(order)]` in their place, or `#[model(manual(PartialOrd))]` if your own impl \
     leaves it out"
    derived_default [T: Default]
    "a derived `Default` ignores this default, so `default()` and `new()` differ; write \
     `#[model(default)]` on the type in its place, or `#[model(manual(Default))]` if that is \
     intended"
}

#[cfg(feature = "serde")]
warnings! {
    derived_serialize [T: serde_core::Serialize + ?Sized]
    "a derived `Serialize` writes this secret; add `#[serde(skip_serializing)]` to the field, or \
     write `secret(serialize)` or `#[model(manual(Serialize))]` if that is intended"
    derived_deserialize ['de, T: serde_core::Deserialize<'de>]
    "a derived `Deserialize` lets input set this `init = false` field; write \
     `#[model(deserialize)]` in its place, or `#[model(manual(Deserialize))]` if that is intended"
}
