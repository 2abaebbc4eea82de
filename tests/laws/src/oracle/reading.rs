//! What a reader makes of input, and what is left of a value once it is written.
//!
//! Input is a `Value` in which any field may be absent or of the wrong type, at any depth.

use super::{Expected, Oracle, Refusal, Slot, field};
use crate::plan::{Body, Field, Model, Type};
use crate::value::Value;

/// Which fields of the outermost model come from input.
#[derive(Clone, Copy)]
pub enum Keys<'a> {
    All,
    /// Those of a request. The others are as in a constructor.
    Request,
    /// Those of a patch. What is not given stays as it is in this value.
    Patch(&'a Value),
}

fn camel_case(name: &str) -> String {
    let capitalized =
        |word: &str| word.get(..1).unwrap_or("").to_uppercase() + word.get(1..).unwrap_or("");
    let joined: String = name.split('_').map(capitalized).collect();
    joined[..1].to_lowercase() + &joined[1..]
}

/// A field's serialized name.
pub fn key(model: &Model, body: &Body, field: &Field) -> String {
    let of_type = if model.is_enum { "serde.rename_all_fields" } else { "serde.rename_all" };
    if field.has("serde.rename") {
        format!("{}-renamed", field.name)
    } else if model.has(of_type) || body.options.has("serde.rename_all") {
        camel_case(&field.name)
    } else {
        field.name.clone()
    }
}

fn variant_pointer(model: &Model, variant: usize) -> String {
    let name = format!("Variant{variant}");
    if model.has("serde.content") {
        "/data".into()
    } else if !model.is_enum || model.has("serde.tag") {
        String::new()
    } else if model.bodies[variant].options.has("serde.rename") {
        format!("/renamed-{name}")
    } else if model.has("serde.rename_all") {
        format!("/{}", camel_case(&name))
    } else {
        format!("/{name}")
    }
}

