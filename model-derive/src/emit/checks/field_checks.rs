//! A function for each field's normalizers and one for its rules, and the calls of them.
//!
//! ```text
//! fn __normalize_0(value: String, report: &mut Report) -> String { trim(value) }
//! fn __rules_0(value: &String, report: &mut Report) { length(value, 1, 32, report); }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::rules;
use crate::description::{Bridge, Field, Model};
use crate::emit::support::input::Input;
use crate::emit::support::internal::Function;
use crate::emit::support::{label, label_named, number_of, slots};

fn normalizers_name(model: &Model, field: &Field) -> Option<Ident> {
    field.rules.normalizes().then(|| format_ident!("__normalize_{}", number_of(model, field)))
}

fn rules_name(model: &Model, field: &Field) -> Option<Ident> {
    field.rules.checks().then(|| format_ident!("__rules_{}", number_of(model, field)))
}

pub fn functions(model: &Model) -> Vec<Function> {
    let mut functions = Vec::new();
    for field in model.fields() {
        let ty = &field.ty;
        if let Some(name) = normalizers_name(model, field) {
            let signature = quote!(fn #name(__value: #ty, __report: &mut __m::Report) -> #ty);
            functions.push(Function::new(signature, rules::normalize(&field.rules, Some(ty))));
        }
        if let Some(name) = rules_name(model, field) {
            let mut body = rules::check(&field.rules, Some(field.value_type()));
            if field.is_patched {
                body = quote!(if let __m::Some(__value) = __value { #body });
            }
            let signature =
                quote!(fn #name(__value: __m::Ref<'_, #ty>, __report: &mut __m::Report));
            functions.push(Function::new(signature, body));
        }
    }
    functions
}

/// The label, the normalizers and the rules, as `Slot::check` and `checked` take them.
fn arguments(model: &Model, field: &Field, rules: Option<Ident>) -> TokenStream {
    let label = label(model, field);
    let [normalizers, rules] = [normalizers_name(model, field), rules]
        .map(|name| name.map_or_else(|| quote!(__m::None), |name| quote!(__m::Some(Self::#name))));
    quote!(#label, #normalizers, #rules)
}

pub fn has_checks(field: &Field) -> bool {
    !field.rules.is_empty() || field.options.try_into.is_some()
}

/// The `Stage` of a value from a model that may be invalid. A custom normalizer is not run again,
/// because it might change its own result.
pub fn stage_of_copy(field: &Field) -> TokenStream {
    if field.rules.has_custom_normalizer() { quote!(Normalized) } else { quote!(Given) }
}

/// The statement of `__assemble` that checks a field's slot.
pub fn on_slot(model: &Model, field: &Field) -> Option<TokenStream> {
    if !has_checks(field) {
        return None;
    }
    // The rules are for the value that `post_init` leaves.
    let rules = rules_name(model, field).filter(|_| !model.is_placeholder(field));
    let slot = slots::slot(field);
    let arguments = arguments(model, field, rules);
    // What is carried over from an open model may be anything.
    let reset_to = model.options.open.map(|_| {
        let stage = stage_of_copy(field);
        quote!(let #slot = __m::Slot::reset_to(#slot, __m::Stage::#stage);)
    });
    Some(quote!(#reset_to let #slot = __m::Slot::check(#slot, #arguments, __report);))
}

/// A setter's new value as a `Result`, if it can be invalid.
pub fn on_new_value(model: &Model, field: &Field, input: &Input) -> Option<TokenStream> {
    if !has_checks(field) {
        return None;
    }
    if field.options.try_into.is_some() {
        return Some(on_new_slot(model, field, &input.slot()));
    }
    let value = input.value();
    let arguments = arguments(model, field, rules_name(model, field));
    Some(quote!(__m::checked_value(#value, #arguments)))
}

/// The same for a value that is in a `Slot`.
pub fn on_new_slot(model: &Model, field: &Field, slot: &TokenStream) -> TokenStream {
    let arguments = arguments(model, field, rules_name(model, field));
    quote!(__m::checked::<_, __m::ValidationError>(#slot, #arguments))
}

/// An expression that runs the rules on a reference to a field, and returns that reference if it
/// passed.
pub fn on_stored(model: &Model, field: &Field, value: &TokenStream) -> Option<TokenStream> {
    let rules = rules_name(model, field)?;
    // garde names the only field of a variant by its position, as it does any other.
    let label = match model.options.bridge() {
        Some(Bridge::Garde) if model.is_enum => label_named(field, &field.name),
        _ => label(model, field),
    };
    Some(quote!(__m::check_field(#value, #label, Self::#rules, __report)))
}
