//! The defaults that reading fills in.

use model_core::json::merge_patch;
use model_core::records::Options;
use model_core::{Model, from_pairs};
use serde_json::json;

use super::{read, report};
use crate::support::issues;

#[derive(Model, Clone, Default)]
#[model(serde, schema)]
#[serde(tag = "t")]
enum Pay {
    #[default]
    Later,
    Card {
        number: u8,
    },
    Bank {
        account: u8,
    },
}

#[derive(Model, Clone)]
#[model(serde, schema)]
struct Order {
    id: u8,
    #[serde(flatten)]
    #[model(default = Pay::Later)]
    pay: Pay,
}

#[test]
fn a_flattened_field_gets_its_default_if_none_of_its_keys_is_there() {
    #[derive(Model)]
    #[model(serde)]
    struct BySerde {
        #[serde(flatten, default)]
        pay: Pay,
    }
    #[derive(Model, Default)]
    #[model(serde)]
    #[serde(default)]
    struct OnType {
        #[serde(flatten)]
        pay: Pay,
    }
    assert_eq!(read::<Order>(r#"{"id":1,"other":2}"#), Order::new(1));
    assert_eq!(read::<BySerde>("{}").pay, Pay::Later);
    assert_eq!(read::<OnType>("{}").pay, Pay::Later);
    assert_eq!(from_pairs([("id", "1")]), Ok(Order::new(1)));
    let mut rows = Options::new().read::<Order, _>("id\n1\n".as_bytes()).unwrap();
    assert_eq!(rows.next().unwrap().unwrap(), Order::new(1));
    assert!(jsonschema::is_valid(schemars::schema_for!(Order).as_value(), &json!({"id": 1})));

    assert_eq!(report::<Order>(r#"{"id":1,"number":2}"#), ["t required"]);
    assert_eq!(report::<Order>(r#"{"id":1,"t":"Card"}"#), ["number required"]);
    assert_eq!(report::<Order>(r#"{"id":1,"t":"Cash"}"#), ["t not_allowed"]);
}

#[test]
fn a_patch_that_clears_a_flattened_field_leaves_its_default() {
    let order = Order::new(1).with_pay(Pay::Card { number: 2 });
    assert_eq!(merge_patch(&order, r#"{"t":null,"number":null}"#), Ok(Order::new(1)));
    assert_eq!(issues(merge_patch(&order, r#"{"t":null}"#)), ["t required"]);
    assert_eq!(
        issues(merge_patch(&order, r#"{"t":null,"number":null,"account":1}"#)),
        ["t required"]
    );
}

#[derive(Model, Clone, Default)]
#[model(serde, manual(Default))]
#[serde(default)]
struct Server {
    #[model(ge = 1)]
    port: u16,
}

#[test]
fn a_derived_default_must_pass_the_rules() {
    assert_eq!(report::<Server>("{}"), ["port out_of_range"]);
    assert_eq!(read::<Server>(r#"{"port":1}"#).port(), 1);
}

#[test]
fn a_derived_default_must_pass_the_rules_inside_another_model() {
    #[derive(Model)]
    #[model(serde)]
    struct Fields {
        #[serde(default)]
        a: Server,
        #[model(default)]
        b: Server,
        #[serde(default = "Server::default")]
        c: Server,
    }
    #[derive(Model, Default)]
    #[model(serde)]
    #[serde(default)]
    struct Whole {
        a: Server,
    }
    #[derive(Model)]
    #[model(fallible)]
    struct Made {
        #[model(default)]
        a: Server,
    }
    assert_eq!(
        report::<Fields>("{}"),
        ["a.port out_of_range", "b.port out_of_range", "c.port out_of_range"]
    );
    assert_eq!(report::<Whole>("{}"), ["a.port out_of_range"]);
    assert_eq!(issues(Made::new()), ["a.port out_of_range"]);
}
