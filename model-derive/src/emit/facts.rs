//! A field's rules as data, for schemas and test data.
//!
//! ```text
//! [Fact::MinLen(1), Fact::Each(facts([Fact::Bound(Bound::Ge, ..)]))]
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Expr, Type};

use super::rules::{self, Allowed};
use super::{at, value};
use crate::description::{Rule, Rules, WrittenRule};
use crate::{literal, types};

/// An array of facts. `values` says whether to spell out the values of a `one_of` as JSON.
pub fn of(rules: &Rules, ty: Option<&Type>, values: bool) -> TokenStream {
    let ty = ty.map(types::present);
    let own = rules.rules.iter().filter_map(|WrittenRule { span, rule, .. }| {
        let fact = fact(rule, values)?;
        Some(quote_spanned!(at(*span)=> __m::Fact::#fact))
    });
    let is_numeric = |rule: &Rule| match rule {
        Rule::Bound(_, limit) => literal::number(limit).is_some(),
        Rule::OneOf(allowed) => matches!(rules::allowed(allowed), Allowed::Numbers(_)),
        _ => matches!(rule, Rule::MultipleOf(_) | Rule::MaxDecimals(_)),
    };
    let numeric = rules.rules.iter().find(|written| is_numeric(&written.rule));
    let member = ty.zip(numeric).map(|(ty, WrittenRule { span, .. })| quote_spanned!(at(*span)=> __m::Fact::Member(<#ty as __m::Numeric>::MEMBER)));
    let nested = [
        (&rules.each, ty.and_then(types::item), quote!(Each)),
        (&rules.keys, ty.and_then(types::key), quote!(Keys)),
    ];
    let nested = nested.into_iter().filter_map(|(nested, ty, name)| {
        let facts = of(&nested.as_ref()?.1, ty, values);
        Some(quote!(__m::Fact::#name(__m::facts(#facts))))
    });
    let facts = own.chain(member).chain(nested);
    quote!([#(#facts),*])
}

fn detail(number: &Expr) -> TokenStream {
    match literal::number(number).map(|exact| value::number(exact, number)) {
        Some(literal) => quote!(#literal.detail()),
        None => {
            quote!({ let __number = #number; __m::or_redacted(__m::pick_of(&__number).__spell()(&__number)) })
        }
    }
}

fn fact(rule: &Rule, values: bool) -> Option<TokenStream> {
    Some(match rule {
        Rule::Bound(comparison, limit) => {
            let (kind, limit) = (rules::bound_kind(*comparison), detail(limit));
            quote!(Bound(#kind, #limit))
        }
        Rule::MultipleOf(step) => {
            let step = detail(step);
            quote!(MultipleOf(#step))
        }
        Rule::MaxDecimals(places) => quote!(MaxDecimals(#places)),
        Rule::MinLen(length) => quote!(MinLen(#length)),
        Rule::MaxLen(length) => quote!(MaxLen(#length)),
        Rule::Pattern { written, translated } => quote!(Pattern(#written, #translated)),
        Rule::Format(format) => {
            let format = rules::format(*format);
            quote!(Format(#format))
        }
        Rule::Unique => quote!(Unique),
        Rule::NotNull => quote!(NotNull),
        Rule::OneOf(allowed) if values => match rules::allowed(allowed) {
            Allowed::Numbers(numbers) => quote!(OneOfNumbers(__m::facts([#(#numbers.detail()),*]))),
            Allowed::Texts | Allowed::Values => quote!(OneOfValues({
                let __allowed: &[_] = &#allowed;
                __m::all_as_json(__allowed, __m::pick_item(&__allowed).__writer())
            })),
        },
        // JSON has no other numbers, and no others are made.
        Rule::Finite => return None,
        Rule::OneOf(_) | Rule::Nested | Rule::Validate(_) => return None,
    })
}
