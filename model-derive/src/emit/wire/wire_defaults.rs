//! The defaults that only reading has: `#[serde(default)]` on a field or on the type.
//!
//! ```text
//! if slots.1.is_empty() { slots.1 = Slot::given(seven()); }
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::table;
use crate::description::{Body, DefaultValue, Field, Model, WireDefault};
use crate::emit::checks::field_checks;
use crate::emit::support::{at, bounds, moved, slots, value};
use crate::types::{self, Kind};

/// For a field that settings may give in part, its default as an `Option`.
pub fn starting_point(model: &Model, field: &Field) -> Option<TokenStream> {
    let ty = &field.ty;
    let wire = &field.wire;
    let has_parts =
        matches!(types::kind(types::present(ty)), Kind::Other | Kind::Box(_) | Kind::Map { .. });
    let is_plain =
        wire.flatten.is_none() && wire.deserialize_with.is_none() && field.null().is_none();
    let needs_others = field.expression().is_some_and(|found| !found.members.is_empty());
    if !cfg!(feature = "env")
        || !has_parts
        || !is_plain
        || needs_others
        || field.is_initial()
        || bounds::is_generic(model, ty)
    {
        return None;
    }
    let of_type = || {
        matches!(types::kind(ty), Kind::Other)
            .then(|| quote!(__m::pick::<#ty>().__starting_point()))
    };
    let whole = model.wire.default.as_ref().filter(|(_, default)| !is_own_default(model, default));
    let value = match (&wire.default, whole, &field.options.default) {
        (Some((span, function @ WireDefault::Function(_))), ..) => {
            wire_default(function, &quote!(#ty), *span)
        }
        (None, Some((span, default)), _) => {
            let whole = wire_default(default, &quote!(Self), *span);
            let member = &field.member;
            moved(model, &quote!(#whole.#member))
        }
        (.., Some((_, DefaultValue::Value(value)))) => value::of_type(&value.syntax, ty),
        (.., Some((_, DefaultValue::Factory(factory)))) => value::from_factory(&factory.syntax),
        (Some(_), _, None) | (.., Some((_, DefaultValue::Trait))) => return of_type(),
        _ => return None,
    };
    Some(quote!(__m::Some(#value)))
}

/// The fields' own defaults are what `#[model(default)]` would give, and cannot panic.
pub fn is_own_default(model: &Model, default: &WireDefault) -> bool {
    matches!(default, WireDefault::Trait) && model.options.default.is_some()
}

pub fn wire_default(
    default: &WireDefault,
    ty: &TokenStream,
    span: proc_macro2::Span,
) -> TokenStream {
    match default {
        WireDefault::Trait => {
            quote_spanned!(at(span)=> <#ty as ::core::default::Default>::default())
        }
        WireDefault::Function(function) => quote_spanned!(at(span)=> #function()),
    }
}

pub fn uses_default_trait(model: &Model, field: &Field) -> bool {
    let implied = !table::is_read(model, field)
        && field.wire.default.is_none()
        && model.wire.default.is_none();
    field.is_required() && (implied || matches!(field.wire.default, Some((_, WireDefault::Trait))))
}

/// The slot of a field that the input left out, if `__assemble` would not fill it.
pub fn field_default(model: &Model, field: &Field) -> Option<TokenStream> {
    let ty = &field.ty;
    match &field.wire.default {
        // Its expression must not run. It is reported as missing, unless it is an `Option`.
        _ if field.is_initial() => Some(match table::is_required(model, field) {
            true => quote!(__m::Slot::Failed),
            false => quote!(__m::Slot::given(__m::None)),
        }),
        Some((span, default @ WireDefault::Function(_))) => {
            let value = wire_default(default, &quote!(#ty), *span);
            Some(value::checked_default_slot(model, field, &value, &quote!(Given)))
        }
        _ => {
            // A constructor that cannot fail cannot check this default, but a reader can.
            let is_unchecked = !model.is_fallible()
                && matches!(field.options.default, Some((_, DefaultValue::Trait)))
                && matches!(types::kind(ty), Kind::Other)
                && model
                    .wire
                    .default
                    .as_ref()
                    .is_none_or(|(_, default)| is_own_default(model, default));
            (is_unchecked || uses_default_trait(model, field))
                .then(|| value::trait_default_slot(model, field, ty.span(), true))
        }
    }
}

/// `#[serde(default)]` on the type: what is left out comes from a whole default value. That
/// value may come from a derived or handwritten `Default`, so its fields must pass their rules.
pub fn whole_default(model: &Model, body: &Body, default: &TokenStream) -> TokenStream {
    let takes =
        |field: &&Field| field.is_init() && !field.is_initial() && field.wire.default.is_none();
    let taken = body.fields.iter().filter(takes).map(|field| {
        let member = &field.member;
        let value = moved(model, &quote!(__whole.#member));
        (
            slots::index(field),
            value::checked_default_slot(model, field, &value, &field_checks::stage_of_copy(field)),
        )
    });
    let (slots, values): (Vec<_>, Vec<_>) = taken.unzip();
    quote! {
        if false #(|| __m::Slot::is_empty(&__slots.#slots))* {
            let __whole: Self = #default;
            #(if __m::Slot::is_empty(&__slots.#slots) { __slots.#slots = #values; })*
        }
    }
}
