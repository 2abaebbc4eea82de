//! From a description to code, one file a generated item. The only stage that writes tokens.
//!
//! The code consists of short calls into `model_core::__private`, which is in scope as `__m`. Calls
//! name their type or trait, and locals begin with `__`, so that nothing in the user's scope can
//! capture them. Its spans belong to the macro, so most lints skip it. Avoid `allow` for rustc's
//! lints, because a user's `forbid` would reject it.

mod checks;
mod integrations;
mod methods;
mod support;
mod traits;
mod wire;

use proc_macro2::TokenStream;
use quote::quote;

use self::checks::{assemble, validate};
use self::integrations::bridges;
use self::methods::{access, builder, construct, copies, edits, parts, setters, views};
use self::support::{names, slots};
use self::traits::{compare, contents, debug, guards, metadata, newtype, packed, text, warnings};
use crate::description::Model;

pub fn model(model: &Model) -> TokenStream {
    type Emitter = fn(&Model) -> TokenStream;
    let is_struct = !model.is_enum;
    let options = &model.options;
    // These have parameters with readable names, and contain none of the user's expressions.
    let methods: &[(bool, Emitter)] = &[
        (true, construct::emit),
        (true, access::emit),
        (options.without.copies.is_none(), copies::emit),
        (options.has_setters(), setters::emit),
        (model.editable().next().is_some(), edits::emit),
        (builder::exists(model), builder::methods),
    ];
    let items: &[(bool, Emitter)] = &[
        (options.parts.is_some(), parts::method),
        (model.is_enum && options.open.is_some(), assemble::emit_checks),
        (is_struct, assemble::emit),
        (is_struct, copies::internal),
        (is_struct && setters::is_wanted(model), setters::internal),
        (options.frozen.is_none() && model.editable().next().is_some(), edits::internal),
        (is_struct && builder::exists(model) && options.builder.clone.is_some(), builder::clone),
        (is_struct, newtype::emit),
        (options.deref.is_some(), newtype::deref),
        (true, text::emit),
        (true, views::emit),
        (is_struct && model.is_guarded(), guards::emit),
        (options.no_repr.is_none(), debug::emit),
        (options.no_eq.is_none(), compare::emit),
        (true, contents::emit),
        (true, metadata::emit),
        (true, validate::emit),
        (true, bridges::emit),
        (true, warnings::emit),
        (options.has_wire(), wire::table::emit),
        (options.reads(), wire::read::emit),
        (options.writes(), wire::write::emit),
        #[cfg(feature = "records")]
        (options.writes(), wire::form::emit),
        #[cfg(feature = "schemars")]
        (options.schema.or(options.openapi).is_some(), integrations::schema::emit),
        #[cfg(feature = "utoipa")]
        (options.openapi.is_some(), integrations::openapi::emit),
        #[cfg(feature = "sqlx")]
        (options.sqlx.is_some(), integrations::row::emit),
        #[cfg(feature = "proptest")]
        (options.arbitrary.is_some(), integrations::arbitrary::emit),
    ];
    let emit = |list: &[(bool, Emitter)]| -> TokenStream {
        list.iter().filter(|(wanted, _)| *wanted).map(|(_, emit)| emit(model)).collect()
    };
    let methods = is_struct.then(|| names::scope(model, names::of_methods(model), &emit(methods)));
    let items = packed::guarded(model, methods.into_iter().chain([emit(items)]).collect());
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
            #items
        };
    }
}
