use std::collections::BTreeMap;

use jsonschema::Validator;
use model_core::values::Money;
use model_core::{Model, Parse, json};
use proptest::prelude::*;
use rust_decimal::Decimal;
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use super::arbitrary::{Expression, Narrow};
use crate::reading::orders::Order;
use crate::support::{for_all, shared_cases};

pub fn schema<T: JsonSchema>(writing: bool) -> Value {
    let settings =
        if writing { SchemaSettings::default().for_serialize() } else { SchemaSettings::default() };
    settings.into_generator().into_root_schema_for::<T>().to_value()
}

fn validator<T: JsonSchema>(writing: bool) -> Validator {
    jsonschema::options().should_validate_formats(true).build(&schema::<T>(writing)).unwrap()
}

/// An account.
#[derive(Model)]
#[model(serde, schema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Account {
    /// What to call it.
    #[model(min_len = 1, pattern = "^a")]
    #[serde(alias = "name")]
    user_name: String,
    #[model(default = 1.5, ge = 0)]
    rate: Decimal,
    #[model(secret, default = "hunter2")]
    #[serde(skip_serializing)]
    password: String,
    #[model(computed = user_name.len())]
    width: usize,
    #[model(ge = 0)]
    balance: Option<Money>,
    #[model(default, unique, max_len = 2, each(one_of = [1, 2, 3]))]
    picks: Vec<u8>,
}

#[test]
fn docs_defaults_and_the_two_contracts() {
    let reading = schema::<Account>(false);
    let writing = schema::<Account>(true);
    assert_eq!(
        (&reading["title"], &reading["description"]),
        (&json!("Account"), &json!("An account."))
    );
    assert_eq!(
        reading["properties"]["userName"],
        json!({"type": "string", "description": "What to call it.", "minLength": 1, "pattern": "^a"})
    );
    assert_eq!(
        (&reading["properties"]["rate"]["default"], &writing["properties"]["width"]["readOnly"]),
        (&json!("1.5"), &json!(true))
    );
    assert_eq!(writing["required"], json!(["userName", "rate", "width", "balance", "picks"]));
    assert!(
        writing["properties"].get("password").is_none() && !reading.to_string().contains("hunter2")
    );
}

#[track_caller]
pub fn agrees<T: JsonSchema + for<'de> Parse<'de>>(documents: &[(bool, Value)]) {
    let validator = validator::<T>(false);
    for (valid, document) in documents {
        assert_eq!(
            (validator.is_valid(document), json::from_str::<T>(&document.to_string()).is_ok()),
            (*valid, *valid),
            "{document}"
        );
    }
}

#[test]
fn the_reading_schema_agrees_with_the_reader() {
    agrees::<Account>(&[
        (true, json!({"name": "a", "rate": 2, "balance": null, "picks": [1, 3], "width": 9})),
        (true, json!({"userName": "a", "balance": {"amount": "1.50", "currency": "EUR"}})),
        (false, json!({})),
        (false, json!({"name": "a", "userName": "a"})),
        (false, json!({"name": "b"})),
        (false, json!({"name": "a", "other": 1})),
        (false, json!({"name": "a", "rate": -1})),
        (false, json!({"name": "a", "picks": [1, 1]})),
        (false, json!({"name": "a", "picks": [4]})),
        (false, json!({"name": "a", "picks": [1, 2, 3]})),
        (false, json!({"name": "a", "balance": {"amount": -1, "currency": "EUR"}})),
        (false, json!({"name": "a", "balance": {"amount": 1, "currency": "ZZZ"}})),
    ]);
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
#[serde(deny_unknown_fields)]
struct Inner {
    #[model(ge = 1)]
    n: u8,
}

#[derive(Model, Clone)]
#[model(serde, schema, arbitrary, frozen, order)]
enum Side {
    Buy,
    Sell,
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
enum External {
    Unit,
    Pair(u8, Side),
    Named { sides: BTreeMap<Side, u8> },
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
#[serde(tag = "t")]
enum Internal {
    Unit,
    One(Inner),
    #[serde(untagged)]
    Text(String),
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
struct Flat<T> {
    id: T,
    #[serde(flatten)]
    inner: Option<Inner>,
    #[serde(flatten)]
    choice: External,
}

#[test]
fn enums_and_flattening_agree_with_the_reader() {
    agrees::<Internal>(&[
        (true, json!({"t": "One", "n": 1})),
        (true, json!("x")),
        (false, json!({"t": "One", "n": 0})),
        (false, json!({"n": 1})),
    ]);
    agrees::<External>(&[
        (true, json!({"Pair": [1, "Buy"]})),
        (false, json!({"Pair": [1]})),
        (false, json!({"Named": {"sides": {"Hold": 1}}})),
    ]);
    agrees::<Flat<bool>>(&[
        (true, json!({"id": true, "Unit": null})),
        (false, json!({"id": true, "Unit": null, "n": 0})),
        (false, json!({"id": true})),
    ]);
}

#[test]
fn whatever_is_written_both_schemas_accept() {
    type All = (Narrow, Order, Expression, Internal, Flat<u8>);
    let validators = [validator::<All>(true), validator::<All>(false)];
    for_all(any::<All>(), |value| {
        let written = serde_json::to_value(value).unwrap();
        validators.iter().for_each(|validator| validator.validate(&written).unwrap());
    });
}

#[test]
#[ignore = "needs public data: see docs/architecture.md"]
fn the_schema_gives_the_recorded_verdicts() {
    let validator = validator::<Order>(false);
    for case in shared_cases("cases/orders.jsonl") {
        let document: Value = serde_json::from_str(case["input"].as_str().unwrap()).unwrap();
        // A schema cannot express a hook, or a bound on a decimal in a string.
        let expressible = |issue: &&Value| {
            issue[1] != "invalid_state"
                && !(issue[1] == "out_of_range"
                    && document.pointer(issue[0].as_str().unwrap()).is_some_and(Value::is_string))
        };
        assert_eq!(
            validator.is_valid(&document),
            case["issues"].as_array().unwrap().iter().find(expressible).is_none(),
            "{case}"
        );
    }
}
