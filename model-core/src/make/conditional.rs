//! Gives an open model `Debug` and `PartialEq` only if its fields have them.
//!
//! The obvious `impl Debug for A where Field: Debug` would make the compiler overflow on two models
//! that hold each other. So a field that holds such a model is not asked for the trait. Instead the
//! question goes on to that model's own fields, with a depth that runs out.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use crate::pick::Pick;

/// The two traits, as types.
pub enum NeedsDebug {}
pub enum NeedsPartialEq {}

pub enum Bottom {}
pub struct Deeper<Depth>(PhantomData<Depth>);

type Four<Depth> = Deeper<Deeper<Deeper<Deeper<Depth>>>>;
pub type FullDepth = Four<Four<Four<Bottom>>>;

/// The macro implements this for each depth above the bottom.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is an open model, and one of its fields lacks this trait",
    label = "give the field's type the trait, or the field `#[model(repr = false)]` or \
             `#[model(compare = false)]`"
)]
pub trait FieldsHave<Trait, Depth> {}

impl<T: ?Sized, Trait> FieldsHave<Trait, Bottom> for T {}

/// A model whose impl of the trait depends on its fields, or a container behind an alias that holds
/// one.
pub trait Conditional<Trait> {
    type Model: ?Sized;
}

macro_rules! containers {
    ($($ty:ty $(: $other:ident)*),*) => {$(
        impl<Trait, T: Conditional<Trait> $(, $other)*> Conditional<Trait> for $ty {
            type Model = T::Model;
        }
    )*};
}
containers!(Option<T>, Box<T>, Rc<T>, Arc<T>, Vec<T>, BTreeMap<K, T>: K);
#[cfg(feature = "std")]
containers!(std::collections::HashMap<K, T, S>: K: S);

/// `Probe::<Trait, T>::IS_CONDITIONAL` is the inherent constant if that applies, and else the
/// trait's.
pub struct Probe<Trait, T: ?Sized>(PhantomData<Trait>, PhantomData<T>);

impl<Trait, T: Conditional<Trait> + ?Sized> Probe<Trait, T> {
    pub const IS_CONDITIONAL: bool = true;
}

pub trait NotConditional {
    const IS_CONDITIONAL: bool = false;
}

impl<Trait, T: ?Sized> NotConditional for Probe<Trait, T> {}

/// A field's type, which needs the trait itself unless a conditional model is in it.
pub struct Whole<T: ?Sized, const HAS_CONDITIONAL: bool>(PhantomData<T>);

impl<T: Debug + ?Sized, Depth> FieldsHave<NeedsDebug, Deeper<Depth>> for Whole<T, false> {}
impl<T: PartialEq + ?Sized, Depth> FieldsHave<NeedsPartialEq, Deeper<Depth>> for Whole<T, false> {}
impl<T: ?Sized, Trait, Depth> FieldsHave<Trait, Deeper<Depth>> for Whole<T, true> {}

/// A type that is named inside a field's type. If it is conditional, its fields are asked.
pub struct Inside<T: ?Sized, const IS_CONDITIONAL: bool>(PhantomData<T>);

impl<T: ?Sized, Trait, Depth> FieldsHave<Trait, Deeper<Depth>> for Inside<T, false> {}
impl<T, Trait, Depth> FieldsHave<Trait, Deeper<Depth>> for Inside<T, true> where
    T: Conditional<Trait, Model: FieldsHave<Trait, Depth>> + ?Sized
{
}

// The impls must compile even where a field lacks the trait. That can go unnoticed above only in a
// type such as `Mutex<OpenModel>`, and is then an error in the build that uses the impl.

impl<T: Debug + ?Sized> Pick<T, 0> {
    #[inline]
    pub fn __debug<'a>(&self, value: &'a &T) -> &'a dyn Debug {
        value
    }
}

impl<T: PartialEq + ?Sized> Pick<T, 0> {
    #[inline]
    pub fn __is_equal(&self, mine: &T, theirs: &T) -> bool {
        mine == theirs
    }
}

impl<T: ?Sized> Pick<T, 1> {
    #[inline(never)]
    pub fn __debug<'a>(&self, _: &'a &T) -> &'a dyn Debug {
        const {
            assert!(size_of::<&T>() == 0, "a field lacks `Debug`; give it `#[model(repr = false)]`")
        };
        &()
    }

    #[inline(never)]
    pub fn __is_equal(&self, _: &T, _: &T) -> bool {
        const {
            assert!(
                size_of::<&T>() == 0,
                "a field lacks `PartialEq`; give it `#[model(compare = false)]`"
            )
        };
        false
    }
}
