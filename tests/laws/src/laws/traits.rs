//! "Traits": equality, order, the hash and `Debug` agree with the twin's.

use std::cmp::Ordering;

use super::Run;
use crate::kit::Outcome;
use crate::plan::{Field, Type};
use crate::twin::{EXCLUDED, Part};
use crate::value::Value;

const TRAITS: &str = "Traits";

/// Gives what stands in a twin in place of a field, if that is not its value.
pub type Exclusion<'a> = &'a dyn Fn(&Field) -> Option<Part>;

/// A `Debug` text without its punctuation, and without the fields that are excluded.
fn shown_words(text: &str) -> Vec<&str> {
    let words: Vec<_> =
        text.split(|c| " ,.{}[]()".contains(c)).filter(|word| !word.is_empty()).collect();
    let is_excluded = |at: &usize| {
        words[*at] == EXCLUDED
            || (words[*at].ends_with(':') && words.get(at + 1) == Some(&EXCLUDED))
    };
    (0..words.len()).filter(|at| !is_excluded(at)).map(|at| words[at]).collect()
}

impl Run<'_> {
    /// The twin of the model under test.
    pub(super) fn twin(&self, value: &Value, exclusion: Exclusion<'_>) -> Part {
        self.part(&Type::Model(self.index), value, exclusion)
    }

    pub(super) fn part(&self, ty: &Type, value: &Value, exclusion: Exclusion<'_>) -> Part {
        let ty = ty.visible();
        let inner = |value: &Value| self.part(ty.inner().unwrap_or(ty), value, exclusion);
        match value {
            Value::Absent => Part::Excluded,
            Value::Wrong => Part::List(vec![Part::List(Vec::new())]),
            Value::Bool(flag) => Part::Bool(*flag),
            Value::Int(number) => Part::Int(*number),
            Value::Float(number) => Part::Float(*number),
            Value::Text(text) => Part::Text(text.clone()),
            Value::None => Part::Option(None),
            Value::Some(value) => Part::Option(Some(inner(value).into())),
            Value::List(items) => Part::List(items.iter().map(inner).collect()),
            Value::Map(entries) => {
                Part::Map(entries.iter().map(|(key, item)| (key.clone(), inner(item))).collect())
            }
            Value::Model(variant, values) => {
                let index = ty.model().expect("the value is a model");
                let fields = self.case.models[index].bodies[*variant].fields.iter().zip(values);
                let mut parts = fields.map(|(field, value)| {
                    exclusion(field).unwrap_or_else(|| self.part(&field.ty, value, exclusion))
                });
                Part::Model((self.compiled[index].twin)(*variant, &mut || {
                    parts.next().unwrap_or(Part::Excluded)
                }))
            }
        }
    }

    pub(super) fn traits(&mut self, first: &Value, second: &Value) {
        let order = |names: &str| {
            let exclusion = |field: &Field| field.has(names).then_some(Part::Excluded);
            self.twin(first, &exclusion).partial_cmp(&self.twin(second, &exclusion))
        };
        let compared = order("compare");
        let hashed = order("compare|hash");
        let both = [first.clone(), second.clone()];
        if let Some(call) = self.call("eq", &both) {
            self.holds(TRAITS, &call, &Value::Bool(compared == Some(Ordering::Equal)));
        }
        if let Some(call) = self.call("order", &both) {
            let expected =
                compared.map_or(Value::None, |order| Value::Some(Value::Int(order as i64).into()));
            self.holds(TRAITS, &call, &expected);
        }
        if let (Some(call), Some(other)) =
            (self.call("hash", &both[..1]), self.call("hash", &both[1..]))
        {
            let is_same = matches!((&call.outcome, &other.outcome), (Outcome::Value(a), Outcome::Value(b)) if a == b);
            if is_same != (hashed == Some(Ordering::Equal)) {
                self.breach(
                    TRAITS,
                    &call,
                    &format!("the hash of {second:?} exactly if the hashed fields are equal"),
                );
            }
        }
        self.debug(&both[..1]);
    }

    fn debug(&mut self, value: &[Value]) {
        let exclusion = |field: &Field| match field.has("repr") {
            true => Some(Part::Excluded),
            false => field.has("secret").then_some(Part::Redacted),
        };
        let expected = format!("{:?}", self.twin(&value[0], &exclusion));
        let Some(call) = self.call("debug", value) else { return };
        match &call.outcome {
            Outcome::Value(found) if shown_words(found.text()) == shown_words(&expected) => {
                self.no_secret(&call, found.text());
            }
            _ => self.breach(TRAITS, &call, &expected),
        }
    }
}
