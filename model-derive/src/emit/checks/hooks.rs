//! Calls of the user's `validate` and `check` functions.
//!
//! ```text
//! HookResult::report(named_hook(not_reserved).call(value), report);
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Type};

use crate::description::Bridge;
use crate::emit::support::{at, value};
use crate::literal;
use crate::types::{self, Kind};

/// The hook as it is written. For `function()`, the compiler gives advice if it needs arguments.
pub fn expression(hook: &Expr) -> TokenStream {
    match literal::bare(hook) {
        Expr::Call(syn::ExprCall { func, args, .. })
            if args.is_empty() && value::may_be_function(func) =>
        {
            quote_spanned! {at(hook.span())=>
                { let __function = #func; __m::pick_of(&__function).__returned_hook(__function) }
            }
        }
        _ => hook.to_token_stream(),
    }
}

/// The function as a `Hook`.
fn hook(written: &Expr, bridge: Option<Bridge>) -> TokenStream {
    let span = at(written.span());
    let function = expression(written);
    match (literal::bare(written), bridge) {
        (Expr::Closure(closure), Some(Bridge::Garde)) if closure.inputs.len() == 2 => {
            quote_spanned!(span=> __bridge::closure(#function))
        }
        (Expr::Closure(_), _) => quote_spanned!(span=> __m::hook(#function)),
        (_, Some(Bridge::Garde)) => quote_spanned!(span=> __bridge::hook(#function)),
        (Expr::Path(_) | Expr::Call(_), _) => quote_spanned!(span=> __m::named_hook(#function)),
        _ => quote_spanned!(span=> __m::hook(#function)),
    }
}

fn report(result: &TokenStream, bridge: Option<Bridge>, span: Span) -> TokenStream {
    match bridge {
        Some(_) => quote_spanned!(span=> __m::bridges::report(#result, __import, __report);),
        None => quote_spanned!(span=> __m::HookResult::report(#result, __report);),
    }
}

/// A statement that calls the function on the local with this name, and reports its result.
pub fn call(function: &Expr, value: &str, bridge: Option<Bridge>) -> TokenStream {
    let span = at(function.span());
    let value = format_ident!("{value}", span = span);
    let hook = hook(function, bridge);
    // validator passes a reference to a reference in places, and a function may ask for that.
    let borrow = (bridge == Some(Bridge::Validator) && matches!(function, Expr::Path(_)))
        .then(|| quote_spanned!(span=> &));
    report(&quote_spanned!(span=> #hook.call(#borrow #value)), bridge, span)
}

/// The same on `__value`, which refers to a field or an item that is not an `Option`.
pub fn on_value(function: &Expr, ty: Option<&Type>, bridge: Option<Bridge>) -> TokenStream {
    let is_number = matches!(ty.map(types::kind), Some(Kind::Integer(..) | Kind::Float));
    if bridge != Some(Bridge::Validator) || !is_number || !matches!(function, Expr::Path(_)) {
        return call(function, "__value", bridge);
    }
    let span = at(function.span());
    report(&quote_spanned!(span=> __bridge::call_on_number(__value, #function)), bridge, span)
}

/// The same on an `Option` in a model with `garde`, where the function may take the `Option`
/// itself.
pub fn on_option(function: &Expr) -> TokenStream {
    let span = at(function.span());
    let bridge = Some(Bridge::Garde);
    let hook = hook(function, bridge);
    let report = report(&quote_spanned!(span=> __hook.call(__value)), bridge, span);
    quote_spanned! {span=> {
        let __hook = #hook;
        if let __m::Some(__value) = __bridge::pick_argument(&__hook).__argument(__value) { #report }
    }}
}
