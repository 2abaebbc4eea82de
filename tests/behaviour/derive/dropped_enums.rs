//! An enum that implements `Drop`, whose fields cannot be moved out.

use std::cell::Cell;

use model_core::{Model, json, remake};

use crate::support::issues;

thread_local!(static DROPS: Cell<usize> = const { Cell::new(0) });

#[derive(Model, Clone)]
#[model(serde, open)]
enum Key {
    Pair {
        #[model(trim)]
        name: String,
        bytes: Vec<u8>,
    },
    Raw(String),
    Unset,
}

impl Drop for Key {
    fn drop(&mut self) {
        DROPS.set(DROPS.get() + 1);
    }
}

fn pair(name: &str) -> Key {
    Key::Pair { name: name.into(), bytes: vec![1] }
}

#[test]
fn it_is_read_and_written_and_dropped_once() {
    let text = r#"{"Pair":{"name":"a","bytes":[1]}}"#;
    assert_eq!(json::to_string(&json::from_str::<Key>(text).unwrap()).unwrap(), text);
    assert_eq!(DROPS.get(), 1);
    assert_eq!(serde_json::from_str::<Key>(r#"{"Raw":"r"}"#).unwrap(), Key::Raw("r".into()));
    assert_eq!(json::from_str::<Key>(r#""Unset""#), Ok(Key::Unset));
}

#[test]
fn a_patch_and_remake_keep_its_fields() {
    assert_eq!(json::merge_patch(&pair("a"), r#"{"Pair":{"name":" b "}}"#), Ok(pair("b")));
    assert_eq!(remake(pair(" a ")), Ok(pair("a")));
}

#[test]
fn only_an_enum_with_drop_needs_clone_for_a_patch() {
    #[derive(Model, Clone)]
    #[model(serde)]
    enum Plain<T> {
        Both { a: T, b: u8 },
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    enum Guarded<'a, T> {
        Both { a: T, b: u8 },
        Text { text: &'a str, b: u8 },
    }
    impl<T> Drop for Guarded<'_, T> {
        fn drop(&mut self) {}
    }
    let patch = r#"{"Both":{"b":3}}"#;
    assert_eq!(
        json::merge_patch(&Plain::Both { a: 1, b: 2 }, patch),
        Ok(Plain::Both { a: 1, b: 3 })
    );
    assert_eq!(
        issues(json::merge_patch(&Guarded::Both { a: 1, b: 2 }, patch)),
        ["Both not_allowed"]
    );
    let patched =
        json::merge_patch(&Guarded::Text::<'_, u8> { text: "t", b: 2 }, r#"{"Text":{"b":3}}"#);
    assert_eq!(patched, Ok(Guarded::Text { text: "t", b: 3 }));
}
