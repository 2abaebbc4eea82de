//! `IntoParams`: a parameter for each property of a model's schema.

use alloc::vec::Vec;

use serde_json::{Value, json};
use utoipa::openapi::path::{Parameter, ParameterIn, ParameterStyle};
use utoipa::openapi::{Deprecated, Required};

use super::convert::to_utoipa;
use crate::integrations::schema::{Described, Dialect};
use crate::wire::Wire;

/// The parameters in field order, followed by those of flattened fields. Without `place`, they are
/// query parameters.
pub fn parameters<T: Described + Wire>(place: Option<ParameterIn>) -> Vec<Parameter> {
    let schema = T::describe(&mut super::generator(Dialect::Parameters));
    let mut found = Vec::new();
    collect(schema.as_value(), true, &place.unwrap_or(ParameterIn::Query), &mut found);
    let keys = T::TABLE.bodies[0].keys;
    found.sort_by_key(|found| keys.iter().position(|key| *key == found.name).unwrap_or(keys.len()));
    found
}

/// `applies` is false inside one of several alternatives, where no parameter can be required.
fn collect(object: &Value, applies: bool, place: &ParameterIn, found: &mut Vec<Parameter>) {
    for (name, schema) in object["properties"].as_object().into_iter().flatten() {
        if schema["readOnly"] == true {
            continue;
        }
        let schema = without_null(schema.clone());
        // The variants of a flattened enum each name its tag, and may share fields.
        if let Some(earlier) = found.iter_mut().find(|earlier| earlier.name == *name) {
            earlier.schema = Some(to_utoipa(&json!({"anyOf": [earlier.schema, schema]})));
            continue;
        }
        let is_required = applies
            && object["required"].as_array().is_some_and(|names| names.contains(&json!(name)));
        found.push(parameter(name, schema, is_required, place));
    }
    for keyword in ["allOf", "anyOf", "oneOf"] {
        for part in object[keyword].as_array().into_iter().flatten() {
            collect(part, applies && keyword == "allOf", place, found);
        }
    }
}

fn parameter(name: &str, mut schema: Value, is_required: bool, place: &ParameterIn) -> Parameter {
    let description = schema.as_object_mut().and_then(|keywords| keywords.remove("description"));
    let is_nested = schema["type"] == "object" && *place == ParameterIn::Query;
    Parameter::builder()
        .name(name)
        .parameter_in(place.clone())
        .required(if is_required { Required::True } else { Required::False })
        .description(description.as_ref().and_then(Value::as_str))
        .deprecated((schema["deprecated"] == true).then_some(Deprecated::True))
        .style(is_nested.then_some(ParameterStyle::DeepObject))
        .explode(is_nested.then_some(true))
        .schema(Some(to_utoipa(&schema)))
        .build()
}

/// A parameter cannot be `null`. It is left out instead.
fn without_null(mut schema: Value) -> Value {
    let Some(keywords) = schema.as_object_mut() else { return schema };
    keywords.retain(|keyword, value| keyword != "default" || !value.is_null());
    if let Some([Value::Object(inner), null]) =
        keywords.get("anyOf").and_then(Value::as_array).map(Vec::as_slice)
        && null["type"] == "null"
    {
        let mut inner = inner.clone();
        keywords.remove("anyOf");
        inner.append(keywords);
        return without_null(inner.into());
    }
    if let Some(Value::Array(types)) = keywords.get_mut("type") {
        types.retain(|name| name != "null");
        if let [only] = &types[..] {
            schema["type"] = only.clone();
        }
    }
    schema
}
