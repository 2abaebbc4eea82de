//! `Validate` and `Remake`. `__assemble` and the setters call the same two methods.
//!
//! ```text
//! impl Validate for Line {
//!     fn __check_fields(&self, report: &mut Report) { check_field(&self.sku, .., report); }
//!     fn __check_whole(&self, report: &mut Report) { Self::my_check(self).report(report); }
//! }
//! impl Remake for Line { fn __remake(self) -> .. { make(Slots(Slot::given(self.sku)), ..) } }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::{assemble, bounds, field_checks, rules, slots};
use crate::description::Model;

pub fn emit(model: &Model) -> TokenStream {
    let predicates = bounds::for_making(model);
    let header = |name: TokenStream| bounds::trait_impl(model, name, &predicates);
    let (validate, fields, whole) = (header(quote!(__m::Validate)), fields(model), whole(model));
    let remake = (!model.has_init_vars()).then(|| {
        let (header, remake) = (header(quote!(__m::Remake)), remake(model));
        quote!(#header { #remake })
    });
    quote!(#validate { #fields #whole } #remake)
}

fn fields(model: &Model) -> Option<TokenStream> {
    let checks: Vec<_> =
        model.stored().filter_map(|field| field_checks::on_stored(model, field)).collect();
    (!checks.is_empty()).then(|| {
        quote!(#[inline] fn __check_fields(&self, __report: &mut __m::Report) { #(let _ = #checks;)* })
    })
}

fn whole(model: &Model) -> Option<TokenStream> {
    let checks = model.options.checks.iter();
    let checks = checks.map(|(_, check)| rules::hook("HookResult", check, &quote!(__target)));
    model.checks_whole().then(|| {
        quote!(#[inline] fn __check_whole(&self, __report: &mut __m::Report) { let __target = self; #(#checks)* })
    })
}

/// The trait's own method serves a model that making cannot change.
fn remake(model: &Model) -> Option<TokenStream> {
    let changes = model.options.post_init.is_some()
        || model.fields().any(|field| field.is_computed() || field.rules.normalises());
    changes.then(|| {
        let slots = slots::value(model, |field| {
            let member = &field.member;
            (!field.is_computed()).then(|| quote!(__m::Slot::given(self.#member)))
        });
        let made = assemble::result(model, &slots);
        quote!(#[inline] fn __remake(self) -> __m::Result<Self, __m::ValidationError> { #made })
    })
}
