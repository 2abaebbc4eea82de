//! "One path" for the readers and for merge patches, "Round trip" and "Schemas".

use serde_json::Value as Json;

use super::making::ONE_PATH;
use super::{Issues, Run};
use crate::kit::{Outcome, Proxy};
use crate::oracle::{Keys, key};
use crate::plan::{Field, Model, Type};
use crate::value::Value;

const ROUND_TRIP: &str = "Round trip";

pub fn text(json: &Json) -> Value {
    Value::Text(json.to_string())
}

impl Run<'_> {
    /// Input as the twin writes it. Half of the time, a field's key is its alias.
    pub(super) fn document(&mut self, input: &Value) -> Option<Json> {
        let mut json = serde_json::to_value(self.twin(input, &|_| None)).ok()?;
        let body = self.model.bodies.first().filter(|_| !self.model.is_enum);
        let Some((body, object)) = body.zip(json.as_object_mut()) else { return Some(json) };
        for (field, value) in
            body.fields.iter().zip(input.body().1).filter(|(_, value)| value.is_given())
        {
            let own = key(self.model, body, field);
            let is_alias = field.has("serde.alias") && self.draw.rng.bool();
            // The twin has no init var.
            let moved = match field.has("init_var") {
                true => serde_json::to_value(self.part(&field.ty, value, &|_| None)).ok(),
                false => is_alias.then(|| object.remove(&own)).flatten(),
            };
            object.extend(
                moved.map(|json| {
                    (if is_alias { format!("{}-alias", field.name) } else { own }, json)
                }),
            );
        }
        Some(json)
    }

    pub(super) fn read(&mut self, careful: bool) -> Option<Value> {
        let model = self.model;
        model.reads().then_some(())?;
        let (input, document) = if model.is_converted() {
            let literal = Some(self.draw.literal(model, careful)).filter(Value::is_finite)?;
            (literal.clone(), Json::from(Proxy::of(&literal).0))
        } else {
            let input = self.draw.input(model, careful);
            (input.clone(), self.document(&input)?)
        };
        let expected = self.oracle.read(model, &input, Keys::All);
        if model.has("garde")
            && model.has("check:panics")
            && model.is_converted()
            && expected.is_err()
        {
            return None;
        }
        let arguments = [text(&document)];
        let mut made = None;
        for name in ["plain", "value", "json"] {
            if let Some(call) = self.call(name, &arguments) {
                made = self.agrees(ONE_PATH, &call, expected.clone(), Issues::All);
            }
        }
        let pair = |(key, json): (&String, &Json)| match json {
            Json::String(text) if !text.trim().is_empty() => {
                Some((key.clone(), Value::Text(text.clone())))
            }
            Json::Number(_) | Json::Bool(_) => Some((key.clone(), text(json))),
            _ => None,
        };
        let pairs = document.as_object().and_then(|object| object.iter().map(pair).collect());
        let is_flat = model.fields().all(|field| field.ty.model().is_none());
        let arguments = [Value::Map(pairs.filter(|_| is_flat)?)];
        if let Some(call) = self.call("pairs", &arguments) {
            self.agrees(ONE_PATH, &call, expected, Issues::All);
        }
        made
    }

    /// Whether any model or field of the case has one of these options.
    fn uses(&self, names: &str) -> bool {
        let has = |model: &Model| {
            model.has(names)
                || model.any_field(names)
                || model.bodies.iter().any(|body| body.options.has(names))
        };
        self.case.models[..=self.index].iter().any(has)
    }

    pub(super) fn round_trips(&mut self, value: &Value) {
        let arguments = [value.clone()];
        let read_back = |format: &str| {
            self.oracle.read(self.model, &self.oracle.written(self.model, value, format), Keys::All)
        };
        let needs_keys = self.uses("serde.flatten|serde.untagged|serde.tag");
        // A binary format reads a field with `skip_deserializing`. So it knows that field's key, and
        // without keys it must be able to read its value.
        let knows_more =
            self.uses("serde.skip_deserializing") && self.uses("serde.deny_unknown_fields");
        let mut ignored =
            self.case.models.iter().flat_map(Model::fields).filter(|field| !field.is_read());
        let cannot_skip =
            ignored.any(|field| field.ty.model().is_some() || field.ty.argument().is_some());
        let formats = self.case.formats.iter().filter(|format| match format.as_str() {
            _ if !self.model.has("serde") || knows_more => false,
            "postcard" => !needs_keys && !cannot_skip,
            "msgpack" => !cannot_skip,
            _ => true,
        });
        let expected: Vec<_> = formats.map(|format| (format, read_back(format))).collect();
        let in_json = self.model.has("serde").then(|| read_back("json"));
        for (format, expected) in expected {
            let Some(call) = self.call(format, &arguments) else { continue };
            // A blank text is absent only where the format has keys.
            let may_keep_blank = self.uses("blank") && value.any(&Value::is_blank);
            if !matches!(call.outcome, Outcome::Unwritable(_)) && !may_keep_blank {
                self.agrees(ROUND_TRIP, &call, expected, Issues::Any);
            }
        }

        let Some(call) = self.call("write", &arguments) else { return };
        let Outcome::Value(written) = &call.outcome else {
            if !self.uses("serde.skip|serde.skip_serializing|serde.skip_serializing_if") {
                self.breach(ROUND_TRIP, &call, "JSON");
            }
            return;
        };
        let is_omitted =
            |field: &Field| !field.is_written() || field.has("null:keep|serde.skip_serializing_if");
        if !self.model.is_converted()
            && !self.case.models.iter().flat_map(Model::fields).any(is_omitted)
        {
            let by_twin = serde_json::to_value(self.twin(value, &|_| None)).ok();
            if written.text().parse().ok() != by_twin {
                self.breach(ROUND_TRIP, &call, &format!("what serde writes: {by_twin:?}"));
            }
        }
        let arguments = [written.clone()];
        if let (Some(expected), Some(call)) = (in_json, self.call("json", &arguments)) {
            self.agrees(ROUND_TRIP, &call, expected, Issues::Any);
        }
    }

    pub(super) fn schemas(&mut self) {
        let Some(call) = self.call("schemas", &[]) else { return };
        let Outcome::Value(schemas) = &call.outcome else {
            return self.breach("Schemas", &call, "schemas");
        };
        schemas.parts().into_iter().for_each(|schema| self.no_secret(&call, schema.text()));
        let schema = schemas.parts()[0].text().parse().expect("a schema is JSON");
        let Ok(validator) = jsonschema::options().should_validate_formats(true).build(&schema)
        else {
            return self.breach("Schemas", &call, "a valid schema");
        };
        for value in self.draw.valid_values(self.model, 12) {
            let arguments = [value];
            let Some(Outcome::Value(written)) =
                self.call("write", &arguments).map(|call| call.outcome)
            else {
                continue;
            };
            if let Err(error) = validator.validate(&written.text().parse().expect("it is JSON")) {
                self.breach(
                    "Schemas",
                    &call,
                    &format!("that it accepts {}, but {error}", written.text()),
                );
            }
        }
    }

    pub(super) fn merge_patch(&mut self, current: &Value, careful: bool) -> Option<Value> {
        let model = self.model;
        let body = model.bodies.first().filter(|_| model.is_object() && model.has("serde"))?;
        let mut patch = self.draw.input(model, careful).body().1.to_vec();
        let mut nulls = Vec::new();
        for (field, value) in body.fields.iter().zip(&mut patch) {
            let choice = self.draw.rng.u8(..6);
            if choice > 1 || !field.is_read() {
                *value = Value::Absent;
            }
            nulls.extend((choice == 2 && !careful).then(|| (key(model, body, field), Json::Null)));
        }
        let is_whole_value = |(field, value): (&Field, &Value)| {
            let has_parts = field.ty.layers().any(|ty| matches!(ty, Type::Model(_) | Type::Map(_)));
            !value.is_given()
                || !(has_parts
                    || field.has("readonly|initial")
                    || *value.present() == Value::None
                    || value.is_blank())
        };
        let is_simple = nulls.is_empty() && body.fields.iter().zip(&patch).all(is_whole_value);
        let patch = Value::Model(0, patch);
        let mut document = self.document(&patch)?;
        document.as_object_mut()?.extend(nulls);
        let arguments = [current.clone(), text(&document)];
        let call = self.call("merge", &arguments)?;
        if is_simple {
            return self.agrees(
                ONE_PATH,
                &call,
                self.oracle.read(model, &patch, Keys::Patch(current)),
                Issues::All,
            );
        }
        match &call.outcome {
            Outcome::Value(patched) if self.guarded(model, current, patched) => {
                self.stays_valid(&call, patched)
            }
            Outcome::Value(_) => {
                self.breach("Stays valid", &call, "the same `readonly` and `initial` fields")
            }
            Outcome::Panic(_) if !model.has("check:panics") => {
                self.breach(ONE_PATH, &call, "no panic")
            }
            _ => {}
        }
        None
    }

    /// Whether the fields that no patch may change are the same, also in the structs inside it.
    fn guarded(&self, model: &Model, old: &Value, new: &Value) -> bool {
        let mut fields = model.fields().zip(old.body().1.iter().zip(new.body().1));
        fields.all(|(field, (old, new))| match field.ty.visible() {
            _ if field.has("readonly|initial") => old == new,
            Type::Model(index) if !self.case.models[*index].is_enum => {
                self.guarded(&self.case.models[*index], old, new)
            }
            _ => true,
        })
    }
}
