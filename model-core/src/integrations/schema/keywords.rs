//! Rules as JSON Schema keywords.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schemars::SchemaGenerator;
use serde_json::{Value, json};

use crate::error::Detail;
use crate::model::{OperandValue, Rule};
use crate::rules::{Exact, LengthUnit};

/// The number as JSON, if JSON can hold it exactly.
fn number(exact: Exact) -> Option<Value> {
    Some(json!(Detail::Number(exact.to_string()))).filter(Value::is_number)
}

fn may_be(schema: &Value, name: &str) -> bool {
    match &schema["type"] {
        Value::Array(names) => names.iter().any(|one| one == name),
        named => named.is_null() || named == name,
    }
}

/// Adds the rules to a schema. With `nested`, those of its items and keys too.
pub(crate) fn apply(
    schema: Value,
    rules: &[Rule],
    nested: bool,
    generator: &SchemaGenerator,
) -> Value {
    let mut schema = match schema {
        Value::Bool(true) => json!({}),
        Value::Bool(false) => return schema,
        schema => schema,
    };
    let target = resolved(&schema, generator);
    let member = rules
        .iter()
        .find_map(|rule| if let Rule::__NumberIn(member) = rule { *member } else { None });
    for rule in rules {
        if let Some((keyword, value)) = of_number(rule) {
            match member {
                Some(member) => constrain(&mut schema["properties"][member], keyword, value),
                None if may_be(&target, "number") || may_be(&target, "integer") => {
                    constrain(&mut schema, keyword, value)
                }
                None => {}
            }
        }
        let of_text = || of_text(rule, generator.contract().is_serialize());
        if let Some((keyword, value)) = of_length(rule, rules, &target).or_else(of_text) {
            constrain(&mut schema, keyword, value);
        }
        match rule {
            _ if rule.forbids_repeats() && may_be(&target, "array") => {
                schema["uniqueItems"] = true.into()
            }
            Rule::UrlSchemes(schemes) => {
                constrain(&mut schema, "pattern", of_schemes(schemes.1).into())
            }
            Rule::OneOf(allowed) if member.is_none() => one_of(&mut schema, &target, allowed.1),
            Rule::Each(rules) if nested => {
                for keyword in ["items", "additionalProperties"] {
                    if let Some(inner) = schema.get_mut(keyword) {
                        *inner = apply(inner.take(), rules, true, generator);
                    }
                }
            }
            Rule::Keys(rules) if nested => {
                schema["propertyNames"] = apply(json!({"type": "string"}), rules, true, generator)
            }
            _ => {}
        }
    }
    schema
}

fn of_number(rule: &Rule) -> Option<(&'static str, Value)> {
    let keyword = match rule {
        Rule::Gt(_) => "exclusiveMinimum",
        Rule::Ge(_) => "minimum",
        Rule::Lt(_) => "exclusiveMaximum",
        Rule::Le(_) => "maximum",
        Rule::MultipleOf(step) if is_binary_fraction(step.1.number()?) => "multipleOf",
        Rule::MaxDecimals(places) if places.1.count()? == 0 => {
            return Some(("multipleOf", 1.into()));
        }
        _ => return None,
    };
    Some((keyword, number(rule.operand()?.1.number()?)?))
}

/// Most validators divide in binary floats, and so say that 19.99 is not a multiple of 0.01. A step
/// is therefore used only if a float holds it exactly.
fn is_binary_fraction(step: Exact) -> bool {
    5_u128
        .checked_pow(step.scale.max(0).unsigned_abs())
        .is_some_and(|fives| step.digits.is_multiple_of(fives))
}

/// A type's `Length` may count something that its serialized form does not show, as a struct's does.
fn of_length(rule: &Rule, all: &[Rule], target: &Value) -> Option<(&'static str, Value)> {
    let (side, length) = match rule {
        Rule::MinLen(length) => (0, length),
        Rule::MaxLen(length) => (1, length),
        _ => return None,
    };
    let counts = |unit: LengthUnit| {
        all.iter().all(|rule| !matches!(rule, Rule::__LengthOf(own) if own.0() != unit))
    };
    let is_map = target["type"] == "object" && target.get("properties").is_none();
    let keywords = if counts(LengthUnit::Characters)
        && may_be(target, "string")
        && target["type"] != Value::Null
    {
        ["minLength", "maxLength"]
    } else if !counts(LengthUnit::Items) && !counts(LengthUnit::Entries) {
        return None;
    } else if is_map {
        ["minProperties", "maxProperties"]
    } else if target.get("items").is_some() {
        ["minItems", "maxItems"]
    } else {
        return None;
    };
    Some((keywords[side], length.1.count()?.into()))
}

