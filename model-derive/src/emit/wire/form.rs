//! What the CSV writer needs to know about a model before it has a value: the form of each field.
//!
//! ```text
//! impl HasForm for Line {
//!     fn form() -> Form { Form::of_model::<Self>(|variant, field| match (variant, field) { (0, 0) => Text, .. }) }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::write;
use crate::description::{Body, Conversion, Field, Model};
use crate::emit::support::bounds;

pub fn emit(model: &Model) -> TokenStream {
    let is_described = |body: &Body, field: &Field| {
        write::is_written(model, body, field) && field.wire.serialize_with.is_none()
    };
    let fields = model.bodies.iter().enumerate().flat_map(|(variant, body)| {
        body.fields
            .iter()
            .filter(move |field| is_described(body, field))
            .map(move |field| (variant, field))
    });
    let name = quote!(__m::HasForm);
    let predicates = bounds::for_trait(model, fields.clone().map(|(_, field)| field), &name);
    let arms = fields.map(|(variant, Field { index, ty, .. })| {
        quote!((#variant, #index) => __m::pick::<#ty>().__form(),)
    });
    let form = match &model.wire.into {
        Some(Conversion { ty, .. }) => quote!(__m::pick::<#ty>().__form()),
        None => quote! {
            __m::Form::of_model::<Self>(|__variant, __field| match (__variant, __field) {
                #(#arms)*
                _ => __m::Form::Unknown,
            })
        },
    };
    let header = bounds::hidden(bounds::trait_impl(model, name, &predicates));
    quote!(#header { #[inline] fn form() -> __m::Form { #form } })
}
