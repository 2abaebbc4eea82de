//! What the manual says that a model does, as plain functions over `Value`. This file has "The order
//! of checks".

mod draw;
mod field;
mod reading;

pub use self::draw::{Draw, SECRET};
pub use self::reading::{Keys, key};
use crate::kit;
use crate::options::Meaning;
use crate::plan::{Field, Model};
use crate::value::Value;

/// The models of a case, which the types of fields refer to.
#[derive(Clone, Copy)]
pub struct Oracle<'a>(pub &'a [Model]);

/// A field's value on its way into a model.
#[derive(Clone)]
pub enum Slot {
    Absent,
    Given(Value),
    Normalized(Value),
    Valid(Value),
    Failed,
}

#[derive(Clone, Debug, Default)]
pub struct Refusal {
    /// The JSON Pointer and the code of each.
    pub issues: Vec<(String, &'static str)>,
    /// The manual leaves open whether there are more issues than these.
    pub is_partial: bool,
    pub panics: bool,
}

pub type Expected = Result<Value, Refusal>;

/// Gives the pointer of a field.
pub type Names<'a> = &'a dyn Fn(&Field) -> String;

impl Slot {
    pub fn given(value: &Value) -> Self {
        if value.is_given() { Self::Given(value.clone()) } else { Self::Absent }
    }

    fn value(&self) -> Option<&Value> {
        if let Self::Valid(value) = self { Some(value) } else { None }
    }
}

impl Refusal {
    fn of(code: &'static str) -> Self {
        Self { issues: vec![(String::new(), code)], ..Self::default() }
    }

    /// One of which only the verdict is known.
    fn unknown() -> Self {
        Self { is_partial: true, ..Self::default() }
    }

    fn is_empty(&self) -> bool {
        self.issues.is_empty() && !self.is_partial && !self.panics
    }

    fn add(&mut self, pointer: &str, inner: Self) {
        let issues =
            inner.issues.into_iter().map(|(rest, code)| (format!("{pointer}{rest}"), code));
        self.issues.extend(issues);
        self.is_partial |= inner.is_partial;
        self.panics |= inner.panics;
    }

    fn or<T>(&self, value: T) -> Result<T, Self> {
        if self.is_empty() { Ok(value) } else { Err(self.clone()) }
    }
}

/// An `ensure`: the field that it is reported on, and the two that it compares.
struct Condition(Option<usize>, [usize; 2]);

fn conditions(model: &Model, fields: &[Field]) -> Vec<Condition> {
    let on_fields = (0..fields.len()).filter(|index| fields[*index].has("ensure"));
    let last = fields.iter().rposition(|field| !field.has("init_var"));
    let on_type = last.filter(|_| model.has("ensure")).map(|last| Condition(None, [0, last]));
    on_fields.map(|index| Condition(Some(index), [index, 0])).chain(on_type).collect()
}

/// A model while it is being made.
struct Making<'a> {
    model: &'a Model,
    fields: &'a [Field],
    names: Names<'a>,
    slots: Vec<Slot>,
    refusal: Refusal,
}

