//! A patch changes no `readonly` field, loses nothing and normalizes nothing twice, wherever the
//! model is nested.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use model_core::json::merge_patch;
use model_core::{Model, json};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::support::issues;

fn escape(text: String) -> String {
    text.replace('&', "&amp;")
}

#[derive(Model, Clone)]
#[model(serde)]
struct User {
    #[model(readonly)]
    #[serde(alias = "key")]
    id: u8,
    name: String,
    #[model(normalize = escape)]
    motto: String,
    #[model(default)]
    #[serde(skip)]
    token: String,
}

fn user(name: &str) -> User {
    User::new(1, name, "a&b").with_token("kept")
}

#[derive(Model, Clone)]
#[model(serde)]
struct Holder<T> {
    held: T,
}

#[derive(Model, Clone)]
#[model(serde)]
struct Flat<T> {
    size: u8,
    #[serde(flatten)]
    held: T,
}

#[derive(Model, Clone)]
#[model(serde)]
#[serde(untagged)]
enum Someone {
    Number(u8),
    User(User),
    Guest { guest: String },
}

/// `wrap` puts a user in a value, and `place` a patch of it in a patch of that value.
#[track_caller]
fn guards<T>(wrap: impl Fn(User) -> T, place: impl Fn(Value) -> Value, path: &str)
where
    T: for<'de> model_core::Parse<'de> + Serialize + Clone + PartialEq + std::fmt::Debug,
{
    let patched = |patch| merge_patch(&wrap(user("ann")), &place(patch).to_string());
    assert_eq!(patched(json!({"name": "bo"})), Ok(wrap(user("bo"))));
    assert_eq!(patched(json!({})), Ok(wrap(user("ann"))));
    assert_eq!(issues(patched(json!({"id": 2})))[0], format!("{path}id not_allowed"));
    assert_eq!(issues(patched(json!({"key": null})))[0], format!("{path}key not_allowed"));
}

#[test]
fn a_model_is_guarded_behind_a_parameter_a_pointer_a_tag_and_flatten() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Shared(Arc<User>);
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Counted(Rc<User>);
    #[derive(Model, Clone)]
    #[model(serde)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent<T> {
        One(Box<T>),
    }
    guards(Holder::new, |patch| json!({"held": patch}), "held.");
    guards(|user| Flat::new(1, user), |patch| patch, "");
    guards(|user| Shared::new(Arc::new(user)), |patch| patch, "");
    guards(|user| Counted::new(Rc::new(user)), |patch| patch, "");
    guards(|user| Adjacent::One(Box::new(user)), |patch| json!({"c": patch}), "c.");
    guards(Someone::User, |patch| patch, "");
    guards(|user| Flat::new(1, Someone::User(user)), |patch| patch, "");
}

