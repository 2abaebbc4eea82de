//! `new`, `builder` and `Default`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{assemble, bounds, builder, declared, input, local};
use crate::description::Model;

pub fn emit(model: &Model) -> TokenStream {
    let predicates = bounds::for_making(model);
    let (header, vis) = (bounds::inherent_impl(model, &predicates), &model.vis);
    let new = model.options.kw_only.is_none().then(|| new(model));
    let (builder, arguments) = (builder::name(model), bounds::arguments(model));
    let empty = quote!(Self::__empty());
    let default = model.options.default.map(|_| {
        let (header, name) = (bounds::trait_impl(model, quote!(::core::default::Default), &predicates), model.ident.to_string());
        quote!(#header { #[inline] #[track_caller] fn default() -> Self { __m::default(#name, Self::__make(#empty)) } })
    });
    quote! {
        #header {
            #new
            /// Starts a value whose fields are given by name, in any order. Finish with `build()`.
            #[inline(always)]
            #vis fn builder() -> #builder<#arguments> { #builder(#empty, (), __m::PhantomData) }
        }
        #default
    }
}

fn new(model: &Model) -> TokenStream {
    let (mut parameters, mut slots, mut docs) = (Vec::new(), Vec::new(), Vec::new());
    for field in model.fields() {
        if !field.is_required() {
            slots.push(quote!(__m::Slot::EMPTY));
            continue;
        }
        let name = match model.newtype() {
            _ if field.options.no_methods => local("f", field),
            Some(_) if !field.is_init_var => quote::format_ident!("value"),
            _ => declared(&field.local),
        };
        let input = input::whole(field, &name);
        let (ty, slot) = (&input.ty, input.slot());
        if !field.docs.is_empty() {
            let (heading, text) = (format!("\n`{name}`:"), &field.docs);
            docs.push(quote!(#[doc = #heading] #(#text)*));
        }
        parameters.push(quote!(#name: #ty));
        slots.push(slot);
    }
    let (vis, (outcome, errors)) = (&model.vis, assemble::outcome(model, &quote!(Self)));
    let call = assemble::call(model, &assemble::slots(model, slots));
    // clippy raises this one in generated code too, where the user could do nothing about it.
    let allow = (parameters.len() > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    quote! {
        /// Makes a value from its required fields. Any other field gets its default.
        #(#docs)*
        #errors
        #allow
        #[inline]
        #vis fn new(#(#parameters),*) -> #outcome { #call }
    }
}