impl Making<'_> {
    fn check_field(&mut self, index: usize) {
        let field = &self.fields[index];
        // The rules of such a field are for the value that `post_init` leaves.
        let has_rules = !(field.has("init") && self.model.has("post_init"));
        let checked = match &self.slots[index] {
            Slot::Given(value) => field::checked(self.model, field, value, true, has_rules),
            Slot::Normalized(value) => field::checked(self.model, field, value, false, has_rules),
            _ => return,
        };
        self.slots[index] = self.accept(field, checked);
    }

    fn accept(&mut self, field: &Field, result: Expected) -> Slot {
        let refuse = |refusal| self.refusal.add(&(self.names)(field), refusal);
        result.map_err(refuse).map_or(Slot::Failed, Slot::Valid)
    }

    /// Runs the conditions whose fields have passed, and returns the others.
    fn ensure(&mut self, mut conditions: Vec<Condition>) -> Vec<Condition> {
        conditions.retain(|Condition(on, named)| {
            let [Some(first), Some(second)] = named.map(|index| self.slots[index].value()) else {
                return true;
            };
            if !kit::agree(first, second) {
                let pointer = on.map(|on| (self.names)(&self.fields[on])).unwrap_or_default();
                self.refusal.add(&pointer, Refusal::of("invalid_state"));
            }
            false
        });
        conditions
    }

    fn conditions(&self, is_late: bool) -> Vec<Condition> {
        let mut all = conditions(self.model, self.fields);
        all.retain(|Condition(_, named)| {
            named.iter().any(|index| !self.fields[*index].is_init()) == is_late
        });
        all
    }

    fn first(&self) -> Option<Value> {
        self.slots[0].value().cloned()
    }

    fn defaults_and_rules(&mut self) -> Result<(), Refusal> {
        for (index, field) in self.fields.iter().enumerate() {
            if matches!(self.slots[index], Slot::Absent) && !field.has("default:first|computed") {
                self.slots[index] = Slot::Given(field::default(field));
            }
            self.check_field(index);
        }
        let waiting = self.ensure(self.conditions(false));
        let has_failed = !self.refusal.is_empty();
        for (index, field) in self.fields.iter().enumerate() {
            if matches!(self.slots[index], Slot::Absent) && field.has("default:first") {
                match self.first().filter(|_| !has_failed) {
                    Some(first) => {
                        self.slots[index] = Slot::Given(kit::value_near(&first, &field.default))
                    }
                    None => self.refusal.is_partial = true,
                }
                self.check_field(index);
            }
        }
        // Such a default also waits for the conditions of the defaults before it.
        let dependent = self.fields.iter().filter(|field| field.has("default:first")).count();
        self.ensure(waiting);
        if dependent > 1 && !self.refusal.is_empty() {
            return Err(Refusal::unknown());
        }
        self.refusal.or(())
    }

    fn compute(&mut self) -> Result<(), Refusal> {
        for (index, field) in
            self.fields.iter().enumerate().filter(|(_, field)| field.has("computed"))
        {
            let first = self.first().expect("it has passed");
            let number = match field.has("computed:plain") {
                true => Ok(first.weight() + 1),
                false => kit::halve(&first).map_err(|_| Refusal::of("invalid_state")),
            };
            self.slots[index] = self.accept(field, number.map(|number| Value::Int(number.into())));
        }
        self.refusal.or(())
    }

    fn post_init(&mut self) -> Result<(), Refusal> {
        let first = self.first().expect("it has passed");
        self.slots[0] =
            Slot::Valid(kit::settled(&first).map_err(|_| Refusal::of("invalid_state"))?);
        for (index, field) in self.fields.iter().enumerate() {
            let value = self.slots[index].value().expect("it has passed");
            self.slots[index] = match field.has("init_var") {
                true => Slot::Absent,
                false => self.accept(field, field::checked(self.model, field, value, false, true)),
            };
        }
        // With a bridge, a condition that cannot panic does not wait for the rules.
        self.refusal.is_partial = !self.refusal.is_empty() && self.model.has("validator|garde");
        self.ensure(self.conditions(false));
        self.refusal.or(())?;
        self.compute()
    }

    fn finish(mut self, variant: usize) -> Expected {
        self.defaults_and_rules()?;
        self.compute()?;
        if self.model.has("post_init") {
            self.post_init()?;
        }
        self.ensure(self.conditions(true));
        let values = self.slots.iter().map(|slot| slot.value().cloned().unwrap_or(Value::Absent));
        let made = Value::Model(variant, values.collect());
        self.refusal.panics = self.model.has("check:panics") && kit::makes_check_panic(&made);
        if self.model.has("check") && kit::check(&made).is_err() {
            self.refusal.add("", Refusal::of("invalid_state"));
        }
        self.refusal.or(made)
    }
}

