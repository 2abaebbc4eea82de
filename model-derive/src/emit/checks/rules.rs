//! Calls of the normalizers and rules, on `__value`, into `__report`.
//!
//! ```text
//! length(value, 1, 32, report);
//! each(value, .., report, |value, report| bound_literal(value, Comparison::Ge, .., report));
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Expr, Type};

use super::wording::reworded;
use super::{hooks, limits};
use crate::description::{Bridge, Normalizer, Rule, Rules, WrittenRule};
use crate::emit::support::{at, value};
use crate::literal;
use crate::types::{self, Kind};

/// An expression that takes `__value`, normalizes and checks it, and gives it back.
pub fn apply(rules: &Rules, ty: &Type) -> TokenStream {
    let normalized = rules.normalizes().then(|| {
        let normalized = normalize(rules, Some(ty));
        quote!(let __value = #normalized;)
    });
    let checked = rules.checks().then(|| {
        let checks = check(rules, Some(ty));
        quote!({ let __value = &__value; #checks })
    });
    quote!({ #normalized #checked __value })
}

fn display_key(span: Span) -> TokenStream {
    quote_spanned!(span=> |__key| __m::pick_of(__key).__to_detail()(__key))
}

/// An expression that takes `__value` and gives it normalized. `ty` is `None` inside a collection
/// whose type name does not show its items.
pub fn normalize(rules: &Rules, ty: Option<&Type>) -> TokenStream {
    if let Some(inner) = ty.and_then(types::optional) {
        let inner = normalize(rules, Some(inner));
        return quote! {
            match __value { __m::Some(__value) => __m::Some(#inner), __m::None => __m::None }
        };
    }
    let steps = rules.normalizers.iter().filter_map(|(span, normalizer)| {
        let span = at(*span);
        let on_text = |function: TokenStream| match may_be_foreign(ty) {
            true => quote_spanned!(span=> __m::pick_of(&__value).__as_string(__value, #function)),
            false => quote_spanned!(span=> #function(__value)),
        };
        let on_items = |function: TokenStream, inner: TokenStream| {
            let display_key = display_key(span);
            let call = quote_spanned! {span=>
                #function(__value, #display_key, __report, |__value, __report| #inner)
            };
            match may_be_foreign(ty) {
                true => quote_spanned! {span=>
                    __m::pick_of(&__value).__as_collection(
                        __value, __report, |__value, __report| #call
                    )
                },
                false => call,
            }
        };
        Some(match normalizer {
            Normalizer::Trim => on_text(quote_spanned!(span=> __m::trim)),
            Normalizer::Lowercase => on_text(quote_spanned!(span=> __m::lowercase)),
            Normalizer::Uppercase => on_text(quote_spanned!(span=> __m::uppercase)),
            Normalizer::Custom(function) => {
                quote_spanned!(span=> __m::normalize(__value, #function))
            }
            Normalizer::Each => {
                let item = normalize(&rules.each.as_ref()?.1, ty.and_then(types::item));
                on_items(quote_spanned!(span=> __m::map_each), item)
            }
            Normalizer::Keys => {
                let key = normalize(&rules.keys.as_ref()?.1, ty.and_then(types::key));
                on_items(quote_spanned!(span=> __m::map_keys), key)
            }
        })
    });
    quote!({ #(let __value = #steps;)* __value })
}

/// Statements that check `__value`, a reference.
pub fn check(rules: &Rules, ty: Option<&Type>) -> TokenStream {
    let not_null = rules.not_null().map(|written| {
        reworded(
            &written.wording,
            quote_spanned!(at(written.span)=> __m::not_null(__value, __report);),
        )
    });
    let Some(inner) = ty.and_then(types::optional) else {
        return not_null.into_iter().chain([check_present(rules, ty, Items::All)]).collect();
    };
    if types::optional(inner).is_some() {
        let inner = check(rules, Some(inner));
        return quote!(#not_null if let __m::Some(__value) = __value { #inner });
    }
    if rules.bridge == Some(Bridge::Garde) {
        let built_in = built_in(rules, Some(inner), Items::All);
        let functions = functions(rules, hooks::on_option);
        return quote!(#not_null if let __m::Some(__value) = __value { #built_in } #functions);
    }
    let inner = check_present(rules, Some(inner), Items::All);
    quote!(#not_null if let __m::Some(__value) = __value { #inner })
}

/// The same for a list that was valid before its last item was added.
pub fn check_last_item(rules: &Rules, ty: &Type) -> TokenStream {
    check_present(rules, Some(ty), Items::Last)
}

/// Which of a collection's items are checked.
#[derive(Clone, Copy, PartialEq)]
enum Items {
    All,
    Last,
}

impl Items {
    /// The function that runs checks on each of them.
    fn visitor(self) -> &'static str {
        if self == Self::All { "each" } else { "last_item" }
    }
}

/// Statements that check a value that is not an `Option`.
fn check_present(rules: &Rules, ty: Option<&Type>, items: Items) -> TokenStream {
    let built_in = built_in(rules, ty, items);
    let functions = functions(rules, |function| hooks::on_value(function, ty, rules.bridge));
    // validator and garde run every rule, whatever the others have found.
    if functions.is_empty() || rules.bridge.is_some() {
        return quote!(#built_in #functions);
    }
    quote! {
        let __mark = __m::Report::mark(__report);
        #built_in
        if !__m::Report::failed_since(__report, __mark) { #functions }
    }
}

/// The calls of each `validate`.
fn functions(rules: &Rules, call: impl Fn(&Expr) -> TokenStream) -> TokenStream {
    let calls = rules.rules.iter().filter_map(|written| match &written.rule {
        Rule::Validate(function) => Some(reworded(&written.wording, call(function))),
        _ => None,
    });
    calls.collect()
}

/// The calls of all other rules.
fn built_in(rules: &Rules, ty: Option<&Type>, items: Items) -> TokenStream {
    let length = length(rules, |span| viewed(ty, "__measured", span))
        .map(|call| quote!(let __fits = #call;));
    let own = rules.rules.iter().filter_map(|written| {
        let statement = rule(&written.rule, at(written.span), rules, ty, items)?;
        Some(reworded(&written.wording, statement))
    });
    let inner = [
        (&rules.keys, "each_key", ty.and_then(types::key)),
        (&rules.each, items.visitor(), ty.and_then(types::item)),
    ];
    let inner = inner.into_iter().filter_map(|(inner, function, inner_type)| {
        let (span, inner) = inner.as_ref().filter(|(_, inner)| inner.checks())?;
        let collection = viewed(ty, "__collection", at(*span));
        Some(for_each(function, &collection, at(*span), &check(inner, inner_type)))
    });
    let calls = quote!(#length #(#own)* #(#inner)*);
    let is_secret = |ty: &&Type| types::is_named(ty, &["SecretString", "SecretBox"]);
    match ty.filter(is_secret).filter(|_| cfg!(feature = "secrecy") && !calls.is_empty()) {
        Some(ty) => quote!({ let __value = &*__m::pick::<#ty>().__exposed(__value); #calls }),
        None => calls,
    }
}

/// Whether the type may be another crate's string or collection.
pub fn may_be_foreign(ty: Option<&Type>) -> bool {
    ty.is_none_or(|ty| match types::kind(ty) {
        Kind::Box(inner) | Kind::Reference(inner) | Kind::Cow(inner) => {
            matches!(types::bare(inner), Type::Path(_)) && may_be_foreign(Some(inner))
        }
        kind => matches!(kind, Kind::Other),
    })
}

/// `__value`, as a rule sees it. `method` adapts a type of another crate.
fn viewed(ty: Option<&Type>, method: &str, span: Span) -> TokenStream {
    let method = format_ident!("{method}", span = span);
    match may_be_foreign(ty) {
        true => quote_spanned!(span=> &*__m::pick_of(__value).#method(__value)),
        false => quote_spanned!(span=> __value),
    }
}

fn for_each(
    function: &str,
    collection: &TokenStream,
    span: Span,
    checks: &TokenStream,
) -> TokenStream {
    let function = format_ident!("{function}", span = span);
    let display_key = display_key(span);
    quote_spanned! {span=>
        __m::#function(#collection, #display_key, __report, |__value, __report| { #checks });
    }
}

/// The rule `nested`. Collections that the macro recognizes are iterated here, where their keys can
/// be displayed. A trait handles the rest.
fn nested(ty: Option<&Type>, span: Span, items: Items, bridge: Option<Bridge>) -> TokenStream {
    let within = |ty: &Type, items: Items| nested(Some(ty), span, items, bridge);
    let dereferenced = |ty: &Type| {
        let inner = within(ty, items);
        quote!({ let __value = &**__value; #inner })
    };
    match ty.map(|ty| (types::kind(ty), types::item(ty), bridge)) {
        Some((Kind::Option(inner), ..)) => {
            let inner = within(inner, items);
            quote!(if let __m::Some(__value) = __value { #inner })
        }
        Some(
            (Kind::Set { .. }, Some(item), Some(_))
            | (Kind::Map { .. }, Some(item), Some(Bridge::Validator)),
        ) => {
            let collection = quote!(&__m::bridges::ByPosition(__value));
            for_each("each", &collection, span, &within(item, Items::All))
        }
        Some((_, Some(item), _)) => {
            let collection = quote_spanned!(span=> __value);
            for_each(items.visitor(), &collection, span, &within(item, Items::All))
        }
        Some((Kind::Box(inner), ..)) => dereferenced(inner),
        _ if bridge.is_none() => quote_spanned!(span=> __m::nested(__value, __report);),
        _ => ty.and_then(types::shared_pointee).map_or_else(
            || quote_spanned!(span=> __m::pick_of(__value).__nested(__value, __report);),
            dereferenced,
        ),
    }
}

/// An expression that checks `min_len` and `max_len`, and returns whether the value is within
/// `max_len`. It is one call, which counts at most once, unless they have their own messages.
pub fn length(rules: &Rules, value: impl Fn(Span) -> TokenStream) -> Option<TokenStream> {
    type Side<'a> = Option<(&'a WrittenRule, &'a Expr)>;
    let call = |min: Side<'_>, max: Side<'_>| {
        let span = at(min.or(max)?.0.span);
        let min = min.map_or_else(|| quote!(0), |(_, min)| value::length(min));
        let max = max.map_or_else(|| quote!(__m::usize::MAX), |(_, max)| value::length(max));
        let value = value(span);
        Some(quote_spanned!(span=> __m::length(#value, #min, #max, __report)))
    };
    let min = rules.min_len();
    let max = rules.max_len();
    if min.iter().chain(&max).all(|(written, _)| written.wording.is_empty()) {
        return call(min, max);
    }
    let sides = [(min, None), (None, max)].into_iter().filter_map(|(min, max)| {
        let call = call(min, max)?;
        Some(reworded(&min.or(max)?.0.wording, quote!(__fits &= #call;)))
    });
    Some(quote!({ let mut __fits = true; #(#sides)* __fits }))
}

fn step(step: &Expr) -> TokenStream {
    literal::number(step).map_or_else(|| quote!(#step), |number| value::number(number, step))
}

/// The values of a `one_of`, where they are all literals of one kind.
enum Allowed {
    Texts,
    Numbers(Vec<TokenStream>),
    Values,
}

fn allowed(values: &Expr) -> Allowed {
    let Some(items) = literal::array(values) else { return Allowed::Values };
    if items.iter().all(|item| literal::string(item).is_some()) {
        return Allowed::Texts;
    }
    let numbers =
        items.iter().map(|item| literal::number(item).map(|number| value::number(number, item)));
    numbers.collect::<Option<_>>().map_or(Allowed::Values, Allowed::Numbers)
}

/// `None` for a rule that is emitted elsewhere, because it runs before or after the others.
fn rule(
    rule: &Rule,
    span: Span,
    all: &Rules,
    ty: Option<&Type>,
    items: Items,
) -> Option<TokenStream> {
    let has_length = all.min_len().or(all.max_len()).is_some();
    // The rules that may be slow do not run on a value that is too long.
    let guard = (has_length && all.bridge.is_none()).then(|| quote!(if __fits));
    let collection = viewed(ty, "__collection", span);
    Some(match rule {
        Rule::MinLen(_) | Rule::MaxLen(_) | Rule::NotNull | Rule::Validate(_) => return None,
        Rule::Nested => nested(ty, span, items, all.bridge),
        Rule::Simple(simple, argument) => {
            let function = format_ident!("{}", simple.name, span = span);
            let argument = argument.iter();
            quote_spanned!(span=> __m::#function(__value, #(#argument,)* __report);)
        }
        Rule::Bound(comparison, limit) => limits::on_value(*comparison, limit, span),
        Rule::MultipleOf(written) => {
            let step = step(written);
            quote_spanned!(span=> __m::multiple_of(__value, #step, __report);)
        }
        Rule::Pattern { written, translated } => {
            quote_spanned! {span=> #guard {
                static __PATTERN: __m::Pattern = __m::Pattern::new(#written, #translated);
                __m::pattern(__value, &__PATTERN, __report);
            }}
        }
        Rule::PatternFrom(source) => {
            quote_spanned! {span=> #guard {
                static __COMPILED: __m::CompiledPatterns = __m::CompiledPatterns::new();
                __m::pattern_from(__value, __m::pattern_source(&#source), &__COMPILED, __report);
            }}
        }
        Rule::UrlSchemes(schemes) => {
            quote_spanned!(span=> __m::url_with_schemes(__value, &[#(#schemes),*], __report);)
        }
        Rule::UniqueBy(key) if items == Items::Last => {
            quote_spanned!(span=> #guard { __m::last_is_unique_by(__value, #key, __report); })
        }
        Rule::UniqueBy(key) => {
            quote_spanned! {span=> #guard {
                __m::unique_by(
                    #collection, #key, |__key| __m::pick_of(__key).__repeat_finder(), __report
                );
            }}
        }
        Rule::OneOf(values) => match allowed(values) {
            Allowed::Texts => {
                quote_spanned!(span=> __m::one_of_texts(__value, &#values, __report);)
            }
            Allowed::Numbers(numbers) => {
                quote_spanned!(span=> __m::one_of_numbers(__value, &[#(#numbers),*], __report);)
            }
            Allowed::Values => quote_spanned! {span=> {
                let __allowed: &[_] = &#values;
                __m::one_of(__value, __allowed, __m::pick_item(&__allowed).__to_detail(), __report);
            }},
        },
        Rule::Unique if items == Items::Last => {
            quote_spanned!(span=> #guard { __m::last_is_unique(__value, __report); })
        }
        Rule::Unique => {
            quote_spanned! {span=> #guard {
                __m::unique(#collection, |__item| __m::pick_of(__item).__repeat_finder(), __report);
            }}
        }
    })
}
