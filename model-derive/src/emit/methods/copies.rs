//! `replace()` and `with_x`.
//!
//! ```text
//! fn __copy(&self, slots: Slots) -> .. { make(Slots(slots.0.or_clone(&self.sku), ..), ..) }
//! pub fn with_sku(&self, value: impl Into<String>) -> .. {
//!     let mut slots = Self::__empty();
//!     give(&mut slots.0, value.into());
//!     self.__copy(slots)
//! }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::builder;
use crate::description::{Field, Model};
use crate::emit::checks::assemble;
use crate::emit::support::input::{self, Input};
use crate::emit::support::internal::{self, Function};
use crate::emit::support::{bounds, docs, method, names, outcome, slots};

pub fn emit(model: &Model) -> TokenStream {
    let header = bounds::inherent_impl(model, &bounds::for_copying(model));
    let replace = replace(model);
    let withs = model.changeable().map(|field| with(model, field));
    quote!(#header { #replace #(#withs)* })
}

/// `__copy`. It is needed without `with_x` and `replace()` too: in a model with `post_init`, a setter
/// makes a copy and then assigns it.
pub fn internal(model: &Model) -> TokenStream {
    let slots = slots::value(model, |field| {
        let index = syn::Index::from(field.index);
        let member = &field.member;
        Some(match field.is_init_var || field.is_computed() {
            true => quote!(__slots.#index),
            false => quote!(__m::Slot::or_clone(__slots.#index, &self.#member)),
        })
    });
    let ty = slots::ty(model);
    let made = assemble::call(model, &slots);
    let outcome = outcome::ty(model, &quote!(Self));
    let copy = Function::new(quote!(fn __copy(&self, __slots: #ty) -> #outcome), made);
    internal::emit(model, "Copy", &bounds::for_copying(model), &[copy.always_inlined()])
}

/// A slots struct in which only these inputs are filled.
pub fn given(inputs: &[(&Field, Input)]) -> TokenStream {
    let puts = inputs.iter().map(|(field, input)| {
        let index = syn::Index::from(field.index);
        input.put(&quote!(__slots.#index))
    });
    if inputs.is_empty() {
        quote!(Self::__empty())
    } else {
        quote!({ let mut __slots = Self::__empty(); #(#puts)* __slots })
    }
}

/// Slots of which only these are filled, each by an expression that is a `Slot`.
pub fn filled<'a>(
    model: &Model,
    slots: impl IntoIterator<Item = (&'a Field, TokenStream)>,
) -> TokenStream {
    let slots: Vec<_> = slots.into_iter().collect();
    slots::value(model, |field| {
        slots.iter().find(|(given, _)| given.index == field.index).map(|(_, slot)| slot.clone())
    })
}

fn replace(model: &Model) -> TokenStream {
    let init_vars = model.fields().filter(|field| field.is_init_var && field.is_argument());
    let inputs: Vec<_> = init_vars
        .map(|field| (field, input::whole(field, &names::of_field(model, field))))
        .collect();
    let parameters = inputs.iter().map(|(_, input)| input.parameter());
    let slots = given(&inputs);
    let vis = &model.vis;
    let builder = builder::name(model);
    let result = builder::of_copy(model, &quote!('_));
    quote! {
        /// Starts a changed copy. Give any fields, then `build()` checks them together, once.
        #[inline]
        #vis fn replace(&self, #(#parameters),*) -> #result { #builder(#slots, self, __m::PhantomData) }
    }
}

fn with(model: &Model, field: &Field) -> TokenStream {
    let name = method(field, "with");
    let vis = model.change_visibility(field);
    let input = input::whole(field, &names::parameter(model, "value"));
    let parameter = input.parameter();
    let slots = given(&[(field, input)]);
    let outcome = outcome::ty(model, &quote!(Self));
    let must_use = (!model.is_fallible())
        .then(|| quote!(#[must_use = "this returns a copy, and leaves the original as it is"]));
    let docs = docs::of_method(
        field,
        &format!("A copy with another `{}`.", field.name),
        docs::errors(model),
    );
    quote! {
        #docs
        #must_use
        #[inline]
        #vis fn #name(&self, #parameter) -> #outcome { Self::__copy(self, #slots) }
    }
}