#[test]
fn a_changed_tag_sets_no_readonly_field() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Staff {
        name: String,
        #[model(readonly, default)]
        admin: bool,
    }
    macro_rules! role {
        ($name:ident $($tagging:tt)*) => {
            #[derive(Model, Clone)]
            #[model(serde)]
            #[serde($($tagging)*)]
            enum $name { Nobody, Staff(Staff), User(User) }
        };
    }
    role!(Internal tag = "t");
    role!(Adjacent tag = "t", content = "c");
    role!(External);
    role!(Untagged untagged);
    let old = Internal::User(user("ann"));
    assert_eq!(issues(merge_patch(&old, r#"{"t":"Staff","admin":true}"#)), ["admin not_allowed"]);
    assert_eq!(merge_patch(&old, r#"{"t":"Staff"}"#), Ok(Internal::Staff(Staff::new("ann"))));
    let flat = Flat::new(1, old);
    assert_eq!(issues(merge_patch(&flat, r#"{"t":"Staff","admin":true}"#)), ["admin not_allowed"]);

    let staff = json!({"name": "a", "admin": true});
    let patch = json!({"t": "Staff", "c": staff}).to_string();
    assert_eq!(issues(merge_patch(&Adjacent::Nobody, &patch)), ["c.admin not_allowed"]);
    let patch = json!({"Staff": staff}).to_string();
    assert_eq!(issues(merge_patch(&External::Nobody, &patch)), ["Staff.admin not_allowed"]);
    assert_eq!(issues(merge_patch(&Untagged::Nobody, &staff.to_string())), ["admin not_allowed"]);
}

#[test]
fn a_model_that_a_patch_makes_is_read_like_any_other() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Team {
        lead: Option<User>,
        #[serde(flatten)]
        own: Option<User>,
    }
    let given = r#"{"id":7,"name":"a","motto":"&"}"#;
    let made = json::from_str::<User>(given).unwrap();
    let team = merge_patch(&Team::new(), &format!(r#"{{"lead":{given}}}"#)).unwrap();
    let team = merge_patch(&team, given).unwrap();
    assert_eq!((team.lead(), team.own()), (Some(&made), Some(&made)));
}

#[test]
fn inside_a_foreign_type_a_loss_is_an_error() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Foreign<T> {
        size: u8,
        inner: T,
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Motto(#[model(normalize = escape)] String);
    let patch = r#"{"held":{"size":2}}"#;
    let with = |inner| Holder::new(Foreign { size: 1, inner });
    assert_eq!(issues(merge_patch(&with(user("a")), patch)), ["held.inner not_allowed"]);
    let patched = merge_patch(&with(user("a")), r#"{"held":{"inner":{"id":2}}}"#);
    assert_eq!(
        issues(patched),
        [
            "held.inner.id not_allowed",
            "held.inner.motto not_allowed",
            "held.inner.token not_allowed"
        ]
    );
    let with = |size, motto| Holder::new(Foreign { size, inner: Motto::new(motto) });
    assert_eq!(issues(merge_patch(&with(1, "&"), patch)), ["held.inner not_allowed"]);
    assert_eq!(merge_patch(&with(1, "a"), patch), Ok(with(2, "a")));
}

#[test]
fn a_value_keeps_its_keys_whatever_cannot_be_written() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Document {
        grid: BTreeMap<(u8, u8), u8>,
        meta: Value,
        map: serde_json::Map<String, Value>,
        #[serde(skip_serializing)]
        hidden: Value,
        #[serde(skip_serializing)]
        hidden_map: serde_json::Map<String, Value>,
    }
    let document = |value: Value| {
        let map = value.as_object().unwrap().clone();
        Document::new([((0, 0), 1)].into(), value.clone(), map, value, Default::default())
    };
    let patch = r#"{"meta":{"b":2},"map":{"b":2},"hidden":{"b":2}}"#;
    assert_eq!(
        merge_patch(&document(json!({"a": 1})), patch),
        Ok(document(json!({"a": 1, "b": 2})))
    );
    let patch = r#"{"hidden_map":{"b":2}}"#;
    assert_eq!(issues(merge_patch(&document(json!({})), patch)), ["hidden_map not_allowed"]);
}

#[test]
fn only_the_changed_entries_of_a_map_are_normalized() {
    type Texts = BTreeMap<String, String>;
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Page {
        #[model(keys(normalize = escape), each(each(normalize = escape)))]
        nested: Option<BTreeMap<String, BTreeMap<String, String>>>,
        #[model(default, each(normalize = escape))]
        aliased: Texts,
    }
    let page: Page = json::from_str(r#"{"nested":{"&":{"a":"&"}},"aliased":{"a":"&"}}"#).unwrap();
    let patched = merge_patch(&page, r#"{"nested":{"&amp;":{"b":"&"},"x&":{"c":"&"}}}"#).unwrap();
    assert_eq!(
        json!(patched.nested),
        json!({"&amp;": {"a": "&amp;", "b": "&amp;"}, "x&amp;": {"c": "&amp;"}})
    );
    assert_eq!(
        issues(merge_patch(&page, r#"{"nested":{"&":{}}}"#)),
        [r#"nested["&"] duplicate_field"#]
    );
    assert_eq!(issues(merge_patch(&page, r#"{"aliased":{"b":""}}"#)), ["aliased.a not_allowed"]);
}

#[test]
fn a_conversion_changes_no_readonly_field() {
    #[derive(Model, Clone)]
    #[model(serde)]
    #[serde(from = "BTreeMap<String, u8>", into = "BTreeMap<String, u8>")]
    struct Row {
        #[model(readonly)]
        id: u8,
        size: u8,
    }
    impl From<BTreeMap<String, u8>> for Row {
        fn from(map: BTreeMap<String, u8>) -> Self {
            Self { id: *map.get("old_id").unwrap_or(&map["id"]), size: map["size"] }
        }
    }
    impl From<Row> for BTreeMap<String, u8> {
        fn from(row: Row) -> Self {
            [("id".into(), row.id), ("size".into(), row.size)].into()
        }
    }
    assert_eq!(merge_patch(&Row::new(1, 1), r#"{"size":2}"#), Ok(Row::new(1, 2)));
    for patch in [r#"{"id":2}"#, r#"{"old_id":2}"#] {
        assert_eq!(issues(merge_patch(&Row::new(1, 1), patch)), ["id not_allowed"]);
    }
}

#[test]
fn a_foreign_types_skipped_field_is_never_lost() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Session {
        size: u8,
        #[serde(skip)]
        token: u8,
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Desk {
        name: u8,
        own: Option<Session>,
        #[serde(deserialize_with = "Session::deserialize")]
        custom: Session,
        #[serde(flatten)]
        flat: Session,
    }
    let desk = |name, size, token| {
        let session = Session { size, token };
        Desk::new(name, session.clone(), session.clone()).with_own(Some(session))
    };
    let patch = r#"{"own":{"size":2},"custom":{"size":2},"size":2}"#;
    assert_eq!(merge_patch(&desk(1, 1, 0), patch), Ok(desk(1, 2, 0)));
    assert_eq!(
        issues(merge_patch(&desk(1, 1, 7), patch)),
        ["own not_allowed", "custom not_allowed", "not_allowed"]
    );
    assert_eq!(merge_patch(&desk(1, 1, 7), r#"{"name":2}"#), Ok(desk(2, 1, 7)));
    assert_eq!(merge_patch(&desk(1, 1, 7), r#"{"own":null}"#), Ok(desk(1, 1, 7).with_own(None)));
}
