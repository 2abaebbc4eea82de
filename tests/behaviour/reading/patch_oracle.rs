//! A patch gives what RFC 7396 makes of the written form, read again.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Arc;

use model_core::{Model, Parse, json};
use proptest::prelude::*;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::support::for_all;

/// The algorithm of the RFC.
fn merged(target: &Value, patch: &Value) -> Value {
    let Value::Object(changes) = patch else { return patch.clone() };
    let mut result = target.as_object().cloned().unwrap_or_default();
    for (key, change) in changes {
        match (result.remove(key), change) {
            (_, Value::Null) => {}
            (old, _) => drop(result.insert(key.clone(), merged(&old.unwrap_or_default(), change))),
        }
    }
    Value::Object(result)
}

/// Patches of the few keys and values that the types below have. `outer` are the outermost keys.
fn patches(outer: &'static str) -> impl Strategy<Value = Value> {
    let object = |keys: &str, values: BoxedStrategy<Value>| {
        let keys = prop::sample::select(keys.split(' ').map(String::from).collect::<Vec<_>>());
        prop::collection::vec((keys, values), 0..3)
            .prop_map(|entries| Value::Object(Map::from_iter(entries)))
    };
    let leaves = json!([null, null, null, 1, 2, 3, "A", "B", "Unit", [4], [5, 6]]);
    let leaves = prop::sample::select(leaves.as_array().unwrap().clone());
    let leaves = prop_oneof![leaves, (1..4).prop_map(Value::from)];
    let nested = leaves.clone().prop_recursive(2, 6, 2, move |values| object("a a b c", values));
    object(outer, prop_oneof![leaves, nested].boxed())
}

/// Patches a value repeatedly, so that many of its states are tested.
#[track_caller]
fn agrees<T>(keys: &'static str, start: Value)
where
    T: for<'de> Parse<'de> + Serialize + Clone + PartialEq + Debug,
{
    let accepted = std::cell::Cell::new(0);
    for_all(prop::collection::vec(patches(keys), 12), |patches| {
        let mut value: T = json::from_str(&start.to_string()).unwrap();
        for patch in patches {
            let written = serde_json::to_value(&value).unwrap();
            let expected = json::from_str::<T>(&merged(&written, &patch).to_string());
            let found = json::merge_patch(&value, &patch.to_string());
            assert_eq!(found.as_ref().ok(), expected.as_ref().ok(), "{written} {patch} {found:?}");
            accepted
                .set(accepted.get() + usize::from(found.as_ref().is_ok_and(|new| *new != value)));
            value = found.unwrap_or(value);
        }
    });
    assert!(accepted.get() > 30, "only {} patches changed anything", accepted.get());
}

macro_rules! models {
    ($($item:item)*) => { $(#[derive(Model, Clone)] #[model(serde)] $item)* };
}

models! {
    struct Inner { #[model(le = 2)] a: u8, #[serde(skip_serializing_if = "Option::is_none")] b: Option<u8> }
    struct Pair(u8, Option<u8>);
    #[serde(deny_unknown_fields)]
    struct Plain<T> {
        a: Option<Arc<Inner>>,
        #[model(default)] b: BTreeMap<String, Inner>,
        #[model(default)] x: Value,
        y: Option<Pair>,
        #[model(null = keep)] c: Option<Option<u8>>,
        held: T,
    }
    struct Flat<T> { y: Option<u8>, #[serde(flatten)] held: T }
    struct Open { #[serde(flatten)] inner: Option<Inner>, #[serde(flatten)] rest: Map<String, Value> }
    struct Tagged { #[serde(flatten)] choice: Internal, #[serde(flatten)] rest: BTreeMap<String, Value> }
    #[serde(tag = "t")]
    enum Internal { Unit, A(Inner), B { x: u8, c: Option<Inner> } }
    #[serde(tag = "t", content = "c", deny_unknown_fields)]
    enum Adjacent { Unit, A(Inner), B(Option<u8>) }
    #[serde(untagged)]
    enum Untagged { Both { a: u8, x: u8 }, A(Inner), B { b: u8, c: Option<Inner> } }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Foreign {
    a: u8,
    c: Option<Inner>,
}

#[test]
fn in_structs_maps_and_foreign_types() {
    agrees::<Plain<Inner>>(
        "a b x y c held t",
        json!({"a": {"a": 1}, "b": {"a": {"a": 1}}, "y": [1, 2], "held": {"a": 1}}),
    );
    agrees::<Plain<Foreign>>(
        "a b x y c held t",
        json!({"x": {"a": null}, "held": {"a": 1, "c": {"a": 1}}}),
    );
    agrees::<Plain<Option<Inner>>>("a b x y c held t", json!({}));
}

#[test]
fn under_each_tag() {
    agrees::<Internal>("t t a b x c", json!({"t": "A", "a": 1}));
    agrees::<Adjacent>("t t c c c x", json!({"t": "A", "c": {"a": 1}}));
    agrees::<Untagged>("a b c x", json!({"a": 1, "b": 2}));
}

#[test]
fn in_flattened_fields() {
    agrees::<Open>("a b x", json!({"a": 1, "x": {"a": 1}}));
    agrees::<Tagged>("t t a b x c", json!({"t": "A", "a": 1, "x": 1}));
    agrees::<Flat<Foreign>>("a c y x", json!({"a": 1, "c": {"a": 1}}));
    agrees::<Flat<Untagged>>("a b c x y", json!({"a": 1, "b": 2}));
    agrees::<Flat<Adjacent>>("t t c c y x", json!({"t": "A", "c": {"a": 1}}));
}
