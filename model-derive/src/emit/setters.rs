//! `set_x`, which leaves the value as it was on failure. It works in one of three ways.
//!
//! ```text
//! self.x = checked(value, ..)?;                                  // the fields are independent
//! change(self, checked(value, ..), swap_x, Self::__recheck)      // they depend on each other
//! *self = self.with_x(value)?;                                   // nothing can undo `post_init`
//! ```

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{
    bounds, computed, copies, docs, ensure, field_checks, input, method, outcome, validate,
};
use crate::description::{Field, Model};

#[derive(Clone, Copy, PartialEq)]
enum Strategy {
    Assign,
    Swap,
    Copy,
}

pub fn emit(model: &Model) -> TokenStream {
    let (strategy, predicates) = if model.options.post_init.is_some() {
        (Strategy::Copy, bounds::for_copying(model))
    } else if model.has_computed() || model.checks_whole() || model.has_ensures() {
        (Strategy::Swap, bounds::for_making(model))
    } else {
        (Strategy::Assign, bounds::for_making(model))
    };
    let header = bounds::inherent_impl(model, &predicates);
    let setters = model.changeable().map(|field| setter(model, field, strategy));
    let recheck = (strategy == Strategy::Swap).then(|| {
        let refresh = computed::refresh(model);
        let conditions = ensure::on_value(model, false, validate::as_it_stands);
        quote! {
            #[inline]
            fn __recheck(&mut self, __report: &mut __m::Report) {
                #conditions
                let __model = self;
                if !__m::Report::failed_since(__report, 0) { #refresh }
            }
        }
    });
    quote!(#header { #(#setters)* #recheck })
}

fn setter(model: &Model, field: &Field, strategy: Strategy) -> TokenStream {
    let (member, input) = (&field.member, input::whole(field, &format_ident!("value")));
    let (value, checked) = (input.value(), field_checks::on_new_value(model, field, &input));
    let body = match (strategy, checked) {
        (Strategy::Assign, None) => {
            let done = model.is_fallible().then(|| quote!(__m::Ok(())));
            quote!(self.#member = #value; #done)
        }
        (Strategy::Assign, Some(checked)) => {
            outcome::of(model, &quote!(__m::assign(#checked, &mut self.#member)))
        }
        (Strategy::Swap, checked) => {
            let checked = checked.unwrap_or_else(|| quote!(__m::Ok(#value)));
            let swap = quote!(|__model, __value| ::core::mem::swap(&mut __model.#member, __value));
            outcome::of(model, &quote!(__m::change(self, #checked, #swap, Self::__recheck)))
        }
        (Strategy::Copy, _) => {
            let slots = copies::given(&[(field, input::whole(field, &format_ident!("value")))]);
            quote!(__m::assign(Self::__copy(self, #slots), self))
        }
    };
    let (name, vis) = (method(field, "set"), copies::visibility(model, field));
    let (result, undone) = match model.is_fallible() {
        true => (quote!(-> __m::Result<(), __m::ValidationError>), " On failure nothing changes."),
        false => (TokenStream::new(), ""),
    };
    let docs =
        docs::of_method(field, &format!("Changes `{}`.{undone}", field.name), docs::errors(model));
    let parameter = input.parameter();
    quote!(#docs #[inline] #vis fn #name(&mut self, #parameter) #result { #body })
}
