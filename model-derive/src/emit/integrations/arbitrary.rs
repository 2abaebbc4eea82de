//! proptest's `Arbitrary`.
//!
//! ```text
//! valid(
//!     "Line",
//!     [field(("Line", "sku"), RULES, &[], Checked(Native, |value, report| ..).strategy(RULES, ancestors))],
//!     |values| make(Slots(Slot::given(values.take())), Self::__assemble),
//! )
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

use crate::description::{Body, Field, Model, Rule, Rules};
use crate::emit::checks::{assemble, rules};
use crate::emit::support::codec::{self, Purpose};
use crate::emit::support::rule_list::{self, Consumer};
use crate::emit::support::{body_path, bounds, slots, value};
use crate::literal;
use crate::types::{self, Kind};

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
    // proptest shows a failing value, with the fields that are not drawn too.
    predicates
        .extend(model.generics.type_params().next().map(|_| quote!(Self: ::core::fmt::Debug)));
    let header = |name: TokenStream| bounds::trait_impl(model, name, &predicates);
    let generate = bounds::hidden(header(quote!(__m::Generate)));
    let arbitrary = header(quote!(__m::Arbitrary));
    let name = model.ident.to_string();
    let variants = model.bodies.iter().map(|body| strategy(model, body));
    quote! {
        #generate {
            fn strategy(__outer: &[__m::Rule], __ancestors: &__m::Ancestors) -> __m::Generated<Self> {
                let __ancestors = &__m::Ancestors::enter::<Self>(__ancestors)?;
                __m::any_variant([#(#variants),*])
            }
        }
        #arbitrary {
            type Parameters = ();
            type Strategy = __m::BoxedStrategy<Self>;
            fn arbitrary_with((): ()) -> __m::BoxedStrategy<Self> {
                __m::finished(
                    #name,
                    <Self as __m::Generate>::strategy(
                        &[], &<__m::Ancestors as ::core::default::Default>::default()
                    )
                )
            }
        }
    }
}

fn strategy(model: &Model, body: &Body) -> TokenStream {
    let given: Vec<_> = body.fields.iter().filter(|field| field.is_init()).collect();
    let name = model.ident.to_string();
    let conditions = model.conditions_of(body);
    let fields = given.iter().map(|field| {
        let ty = &field.ty;
        let codec = of_field(field);
        let rules = rule_list::of(model, field, Consumer::TestData);
        let values = quote_spanned! {codec::span_of(ty)=>
            __m::GenerateWith::<#ty>::strategy(&#codec, __rules, __ancestors)
        };
        let values = if model.newtype().is_some() && !field.is_init_var {
            quote!(__m::with_outer_rules(__outer, __rules, |__rules| #values))
        } else {
            values
        };
        // An `ensure` that needs a computed field may depend on any other field.
        let own: Vec<_> = conditions
            .iter()
            .filter(|found| found.on.is_some_and(|on| on.index == field.index))
            .collect();
        let ensured = (0..given.len())
            .filter(|at| own.iter().any(|found| found.is_late() || found.involves(given[*at])));
        let path = model.path_name(field);
        quote! {
            {
                let __rules: &'static [__m::Rule] = #rules;
                __m::field((#name, #path), __rules, &[#(#ensured),*], #values)
            }
        }
    });
    let made = if model.is_enum {
        let path = body_path(body);
        let members = given.iter().map(|field| &field.member);
        quote!(__m::remake(#path { #(#members: __values.take()),* }))
    } else {
        let slots = slots::value(model, |field: &Field| {
            field.is_init().then(|| quote!(__m::Slot::given(__values.take())))
        });
        assemble::result(model, &slots)
    };
    quote!(__m::valid(#name, [#(#fields),*], |__values| #made))
}

/// Blank text would not survive being written and read, where it counts as missing.
fn of_field(field: &Field) -> TokenStream {
    let Field { ty, rules, .. } = field;
    let codec = checked(ty, rules);
    if field.options.blank.is_none() || !matches!(types::kind(types::present(ty)), Kind::String) {
        return codec;
    }
    let options = std::iter::successors(types::optional(ty), |inner| types::optional(inner));
    let text = options.fold(quote!(__text), |inner, _| quote!(__m::Some(#inner)));
    quote! {
        __m::Without::<_, #ty>(
            #codec, |__value| ::core::matches!(__value, #text if __m::str::trim(__text).is_empty())
        )
    }
}

/// The codec of a field, an item or a key, with its own checks. Inside an `Option`, only the inner
/// value is drawn again. Otherwise most values would be `None`.
fn checked(ty: &Type, rules: &Rules) -> TokenStream {
    if rules.is_empty() {
        return codec::of(ty, None, &Making);
    }
    let present = types::present(ty);
    let applied = rules::apply(rules, ty);
    let options = || std::iter::successors(types::optional(ty), |inner| types::optional(inner));
    let value = options().fold(quote!(__value), |value, _| quote!(__m::Some(#value)));
    let codec = codec::of(present, Some(rules), &Making);
    let codec = quote! {
        __m::Checked::<_, #present>(
            #codec, |__value, __report| { let __value = #value; let _ = #applied; }
        )
    };
    options().fold(codec, |codec, _| quote!(__m::Optional(#codec)))
}

struct Making;

impl Purpose for Making {
    fn override_codec(&self, ty: &Type, rules: Option<&Rules>) -> Option<TokenStream> {
        let allowed = rules?.one_of().filter(|_| types::optional(ty).is_none())?;
        let Some(values) = literal::array(allowed) else {
            let chosen = quote! {
                ::core::convert::From::from(::core::clone::Clone::clone(&#allowed[__index]))
            };
            return Some(quote!(__m::Chosen::<#ty>(#allowed.len(), |__index| #chosen)));
        };
        // A literal cannot be a value object. The strategy of such a type finds the literals in its
        // rules.
        let literals = values
            .iter()
            .any(|value| literal::lit(value).is_some() || literal::number(value).is_some());
        if literals && matches!(types::kind(ty), Kind::Other) {
            return None;
        }
        let count = values.len();
        let values = values.iter().map(|value| value::of_type(value, ty));
        Some(quote! {
            __m::Chosen::<#ty>(
                #count,
                |__index| {
                    let __all: [#ty; #count] = [#(#values),*];
                    <__m::Vec<#ty> as ::core::convert::From<_>>::from(__all)
                }.swap_remove(__index)
            )
        })
    }

    fn of_part(&self, ty: &Type, rules: Option<&Rules>) -> Option<TokenStream> {
        Some(checked(ty, rules?))
    }

    fn picker(&self) -> &'static str {
        "__generator"
    }

    /// How to detect a duplicate among a map's keys, or among another collection's items.
    fn extra(&self, collection: &Type, rules: Option<&Rules>) -> TokenStream {
        let own_rules = rules.into_iter().flat_map(|rules| &rules.rules);
        let keys: Vec<_> = own_rules
            .filter_map(
                |written| if let Rule::UniqueBy(key) = &written.rule { Some(key) } else { None },
            )
            .collect();
        if let (Some(item), None, [_, ..]) =
            (types::item(collection), types::key(collection), &keys[..])
        {
            return quote!({
                let __same: fn(&#item, &#item) -> __m::bool = |__a, __b| #(__m::has_same_key(__a, __b, #keys))||*;
                __same
            });
        }
        let part = types::key(collection).or_else(|| types::item(collection));
        quote!(__m::pick::<#part>().__same())
    }
}
