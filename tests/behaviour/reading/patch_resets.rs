//! A merge patch that resets a value writes each `readonly` field inside it.

use std::collections::BTreeMap;

use model_core::Model;
use model_core::json::merge_patch;
use serde::{Deserialize, Serialize};

use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde, default)]
struct State {
    #[model(initial = "draft")]
    status: String,
}

fn shipped() -> State {
    State::new().with_status("shipped")
}

#[derive(Model, Clone)]
#[model(serde, default)]
struct Outer {
    #[model(default)]
    state: State,
}

#[derive(Model, Clone)]
#[model(serde)]
struct Holder<T: Default> {
    #[model(default)]
    held: T,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Foreign {
    #[serde(default)]
    state: State,
}

#[test]
fn a_reset_is_refused_at_any_depth() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Order {
        #[model(default, blank = absent)]
        state: State,
        #[model(default)]
        outer: Box<Outer>,
        #[model(default)]
        #[serde(skip_serializing)]
        unwritten: State,
        #[model(default = Some(State::new()), null = default)]
        optional: Option<State>,
        #[model(default = [("a".into(), State::new())].into())]
        by_name: BTreeMap<String, State>,
    }

    let order = Order::new().with_state(shipped()).with_optional(Some(shipped()));
    for key in ["state", "outer", "unwritten", "optional", "by_name"] {
        let patch = format!(r#"{{"{key}": null}}"#);
        assert_eq!(issues(merge_patch(&order, &patch)), [format!("{key} not_allowed")]);
    }
    assert_eq!(issues(merge_patch(&order, r#"{"state": " "}"#)), ["state not_allowed"]);
    let patch = r#"{"outer": {"state": null}}"#;
    assert_eq!(issues(merge_patch(&order, patch)), ["outer.state not_allowed"]);
}

#[test]
fn a_reset_is_refused_behind_a_parameter_and_in_a_foreign_type() {
    let holder = Holder::new().with_held(shipped());
    assert_eq!(issues(merge_patch(&holder, r#"{"held": null}"#)), ["held not_allowed"]);
    let holder = Holder::new().with_held(Foreign { state: shipped() });
    assert_eq!(issues(merge_patch(&holder, r#"{"held": null}"#)), ["held not_allowed"]);
    let patch = r#"{"held": {"state": null}}"#;
    assert_eq!(issues(merge_patch(&holder, patch)), ["held.state not_allowed"]);
}

#[test]
fn clearing_each_key_of_a_flattened_value_is_a_reset() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Part {
        state: State,
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Order {
        #[model(default = Part::new(State::new()))]
        #[serde(flatten)]
        part: Part,
    }

    let order = Order::new().with_part(Part::new(shipped()));
    assert_eq!(issues(merge_patch(&order, r#"{"state": null}"#)), ["not_allowed"]);
}

#[test]
fn a_model_may_still_be_removed_and_one_without_readonly_fields_reset() {
    #[derive(Model, Clone)]
    #[model(serde, default)]
    struct Size {
        #[model(default = 1)]
        count: u8,
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Order {
        optional: Option<State>,
        #[model(default)]
        history: Vec<State>,
        #[model(default)]
        size: Size,
    }

    let order = Order::builder().optional(shipped()).history(vec![shipped()]);
    let order = order.size(Size::new().with_count(2)).build();
    let patch = r#"{"optional": null, "history": null, "size": null}"#;
    assert_eq!(merge_patch(&order, patch), Ok(Order::new()));
}
