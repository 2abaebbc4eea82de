//! The struct that holds a model's fields until it is assembled.
//!
//! ```text
//! struct __LineSlots(Slot<String>, Slot<u32>, PhantomData<fn() -> Line>);
//! ```
//!
//! It has a slot for each field and init var. A tuple would repeat every field's type in every
//! method, which is slow to compile.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{at, bounds, local};
use crate::description::{Body, Field, Model};

fn name(model: &Model) -> Ident {
    format_ident!("__{}Slots", model.ident, span = at(model.ident.span()))
}

pub fn ty(model: &Model) -> TokenStream {
    let name = name(model);
    let arguments = bounds::arguments(model);
    quote!(#name<#arguments>)
}

/// The type of one slot. A computed field's holds nothing.
pub fn slot_type(field: &Field, private: &TokenStream) -> TokenStream {
    let ty = &field.ty;
    match field.options.try_into {
        _ if field.is_computed() => quote!(#private::Slot<()>),
        Some(_) => quote!(#private::Slot<#ty, #private::ValidationError>),
        None => quote!(#private::Slot<#ty>),
    }
}

/// The `PhantomData` uses all of the model's parameters, those of computed fields too.
pub fn declaration(model: &Model, private: &TokenStream) -> TokenStream {
    let name = name(model);
    let parameters = bounds::parameters(model);
    let ty = bounds::own_type(model);
    let slots = model.fields().map(|field| slot_type(field, private));
    let clause = bounds::where_clause(model, &bounds::for_sizing(model));
    let error = quote!(#private::ValidationError);
    let renamer = renamer(model).map(|_| quote!(, fn(#error) -> #error));
    quote! {
        struct #name<#parameters>(#(#slots,)* #private::PhantomData<fn() -> #ty> #renamer) #clause;
    }
}

/// A value of the struct. A slot is empty unless `slot` gives it.
pub fn value(model: &Model, mut slot: impl FnMut(&Field) -> Option<TokenStream>) -> TokenStream {
    let name = name(model);
    let slots = model.fields().map(|field| slot(field).unwrap_or_else(|| quote!(__m::Slot::Empty)));
    let renamer = renamer(model).map(|_| quote!(, ::core::convert::identity));
    quote!(#name(#(#slots,)* __m::PhantomData #renamer))
}

/// The position of the function by which a builder that comes from a view renames its issues, if
/// the struct has one.
pub fn renamer(model: &Model) -> Option<syn::Index> {
    model.has_renaming_builder().then(|| syn::Index::from(model.fields().count() + 1))
}

/// These slots with another such function.
pub fn with_renamer(model: &Model, slots: TokenStream, function: &TokenStream) -> TokenStream {
    match renamer(model) {
        Some(index) => quote!({ let mut __slots = #slots; __slots.#index = #function; __slots }),
        None => slots,
    }
}

/// A statement that takes `__slots` apart, into a local for each field.
pub fn destructure(model: &Model, body: &Body) -> TokenStream {
    let name = name(model);
    let locals = body.fields.iter().map(slot);
    if model.is_enum {
        quote!(let (#(#locals,)*) = __slots;)
    } else {
        quote!(let #name(#(#locals,)* ..) = __slots;)
    }
}

/// One of those locals.
pub fn slot(field: &Field) -> Ident {
    local("slot", field)
}

/// A field's position in the struct.
pub fn index(field: &Field) -> syn::Index {
    syn::Index::from(field.index)
}
