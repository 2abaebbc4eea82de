//! What the generated source calls: the hooks and functions that its options name, and the generic
//! parts of its `call` function.

use std::any::Any;
use std::convert::Infallible;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};

use model_core::{Model, ValidationError};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use serde::{Deserialize, Serialize};

use crate::value::{FromValue, Plain, ToValue, Value};

pub fn weight<T: ToValue>(value: &T) -> i32 {
    value.to_value().weight()
}

/// A normalizer that changes its own result, except on a list, which it sorts.
pub fn adjust<T: Plain>(value: T) -> T {
    T::from_value(&adjusted(&value.to_value()))
}

pub(crate) fn adjusted(value: &Value) -> Value {
    match value.clone() {
        Value::Int(number @ (7 | 8)) => Value::Int(number + 1),
        Value::Text(text) => Value::Text(text.replace('é', "éé")),
        Value::List(mut items) => {
            items.sort_by(|a, b| a.partial_cmp(b).expect("the items are integers or texts"));
            Value::List(items)
        }
        other => other,
    }
}

pub fn allow<T: ToValue>(value: &T) -> Result<(), &'static str> {
    if weight(value) % 7 == 3 { Err("is not allowed") } else { Ok(()) }
}

pub fn agree(first: &impl ToValue, second: &impl ToValue) -> bool {
    (weight(first) + 2 * weight(second)) % 7 != 5
}

pub fn halve(value: &impl ToValue) -> Result<i32, &'static str> {
    if weight(value) % 7 == 1 { Err("cannot be halved") } else { Ok(weight(value) / 2) }
}

/// A default that waits for another field. An integer also depends on it.
pub fn near<T: Plain>(other: &impl ToValue, usual: fn() -> T) -> T {
    T::from_value(&value_near(&other.to_value(), &usual().to_value()))
}

pub(crate) fn value_near(other: &Value, usual: &Value) -> Value {
    if let Value::Int(_) = usual { Value::Int((other.weight() % 50).into()) } else { usual.clone() }
}

pub fn check<T: ToValue>(model: &T) -> Result<(), &'static str> {
    if weight(model) % 9 == 4 { Err("does not pass") } else { Ok(()) }
}

pub fn check_or_panic<T: ToValue>(model: &T) -> Result<(), &'static str> {
    assert!(!makes_check_panic(&model.to_value()), "{PLANNED_PANIC}");
    check(model)
}

pub(crate) fn makes_check_panic(model: &Value) -> bool {
    model.weight() % 9 == 6
}

/// The body of `post_init`, which may change the first field, and may fail.
pub fn settle<T: Plain>(first: &mut T) -> Result<(), &'static str> {
    *first = T::from_value(&settled(&first.to_value())?);
    Ok(())
}

pub(crate) fn settled(first: &Value) -> Result<Value, &'static str> {
    match first {
        Value::Int(30) => Ok(Value::Int(45)),
        Value::Int(31) => Ok(Value::Int(24)),
        _ if first.weight() % 9 == 8 => Err("cannot be settled"),
        _ => Ok(first.clone()),
    }
}

/// For `#[serde(with)]`. The form stays that of the type.
pub mod unchanged {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Serialize, S: Serializer>(value: &T, to: S) -> Result<S::Ok, S::Error> {
        value.serialize(to)
    }

    pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
        from: D,
    ) -> Result<T, D::Error> {
        T::deserialize(from)
    }
}

/// For `#[serde(from, into)]`: a model's contents as JSON text, which nothing has checked.
#[derive(Deserialize, Serialize, Model, Clone)]
#[model(open, schema, openapi)]
#[serde(transparent)]
pub struct Proxy(pub String);

impl Proxy {
    pub fn of(model: &impl ToValue) -> Self {
        Self(serde_json::to_string(&model.to_value()).expect("a value can be written"))
    }
}

/// For `previous`.
#[derive(Model)]
#[model(serde)]
pub struct Older {}

pub fn get<T: FromValue>(value: &Value) -> T {
    T::from_value(value)
}

/// A value from the JSON text of its contents.
pub fn parse<T: FromValue>(json: &str) -> T {
    get(&serde_json::from_str(json).expect("the generator wrote this"))
}

pub const PLANNED_PANIC: &str = "a planned panic";

/// The closure of `edit_x` and `map_x`. It panics if it is given no value.
pub fn replacement<T: FromValue>(value: &Value) -> T {
    assert!(value.is_given(), "{PLANNED_PANIC}");
    get(value)
}

