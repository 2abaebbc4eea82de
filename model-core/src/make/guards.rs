//! Rejects derives that would create a model without running its checks.
//!
//! A checked model calls a method of `Pick`. The first level applies only if the type has the
//! derived trait, and it has a bound that no type meets.
//!
//! A generic model may have the trait for some arguments only. So it implements the traits at the
//! end of this file instead, which then conflicts with their blanket impls. The compiler shows the
//! trait's name, which is why the name is a sentence.

#![allow(non_camel_case_types)]

use crate::pick::Pick;

#[diagnostic::on_unimplemented(
    message = "a derived `Default` would make `{Self}` without its checks",
    label = "remove it from `derive(..)`, and write `#[model(default)]`",
    note = "or write `#[model(open)]` to allow unchecked values, or `#[model(manual(Default))]` \
            if the impl is your own and valid"
)]
pub trait MayDeriveDefault {}

impl<T: Default> Pick<T, 0> {
    pub fn __refuse_default(&self)
    where
        T: MayDeriveDefault,
    {
    }
}

impl<T: ?Sized> Pick<T, 1> {
    pub fn __refuse_default(&self) {}

    pub fn __refuse_deserialize(&self) {}
}

#[cfg(feature = "serde")]
#[diagnostic::on_unimplemented(
    message = "a derived `Deserialize` would make `{Self}` without its checks",
    label = "remove it from `derive(..)`, and write `#[model(serde)]` or `#[model(deserialize)]`",
    note = "or write `#[model(open)]` to allow unchecked values, or \
            `#[model(manual(Deserialize))]` if the impl is your own and checks"
)]
pub trait MayDeriveDeserialize {}

#[cfg(feature = "serde")]
impl<'de, T: serde_core::Deserialize<'de>> Pick<T, 0> {
    pub fn __refuse_deserialize(&self)
    where
        T: MayDeriveDeserialize,
    {
    }
}

pub trait derived_Default_skips_the_checks__write_model_default_or_model_manual_Default {}

impl<T: Default> derived_Default_skips_the_checks__write_model_default_or_model_manual_Default
    for T
{
}

#[cfg(feature = "serde")]
pub trait derived_Deserialize_skips_the_checks__write_model_serde_or_model_manual_Deserialize<'de> {}

#[cfg(feature = "serde")]
impl<'de, T: serde_core::Deserialize<'de>>
    derived_Deserialize_skips_the_checks__write_model_serde_or_model_manual_Deserialize<'de> for T
{
}
