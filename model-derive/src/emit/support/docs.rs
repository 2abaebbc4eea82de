//! What rustdoc says of a field, in words.
//!
//! ```text
//! /// Required. 3 to 25 characters; trimmed.
//! /// Default: `1`. At least 1.
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, Type};

use crate::description::Comparison::{Ge, Gt, Le, Lt};
use crate::description::{Ensure, Field, Model, Normalizer, Rule, Rules, ShownDefault};
use crate::types::{self, Kind};
use crate::{display, literal};

pub const ERRORS: &str = "\n\n # Errors\n\n Every issue of the value that would result.";

/// The part of a method's documentation that says when it fails.
pub fn errors(model: &Model) -> &'static str {
    if model.is_fallible() { ERRORS } else { "" }
}

/// The attributes of a field's method: its documentation, and the field's `#[deprecated]`.
pub fn of_method(field: &Field, summary: &str, ending: &str) -> TokenStream {
    let text = text_of_method(field, summary, ending);
    let deprecation = &field.deprecation;
    quote!(#text #deprecation)
}

/// The doc attributes of a field's method: a summary, the field's own comment, its rules, and an
/// ending. Each attribute costs compile time, so they are joined where possible. rustdoc drops one
/// line break from each end of an attribute, so a paragraph that ends there needs two.
fn text_of_method(field: &Field, summary: &str, ending: &str) -> TokenStream {
    let own = &field.docs;
    let requirements = format!("\n\n {}{ending}", requirements(field));
    if field.is_hidden {
        return quote!(#[doc(hidden)]);
    }
    if own.is_empty() {
        let text = format!(" {summary}{requirements}");
        return quote!(#[doc = #text]);
    }
    let summary = (!summary.is_empty()).then(|| format!(" {summary}\n\n")).into_iter();
    quote!(#(#[doc = #summary])* #(#own)* #[doc = #requirements])
}

/// The attributes of `new`, with a list of the fields.
pub fn of_new(model: &Model, name_of: impl Fn(&Field) -> String) -> TokenStream {
    let mut text = String::from(
        " Makes a value from its required fields. Any other field gets its default.\n",
    );
    let mut attributes = TokenStream::new();
    for field in
        model.fields().filter(|field| field.is_init() && (field.is_argument() || !field.is_hidden))
    {
        text += &format!("\n - {}: {}", code(&name_of(field)), requirements(field));
        // A doc comment cannot be indented into the list, so the field's own follows as paragraphs.
        if field.is_argument() && !field.docs.is_empty() {
            let heading = format!("\n\n {}:", code(&name_of(field)));
            let own = &field.docs;
            attributes.extend(quote!(#[doc = #heading] #(#own)*));
        }
    }
    let of_whole: Vec<_> = model.options.ensures.iter().map(condition).collect();
    if !of_whole.is_empty() {
        text += &format!("\n\n Checks on the whole value: {}.", of_whole.join("; "));
    }
    let errors = errors(model);
    if attributes.is_empty() {
        text += errors;
        return quote!(#[doc = #text]);
    }
    quote!(#[doc = #text] #attributes #[doc = #errors])
}

/// Where the field's value comes from, and what it must meet.
fn requirements(field: &Field) -> String {
    let source = match field.shown_default() {
        _ if field.is_computed() => "Computed from the other fields".into(),
        _ if !field.is_init() => "Never set by a caller".into(),
        Some(ShownDefault::OfType) => format!("Default: {}", default_of(&field.ty)),
        Some(ShownDefault::Value(written)) => format!("Default: {}", code(&written)),
        Some(ShownDefault::Factory(written)) => format!("Default: made by {}", code(&written)),
        Some(ShownDefault::Initial(written)) => {
            format!("A new value starts with {}", code(&written))
        }
        Some(ShownDefault::Hidden) if field.is_initial() => "A new value sets this itself".into(),
        Some(ShownDefault::Hidden) => "Has a default".into(),
        None if field.is_required() || field.refuses_none() => "Required".into(),
        None => String::from("Optional"),
    };
    let mut all = phrases(field, &field.rules, Some(&field.ty));
    all.extend(field.options.ensures.iter().map(condition));
    all.extend(field.options.blank.map(|_| "blank text in input counts as missing".into()));
    let rules = all.join("; ");
    let mut letters = rules.chars();
    match letters.next() {
        Some(first) => format!("{source}. {}{}.", first.to_uppercase(), letters.as_str()),
        None => format!("{source}."),
    }
}

fn default_of(ty: &Type) -> String {
    match types::kind(ty) {
        Kind::Integer(..) | Kind::Float | Kind::Decimal => "`0`".into(),
        Kind::Scalar if types::is_named(ty, &["bool"]) => "`false`".into(),
        Kind::Option(_) => "`None`".into(),
        Kind::String | Kind::Vec(_) | Kind::List(_) | Kind::Set { .. } | Kind::Map { .. } => {
            "empty".into()
        }
        _ => "its type's `Default`".into(),
    }
}

fn condition(ensure: &Ensure) -> String {
    match literal::string(&ensure.message.written) {
        Some(message) => {
            format!("must pass the check with the message “{}”", plain(&message.value()))
        }
        None => "must pass a further check".into(),
    }
}

fn phrases(field: &Field, rules: &Rules, ty: Option<&Type>) -> Vec<String> {
    if rules.is_empty() {
        return Vec::new();
    }
    let ty = ty.map(types::present);
    let own = rules.rules.iter().filter_map(|written| phrase(field, &written.rule));
    let normalizers = rules.normalizers.iter().filter_map(|(_, normalizer)| {
        Some(match normalizer {
            Normalizer::Trim => "trimmed".into(),
            Normalizer::Lowercase => "converted to lowercase".into(),
            Normalizer::Uppercase => "converted to uppercase".into(),
            Normalizer::Custom(function) => format!("normalized by {}", named(function)),
            Normalizer::Each | Normalizer::Keys => return None,
        })
    });
    let inner = [
        (&rules.keys, ty.and_then(types::key), "key"),
        (&rules.each, ty.and_then(types::item), "item"),
    ];
    let inner = inner.into_iter().filter_map(|(inner, ty, noun)| {
        Some(format!("each {noun}: {}", phrases(field, &inner.as_ref()?.1, ty).join(", ")))
    });
    length(rules, ty)
        .into_iter()
        .chain(range(rules))
        .chain(own)
        .chain(normalizers)
        .chain(inner)
        .collect()
}

fn length(rules: &Rules, ty: Option<&Type>) -> Option<String> {
    let [least, most] =
        [rules.min_len(), rules.max_len()].map(|side| side.map(|(_, length)| value(length)));
    let is_one = most.as_ref().or(least.as_ref())? == "1";
    let count = match (least, most) {
        (Some(least), Some(most)) if least == most => format!("exactly {most}"),
        (Some(least), Some(most)) => format!("{least} to {most}"),
        (Some(least), None) => format!("at least {least}"),
        (None, most) => format!("at most {}", most?),
    };
    Some(match ty.and_then(unit) {
        Some(unit) => format!("{count} {unit}{}", if is_one { "" } else { "s" }),
        None => format!("a length of {count}"),
    })
}

fn unit(ty: &Type) -> Option<&'static str> {
    match (types::kind(ty), &types::parts(ty)[..]) {
        _ if types::item(ty).is_some() => Some("item"),
        (Kind::String | Kind::Str, _) => Some("character"),
        _ if types::is_named(ty, &["Email", "Url", "SecretString"]) => Some("character"),
        _ if types::is_named(ty, &["DateRange"]) => Some("day"),
        (Kind::Box(inner) | Kind::Cow(inner) | Kind::Reference(inner), _) => unit(inner),
        (_, [inner]) if types::is_named(ty, &["Rc", "Arc"]) => unit(inner),
        _ => None,
    }
}

fn range(rules: &Rules) -> Option<String> {
    if let (Some((_, least)), Some((_, most))) = (rules.bound(Ge), rules.bound(Le)) {
        return Some(format!("from {} to {}", value(least), value(most)));
    }
    let sides = [Gt, Ge, Lt, Le]
        .into_iter()
        .filter_map(|side| Some(format!("{} {}", side.words(), value(rules.bound(side)?.1))));
    sides.reduce(|lower, upper| format!("{lower} and {upper}"))
}

/// `None` for bounds and lengths, which are described in pairs.
fn phrase(field: &Field, rule: &Rule) -> Option<String> {
    Some(match rule {
        Rule::Bound(..) | Rule::MinLen(_) | Rule::MaxLen(_) => return None,
        Rule::MultipleOf(step) => format!("a multiple of {}", value(step)),
        Rule::Simple(simple, argument) => {
            let argument = argument.as_ref().map(value).unwrap_or_default();
            let plural = if argument == "1" { "" } else { "s" };
            simple.docs.replace("{s}", plural).replace("{}", &argument)
        }
        Rule::Pattern { written, .. } => format!("matches {}", code(written)),
        Rule::PatternFrom(source) => format!("matches {}", value(source)),
        Rule::UrlSchemes(schemes) => {
            let schemes: Vec<_> = schemes.iter().map(|scheme| code(scheme)).collect();
            format!("a URL with a host and the scheme {}", schemes.join(" or "))
        }
        Rule::UniqueBy(key) => format!("no two items with the same result of {}", named(key)),
        Rule::OneOf(values) if !field.may_list(values) => "one of some allowed values".into(),
        Rule::OneOf(values) => format!(
            "one of {}",
            literal::array(values)
                .unwrap_or(vec![values])
                .into_iter()
                .map(value)
                .collect::<Vec<_>>()
                .join(", ")
        ),
        Rule::Unique => "no item twice".into(),
        Rule::NotNull => "not `None`".into(),
        Rule::Nested => "valid by its own rules".into(),
        Rule::Validate(function) => format!("checked by {}", named(function)),
    })
}

fn value(value: &Expr) -> String {
    let written = display::of(value);
    if literal::number(value).is_some() { written } else { code(&written) }
}

fn named(function: &Expr) -> String {
    if matches!(function, Expr::Path(_)) {
        code(&display::of(function))
    } else {
        "a function".into()
    }
}

/// The user's text as a span of code, on one line, whatever backticks it holds.
fn code(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest + 1);
    let space = if longest > 0 { " " } else { "" };
    format!("{fence}{space}{}{space}{fence}", text.replace('\n', "\\n").replace('\r', "\\r"))
}

/// The user's text as Markdown that shows just that text.
fn plain(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    let escaped = |c: char| "\\`*_[]<>&~|#:".contains(c).then_some('\\').into_iter().chain([c]);
    words.join(" ").trim_end_matches('.').chars().flat_map(escaped).collect()
}
