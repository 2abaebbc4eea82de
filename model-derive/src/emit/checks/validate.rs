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

use super::{assemble, ensure, field_checks, hooks};
use crate::description::{Body, Bridge, Field, Model};
use crate::emit::support::internal::Function;
use crate::emit::support::{bounds, local, match_self, moved, pattern, slots};

pub fn emit(model: &Model) -> TokenStream {
    let predicates = bounds::for_making(model);
    let header = |name: TokenStream| bounds::trait_impl(model, name, &predicates);
    let validate = header(quote!(__m::Validate));
    let fields = fields(model);
    let whole = whole(model);
    let remake = (!model.has_init_vars()).then(|| {
        let remake = remake(model);
        let clones = remake.is_some() && model.options.may_drop();
        let predicates = if clones { &bounds::for_copying(model) } else { &predicates };
        let header = bounds::trait_impl(model, quote!(__m::Remake), predicates);
        quote!(#header { #remake })
    });
    let always =
        (model.options.bridge() == Some(Bridge::Garde) && !model.has_computed()).then(|| {
            quote!(
                const __ALWAYS_CHECKS_WHOLE: __m::bool = true;
            )
        });
    quote!(#validate { #always #fields #whole } #remake)
}

fn fields(model: &Model) -> Option<TokenStream> {
    let steps = if model.is_enum { of_variants(model) } else { of_struct(model) };
    (!steps.is_empty())
        .then(|| quote!(#[inline] fn __check_fields(&self, __report: &mut __m::Report) { #steps }))
}

fn of_variants(model: &Model) -> TokenStream {
    if !model.fields().any(|field| field.rules.checks()) && !model.has_ensures() {
        return TokenStream::new();
    }
    match_self(model, |_, body| {
        let conditions = model.conditions_of(body);
        let is_named = |field: &Field| conditions.iter().any(|found| found.involves(field));
        let pattern = pattern(body, "g", |field| field.rules.checks() || is_named(field));
        let steps = of_body(model, body, |field| local("g", field).into_token_stream());
        quote!(#pattern => { #steps })
    })
}

/// `value` gives a reference to a field.
fn of_body(model: &Model, body: &Body, value: impl Fn(&Field) -> TokenStream) -> TokenStream {
    let conditions = model.conditions_of(body);
    let is_named = |field: &Field| conditions.iter().any(|found| found.involves(field));
    let unchecked = |field: &Field| {
        let value = value(field);
        quote!(__m::Some(#value))
    };
    let mut steps = TokenStream::new();
    for field in body.stored() {
        let passed = field_checks::on_stored(model, field, &value(field))
            .or_else(|| is_named(field).then(|| unchecked(field)));
        let local = local("f", field);
        steps.extend(passed.map(|passed| quote!(let #local = #passed;)));
    }
    for condition in conditions.iter().filter(|found| !found.is_late() && !found.needs_init_var()) {
        // validator's `must_match` and garde's `matches` do not wait for the other rules.
        let call = match model.options.bridge.is_some() && condition.cannot_panic() {
            true => ensure::call(condition, unchecked),
            false => ensure::call(condition, |field| local("f", field).into_token_stream()),
        };
        steps.extend(quote!(let _ = #call;));
    }
    steps
}

fn of_struct(model: &Model) -> TokenStream {
    of_body(model, &model.bodies[0], |Field { member, .. }| quote!(&self.#member))
}

/// A field of `self` that is known to have passed.
fn current_value(field: &Field) -> TokenStream {
    let member = &field.member;
    quote!(__m::Some(&self.#member))
}

fn whole(model: &Model) -> Option<TokenStream> {
    let conditions = ensure::of_value(model, true).map(|found| ensure::call(&found, current_value));
    let checks = call_checks(model, &quote!(self));
    model.checks_whole().then(|| {
        quote! {
            #[inline] fn __check_whole(&self, __report: &mut __m::Report) {
                #(let _ = #conditions;)* #checks
            }
        }
    })
}

/// The function that runs each `check`, if there is any.
pub fn checks_function(model: &Model) -> Option<Function> {
    let checks = model.options.checks.iter();
    let calls = checks.map(|(_, check)| hooks::call(check, "__target", model.options.bridge()));
    let signature = quote!(fn __run_checks(__target: &Self, __report: &mut __m::Report));
    (!model.options.checks.is_empty()).then(|| Function::new(signature, calls.collect()))
}

/// A statement that calls that function.
pub fn call_checks(model: &Model, target: &TokenStream) -> Option<TokenStream> {
    (!model.options.checks.is_empty()).then(|| quote!(Self::__run_checks(#target, __report);))
}

/// `Remake`'s default method is enough for a model that building cannot change.
fn remake(model: &Model) -> Option<TokenStream> {
    let changes = model.options.post_init.is_some()
        || model.fields().any(|field| field.is_computed() || field.rules.normalizes());
    changes.then(|| {
        let made = if model.is_enum { remade_variant(model) } else { remade_struct(model) };
        quote!(#[inline] fn __remake(self) -> __m::Result<Self, __m::ValidationError> { #made })
    })
}

fn remade_struct(model: &Model) -> TokenStream {
    let slots = slots::value(model, |field| {
        let member = &field.member;
        let value = moved(model, &quote!(self.#member));
        (!field.is_computed()).then(|| quote!(__m::Slot::given(#value)))
    });
    assemble::result(model, &slots)
}

fn remade_variant(model: &Model) -> TokenStream {
    let arms = model.bodies.iter().map(|body| {
        let pattern = pattern(body, "f", |_| true);
        let values = body.fields.iter().map(|field| local("f", field));
        let types = body.fields.iter().map(|field| &field.ty);
        let made = assemble::variant(model, body);
        quote! {
            #pattern => __m::make(
                (#(__m::Slot::<#types>::given(__source.__owned(#values)),)*),
                |__slots, __report, __mark| { #made }
            )
        }
    });
    quote! {
        let __source = __m::pick::<Self>().__field_source();
        __source.__with(self, |__old| match __old { #(#arms,)* })
    }
}
