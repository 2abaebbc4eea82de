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
use quote::{ToTokens, quote};

use super::{assemble, bounds, ensure, field_checks, local, rules, slots};
use crate::description::{Field, Model};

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
    let conditions = model.conditions();
    let is_named = |field: &Field| conditions.iter().any(|found| found.concerns(field));
    let mut steps = TokenStream::new();
    for field in model.stored() {
        let passed = field_checks::on_stored(model, field)
            .or_else(|| is_named(field).then(|| as_it_stands(field)));
        let local = local("f", field);
        steps.extend(passed.map(|passed| quote!(let #local = #passed;)));
    }
    steps.extend(ensure::on_value(model, false, |field| local("f", field).into_token_stream()));
    (!steps.is_empty())
        .then(|| quote!(#[inline] fn __check_fields(&self, __report: &mut __m::Report) { #steps }))
}

/// A field of `self` that is known to have passed.
pub fn as_it_stands(field: &Field) -> TokenStream {
    let member = &field.member;
    quote!(__m::Some(&self.#member))
}

fn whole(model: &Model) -> Option<TokenStream> {
    let conditions = ensure::on_value(model, true, as_it_stands);
    let checks = model.options.checks.iter();
    let checks = checks.map(|(_, check)| rules::hook("HookResult", check, &quote!(__target)));
    model.checks_whole().then(|| {
        quote!(#[inline] fn __check_whole(&self, __report: &mut __m::Report) { #conditions let __target = self; #(#checks)* })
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
