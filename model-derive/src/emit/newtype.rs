//! The conversions of a tuple struct with one field.
//!
//! ```text
//! impl AsRef<String> for Sku { .. }
//! impl TryFrom<String> for Sku { fn try_from(value: String) -> .. { make(Slots(..), ..) } }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::{assemble, bounds, slots};
use crate::description::{Field, Model};
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    let Some(field) = model.newtype() else { return TokenStream::new() };
    let (vis, ty) = (&model.vis, &field.ty);
    let is_string = matches!(types::kind(ty), Kind::String);
    let header = bounds::inherent_impl(model, &bounds::for_sizing(model));
    let targets = [Some(quote!(#ty)), is_string.then(|| quote!(__m::str))];
    let as_refs =
        targets.into_iter().flatten().filter(|_| field.options.no_getter.is_none()).map(|target| {
            let header = bounds::trait_impl(model, quote!(::core::convert::AsRef<#target>), &[]);
            quote!(#header { #[inline] fn as_ref(&self) -> &#target { &self.0 } })
        });
    let conversions = (field.is_init() && !field.is_initial() && !model.has_init_vars())
        .then(|| conversions(model, field, is_string));
    let display = (is_string && field.options.secret.or(model.options.manual("Display")).is_none()).then(|| {
        let header = bounds::trait_impl(model, quote!(::core::fmt::Display), &[]);
        quote!(#header {
            #[inline]
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { ::core::fmt::Display::fmt(&self.0, __f) }
        })
    });
    let into_inner = model.options.without.into_tuple.is_none().then(|| {
        quote!(#header {
            /// The inner value, moved out.
            #[inline]
            #vis fn into_inner(self) -> #ty { self.0 }
        })
    });
    quote!(#into_inner #(#as_refs)* #conversions #display)
}

fn conversions(model: &Model, field: &Field, is_string: bool) -> TokenStream {
    let (ty, predicates) = (&field.ty, bounds::for_making(model));
    let made = assemble::call(
        model,
        &slots::value(model, |_| Some(quote!(__m::Slot::given(__m::Into::into(__value))))),
    );
    let from = |source: TokenStream| {
        if model.is_fallible() {
            let header =
                bounds::trait_impl(model, quote!(::core::convert::TryFrom<#source>), &predicates);
            quote!(#header {
                type Error = __m::ValidationError;
                #[inline]
                fn try_from(__value: #source) -> __m::Result<Self, __m::ValidationError> { #made }
            })
        } else {
            let header =
                bounds::trait_impl(model, quote!(::core::convert::From<#source>), &predicates);
            quote!(#header { #[inline] fn from(__value: #source) -> Self { #made } })
        }
    };
    // `TryFrom<T> for Model<T>` would overlap with std's impl for every `T: Into<Model<T>>`.
    let pointee =
        if let Kind::Box(inner) | Kind::Reference(inner) = types::kind(ty) { inner } else { ty };
    let inner =
        (!model.is_fallible() || !bounds::is_open(model, pointee)).then(|| from(quote!(#ty)));
    let text = is_string.then(|| {
        let (from_str, header) = (
            from(quote!(&__m::str)),
            bounds::trait_impl(model, quote!(::core::str::FromStr), &predicates),
        );
        let (error, parsed) = if model.is_fallible() {
            (quote!(__m::ValidationError), made.clone())
        } else {
            (quote!(::core::convert::Infallible), quote!(__m::Ok(#made)))
        };
        quote! {
            #from_str
            #header {
                type Err = #error;
                #[inline]
                fn from_str(__value: &__m::str) -> __m::Result<Self, #error> { #parsed }
            }
        }
    });
    quote!(#inner #text)
}
