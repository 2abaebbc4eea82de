//! Equality, order and hash, all from the same fields so that they agree.
//!
//! ```text
//! fn eq(&self, other: &Self) -> bool { equal(&self.sku, &other.sku) && .. }
//! impl Eq for Line where for<'a> Price: Eq {}
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::conditional;
use crate::description::{Body, Field, Model};
use crate::emit::support::bounds::{self, Predicates};
use crate::emit::support::internal::{self, Function};
use crate::emit::support::{at, body_path, declared, local, match_self, pattern, variant_index};
use crate::types;

pub fn emit(model: &Model) -> TokenStream {
    let options = &model.options;
    let compared = || model.fields().filter(|field| field.is_compared());
    let required_bounds = |name: &TokenStream| {
        [bounds::for_trait(model, compared(), name), bounds::for_keys(model, compared(), false)]
            .concat()
    };
    let partial_eq = quote!(::core::cmp::PartialEq);
    let eq = quote!(::core::cmp::Eq);
    let partial_ord = quote!(::core::cmp::PartialOrd);

    // `hash` and `order` need equality, so they demand it of each field.
    let is_optional = options.hash.or(options.order).is_none();
    let conditions = conditional::of(model, "PartialEq", compared().filter(|_| is_optional));
    let equal = |field: &Field, mine: &dyn ToTokens, theirs: &dyn ToTokens| match is_optional
        && conditional::applies_to(model, field)
    {
        true => quote!(__m::pick_of(#mine).__is_equal(#mine, #theirs)),
        false => equal(field, mine, theirs),
    };
    let all = |tests: Vec<TokenStream>| {
        if tests.is_empty() { quote!(true) } else { quote!(#(#tests)&&*) }
    };
    // A struct is compared without patterns, which are slow for the compiler to check.
    let equal = if model.is_enum {
        by_pairs(model, quote!(false), |body| {
            let compared = body.fields.iter().filter(|field| field.is_compared());
            all(compared
                .map(|field| equal(field, &local("f", field), &local("g", field)))
                .collect())
        })
    } else {
        let test = |field: &Field| {
            let member = &field.member;
            let span = at(field.span());
            equal(
                field,
                &quote_spanned!(span=> &self.#member),
                &quote_spanned!(span=> &__other.#member),
            )
        };
        all(compared().map(test).collect())
    };
    let mut predicates = required_bounds(&partial_eq);
    predicates.extend(conditions.predicate);
    // clippy wants a derived `PartialEq` next to a derived `Hash`. Without one, it would ask a
    // public type with a derived `PartialEq` for `Eq` too.
    let has_hash = model.may_derive_hash || options.hash.or(options.frozen).is_some();
    let header = if has_hash || !matches!(model.vis, syn::Visibility::Public(_)) {
        bounds::trait_impl(model, &partial_eq, &predicates)
    } else {
        bounds::unmarked_impl(model, &partial_eq, &predicates)
    };
    let mut impls = conditions.impls;
    impls
        .extend(quote!(#header { #[inline] fn eq(&self, __other: &Self) -> __m::bool { #equal } }));

    // `hash` demands `Eq`; `frozen` and `order` give it where the fields have it.
    let total = if options.hash.is_some() {
        Some(required_bounds(&eq))
    } else if options.no_hash.is_none() && options.frozen.or(options.order).is_some() {
        bounds::where_possible(model, compared(), &eq, true)
            .map(|found| [found, required_bounds(&partial_eq)].concat())
    } else {
        None
    };
    if let Some(total) = &total {
        let header = bounds::trait_impl(model, &eq, total);
        impls.extend(quote!(#header {}));
    }
    impls.extend(hash(model, total.as_ref()));
    if options.order.is_some() {
        impls.extend(order(model, &required_bounds(&partial_ord), total));
    }
    if model.is_enum && (options.order.is_some() || options.hash.or(options.frozen).is_some()) {
        let position =
            Function::new(quote!(fn __position(&self) -> __m::usize), variant_index(model));
        let functions: Vec<_> = [position].into_iter().chain(discriminant(model)).collect();
        impls.extend(internal::emit(model, "Position", &[], &functions));
    }
    impls
}

/// Whether the order of the variants may differ from the order in which they are declared.
fn orders_by_discriminant(model: &Model) -> bool {
    model.options.order.is_some() && model.bodies.iter().any(|body| body.discriminant.is_some())
}

/// An enum with fields or with `Drop` cannot be cast to an integer. So this declares an enum that
/// has the same discriminants and nothing else, and casts that.
fn discriminant(model: &Model) -> Option<Function> {
    if !orders_by_discriminant(model) {
        return None;
    }
    let integer = model.repr.integer.as_ref().map_or_else(|| format_ident!("isize"), declared);
    let allows = &model.repr.allows;
    let name = |index: usize| format_ident!("V{index}");
    let variants = model.bodies.iter().enumerate().map(|(index, body)| {
        let name = name(index);
        let value = body.discriminant.iter();
        quote!(#name #(= #value)*)
    });
    let chosen = match_self(model, |index, body| {
        let path = body_path(body);
        let name = name(index);
        quote!(#path { .. } => __Discriminant::#name)
    });
    Some(Function::new(
        quote!(fn __discriminant(&self) -> ::core::primitive::#integer),
        quote! {
            #(#allows)*
            #[repr(#integer)]
            enum __Discriminant { #(#variants),* }
            let __variant = #chosen;
            __variant as ::core::primitive::#integer
        },
    ))
}

fn equal(field: &Field, mine: impl ToTokens, theirs: impl ToTokens) -> TokenStream {
    let ty = &field.ty;
    let span = at(field.span());
    if cfg!(feature = "secrecy") && types::holds_secret(ty) {
        return quote_spanned!(span=> __m::pick::<#ty>().__equal(#mine, #theirs));
    }
    quote_spanned!(span=> __m::equal(#mine, #theirs))
}

/// `function(mine, theirs)` for each compared field.
fn calls(body: &Body, function: &TokenStream) -> Vec<TokenStream> {
    let call = |field: &Field| {
        let mine = local("f", field);
        let theirs = local("g", field);
        let span = at(field.span());
        let function = format_ident!("{function}", span = span);
        quote_spanned!(span=> __m::#function(#mine, #theirs))
    };
    body.fields.iter().filter(|field| field.is_compared()).map(call).collect()
}

/// A match on `self` and `__other`, with an arm for each pair of equal variants and one for all
/// other pairs.
fn by_pairs(
    model: &Model,
    different: TokenStream,
    same: impl Fn(&Body) -> TokenStream,
) -> TokenStream {
    if model.bodies.is_empty() {
        return quote!(match *self {});
    }
    let arms = model.bodies.iter().map(|body| {
        let mine = pattern(body, "f", Field::is_compared);
        let theirs = pattern(body, "g", Field::is_compared);
        let result = same(body);
        quote!((#mine, #theirs) => #result,)
    });
    let rest = (model.bodies.len() > 1).then(|| quote!(_ => #different,));
    quote!(match (self, __other) { #(#arms)* #rest })
}

fn hash(model: &Model, total: Option<&Predicates>) -> Option<TokenStream> {
    let options = &model.options;
    let name = quote!(::core::hash::Hash);
    let hashed = model.fields().filter(|field| field.is_hashed());
    let predicates = if options.hash.is_some() {
        [bounds::for_trait(model, hashed, &name), total?.clone()].concat()
    } else {
        options.frozen.filter(|_| options.no_hash.or(options.manual("Hash")).is_none())?;
        bounds::where_possible(model, hashed, &name, false)?
    };
    let body = match_self(model, |_, body| {
        let steps = body.fields.iter().filter(|field| field.is_compared()).map(|field| {
            let local = local("f", field);
            let span = at(field.span());
            match (options.hash.is_some(), field.is_hashed()) {
                (true, true) => quote_spanned!(span=> __m::require_hash(#local, __state);),
                (true, false) => quote_spanned!(span=> __m::require_eq(#local);),
                (false, true) => quote!(#name::hash(#local, __state);),
                (false, false) => quote!(let _ = #local;),
            }
        });
        let pattern = pattern(body, "f", Field::is_compared);
        quote!(#pattern => { #(#steps)* })
    });
    let variant = model.is_enum.then(|| quote!(#name::hash(&Self::__position(self), __state);));
    let header = bounds::trait_impl(model, &name, &predicates);
    Some(quote! {
        #header {
            #[inline] fn hash<__H: ::core::hash::Hasher>(
                &self, __state: &mut __H
            ) { #variant #body }
        }
    })
}

fn order(model: &Model, partial: &Predicates, total: Option<Predicates>) -> TokenStream {
    let ordering = quote!(::core::cmp::Ordering);
    let rank =
        if orders_by_discriminant(model) { quote!(__discriminant) } else { quote!(__position) };
    let positions = quote!(::core::cmp::Ord::cmp(&Self::#rank(self), &Self::#rank(__other)));
    let lexicographic = |function: TokenStream, equal: TokenStream, different: TokenStream| {
        by_pairs(model, different, |body| {
            let calls = calls(body, &function);
            quote!({ #(match #calls { #equal => {} __unequal => return __unequal })* #equal })
        })
    };
    let header = bounds::trait_impl(model, quote!(::core::cmp::PartialOrd), partial);
    let body = lexicographic(
        quote!(partial_order),
        quote!(__m::Some(#ordering::Equal)),
        quote!(__m::Some(#positions)),
    );
    let name = quote!(::core::cmp::Ord);
    let possible = bounds::where_possible(
        model,
        model.fields().filter(|field| field.is_compared()),
        &name,
        false,
    );
    let ord = total.zip(possible).map(|(total, possible)| {
        let header = bounds::trait_impl(model, &name, &[total, possible, partial.clone()].concat());
        let body = lexicographic(quote!(total_order), quote!(#ordering::Equal), positions);
        quote!(#header { #[inline] fn cmp(&self, __other: &Self) -> #ordering { #body } })
    });
    quote! {
        #header {
            #[inline] fn partial_cmp(&self, __other: &Self) -> __m::Option<#ordering> { #body }
        } #ord
    }
}
