//! A model's schema, from its table and its fields' schemas.

use alloc::string::String;
use alloc::vec::Vec;

use schemars::{Schema, SchemaGenerator};
use serde_json::{Value, json};

use super::described::Dialect;
use super::keywords::{self, all_of, resolved};
use crate::wire::{
    BLANK_IS_ABSENT, Body, FLATTENED, FieldDesc, IGNORED_ON_INPUT, MAY_BE_OMITTED, NULL_IS_DEFAULT,
    REQUIRED, Style, Table, Tagging, UNREAD, UNTAGGED, UNWRITTEN,
};

/// The title, description and examples of a type, a variant or a field.
pub struct Annotations {
    pub title: &'static str,
    pub description: &'static str,
    pub examples: fn() -> Vec<Option<Value>>,
    pub is_deprecated: bool,
}

impl Annotations {
    pub const NONE: Self =
        Self { title: "", description: "", examples: Vec::new, is_deprecated: false };

    fn added_to(&self, mut schema: Value) -> Value {
        let examples: Vec<_> = (self.examples)().into_iter().flatten().collect();
        let keywords = [
            (!self.title.is_empty(), "title", json!(self.title)),
            (!self.description.is_empty(), "description", json!(self.description)),
            (!examples.is_empty(), "examples", json!(examples)),
            (self.is_deprecated, "deprecated", json!(true)),
        ];
        if let Some(object) = schema.as_object_mut() {
            object.extend(
                keywords
                    .into_iter()
                    .filter(|(is_given, ..)| *is_given)
                    .map(|(_, keyword, value)| (keyword.into(), value)),
            );
        }
        schema
    }
}

/// What the macro knows about one field.
pub struct Property {
    pub position: usize,
    /// Builds the schema. It is not called for a field that this direction leaves out.
    pub schema: fn(&mut SchemaGenerator) -> Value,
    pub annotations: Annotations,
    /// Whether the input must have the key, although the type is an `Option`.
    pub rejects_missing: bool,
    pub default: Option<Value>,
}

/// `bodies` holds each body's annotations and properties.
pub fn model_schema(
    generator: &mut SchemaGenerator,
    table: &Table,
    writing: bool,
    annotations: &Annotations,
    bodies: &[(Annotations, &[Property])],
) -> Schema {
    let mut builder = SchemaBuilder { dialect: Dialect::of(generator), generator, table, writing };
    let mut variants = Vec::new();
    for (body, (annotations, properties)) in table.bodies.iter().zip(bodies) {
        if builder.has(&body.label) {
            variants.push(annotations.added_to(builder.variant(body, properties)));
        }
    }
    let unknown = table.other.filter(|_| !builder.writing).map(|_| builder.unknown_variant());
    let is_untagged = table.has_untagged || unknown.is_some();
    variants.extend(unknown);
    let names = variants
        .iter()
        .map(|one| {
            one.get("const").filter(|_| one.as_object().is_some_and(|keywords| keywords.len() == 2))
        })
        .collect::<Option<Vec<_>>>();
    let schema = match (&variants[..], names) {
        ([], _) => json!({"not": {}}),
        ([only], _) if !table.is_enum => only.clone(),
        (_, Some(names)) if !is_untagged => json!({"type": "string", "enum": names}),
        _ => json!({(if is_untagged { "anyOf" } else { "oneOf" }): variants}),
    };
    converted_schema(schema, annotations)
}

/// The schema of a model that is converted from or to another type.
pub fn converted_schema(schema: Value, annotations: &Annotations) -> Schema {
    Schema::try_from(annotations.added_to(schema)).unwrap_or_default()
}

struct SchemaBuilder<'a> {
    generator: &'a mut SchemaGenerator,
    table: &'a Table,
    writing: bool,
    dialect: Dialect,
}