/// A URL may hold characters that the format `uri` refuses, as in `?ids[]=1`. The schema for
/// writing must accept them, so it only asks for a scheme.
pub(super) fn of_url(writing: bool) -> (&'static str, Value) {
    if writing { ("pattern", "^[A-Za-z][A-Za-z0-9+.-]*:".into()) } else { ("format", "uri".into()) }
}

fn of_text(rule: &Rule, writing: bool) -> Option<(&'static str, Value)> {
    Some(match rule {
        #[cfg(feature = "regex")]
        Rule::Pattern(pattern) => {
            let (written, translated) = pattern.1.pattern()?;
            ("pattern", super::pattern::for_javascript(&written, &translated)?.into())
        }
        Rule::Email => ("format", "idn-email".into()),
        Rule::Url | Rule::UrlSchemes(_) => of_url(writing),
        Rule::Ip => ("anyOf", json!([{"format": "ipv4"}, {"format": "ipv6"}])),
        Rule::Ascii => ("pattern", r"^[\x00-\x7F]*$".into()),
        // Not every validator supports Unicode classes, so this only excludes the other ASCII
        // characters.
        Rule::Alphanumeric => ("pattern", r"^[^\x00-\x2F\x3A-\x40\x5B-\x60\x7B-\x7F]*$".into()),
        _ => return None,
    })
}

/// A pattern for a URL with a host and one of the schemes, in any letter case.
fn of_schemes(schemes: OperandValue) -> String {
    let any_case = |c: char| match c {
        'a'..='z' => format!("[{}{c}]", c.to_ascii_uppercase()),
        _ => format!("[{c}]"),
    };
    let schemes: Vec<String> =
        schemes.texts().map(|scheme| scheme.chars().map(any_case).collect()).collect();
    format!("^(?:{})://[^/?#]", schemes.join("|"))
}

/// A decimal can be written as a string in many ways, so only its number form is listed.
fn one_of(schema: &mut Value, target: &Value, allowed: OperandValue) {
    let (values, are_numbers) = match allowed {
        OperandValue::List(all @ [OperandValue::Number(..), ..]) => {
            (all.iter().map(|one| number(one.number()?)).collect(), true)
        }
        OperandValue::List(all) => {
            (all.iter().map(|one| Some(json!(one.detail()?))).collect(), false)
        }
        values => (values.typed::<Vec<Value>>().filter(|_| target["format"] != "decimal"), false),
    };
    match values {
        Some(numbers) if are_numbers && may_be(target, "string") => {
            constrain(schema, "anyOf", json!([{"type": "string"}, {"enum": numbers}]))
        }
        Some(values) => schema["enum"] = values.into(),
        None => {}
    }
}

/// Sets a keyword without loosening one that the schema has already.
fn constrain(schema: &mut Value, keyword: &str, value: Value) {
    match (keyword, schema.get(keyword).map(Value::as_f64)) {
        ("minimum", Some(own)) if own > value.as_f64() => {}
        ("maximum", Some(own)) if own < value.as_f64() => {}
        ("minimum" | "maximum", _) | (_, None) => schema[keyword] = value,
        _ => all_of(schema, json!({keyword: value})),
    }
}

pub(super) fn all_of(schema: &mut Value, part: Value) {
    match schema["allOf"].as_array_mut() {
        Some(parts) => parts.push(part),
        None => schema["allOf"] = json!([part]),
    }
}

pub(super) fn nullable(mut schema: Value) -> Value {
    let is_simple = ["enum", "const", "anyOf", "oneOf", "allOf", "$ref"]
        .iter()
        .all(|keyword| schema.get(keyword).is_none());
    match schema.get_mut("type").filter(|_| is_simple) {
        Some(Value::Array(names)) => {
            names.extend((!names.contains(&"null".into())).then(|| "null".into()))
        }
        Some(name) if name != "null" => *name = json!([name, "null"]),
        _ => return json!({"anyOf": [schema, {"type": "null"}]}),
    }
    schema
}

/// Makes the schema of a field with `blank = absent` accept or refuse blank strings.
pub(super) fn with_blank(mut schema: Value, is_allowed: bool) -> Value {
    let limits_text = ["minLength", "pattern", "format", "enum", "const", "anyOf", "allOf", "$ref"]
        .iter()
        .any(|keyword| schema.get(keyword).is_some());
    match (is_allowed, may_be(&schema, "string")) {
        (true, true) if !limits_text => {}
        (true, _) => return json!({"anyOf": [schema, {"type": "string", "pattern": r"^\s*$"}]}),
        (false, true) if schema.is_object() => constrain(&mut schema, "pattern", r"\S".into()),
        (false, _) => {}
    }
    schema
}

/// The schema that a reference leads to, or the schema itself.
pub(super) fn resolved(schema: &Value, generator: &SchemaGenerator) -> Value {
    let name = schema["$ref"].as_str().and_then(|reference| reference.rsplit('/').next());
    name.and_then(|name| generator.definitions().get(name)).unwrap_or(schema).clone()
}
