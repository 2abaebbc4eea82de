//! proptest's `Arbitrary`.
//!
//! ```text
//! valid("Line", (String::strategy(&[Fact::MinLen(1)]), ..), |(sku, ..)| make(Slots(..), ..))
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

use super::codec::{self, Purpose};
use super::{assemble, body_path, bounds, facts, local, slots, value};
use crate::description::{Body, Field, Model, Rules};
use crate::literal;
use crate::types::{self, Kind};

/// proptest has strategies for tuples of up to twelve.
const GROUP: usize = 8;

pub fn emit(model: &Model) -> TokenStream {
    let given = || model.fields().filter(|field| field.is_init());
    let mut predicates = [
        bounds::for_trait(model, given(), &quote!(__m::Arbitrary)),
        bounds::for_keys(model, given(), true),
        bounds::for_making(model),
    ]
    .concat();
    predicates.extend(
        model
            .generics
            .type_params()
            .map(|parameter| &parameter.ident)
            .map(|parameter| quote!(#parameter: 'static)),
    );
    predicates.extend(
        model
            .generics
            .lifetimes()
            .map(|parameter| &parameter.lifetime)
            .map(|lifetime| quote!(#lifetime: 'static)),
    );
    let header = |name: TokenStream| bounds::trait_impl(model, name, &predicates);
    let (generate, arbitrary, name) =
        (header(quote!(__m::Generate)), header(quote!(__m::Arbitrary)), model.ident.to_string());
    let variants = model.bodies.iter().map(|body| strategy(model, body));
    quote! {
        #generate {
            fn strategy(_: &[__m::Fact], __trail: &__m::Trail) -> __m::Made<Self> {
                let __trail = &__m::Trail::enter::<Self>(__trail)?;
                __m::any_variant([#(__m::attempt(|| #variants)),*])
            }
        }
        #arbitrary {
            type Parameters = ();
            type Strategy = __m::BoxedStrategy<Self>;
            fn arbitrary_with((): ()) -> __m::BoxedStrategy<Self> {
                __m::finished(#name, <Self as __m::Generate>::strategy(&[], &<__m::Trail as ::core::default::Default>::default()))
            }
        }
    }
}

/// Nested tuples, none longer than `GROUP`.
fn grouped(items: &[TokenStream]) -> TokenStream {
    if items.len() <= GROUP {
        return quote!((#(#items,)*));
    }
    grouped(&items.chunks(GROUP).map(grouped).collect::<Vec<_>>())
}

fn strategy(model: &Model, body: &Body) -> TokenStream {
    let given = || body.fields.iter().filter(|field| field.is_init());
    let strategies = given().map(|field| {
        let (ty, codec, facts) = (
            &field.ty,
            codec::of(&field.ty, Some(&field.rules), &Making),
            facts::of(&field.rules, Some(&field.ty), false),
        );
        quote_spanned!(codec::span_of(ty)=> __m::Make::<#ty>::strategy(&#codec, &#facts, __trail)?)
    });
    // A body with no fields needs a strategy all the same.
    let strategies: Vec<_> = strategies.chain([quote!(__m::Just(()))]).collect();
    let value = |field: &Field| quote::ToTokens::into_token_stream(local("f", field));
    let (strategies, locals) = (
        grouped(&strategies),
        grouped(&given().map(value).chain([quote!(())]).collect::<Vec<_>>()),
    );
    let made = if model.is_enum {
        let (path, members, values) =
            (body_path(body), given().map(|field| &field.member), given().map(value));
        quote!(__m::remake(#path { #(#members: #values),* }))
    } else {
        let slots = slots::value(model, |field| {
            let value = value(field);
            field.is_init().then(|| quote!(__m::Slot::given(#value)))
        });
        assemble::result(model, &slots)
    };
    let name = model.ident.to_string();
    quote!(__m::valid(#name, #strategies, |#locals| #made))
}

struct Making;

impl Purpose for Making {
    fn whole(&self, ty: &Type, rules: Option<&Rules>) -> Option<TokenStream> {
        let allowed = rules?.one_of().filter(|_| types::optional(ty).is_none())?;
        let Some(values) = literal::array(allowed) else {
            let chosen = quote!(::core::convert::From::from(::core::clone::Clone::clone(&#allowed[__index])));
            return Some(quote!(__m::Chosen::<#ty>(#allowed.len(), |__index| #chosen)));
        };
        // A literal cannot be made into a value object, so there the rule is only tried.
        let literals = values
            .iter()
            .any(|value| literal::lit(value).is_some() || literal::number(value).is_some());
        if literals && matches!(types::kind(ty), Kind::Other) {
            return None;
        }
        let (count, values) = (values.len(), values.iter().map(|value| value::of_type(value, ty)));
        Some(
            quote!(__m::Chosen::<#ty>(#count, |__index| __m::facts::<#ty, #count>([#(#values),*]).swap_remove(__index))),
        )
    }

    fn picker(&self) -> &'static str {
        "__maker"
    }

    /// How to tell a repeat: among a map's keys, or any other collection's items.
    fn extra(&self, collection: &Type, _: Option<&Rules>) -> TokenStream {
        let part = types::key(collection).or_else(|| types::item(collection));
        quote!(__m::pick::<#part>().__same())
    }
}
