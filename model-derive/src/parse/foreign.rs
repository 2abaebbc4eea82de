//! Translates the options of validator, garde, bon, nutype and Pydantic to ours, for error
//! messages.

use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

use super::entry::{self, Entry, Value};
use crate::display;
use crate::errors::Errors;

/// Options that differ from ours in name alone.
const RENAMED: &[(&str, &[&str])] = &[
    ("ge", &["min", "minimum", "gte", "greater_or_equal"]),
    ("le", &["max", "maximum", "lte", "less_or_equal"]),
    ("gt", &["exclusive_min", "exclusive_minimum", "greater"]),
    ("lt", &["exclusive_max", "exclusive_maximum", "less"]),
    ("min_len", &["min_length", "min_items", "len_char_min"]),
    ("max_len", &["max_length", "max_items", "len_char_max"]),
    ("max_decimals", &["decimal_places"]),
    ("method", &["name"]),
];

/// Options that have one fixed replacement, whatever their value.
const REPLACED: &[(&str, &[&str])] = &[
    ("trim", &["strip_whitespace", "str_strip_whitespace"]),
    ("lowercase", &["to_lower", "str_to_lower"]),
    ("uppercase", &["to_upper", "str_to_upper"]),
    ("finite", &["allow_inf_nan"]),
    ("unique", &["unique_items"]),
    ("nested", &["dive"]),
    ("min_len = 1", &["not_empty"]),
    (r#"pattern = r"^\P{Cc}*$""#, &["non_control_character"]),
];

/// Options that we do not have, and what to do about each.
const ADVICE: &[(&str, &[&str])] = &[
    (
        "write `validate = function`, with a function that asks a crate such as phonenumber",
        &["phone", "phone_number"],
    ),
    (
        "write `validate = function`, with a function that asks a crate such as card-validate",
        &["credit_card"],
    ),
    (
        "write `ip` for either version, or give the field the type `Ipv4Addr` or `Ipv6Addr`",
        &["ipv4", "ipv6"],
    ),
    ("write `lt` for the whole digits, and `max_decimals` for the others", &["max_digits"]),
    (
        "write `ensure(condition, \"message\")`, or `validate = function` with a function that \
         returns a `Result`",
        &["predicate"],
    ),
    (
        "a rule sees only the model; check the rest in a method that takes the context",
        &["context", "use_context"],
    ),
    ("write `#[serde(skip_serializing)]`", &["exclude"]),
    (
        "write `#[serde(deny_unknown_fields)]` on the type to forbid other keys, or \
         `#[serde(flatten)]` on a map to keep them",
        &["extra"],
    ),
    ("write `#[serde(tag = \"..\")]` on the enum", &["discriminator"]),
    ("write `#[serde(rename_all = \"camelCase\")]` on the type", &["alias_generator"]),
    (
        "write `#[serde(alias = \"..\")]` on each field that has a second name",
        &["populate_by_name", "validate_by_name"],
    ),
    ("a model is strict unless it says `lax`, so remove it", &["strict"]),
    (
        "a model always does this, so remove it",
        &["validate_assignment", "validate_default", "allow_unvalidated", "overwritable"],
    ),
    ("a `String` field takes `impl Into<String>` already; give any other field `into`", &["on"]),
    (
        "the builder starts with `builder()` and ends with `build()`; write `without(builder)` to \
         keep another",
        &["start_fn", "finish_fn", "builder_type", "state_mod"],
    ),
    (
        "name the traits in `#[derive(..)]`; `#[model(serde)]`, `frozen` and `order` give the \
         usual ones",
        &["derive"],
    ),
];

fn find(table: &[(&'static str, &[&str])], name: &str) -> Option<&'static str> {
    table.iter().find(|(_, theirs)| theirs.contains(&name)).map(|(ours, _)| *ours)
}

/// What to write in place of an option that we do not know. `field` is `None` on a type.
pub fn on_unknown(name: &str, value: &Value, field: Option<&str>) -> Option<String> {
    if let Some(advice) = find(ADVICE, name) {
        return Some(advice.into());
    }
    if has_any(value, &["use_context"]) {
        return on_unknown("context", &Value::None, field);
    }
    let ours = translated(name, value, field.unwrap_or("field"))?;
    let counts_other = has_any(value, &["bytes", "graphemes", "utf16"]);
    let place = if field.is_some() {
        format!("`{ours}`")
    } else {
        format!("`#[model({ours})]` on the field")
    };
    Some(format!("write {place}{}", if counts_other { ", which counts characters" } else { "" }))
}

/// The end of the message for an option that has one of our names, and another crate's form.
pub fn on_known(name: &str, value: &Value) -> Option<String> {
    let Value::List(_) = value else { return None };
    match name {
        "schema" => Some(format!(
            "gives a JSON Schema; to check the whole value write `check = {}`",
            main_argument(value, "function")?
        )),
        "url" if has_any(value, &["scheme", "schemes"]) => None,
        "ip" if has_any(value, &["v4", "v6"]) => Some(
            "takes either version; for one, give the field the type `Ipv4Addr` or `Ipv6Addr`"
                .into(),
        ),
        _ => Some(format!("takes no parentheses; write `{}`", translated(name, value, "field")?)),
    }
}

fn translated(name: &str, value: &Value, field: &str) -> Option<String> {
    let given = arguments(value);
    let named = |key: &str| {
        given.iter().find(|argument| argument.name == key).map(|argument| text(&argument.value))
    };
    let all = || {
        if !expressions(value).iter().all(is_option) {
            return text(value);
        }
        let each = given.iter().map(|one| {
            translated(&one.name.to_string(), &one.value, field).unwrap_or_else(|| display::of(one))
        });
        each.collect::<Vec<_>>().join(", ")
    };
    let ensure = |condition: String, usual: String| {
        let code = named("code").map_or_else(String::new, |code| format!(", code = {code}"));
        Some(format!(
            "ensure({condition}, {}{code})",
            named("message").unwrap_or(format!("{usual:?}"))
        ))
    };
    let renamed = find(RENAMED, name).map(|ours| format!("{ours} = {}", text(value)));
    let simple = renamed.or_else(|| find(REPLACED, name).map(String::from));
    let rules = match name {
        _ if simple.is_some() => simple?,
        "length" | "len" => {
            let sides = [("min_len", named("min")), ("max_len", named("max"))];
            let sides = sides.into_iter().filter_map(|(ours, limit)| {
                Some(format!("{ours} = {}", limit.or_else(|| named("equal"))?))
            });
            joined(sides, "min_len = .., max_len = ..")
        }
        "range" => {
            let sides = given.iter().filter_map(|side| {
                match (&*side.name.to_string(), text(&side.value)) {
                    ("equal", only) => Some(format!("one_of = [{only}]")),
                    ("gt" | "lt", _) => Some(display::of(side)),
                    (name, limit) => Some(format!("{} = {limit}", find(RENAMED, name)?)),
                }
            });
            joined(sides, "ge = .., le = ..")
        }
        "regex" | "pattern" => {
            let source = first(value, "path").unwrap_or("\"the text of the expression\"".into());
            format!("pattern = {}", source.trim_start_matches('*'))
        }
        "custom" | "validator" => format!(
            "validate = {}",
            main_argument(value, "function").as_deref().unwrap_or("function")
        ),
        "must_match" | "matches" => {
            let other = main_argument(value, "other").unwrap_or("other".into());
            return ensure(format!("self.{field} == self.{other}"), format!("must match {other}"));
        }
        "ne" | "neq" | "not_equal" => {
            let other = first(value, "value").unwrap_or("value".into());
            let usual = format!("must not be {}", other.trim_matches('"'));
            return ensure(format!("self.{field} != {other}"), usual);
        }
        "past" | "future" => {
            let sign = if name == "past" { '<' } else { '>' };
            return ensure(format!("self.{field} {sign} now()"), format!("must be in the {name}"));
        }
        "if" => {
            let condition = first(value, "cond").unwrap_or("condition".into());
            let (rule, usual) = match &given[..] {
                [_, only] if only.name == "required" => (".is_some()", "is required"),
                _ => (" ..", "message"),
            };
            return ensure(format!("!({condition}) || self.{field}{rule}"), usual.into());
        }
        "contains" | "does_not_contain" | "prefix" | "suffix" => {
            let part = first(value, "pattern")?;
            let (not, method, verb) = match name {
                "contains" => ("", "contains", "contain"),
                "does_not_contain" => ("!", "contains", "not contain"),
                "prefix" => ("", "starts_with", "start with"),
                _ => ("", "ends_with", "end with"),
            };
            return ensure(
                format!("{not}self.{field}.{method}({part})"),
                format!("must {verb} {}", part.trim_matches('"')),
            );
        }
        "inner" => {
            return Some(format!(
                "each({})",
                joined([all()].into_iter().filter(|all| !all.is_empty()), "..")
            ));
        }
        "sanitize" => return Some(all().replace("with =", "normalize =")),
        "validate" if matches!(value, Value::List(_)) => {
            let is_rule = |name: &str| name == "finite" || find(REPLACED, name).is_some();
            return Some(match &expressions(value)[..] {
                [only @ (Expr::Path(_) | Expr::Closure(_))] if !is_rule(&display::of(only)) => {
                    format!("validate = {}", display::of(only))
                }
                _ => all().replace("with =", "validate ="),
            });
        }
        "required" => "not_null".into(),
        "email" | "url" | "ip" | "nested" => name.into(),
        "one_of" => return Some(format!("one_of = [{}]", text(value))),
        "gt" | "ge" | "lt" | "le" | "min_len" | "max_len" | "multiple_of" | "max_decimals" => {
            format!("{name} = {}", text(value))
        }
        _ => return None,
    };
    let wording = ["message", "code"]
        .into_iter()
        .filter_map(|key| Some(format!(", {key} = {}", named(key)?)));
    Some(wording.fold(rules, |rules, more| rules + &more))
}

fn joined(parts: impl Iterator<Item = String>, if_none: &str) -> String {
    parts.reduce(|all, next| format!("{all}, {next}")).unwrap_or(if_none.into())
}

/// The named entries in an option's parentheses.
fn arguments(value: &Value) -> Vec<Entry> {
    let Value::List(tokens) = value else { return Vec::new() };
    entry::split(tokens.clone(), 0, &mut Errors::default())
}

/// The same as expressions, for those that have no name.
fn expressions(value: &Value) -> Vec<Expr> {
    let Value::List(tokens) = value else { return Vec::new() };
    let all = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens.clone());
    all.into_iter().flatten().collect()
}

/// Whether it is `name`, `name = value` or `name(..)`.
fn is_option(argument: &Expr) -> bool {
    match argument {
        Expr::Path(name) => name.path.get_ident().is_some(),
        other => matches!(other, Expr::Assign(_) | Expr::Call(_)),
    }
}

fn has_any(value: &Value, names: &[&str]) -> bool {
    arguments(value).iter().any(|argument| argument.is_any(names))
}

fn text(value: &Value) -> String {
    match value {
        Value::None => "..".into(),
        Value::Tokens(tokens) | Value::List(tokens) => display::of(tokens),
    }
}

/// The `x` of `option = x`, `option(x)` or `option(key = x)`.
fn first(value: &Value, key: &str) -> Option<String> {
    if let Value::Tokens(_) = value {
        return Some(text(value));
    }
    expressions(value).into_iter().find_map(|argument| match argument {
        Expr::Assign(named) => (display::of(named.left) == key).then(|| display::of(named.right)),
        unnamed => Some(display::of(unnamed)),
    })
}

/// Like `first`, for a path, which validator may put in quotes.
fn main_argument(value: &Value, key: &str) -> Option<String> {
    Some(first(value, key)?.trim_matches('"').into())
}
