//! `#[model(..)]` on a struct or an enum.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, LitInt, Path, Token, Type, WherePredicate};

use super::entry::Value;
use super::options::{self, Opt, Table};
use super::views::{Request, parent_default};
use super::{annotations, ensure, foreign, known, neighbors, rules};
use crate::description::{Bridge, BridgeOption, BuilderOptions, TypeOptions, ViewKind, Without};
use crate::errors::Errors;

const TABLE: Table<'_> = Table {
    place: "on a type",
    known: &[known::ON_TYPE, annotations::KNOWN],
    repeatable: &["check", "ensure", "init_var", "manual", "without", "example", "view", "patch"],
    hint: &hint,
};

/// The traits that `manual(..)` may name.
const MANUAL: [&str; 9] = [
    "Debug",
    "Default",
    "Deserialize",
    "Display",
    "Hash",
    "Ord",
    "PartialOrd",
    "Serialize",
    "Validate",
];

fn hint(name: &str, value: &Value) -> Option<String> {
    Some(match name {
        "validate" if !matches!(value, Value::List(_)) => {
            "for the whole value write `check = Self::function`".into()
        }
        "slots" => "a struct has fixed fields already, so remove it".into(),
        "rename"
        | "rename_all"
        | "deny_unknown_fields"
        | "tag"
        | "content"
        | "untagged"
        | "transparent" => {
            format!("write `#[serde({name} ..)]`")
        }
        _ if name != "validate"
            && known::ON_FIELD
                .iter()
                .chain(rules::KNOWN)
                .chain(rules::SIMPLE)
                .any(|known| known.0 == name) =>
        {
            "put it on a field".into()
        }
        _ => return foreign::on_unknown(name, value, None),
    })
}

/// One entry of `init_var(..)`.
pub struct InitVar {
    /// Its default is among them, as `#[model(default = ..)]`.
    pub attrs: Vec<Attribute>,
    pub name: Ident,
    pub ty: Type,
}

pub fn parse(
    attrs: &[Attribute],
    errors: &mut Errors,
) -> (TypeOptions, Vec<InitVar>, Vec<Request>) {
    let mut parsed = TypeOptions::default();
    let mut vars = Vec::new();
    let mut views = Vec::new();
    for option in options::of_attributes(attrs, "model", &TABLE, errors) {
        let span = option.span;
        let mut gated = |feature: &str, enabled: bool| {
            option.needs_feature(feature, enabled, errors).and_then(|()| option.flag(errors))
        };
        match option.name {
            "serde" => parsed.serde = gated("serde", cfg!(feature = "serde")),
            "serialize" => parsed.serialize = gated("serde", cfg!(feature = "serde")),
            "deserialize" => parsed.deserialize = gated("serde", cfg!(feature = "serde")),
            "schema" => parsed.schema = gated("schemars", cfg!(feature = "schemars")),
            "openapi" => parsed.openapi = gated("utoipa", cfg!(feature = "utoipa")),
            "sqlx" => parsed.sqlx = gated("sqlx", cfg!(feature = "sqlx")),
            "arbitrary" => parsed.arbitrary = gated("proptest", cfg!(feature = "proptest")),
            "validator" | "garde" if parsed.bridge.is_some() => {
                option.error(errors, "`validator` and `garde` conflict; keep one");
            }
            "validator" => parsed.bridge = bridge(Bridge::Validator, &option, errors),
            "garde" => parsed.bridge = bridge(Bridge::Garde, &option, errors),
            "frozen" => parsed.frozen = option.switch(errors).0,
            "open" => parsed.open = option.switch(errors).0,
            "parts" => parsed.parts = option.switch(errors).0,
            "text" => parsed.text = option.flag(errors),
            "deref" => parsed.deref = option.flag(errors),
            "builder" => parsed.builder = builder(&option, errors),
            "without" => without(&option, &mut parsed.without, errors),
            "order" => parsed.order = option.switch(errors).0,
            "kw_only" => parsed.kw_only = option.switch(errors).0,
            "hash" => (parsed.hash, parsed.no_hash) = option.switch(errors),
            "eq" => parsed.no_eq = option.switch(errors).1,
            "repr" => parsed.no_repr = option.switch(errors).1,
            "default" => parsed.default = option.flag(errors),
            "fallible" => parsed.fallible = option.flag(errors),
            "lax" => parsed.lax = option.flag(errors),
            "post_init" | "check" => {
                parsed.assume_fallible = true;
                let hook = option.hook(errors).map(|hook| (span, hook));
                if option.name == "check" {
                    parsed.checks.extend(hook)
                } else {
                    parsed.post_init = hook
                }
            }
            "ensure" => {
                parsed.assume_fallible = true;
                parsed.ensures.extend(ensure::parse(&option, errors));
            }
            "init_var" => vars.extend(option.list(init_vars, errors).into_iter().flatten()),
            "manual" => manual(&option, &mut parsed, errors),
            "version" => parsed.version = version(&option, errors).map(|version| (span, version)),
            "previous" => parsed.previous = option.value(errors).map(|previous| (span, previous)),
            "view" => views.extend(Request::parse(ViewKind::View, &option, errors)),
            "patch" => views.extend(Request::parse(ViewKind::Patch, &option, errors)),
            "__view" => parsed.declared_as = Some(ViewKind::View),
            "__patch" => parsed.declared_as = Some(ViewKind::Patch),
            "__parent_default" => parsed.parent_default = option.list(parent_default, errors),
            "__optional_traits" => parsed.optional_traits = option.flag(errors),
            "__text_form" => parsed.text_form = option.function(errors),
            "crate" => parsed.krate = option.value(errors),
            "bound" => {
                let predicates = option
                    .quoted(Punctuated::<WherePredicate, Token![,]>::parse_terminated, errors);
                parsed.bound = predicates.map(|predicates| predicates.into_iter().collect());
            }
            _ if annotations::add(&option, &mut parsed.annotations, errors) => {}
            // It was most likely another crate's rule, whose callers expect a `Result`.
            _ => parsed.assume_fallible |= option.is_list(),
        }
    }
    // Without `openapi`, `#[into_params(..)]` belongs to utoipa's own derive.
    parsed.parameter_in = parsed.openapi.and_then(|_| parameter_in(attrs, errors));
    let mut annotations = std::mem::take(&mut parsed.annotations);
    annotations::add_others(attrs, &parsed, &mut annotations, errors);
    (TypeOptions { annotations, ..parsed }, vars, views)
}

