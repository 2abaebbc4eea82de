//! `Debug`.
//!
//! ```text
//! debug_struct(f, "Login", &["user", "password"], &[user, &Redacted], true)
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::conditional;
use crate::description::{Body, Field, Model, Style};
use crate::emit::support::{at, bounds, local, match_self, pattern};

fn is_listed(field: &Field) -> bool {
    field.options.no_repr.is_none()
}

fn is_shown(field: &Field) -> bool {
    is_listed(field) && field.options.secret.is_none()
}

pub fn emit(model: &Model) -> TokenStream {
    let name = quote!(::core::fmt::Debug);
    let shown = || model.stored().filter(|field| is_shown(field));
    let conditional::Conditions { predicate, impls } = conditional::of(model, "Debug", shown());
    let mut predicates = bounds::for_trait(model, shown(), &name);
    predicates.extend(predicate);
    // It names every field and is not marked as derived, so that none is reported as never read.
    let header = bounds::unmarked_impl(model, &name, &predicates);
    let body = match_self(model, |_, body| arm(model, body));
    quote! {
        #impls #header {
            #[inline] fn fmt(
                &self, __f: &mut ::core::fmt::Formatter<'_>
            ) -> ::core::fmt::Result { #body }
        }
    }
}

fn arm(model: &Model, body: &Body) -> TokenStream {
    let pattern = pattern(body, "f", |_| true);
    let name = body.variant.as_ref().unwrap_or(&model.ident).unraw().to_string();
    let listed = || body.stored().filter(|field| is_listed(field));
    let values = listed().map(|field| {
        let local = local("f", field);
        match is_shown(field) {
            false => quote!(&__m::Redacted),
            true if crate::types::is_simple(&field.ty, true) => quote!(#local),
            true if conditional::applies_to(model, field) => {
                quote!(__m::pick_of(#local).__debug(&#local))
            }
            true => quote_spanned!(at(field.span())=> &__m::shown(#local)),
        }
    });
    let names = listed().map(|field| &field.name);
    let complete = body.stored().all(is_listed);
    if body.style == Style::Named {
        quote!(#pattern => __m::debug_struct(__f, #name, &[#(#names),*], &[#(#values),*], #complete))
    } else {
        quote!(#pattern => __m::debug_tuple(__f, #name, &[#(#values),*], #complete))
    }
}
