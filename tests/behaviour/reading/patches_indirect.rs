//! Merge patches of models that are not written straight to the patch's own serializer.

use std::cell::Cell;
use std::collections::HashMap;
use std::panic::catch_unwind;

use model_core::Model;
use model_core::json::merge_patch;
use serde::{Deserialize, Serialize};

use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde)]
struct Account {
    #[model(readonly)]
    role: String,
    name: String,
    #[model(default)]
    #[serde(skip)]
    token: u8,
}

#[derive(Model, Clone)]
#[model(serde)]
struct Holder<T>(T);

#[test]
fn a_model_that_serde_buffers_is_guarded_in_its_own_place() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    enum Kind {
        Team { lead: Account, all: Vec<Account>, by_name: HashMap<String, Account> },
    }
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Group {
        role: u8,
        #[serde(flatten)]
        kind: Kind,
    }
    let group = |role, name: &str, all| {
        let by_name = (0..9).map(|n| (n.to_string(), Account::new(n.to_string(), "x"))).collect();
        let kind = Kind::Team { lead: Account::new("user", name), all, by_name };
        Holder::new(Group { role, kind })
    };
    let old = group(1, "ann", vec![Account::new("user", "ann")]);
    let found = issues(merge_patch(&old, r#"{"Team":{"lead":{"role":"admin"}}}"#));
    assert_eq!(found, ["Team.lead.role not_allowed"]);
    let patch = r#"{"role":2,"Team":{"lead":{"name":"bo"},"all":[{"role":"new","name":"cy"}]}}"#;
    assert_eq!(merge_patch(&old, patch), Ok(group(2, "bo", vec![Account::new("new", "cy")])));
}

#[test]
fn a_model_inside_a_string_is_guarded() {
    fn write<S: serde::Serializer>(value: &Account, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&serde_json::to_string(value).unwrap())
    }
    fn read<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Account, D::Error> {
        serde_json::from_str(&String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Packed(#[serde(serialize_with = "write", deserialize_with = "read")] Account);

    let old = Packed::new(Account::new("user", "ann"));
    let patch = |role| serde_json::to_string(&old.with_0(Account::new(role, "bo"))).unwrap();
    assert_eq!(issues(merge_patch(&old, &patch("admin"))), ["role not_allowed"]);
    assert_eq!(merge_patch(&old, &patch("user")), Ok(Packed::new(Account::new("user", "bo"))));
}

#[test]
fn an_alias_in_a_foreign_type_does_not_replace_a_guarded_model() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Team {
        #[serde(alias = "boss")]
        lead: Account,
    }
    let old = Holder::new(Team { lead: Account::new("user", "ann") });
    let patch = r#"{"lead":null,"boss":{"role":"admin","name":"ann"}}"#;
    assert_eq!(issues(merge_patch(&old, patch)), ["lead not_allowed"]);
}

#[test]
fn a_model_with_another_serialize_is_guarded() {
    #[derive(Model, Clone, Serialize)]
    #[model(deserialize)]
    struct Own {
        #[model(readonly)]
        role: String,
        name: String,
    }
    let old = Holder::new(Some(Own::new("user", "ann")));
    assert_eq!(issues(merge_patch(&old, r#"{"role":"admin"}"#)), ["role not_allowed"]);
    assert_eq!(
        merge_patch(&old, r#"{"name":"bo"}"#),
        Ok(Holder::new(Some(Own::new("user", "bo"))))
    );
    assert_eq!(merge_patch(&Holder::new(None), r#"{"role":"user","name":"ann"}"#), Ok(old));
}

#[test]
fn an_unwritten_field_stops_a_patch_only_if_its_value_would_be_lost() {
    let with = |name, token| Holder::new(Some(Account::new("user", name).with_token(token)));
    assert_eq!(merge_patch(&with("ann", 0), r#"{"name":"bo"}"#), Ok(with("bo", 0)));
    assert_eq!(issues(merge_patch(&with("ann", 7), r#"{"name":"bo"}"#)), ["token not_allowed"]);

    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Team {
        size: u8,
        all: Vec<Account>,
        #[serde(skip)]
        cache: u8,
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Club(Team);

    let club = |size, token, cache| {
        Club::new(Team { size, all: vec![Account::new("user", "ann").with_token(token)], cache })
    };
    assert_eq!(merge_patch(&club(1, 0, 0), r#"{"size":2}"#), Ok(club(2, 0, 0)));
    assert_eq!(issues(merge_patch(&club(1, 7, 0), r#"{"size":2}"#)), ["all not_allowed"]);
    assert_eq!(issues(merge_patch(&club(1, 0, 7), r#"{"size":2}"#)), ["all not_allowed"]);
}

#[test]
fn a_panic_or_another_patch_while_a_value_is_written_changes_no_verdict() {
    thread_local!(static PANICS: Cell<bool> = const { Cell::new(false) });
    fn interrupt(_: &u8) -> bool {
        assert!(!PANICS.take());
        assert!(merge_patch(&Holder::new(1), "2").is_ok());
        false
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Guarded {
        #[serde(skip_serializing_if = "interrupt")]
        size: u8,
        #[model(readonly)]
        role: u8,
    }
    let guarded = Holder::new(Some(Guarded::new(1, 1)));
    assert_eq!(issues(merge_patch(&guarded, r#"{"role":2}"#)), ["role not_allowed"]);

    PANICS.set(true);
    assert!(catch_unwind(|| merge_patch(&guarded, "{}").is_ok()).is_err());
    let plain = |role| Holder::new(HashMap::from([("role".to_owned(), role)]));
    assert_eq!(merge_patch(&plain(1), r#"{"role":2}"#), Ok(plain(2)));
}
