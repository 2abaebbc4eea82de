//! What a method that makes or changes a model returns: a `Result` only if something can fail.
//!
//! ```text
//! fn new(..) -> Result<Self, ValidationError> { make(..) }
//! fn new(..) -> Self { expect_valid("Point", make(..)) }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use crate::description::Model;

/// The method's return type.
pub fn ty(model: &Model, value: &TokenStream) -> TokenStream {
    if model.is_fallible() {
        quote!(__m::Result<#value, __m::ValidationError>)
    } else {
        value.clone()
    }
}

/// A `Result`, from an expression of that type.
pub fn as_result(model: &Model, outcome: &TokenStream) -> TokenStream {
    if model.is_fallible() { outcome.clone() } else { quote!(__m::Ok(#outcome)) }
}

/// An expression of that type, from one that is a `Result`.
pub fn of(model: &Model, result: &TokenStream) -> TokenStream {
    let name = model.ident.to_string();
    if model.is_fallible() { result.clone() } else { quote!(__m::expect_valid(#name, #result)) }
}
