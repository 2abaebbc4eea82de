//! Warnings about code that compiles but is probably a mistake. On stable Rust, a macro can warn
//! only through deprecation.
//!
//! ```text
//! fn __warn_serialize(_: &Login) { pick::<Login>().derived_serialize(); }
//! #[deprecated(note = "`FromRow` makes this model without its checks; ..")] fn checks_skipped() {}
//! const _: fn() = checks_skipped;
//! ```
//!
//! The first form warns only if the type has the trait. The deprecated name has the user's own
//! span, since the compiler hides deprecations in a derive's code.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Lit, Type};

use crate::description::{DefaultValue, Field, Model, Rule, Rules, Warning};
use crate::emit::support::bounds;
use crate::literal;
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    let known = model.warnings.iter().map(always);
    known
        .chain(probes(model))
        .chain(open_marker(model))
        .chain(unchecked_open_models(model))
        .collect()
}

fn always(Warning { name, span, note }: &Warning) -> TokenStream {
    let name = Ident::new(name, *span);
    quote!(const _: fn() = { #[deprecated(note = #note)] fn #name() {} #name };)
}

fn probes(model: &Model) -> impl Iterator<Item = TokenStream> {
    let options = &model.options;
    let find = |is_misleading: bool, option: fn(&Field) -> Option<Span>| {
        model.stored().find_map(option).filter(|_| is_misleading)
    };
    let has_serde = cfg!(feature = "serde");
    let compares = options.no_eq.is_none();
    let hashes = options.hash.is_some() || (options.frozen.is_some() && options.no_hash.is_none());
    let is_plain = !model.is_enum && !model.is_guarded();
    let uncompared = |field: &Field| field.options.no_compare;
    let orders = compares && options.order.is_none() && options.manual("Ord").is_none();
    let probes = [
        (
            "Serialize",
            quote!(__m::Serialize),
            find(has_serde && options.serde.or(options.serialize).is_none(), written_secret),
        ),
        (
            "Debug",
            quote!(::core::fmt::Debug),
            find(options.no_repr.is_some(), Field::marked_secret),
        ),
        ("Hash", quote!(::core::hash::Hash), find(compares && !hashes, uncompared)),
        ("PartialOrd", quote!(::core::cmp::PartialOrd), find(orders, uncompared)),
        (
            "Default",
            quote!(::core::default::Default),
            find(is_plain && options.default.is_none(), own_default),
        ),
        (
            "Deserialize",
            quote!(__m::DeserializeOwned),
            find(has_serde && !model.is_guarded() && !options.reads(), read_though_never_given),
        ),
    ];
    let unexplained = probes.into_iter().filter(|(name, ..)| options.manual(name).is_none());
    unexplained.filter_map(|(name, bound, span)| Some(probe(model, name, &bound, span?)))
}

/// A derived impl holds where the type's parameters have the trait, so the probe assumes that.
fn probe(model: &Model, name: &str, bound: &TokenStream, span: Span) -> TokenStream {
    let parameters = model.generics.type_params().map(|parameter| &parameter.ident);
    let predicates: Vec<_> = parameters.map(|parameter| quote!(#parameter: #bound)).collect();
    let name = name.to_lowercase();
    let function = format_ident!("__warn_{name}");
    let method = Ident::new(&format!("derived_{name}"), span);
    let parameters = bounds::parameters(model);
    let ty = bounds::own_type(model);
    let clause = bounds::where_clause(model, &predicates);
    quote!(fn #function<#parameters>(_: &#ty) #clause { __m::pick::<#ty>().#method(); })
}

/// Marks an open model whose values `validate` may refuse.
fn open_marker(model: &Model) -> Option<TokenStream> {
    model.options.open?;
    let has_checks = !model.options.checks.is_empty()
        || model.has_ensures()
        || model.stored().any(|field| field.rules.checks());
    has_checks.then(|| {
        let header = bounds::hidden(bounds::trait_impl(model, quote!(__m::MayBeInvalid), &[]));
        quote!(#header {})
    })
}

/// For a model that is not open, a probe of each field that may hold a marked model and does not
/// check it.
fn unchecked_open_models(model: &Model) -> Option<TokenStream> {
    let is_suspect = |field: &&Field| {
        model.options.open.is_none()
            && field.is_init()
            && !field.allows_deprecated
            && !may_check_models(&field.rules)
            && may_hold_model(model, &field.ty)
    };
    let calls = model.stored().filter(is_suspect).map(|field| {
        let ty = &field.ty;
        let method = Ident::new("open_model_without_nested", field.span());
        quote!(__m::pick::<#ty>().#method();)
    });
    let calls: TokenStream = calls.collect();
    (!calls.is_empty()).then(|| {
        let parameters = bounds::parameters(model);
        let ty = bounds::own_type(model);
        let clause = bounds::where_clause(model, &[]);
        quote!(fn __warn_open<#parameters>(_: &#ty) #clause { #calls })
    })
}

fn may_check_models(rules: &Rules) -> bool {
    rules.rules.iter().any(|written| matches!(written.rule, Rule::Nested | Rule::Validate(_)))
        || rules.inner().any(may_check_models)
}

fn may_hold_model(model: &Model, ty: &Type) -> bool {
    match (types::kind(ty), types::bare(ty)) {
        (Kind::Other, Type::Path(_)) => !bounds::is_type_parameter(model, ty),
        _ => types::parts(ty).into_iter().any(|part| may_hold_model(model, part)),
    }
}

fn written_secret(field: &Field) -> Option<Span> {
    field
        .marked_secret()
        .filter(|_| field.options.serialize_secret.is_none() && field.serde_derive.is_written)
}

fn read_though_never_given(field: &Field) -> Option<Span> {
    field.options.no_init.filter(|_| field.serde_derive.is_read)
}

/// A default that may differ from its type's `Default`.
fn own_default(field: &Field) -> Option<Span> {
    let (span, DefaultValue::Value(value) | DefaultValue::Factory(value)) =
        field.options.default.as_ref()?
    else {
        return None;
    };
    let is_zero = match literal::lit(&value.syntax) {
        Some(Lit::Bool(flag)) => !flag.value,
        Some(Lit::Str(text)) => text.value().is_empty(),
        _ => literal::number(&value.syntax).is_some_and(|number| number.mantissa == 0),
    };
    let source = value.syntax.to_token_stream().to_string().replace(' ', "");
    let is_empty = ["None", "Vec::new", "String::new", "Default::default"]
        .contains(&source.trim_end_matches("()"));
    let wraps = types::optional(&field.ty).is_some();
    (!(is_empty || (is_zero && !wraps))).then_some(*span)
}
