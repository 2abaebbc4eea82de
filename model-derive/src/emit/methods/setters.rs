//! `set_x`, which leaves the value as it was on failure. It works in one of three ways.
//!
//! ```text
//! self.x = checked(value, ..)?;                                  // the fields are independent
//! change(self, checked(value, ..), swap_x, 0, Self::__recheck)   // they depend on each other
//! *self = self.with_x(value)?;                                   // nothing can undo `post_init`
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::copies;
use crate::description::{Field, Model};
use crate::emit::checks::{field_checks, recheck};
use crate::emit::support::bounds::{self, Predicates};
use crate::emit::support::input::{self, Input};
use crate::emit::support::internal;
use crate::emit::support::{docs, method, names, outcome};

#[derive(Clone, Copy, PartialEq)]
pub enum Strategy {
    Assign,
    Swap,
    Copy,
}

impl Strategy {
    pub fn of(model: &Model) -> Self {
        if model.options.post_init.is_some() {
            Self::Copy
        } else if model.has_computed() || model.checks_whole() || model.has_ensures() {
            Self::Swap
        } else {
            Self::Assign
        }
    }

    pub fn predicates(self, model: &Model) -> Predicates {
        if self == Self::Copy { bounds::for_copying(model) } else { bounds::for_making(model) }
    }
}

/// Whether any method changes the model in place.
pub fn is_wanted(model: &Model) -> bool {
    model.options.has_setters()
        || (model.options.frozen.is_none() && model.editable().next().is_some())
}

pub fn emit(model: &Model) -> TokenStream {
    let strategy = Strategy::of(model);
    let header = bounds::inherent_impl(model, &strategy.predicates(model));
    let setters = model.changeable().map(|field| setter(model, field, strategy));
    quote!(#header { #(#setters)* })
}

/// `__recheck`, for setters and edits.
pub fn internal(model: &Model) -> TokenStream {
    let strategy = Strategy::of(model);
    if strategy != Strategy::Swap {
        return TokenStream::new();
    }
    internal::emit(model, "Recheck", &strategy.predicates(model), &[recheck::function(model)])
}

/// An expression that checks a new value for the field, stores it in `self`, and is a `Result`.
pub fn store(model: &Model, field: &Field, strategy: Strategy, input: &Input) -> TokenStream {
    if strategy == Strategy::Copy {
        return store_copy(&copies::given(&[(field, input.clone())]));
    }
    let value = input.value();
    let checked = field_checks::on_new_value(model, field, input);
    store_checked(field, strategy, &checked.unwrap_or(quote!(__m::Ok(#value))))
}

/// Like `store`, for a `__value` that is normalized already.
pub fn store_normalized(model: &Model, field: &Field, strategy: Strategy) -> TokenStream {
    let slot = quote!(__m::Slot::Filled(__value, __m::Stage::Normalized));
    if strategy == Strategy::Copy {
        return store_copy(&copies::filled(model, [(field, slot)]));
    }
    store_checked(field, strategy, &field_checks::on_new_slot(model, field, &slot))
}

fn store_copy(slots: &TokenStream) -> TokenStream {
    quote!(__m::assign(Self::__copy(self, #slots), self))
}

/// `checked` is a `Result` with the value that has passed the field's own rules.
fn store_checked(field: &Field, strategy: Strategy, checked: &TokenStream) -> TokenStream {
    let member = &field.member;
    if strategy == Strategy::Assign {
        return quote!(__m::assign(#checked, &mut self.#member));
    }
    let swap = quote!(|__model, __value| ::core::mem::swap(&mut __model.#member, __value));
    let changed = field.index;
    quote!(__m::change(self, #checked, #swap, #changed, Self::__recheck))
}

fn setter(model: &Model, field: &Field, strategy: Strategy) -> TokenStream {
    let input = input::whole(field, &names::parameter(model, "value"));
    let body = if strategy == Strategy::Assign && !field_checks::has_checks(field) {
        let member = &field.member;
        let value = input.value();
        let done = model.is_fallible().then(|| quote!(__m::Ok(())));
        quote!(self.#member = #value; #done)
    } else {
        outcome::of(model, &store(model, field, strategy, &input))
    };
    let name = method(field, "set");
    let vis = model.change_visibility(field);
    let (result, undone) = match model.is_fallible() {
        true => (quote!(-> __m::Result<(), __m::ValidationError>), " On failure nothing changes."),
        false => (TokenStream::new(), ""),
    };
    let docs =
        docs::of_method(field, &format!("Changes `{}`.{undone}", field.name), docs::errors(model));
    let parameter = input.parameter();
    quote!(#docs #[inline] #vis fn #name(&mut self, #parameter) #result { #body })
}
