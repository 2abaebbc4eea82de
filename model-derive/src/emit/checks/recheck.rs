//! What a setter runs after it has changed one field: the `ensure`s and computed fields that depend
//! on that field, and every `check`.
//!
//! ```text
//! fn __recheck(&mut self, changed: usize, report: &mut Report) {
//!     if matches!(changed, 0 | 1) { Self::__ensure_0((Some(&self.low), Some(&self.high)), report); }
//!     if !report.failed_since(0) { Self::__refresh(self, changed, report); }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::{computed, ensure, validate};
use crate::description::{Model, Triggers};
use crate::emit::support::internal::Function;

pub fn function(model: &Model) -> Function {
    let conditions = conditions(model, false);
    let refresh = computed::refresh(model, &quote!(__changed));
    Function::new(
        quote!(fn __recheck(&mut self, __changed: __m::usize, __report: &mut __m::Report)),
        quote! {
            let __model = self;
            #conditions
            if !__m::Report::failed_since(__report, 0) { #refresh }
        },
    )
}

/// Whether the field at the position `__changed` is among the triggers. `None` if everything must
/// run: `post_init` may change any field, and anyone may have changed an open model.
pub fn is_triggered(model: &Model, triggers: &Triggers) -> Option<TokenStream> {
    let Triggers::Only(positions) = triggers else { return None };
    let positions = positions.iter();
    knows_what_changed(model).then(|| quote!(::core::matches!(__changed, #(#positions)|*)))
}

fn knows_what_changed(model: &Model) -> bool {
    model.options.open.is_none() && model.options.post_init.is_none()
}

/// Statements that check `__model` as a whole, once its computed fields are up to date.
pub fn whole(model: &Model) -> TokenStream {
    if !knows_what_changed(model) {
        return quote!(__m::Validate::__check_whole(__model, __report););
    }
    let conditions = conditions(model, true);
    let checks = validate::call_checks(model, &quote!(__model));
    quote!(#conditions #checks)
}

/// Statements that run the early or the late conditions on `__model`.
fn conditions(model: &Model, late: bool) -> TokenStream {
    let conditions = ensure::of_value(model, late).map(|condition| {
        let call = ensure::call(&condition, |field| {
            let member = &field.member;
            quote!(__m::Some(&__model.#member))
        });
        match is_triggered(model, &Triggers::of(condition.named.iter().copied())) {
            Some(is_triggered) => quote!(if #is_triggered { let _ = #call; }),
            None => quote!(let _ = #call;),
        }
    });
    conditions.collect()
}
