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
use syn::LitStr;
use syn::ext::IdentExt;

use super::declared;
use crate::description::{Field, Model};
use crate::literal;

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
///
/// rustdoc resolves a method's links in this scope too. So it does not see the import of a name that
/// a field's comment may link to.
pub fn scope(
    model: &Model,
    names: impl IntoIterator<Item = Ident>,
    items: &TokenStream,
) -> TokenStream {
    let docs = model.fields().flat_map(|field| &field.docs);
    let lines = docs.filter_map(|doc| literal::string(&doc.meta.require_name_value().ok()?.value));
    let with_links: Vec<_> = lines.map(LitStr::value).filter(|line| line.contains('[')).collect();
    let words =
        with_links.iter().flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let words: HashSet<_> = words.collect();
    let (linked, others): (Vec<_>, Vec<_>) =
        names.into_iter().partition(|name| words.contains(&*name.unraw().to_string()));
    let linked = (!linked.is_empty()).then(|| import(linked)).into_iter();
    let others = import(others);
    quote!(const _: () = { #(#[cfg(not(doc))] #linked)* #others #items };)
}

/// The names of the parameters of a struct's own methods, and of its builder's.
pub fn of_methods(model: &Model) -> Vec<Ident> {
    let of_edits = model.editable().next().map(|_| ["item", "edit", "change"]);
    let fixed = of_edits.into_iter().flatten().chain(["value"]).map(|name| parameter(model, name));
    let arguments = model.fields().filter(|field| field.is_argument());
    fixed.chain(arguments.map(|field| of_field(model, field))).collect()
}