fn bridge(bridge: Bridge, option: &Opt, errors: &mut Errors) -> Option<BridgeOption> {
    let name = Ident::new(option.name, option.span);
    let krate = match option.is_bare() {
        true => syn::parse_quote_spanned!(option.span=> ::#name),
        false => option.value(errors)?,
    };
    Some(BridgeOption { span: option.span, bridge, krate, is_derived: false })
}

const INTO_PARAMS: Table<'_> = Table {
    place: "of `#[into_params(..)]` on a model",
    known: &[&[("parameter_in", "`parameter_in = Query`, or `Path`, `Header` or `Cookie`")]],
    repeatable: &[],
    hint: &|name, _| (name == "rename_all").then(|| "write `#[serde(rename_all ..)]`".into()),
};

fn parameter_in(attrs: &[Attribute], errors: &mut Errors) -> Option<Ident> {
    let options = options::of_attributes(attrs, "into_params", &INTO_PARAMS, errors);
    let option = options.iter().find(|option| !option.is_unknown())?;
    let is_known =
        |place: &Ident| ["Query", "Path", "Header", "Cookie"].iter().any(|known| place == known);
    Some(option.value(errors)?).filter(is_known).or_else(|| option.misuse(errors))
}

fn init_vars(input: ParseStream<'_>) -> syn::Result<Punctuated<InitVar, Token![,]>> {
    Punctuated::parse_terminated_with(input, |input| {
        let mut attrs = input.call(Attribute::parse_outer)?;
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        let ty = input.parse()?;
        if let Some(equals) = input.parse::<Option<Token![=]>>()? {
            let default: Expr = input.parse()?;
            attrs.push(syn::parse_quote_spanned!(equals.span=> #[model(default = #default)]));
        }
        Ok(InitVar { attrs, name, ty })
    })
}

const BUILDER: Table<'_> = Table {
    place: "of `builder(..)`",
    known: &[&[("clone", "`clone`"), ("maybe", "`maybe`")]],
    repeatable: &[],
    hint: &|name, _| (name == "derive").then(|| "for `Clone` write `builder(clone)`".into()),
};

fn builder(option: &Opt, errors: &mut Errors) -> BuilderOptions {
    let options = option.nested(&BUILDER, errors);
    let mut flag = |name: &str| options.iter().find(|option| option.name == name)?.flag(errors);
    BuilderOptions { clone: flag("clone"), maybe: flag("maybe") }
}

const WITHOUT: Table<'_> = Table {
    place: "of `without(..)`",
    known: &[&[
        ("new", "`new`"),
        ("builder", "`builder`"),
        ("getters", "`getters`"),
        ("copies", "`copies`"),
        ("setters", "`setters`"),
        ("into_tuple", "`into_tuple`"),
    ]],
    repeatable: &[],
    hint: &|name, _| match name {
        "replace" | "with" => Some("did you mean `copies`?".into()),
        "Debug" => Some("write `repr = false` beside it".into()),
        "PartialEq" => Some("write `eq = false` beside it".into()),
        _ => None,
    },
};

fn without(option: &Opt, without: &mut Without, errors: &mut Errors) {
    for item in option.nested(&WITHOUT, errors) {
        *match item.name {
            "new" => &mut without.new,
            "builder" => &mut without.builder,
            "getters" => &mut without.getters,
            "copies" => &mut without.copies,
            "setters" => &mut without.setters,
            "into_tuple" => &mut without.into_tuple,
            _ => continue,
        } = item.flag(errors);
    }
}

fn manual(option: &Opt, parsed: &mut TypeOptions, errors: &mut Errors) {
    let paths = option.list(Punctuated::<Path, Token![,]>::parse_terminated, errors);
    for last in paths.iter().flatten().filter_map(|path| path.segments.last()) {
        let span = last.ident.span();
        let name = last.ident.to_string();
        match MANUAL.into_iter().find(|known| *known == name).or(neighbors::known_derive(&name)) {
            Some(name) => parsed.manual.push((span, name)),
            None => {
                let advice = match name.as_str() {
                    "PartialEq" => "write `eq = false` instead".into(),
                    "Eq" => "write `hash = false` instead".into(),
                    _ => format!(
                        "write one of {}, or the derive that a warning names",
                        MANUAL.join(", ")
                    ),
                };
                errors.add(span, format!("`{name}` is not an option of `manual`; {advice}"));
            }
        }
    }
    parsed.no_repr = parsed.no_repr.or(parsed.manual("Debug"));
}

fn version(option: &Opt, errors: &mut Errors) -> Option<u32> {
    option.needs_feature("json", cfg!(feature = "json"), errors)?;
    let number = option.value::<LitInt>(errors)?.base10_parse().ok();
    number.filter(|number| *number > 0).or_else(|| option.misuse(errors))
}
