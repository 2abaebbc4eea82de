//! The defaults that only reading has: `#[serde(default)]` on a field or on the type.
//!
//! ```text
//! if slots.1.is_empty() { slots.1 = Slot::given(seven()); }
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::table;
use crate::description::{Body, DefaultValue, Field, Model, ParentDefault, WireDefault};
use crate::emit::checks::field_checks;
use crate::emit::support::{at, bounds, label, moved, slots, value};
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
    if let Some(parent) = parent_default_of(model, field) {
        let whole = parent_value(parent);
        let value = parent_field(parent, field);
        return Some(quote!(__m::Result::ok(__m::Result::map(#whole, |__whole| #value))));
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
        && model.wire.default.is_none()
        && !field.options.takes_parent_default;
    field.is_required() && (implied || matches!(field.wire.default, Some((_, WireDefault::Trait))))
}

/// The slot of a field that the input left out, if `__assemble` would not fill it.
pub fn field_default(model: &Model, field: &Field) -> Option<TokenStream> {
    let ty = &field.ty;
    if let Some(default) = &field.options.read_default {
        let value = value::of_type(default, ty);
        return Some(quote!(__m::Slot::<#ty, _>::given(#value)));
    }
    match &field.wire.default {
        _ if field.options.takes_parent_default => None,
        // Its expression must not run. It is reported as missing, unless it is an `Option`.
        _ if field.is_initial() => Some(match table::is_required(model, field) {
            true => quote!(__m::Slot::Failed),
            false => quote!(__m::Slot::given(__m::None)),
        }),
        Some((span, default @ WireDefault::Function(_))) => {
            let value = wire_default(default, &quote!(#ty), *span);
            Some(value::checked_default_slot(model, field, &value, &quote!(Given)))
        }
        // The parent may have a default of its own for this field, so its type may have none.
        _ if model.options.declared_as.is_some() && uses_default_trait(model, field) => {
            let made = quote! {
                __m::pick::<#ty>().__default_or_missing()
                    .and_then(|__value| __m::pick::<#ty>().__checked(__value))
            };
            Some(defaulted_slot(model, field, &made))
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

/// The same for a view, whose parent has the `#[serde(default)]`. A generic parent may have no
/// `Default` under the view's bounds, and the fields then do without it.
pub fn parent_default(model: &Model) -> Option<TokenStream> {
    let parent = model.options.parent_default.as_ref()?;
    let taken: Vec<_> = model.fields().filter(|field| field.options.takes_parent_default).collect();
    let fill = |field: &Field, value: TokenStream| {
        let slot = slots::index(field);
        quote!(if __m::Slot::is_empty(&__slots.#slot) { __slots.#slot = #value; })
    };
    let given = taken.iter().map(|field| {
        let stage = field_checks::stage_of_copy(field);
        fill(field, value::checked_default_slot(model, field, &parent_field(parent, field), &stage))
    });
    let missing = taken.iter().filter(|field| field.is_required()).map(|field| {
        let ty = &field.ty;
        let made = match table::is_read(model, field) {
            true => quote!(__m::missing()),
            false => quote!(__m::pick::<#ty>().__default_or_missing()),
        };
        fill(field, defaulted_slot(model, field, &made))
    });
    let slots = taken.iter().map(|field| slots::index(field));
    let whole = parent_value(parent);
    (!taken.is_empty()).then(|| {
        quote! {
            if false #(|| __m::Slot::is_empty(&__slots.#slots))* {
                if let __m::Ok(__whole) = #whole { #(#given)* }
                #(#missing)*
            }
        }
    })
}

fn parent_default_of<'a>(model: &'a Model, field: &Field) -> Option<&'a ParentDefault> {
    model.options.parent_default.as_ref().filter(|_| field.options.takes_parent_default)
}

/// The parent's whole default, as a `Result`.
fn parent_value(ParentDefault { ty, function, .. }: &ParentDefault) -> TokenStream {
    match function {
        Some(function) => quote!(__m::Ok::<#ty, __m::ValidationError>(#function())),
        None => quote!(__m::pick::<#ty>().__default_or_missing()),
    }
}

/// A field of the parent that is in `__whole`.
fn parent_field(parent: &ParentDefault, field: &Field) -> TokenStream {
    let member = &field.member;
    match parent.may_drop {
        true => quote!(::core::clone::Clone::clone(&__whole.#member)),
        false => quote!(__whole.#member),
    }
}

/// The slot for a default that is a `Result`.
fn defaulted_slot(model: &Model, field: &Field, made: &TokenStream) -> TokenStream {
    let label = label(model, field);
    quote!(__m::Slot::defaulted(#made, __m::Stage::Given, #label, __report))
}
