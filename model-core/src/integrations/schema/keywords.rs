//! Rules as JSON Schema keywords.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schemars::SchemaGenerator;
use serde_json::{Value, json};

use crate::error::Detail;
use crate::integrations::facts::Fact;
use crate::rules::{Bound, TextFormat};

/// A number that JSON holds exactly. A bound on a date, say, has no keyword.
fn number(detail: &Detail) -> Option<Value> {
    serde_json::to_value(detail).ok().filter(Value::is_number)
}

fn may_be(schema: &Value, name: &str) -> bool {
    match &schema["type"] {
        Value::Array(names) => names.iter().any(|one| one == name),
        named => named.is_null() || named == name,
    }
}

/// Adds the rules to a schema. With `nested`, those of its items and keys too.
pub(crate) fn apply(schema: Value, facts: &[Fact], nested: bool) -> Value {
    let mut schema = match schema {
        Value::Bool(true) => json!({}),
        Value::Bool(false) => return schema,
        schema => schema,
    };
    let member =
        facts.iter().find_map(|fact| if let Fact::Member(member) = fact { *member } else { None });
    for fact in facts {
        if let Some((keyword, value)) = numeric(fact, &schema) {
            match member {
                Some(member) => schema["properties"][member][keyword] = value,
                None if may_be(&schema, "number") || may_be(&schema, "integer") => {
                    constrain(&mut schema, keyword, value)
                }
                None => {}
            }
            continue;
        }
        match fact {
            Fact::MinLen(length) | Fact::MaxLen(length) => {
                let side = if matches!(fact, Fact::MinLen(_)) { "min" } else { "max" };
                for (name, keyword) in
                    [("string", "Length"), ("array", "Items"), ("object", "Properties")]
                {
                    if may_be(&schema, name) {
                        schema[format!("{side}{keyword}")] = (*length).into();
                    }
                }
            }
            Fact::Pattern(written, _) => constrain(&mut schema, "pattern", (*written).into()),
            Fact::Format(format) => {
                let (keyword, value) = of_format(*format);
                constrain(&mut schema, keyword, value);
            }
            Fact::Unique if may_be(&schema, "array") => schema["uniqueItems"] = true.into(),
            Fact::OneOfValues(values) if !is_decimal(&schema) => {
                let values = values
                    .iter()
                    .map(|text| serde_json::from_str(text.as_ref()?).ok())
                    .collect::<Option<Vec<Value>>>();
                values.into_iter().for_each(|values| schema["enum"] = values.into());
            }
            Fact::OneOfNumbers(numbers) if member.is_none() => {
                let Some(numbers) = numbers.iter().map(number).collect::<Option<Vec<_>>>() else {
                    continue;
                };
                // A decimal in a string has many spellings.
                if may_be(&schema, "string") {
                    constrain(&mut schema, "anyOf", json!([{"type": "string"}, {"enum": numbers}]));
                } else {
                    schema["enum"] = numbers.into();
                }
            }
            Fact::Each(facts) if nested => {
                for keyword in ["items", "additionalProperties"] {
                    if let Some(inner) = schema.get_mut(keyword) {
                        *inner = apply(inner.take(), facts, true);
                    }
                }
            }
            Fact::Keys(facts) if nested => {
                schema["propertyNames"] = apply(json!({"type": "string"}), facts, true)
            }
            _ => {}
        }
    }
    schema
}

fn of_format(format: TextFormat) -> (&'static str, Value) {
    match format {
        #[cfg(feature = "values")]
        TextFormat::Email => ("format", "idn-email".into()),
        #[cfg(feature = "url")]
        TextFormat::Url => ("format", "uri".into()),
        TextFormat::Ip => ("anyOf", json!([{"format": "ipv4"}, {"format": "ipv6"}])),
        TextFormat::Ascii => ("pattern", r"^[\x00-\x7F]*$".into()),
        // Not every validator knows Unicode's classes, so this only rules out the rest of ASCII.
        TextFormat::Alphanumeric => {
            ("pattern", r"^[^\x00-\x2F\x3A-\x40\x5B-\x60\x7B-\x7F]*$".into())
        }
    }
}

fn is_decimal(schema: &Value) -> bool {
    schema["format"] == "decimal"
}

fn numeric(fact: &Fact, schema: &Value) -> Option<(&'static str, Value)> {
    // Some validators divide in binary floats, and find 0.3 no multiple of 0.1. So `max_decimals` is
    // left out on a float, where they would refuse what we write.
    let writes_floats = schema["type"] == "number";
    match fact {
        Fact::Bound(Bound::Gt, limit) => Some(("exclusiveMinimum", number(limit)?)),
        Fact::Bound(Bound::Ge, limit) => Some(("minimum", number(limit)?)),
        Fact::Bound(Bound::Lt, limit) => Some(("exclusiveMaximum", number(limit)?)),
        Fact::Bound(Bound::Le, limit) => Some(("maximum", number(limit)?)),
        Fact::MultipleOf(step) => Some(("multipleOf", number(step)?)),
        Fact::MaxDecimals(places) if !writes_floats || *places == 0 => {
            Some(("multipleOf", number(&Detail::Number(format!("1e-{places}")))?))
        }
        _ => None,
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

/// The schema that a reference leads to, or the schema itself.
pub(super) fn resolved(schema: &Value, generator: &SchemaGenerator) -> Value {
    let name = schema["$ref"].as_str().and_then(|reference| reference.rsplit('/').next());
    name.and_then(|name| generator.definitions().get(name)).unwrap_or(schema).clone()
}

/// What a map's keys must be, where that is more than any string. Keys are strings on the wire.
pub(super) fn property_names(key: Value, generator: &SchemaGenerator) -> Option<Value> {
    let own = resolved(&key, generator);
    let names: Option<Vec<String>> = own["oneOf"]
        .as_array()
        .and_then(|all| all.iter().map(|one| Some(one["const"].as_str()?.to_string())).collect());
    match own["type"].as_str() {
        Some("integer") => Some(json!({"pattern": "^[+-]?[0-9]+$"})),
        Some("string") if key != json!({"type": "string"}) => Some(key),
        _ => names.map(|names| json!({"enum": names})),
    }
}
