//! The spans, names and patterns by which generated code refers to a model's parts.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::description::{Body, Expression, Field, Model};

/// A span that points errors at the user's token, but belongs to the macro for lints and hygiene.
pub fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The user's identifier, with a span for an item that the macro declares.
pub fn declared(ident: &Ident) -> Ident {
    let mut ident = ident.clone();
    ident.set_span(at(ident.span()));
    ident
}

/// A field's `with_x`, `set_x` or `maybe_x`.
pub fn method(field: &Field, prefix: &str) -> Ident {
    Ident::new(&field.method(prefix), at(field.span()))
}

/// Moves a field out of a value, or clones it if the type may implement `Drop`.
pub fn moved(model: &Model, field: &TokenStream) -> TokenStream {
    if model.options.may_drop() {
        quote!(::core::clone::Clone::clone(&#field))
    } else {
        field.clone()
    }
}

/// The local that holds a field: `__f0`, `__f1`, ..
pub fn local(prefix: &str, field: &Field) -> Ident {
    format_ident!("__{prefix}{}", field.index, span = at(field.span()))
}

/// The local through which an expression reads `self.name`.
pub fn self_local(field: &Field) -> Ident {
    Expression::local(&field.name, field.span())
}

/// How issues name a field.
pub fn label(model: &Model, field: &Field) -> TokenStream {
    label_named(field, model.path_name(field))
}

pub fn label_named(field: &Field, name: &str) -> TokenStream {
    let rank = field.index;
    let is_secret = field.lineage.reveals_secret;
    quote!(__m::Label(#rank, #name, #is_secret))
}

/// For a body with a secret, the statement that notes that it is read or written.
pub fn secret_note(body: &Body) -> Option<TokenStream> {
    body.has_secret().then(|| quote!(__m::note_secret();))
}

/// The path that makes or matches a body.
pub fn body_path(body: &Body) -> TokenStream {
    let variant = body.variant.iter();
    quote!(Self #(::#variant)*)
}

/// A pattern for a body that binds the chosen fields to their locals.
pub fn pattern(body: &Body, prefix: &str, chosen: impl Fn(&Field) -> bool) -> TokenStream {
    let path = body_path(body);
    let bindings = body.stored().filter(|field| chosen(field)).map(|field| {
        let member = &field.member;
        let local = local(prefix, field);
        quote!(#member: #local,)
    });
    quote!(#path { #(#bindings)* .. })
}

/// A match on `self` with an arm for each body, which also suits an enum with no variants.
pub fn match_self(model: &Model, arm: impl Fn(usize, &Body) -> TokenStream) -> TokenStream {
    let arms = model.bodies.iter().enumerate().map(|(index, body)| arm(index, body));
    if model.bodies.is_empty() { quote!(match *self {}) } else { quote!(match self { #(#arms,)* }) }
}

/// The position of `self`'s variant.
pub fn variant_index(model: &Model) -> TokenStream {
    match_self(model, |index, body| {
        let path = body_path(body);
        quote!(#path { .. } => #index)
    })
}

/// A field's position among those of all the model's bodies.
pub fn number_of(model: &Model, field: &Field) -> usize {
    model.fields().take_while(|other| !std::ptr::eq(*other, field)).count()
}
