use std::collections::BTreeMap;

use model_core::json::merge_patch;
use model_core::{Model, json};
use serde_json::{Value, json};

use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde)]
struct Login {
    #[model(min_len = 1)]
    user: String,
    #[model(secret)]
    #[serde(skip_serializing)]
    password: String,
}

#[derive(Model, Clone)]
#[model(serde)]
#[serde(tag = "kind")]
enum Access {
    Closed,
    Open(Login),
}

#[derive(Model, Clone)]
#[model(serde)]
struct Account {
    #[model(readonly)]
    id: u8,
    login: Login,
    access: Access,
    #[model(default = 3)]
    retries: u8,
    #[model(default = "hello")]
    note: Option<String>,
    #[model(default)]
    others: BTreeMap<String, Login>,
    #[model(default)]
    extra: Value,
    #[model(computed = login.user().len())]
    width: usize,
}

fn account() -> Account {
    let login = Login::new("ann", "secret").unwrap();
    let others = [("a".into(), login.clone()), ("b".into(), login.clone())].into();
    let builder =
        Account::builder().id(1).retries(9).others(others).extra(json!({"a": {"b": 1, "c": 2}}));
    builder.access(Access::Open(login.clone())).login(login).build()
}

#[test]
fn absent_keeps_and_null_clears() {
    assert_eq!(merge_patch(&account(), "{}").unwrap(), account());
    let patched = merge_patch(&account(), r#"{"retries":null,"note":null}"#).unwrap();
    assert_eq!(patched, account().with_retries(3).with_note(None));
}

#[test]
fn objects_merge_and_unserialized_fields_survive_at_any_depth() {
    let patch = r#"{"login":{"user":"bo"},"access":{"user":"bo"},"others":{"a":{"user":"bo"},"b":null},"extra":{"a":{"b":null,"d":[null]}}}"#;
    let patched = merge_patch(&account(), patch).unwrap();
    let bo = Login::new("bo", "secret").unwrap();
    assert_eq!(
        (patched.login(), patched.access(), patched.width()),
        (&bo, &Access::Open(bo.clone()), 2)
    );
    assert_eq!(patched.others(), &[("a".into(), bo)].into());
    assert_eq!(patched.extra(), &json!({"a": {"c": 2, "d": [null]}}));
    assert_eq!(
        merge_patch(&account(), r#"{"access":{"kind":"Closed"}}"#).unwrap().access(),
        &Access::Closed
    );
}

#[test]
fn a_patch_gets_all_of_its_issues() {
    let patch = r#"{"id":1,"login":{"user":"","password":null},"retries":"x","note":"a","note":"b","others":{"c":{}}}"#;
    assert_eq!(
        issues(merge_patch(&account(), patch)),
        [
            "id not_allowed",
            "login.user too_short",
            "login.password required",
            "retries type_mismatch",
            "note duplicate_field",
            "others.c.user required",
            "others.c.password required",
        ]
    );
    assert_eq!(issues(merge_patch(&account(), "[]")), ["type_mismatch"]);
    assert_eq!(issues(merge_patch(&account(), "{")), ["syntax"]);
    assert!(!json::to_string(&account()).unwrap().contains("secret"));
}
