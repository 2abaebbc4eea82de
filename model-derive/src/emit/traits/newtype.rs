//! The conversions of a tuple struct with one field.
//!
//! ```text
//! impl AsRef<String> for Sku { .. }
//! impl TryFrom<String> for Sku { fn try_from(value: String) -> .. { make(Slots(..), ..) } }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use crate::description::{Field, Model};
use crate::emit::checks::assemble;
use crate::emit::support::{bounds, slots};
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    let Some(field) = model.newtype() else { return TokenStream::new() };
    let vis = &model.vis;
    let ty = &field.ty;
    let is_string = matches!(types::kind(ty), Kind::String);
    let header = bounds::inherent_impl(model, &bounds::for_sizing(model));
    let as_refs =
        borrowed_types(field).filter(|_| field.options.no_getter.is_none()).map(|target| {
            let header = bounds::trait_impl(model, quote!(::core::convert::AsRef<#target>), &[]);
            quote!(#header { #[inline] fn as_ref(&self) -> &#target { &self.0 } })
        });
    let conversions = (field.is_init() && !field.is_initial() && !model.has_init_vars())
        .then(|| conversions(model, field, is_string));
    let into_inner = model.options.without.into_tuple.is_none().then(|| {
        quote!(#header {
            /// The inner value, moved out.
            #[inline]
            #vis fn into_inner(self) -> #ty { self.0 }
        })
    });
    quote!(#into_inner #(#as_refs)* #conversions)
}

fn conversions(model: &Model, field: &Field, is_string: bool) -> TokenStream {
    let ty = &field.ty;
    let predicates = bounds::for_making(model);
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
    let inner = (!model.is_fallible() || !bounds::is_type_parameter(model, pointee))
        .then(|| from(quote!(#ty)));
    let text = is_string.then(|| from(quote!(&__m::str)));
    quote!(#inner #text)
}

/// `Deref`, and `Borrow` where the newtype compares and hashes as its inner value does.
pub fn deref(model: &Model) -> TokenStream {
    let Some(field) = model.newtype() else { return TokenStream::new() };
    let ty = &field.ty;
    let options = &model.options;
    let is_manual = ["Hash", "Ord", "PartialOrd"].iter().any(|name| options.manual(name).is_some());
    let agrees = field.is_hashed() && options.no_eq.or(options.no_hash).is_none() && !is_manual;
    let borrows = borrowed_types(field).filter(|_| agrees).map(|target| {
        let header = bounds::trait_impl(model, quote!(::core::borrow::Borrow<#target>), &[]);
        quote!(#header { #[inline] fn borrow(&self) -> &#target { &self.0 } })
    });
    let header = bounds::trait_impl(model, quote!(::core::ops::Deref), &[]);
    quote!(#header { type Target = #ty; #[inline] fn deref(&self) -> &#ty { &self.0 } } #(#borrows)*)
}

/// The inner type, and `str` for a `String`.
fn borrowed_types(field: &Field) -> impl Iterator<Item = TokenStream> {
    let ty = &field.ty;
    let is_string = matches!(types::kind(ty), Kind::String);
    [quote!(#ty)].into_iter().chain(is_string.then(|| quote!(__m::str)))
}
