//! `gt`, `ge`, `lt` and `le`, on a value or on an input integer that its type cannot hold.
//!
//! ```text
//! bound_literal(value, Comparison::Le, literal(120, ..), report);
//! |overflow, report| { Overflow::bound_literal(overflow, Comparison::Le, literal(120, ..), report); }
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Expr, Type};

use super::wording::reworded;
use crate::description::{Comparison, Rule, Rules};
use crate::emit::support::{at, value};
use crate::literal;

/// The statement that checks one bound on `__value`, a reference.
pub fn on_value(comparison: Comparison, limit: &Expr, span: Span) -> TokenStream {
    let kind = comparison_path(comparison);
    match number(limit) {
        Some(limit) => quote_spanned!(span=> __m::bound_literal(__value, #kind, #limit, __report);),
        None if literal::string(limit).is_some() => {
            quote_spanned!(span=> __m::bound_string(__value, #kind, #limit, __report);)
        }
        None => with_expression(&quote_spanned!(span=> __m::bound), &kind, limit, span),
    }
}

/// A closure that reports the bounds that an integer breaks if it does not fit in `ty`. `None` if
/// there are no bounds, or if a normalizer might have changed the value before they are checked.
pub fn on_overflow(rules: &Rules, ty: &Type) -> Option<TokenStream> {
    let checks = rules.rules.iter().filter_map(|written| {
        let Rule::Bound(comparison, limit) = &written.rule else { return None };
        let span = at(written.span);
        let kind = comparison_path(*comparison);
        let check = match number(limit) {
            Some(limit) => quote_spanned! {span=>
                __m::Overflow::bound_literal(__value, #kind, #limit, __report);
            },
            None if literal::string(limit).is_some() => return None,
            None => {
                let function = quote_spanned!(span=> __m::Overflow::bound::<#ty, _>);
                with_expression(&function, &kind, limit, span)
            }
        };
        Some(reworded(&written.wording, check))
    });
    let checks: TokenStream = checks.collect();
    (!checks.is_empty() && !rules.normalizes_whole())
        .then(|| quote!(|__value, __report| { #checks }))
}

fn with_expression(
    function: &TokenStream,
    kind: &TokenStream,
    limit: &Expr,
    span: Span,
) -> TokenStream {
    quote_spanned! {span=> {
        let __limit = #limit;
        #function(
            __value,
            #kind,
            &__limit,
            |__limit| __m::pick_of(__limit).__to_detail()(__limit),
            __report
        );
    }}
}

fn number(limit: &Expr) -> Option<TokenStream> {
    literal::number(limit).map(|number| value::number(number, limit))
}

fn comparison_path(comparison: Comparison) -> TokenStream {
    let variant = format_ident!("{comparison:?}");
    quote!(__m::Comparison::#variant)
}