impl Oracle<'_> {
    pub fn read(self, model: &Model, input: &Value, keys: Keys<'_>) -> Expected {
        let (variant, values) = input.body();
        let body = &model.bodies[variant];
        if matches!(keys, Keys::All) && model.has("serde.from|serde.try_from") {
            let slots =
                values.iter().zip(&body.fields).map(|(value, field)| match field.has("computed") {
                    true => Slot::Absent,
                    false => Slot::given(value),
                });
            let made = self.make(model, variant, slots.collect());
            return made
                .map_err(|refusal| Refusal { panics: refusal.panics, ..Refusal::unknown() });
        }
        if body.options.has("serde.skip|serde.skip_deserializing") {
            return Err(Refusal::unknown());
        }
        let names = |field: &Field| match model.is_bare(body) || field.has("serde.flatten") {
            true => variant_pointer(model, variant),
            false => format!("{}/{}", variant_pointer(model, variant), key(model, body, field)),
        };
        let mut refusal = Refusal::default();
        let mut slots = Vec::new();
        for (index, (field, value)) in body.fields.iter().zip(values).enumerate() {
            // In TOML a variant that is written as `null` leaves no key, unless it has a tag.
            if !value.is_given() && model.is_bare(body) && !model.has("serde.content") {
                return Err(Refusal::unknown());
            }
            let is_unknown = value.is_given() && field.has("serde.skip|serde.skip_deserializing");
            if is_unknown && model.has("serde.deny_unknown_fields") {
                return Err(Refusal::unknown());
            }
            let slot = match (self.as_input(field, value, keys), keys) {
                (None, Keys::Patch(old)) => Ok(self.unchanged(model, old).swap_remove(index)),
                (None, Keys::Request) if !field.is_in_request() => Ok(Slot::Absent),
                (None, _) => absent(model, index, field),
                (Some(value), _) => self.read_field(field, value).map(Slot::Given),
            };
            slots.push(slot.unwrap_or_else(|inner| {
                refusal.add(&names(field), inner);
                Slot::Failed
            }));
        }
        let made = self.assemble(model, variant, slots, &names, refusal);
        // Which variant's issues are reported is a guess, and so is the path of an enum's `check`.
        let is_guess = model.has("serde.untagged")
            || (model.is_enum && model.has("check"))
            || model.bodies.iter().any(|body| body.options.has("serde.untagged"));
        made.map_err(|refusal| if is_guess { Refusal::unknown() } else { refusal })
    }

    /// The field's input, unless that counts as absent.
    fn as_input<'v>(self, field: &Field, value: &'v Value, keys: Keys<'_>) -> Option<&'v Value> {
        let is_default = field.has("null:default") && !matches!(keys, Keys::Patch(_));
        let is_absent = !value.is_given()
            || !field.is_read()
            || (field.has("blank") && value.is_blank())
            || (is_default && self.is_null(&field.ty, value));
        (!is_absent).then_some(value)
    }

    fn read_field(self, field: &Field, value: &Value) -> Expected {
        let has_function = field.has("serde.with|serde.deserialize_with");
        if field::is_too_large(field, value) {
            // A bound of its own says more than that the number does not fit its type.
            let mut bounds = field.clone();
            bounds.options.0.retain(|row| {
                matches!(crate::options::ROWS[*row].name, "gt" | "ge" | "lt" | "le" | "code")
            });
            let own = field::broken_rules(&bounds, value, false);
            return Err(match own.is_empty() {
                _ if has_function || field.has("normalize") => Refusal::unknown(),
                true => Refusal::of("out_of_range"),
                false => own,
            });
        }
        let read = self.read_value(field, &field.ty, value);
        read.map_err(|refusal| if has_function { Refusal::unknown() } else { refusal })
    }

    fn read_value(self, field: &Field, ty: &Type, value: &Value) -> Expected {
        let inner = match (ty.visible(), value) {
            (_, Value::Wrong) => return Err(Refusal::of("type_mismatch")),
            (Type::Model(index), _) => {
                let read = self.read(&self.0[*index], value, Keys::All);
                return read.map_err(|refusal| {
                    if field.has("secret") { Refusal::unknown() } else { refusal }
                });
            }
            (ty, _) => ty.inner().unwrap_or(ty),
        };
        let mut refusal = Refusal::default();
        let mut index = 0;
        let read = value.map_parts(|part| {
            let pointer = match value {
                Value::List(_) => format!("/{index}"),
                Value::Map(entries) => field::key_pointer(field, &entries[index].0),
                _ => String::new(),
            };
            index += 1;
            self.read_value(field, inner, part).unwrap_or_else(|inner| {
                refusal.add(&pointer, inner);
                // Some rules still run on a collection that has an invalid item.
                refusal.is_partial |= field.options.rows().any(|row| row.is_check());
                Value::Absent
            })
        });
        refusal.or(read)
    }

    /// Whether the value is written as `null`.
    fn is_null(self, ty: &Type, value: &Value) -> bool {
        match (ty.visible(), value) {
            (Type::Option(inner), Value::Some(value)) => self.is_null(inner, value),
            (Type::Model(index), Value::Model(0, values)) => {
                let child = &self.0[*index];
                let body = &child.bodies[0];
                !child.is_enum
                    && child.is_bare(body)
                    && self.is_null(&body.fields[0].ty, &values[0])
            }
            _ => *value == Value::None,
        }
    }

    /// The input that a reader sees once the value is written. Each loss here is one that the manual
    /// lists, under "What does not read back".
    pub fn written(self, model: &Model, value: &Value, format: &str) -> Value {
        if model.has("serde.into") { value.clone() } else { self.form(model, value, Some(format)) }
    }

    /// The input as JSON can say it, which has one `null` for any number of `Option`s.
    pub fn as_json(self, model: &Model, input: &Value) -> Value {
        self.form(model, input, None)
    }

    /// `writer` is the format, if the model itself writes the value.
    fn form(self, model: &Model, value: &Value, writer: Option<&str>) -> Value {
        let (variant, values) = value.body();
        let body = &model.bodies[variant];
        let form = |(field, value): (&Field, &Value)| {
            let is_kept = field.has("null:keep");
            let form = match field.ty.inner().filter(|_| is_kept) {
                Some(inner) => value.map_parts(|value| self.form_of(inner, value, writer)),
                None => self.form_of(&field.ty, value, writer),
            };
            let is_omitted = match writer {
                _ if *value == Value::None && is_kept => true,
                None => false,
                Some(_) if !field.is_written() => true,
                Some("toml") => {
                    self.is_null(&field.ty, value) && (model.has_keys(body) || model.is_enum)
                }
                Some("json") => *value == Value::None && field.has("serde.skip_serializing_if"),
                Some(_) => false,
            };
            if is_omitted { Value::Absent } else { form }
        };
        Value::Model(variant, body.fields.iter().zip(values).map(form).collect())
    }

    fn form_of(self, ty: &Type, value: &Value, writer: Option<&str>) -> Value {
        match (ty.visible(), value) {
            (Type::Model(index), Value::Model(..)) => self.form(&self.0[*index], value, writer),
            (Type::Option(_), _) if writer != Some("postcard") && self.is_null(ty, value) => {
                Value::None
            }
            (ty, _) => value.map_parts(|part| self.form_of(ty.inner().unwrap_or(ty), part, writer)),
        }
    }
}

/// The slot of a field that input does not give.
fn absent(model: &Model, index: usize, field: &Field) -> Result<Slot, Refusal> {
    let takes_whole_default = model.has("serde.default") && model.has("manual");
    let zero = || Slot::Given(field.ty.zero().expect("the option needs one"));
    Ok(match () {
        () if !field.is_init() => Slot::Absent,
        () if field.has("initial") && field.ty.is_option() && !field.has("required") => zero(),
        () if field.has("initial") => return Err(Refusal::of("required")),
        () if field.has("serde.default:function") => Slot::Given(field.default.clone()),
        () if takes_whole_default && !field.has("serde.default") => {
            Slot::Normalized(model.samples[0].body().1[index].clone())
        }
        () if !field.is_required() => Slot::Absent,
        () if field.has("serde.default") || !field.is_read() => zero(),
        () => return Err(Refusal::of("required")),
    })
}