impl SchemaBuilder<'_> {
    fn has(&self, field: &FieldDesc) -> bool {
        !field.is(if self.writing { UNWRITTEN } else { UNREAD })
    }

    fn names(&self, field: &FieldDesc) -> Vec<&'static str> {
        match self.dialect {
            _ if self.writing => alloc::vec![field.written],
            Dialect::Parameters => alloc::vec![field.name],
            Dialect::JsonSchema | Dialect::Components => field.names().collect(),
        }
    }

    fn is_required(&self, field: &FieldDesc, property: &Property) -> bool {
        if self.writing {
            !field.is(MAY_BE_OMITTED)
        } else {
            field.is(REQUIRED) || property.rejects_missing
        }
    }

    /// What `#[serde(other)]` takes.
    fn unknown_variant(&self) -> Value {
        let known: Vec<_> = self.table.tagged().flat_map(|(_, body)| body.label.names()).collect();
        let name = json!({"type": "string", "not": {"enum": known}});
        match self.table.tagging {
            Tagging::Internal(tag) | Tagging::Adjacent(&[tag, _]) => {
                json!({"type": "object", "properties": {tag: name}, "required": [tag]})
            }
            Tagging::External | Tagging::Untagged => name,
        }
    }

    /// Whether a user's function decides the variant's form, which is then unknown.
    fn is_custom(&self, body: &Body) -> bool {
        body.style != body.written_style || body.fields.iter().any(|field| field.rust.is_empty())
    }

    fn variant(&mut self, body: &Body, properties: &[Property]) -> Value {
        let names = self.names(&body.label);
        let denies = self.table.denies_unknown;
        let label = if let [name] = names[..] {
            json!({"type": "string", "const": name})
        } else {
            json!({"type": "string", "enum": names})
        };
        let tagging = if body.label.is(UNTAGGED) { Tagging::Untagged } else { self.table.tagging };
        match tagging {
            Tagging::Internal(tag) => {
                let mut object = json!({"type": "object", "properties": {tag: label}});
                if self.table.is_enum || self.writing {
                    require(&mut object, &[tag]);
                }
                if self.is_custom(body) { object } else { self.object(object, body, properties) }
            }
            Tagging::Adjacent(&[tag, content]) => {
                let data = self.content(body, properties);
                let is_optional = data["type"] == "null"
                    || (!self.writing && body.style == Style::Bare && body.required == 0);
                let required = if is_optional { &[tag][..] } else { &[tag, content] };
                json!({
                    "type": "object",
                    "properties": {tag: label, content: data},
                    "required": required,
                    "additionalProperties": !denies
                })
            }
            Tagging::External
                if self.table.is_enum && body.style == Style::Unit && !self.is_custom(body) =>
            {
                label
            }
            Tagging::External if self.table.is_enum => {
                let data = self.content(body, properties);
                let all: serde_json::Map<_, _> =
                    names.iter().map(|name| (String::from(*name), data.clone())).collect();
                let mut object =
                    json!({"type": "object", "properties": all, "additionalProperties": false});
                require(&mut object, &names);
                object
            }
            Tagging::External | Tagging::Untagged => self.content(body, properties),
        }
    }

    fn property(&mut self, field: &FieldDesc, property: &Property) -> Value {
        let mut schema = (property.schema)(self.generator);
        if field.is(NULL_IS_DEFAULT) && !self.writing {
            schema = json!({"anyOf": [schema, {"type": "null"}]});
        }
        // A parameter with alternatives could not be shown as one input.
        if field.is(BLANK_IS_ABSENT) && !self.writing && self.dialect != Dialect::Parameters {
            schema = keywords::with_blank(schema, !self.is_required(field, property));
        }
        schema = property.annotations.added_to(schema);
        if let Some(schema) = schema.as_object_mut() {
            schema.extend(property.default.clone().map(|default| ("default".into(), default)));
            schema.extend(field.is(IGNORED_ON_INPUT).then(|| ("readOnly".into(), true.into())));
            schema.extend(field.is(UNWRITTEN).then(|| ("writeOnly".into(), true.into())));
        }
        schema
    }

    fn present<'p>(
        &self,
        body: &Body,
        properties: &'p [Property],
    ) -> Vec<(&'static FieldDesc, &'p Property)> {
        // A component also describes responses, in which a field that is never read is `readOnly`.
        let is_output_only = |field: &FieldDesc| {
            self.dialect == Dialect::Components
                && body.style == Style::Named
                && !field.is(UNWRITTEN | FLATTENED)
        };
        properties
            .iter()
            .map(|property| (&body.fields[property.position], property))
            .filter(|(field, _)| self.has(field) || is_output_only(field))
            .collect()
    }

    fn content(&mut self, body: &Body, properties: &[Property]) -> Value {
        let present = self.present(body, properties);
        match body.style {
            _ if self.is_custom(body) => json!({}),
            Style::Named => {
                self.object(json!({"type": "object", "properties": {}}), body, properties)
            }
            Style::Unit => json!({"type": "null"}),
            Style::Bare => present
                .first()
                .map_or(json!({}), |(field, property)| self.property(field, property)),
            Style::Tuple => {
                let least = present
                    .iter()
                    .rposition(|(field, property)| self.is_required(field, property))
                    .map_or(0, |last| last + 1);
                let members: Vec<_> = present
                    .iter()
                    .map(|(field, property)| self.property(field, property))
                    .collect();
                json!({
                    "type": "array",
                    "minItems": least,
                    "maxItems": members.len(),
                    "prefixItems": members
                })
            }
        }
    }

    fn object(&mut self, mut object: Value, body: &Body, properties: &[Property]) -> Value {
        let mut shares = false;
        for (field, property) in self.present(body, properties) {
            if field.is(FLATTENED) || body.style == Style::Bare {
                let part = (property.schema)(self.generator);
                let has_default = !self.writing && field.is(FLATTENED) && !field.is(REQUIRED);
                self.flatten(&mut object, &part, has_default || field.is(MAY_BE_OMITTED));
                shares = true;
                continue;
            }
            let schema = self.property(field, property);
            let names = self.names(field);
            names.iter().for_each(|name| object["properties"][name] = schema.clone());
            if self.is_required(field, property) {
                require(&mut object, &names);
            }
        }
        if self.table.denies_unknown && object.get("unevaluatedProperties").is_none() {
            object[if shares { "unevaluatedProperties" } else { "additionalProperties" }] =
                false.into();
        }
        object
    }

    /// Adds the schema of a flattened value, whose entries are in this object.
    fn flatten(&self, object: &mut Value, part: &Value, optional: bool) {
        let (part, optional) = match part["anyOf"].as_array().map(Vec::as_slice) {
            Some([inner, null]) if null["type"] == "null" => (inner, true),
            _ => (part, optional || part["type"].is_array()),
        };
        let mut part = resolved(part, self.generator);
        if part["type"] == "null" {
            return;
        }
        let rest = take_additional_keys(&mut part);
        if let Some(rest) = rest.filter(|_| object.get("unevaluatedProperties").is_none()) {
            object["unevaluatedProperties"] = rest;
        }
        if optional {
            let names = part["properties"]
                .as_object()
                .map(|all| all.keys().map(|name| json!({"required": [name]})).collect::<Vec<_>>());
            let absent = names
                .filter(|names| !names.is_empty())
                .map_or(json!({}), |names| json!({"not": {"anyOf": names}}));
            part = json!({"anyOf": [part, absent]});
        }
        all_of(object, part);
    }
}

