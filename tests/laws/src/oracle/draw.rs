//! Draws values, arguments and input. Each type has a few samples, which lie on both sides of each
//! rule of the table of options.

use fastrand::Rng;

use super::{Oracle, Slot, field};
use crate::plan::{Field, Model, Type};
use crate::value::Value;

/// Only secret fields have this text.
pub const SECRET: &str = "hunter2";

const TEXTS: [&str; 12] = [
    "",
    " ",
    "a",
    "ab",
    "AB",
    " ab ",
    "a&b",
    "é1",
    "a@b.org",
    "http://a.org/?b[]=1",
    "10.0.0.1",
    "a text that is too long & more",
];
const SECRET_TEXTS: [&str; 4] =
    ["hunter2", " Hunter2 ", "hunter2@b.org", "hunter2 is too long for this"];
const INTEGERS: [i64; 10] = [0, 1, 2, 7, 8, 24, 30, 31, 45, 200];
const FLOATS: [f64; 8] = [0.0, -1.5, 2.0, 2.5, 2.25, 24.0, 45.0, f64::INFINITY];

impl Oracle<'_> {
    fn samples(self, ty: &Type, is_secret: bool) -> Vec<Value> {
        let of_inner = || self.samples(ty.inner().expect("it holds a type"), is_secret);
        // Runs of none to four samples, and each sample twice.
        let lists = || {
            let items = of_inner();
            let run = |start, size| items.iter().cycle().skip(start).take(size).cloned().collect();
            let mut lists: Vec<Vec<_>> = vec![Vec::new(), run(1, 4), run(3, 4)];
            for (start, item) in items.iter().enumerate() {
                lists.extend([run(start, 1 + start % 3), vec![item.clone(); 2]]);
            }
            lists.push(items.iter().rev().step_by(2).take(3).cloned().collect());
            lists
        };
        match ty {
            Type::Bool => vec![Value::Bool(false), Value::Bool(true)],
            Type::U8 => INTEGERS.map(Value::Int).into(),
            Type::I32 => INTEGERS.into_iter().chain([-4]).map(Value::Int).collect(),
            Type::F64 => FLOATS.map(Value::Float).into(),
            Type::String | Type::Str | Type::Cow => {
                let secrets = SECRET_TEXTS.iter().chain(&SECRET_TEXTS).filter(|_| is_secret);
                TEXTS.iter().chain(secrets).map(|text| Value::Text((*text).into())).collect()
            }
            Type::Option(_) => {
                let present = of_inner().into_iter().map(|value| Value::Some(value.into()));
                let none = vec![Value::None; 1 + present.len() / 4];
                none.into_iter().chain(present).collect()
            }
            Type::Vec(_) => lists().into_iter().map(Value::List).collect(),
            Type::Set => {
                let set = |mut items: Vec<Value>| {
                    items.sort_by(|a, b| a.text().cmp(b.text()));
                    items.dedup();
                    Value::List(items)
                };
                lists().into_iter().map(set).collect()
            }
            Type::Map(_) => {
                let last = if is_secret { "hunter2" } else { "more" };
                let keys = [
                    ["Key", "key", "long", "x"],
                    ["ab", "b", "cd", last],
                    ["ab", "cd", last, "zz"],
                ];
                let map = |(items, keys): (Vec<Value>, &[&str; 4])| {
                    Value::Map(keys.iter().map(|key| (*key).to_owned()).zip(items).collect())
                };
                lists().into_iter().zip(keys.iter().cycle()).map(map).collect()
            }
            Type::Box(_) | Type::Parameter(_) => of_inner(),
            Type::Model(index) => self.0[*index].samples.clone(),
        }
    }

    /// The samples that the field's own rules accept.
    pub fn valid_inputs(self, field: &Field) -> Vec<Value> {
        let mut samples = self.samples(&field.ty, field.has("secret"));
        samples.retain(|value| field::accepts(field, value));
        samples
    }
}

pub struct Draw<'a> {
    pub oracle: Oracle<'a>,
    pub rng: &'a mut Rng,
}

