//! Functions that only generated code calls.
//!
//! They belong to a trait that is declared in the anonymous scope, so that neither the user's code
//! nor an editor's list of methods can see them.
//!
//! ```text
//! trait __Copy { fn __copy(&self, slots: Slots) -> Self; }
//! impl __Copy for Line { fn __copy(&self, slots: Slots) -> Self { .. } }
//! ```

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::bounds;
use crate::description::Model;

pub struct Function {
    inline: TokenStream,
    signature: TokenStream,
    body: TokenStream,
}

impl Function {
    pub fn new(signature: TokenStream, body: TokenStream) -> Self {
        Self { inline: quote!(#[inline]), signature, body }
    }

    pub fn always_inlined(self) -> Self {
        Self { inline: quote!(#[inline(always)]), ..self }
    }
}

/// A trait with this name, and its impl for the model where the predicates hold.
pub fn emit(
    model: &Model,
    name: &str,
    predicates: &[TokenStream],
    functions: &[Function],
) -> TokenStream {
    let name = format_ident!("__{name}");
    let parameters = bounds::parameters(model);
    let arguments = bounds::arguments(model);
    let clause = bounds::where_clause(model, predicates);
    let header =
        bounds::hidden(bounds::unmarked_impl(model, quote!(#name<#arguments>), predicates));
    let signatures = functions.iter().map(|function| &function.signature);
    let definitions = functions
        .iter()
        .map(|Function { inline, signature, body }| quote!(#inline #signature { #body }));
    quote! {
        trait #name<#parameters>: ::core::marker::Sized #clause { #(#signatures;)* }
        #header { #(#definitions)* }
    }
}
