//! How a method takes a field's value.
//!
//! ```text
//! fn with_sku(&self, value: impl Into<String>) { .. Slot::given(Into::into(value)) .. }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Type;

use crate::description::Field;
use crate::types::{self, Kind};

/// A parameter that gives a field its value.
#[derive(Clone)]
pub struct Input {
    name: Ident,
    /// The parameter's type.
    ty: TokenStream,
    conversion: Conversion,
    /// Whether it is the `V` of an `Option<V>`.
    wraps: bool,
}

#[derive(Clone, Copy)]
enum Conversion {
    None,
    Into,
    /// For an `Option` in a typed patch, which may be set or cleared.
    IntoOption,
    TryInto,
}

/// A value of exactly this type.
pub fn exact(ty: &Type, name: &Ident) -> Input {
    Input { name: name.clone(), ty: quote!(#ty), conversion: Conversion::None, wraps: false }
}

/// A value of this type, or for a `String` anything that converts into one.
pub fn plain(ty: &Type, name: &Ident) -> Input {
    match types::kind(ty) {
        Kind::String => Input {
            ty: quote!(impl __m::Into<#ty>),
            conversion: Conversion::Into,
            ..exact(ty, name)
        },
        _ => exact(ty, name),
    }
}

/// The field as a whole. An `Option` is taken as it is, so that `None` needs no annotation.
pub fn whole(field: &Field, name: &Ident) -> Input {
    let ty = &field.ty;
    match types::optional(ty) {
        Some(_) => exact(ty, name),
        None => converted(field, ty, name),
    }
}

/// What the builder's setter takes: the `V` of an `Option<V>`, or the whole of any other.
pub fn present(field: &Field, name: &Ident) -> Input {
    let inner = types::optional(&field.ty);
    if let Some(value) = types::optional(field.value_type()).filter(|_| field.is_patched) {
        let ty = quote!(impl __m::IntoOption<#value>);
        return Input { name: name.clone(), ty, conversion: Conversion::IntoOption, wraps: true };
    }
    Input { wraps: inner.is_some(), ..converted(field, inner.unwrap_or(&field.ty), name) }
}

fn converted(field: &Field, ty: &Type, name: &Ident) -> Input {
    let (ty, conversion) = if field.options.try_into.is_some() {
        (quote!(impl ::core::convert::TryInto<#ty, Error: 'static>), Conversion::TryInto)
    } else if field.options.into.is_some() {
        (quote!(impl __m::Into<#ty>), Conversion::Into)
    } else {
        return plain(ty, name);
    };
    Input { name: name.clone(), ty, conversion, wraps: false }
}

impl Input {
    pub fn converts(&self) -> bool {
        !matches!(self.conversion, Conversion::None)
    }

    pub fn parameter(&self) -> TokenStream {
        let name = &self.name;
        let ty = &self.ty;
        quote!(#name: #ty)
    }

    /// The field's value. Not for a conversion that can fail.
    pub fn value(&self) -> TokenStream {
        let name = &self.name;
        let value = match self.conversion {
            Conversion::Into => quote!(__m::Into::into(#name)),
            Conversion::IntoOption => quote!(__m::IntoOption::into_option(#name)),
            Conversion::None | Conversion::TryInto => quote!(#name),
        };
        if self.wraps { quote!(__m::Some(#value)) } else { value }
    }

    /// A statement that fills the slot at `place`.
    pub fn put(&self, place: &TokenStream) -> TokenStream {
        if let Conversion::TryInto = self.conversion {
            let slot = self.slot();
            return quote!(#place = #slot;);
        }
        let value = self.value();
        quote!(__m::give(&mut #place, #value);)
    }

    pub fn slot(&self) -> TokenStream {
        let name = &self.name;
        let value = self.value();
        match self.conversion {
            Conversion::TryInto if self.wraps => {
                quote!(__m::Slot::converted(__m::Result::map(__m::try_convert(#name), __m::Some)))
            }
            Conversion::TryInto => quote!(__m::Slot::converted(__m::try_convert(#name))),
            _ => quote!(__m::Slot::given(#value)),
        }
    }
}