impl Draw<'_> {
    /// A value for the field. Unless it is `careful`, it may break the field's rules.
    pub fn value(&mut self, field: &Field, careful: bool) -> Value {
        let samples = match careful || self.rng.bool() {
            true => self.oracle.valid_inputs(field),
            false => self.oracle.samples(&field.ty, field.has("secret")),
        };
        self.rng.choice(samples).expect("each field takes some sample")
    }

    /// Like `value`, and too large for the type at times, if the field converts its argument.
    pub fn argument(&mut self, field: &Field, careful: bool) -> Value {
        let is_too_large = field.has("try_into") && !careful && self.rng.u8(..4) == 0;
        if is_too_large { Value::Int(300) } else { self.value(field, careful) }
    }

    pub fn item(&mut self, field: &Field) -> Value {
        let items = self.oracle.samples(field.ty.inner().expect("a list"), field.has("secret"));
        self.rng.choice(items).expect("each type has samples")
    }

    /// The arguments of a builder.
    pub fn arguments(&mut self, fields: &[Field], careful: bool) -> Vec<Value> {
        let argument = |field: &Field| {
            let is_given = field.is_argument() || (field.is_public() && self.rng.u8(..3) > 0);
            if is_given { self.argument(field, careful) } else { Value::Absent }
        };
        fields.iter().map(argument).collect()
    }

    /// Up to this many valid values. Their `initial` fields have any value, as stored ones may.
    pub fn valid_values(&mut self, model: &Model, count: usize) -> Vec<Value> {
        let mut values: Vec<Value> = Vec::new();
        for attempt in 0..count * 6 {
            let variant = attempt % model.bodies.len();
            let fields = &model.bodies[variant].fields;
            let mut slots: Vec<_> = self.arguments(fields, true).iter().map(Slot::given).collect();
            for (slot, field) in
                slots.iter_mut().zip(fields).filter(|(_, field)| field.has("initial"))
            {
                *slot = Slot::Given(self.value(field, true));
            }
            // Every second value differs from the one before it in a single field.
            if let Some(last) = values
                .last()
                .filter(|last: &&Value| values.len() % 2 == 1 && last.body().0 == variant)
            {
                let kept = self.oracle.unchanged(model, last).into_iter().zip(fields);
                let changed = self.rng.usize(..fields.len().max(1));
                for (index, (slot, field)) in kept.enumerate() {
                    if index != changed && !field.has("init_var") {
                        slots[index] = slot;
                    }
                }
            }
            let made = self.oracle.make(model, variant, slots).ok();
            values.extend(made.filter(|made| made.is_finite() && !values.contains(made)));
            if values.len() == count {
                break;
            }
        }
        values
    }

    /// Contents that no check has seen, as in a struct literal.
    pub fn literal(&mut self, model: &Model, careful: bool) -> Value {
        let variant = self.rng.usize(..model.bodies.len());
        let values = model.bodies[variant].fields.iter().map(|field| self.value(field, careful));
        Value::Model(variant, values.collect())
    }

    /// Input for a reader.
    pub fn input(&mut self, model: &Model, careful: bool) -> Value {
        let variant = self.rng.usize(..model.bodies.len());
        let body = &model.bodies[variant];
        let values = body.fields.iter().map(|field| {
            let is_scalar = field.ty.present().inner().is_none() && field.ty.model().is_none();
            let may_be_absent = model.has_keys(body) && !field.has("serde.flatten");
            let is_needed = field.is_required() || field.has("initial");
            match self.rng.u8(..12) {
                _ if field.has("serde.skip|serde.skip_deserializing") => Value::Absent,
                0 if may_be_absent && !careful => Value::Absent,
                1..=3 if may_be_absent && (!is_needed || field.has("serde.default")) => {
                    Value::Absent
                }
                4 if is_scalar && !careful => Value::Wrong,
                5 | 6 if field.ty == Type::U8 && !careful => {
                    Value::Int(*self.rng.choice(&[300, -1]).unwrap_or(&300))
                }
                _ => {
                    let value = self.value(field, careful);
                    self.with_inputs(&field.ty, &value, careful)
                }
            }
        });
        let input = Value::Model(variant, values.collect());
        self.oracle.as_json(model, &input)
    }

    /// The value with input in place of each model.
    fn with_inputs(&mut self, ty: &Type, value: &Value, careful: bool) -> Value {
        match (ty.visible(), value) {
            (Type::Model(index), _) => self.input(&self.oracle.0[*index], careful),
            (_, Value::Float(number)) if !number.is_finite() => Value::Float(2.0),
            (ty, _) => {
                value.map_parts(|part| self.with_inputs(ty.inner().unwrap_or(ty), part, careful))
            }
        }
    }
}
