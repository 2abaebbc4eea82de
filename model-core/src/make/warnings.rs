//! Warnings that appear only if the type implements a given trait.
//!
//! A method call resolves to the deprecated method of `Pick` if its bound holds, and otherwise to
//! that of the next level.

use crate::pick::Pick;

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
