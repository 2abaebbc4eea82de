//! How a method takes a field's value.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Type;

use crate::description::Field;
use crate::types::{self, Kind};

/// A parameter's type, and the expression that turns the parameter into a slot.
pub struct Input {
    pub ty: TokenStream,
    pub slot: TokenStream,
}

/// The field as a whole. An `Option` is taken as it is, so that `None` needs no annotation.
pub fn whole(field: &Field, name: &Ident) -> Input {
    if types::optional(&field.ty).is_some() {
        exact(&field.ty, name)
    } else {
        converted(field, &field.ty, name)
    }
}

/// What the builder's setter takes: the `V` of an `Option<V>`, or the whole of any other.
pub fn present(field: &Field, name: &Ident) -> Input {
    let Some(inner) = types::optional(&field.ty) else { return whole(field, name) };
    let Input { ty, slot } = converted(field, inner, name);
    Input { ty, slot: quote!(__m::Slot::some(#slot)) }
}

fn exact(ty: &Type, name: &Ident) -> Input {
    Input { ty: quote!(#ty), slot: quote!(__m::Slot::given(#name)) }
}

fn converted(field: &Field, ty: &Type, name: &Ident) -> Input {
    if field.options.try_into.is_some() {
        Input {
            ty: quote!(impl ::core::convert::TryInto<#ty, Error: 'static>),
            slot: quote!(__m::try_convert(#name)),
        }
    } else if takes_into(field, ty) {
        Input { ty: quote!(impl ::core::convert::Into<#ty>), slot: quote!(__m::convert(#name)) }
    } else {
        exact(ty, name)
    }
}

fn takes_into(field: &Field, ty: &Type) -> bool {
    field.options.into.is_some() || matches!(types::kind(ty), Kind::String)
}

/// Whether `whole` takes an `impl Into`.
pub fn is_converted(field: &Field) -> bool {
    types::optional(&field.ty).is_none() && takes_into(field, &field.ty)
}
