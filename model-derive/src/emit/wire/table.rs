//! The constant that describes a model's serialized form.
//!
//! ```text
//! const TABLE: &Table = &Table { bodies: &[Body { fields: &[field_desc("sku", REQUIRED)], .. }], .. };
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::names;
use crate::description::{Body, Field, Model, Names, Null, Rules, Style, Tagging};
use crate::emit::support::{bounds, local, match_self, pattern, variant_index};
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    let header = bounds::hidden(bounds::trait_impl(model, quote!(__m::Wire), &[]));
    let label = field_desc(
        &model.ident.unraw().to_string(),
        &model.wire.names,
        &[
            (model.wire.transparent.is_some(), "TRANSPARENT"),
            (model.wire.from.is_some() || model.wire.into.is_some(), "CONVERTED"),
        ],
    );
    let version = model.options.version.map_or(1, |(_, version)| version);
    let is_enum = model.is_enum;
    let tagging = match &model.wire.tagging {
        Tagging::Internal(_, tag) => quote!(Internal(#tag)),
        Tagging::Adjacent(_, tag, content) if is_enum => quote!(Adjacent(&[#tag, #content])),
        Tagging::Untagged(_) if is_enum => quote!(Untagged),
        _ => quote!(External),
    };
    let [tag, content] = match &model.wire.tagging {
        Tagging::Internal(_, tag) => [Some(tag), None],
        Tagging::Adjacent(_, tag, content) => [Some(tag), Some(content)],
        _ => [None; 2],
    }
    .map(|key| names::of(key.map(|key| (key.as_str(), 0))));
    let denies_unknown = model.wire.deny_unknown_fields.is_some();
    let bodies = model.bodies.iter().map(|found| body(model, found, &label));
    let names = model.bodies.iter().filter(|_| is_enum).flat_map(|body| body.wire.names.accepted());
    let has_untagged = is_enum && model.bodies.iter().any(|body| is_untagged(model, body));
    let tagged = model
        .bodies
        .iter()
        .enumerate()
        .filter(|(_, body)| body.wire.unread.is_none() && !is_untagged(model, body));
    let find = match is_enum || !matches!(model.wire.tagging, Tagging::External) {
        true => names::emit(tagged.map(|(index, body)| {
            (index, if is_enum { &body.wire.names } else { &model.wire.names })
        })),
        false => quote!(__m::NO_NAMES),
    };
    let flags = union(model.fields().flat_map(|field| flags_of(model, field)));
    let other = optional(
        model
            .bodies
            .iter()
            .position(|body| body.wire.other.is_some() && body.wire.unread.is_none()),
    );
    let expecting = optional(model.wire.expecting.as_ref());
    let text_form = model.options.text_form.iter();
    let variant = is_enum.then(|| {
        let index = variant_index(model);
        quote!(#[inline] fn variant(&self) -> __m::usize { #index })
    });
    let save_unwritten = save_unwritten(model);
    quote!(#header {
        const TABLE: &'static __m::Table = &__m::Table {
            label: #label,
            version: #version,
            is_enum: #is_enum,
            tagging: __m::Tagging::#tagging,
            denies_unknown: #denies_unknown,
            bodies: &[#(#bodies),*],
            variant_names: &[#(#names),*],
            names: #find,
            other: #other,
            expecting: #expecting,
            tag: #tag,
            content: #content,
            has_untagged: #has_untagged,
            flags: #flags,
        };
        #(const TEXT_FORM: __m::Option<__m::TextForm> = __m::Some(#text_form);)*
        #variant
        #save_unwritten
    })
}

/// The method by which a merge patch compares the fields that are not written.
fn save_unwritten(model: &Model) -> Option<TokenStream> {
    // A copy is kept as `dyn Any`, so its type can have no parameter.
    let is_parameter = |word: &Ident| {
        model.generics.lifetimes().any(|own| own.lifetime.ident == *word)
            || model.generics.type_params().any(|own| own.ident == *word)
    };
    let is_saved = |field: &Field| {
        is_not_round_trip(model, field)
            && !is_written(model, field)
            && !types::mentions(&field.ty, &is_parameter)
    };
    if !cfg!(feature = "json") || !model.options.writes() || !model.fields().any(is_saved) {
        return None;
    }
    let save = match_self(model, |_, body| {
        let arms = body.stored().filter(|field| is_saved(field)).map(|field| {
            let Field { index, ty, .. } = field;
            let value = local("f", field);
            quote!(#index => __m::pick::<#ty>().__save(#value),)
        });
        let pattern = pattern(body, "f", is_saved);
        quote!(#pattern => match __field { #(#arms)* _ => __m::None })
    });
    Some(quote!(fn save_unwritten(&self, __field: __m::usize) -> __m::Option<__m::Saved> { #save }))
}

/// For a body with a `readonly` field whose `Serialize` is not ours, the statement that tells a
/// merge patch that it is read.
pub fn unrecorded_note(model: &Model, body: &Body) -> Option<TokenStream> {
    let has_readonly = body.fields.iter().any(|field| field.options.readonly.is_some());
    (has_readonly && !model.options.writes())
        .then(|| quote!(__m::note_unrecorded(&<Self as __m::Wire>::TABLE.bodies[0]);))
}

fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__m::None), |value| quote!(__m::Some(#value)))
}

fn is_untagged(model: &Model, body: &Body) -> bool {
    body.wire.untagged.is_some() || matches!(model.wire.tagging, Tagging::Untagged(_))
}

/// The flags that are set.
fn union<'a>(flags: impl IntoIterator<Item = (bool, &'a str)>) -> TokenStream {
    let set: BTreeSet<_> =
        flags.into_iter().filter(|(set, _)| *set).map(|(_, name)| name).collect();
    let names = set.iter().map(|name| format_ident!("{name}"));
    if set.is_empty() { quote!(0) } else { quote!(#(__m::#names)|*) }
}

fn field_desc(rust: &str, names: &Names, flags: &[(bool, &str)]) -> TokenStream {
    let flags = union(flags.iter().copied());
    let Names { read, written, aliases } = names;
    if read == rust && written == rust && aliases.is_empty() {
        return quote!(__m::field_desc(#rust, #flags));
    }
    quote! {
        __m::FieldDesc {
            rust: #rust, name: #read, written: #written, aliases: &[#(#aliases),*], flags: #flags
        }
    }
}

/// Whether a field is neither read nor written. This includes a `PhantomData` in a transparent
/// struct.
pub fn is_off_wire(model: &Model, field: &Field) -> bool {
    field.is_skipped()
        || (model.wire.transparent.is_some() && matches!(types::kind(&field.ty), Kind::Phantom))
}

pub fn is_read(model: &Model, field: &Field) -> bool {
    field.is_read() && !is_off_wire(model, field)
}

pub fn is_written(model: &Model, field: &Field) -> bool {
    field.is_written() && !is_off_wire(model, field)
}

/// Whether its value is not used where the input has it.
pub fn is_ignored_on_input(field: &Field) -> bool {
    !field.is_init() || field.wire.skip_deserializing.is_some()
}

/// Whether input must give it. An `initial` field takes no default, but an absent `Option` is
/// `None`, because that is how a format without `null` writes it.
pub fn is_required(model: &Model, field: &Field) -> bool {
    let has_wire_default = field.wire.default.is_some()
        || model.wire.default.is_some()
        || field.options.takes_parent_default;
    let needs_value = match field.is_initial() {
        true => types::optional(&field.ty).is_none(),
        false => field.is_required() && !has_wire_default,
    };
    is_read(model, field) && needs_value
}

/// Whether an alias, a parameter or a pointer may hide that a required field is an `Option`.
pub fn may_be_optional(model: &Model, body: &Body, field: &Field) -> bool {
    let wire = &field.wire;
    is_required(model, field)
        && body.style == Style::Named
        && !model.is_bare(body)
        && field.options.required.or(wire.flatten).is_none()
        && wire.deserialize_with.is_none()
        && matches!(types::kind(&field.ty), Kind::Box(_) | Kind::Other)
}

fn body(model: &Model, body: &Body, own_label: &TokenStream) -> TokenStream {
    let wire = &body.wire;
    let label = body.variant.as_ref().map_or_else(
        || own_label.clone(),
        |variant| {
            let flags = [
                (wire.unread.is_some(), "UNREAD"),
                (wire.unwritten.is_some(), "UNWRITTEN"),
                (is_untagged(model, body), "UNTAGGED"),
            ];
            field_desc(&variant.unraw().to_string(), &wire.names, &flags)
        },
    );
    let style = match body.style {
        _ if model.is_bare(body) => quote!(Bare),
        Style::Tuple => quote!(Tuple),
        Style::Named => quote!(Named),
        Style::Unit => quote!(Unit),
    };
    let written_style = if wire.serialize_with.is_some() { &quote!(Bare) } else { &style };
    if wire.deserialize_with.is_some() {
        let is_secret = body.has_secret();
        return quote!(__m::read_by_function(#label, __m::Style::#written_style, #is_secret));
    }
    let fields = body
        .fields
        .iter()
        .map(|field| field_desc(&field.name, &field.wire.names, &flags_of(model, field)));
    let named = || {
        body.fields
            .iter()
            .filter(|field| !is_off_wire(model, field) && field.wire.flatten.is_none())
    };
    let keys = named().flat_map(|field| field.wire.names.accepted());
    let find = names::emit(
        named()
            .filter(|field| body.style == Style::Named && field.wire.skip_deserializing.is_none())
            .map(|field| (field.index, &field.wire.names)),
    );
    let required = named().filter(|field| is_required(model, field) && field.index < 64);
    let has_needed_keys = is_untagged(model, body) && body.style == Style::Named;
    let needed =
        required.clone().filter(|field| has_needed_keys && !may_be_optional(model, body, field));
    let needed_keys: u64 = needed.map(|field| 1 << field.index).sum();
    let required: u64 = required.map(|field| 1 << field.index).sum();
    let is_simple = model.options.lax.is_none()
        && body.fields.iter().all(|field| {
            field.options.lax.or(field.options.blank).is_none() && !is_ignored_on_input(field)
        });
    let mut flattened: Vec<_> =
        body.fields.iter().filter(|field| field.wire.flatten.is_some()).collect();
    flattened.sort_by_key(|field| types::takes_any_key(types::present(&field.ty)));
    let reserved = named().filter(|_| !flattened.is_empty()).map(|field| &field.wire.names);
    let reserved = reserved.flat_map(|names| names.accepted().chain([&names.written]));
    let reserved = names::of(reserved.map(|name| (name.as_str(), 0)));
    let flattened = flattened.iter().map(|field| Literal::usize_unsuffixed(field.index));
    quote!(__m::Body {
        label: #label,
        style: __m::Style::#style,
        written_style: __m::Style::#written_style,
        fields: &[#(#fields),*],
        keys: &[#(#keys),*],
        names: #find,
        reserved: #reserved,
        required: #required,
        needed_keys: #needed_keys,
        is_simple: #is_simple,
        flattened: &[#(#flattened),*],
    })
}

fn is_not_round_trip(model: &Model, field: &Field) -> bool {
    let is_state = !field.is_init_var
        && !field.is_computed()
        && !model.is_placeholder(field)
        && !matches!(types::kind(&field.ty), Kind::Phantom);
    let comes_back = is_read(model, field) && is_written(model, field);
    is_state && (!comes_back || field.rules.has_custom_normalizer())
}

fn flags_of(model: &Model, field: &Field) -> Vec<(bool, &'static str)> {
    let options = &field.options;
    let wire = &field.wire;
    vec![
        (is_required(model, field), "REQUIRED"),
        (options.lax.or(model.options.lax).is_some(), "LAX"),
        (wire.flatten.is_some(), "FLATTENED"),
        (is_ignored_on_input(field), "IGNORED_ON_INPUT"),
        (is_off_wire(model, field) || wire.skip_deserializing.is_some(), "UNREAD"),
        (!is_written(model, field), "UNWRITTEN"),
        (options.readonly.is_some(), "READONLY"),
        (options.secret.is_some(), "SECRET"),
        (wire.skip_serializing_if.is_some() || field.null() == Some(Null::Keep), "MAY_BE_OMITTED"),
        (field.null() == Some(Null::Default), "NULL_IS_DEFAULT"),
        (options.blank.is_some(), "BLANK_IS_ABSENT"),
        (field.is_init_var, "INIT_VAR"),
        (is_not_round_trip(model, field), "NOT_ROUND_TRIP"),
        (field.rules.inner().any(Rules::has_custom_normalizer), "NORMALIZES_ITEMS"),
    ]
}
