//! Refuses the derives that would make a model without its checks.
//!
//! A checked model implements these traits, which conflicts with the blanket impl exactly when the
//! user has derived the trait. The compiler prints the trait's name, so the name is the message.

#![allow(non_camel_case_types)]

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