/// What a call of a model gave.
#[derive(Clone, Debug)]
pub enum Outcome {
    Value(Value),
    Issues(ValidationError),
    /// A format could not read it.
    Unreadable(String),
    /// A format could not write it.
    Unwritable(String),
    Panic(String),
    /// It failed or panicked, and left the model with these other contents.
    Damaged(Value),
    /// The model has no such method.
    Unavailable,
}

/// What a method returns, whether or not it can fail.
pub trait Returned {
    fn outcome(self) -> Outcome;
}

impl<T: ToValue> Returned for T {
    fn outcome(self) -> Outcome {
        Outcome::Value(self.to_value())
    }
}

impl<T: ToValue> Returned for Result<T, ValidationError> {
    fn outcome(self) -> Outcome {
        self.map_or_else(Outcome::Issues, T::outcome)
    }
}

impl<T: ToValue> Returned for Result<T, Infallible> {
    fn outcome(self) -> Outcome {
        let Ok(value) = self;
        value.outcome()
    }
}

pub(crate) fn catching(call: &mut dyn FnMut() -> Outcome) -> Outcome {
    let text = |payload: Box<dyn Any + Send>| match payload.downcast::<String>() {
        Ok(text) => *text,
        Err(payload) => payload.downcast_ref::<&str>().unwrap_or(&"").to_string(),
    };
    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|payload| Outcome::Panic(text(payload)))
}

/// Changes a model that has these contents. On success the outcome is the changed model.
pub fn in_place<M: Plain>(contents: &Value, change: &dyn Fn(&mut M) -> Outcome) -> Outcome {
    let mut model = get(contents);
    match (catching(&mut || change(&mut model)), model.to_value()) {
        (Outcome::Value(_), changed) => Outcome::Value(changed),
        (failure, after) if after == *contents => failure,
        (_, after) => Outcome::Damaged(after),
    }
}

pub fn read<T: ToValue, E: ToString>(result: Result<T, E>) -> Outcome {
    result.map_or_else(|error| Outcome::Unreadable(error.to_string()), T::outcome)
}

pub fn written<T, E: ToString>(result: Result<T, E>, then: &dyn Fn(T) -> Outcome) -> Outcome {
    result.map_or_else(|error| Outcome::Unwritable(error.to_string()), then)
}

/// TOML has only tables at the top.
#[derive(Deserialize, Serialize)]
pub struct Table<T> {
    pub model: T,
}

pub fn to_cbor(model: &impl Serialize) -> Result<Vec<u8>, ciborium::ser::Error<std::io::Error>> {
    let mut bytes = Vec::new();
    ciborium::into_writer(model, &mut bytes).map(|()| bytes)
}

pub fn pairs(map: &Value) -> Vec<(&'static str, &'static str)> {
    let Value::Map(entries) = map else { panic!("not a map: {map:?}") };
    entries.iter().map(|(key, text)| (&*key.clone().leak(), get(text))).collect()
}

pub fn hash(model: &impl Hash) -> Outcome {
    let mut hasher = DefaultHasher::new();
    model.hash(&mut hasher);
    hasher.finish().cast_signed().outcome()
}

/// The schemas for writing and for reading, as JSON text.
pub fn schemas<T: schemars::JsonSchema>() -> Outcome {
    let settings = schemars::generate::SchemaSettings::default;
    let contracts = [settings().for_serialize(), settings().for_deserialize()];
    let schemas = contracts.map(|settings| settings.into_generator().into_root_schema_for::<T>());
    schemas.map(|schema| schema.to_value().to_string()).to_vec().outcome()
}

/// Some values of test data.
pub fn arbitrary<T: proptest::arbitrary::Arbitrary + ToValue>() -> Outcome {
    let strategy = T::arbitrary();
    let mut runner = TestRunner::deterministic();
    let trees = (0..6).map(|_| strategy.new_tree(&mut runner).map(|tree| tree.current()));
    read(trees.collect::<Result<Vec<T>, _>>())
}

/// What a builder returns, as a `Result`.
pub trait Built<M> {
    fn into_result(self) -> Result<M, ValidationError>;
}

impl<M: Model> Built<M> for M {
    fn into_result(self) -> Result<M, ValidationError> {
        Ok(self)
    }
}

impl<M: Model> Built<M> for Result<M, ValidationError> {
    fn into_result(self) -> Self {
        self
    }
}
