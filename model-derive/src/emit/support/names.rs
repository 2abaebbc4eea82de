//! Gives parameters and locals readable names, whatever constants are in scope.
//!
//! A pattern cannot bind a name that is a constant, a static or a unit struct. It can if a function
//! of that name is imported in an inner scope. That hides the constant, so such a scope must not
//! contain the user's expressions, nor import a name that the model's types use.
//!
//! ```text
//! const _: () = {
//!     use __m::{not_a_constant as value};
//!     impl Line { pub fn set_count(&mut self, value: u32) { .. } }
//! };
//! ```

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::declared;
use crate::description::{Field, Model};

/// A parameter's name: this one, or with `_` after it if one of the model's types may need it.
pub fn parameter(model: &Model, wanted: &str) -> Ident {
    unused(model, format_ident!("{wanted}"))
}

/// The same for a parameter that is named after its field.
pub fn of_field(model: &Model, field: &Field) -> Ident {
    unused(model, declared(&field.local))
}

fn unused(model: &Model, mut name: Ident) -> Ident {
    let is_in_types = |name: &Ident| model.words_in_types.contains(&name.unraw().to_string());
    let mut is_taken = is_in_types(&name);
    while is_taken {
        name = format_ident!("{name}_", span = name.span());
        is_taken = is_in_types(&name) || model.fields().any(|field| field.local == name);
    }
    name
}

/// The import after which patterns in the same block can bind these names.
pub fn import(names: impl IntoIterator<Item = Ident>) -> TokenStream {
    let mut seen = HashSet::new();
    let names =
        names.into_iter().filter(|name| seen.insert(name.unraw())).map(|name| declared(&name));
    quote!(use __m::{#(not_a_constant as #names),*};)
}

/// A scope for items whose parameters have these names.
pub fn scope(names: impl IntoIterator<Item = Ident>, items: &TokenStream) -> TokenStream {
    let import = import(names);
    quote!(const _: () = { #import #items };)
}

/// The names of the parameters of a struct's own methods, and of its builder's.
pub fn of_methods(model: &Model) -> Vec<Ident> {
    let of_edits = model.editable().next().map(|_| ["item", "edit", "change"]);
    let fixed = of_edits.into_iter().flatten().chain(["value"]).map(|name| parameter(model, name));
    let arguments = model.fields().filter(|field| field.is_argument());
    fixed.chain(arguments.map(|field| of_field(model, field))).collect()
}
