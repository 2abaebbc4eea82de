//! Issues about a map's keys, which have the same path as those about its values.

use std::collections::BTreeMap;

use model_core::{Model, ValidationError, json};

#[derive(Model)]
#[model(serde)]
struct Names(#[model(keys(min_len = 2), each(min_len = 2))] BTreeMap<String, String>);

/// Each issue's message, and its detail `key`.
fn messages(error: &ValidationError) -> Vec<(&str, Option<String>)> {
    let issues = error.issues().iter();
    issues
        .map(|issue| (issue.message(), issue.details().get("key").map(ToString::to_string)))
        .collect()
}

fn about_key(message: &str) -> (&str, Option<String>) {
    (message, Some("true".into()))
}

#[test]
fn an_issue_says_whether_it_is_about_the_key() {
    let error = Names::new([("k".into(), "v".into())].into()).unwrap_err();
    assert_eq!(
        messages(&error),
        [
            about_key("the key must have at least 2 characters"),
            ("must have at least 2 characters", None)
        ]
    );
    assert_eq!(error.issues()[0].message_id(), Some("too_short.characters"));
    assert_eq!(json::from_str::<Names>(r#"{"k": "v"}"#).unwrap_err(), error);
}

#[test]
fn it_is_the_same_if_another_entry_has_the_wrong_type() {
    let error = json::from_str::<Names>(r#"{"k": "long", "other": 1}"#).unwrap_err();
    assert_eq!(
        messages(&error),
        [
            about_key("the key must have at least 2 characters"),
            ("must be a string, not a number", None)
        ]
    );
}

#[test]
fn a_key_that_cannot_be_read_is_marked_too() {
    #[derive(Model)]
    #[model(serde)]
    struct Floors(#[model(keys(le = 40))] BTreeMap<u8, bool>);

    let error = json::from_str::<Floors>(r#"{"x": true, "300": true}"#).unwrap_err();
    assert_eq!(
        messages(&error),
        [about_key("the key must be an integer"), about_key("the key must be at most 40")]
    );
}

#[test]
fn a_custom_message_is_kept_and_that_of_a_secret_names_the_key() {
    #[derive(Model)]
    struct Vault {
        #[model(keys(ascii, message = "use ASCII names"))]
        labels: BTreeMap<String, u8>,
        #[model(secret, keys(one_of = ["sesame"]))]
        codes: BTreeMap<String, u8>,
    }

    let map = BTreeMap::from([("é".to_owned(), 1)]);
    assert_eq!(
        messages(&Vault::new(map.clone(), map).unwrap_err()),
        [about_key("use ASCII names"), about_key("the key is not an allowed value")]
    );
}
