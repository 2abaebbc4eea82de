//! `#[model(arbitrary)]`: strategies that are built from the rules.

mod collections;
mod model;
mod numbers;
mod strings;

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Debug;

use proptest::arbitrary::{Arbitrary, any};
use proptest::strategy::{BoxedStrategy, Strategy, Union};

pub use self::model::{finished, valid};
use super::facts::Fact;
use crate::pick::Pick;
use crate::rules::Bound;
use crate::wire::{Foreign, Native};

/// `None` where a recursive type has gone deep enough, or where no value meets the rules.
pub type Made<T> = Option<BoxedStrategy<T>>;

/// A type whose values this crate can make from rules.
pub trait Generate: Sized {
    fn strategy(facts: &[Fact], trail: &Trail) -> Made<Self>;
}

/// How a codec makes a `T` that meets these rules.
#[diagnostic::on_unimplemented(
    message = "a model with `arbitrary` needs `Arbitrary` for this field, and `{T}` has none",
    label = "give its type `#[model(arbitrary)]`, or implement `proptest::arbitrary::Arbitrary`"
)]
pub trait Make<T> {
    fn strategy(&self, facts: &[Fact], trail: &Trail) -> Made<T>;
}

#[diagnostic::do_not_recommend]
impl<T: Generate> Make<T> for Native {
    fn strategy(&self, facts: &[Fact], trail: &Trail) -> Made<T> {
        T::strategy(facts, trail)
    }
}

/// Rules on a foreign type can only be tried.
#[diagnostic::do_not_recommend]
impl<T: Arbitrary + 'static> Make<T> for Foreign {
    fn strategy(&self, _: &[Fact], _: &Trail) -> Made<T> {
        Some(any::<T>().boxed())
    }
}

/// The values of a `one_of`: how many there are, and the one at each position.
pub struct Chosen<T>(pub usize, pub fn(usize) -> T);

impl<T: Debug + 'static> Make<T> for Chosen<T> {
    fn strategy(&self, _: &[Fact], _: &Trail) -> Made<T> {
        (self.0 > 0).then(|| (0..self.0).prop_map(self.1).boxed())
    }
}

impl<T: Generate> Pick<T, 0> {
    pub fn __maker(&self) -> Native {
        Native
    }
}

impl<T> Pick<T, 1> {
    pub fn __maker(&self) -> Foreign {
        Foreign
    }
}

/// The models inside which a value is being made.
#[derive(Default)]
pub struct Trail(Vec<&'static str>);

impl Trail {
    const MOST_REPEATS: usize = 3;

    /// The trail inside a `T`, or `None` if there are enough of them around it.
    pub fn enter<T>(&self) -> Option<Self> {
        let name = core::any::type_name::<T>();
        (self.0.iter().filter(|outer| **outer == name).count() < Self::MOST_REPEATS)
            .then(|| Self([&self.0[..], &[name]].concat()))
    }
}

/// Gives each variant's `?` a scope of its own.
pub fn attempt<T>(make: impl FnOnce() -> Made<T>) -> Made<T> {
    make()
}

/// Any of the variants that can be made. It shrinks toward the first.
pub fn any_variant<T: Debug + 'static, const N: usize>(variants: [Made<T>; N]) -> Made<T> {
    let variants: Vec<_> = variants.into_iter().flatten().collect();
    (!variants.is_empty()).then(|| Union::new(variants).boxed())
}

/// Each bound's text, with whether it is a lower one and whether it leaves its own value out.
fn bounds(facts: &[Fact]) -> impl Iterator<Item = (alloc::string::String, bool, bool)> {
    facts.iter().filter_map(|fact| match fact {
        Fact::Bound(kind, limit) => Some((
            limit.to_string(),
            matches!(kind, Bound::Gt | Bound::Ge),
            matches!(kind, Bound::Gt | Bound::Lt),
        )),
        _ => None,
    })
}

/// Lengths within the rules: mostly short ones, and each bound unless it is huge.
fn lengths(facts: &[Fact], spread: usize) -> Made<usize> {
    const LONGEST_BOUND: usize = 1024;
    let (mut least, mut most) = (0, None);
    for fact in facts {
        match fact {
            Fact::MinLen(length) => least = *length,
            Fact::MaxLen(length) => most = Some(*length),
            _ => {}
        }
    }
    let usual = most.unwrap_or(usize::MAX).min(least.saturating_add(spread));
    let longest = most.filter(|most| *most <= LONGEST_BOUND).unwrap_or(usual);
    (least <= usual).then(|| {
        Union::new_weighted(alloc::vec![(9, least..=usual), (1, longest..=longest)]).boxed()
    })
}
