//! `#[model(..)]` on a field.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, LitStr, Token, Visibility};

use super::entry::Value;
use super::options::{self, Opt, Table};
use super::{annotations, ensure, expression, foreign, known, rules};
use crate::description::{DefaultValue, FieldOptions, Flag, Null, Rules};
use crate::errors::Errors;

fn hint(name: &str, value: &Value, field: &str) -> Option<String> {
    Some(match (name, value) {
        ("check", _) => "for one field write `validate = function`".into(),
        ("frozen", _) => "for one field write `readonly`".into(),
        ("skip", Value::Tokens(value)) => format!("write `init = false, default = {value}`"),
        ("skip", _) => "a field with no rule needs no option; to leave it out of serialization \
                        write `#[serde(skip)]`, and out of the builder `init = false, default`"
            .into(),
        ("rename" | "alias" | "with", Value::Tokens(value))
            if syn::parse2::<LitStr>(value.clone()).is_ok() =>
        {
            format!("write `#[serde({name} = {value})]`")
        }
        ("validation_alias", Value::Tokens(value)) => {
            format!("write `#[serde(rename(deserialize = {value}))]`")
        }
        ("serialization_alias", Value::Tokens(value)) => {
            format!("write `#[serde(rename(serialize = {value}))]`")
        }
        ("rename" | "alias" | "flatten" | "skip_serializing" | "with", _) => {
            format!("write `#[serde({name} ..)]`")
        }
        _ if known::ON_TYPE.iter().any(|known| known.0 == name) => "put it on the struct".into(),
        _ => return foreign::on_unknown(name, value, Some(field)),
    })
}

pub fn parse(
    field: &str,
    attrs: &[Attribute],
    assume_fallible: &mut bool,
    errors: &mut Errors,
) -> (FieldOptions, Rules) {
    let table = Table {
        place: "on a field",
        known: &[known::ON_FIELD, rules::KNOWN, rules::SIMPLE, annotations::KNOWN],
        repeatable: &[
            "normalize",
            "validate",
            "pattern",
            "unique_by",
            "each",
            "keys",
            "message",
            "code",
            "metadata",
            "ensure",
            "example",
        ],
        hint: &|name, value| hint(name, value, field),
    };
    let mut parsed = FieldOptions::default();
    let mut of_rules = Vec::new();
    for option in options::of_attributes(attrs, "model", &table, errors) {
        let span = option.span;
        match option.name {
            "default" | "default_factory" | "initial" if parsed.default.is_some() => {
                let message = match parsed.initial.is_some() || option.name == "initial" {
                    true => {
                        "`initial` and a default conflict: input must have an `initial` field, \
                         and may leave out one with a default; keep one"
                    }
                    false => "`default` and `default_factory` conflict; keep one",
                };
                option.error(errors, message);
            }
            "default" if option.is_bare() => parsed.default = Some((span, DefaultValue::Trait)),
            "default" | "initial" => {
                parsed.initial = (option.name == "initial").then_some(span);
                let value =
                    option.value(errors).and_then(|value| expression::infallible(&value, errors));
                parsed.default =
                    Some((span, value.map_or(DefaultValue::Placeholder, DefaultValue::Value)));
            }
            "default_factory" => {
                let function = option
                    .function(errors)
                    .and_then(|function| expression::infallible(&function, errors));
                parsed.default =
                    Some((span, function.map_or(DefaultValue::Placeholder, DefaultValue::Factory)));
            }
            "computed" => {
                match option.value(errors).and_then(|value| expression::parse(&value, errors)) {
                    Some(value) => parsed.computed = Some((span, value)),
                    None => parsed.default = Some((span, DefaultValue::Placeholder)),
                }
            }
            "ensure" => {
                *assume_fallible = true;
                parsed.ensures.extend(ensure::parse(&option, errors));
            }
            "required" => {
                *assume_fallible |= option.is_list();
                parsed.required = option.flag(errors).filter(|_| !option.is_list());
            }
            "compare" => (parsed.compare, parsed.no_compare) = option.switch(errors),
            "hash" => (parsed.hash, parsed.no_hash) = option.switch(errors),
            "repr" => parsed.no_repr = option.switch(errors).1,
            "init" => parsed.no_init = option.switch(errors).1,
            "getter" => parsed.no_getter = option.switch(errors).1,
            "secret" => {
                parsed.secret = Some(span);
                if !option.is_bare() {
                    parsed.serialize_secret = Some(span);
                    if option.list(Ident::parse, errors).is_some_and(|word| word != "serialize") {
                        option.misuse::<()>(errors);
                    }
                }
            }
            "readonly" if option.is_list() => {
                let visibility = option.list(Visibility::parse, errors);
                parsed.readonly = Some(span);
                parsed.readonly_visibility = visibility.as_ref().map(super::as_generated);
            }
            "readonly" => parsed.readonly = option.flag(errors),
            "edit" => parsed.edit = option.flag(errors),
            "into" => parsed.into = option.flag(errors),
            "try_into" => parsed.try_into = option.flag(errors),
            "copy" => parsed.copy = option.flag(errors),
            "lax" => parsed.lax = option.flag(errors),
            "null" => parsed.null = null(&option, errors).map(|null| (span, null)),
            "blank" => parsed.blank = blank(&option, errors),
            "__from_parent_default" => parsed.takes_parent_default = true,
            "__read_default" => parsed.read_default = option.value(errors),
            "method" => parsed.method = option.value(errors),
            "metadata" => metadata(&option, &mut parsed.metadata, errors),
            _ if annotations::add(&option, &mut parsed.annotations, errors) => {}
            _ => of_rules.push(option),
        }
    }
    parsed.readonly = parsed.readonly.or(parsed.initial);
    let before = errors.count();
    let rules = rules::parse(&of_rules, errors);
    // An option that could not be parsed was most likely a rule, so callers expect a `Result`.
    *assume_fallible |= of_rules.iter().any(|option| {
        option.is_unknown() || (errors.count() > before && !rules::is_normalizer(option))
    });
    (parsed, rules)
}

fn null(option: &Opt, errors: &mut Errors) -> Option<Null> {
    match option.value::<Ident>(errors)?.to_string().as_str() {
        "default" => Some(Null::Default),
        "keep" => Some(Null::Keep),
        _ => option.misuse(errors),
    }
}

fn blank(option: &Opt, errors: &mut Errors) -> Flag {
    if option.value::<Ident>(errors)? == "absent" {
        Some(option.span)
    } else {
        option.misuse(errors)
    }
}

fn metadata(option: &Opt, metadata: &mut Vec<(String, String)>, errors: &mut Errors) {
    let pairs = |input: ParseStream<'_>| {
        Punctuated::<_, Token![,]>::parse_terminated_with(input, |input| {
            let key = input.call(Ident::parse_any)?;
            input.parse::<Token![=]>()?;
            Ok((key, input.parse::<LitStr>()?))
        })
    };
    for (key, value) in option.list(pairs, errors).into_iter().flatten() {
        let name = key.unraw().to_string();
        if metadata.iter().any(|(earlier, _)| *earlier == name) {
            errors.add(key.span(), format!("the metadata key `{name}` is given twice; remove one"));
        }
        metadata.push((name, value.value()));
    }
}
