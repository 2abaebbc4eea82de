//! `new`, `builder` and `Default`.
//!
//! ```text
//! pub fn new(sku: impl Into<String>) -> Result<Self, ValidationError> {
//!     make(Slots(Slot::given(sku.into()), Slot::Empty), Self::__assemble)
//! }
//! pub fn builder() -> LineBuilder { LineBuilder(Self::__empty(), ..) }
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::builder;
use crate::description::{Field, Model};
use crate::emit::checks::assemble;
use crate::emit::support::{bounds, docs, input, local, names, outcome, slots};

pub fn emit(model: &Model) -> TokenStream {
    let header = bounds::inherent_impl(model, &bounds::for_making(model));
    let vis = &model.vis;
    let new = model.options.has_new().then(|| new(model));
    let builder = builder::name(model);
    let arguments = bounds::arguments(model);
    let default = model.options.default.map(|_| default(model));
    let builder = model.options.without.builder.is_none().then(|| {
        quote! {
            /// Starts a value whose fields are given by name, in any order. Finish with `build()`.
            #[inline]
            #vis fn builder() -> #builder<#arguments> {
                #builder(Self::__empty(), (), __m::PhantomData)
            }
        }
    });
    quote!(#header { #new #builder } #default)
}

fn default(model: &Model) -> TokenStream {
    let header = |name: TokenStream| bounds::trait_impl(model, name, &bounds::for_making(model));
    let fallible = bounds::hidden(header(quote!(__m::TryDefault)));
    let default = header(quote!(::core::default::Default));
    let name = model.ident.to_string();
    let made = assemble::result(model, &quote!(Self::__empty()));
    quote! {
        #fallible { #[inline] fn try_default() -> __m::Result<Self, __m::ValidationError> { #made } }
        #default {
            #[inline]
            #[track_caller]
            fn default() -> Self { __m::expect_valid(#name, __m::TryDefault::try_default()) }
        }
    }
}

fn new(model: &Model) -> TokenStream {
    let name_of = |field: &Field| match model.newtype() {
        _ if field.options.no_methods => local("f", field),
        Some(_) if !field.is_init_var => names::parameter(model, "value"),
        _ => names::of_field(model, field),
    };
    let mut parameters = Vec::new();
    let docs = docs::of_new(model, |field| name_of(field).unraw().to_string());
    let slots = slots::value(model, |field| {
        if !field.is_argument() {
            return None;
        }
        let input = input::whole(field, &name_of(field));
        parameters.push(input.parameter());
        Some(input.slot())
    });
    let vis = &model.vis;
    let call = assemble::call(model, &slots);
    let outcome = outcome::ty(model, &quote!(Self));
    // clippy raises this one in generated code too, where the user could do nothing about it.
    let allow = (parameters.len() > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    quote! {
        #docs
        #allow
        #[inline]
        #vis fn new(#(#parameters),*) -> #outcome { #call }
    }
}
