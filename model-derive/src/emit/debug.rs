//! `Debug`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::{at, bounds, local, match_self, pattern};
use crate::description::{Body, Field, Model, Style};

fn is_listed(field: &Field) -> bool {
    field.options.no_repr.is_none()
}

fn is_shown(field: &Field) -> bool {
    is_listed(field) && field.options.secret.is_none()
}

pub fn emit(model: &Model) -> TokenStream {
    let name = quote!(::core::fmt::Debug);
    let predicates =
        bounds::for_trait(model, model.stored().filter(|field| is_shown(field)), &name);
    let header = bounds::trait_impl(model, name, &predicates);
    let body = match_self(model, |_, body| arm(model, body));
    quote!(#header { #[inline] fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { #body } })
}

fn arm(model: &Model, body: &Body) -> TokenStream {
    let (pattern, name) = (
        pattern(body, "f", is_shown),
        body.variant.as_ref().unwrap_or(&model.ident).unraw().to_string(),
    );
    let listed = || body.stored().filter(|field| is_listed(field));
    let values = listed().map(|field| {
        let local = local("f", field);
        if is_shown(field) {
            quote_spanned!(at(field.span())=> &__m::shown(#local))
        } else {
            quote!(&__m::Redacted)
        }
    });
    let (names, complete) = (listed().map(|field| &field.name), body.stored().all(is_listed));
    if body.style == Style::Named {
        quote!(#pattern => __m::debug_struct(__f, #name, &[#(#names),*], &[#(#values),*], #complete))
    } else {
        quote!(#pattern => __m::debug_tuple(__f, #name, &[#(#values),*], #complete))
    }
}
