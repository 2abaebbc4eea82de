//! A function for each `ensure`, which runs it if the fields that it names have passed.
//!
//! ```text
//! fn __ensure_0(fields: (Option<&u32>, Option<&u32>), report: &mut Report) -> bool {
//!     let (Some(start), Some(end)) = fields else { return false };
//!     let holds = *end >= *start;
//!     if !holds { broken(Label(3, "end"), "invalid_state", "must not be before the start", report) }
//!     holds
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use crate::description::{Condition, Field, Model};
use crate::emit::support::internal::Function;
use crate::emit::support::{at, label, self_local};

pub fn functions(model: &Model) -> Vec<Function> {
    let functions =
        model.conditions().into_iter().map(|Condition { number, ensure, on, named, .. }| {
            let name = format_ident!("__ensure_{number}");
            let types = named.iter().map(|field| &field.ty);
            // In a typed patch, it runs only if all of its fields are given.
            let locals = named.iter().map(|field| {
                let local = self_local(field);
                if field.is_patched { quote!(__m::Some(#local)) } else { quote!(#local) }
            });
            let label = on.map(|field| label(model, field));
            let label = label.map_or_else(|| quote!(__m::None), |label| quote!(__m::Some(#label)));
            let condition = &ensure.condition.syntax;
            let message = &ensure.message.syntax;
            let code = ensure.code.as_deref().unwrap_or("invalid_state");
            let ensure_failed = quote_spanned! {at(ensure.span)=>
                __m::ensure_failed(#label, #code, #message, __report)
            };
            Function::new(
                quote! {
                    fn #name(
                        __fields: (#(__m::Option<&#types>,)*), __report: &mut __m::Report
                    ) -> __m::bool
                },
                quote! {
                    let (#(__m::Some(#locals),)*) = __fields else { return false };
                    let __holds: __m::bool = #condition;
                    if !__holds { #ensure_failed; }
                    __holds
                },
            )
        });
    functions.collect()
}

/// A call that shows whether the condition ran and passed. `passed` gives a field as an `Option`.
pub fn call(condition: &Condition<'_>, passed: impl Fn(&Field) -> TokenStream) -> TokenStream {
    let name = format_ident!("__ensure_{}", condition.number);
    let fields = condition.named.iter().map(|field| passed(field));
    quote!(Self::#name((#(#fields,)*), __report))
}

/// The early or the late conditions that can run on a finished value.
pub fn of_value(model: &Model, late: bool) -> impl Iterator<Item = Condition<'_>> {
    let conditions = model.conditions().into_iter();
    conditions.filter(move |found| found.is_late() == late && !found.needs_init_var())
}
