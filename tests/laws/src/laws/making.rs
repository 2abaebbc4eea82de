//! "One path" and "Stays valid", for constructors, copies, setters, edits and test data.

use super::{Issues, Run};
use crate::kit::Outcome;
use crate::oracle::{Oracle, Refusal, Slot};
use crate::plan::{Field, Type};
use crate::value::Value;

pub const ONE_PATH: &str = "One path";

impl Run<'_> {
    /// Calls an operation that makes a struct from these slots.
    fn makes(&mut self, name: &str, arguments: &[Value], slots: Vec<Slot>) -> Option<Value> {
        let call = self.call(name, arguments)?;
        self.agrees(ONE_PATH, &call, self.oracle.make(self.model, 0, slots), Issues::All)
    }

    pub(super) fn construct(&mut self, careful: bool) -> Option<Value> {
        let model = self.model;
        let fields = &model.bodies.first().filter(|_| !model.is_enum)?.fields;
        let arguments = self.draw.arguments(fields, careful);
        let only = |is_given: fn(&Field) -> bool| {
            let slot =
                |(field, value)| if is_given(field) { Slot::given(value) } else { Slot::Absent };
            fields.iter().zip(&arguments).map(slot).collect()
        };
        self.makes("new", &arguments, only(Field::is_argument));
        self.makes("default", &[], only(|_| false));
        if arguments[0].is_given() && arguments[0] != Value::Int(300) {
            self.makes("convert", &arguments, only(|_| true));
        }
        let text = match &arguments[0] {
            Value::Int(number) => Some(number.to_string()),
            Value::Text(text) => Some(text.clone()),
            _ => None,
        };
        if let Some(text) = text {
            self.makes("parse", &[Value::Text(text)], only(|_| true));
        }
        self.makes("builder", &arguments, only(|_| true))
    }

    /// `remake` and `validate`, on contents that nothing has checked.
    pub(super) fn remake(&mut self, careful: bool) -> Option<Value> {
        let literal = [self.draw.literal(self.model, careful)];
        let (variant, values) = literal[0].body();
        let fields = &self.model.bodies[variant].fields;
        let slot = |(field, value): (&Field, _)| {
            if field.has("computed") { Slot::Absent } else { Slot::given(value) }
        };
        let expected =
            self.oracle.make(self.model, variant, fields.iter().zip(values).map(slot).collect());
        let call = self.call("remake", &literal)?;
        // With a bridge, it runs more checks on fields that have failed.
        let issues = if self.model.has("validator|garde") { Issues::Any } else { Issues::All };
        let may_panic =
            self.model.has("garde") && self.model.has("check:panics") && expected.is_err();
        let made = [(!may_panic).then(|| self.agrees(ONE_PATH, &call, expected, issues))??];
        let call = self.call("validate", &made)?;
        self.holds("Stays valid", &call, &Value::Absent);
        made.into_iter().next()
    }

    /// Changes one field in every way, and returns what the last of them made.
    pub(super) fn change(&mut self, current: &Value, careful: bool) -> Option<Value> {
        let model = self.model;
        let fields = &model.bodies.first().filter(|_| !model.is_enum)?.fields;
        let index = self.draw.rng.usize(..fields.len());
        let field = &fields[index];
        let mut made = None;
        for prefix in ["with", "map", "set", "edit", "push"] {
            let (value, slot) = match prefix {
                "with" | "set" => (self.draw.argument(field, careful), None),
                "map" | "edit" => (self.draw.value(field, careful), None),
                _ if !matches!(field.ty, Type::Vec(_)) => continue,
                _ => {
                    let item = self.draw.item(field);
                    let list = Oracle::pushed(field, &current.body().1[index], &item);
                    (item, Some(Slot::Normalized(list)))
                }
            };
            let mut slots = self.oracle.unchanged(model, current);
            slots[index] = slot.unwrap_or(Slot::given(&value));
            made =
                self.makes(&format!("{prefix} {index}"), &[current.clone(), value], slots).or(made);
        }
        let arguments = [current.clone(), Value::Absent];
        if let Some(call) = self.call(&format!("edit {index}"), &arguments) {
            self.agrees(
                ONE_PATH,
                &call,
                Err(Refusal { panics: true, ..Refusal::default() }),
                Issues::All,
            );
        }
        made
    }

    pub(super) fn replace(&mut self, current: &Value, careful: bool) -> Option<Value> {
        let model = self.model;
        let fields = &model.bodies.first().filter(|_| !model.is_enum)?.fields;
        let mut arguments = vec![current.clone()];
        let mut slots = self.oracle.unchanged(model, current);
        for (field, slot) in fields.iter().zip(&mut slots) {
            let is_given = field.is_changeable() && self.draw.rng.bool();
            let value = if is_given { self.draw.argument(field, careful) } else { Value::Absent };
            if is_given {
                *slot = Slot::given(&value);
            }
            arguments.push(value);
        }
        self.makes("replace", &arguments, slots)
    }

    /// The getters, `into_tuple` and the conversions to views give the fields as they are.
    pub(super) fn accessors(&mut self, current: &Value) {
        let arguments = [current.clone()];
        let fields = || self.model.fields().zip(current.body().1);
        let only = |is_shown: fn(&Field) -> bool| {
            fields()
                .map(|(field, value)| if is_shown(field) { value.clone() } else { Value::Absent })
                .collect()
        };
        let stored =
            fields().filter(|(field, _)| !field.has("init_var")).map(|(_, value)| value.clone());
        for (name, expected) in [
            ("getters", Value::List(only(|field| !field.has("getter|rust.pub")))),
            ("into_tuple", Value::List(stored.collect())),
            ("to Request", Value::Model(0, only(Field::is_in_request))),
            ("to Response", current.clone()),
        ] {
            if let Some(call) = self.call(name, &arguments) {
                self.holds(ONE_PATH, &call, &expected);
            }
        }
    }

    pub(super) fn test_data(&mut self) {
        let Some(call) = self.call("arbitrary", &[]) else { return };
        match &call.outcome {
            // The oracle knows an address only if it is one of the samples.
            Outcome::Value(_)
                if self
                    .case
                    .models
                    .iter()
                    .any(|model| model.any_field("email|url|ip|max_decimals|multiple_of")) => {}
            Outcome::Value(values) => {
                values.parts().into_iter().for_each(|value| self.stays_valid(&call, value))
            }
            // It gives up on conditions that few values meet, as the manual says.
            Outcome::Unreadable(_) => {}
            _ => self.breach(ONE_PATH, &call, "values, or the reason why there are none"),
        }
    }
}
