//! Converts a JSON Schema to utoipa's types. Keywords that they lack are stored as extensions.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use serde_json::{Map, Value, json};
use utoipa::openapi::RefOr;
use utoipa::openapi::schema::{AllOf, AnyOf, Array, ArrayItems, Object, OneOf, Ref, Schema};

use super::ApiSchema;

type Keywords = Map<String, Value>;

pub(super) fn to_utoipa(schema: &Value) -> ApiSchema {
    let mut rest = match schema {
        Value::Object(keywords) => keywords.clone(),
        Value::Bool(false) => Map::from_iter([("not".into(), json!({}))]),
        _ => Map::new(),
    };
    // Code generators recognize a date by its `format`, and do not look for that inside a
    // condition.
    if rest.get("if") == Some(&json!({"pattern": "^[0-9]"}))
        && let Some(format) = schema["then"].get("format")
    {
        rest.retain(|keyword, _| keyword != "if" && keyword != "then");
        rest.insert("format".into(), format.clone());
    }
    if let Ok(reference) = serde_json::from_value::<Ref>(schema.clone())
        && json!(reference) == *schema
    {
        return RefOr::Ref(reference);
    }
    macro_rules! filled {
        ($variant:ident, $blank:expr, $member:ident: $value:expr) => {{
            let mut typed = with_keywords($blank, &mut rest);
            typed.$member = $value;
            if !rest.is_empty() {
                typed.extensions.get_or_insert_default().extend(rest);
            }
            RefOr::T(Schema::$variant(typed))
        }};
    }
    if let Some(Value::Object(properties)) = rest.remove("properties") {
        let properties = properties.into_iter().map(|(name, schema)| (name, to_utoipa(&schema)));
        filled!(Object, untyped(), properties: properties.collect())
    } else if let Some(items) = rest.get("type").is_some().then(|| rest.remove("items")).flatten() {
        // utoipa cannot read back the items of its default array, and `with_keywords` needs that.
        let blank = Array::new(Object::new());
        filled!(Array, blank, items: ArrayItems::RefOrSchema(Box::new(to_utoipa(&items))))
    } else if let Some(parts) = take_list(&mut rest, "oneOf") {
        filled!(OneOf, OneOf::default(), items: parts)
    } else if let Some(parts) = take_list(&mut rest, "anyOf") {
        filled!(AnyOf, AnyOf::default(), items: parts)
    } else if let Some(parts) = take_list(&mut rest, "allOf") {
        filled!(AllOf, AllOf::default(), items: parts)
    } else {
        filled!(Object, untyped(), properties: Default::default())
    }
}

fn untyped() -> Object {
    Object::with_type(utoipa::openapi::schema::SchemaType::AnyValue)
}

fn take_list(rest: &mut Keywords, keyword: &str) -> Option<Vec<ApiSchema>> {
    Some(rest.remove(keyword)?.as_array()?.iter().map(to_utoipa).collect())
}

/// Moves each keyword into `typed`, if it survives a round trip through that type.
fn with_keywords<T: Serialize + DeserializeOwned>(mut typed: T, rest: &mut Keywords) -> T {
    rest.retain(|keyword, value| {
        let mut more = json!(typed);
        // utoipa writes "any" as a missing `type`, but reads it only from `"type": null`.
        more["type"] = more["type"].take();
        more[keyword] = value.clone();
        let holder = serde_json::from_value::<T>(more)
            .ok()
            .filter(|holder| json!(holder).get(keyword) == Some(value));
        holder.map(|holder| typed = holder).is_none()
    });
    typed
}
