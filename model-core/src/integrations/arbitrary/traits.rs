//! The traits that a type and a codec implement in order to be generated.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;

use proptest::arbitrary::{Arbitrary, any};
use proptest::strategy::{BoxedStrategy, Strategy};

use crate::model::Rule;
use crate::pick::Pick;
use crate::wire::{Foreign, Native};

pub type Generated<T> = Result<BoxedStrategy<T>, GenerateError>;

/// Why there is no strategy.
pub enum GenerateError {
    /// No value meets the rules.
    Rules,
    /// A recursive type has gone deep enough.
    Recursion,
    /// No value meets the rules of a field. The text says which field.
    InField(String),
}

/// A type whose values this crate can make from rules.
pub trait Generate: Sized {
    fn strategy(rules: &[Rule], ancestors: &Ancestors) -> Generated<Self>;
}

/// How a codec makes a `T` that meets these rules.
#[diagnostic::on_unimplemented(
    message = "a model with `arbitrary` needs `Arbitrary` for this field, and `{T}` has none",
    label = "give its type `#[model(arbitrary)]`, or implement `proptest::arbitrary::Arbitrary`"
)]
pub trait GenerateWith<T> {
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<T>;
}

#[diagnostic::do_not_recommend]
impl<T: Generate> GenerateWith<T> for Native {
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<T> {
        T::strategy(rules, ancestors)
    }
}

/// Values of a foreign type cannot be built from rules, so they are drawn until one passes.
#[diagnostic::do_not_recommend]
impl<T: Arbitrary + 'static> GenerateWith<T> for Foreign {
    fn strategy(&self, _: &[Rule], _: &Ancestors) -> Generated<T> {
        Ok(any::<T>().boxed())
    }
}

/// The values of a `one_of`: how many there are, and the one at each position.
pub struct Chosen<T>(pub usize, pub fn(usize) -> T);

impl<T: Debug + 'static> GenerateWith<T> for Chosen<T> {
    fn strategy(&self, _: &[Rule], _: &Ancestors) -> Generated<T> {
        (self.0 > 0).then(|| (0..self.0).prop_map(self.1).boxed()).ok_or(GenerateError::Rules)
    }
}

impl<T: Generate> Pick<T, 0> {
    pub fn __generator(&self) -> Native {
        Native
    }
}

impl<T> Pick<T, 1> {
    pub fn __generator(&self) -> Foreign {
        Foreign
    }
}

/// The models that contain the value being generated.
#[derive(Default)]
pub struct Ancestors(Vec<&'static str>);

impl Ancestors {
    const MAX_REPEATS: usize = 3;

    /// The ancestors of a `T`'s fields. It fails if `T` is already nested in itself too often.
    pub fn enter<T>(&self) -> Result<Self, GenerateError> {
        let name = core::any::type_name::<T>();
        let repeats = self.0.iter().filter(|outer| **outer == name).count();
        (repeats < Self::MAX_REPEATS)
            .then(|| Self([&self.0[..], &[name]].concat()))
            .ok_or(GenerateError::Recursion)
    }
}
