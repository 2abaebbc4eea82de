//! The generics and where clauses of generated impls.
//!
//! ```text
//! impl<T> Debug for Page<T> where T: Debug
//! ```

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime, LifetimeParam, Type, TypeParam, TypeParamBound, WherePredicate};

use crate::description::{
    Bounds, Bridge, BridgeOption, DefaultValue, Field, Input, Model, Rule, Rules, SimpleRule,
};
use crate::literal;
use crate::types::{self, Kind};

pub type Predicates = Vec<TokenStream>;

/// The model's parameters with their bounds and without defaults, each followed by a comma.
pub fn parameters(model: &Model) -> TokenStream {
    let mut parameters: Vec<_> = model.generics.params.iter().cloned().collect();
    parameters.iter_mut().for_each(types::remove_default);
    quote!(#(#parameters,)*)
}

/// A parameter without its default, and without the bounds that [`of_parameters`] gives.
pub fn unbounded(parameter: &GenericParam) -> GenericParam {
    let mut parameter = parameter.clone();
    types::remove_default(&mut parameter);
    match &mut parameter {
        GenericParam::Type(ty) => {
            ty.bounds = ty.bounds.iter().filter(|bound| is_relaxed(bound)).cloned().collect()
        }
        GenericParam::Lifetime(lifetime) => lifetime.bounds.clear(),
        GenericParam::Const(_) => {}
    }
    parameter
}

/// The bounds on the model's parameters, as predicates.
pub fn of_parameters(model: &Model) -> Predicates {
    let of_lifetimes = model
        .generics
        .lifetimes()
        .map(|LifetimeParam { lifetime, bounds, .. }| quote!(#lifetime: #bounds));
    let of_types = model.generics.type_params().map(|TypeParam { ident, bounds, .. }| {
        let bounds = bounds.iter().filter(|bound| !is_relaxed(bound));
        quote!(#ident: #(#bounds)+*)
    });
    of_lifetimes.chain(of_types).collect()
}

fn is_relaxed(bound: &TypeParamBound) -> bool {
    matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some())
}

/// The model's parameters as arguments, each followed by a comma.
pub fn arguments(model: &Model) -> TokenStream {
    let arguments = model.generics.params.iter().map(|parameter| match parameter {
        GenericParam::Type(ty) => ty.ident.to_token_stream(),
        GenericParam::Const(constant) => constant.ident.to_token_stream(),
        GenericParam::Lifetime(lifetime) => lifetime.lifetime.to_token_stream(),
    });
    quote!(#(#arguments,)*)
}

pub fn own_type(model: &Model) -> TokenStream {
    let ident = super::declared(&model.ident);
    let (_, arguments, _) = model.generics.split_for_impl();
    quote!(#ident #arguments)
}

/// The type's own where clause, `bound = ".."` and `extra`, with nothing twice.
pub fn where_clause(model: &Model, extra: &[TokenStream]) -> TokenStream {
    let own = model.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let given = model.options.bound.iter().flatten().filter(|predicate| !is_for_reading(predicate));
    let mut seen = HashSet::new();
    let all = own.chain(given).map(ToTokens::to_token_stream).chain(extra.iter().cloned());
    let all = all.filter(|predicate| seen.insert(predicate.to_string()));
    quote!(where #(#all,)*)
}

/// A predicate in `bound = ".."` that names `'de` can be used only on the reading impls.
pub fn is_for_reading(predicate: &WherePredicate) -> bool {
    types::mentions(predicate, &|ident| ident == "de")
        && !types::mentions(predicate, &|ident| ident == "for")
}

/// `impl<..> Trait for Model<..> where ..`
pub fn trait_impl(model: &Model, name: impl ToTokens, extra: &[TokenStream]) -> TokenStream {
    let header = unmarked_impl(model, name, extra);
    quote!(#[automatically_derived] #header)
}

/// The same without `#[automatically_derived]`, which some lints look for.
pub fn unmarked_impl(model: &Model, name: impl ToTokens, extra: &[TokenStream]) -> TokenStream {
    let parameters = parameters(model);
    let ty = own_type(model);
    let clause = where_clause(model, extra);
    quote!(impl<#parameters> #name for #ty #clause)
}

/// Hides an impl of one of our internal traits from rustdoc.
pub fn hidden(header: TokenStream) -> TokenStream {
    quote!(#[doc(hidden)] #header)
}

/// `impl<..> Model<..> where ..`
pub fn inherent_impl(model: &Model, extra: &[TokenStream]) -> TokenStream {
    let parameters = parameters(model);
    let ty = own_type(model);
    let clause = where_clause(model, extra);
    quote!(impl<#parameters> #ty #clause)
}

fn is_parameter(model: &Model, ident: &Ident) -> bool {
    model.generics.type_params().any(|parameter| parameter.ident == *ident)
}

pub fn is_generic(model: &Model, ty: &Type) -> bool {
    model.generics.type_params().next().is_some()
        && types::mentions(ty, &|ident| is_parameter(model, ident))
}

/// Whether the type is `T` or `T::Item`.
pub fn is_type_parameter(model: &Model, ty: &Type) -> bool {
    let Type::Path(path) = types::bare(ty) else { return false };
    match &path.qself {
        Some(qself) => is_generic(model, &qself.ty),
        None => path.path.segments.first().is_some_and(|first| is_parameter(model, &first.ident)),
    }
}

/// The bounds on the type parameters that give the fields a trait.
///
/// As in std's derives, the bounds are on the parameters and not on the fields' types, which would
/// overflow on recursive types. `PhantomData` needs no bound. If the user gives `bound`, nothing is
/// inferred for generic types other than std's.
pub fn for_trait<'a>(
    model: &Model,
    fields: impl Iterator<Item = &'a Field>,
    name: &TokenStream,
) -> Predicates {
    fn visit(model: &Model, ty: &Type, name: &TokenStream, found: &mut Predicates) {
        if is_type_parameter(model, ty) {
            return found.push(quote!(#ty: #name));
        }
        let is_foreign = matches!((types::kind(ty), types::bare(ty)), (Kind::Other, Type::Path(_)));
        let already_bounded = is_foreign && (model.options.bound.is_some() || is_own(model, ty));
        if !matches!(types::kind(ty), Kind::Phantom) && !already_bounded {
            types::parts(ty).into_iter().for_each(|part| visit(model, part, name, found));
        }
    }
    let mut found = Vec::new();
    fields
        .filter(|field| is_generic(model, &field.ty))
        .for_each(|field| visit(model, &field.ty, name, &mut found));
    found
}

/// Like `for_trait`, for reading or writing. `#[serde(bound = "..")]` on the type, a variant or a
/// field replaces the bounds inferred for it.
pub fn for_wire<'a>(
    model: &'a Model,
    fields: impl Iterator<Item = &'a Field>,
    name: &TokenStream,
    direction: fn(&Bounds) -> &Option<Vec<WherePredicate>>,
) -> Predicates {
    let mut given = vec![&model.wire.bounds];
    let mut inferred = fields.collect::<Vec<_>>();
    for body in &model.bodies {
        given.push(&body.wire.bounds);
        for field in &body.fields {
            given.push(&field.wire.bounds);
            let around = [&model.wire.bounds, &body.wire.bounds, &field.wire.bounds];
            if around.into_iter().any(|bounds| direction(bounds).is_some()) {
                inferred.retain(|other| !std::ptr::eq(*other, field));
            }
        }
    }
    let given = given.into_iter().flat_map(direction).flatten().map(ToTokens::to_token_stream);
    given.chain(for_trait(model, inferred.into_iter(), name)).collect()
}

/// The bounds on the generic keys of sets and maps, for comparing hashed collections and for
/// filling any of them.
pub fn for_keys<'a>(
    model: &Model,
    fields: impl Iterator<Item = &'a Field>,
    filled: bool,
) -> Predicates {
    let mut found = Vec::new();
    let mut pending: Vec<&Type> =
        fields.map(|field| &field.ty).filter(|ty| is_generic(model, ty)).collect();
    while let Some(ty) = pending.pop() {
        match types::kind(ty) {
            Kind::Set { item: key, hashed } | Kind::Map { key, hashed, .. }
                if is_generic(model, key) =>
            {
                found.extend(hashed.then(|| quote!(#key: ::core::cmp::Eq + ::core::hash::Hash)));
                found.extend((!hashed && filled).then(|| quote!(#key: ::core::cmp::Ord)));
            }
            Kind::Phantom => continue,
            _ => {}
        }
        pending.extend(types::parts(ty));
    }
    found
}

fn is_own(model: &Model, ty: &Type) -> bool {
    matches!(
        types::bare(ty),
        Type::Path(path) if path.path.segments.len() == 1 && path.path.segments[0].ident == model.ident
    )
}

/// The stem, with a number after it if a type or a bound of the model uses that name.
pub fn unused_name(model: &Model, stem: &str) -> String {
    let mut names =
        std::iter::once(stem.into()).chain((2..).map(|number| format!("{stem}{number}")));
    let ident = &model.ident;
    let generics = &model.generics;
    let types = model.fields().map(|field| &field.ty);
    let clause = &generics.where_clause;
    let given = model.options.bound.iter().flatten();
    let all = quote!(#ident #generics #clause #(#given)* #(#types)*);
    names.find(|name| !types::mentions(&all, &|word| word == name)).unwrap_or_default()
}

pub fn unused_lifetime(model: &Model, stem: &str) -> Lifetime {
    Lifetime::new(&format!("'{}", unused_name(model, stem)), Span::call_site())
}

/// A predicate that may be false. The impl then does not apply, while a plain false predicate would
/// not compile.
///
/// If the type has one lifetime, it becomes the `for<..>` lifetime, because the compiler finds
/// predicates ambiguous if they differ only in a lifetime.
pub fn conditional(model: &Model, ty: &Type, name: &TokenStream) -> TokenStream {
    let any = unused_lifetime(model, "a");
    let mut lifetimes = HashSet::new();
    let general = types::replace(ty, &mut |ident, is_lifetime| {
        (is_lifetime && ident != "static").then(|| {
            lifetimes.insert(ident.to_string());
            any.ident.to_token_stream()
        })
    });
    match lifetimes.len() {
        0 if is_generic(model, ty) => quote!(#ty: #name),
        1 if !types::mentions(ty, &|ident| ident == "for" || ident == "dyn") => {
            quote!(for<#any> #general: #name)
        }
        _ => quote!(for<#any> #ty: #name),
    }
}

/// The conditions under which the fields have a comparison or hash trait. The model's own type is
/// left out, because it would overflow. `None` if a field can never have the trait.
pub fn where_possible<'a>(
    model: &Model,
    fields: impl Iterator<Item = &'a Field>,
    name: &TokenStream,
    hashed_has_it: bool,
) -> Option<Predicates> {
    let mut found = Vec::new();
    let mut pending: Vec<&Type> = fields.map(|field| &field.ty).collect();
    while let Some(ty) = pending.pop() {
        let recursive = types::mentions(ty, &|ident| *ident == model.ident);
        match types::kind(ty) {
            _ if types::is_simple(ty, false) || is_own(model, ty) => {}
            Kind::Str | Kind::Phantom => {}
            _ if types::is_unit(ty) => {}
            Kind::Reference(inner) => pending.push(inner),
            Kind::Set { hashed: true, .. } | Kind::Map { hashed: true, .. }
                if recursive && !hashed_has_it =>
            {
                return None;
            }
            _ if recursive && !types::parts(ty).is_empty() => pending.extend(types::parts(ty)),
            _ => found.push(conditional(model, ty, name)),
        }
    }
    Some(found)
}

/// The condition under which a field is `Clone`, unless it is known to be.
pub fn for_cloning(model: &Model, field: &Field) -> Option<TokenStream> {
    let ty = &field.ty;
    let is_known = types::is_simple(ty, true)
        || types::is_unit(ty)
        || matches!(types::kind(ty), Kind::Reference(_) | Kind::Phantom);
    (!is_known).then(|| conditional(model, ty, &quote!(::core::clone::Clone)))
}

/// The bounds for copies: each field that is not computed must be `Clone`.
pub fn for_copying(model: &Model) -> Predicates {
    let carried = model.stored().filter(|field| !field.is_computed());
    carried.filter_map(|field| for_cloning(model, field)).chain(for_making(model)).collect()
}

/// The bounds for building a value: `Sized`, defaults, and the traits of the rules.
pub fn for_making(model: &Model) -> Predicates {
    let mut found = for_sizing(model);
    for field in model.fields().filter(|field| is_generic(model, &field.ty)) {
        let ty = &field.ty;
        if matches!(field.options.default, Some((_, DefaultValue::Trait))) {
            found.push(quote!(#ty: ::core::default::Default));
        }
        if !field.rules.is_empty() {
            found.extend(for_keys(model, [field].into_iter(), true));
        }
        for_rules(model, &field.rules, ty, &mut found);
    }
    found
}

pub fn has_unsized_parameter(model: &Model) -> bool {
    let inline =
        model.generics.type_params().any(|parameter| parameter.bounds.iter().any(is_relaxed));
    let mut predicates = model.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    inline || predicates.any(
        |predicate| matches!(predicate, WherePredicate::Type(p) if p.bounds.iter().any(is_relaxed))
    )
}

/// A struct whose last field is unsized can be made only where it is sized.
pub fn for_sizing(model: &Model) -> Predicates {
    let last = model.stored().last().map(|field| &field.ty);
    let last = last.filter(|ty| has_unsized_parameter(model) && is_type_parameter(model, ty));
    last.map(|ty| quote!(#ty: ::core::marker::Sized)).into_iter().collect()
}

/// The generic models that `nested` reaches in a type, except the model itself.
fn nested_models<'a>(model: &Model, ty: &'a Type) -> Option<&'a Type> {
    match (types::kind(ty), types::item(ty)) {
        (_, Some(inner)) | (Kind::Option(inner) | Kind::Box(inner) | Kind::Reference(inner), _) => {
            nested_models(model, inner)
        }
        _ => match types::parts(ty)[..] {
            [inner] if types::is_named(ty, &["Rc", "Arc"]) => nested_models(model, inner),
            _ => (is_generic(model, ty) && !is_own(model, ty)).then_some(ty),
        },
    }
}

/// The trait that `nested` needs of a child that is not a model.
pub fn of_child(BridgeOption { bridge, krate, .. }: &BridgeOption) -> TokenStream {
    match bridge {
        Bridge::Validator => quote!(#krate::Validate),
        Bridge::Garde => quote!(#krate::Validate<Context = ()>),
    }
}

fn for_rules(model: &Model, rules: &Rules, ty: &Type, found: &mut Predicates) {
    let ty = types::present(ty);
    for written in &rules.rules {
        match &written.rule {
            Rule::Nested => {
                let bridge = model.options.bridge.as_ref();
                let bound = bridge.map_or_else(|| quote!(__m::Validate), of_child);
                found.extend(nested_models(model, ty).map(|ty| quote!(#ty: #bound)));
            }
            Rule::Unique => found.extend(
                types::item(ty)
                    .filter(|item| is_type_parameter(model, item))
                    .map(|item| quote!(#item: ::core::cmp::PartialEq)),
            ),
            _ if !is_type_parameter(model, ty) => {}
            Rule::Bound(_, limit) if literal::number(limit).is_none() => {
                found.push(quote!(#ty: ::core::cmp::PartialOrd))
            }
            Rule::Bound(..)
            | Rule::MultipleOf(_)
            | Rule::Simple(SimpleRule { input: Input::Fraction, .. }, _) => {
                let krate = &model.krate;
                found.push(quote!(#ty: #krate::Numeric));
            }
            Rule::MinLen(_) | Rule::MaxLen(_) => {
                let krate = &model.krate;
                found.push(quote!(#ty: #krate::Length));
            }
            Rule::Pattern { .. }
            | Rule::PatternFrom(_)
            | Rule::Simple(SimpleRule { input: Input::Text, .. }, _)
            | Rule::UrlSchemes(_) => found.push(quote!(#ty: ::core::convert::AsRef<__m::str>)),
            Rule::OneOf(_) | Rule::NotNull | Rule::UniqueBy(_) | Rule::Validate(_) => {}
        }
    }
    for (nested, inner) in [(&rules.each, types::item(ty)), (&rules.keys, types::key(ty))] {
        if let (Some((_, nested)), Some(inner)) = (nested, inner) {
            for_rules(model, nested, inner, found);
        }
    }
}
