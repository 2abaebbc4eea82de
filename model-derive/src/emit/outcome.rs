//! What a method that makes or changes a model returns: a `Result` only if something can fail.

use proc_macro2::TokenStream;
use quote::quote;

use crate::description::{Field, Model};

const ERRORS: &str = "\n # Errors\n\n Every issue of the value that would result.";

/// The method's return type.
pub fn ty(model: &Model, value: &TokenStream) -> TokenStream {
    if model.is_fallible() {
        quote!(__m::Result<#value, __m::ValidationError>)
    } else {
        value.clone()
    }
}

/// An expression of that type, from one that is a `Result`.
pub fn of(model: &Model, result: &TokenStream) -> TokenStream {
    let name = model.ident.to_string();
    if model.is_fallible() { result.clone() } else { quote!(__m::expect_valid(#name, #result)) }
}

/// The part of the method's documentation that says when it fails.
pub fn errors_doc(model: &Model) -> Option<TokenStream> {
    model.is_fallible().then(|| quote!(#[doc = #ERRORS]))
}

/// The documentation of a field's method: its summary, the field's own, and when it fails. Each
/// attribute costs compile time, so with no field's it is one.
pub fn docs(model: &Model, summary: &str, field: &Field) -> TokenStream {
    let (own, errors) = (&field.docs, if model.is_fallible() { ERRORS } else { "" });
    if own.is_empty() {
        let text = format!(" {summary}\n{errors}");
        return quote!(#[doc = #text]);
    }
    let summary = format!(" {summary}\n");
    quote!(#[doc = #summary] #(#own)* #[doc = #errors])
}
