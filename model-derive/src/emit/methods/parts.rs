//! `#[model(parts)]`: the fields by value and by name.
//!
//! ```text
//! pub struct LineParts { pub sku: String, pub quantity: u32 }
//! pub fn into_parts(self) -> LineParts { LineParts { sku: self.sku, quantity: self.quantity } }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Member;
use syn::ext::IdentExt;

use crate::description::{Field, Model};
use crate::emit::support::{at, bounds, declared};

fn name(model: &Model) -> Ident {
    format_ident!("{}Parts", model.ident, span = at(model.ident.span()))
}

/// A tuple struct's field has the name of its getter.
fn member(field: &Field) -> Ident {
    declared(if let Member::Named(name) = &field.member { name } else { field.stem() })
}

pub fn declaration(model: &Model) -> TokenStream {
    let vis = &model.vis;
    let name = name(model);
    let parameters = &model.generics.params;
    let clause = bounds::where_clause(model, &[]);
    let doc = format!("The fields of a [`{0}`], from [`{0}::into_parts`].", model.ident.unraw());
    let fields = model.stored().map(|field| {
        let docs = &field.docs;
        let member = member(field);
        let ty = &field.ty;
        let hidden = field.is_hidden.then(|| quote!(#[doc(hidden)]));
        let deprecation = &field.deprecation;
        let summary = docs.is_empty().then(|| format!("The field `{}`.", field.name)).into_iter();
        quote!(#(#[doc = #summary])* #(#docs)* #hidden #deprecation pub #member: #ty)
    });
    quote!(#[doc = #doc] #vis struct #name<#parameters> #clause { #(#fields),* })
}

pub fn method(model: &Model) -> TokenStream {
    let header = bounds::inherent_impl(model, &bounds::for_sizing(model));
    let vis = &model.vis;
    let name = name(model);
    let arguments = bounds::arguments(model);
    let (parts, members): (Vec<_>, Vec<_>) =
        model.stored().map(|field| (member(field), &field.member)).unzip();
    quote!(#header {
        /// The fields by value, each under its name.
        #[inline]
        #vis fn into_parts(self) -> #name<#arguments> { #name { #(#parts: self.#members),* } }
    })
}
