//! Calls of the normalisers and rules, on `__value`, into `__report`.
//!
//! ```text
//! length(value, 1, 32, report);
//! each(value, .., report, |value, report| bound_literal(value, Bound::Ge, .., report));
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Expr, Type};

use super::{at, value};
use crate::description::{Normaliser, Rule, Rules};
use crate::{literal, types};

/// An expression that takes `__value`, normalises and checks it, and gives it back.
pub fn apply(rules: &Rules, ty: &Type) -> TokenStream {
    let normalised = rules.normalises().then(|| {
        let normalised = normalise(rules, Some(ty));
        quote!(let __value = #normalised;)
    });
    let checked = rules.checks().then(|| {
        let checks = check(rules, Some(ty));
        quote!({ let __value = &__value; #checks })
    });
    quote!({ #normalised #checked __value })
}

fn spell_key(span: Span) -> TokenStream {
    quote_spanned!(span=> |__key| __m::pick_of(__key).__spell()(__key))
}

/// An expression that takes `__value` and gives it normalised. `ty` is `None` inside a collection whose spelling does not show its items.
pub fn normalise(rules: &Rules, ty: Option<&Type>) -> TokenStream {
    if let Some(inner) = ty.and_then(types::optional) {
        let inner = normalise(rules, Some(inner));
        return quote!(match __value { __m::Some(__value) => __m::Some(#inner), __m::None => __m::None });
    }
    let steps = rules.normalisers.iter().filter_map(|(span, normaliser)| {
        let span = at(*span);
        Some(match normaliser {
            Normaliser::Trim => quote_spanned!(span=> __m::trim(__value)),
            Normaliser::Lowercase => quote_spanned!(span=> __m::lowercase(__value)),
            Normaliser::Uppercase => quote_spanned!(span=> __m::uppercase(__value)),
            Normaliser::Custom(function) => quote_spanned!(span=> __m::normalize(__value, #function)),
            Normaliser::Each => {
                let item = normalise(&rules.each.as_ref()?.1, ty.and_then(types::item));
                let spell_key = spell_key(span);
                quote_spanned!(span=> __m::map_each(__value, #spell_key, __report, |__value, __report| #item))
            }
            Normaliser::Keys => {
                let (key, spell_key) = (normalise(&rules.keys.as_ref()?.1, ty.and_then(types::key)), spell_key(span));
                quote_spanned!(span=> __m::map_keys(__value, #spell_key, __report, |__value, __report| #key))
            }
        })
    });
    quote!({ #(let __value = #steps;)* __value })
}

/// Statements that check `__value`, a reference.
pub fn check(rules: &Rules, ty: Option<&Type>) -> TokenStream {
    if let Some(inner) = ty.and_then(types::optional) {
        let inner = check(rules, Some(inner));
        return quote!(if let __m::Some(__value) = __value { #inner });
    }
    let length = length(rules).map(|call| quote!(let __fits = #call;));
    let own = rules.rules.iter().map(|(span, found)| rule(found, at(*span), length.is_some()));
    let nested = [
        (&rules.keys, "each_key", ty.and_then(types::key)),
        (&rules.each, "each", ty.and_then(types::item)),
    ];
    let nested = nested.into_iter().filter_map(|(nested, function, ty)| {
        let (span, nested) = nested.as_ref().filter(|(_, nested)| nested.checks())?;
        let span = at(*span);
        let (function, spell_key, checks) = (format_ident!("{function}", span = span), spell_key(span), check(nested, ty));
        Some(quote_spanned!(span=> __m::#function(__value, #spell_key, __report, |__value, __report| { #checks });))
    });
    let built_in = quote!(#length #(#own)* #(#nested)*);
    let Some((_, validator)) = &rules.validate else { return built_in };
    let hook = hook("HookResult", validator, &quote!(__value));
    quote! {
        let __mark = __m::Report::mark(__report);
        #built_in
        if !__m::Report::failed_since(__report, __mark) { #hook }
    }
}

/// A statement that calls a hook, and reports its result through the trait `result`. A wrong
/// return type is an error here, and only here.
pub fn hook(result: &str, function: &Expr, arguments: &TokenStream) -> TokenStream {
    let span = at(syn::spanned::Spanned::span(function));
    let (result, call) = (format_ident!("{result}", span = span), value::call(function, arguments));
    quote_spanned!(span=> __m::#result::report(#call, __report);)
}

/// `min_len` and `max_len` are one call, which counts at most once.
pub fn length(rules: &Rules) -> Option<TokenStream> {
    let (min, max) = (rules.value("min_len"), rules.value("max_len"));
    let span = at(min.or(max)?.0);
    let min = min.map_or_else(|| quote!(0), |(_, min)| quote!(#min));
    let max = max.map_or_else(|| quote!(__m::usize::MAX), |(_, max)| quote!(#max));
    Some(quote_spanned!(span=> __m::length(__value, #min, #max, __report)))
}

pub fn bound_kind(name: &str) -> TokenStream {
    let variant = format_ident!("{}{}", name[..1].to_uppercase(), name[1..]);
    quote!(__m::Bound::#variant)
}

pub fn step(step: &Expr) -> TokenStream {
    literal::number(step).map_or_else(|| quote!(#step), |number| value::number(number, step))
}

/// The values of a `one_of`, where they are all literals of one kind.
pub enum Allowed {
    Texts,
    Numbers(Vec<TokenStream>),
    Values,
}

pub fn allowed(values: &Expr) -> Allowed {
    let Some(items) = literal::array(values) else { return Allowed::Values };
    if items.iter().all(|item| literal::string(item).is_some()) {
        return Allowed::Texts;
    }
    let numbers =
        items.iter().map(|item| literal::number(item).map(|number| value::number(number, item)));
    numbers.collect::<Option<_>>().map_or(Allowed::Values, Allowed::Numbers)
}

fn rule(rule: &Rule, span: Span, has_length: bool) -> TokenStream {
    match rule {
        Rule::MinLen(_) | Rule::MaxLen(_) => TokenStream::new(),
        Rule::Bound(name, limit) => {
            let kind = bound_kind(name);
            match literal::number(limit).map(|number| value::number(number, limit)) {
                Some(limit) => {
                    quote_spanned!(span=> __m::bound_literal(__value, #kind, #limit, __report);)
                }
                None => quote_spanned! {span=> {
                    let __limit = #limit;
                    __m::bound(__value, #kind, &__limit, |__limit| __m::pick_of(__limit).__spell()(__limit), __report);
                }},
            }
        }
        Rule::MultipleOf(written) => {
            let step = step(written);
            quote_spanned!(span=> __m::multiple_of(__value, #step, __report);)
        }
        Rule::MaxDecimals(max) => {
            quote_spanned!(span=> __m::max_decimals(__value, #max, __report);)
        }
        Rule::Finite => quote_spanned!(span=> __m::finite(__value, __report);),
        Rule::Pattern { written, translated } => {
            let guard = has_length.then(|| quote!(if __fits));
            quote_spanned! {span=> #guard {
                static __PATTERN: __m::Pattern = __m::Pattern::new(#written, #translated);
                __m::pattern(__value, &__PATTERN, __report);
            }}
        }
        Rule::OneOf(values) => match allowed(values) {
            Allowed::Texts => {
                quote_spanned!(span=> __m::one_of_texts(__value, &#values, __report);)
            }
            Allowed::Numbers(numbers) => {
                quote_spanned!(span=> __m::one_of_numbers(__value, &[#(#numbers),*], __report);)
            }
            Allowed::Values => quote_spanned! {span=> {
                let __allowed: &[_] = &#values;
                __m::one_of(__value, __allowed, __m::pick_item(&__allowed).__spell(), __report);
            }},
        },
        Rule::Unique => {
            quote_spanned!(span=> __m::unique(__value, |__item| __m::pick_of(__item).__finder(), __report);)
        }
    }
}