/// The pointer of a field in the issues of a constructor.
pub fn rust_pointer(model: &Model, variant: usize, field: &Field) -> String {
    let body = &model.bodies[variant];
    let is_alone = body.fields.len() == 1 && field.name == "0";
    if is_alone { String::new() } else { format!("/{}", field.name) }
}

impl Oracle<'_> {
    /// What any entry point makes of these slots. `refusal` has the issues of those that have failed.
    fn assemble(
        self,
        model: &Model,
        variant: usize,
        slots: Vec<Slot>,
        names: Names<'_>,
        refusal: Refusal,
    ) -> Expected {
        Making { model, fields: &model.bodies[variant].fields, names, slots, refusal }
            .finish(variant)
    }

    /// What a constructor or a copy makes.
    pub fn make(self, model: &Model, variant: usize, mut slots: Vec<Slot>) -> Expected {
        let names = |field: &Field| rust_pointer(model, variant, field);
        let mut refusal = Refusal::default();
        for (slot, field) in slots.iter_mut().zip(&model.bodies[variant].fields) {
            if matches!(slot, Slot::Given(value) if field::is_too_large(field, value)) {
                refusal.add(&names(field), Refusal::of("out_of_range"));
                *slot = Slot::Failed;
            }
        }
        self.assemble(model, variant, slots, &names, refusal)
    }

    /// The slots of a copy of a valid value, in which no field is given yet.
    pub fn unchanged(self, model: &Model, value: &Value) -> Vec<Slot> {
        let (variant, values) = value.body();
        let fields = model.bodies[variant].fields.iter().zip(values);
        let slot = |(field, value): (&Field, &Value)| match field.has("computed|init_var") {
            true => Slot::Absent,
            false => Slot::Valid(value.clone()),
        };
        fields.map(slot).collect()
    }

    /// Whether the value and the models inside it have passed their checks.
    pub fn is_valid(self, model: &Model, value: &Value) -> bool {
        let (variant, values) = value.body();
        let fields = &model.bodies[variant].fields;
        let mut slots = self.unchanged(model, value);
        for (slot, field) in slots.iter_mut().zip(fields) {
            *slot = match slot.value() {
                Some(value) => Slot::Normalized(value.clone()),
                None if field.has("init_var") => return self.are_children_valid(fields, values),
                None => Slot::Absent,
            };
        }
        self.make(model, variant, slots).is_ok_and(|made| made == *value)
            && self.are_children_valid(fields, values)
    }

    fn are_children_valid(self, fields: &[Field], values: &[Value]) -> bool {
        fn models_in(value: &Value) -> Vec<&Value> {
            match value {
                Value::Model(..) => vec![value],
                _ => value.parts().into_iter().flat_map(models_in).collect(),
            }
        }
        fields.iter().zip(values).all(|(field, value)| {
            let Some(child) = field.ty.model() else { return true };
            models_in(value).into_iter().all(|value| self.is_valid(&self.0[child], value))
        })
    }

    /// What `push_x` makes of the list before the rules: only the new item is normalized as an item.
    pub fn pushed(field: &Field, list: &Value, item: &Value) -> Value {
        let old = list.parts().into_iter().map(|old| (old.clone(), false));
        let mut items: Vec<_> = old.chain([(item.clone(), true)]).collect();
        for row in field.options.rows().filter(|row| matches!(row.meaning, Meaning::Normalizer(_)))
        {
            if row.name == "normalize" {
                items.sort_by(|a, b| a.partial_cmp(b).expect("the items are integers or texts"));
            } else if let Some(new) = items.iter_mut().find(|(_, is_new)| *is_new) {
                *new = (field::normalized_part(field, "each", &new.0), false);
            }
        }
        Value::List(items.into_iter().map(|(item, _)| item).collect())
    }
}
