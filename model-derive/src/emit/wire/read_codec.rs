//! Chooses the codec that reads a field.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

use crate::description::{Model, Rules};
use crate::emit::checks::{limits, rules};
use crate::emit::support::bounds;
use crate::emit::support::codec::{self, Purpose};
use crate::types::{self, Kind};

/// For a field that is read.
pub struct Reading<'a> {
    pub model: &'a Model,
    pub borrows: bool,
}

impl Purpose for Reading<'_> {
    /// This lets a patch reach a model that is the type argument.
    fn opens_box(&self, inner: &Type) -> bool {
        self.model.generics.type_params().any(|own| own.ident == crate::display::of_type(inner))
            && !bounds::has_unsized_parameter(self.model)
    }

    fn override_codec(&self, ty: &Type, rules: Option<&Rules>) -> Option<TokenStream> {
        if self.borrows
            && matches!(types::kind(ty), Kind::Cow(inner) if matches!(types::kind(inner), Kind::Str))
        {
            return Some(quote!(__m::BorrowedCow));
        }
        let present = types::present(ty);
        if let Some(bounded) = rules.and_then(|rules| bounded(present, rules)) {
            // An `Option` is taken apart first.
            return types::optional(ty).is_none().then_some(bounded);
        }
        let checks_parts =
            types::item(present).is_some() && rules.is_some_and(|rules| !rules.is_empty());
        (types::is_simple(ty, true) && !checks_parts).then(|| quote!(__m::Native))
    }

    fn picker(&self) -> &'static str {
        "__decoder"
    }

    /// The rules to run on the valid items of a collection that has an invalid one. For a map, also
    /// the normalizers to run on the entries that a patch changes.
    fn extra(&self, collection: &Type, found: Option<&Rules>) -> TokenStream {
        let (Some(found), Some(item)) = (found, types::item(collection)) else { return quote!(()) };
        let count = rules::length(found, |span| quote_spanned!(span=> __value))
            .map(|call| quote!(__m::Part::Count(__count) => { let __value = &__count; #call; }));
        let parts = [
            (&found.keys, types::key(collection), quote!(Key)),
            (&found.each, Some(item), quote!(Item)),
        ];
        let parts = parts.into_iter().filter_map(|(nested, ty, part)| {
            let applied = rules::apply(&nested.as_ref()?.1, ty?);
            Some(quote!(__m::Part::#part(__value) => { let _ = #applied; }))
        });
        let arms: Vec<_> = count.into_iter().chain(parts).collect();
        let key = types::key(collection).map_or_else(|| quote!(()), |key| quote!(#key));
        let rest = (arms.len() < 3).then(|| quote!(_ => {}));
        if arms.is_empty() {
            return quote!(());
        }
        let checked_parts = quote! {
            |__part: __m::Part<#key, #item>, __report: &mut __m::Report| match __part { #(#arms)* #rest }
        };
        let Some(key) = types::key(collection).filter(|_| found.has_custom_normalizer()) else {
            return checked_parts;
        };
        let [keys, items] = [(&found.keys, key), (&found.each, item)].map(|(nested, ty)| {
            let body = nested
                .as_ref()
                .map_or(quote!(__value), |(_, nested)| rules::normalize(nested, Some(ty)));
            quote!(|__value, __report| #body)
        });
        quote!(__m::Normalizing::<_, #key, #item>(#checked_parts, #keys, #items))
    }
}

/// The codec of an integer with bounds. For a type that may be an alias, the compiler decides.
fn bounded(ty: &Type, rules: &Rules) -> Option<TokenStream> {
    let span = codec::span_of(ty);
    match types::kind(ty) {
        Kind::Integer(..) => {
            let check = limits::on_overflow(rules, ty)?;
            Some(quote_spanned!(span=> __m::Bounded(#check)))
        }
        Kind::Other if !types::holds_secret(ty) => {
            let check = limits::on_overflow(rules, ty)?;
            let codec = quote_spanned!(span=> __m::pick::<#ty>().__decoder());
            Some(quote_spanned!(span=> __m::pick::<#ty>().__bounded(#codec, #check)))
        }
        _ => None,
    }
}

/// For a field that is ignored on input, in a format that cannot skip a value without its type.
pub struct Skipping<'a> {
    pub model: &'a Model,
}

impl Purpose for Skipping<'_> {
    fn override_codec(&self, ty: &Type, _: Option<&Rules>) -> Option<TokenStream> {
        // Reading a reference would tie the input's lifetime to it, and a generic key may not be
        // one.
        let keyed = matches!(types::kind(ty), Kind::Set { .. } | Kind::Map { .. })
            && bounds::is_generic(self.model, ty);
        (keyed
            || matches!(types::kind(ty), Kind::Reference(_) | Kind::Other)
                && crate::display::of_type(ty).contains('\''))
        .then(|| quote!(__m::Unsupported))
    }

    fn picker(&self) -> &'static str {
        "__skipping_decoder"
    }
}
