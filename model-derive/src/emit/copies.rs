//! `replace()`, `with_x` and `set_x`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::input::{self, Input};
use super::{assemble, bounds, builder, declared, method};
use crate::description::{Field, Model};
use crate::types;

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
    let replace = replace(model);
    quote!(#copying { #replace #(#withs)* #by_copy } #in_place)
}

fn visibility(model: &Model, field: &Field) -> TokenStream {
    let vis = &model.vis;
    if field.options.readonly.is_some() { TokenStream::new() } else { quote!(#vis) }
}

fn replace(model: &Model) -> TokenStream {
    let mut parameters = Vec::new();
    let slots = model.fields().map(|field| {
        if !field.is_init_var {
            return quote!(__m::Slot::Empty);
        }
        let name = declared(&field.local);
        let Input { ty, slot } = input::whole(field, &name);
        parameters.push(quote!(#name: #ty));
        slot
    });
    let slots = quote!((#(#slots,)*));
    let (vis, builder, result) =
        (&model.vis, builder::name(model), builder::of_copy(model, &quote!('_)));
    quote! {
        /// Starts a changed copy. Give any fields, then `build()` checks them together, once.
        #[inline(always)]
        #vis fn replace(&self, #(#parameters),*) -> #result { #builder(__m::Draft::new(#slots, self)) }
    }
}

fn with(model: &Model, field: &Field) -> TokenStream {
    let (name, vis, docs) = (method(field, "with"), visibility(model, field), &field.docs);
    let ty = input::whole(field, &format_ident!("value")).ty;
    let setter = if types::optional(&field.ty).is_some() {
        method(field, "maybe")
    } else {
        declared(field.stem())
    };
    let (outcome, errors) = assemble::outcome(model, &quote!(Self));
    let must_use = (!model.is_fallible())
        .then(|| quote!(#[must_use = "this returns a copy, and leaves the original as it is"]));
    let summary = format!(" A copy with another `{}`.\n", field.name);
    quote! {
        #[doc = #summary]
        #(#docs)*
        #errors
        #must_use
        #[inline]
        #vis fn #name(&self, value: #ty) -> #outcome { Self::replace(self).#setter(value).build() }
    }
}

fn set(model: &Model, field: &Field) -> TokenStream {
    let (name, vis, docs, member) =
        (method(field, "set"), visibility(model, field), &field.docs, &field.member);
    let Input { ty, slot } = input::whole(field, &format_ident!("value"));
    let checked = if assemble::is_checked(field) {
        let (path, checker) = (model.path_name(field), assemble::checker(field));
        quote!(__m::check_alone(#slot, #path, Self::#checker))
    } else {
        quote!(__m::unchecked_alone(#slot))
    };
    // Nothing can undo what `post_init` did, so it works on a copy.
    let change = if model.options.post_init.is_some() {
        let with = method(field, "with");
        quote!(__m::assign(Self::#with(self, value), self))
    } else if assemble::changes_in_place(model) {
        quote!(__m::change(self, #checked, |__model| &mut __model.#member, Self::__recompute, Self::__swap_computed, Self::__check))
    } else {
        quote!(__m::assign(#checked, &mut self.#member))
    };
    let (outcome, errors) = assemble::outcome(model, &quote!(()));
    let (result, body) = if model.is_fallible() {
        (quote!(-> #outcome), change)
    } else {
        (quote!(), quote!(__m::certain(#change);))
    };
    let summary = format!(
        " Changes `{}`.{}\n",
        field.name,
        if model.is_fallible() { " On failure nothing changes." } else { "" }
    );
    quote! {
        #[doc = #summary]
        #(#docs)*
        #errors
        #[inline]
        #vis fn #name(&mut self, value: #ty) #result { #body }
    }
}
