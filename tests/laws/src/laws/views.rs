//! "Views": a request, a typed patch and `between` agree with their parent.

use super::reading::text;
use super::{Issues, Run};
use crate::kit::Outcome;
use crate::oracle::{Keys, Slot};
use crate::plan::Field;
use crate::value::Value;

const VIEWS: &str = "Views";

impl Run<'_> {
    /// Input that has only the listed fields, and its document.
    fn listed_input(
        &mut self,
        careful: bool,
        is_listed: impl Fn(&mut Self, &Field, &Value) -> bool,
    ) -> Option<(Value, Value)> {
        let input = self.draw.input(self.model, careful);
        let values = self.model.fields().zip(input.body().1);
        let values =
            values.map(
                |(field, value)| {
                    if is_listed(self, field, value) { value.clone() } else { Value::Absent }
                },
            );
        let input = Value::Model(0, values.collect());
        let mut document = self.document(&input)?;
        // A view does not have its parent's tag.
        document.as_object_mut()?.remove("kind");
        Some((input, text(&document)))
    }

    pub(super) fn request(&mut self, careful: bool) -> Option<()> {
        let model = self.model;
        model.has("view").then_some(())?;

        // Another derive, or a struct literal, can give such a view any contents.
        let literal = [self.draw.literal(model, careful)];
        let fields = || model.fields().zip(literal[0].body().1);
        let slot = |(field, value): (&Field, _)| {
            if field.is_in_request() { Slot::given(value) } else { Slot::Absent }
        };
        if !model.fields().any(Field::has_own_normalizer)
            && let Some(call) = self.call("request literal", &literal)
        {
            self.agrees(
                VIEWS,
                &call,
                self.oracle.make(model, 0, fields().map(slot).collect()),
                Issues::Any,
            );
        }

        model.reads().then_some(())?;
        let (input, document) = self.listed_input(careful, |_, field, _| field.is_in_request())?;
        let arguments = [Value::Absent, document];
        for name in ["request", "request builder"] {
            let call = self.call(name, &arguments)?;
            self.agrees(VIEWS, &call, self.oracle.read(model, &input, Keys::Request), Issues::Some);
        }
        Some(())
    }

    pub(super) fn typed_patch(&mut self, current: &Value, careful: bool) -> Option<Value> {
        (self.model.has("patch") && self.model.reads()).then_some(())?;
        let (input, document) = self.listed_input(careful, |run, field, value| {
            let is_unclear = field.has("null:keep") && *value.present() == Value::None;
            field.is_in_patch() && !is_unclear && run.draw.rng.bool()
        })?;
        let arguments = [current.clone(), document];
        let call = self.call("patch", &arguments)?;
        self.agrees(
            VIEWS,
            &call,
            self.oracle.read(self.model, &input, Keys::Patch(current)),
            Issues::Some,
        )
    }

    pub(super) fn between(&mut self, old: &Value, new: &Value) -> Option<()> {
        let model = self.model;
        let arguments = [old.clone(), new.clone()];
        let call = self.call("between", &arguments)?;
        let mut slots = self.oracle.unchanged(model, old);
        for ((field, slot), value) in model.fields().zip(&mut slots).zip(new.body().1) {
            if field.is_in_patch() {
                *slot = Slot::Normalized(value.clone());
            }
        }
        let expected = self.agrees(VIEWS, &call, self.oracle.make(model, 0, slots), Issues::Any)?;

        // The patch also arrives whole if it is sent, unless the manual lists what is lost.
        let call = self.call("write between", &arguments)?;
        let Outcome::Value(document) = call.outcome else { return None };
        let loses = |field: &Field| {
            !field.is_read()
                || !field.is_written()
                || field.has_own_normalizer()
                || field.has("blank")
        };
        let read_back =
            self.oracle.read(model, &self.oracle.written(model, new, "json"), Keys::All);
        (!model.is_converted() && !model.fields().any(loses) && read_back.ok()? == *new)
            .then_some(())?;
        let arguments = [old.clone(), document];
        let call = self.call("patch", &arguments)?;
        self.holds("Round trip", &call, &expected);
        Some(())
    }
}
