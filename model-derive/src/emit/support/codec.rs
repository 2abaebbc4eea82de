//! Builds a field's codec from the syntax of its type: see `model_core`'s `wire::codec`.
//!
//! ```text
//! Optional(List(pick::<Line>().__decoder(), ())) // for Option<Vec<Line>>
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::at;
use crate::description::{Field, Null, Rules};
use crate::types::{self, Kind};

/// What differs between reading, writing, schemas and test data.
pub trait Purpose {
    /// The codec of a type that is not taken apart, if there is a special one.
    fn override_codec(&self, _ty: &Type, _rules: Option<&Rules>) -> Option<TokenStream> {
        None
    }

    /// The codec of a collection's items or keys, if it differs from the codec of their type.
    fn of_part(&self, _ty: &Type, _rules: Option<&Rules>) -> Option<TokenStream> {
        None
    }

    /// The method of `Pick` that chooses a leaf's codec.
    fn picker(&self) -> &'static str;

    /// Whether to look inside a `Box` of this type, although the macro does not recognize the type.
    fn opens_box(&self, _inner: &Type) -> bool {
        false
    }

    /// Further arguments of a collection's codec, after the codecs of its parts.
    fn extra(&self, _collection: &Type, _rules: Option<&Rules>) -> TokenStream {
        quote!(())
    }
}

/// For reading and writing, to which `null = keep` matters. `codec` gives the codec of a type.
pub fn of_field(field: &Field, codec: impl FnOnce(&Type) -> TokenStream) -> TokenStream {
    match types::optional(&field.ty).filter(|_| field.null() == Some(Null::Keep)) {
        Some(inner) => {
            let inner = codec(inner);
            quote_spanned!(span_of(&field.ty)=> __m::KeepsNull(#inner))
        }
        None => codec(&field.ty),
    }
}

pub fn of(ty: &Type, rules: Option<&Rules>, purpose: &dyn Purpose) -> TokenStream {
    if let Some(codec) = purpose.override_codec(ty, rules) {
        return codec;
    }
    // A normalizer of the whole value might change any part, so the parts are not checked
    // separately.
    let span = span_of(ty);
    let rules = rules.filter(|rules| !rules.normalizes_whole());
    let part = |ty: &Type, rules: Option<&Rules>| {
        purpose.of_part(ty, rules).unwrap_or_else(|| of(ty, rules, purpose))
    };
    let each = |item: &Type| part(item, rules.and_then(|rules| Some(&*rules.each.as_ref()?.1)));
    let (name, parts) = match types::kind(ty) {
        Kind::Option(inner) => ("Optional", vec![of(inner, rules, purpose)]),
        Kind::Box(_) if types::item(ty).is_some() => (
            "List",
            types::item(ty).map(each).into_iter().chain([purpose.extra(ty, rules)]).collect(),
        ),
        // The contents may be unsized, unless the macro recognizes their type.
        Kind::Box(inner) if has_size(inner) || purpose.opens_box(inner) => {
            ("Boxed", vec![of(inner, rules, purpose)])
        }
        Kind::Vec(item) | Kind::List(item) | Kind::Set { item, .. } => {
            ("List", vec![each(item), purpose.extra(ty, rules)])
        }
        Kind::Array(item) => ("Array", vec![each(item), purpose.extra(ty, rules)]),
        Kind::Map { key, value, .. } => {
            let key = part(key, rules.and_then(|rules| Some(&*rules.keys.as_ref()?.1)));
            ("Map", vec![key, each(value), purpose.extra(ty, rules)])
        }
        Kind::Tuple(tuple) => {
            let members = tuple.elems.iter().map(|member| of(member, None, purpose));
            ("Tuple", vec![quote!((#(#members,)*))])
        }
        _ => {
            let picker = format_ident!("{}", purpose.picker(), span = span);
            return quote_spanned!(span=> __m::pick::<#ty>().#picker());
        }
    };
    let name = format_ident!("{name}", span = span);
    quote_spanned!(span=> __m::#name(#(#parts),*))
}

fn has_size(ty: &Type) -> bool {
    matches!(
        types::kind(ty),
        Kind::Decimal
            | Kind::Option(_)
            | Kind::Vec(_)
            | Kind::List(_)
            | Kind::Array(_)
            | Kind::Set { .. }
            | Kind::Map { .. }
            | Kind::Tuple(_)
    )
}

/// Where an error about a field's type should point.
pub fn span_of(ty: &Type) -> Span {
    at(ty.span())
}
