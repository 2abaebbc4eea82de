//! `#[serde(from, try_from, into)]`: another type represents the model when serialized.
//!
//! ```text
//! impl Convert<'de> for Port {
//!     fn codec() -> impl Decode<'de, Self> { Conversion(Native, |source: u16| Ok(Self::from(source))) }
//! }
//! fn serialize(&self, serializer: S) -> .. { write_converted(self, u16::from(self.clone()), serializer) }
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::description::{Conversion, Model};
use crate::emit::support::{at, secret_note};

/// The impl of `Convert`, under the given header.
pub fn reading(model: &Model, from: &Conversion, header: &TokenStream) -> TokenStream {
    let ty = &from.ty;
    let span = at(from.span);
    let made = if from.can_fail {
        quote_spanned! {span=>
            __m::Result::map_err(
                <Self as ::core::convert::TryFrom<#ty>>::try_from(__source),
                |__error| __m::pick_of(&__error).__conversion_issues(__error),
            )
        }
    } else {
        quote_spanned!(span=> __m::Ok(<Self as ::core::convert::From<#ty>>::from(__source)))
    };
    let note = model.bodies.iter().find_map(|body| super::table::unrecorded_note(model, body));
    let codec = quote_spanned! {span=>
        __m::Conversion::<_, #ty, Self>(__m::pick::<#ty>().__decoder(), |__source| { #note #made })
    };
    quote!(#header { #[inline] fn codec() -> impl __m::Decode<'de, Self> { #codec } })
}

/// The body of `serialize`.
pub fn writing(model: &Model, into: &Conversion) -> TokenStream {
    let ty = &into.ty;
    let secret = model.bodies.iter().find_map(secret_note);
    quote_spanned! {at(into.span)=>
        #secret
        let __target = <Self as __m::Into<#ty>>::into(<Self as ::core::clone::Clone>::clone(self));
        __m::write_converted(self, &__target, __m::pick::<#ty>().__encoder(), __serializer)
    }
}
