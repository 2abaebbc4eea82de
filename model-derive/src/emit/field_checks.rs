//! A function for each field's normalisers and one for its rules, and the calls of them.
//!
//! ```text
//! fn __normalise_0(value: String, report: &mut Report) -> String { trim(value) }
//! fn __rules_0(value: &String, report: &mut Report) { length(value, 1, 32, report); }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::input::Input;
use super::{label, rules, slots};
use crate::description::{Field, Model};

fn normalisers_name(field: &Field) -> Option<Ident> {
    field.rules.normalises().then(|| format_ident!("__normalise_{}", field.index))
}

fn rules_name(field: &Field) -> Option<Ident> {
    field.rules.checks().then(|| format_ident!("__rules_{}", field.index))
}

pub fn functions(model: &Model) -> TokenStream {
    let functions = model.fields().map(|field| {
        let ty = &field.ty;
        let normalisers = normalisers_name(field).map(|name| {
            let body = rules::normalise(&field.rules, Some(ty));
            quote!(#[inline] fn #name(__value: #ty, __report: &mut __m::Report) -> #ty { #body })
        });
        let rules = rules_name(field).map(|name| {
            let body = rules::check(&field.rules, Some(ty));
            quote!(#[inline] fn #name(__value: &#ty, __report: &mut __m::Report) { #body })
        });
        quote!(#normalisers #rules)
    });
    quote!(#(#functions)*)
}

/// The label, the normalisers and the rules, as `Slot::check` and `checked` take them.
fn arguments(model: &Model, field: &Field, rules: Option<Ident>) -> TokenStream {
    let label = label(model, field);
    let [normalisers, rules] = [normalisers_name(field), rules]
        .map(|name| name.map_or_else(|| quote!(__m::None), |name| quote!(__m::Some(Self::#name))));
    quote!(#label, #normalisers, #rules)
}

fn has_checks(field: &Field) -> bool {
    !field.rules.is_empty() || field.options.try_into.is_some()
}

/// The statement of `__assemble` that checks a field's slot.
pub fn on_slot(model: &Model, field: &Field) -> Option<TokenStream> {
    // The rules are for the value that `post_init` leaves.
    let rules = rules_name(field).filter(|_| !model.is_placeholder(field));
    let (slot, arguments) = (slots::slot(field), arguments(model, field, rules));
    has_checks(field).then(|| quote!(let #slot = __m::Slot::check(#slot, #arguments, __report);))
}

/// A setter's new value as a `Result`, if anything can be wrong with it.
pub fn on_new_value(model: &Model, field: &Field, input: &Input) -> Option<TokenStream> {
    let arguments = arguments(model, field, rules_name(field));
    let value = match (field.options.try_into, input.slot()) {
        (Some(_), slot) => quote!(checked::<_, __m::ValidationError>(#slot, #arguments)),
        (None, _) => {
            let value = input.value();
            quote!(checked_value(#value, #arguments))
        }
    };
    has_checks(field).then(|| quote!(__m::#value))
}

/// An expression that runs the rules on a field of `self`, and is the field if it passed.
pub fn on_stored(model: &Model, field: &Field) -> Option<TokenStream> {
    let (member, label, rules) = (&field.member, label(model, field), rules_name(field)?);
    Some(quote!(__m::check_field(&self.#member, #label, Self::#rules, __report)))
}
