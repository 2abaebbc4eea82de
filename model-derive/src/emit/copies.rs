//! `replace()`, `with_x` and `set_x`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::input::{self, Input};
use super::{assemble, bounds, builder, declared, method};
use crate::description::{Field, Model};

pub fn emit(model: &Model) -> TokenStream {
    // With an init var, a change needs more than the one value.
    let fields = || {
        model
            .fields()
            .filter(|field| field.is_init() && !field.options.no_methods && !model.has_init_vars())
    };
    let withs = fields().map(|field| with(model, field));
    let setters =
        fields().filter(|_| model.options.frozen.is_none()).map(|field| set(model, field));
    let setters = quote!(#(#setters)*);
    let (by_copy, in_place) = if model.options.post_init.is_some() {
        (Some(setters), None)
    } else {
        (None, Some(setters))
    };
    let copying = bounds::inherent_impl(model, &bounds::for_copying(model));
    let in_place = in_place.filter(|setters| !setters.is_empty()).map(|setters| {
        let header = bounds::inherent_impl(model, &bounds::for_making(model));
        quote!(#header { #setters })
    });
    let (copy, replace) = (copy(model), replace(model));
    quote!(#copying { #copy #replace #(#withs)* #by_copy } #in_place)
}

fn visibility(model: &Model, field: &Field) -> TokenStream {
    let vis = &model.vis;
    if field.options.readonly.is_some() { TokenStream::new() } else { quote!(#vis) }
}

/// Fills the slots that were not given from the original, and makes the copy.
fn copy(model: &Model) -> TokenStream {
    // Each slot is moved, not borrowed, which lets the optimiser keep them in registers.
    let slots = model.fields().map(|field| {
        let (index, member) = (syn::Index::from(field.index), &field.member);
        if field.is_computed() || field.is_init_var {
            quote!(__slots.#index)
        } else {
            quote!(__m::Slot::or_kept(__slots.#index, &self.#member))
        }
    });
    let (ty, made) =
        (assemble::slots_type(model), assemble::call(model, &assemble::slots(model, slots)));
    let (outcome, _) = assemble::outcome(model, &quote!(Self));
    quote!(#[inline(always)] fn __copy(&self, __slots: #ty) -> #outcome { #made })
}

/// Slots of which only these are given.
fn given<'a>(inputs: impl IntoIterator<Item = (&'a Field, Input)>) -> TokenStream {
    let fill = |(field, input): (&Field, Input)| {
        let index = syn::Index::from(field.index);
        input.fill(&quote!(__slots.#index))
    };
    let fills: Vec<_> = inputs.into_iter().map(fill).collect();
    if fills.is_empty() {
        quote!(Self::__empty())
    } else {
        quote!({ let mut __slots = Self::__empty(); #(#fills)* __slots })
    }
}

fn replace(model: &Model) -> TokenStream {
    let mut parameters = Vec::new();
    let slots = given(model.fields().filter(|field| field.is_init_var).map(|field| {
        let name = declared(&field.local);
        let input = input::whole(field, &name);
        let ty = &input.ty;
        parameters.push(quote!(#name: #ty));
        (field, input)
    }));
    let (vis, builder, result) =
        (&model.vis, builder::name(model), builder::of_copy(model, &quote!('_)));
    quote! {
        /// Starts a changed copy. Give any fields, then `build()` checks them together, once.
        #[inline(always)]
        #vis fn replace(&self, #(#parameters),*) -> #result { #builder(#slots, self, __m::PhantomData) }
    }
}

fn with(model: &Model, field: &Field) -> TokenStream {
    let (name, vis) = (method(field, "with"), visibility(model, field));
    let input = input::whole(field, &format_ident!("value"));
    let (ty, slots) = (input.ty.clone(), given([(field, input)]));
    let (outcome, _) = assemble::outcome(model, &quote!(Self));
    let must_use = (!model.is_fallible())
        .then(|| quote!(#[must_use = "this returns a copy, and leaves the original as it is"]));
    let docs = assemble::docs(model, &format!("A copy with another `{}`.", field.name), field);
    quote! {
        #docs
        #must_use
        #[inline]
        #vis fn #name(&self, value: #ty) -> #outcome { Self::__copy(self, #slots) }
    }
}

fn set(model: &Model, field: &Field) -> TokenStream {
    let (name, vis, member) = (method(field, "set"), visibility(model, field), &field.member);
    let input = input::whole(field, &format_ident!("value"));
    let (ty, slot, value) = (&input.ty, input.slot(), input.value());
    let checked = if assemble::is_checked(field) {
        let error = field
            .options
            .try_into
            .map_or_else(|| quote!(::core::convert::Infallible), |_| quote!(__m::ValidationError));
        let (path, checker) = (model.path_name(field), assemble::checker(field));
        quote!(__m::check_alone::<_, #error>(#slot, #path, Self::#checker))
    } else {
        quote!(__m::Ok(#value))
    };
    // Nothing can undo what `post_init` did, so it works on a copy.
    let change = if model.options.post_init.is_some() {
        let with = method(field, "with");
        quote!(__m::assign(Self::#with(self, value), self))
    } else if assemble::changes_in_place(model) {
        quote!(__m::change(self, #checked, |__model| &mut __model.#member, Self::__recompute, Self::__swap_computed, Self::__check))
    } else if !field.rules.is_empty() && field.options.try_into.is_none() {
        let (path, checker) = (model.path_name(field), assemble::checker(field));
        quote!(__m::assign_checked(#value, &mut self.#member, #path, Self::#checker))
    } else if assemble::is_checked(field) {
        quote!(__m::assign(#checked, &mut self.#member))
    } else {
        quote!({ self.#member = #value; __m::Ok(()) })
    };
    let (outcome, _) = assemble::outcome(model, &quote!(()));
    let (result, body) = if model.is_fallible() {
        (quote!(-> #outcome), change)
    } else {
        (quote!(), quote!(__m::certain(#change);))
    };
    let summary = format!(
        "Changes `{}`.{}",
        field.name,
        if model.is_fallible() { " On failure nothing changes." } else { "" }
    );
    let docs = assemble::docs(model, &summary, field);
    quote! {
        #docs
        #[inline]
        #vis fn #name(&mut self, value: #ty) #result { #body }
    }
}
