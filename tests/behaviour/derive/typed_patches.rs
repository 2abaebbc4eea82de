//! `patch(..)`.

use model_core::{Model, from_pairs, json};
use secrecy::SecretString;
use serde_json::json;

use crate::support::issues;

mod hex {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(value: &u8, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{value:x}"))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
        u8::from_str_radix(&String::deserialize(deserializer)?, 16).map_err(D::Error::custom)
    }
}

#[derive(Model, Clone)]
#[model(serde, schema, patch(#[derive(Clone)] EventPatch: title, note, owner, start, end, color))]
struct Event {
    #[model(normalize = |title: String| title + "!", max_len = 5)]
    title: String,
    #[model(trim, min_len = 1, blank = absent)]
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
    #[model(not_null, default = 1)]
    owner: Option<u8>,
    start: u8,
    #[model(default = self.start, ensure(self.end >= self.start, "is too early"))]
    end: u8,
    #[model(default)]
    #[serde(with = "hex")]
    color: u8,
    #[model(computed = self.end - self.start)]
    length: u8,
}

fn event() -> Event {
    Event::builder().title("a").note("n").start(1).end(3).build().unwrap()
}

fn patched(text: &str) -> Result<Event, model_core::ValidationError> {
    json::from_str::<EventPatch>(text)?.apply_to(&event())
}

#[test]
fn an_absent_field_stays_and_null_clears_an_option() {
    assert_eq!(patched("{}"), Ok(event()));
    assert_eq!(patched(r#"{"note": " "}"#), Ok(event()));
    assert_eq!(patched(r#"{"note": null}"#), event().with_note(None));
    assert_eq!(
        patched(r#"{"title": "b", "color": "ff"}"#),
        event().replace().title("b").color(255).build()
    );
    assert_eq!(
        issues(patched(r#"{"title": null, "owner": null, "end": null}"#)),
        ["title required", "owner required", "end required"]
    );
    assert!(serde_json::from_str::<EventPatch>(r#"{"title": null}"#).is_err());
}

#[test]
fn the_changes_are_checked_together() {
    assert_eq!(patched(r#"{"start": 7, "end": 9}"#).unwrap().length(), 2);
    assert_eq!(issues(patched(r#"{"start": 7}"#)), ["end invalid_state"]);
    let text = r#"{"title": "too long", "start": 2, "end": 1}"#;
    assert_eq!(issues(json::from_str::<EventPatch>(text)), ["title too_long", "end invalid_state"]);
}

#[test]
fn it_is_written_without_its_absent_fields_and_reads_back() {
    let patch = EventPatch::builder().note(None).owner(2).color(16).build().unwrap();
    let text = json::to_string(&patch).unwrap();
    assert_eq!(text, r#"{"note":null,"owner":2,"color":"10"}"#);
    assert_eq!(serde_json::from_str::<EventPatch>(&text).unwrap(), patch);
    assert_eq!(
        postcard::from_bytes::<EventPatch>(&postcard::to_allocvec(&patch).unwrap()).unwrap(),
        patch
    );
    assert_eq!(
        rmp_serde::from_slice::<EventPatch>(&rmp_serde::to_vec(&patch).unwrap()).unwrap(),
        patch
    );
    assert_eq!((patch.title(), patch.note(), patch.color()), (None, Some(&None), Some(16)));
    assert_eq!(
        from_pairs::<EventPatch>([("note", "x"), ("start", "2")]),
        EventPatch::builder().note("x").start(2).build()
    );
}

#[test]
fn between_gives_the_fields_that_differ() {
    let new = event().replace().title("b").maybe_note(None).end(9).build().unwrap();
    let patch = EventPatch::between(&event(), &new);
    assert_eq!(json::to_string(&patch).unwrap(), r#"{"title":"b!","note":null,"end":9}"#);
    assert_eq!(patch.apply_to(&event()).as_ref(), Ok(&new));
    assert!(!patch.is_empty() && EventPatch::between(&new, &new).is_empty());
}

#[test]
fn its_schema_requires_nothing_and_allows_null_only_for_options() {
    let schema = schemars::schema_for!(EventPatch).to_value();
    assert_eq!((schema.get("required"), schema["properties"]["end"].get("default")), (None, None));
    let schema = jsonschema::validator_for(&schema).unwrap();
    for document in [
        json!({}),
        json!({"note": null}),
        json!({"title": null}),
        json!({"owner": null}),
        json!({"title": "too long"}),
    ] {
        let is_read = model_core::from_deserializer::<EventPatch>(&document).is_ok();
        assert_eq!(schema.is_valid(&document), is_read, "{document}");
    }
}

#[test]
fn a_secret_stays_hidden_in_a_patch() {
    #[derive(Model, Clone)]
    #[model(deserialize, patch(LoginPatch: pin, token))]
    struct Login {
        #[model(secret)]
        pin: u32,
        token: SecretString,
    }

    let patch: LoginPatch = json::from_str(r#"{"pin": 4321, "token": "hunter2"}"#).unwrap();
    assert_eq!(format!("{patch:?}"), "LoginPatch { pin: <redacted>, token: <redacted> }");
    let old = Login::new(1, "a".into());
    assert_eq!(LoginPatch::between(&old, &patch.apply_to(&old).unwrap()), patch);
}
