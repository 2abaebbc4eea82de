//! `blank = absent`.

use model_core::{Model, env, from_deserializer, from_pairs, json, records};
use proptest::prelude::any;
use serde_json::json;

use crate::support::{for_all, issues};

#[derive(Model, Clone)]
#[model(serde, schema, arbitrary)]
struct Form {
    #[allow(deprecated)]
    #[model(blank = absent)]
    name: String,
    #[model(blank = absent, min_len = 2)]
    note: Option<String>,
    #[model(blank = absent, default = 1, null = default)]
    count: u32,
    #[model(blank = absent)]
    age: Option<u8>,
    #[model(default)]
    kept: String,
}

fn defaults() -> Form {
    Form::builder().name("Ann").kept(" ").build().unwrap()
}

#[test]
fn a_blank_value_is_a_missing_key_in_every_reader() {
    let document =
        json!({"name": "Ann", "note": " \t\u{a0}", "count": "", "age": " ", "kept": " "});
    let text = document.to_string();
    let pairs = [("name", "Ann"), ("note", "  "), ("count", " "), ("age", ""), ("kept", " ")];
    let forms: [Form; _] = [
        json::from_str(&text).unwrap(),
        from_deserializer(&document).unwrap(),
        from_pairs(pairs).unwrap(),
        serde_json::from_str(&text).unwrap(),
        serde_urlencoded::from_str("name=Ann&note=+&count=&age=+&kept=+").unwrap(),
        toml::from_str("name = 'Ann'\nnote = ''\ncount = ' '\nkept = ' '").unwrap(),
        rmp_serde::from_slice(&rmp_serde::to_vec(&document).unwrap()).unwrap(),
        ron::from_str(r#"(name: "Ann", note: Some(" "), count: 1, kept: " ")"#).unwrap(),
    ];
    assert_eq!(forms, [(); _].map(|()| defaults()));
}

#[test]
fn any_other_value_is_read_as_usual() {
    let form = Form::builder().name(" Ann").note("hi").count(7).age(30).build().unwrap();
    let text = json::to_string(&form).unwrap();
    assert_eq!(json::from_str::<Form>(&text).unwrap(), form);
    assert_eq!(serde_json::from_str::<Form>(&text).unwrap(), form);
    assert_eq!(
        serde_urlencoded::from_str::<Form>("name=+Ann&note=hi&count=7&age=30").unwrap(),
        form
    );
    assert_eq!(postcard::from_bytes::<Form>(&postcard::to_allocvec(&form).unwrap()).unwrap(), form);
    assert_eq!(serde_json::from_str::<Form>(r#"{"name": "a", "count": null}"#).unwrap().count(), 1);
    assert_eq!(
        issues(json::from_str::<Form>(r#"{"name": [], "count": "7"}"#)),
        ["name type_mismatch", "count type_mismatch"]
    );
}

#[test]
fn a_required_field_may_not_be_blank_or_repeated() {
    assert_eq!(issues(json::from_str::<Form>(r#"{"name": " "}"#)), ["name required"]);
    assert_eq!(issues(from_pairs::<Form>([("name", "")])), ["name required"]);
    assert!(
        serde_json::from_str::<Form>(r#"{"name": ""}"#)
            .unwrap_err()
            .to_string()
            .contains("name: is required")
    );
    assert_eq!(
        issues(json::from_str::<Form>(r#"{"name": "a", "age": "", "age": 1}"#)),
        ["age duplicate_field"]
    );
    assert_eq!(issues(env::load_from::<Form>("A_", [("A_NAME", " ")])), ["A_NAME required"]);
    let mut rows =
        records::Options::new().read::<Form, _>("name,count\n,1\nAnn,\n".as_bytes()).unwrap();
    assert!(rows.next().unwrap().unwrap_err().to_string().contains("name: is required"));
    assert_eq!(rows.next().unwrap().unwrap().count(), 1);
}

#[test]
fn in_a_merge_patch_it_clears_the_field() {
    let full = defaults().replace().note("hi").count(7).build().unwrap();
    assert_eq!(json::merge_patch(&full, r#"{"note": "", "count": " "}"#).unwrap(), defaults());
    assert_eq!(issues(json::merge_patch(&full, r#"{"name": ""}"#)), ["name required"]);
}

#[test]
fn the_schema_and_test_data_agree_with_the_reader() {
    let schema = jsonschema::validator_for(schemars::schema_for!(Form).as_value()).unwrap();
    for document in [
        json!({"name": " "}),
        json!({"name": "a", "note": "", "count": " ", "age": ""}),
        json!({"name": "a", "note": "x"}),
        json!({"name": "a", "age": "1"}),
    ] {
        assert_eq!(
            schema.is_valid(&document),
            from_deserializer::<Form>(&document).is_ok(),
            "{document}"
        );
    }
    for_all(any::<Form>(), |form| {
        assert_eq!(json::from_str::<Form>(&json::to_string(&form).unwrap()).unwrap(), form)
    });
    assert!(Form::FIELDS[0].is_blank_absent());
}
