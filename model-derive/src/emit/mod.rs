//! From a description to code, one file a generated item. The only stage that writes tokens.
//!
//! The code consists of short calls into `model_core::__private`, which is in scope as `__m`. Calls
//! name their type or trait, and locals begin with `__`, so that nothing in the user's scope can
//! capture them. Its spans belong to the macro, so most lints skip it. Avoid `allow` for rustc's
//! lints, because a user's `forbid` would reject it.

mod access;
#[cfg(feature = "proptest")]
mod arbitrary;
mod assemble;
mod bounds;
mod bridges;
mod builder;
mod codec;
mod compare;
mod computed;
mod conditional;
mod construct;
mod conversions;
mod copies;
mod debug;
mod docs;
mod edits;
mod ensure;
mod field_checks;
#[cfg(feature = "records")]
mod form;
mod guards;
mod hooks;
mod input;
mod internal;
mod metadata;
mod names;
mod newtype;
#[cfg(feature = "utoipa")]
mod openapi;
mod outcome;
mod parts;
mod read;
mod read_codec;
#[cfg(feature = "sqlx")]
mod row;
mod rule_list;
mod rules;
#[cfg(feature = "schemars")]
mod schema;
mod setters;
mod slots;
mod table;
mod text;
mod validate;
mod value;
mod views;
mod warnings;
mod wire_defaults;
mod write;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::description::{Body, Expression, Field, Model};

pub fn model(model: &Model) -> TokenStream {
    type Emitter = fn(&Model) -> TokenStream;
    let is_struct = !model.is_enum;
    let options = &model.options;
    let items: &[(bool, Emitter)] = &[
        (is_struct, construct::emit),
        (is_struct, access::emit),
        (is_struct, copies::emit),
        (is_struct && setters::is_wanted(model), setters::emit),
        (model.editable().next().is_some(), edits::emit),
        (options.parts.is_some(), parts::method),
        (model.is_enum && options.open.is_some(), field_checks::emit),
        (is_struct, assemble::emit),
        (is_struct && builder::exists(model), builder::methods),
        (is_struct && builder::exists(model) && options.builder.clone.is_some(), builder::clone),
        (is_struct, newtype::emit),
        (options.deref.is_some(), newtype::deref),
        (true, text::emit),
        (true, views::emit),
        (is_struct && model.is_guarded(), guards::emit),
        (options.no_repr.is_none(), debug::emit),
        (options.no_eq.is_none(), compare::emit),
        (true, metadata::emit),
        (true, validate::emit),
        (true, bridges::emit),
        (true, warnings::emit),
        (options.has_wire(), table::emit),
        (options.reads(), read::emit),
        (options.writes(), write::emit),
        #[cfg(feature = "records")]
        (options.writes(), form::emit),
        #[cfg(feature = "schemars")]
        (options.schema.or(options.openapi).is_some(), schema::emit),
        #[cfg(feature = "utoipa")]
        (options.openapi.is_some(), openapi::emit),
        #[cfg(feature = "sqlx")]
        (options.sqlx.is_some(), row::emit),
        #[cfg(feature = "proptest")]
        (options.arbitrary.is_some(), arbitrary::emit),
    ];
    let items = items.iter().filter(|(wanted, _)| *wanted).map(|(_, emit)| emit(model));
    let krate = &model.krate;
    let slots = is_struct.then(|| slots::declaration(model, &quote!(#krate::__private)));
    let builder = (is_struct && builder::exists(model)).then(|| builder::declaration(model));
    let parts = options.parts.map(|_| parts::declaration(model));
    let views = model.views.iter().map(|view| &view.declaration);
    let allow = model.generics.lifetimes().next().map(|_| quote!(#[allow(single_use_lifetimes)]));
    quote! {
        #(#views)*
        #slots
        #builder
        #parts
        #allow
        const _: () = {
            use #krate::__private as __m;
            #(#items)*
        };
    }
}

/// A span that points errors at the user's token, but belongs to the macro for lints and hygiene.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The user's identifier, with a span for an item that the macro declares.
fn declared(ident: &Ident) -> Ident {
    let mut ident = ident.clone();
    ident.set_span(at(ident.span()));
    ident
}

/// A field's `with_x`, `set_x` or `maybe_x`.
fn method(field: &Field, prefix: &str) -> Ident {
    Ident::new(&field.method(prefix), at(field.span()))
}

/// Moves a field out of a value, or clones it if the type may implement `Drop`.
fn moved(model: &Model, field: &TokenStream) -> TokenStream {
    if model.options.may_drop() {
        quote!(::core::clone::Clone::clone(&#field))
    } else {
        field.clone()
    }
}

/// The local that holds a field: `__f0`, `__f1`, ..
fn local(prefix: &str, field: &Field) -> Ident {
    format_ident!("__{prefix}{}", field.index, span = at(field.span()))
}

/// The local through which an expression reads `self.name`.
fn self_local(field: &Field) -> Ident {
    Expression::local(&field.name, field.span())
}

/// How issues name a field.
fn label(model: &Model, field: &Field) -> TokenStream {
    label_named(model, field, model.path_name(field))
}

fn label_named(model: &Model, field: &Field, name: &str) -> TokenStream {
    let rank = field.index;
    let is_secret = reveals_secret(model, field);
    quote!(__m::Label(#rank, #name, #is_secret))
}

/// An error about a field may quote the fields that its value is made from, and theirs.
fn reveals_secret(model: &Model, field: &Field) -> bool {
    let own_body =
        model.bodies.iter().filter(|body| body.fields.iter().any(|own| std::ptr::eq(own, field)));
    let mut inputs = own_body.flat_map(|body| body.inputs_of(field));
    field.options.secret.is_some() || inputs.any(|input| reveals_secret(model, input))
}

/// For a body with a secret, the statement that marks it as it is read or written.
fn secret_mark(body: &Body) -> Option<TokenStream> {
    body.has_secret().then(|| quote!(__m::mark_secret();))
}

/// The path that makes or matches a body.
fn body_path(body: &Body) -> TokenStream {
    let variant = body.variant.iter();
    quote!(Self #(::#variant)*)
}

/// A pattern for a body that binds the chosen fields to their locals.
fn pattern(body: &Body, prefix: &str, chosen: impl Fn(&Field) -> bool) -> TokenStream {
    let path = body_path(body);
    let bindings = body.stored().filter(|field| chosen(field)).map(|field| {
        let member = &field.member;
        let local = local(prefix, field);
        quote!(#member: #local,)
    });
    quote!(#path { #(#bindings)* .. })
}

/// A match on `self` with an arm for each body, which also suits an enum with no variants.
fn match_self(model: &Model, arm: impl Fn(usize, &Body) -> TokenStream) -> TokenStream {
    let arms = model.bodies.iter().enumerate().map(|(index, body)| arm(index, body));
    if model.bodies.is_empty() { quote!(match *self {}) } else { quote!(match self { #(#arms,)* }) }
}

/// The position of `self`'s variant.
fn variant_index(model: &Model) -> TokenStream {
    match_self(model, |index, body| {
        let path = body_path(body);
        quote!(#path { .. } => #index)
    })
}

/// A field's position among those of all the model's bodies.
fn number_of(model: &Model, field: &Field) -> usize {
    model.fields().take_while(|other| !std::ptr::eq(*other, field)).count()
}