/// Removes and returns what a schema says about additional keys, because the keys of the other
/// flattened values would count as such.
fn take_additional_keys(schema: &mut Value) -> Option<Value> {
    let object = schema.as_object_mut()?;
    for keyword in
        ["propertyNames", "minProperties", "maxProperties", "title", "description", "examples"]
    {
        object.remove(keyword);
    }
    // A flattened unit variant is written as a key.
    let names = object
        .get("const")
        .map(core::slice::from_ref)
        .or_else(|| Some(object.get("enum")?.as_array()?));
    if let Some(names) = names {
        let keys = names
            .iter()
            .filter_map(Value::as_str)
            .map(|name| json!({"required": [name], "properties": {name: {"type": "null"}}}));
        *schema = json!({"anyOf": keys.collect::<Vec<_>>()});
        return None;
    }
    for keyword in ["oneOf", "anyOf"] {
        object
            .get_mut(keyword)
            .and_then(Value::as_array_mut)
            .into_iter()
            .flatten()
            .for_each(|variant| drop(take_additional_keys(variant)));
    }
    object.remove("additionalProperties").or_else(|| object.remove("unevaluatedProperties"))
}

/// Requires a field by exactly one of its names.
fn require(object: &mut Value, names: &[&str]) {
    match (names, object.get_mut("required").and_then(Value::as_array_mut)) {
        ([name], Some(required)) => required.push((*name).into()),
        ([name], None) => object["required"] = json!([name]),
        _ => all_of(
            object,
            json!({"oneOf": names.iter().map(|name| json!({"required": [name]})).collect::<Vec<_>>()}),
        ),
    }
}
