//! Getters and `into_tuple`.
//!
//! ```text
//! pub fn sku(&self) -> &str { &self.sku }
//! pub fn into_tuple(self) -> (String, u32) { (self.sku, self.quantity) }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Type;

use crate::description::{Field, Model};
use crate::emit::support::{at, bounds, declared, docs};
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    let header = bounds::inherent_impl(model, &[]);
    let vis = &model.vis;
    let getters = model
        .fields()
        .filter(|field| {
            model.options.without.getters.is_none()
                && field.has_getter()
                && !field.options.no_methods
        })
        .map(|field| {
            let is_inner = model.newtype().is_some();
            let get = is_inner.then(|| getter(model, field, &format_ident!("get")));
            let named = (!is_inner || field.options.method.is_some())
                .then(|| getter(model, field, &declared(field.stem())));
            quote!(#get #named)
        });
    let (types, members): (Vec<_>, Vec<_>) =
        model.stored().map(|field| (&field.ty, &field.member)).unzip();
    let sized = bounds::for_sizing(model);
    let (result, tuple) = (!types.is_empty())
        .then(|| (quote!(-> (#(#types,)*)), quote!((#(self.#members,)*))))
        .unzip();
    let into_tuple = model.options.without.into_tuple.is_none().then(|| {
        quote! {
            /// The fields by value, in declaration order.
            #[inline]
            #vis fn into_tuple(self) #result where #(#sized,)* { #tuple }
        }
    });
    quote!(#header { #(#getters)* #into_tuple })
}

/// How a getter returns a type, if not as `&V`.
enum Returned {
    Copied,
    Dereferenced(TokenStream),
    Borrowed,
}

fn returned(ty: &Type) -> Returned {
    match types::kind(ty) {
        Kind::String => Returned::Dereferenced(quote!(__m::str)),
        Kind::Vec(item) => Returned::Dereferenced(quote!([#item])),
        Kind::Reference(_) => Returned::Copied,
        kind if kind.is_primitive() => Returned::Copied,
        _ => Returned::Borrowed,
    }
}

fn getter(model: &Model, field: &Field, name: &Ident) -> TokenStream {
    let vis = &model.vis;
    let member = &field.member;
    let ty = &field.ty;
    let inner = types::optional(ty);
    let (result, body) = match (field.options.copy, inner, returned(inner.unwrap_or(ty))) {
        (Some(span), ..) => {
            (quote!(#ty), quote_spanned!(at(span)=> __m::copied::<#ty>(&self.#member)))
        }
        (_, _, Returned::Copied) => (quote!(#ty), quote!(self.#member)),
        (_, None, Returned::Dereferenced(target)) => (quote!(&#target), quote!(&self.#member)),
        (_, None, Returned::Borrowed) => (quote!(&#ty), quote!(&self.#member)),
        (_, Some(_), Returned::Dereferenced(target)) => {
            (quote!(__m::Option<&#target>), quote!(__m::Option::as_deref(&self.#member)))
        }
        (_, Some(inner), Returned::Borrowed) => {
            (quote!(__m::Option<&#inner>), quote!(__m::Option::as_ref(&self.#member)))
        }
    };
    let copyable = (field.options.copy.is_some() && bounds::is_generic(model, ty))
        .then(|| quote!(where #ty: ::core::marker::Copy));
    let summary = if model.newtype().is_some() {
        "The inner value.".into()
    } else {
        format!("The field `{}`.", field.name)
    };
    let docs = docs::of_method(field, if field.docs.is_empty() { &summary } else { "" }, "");
    quote!(#docs #[inline] #vis fn #name(&self) -> #result #copyable { #body })
}
