//! The rules for text, `not_null`, and rules in the user's own words.

use model_core::values::Email;
use model_core::{Code, Model, json};
use proptest::prelude::any;
use serde_json::json;

use crate::support::{for_all, issues};

#[derive(Model, Clone)]
#[model(serde, schema, arbitrary)]
struct Contact {
    #[model(email, max_len = 40)]
    email: String,
    #[model(url)]
    site: Option<String>,
    #[model(default, each(ip))]
    hosts: Vec<String>,
    #[model(ascii, alphanumeric, min_len = 2, not_null)]
    handle: Option<String>,
    #[model(alphanumeric)]
    name: Option<String>,
}

fn contact() -> Contact {
    Contact::builder().email("Ann@Example.org").handle("a1").build().unwrap()
}

#[test]
fn text_of_a_format_stays_as_it_is() {
    let hosts = vec!["::1".to_owned(), "192.0.2.1".into()];
    let contact =
        contact().replace().site("https://Example.org").hosts(hosts).name("Zoë1").build().unwrap();
    assert_eq!((contact.email(), contact.site()), ("Ann@Example.org", Some("https://Example.org")));
    let invalid = contact
        .replace()
        .email("ann@")
        .site("/a")
        .hosts(vec!["1.2.3".into()])
        .handle("é1")
        .name("a b");
    assert_eq!(
        issues(invalid.build()),
        ["email", "site", "hosts[0]", "handle", "name"]
            .map(|path| format!("{path} invalid_format"))
    );
}

#[test]
fn not_null_refuses_none_at_every_entry_point() {
    let results = [
        Contact::new("a@b.org"),
        contact().with_handle(None),
        contact().set_handle(None).map(|()| contact()),
        json::from_str(r#"{"email":"a@b.org"}"#),
        json::from_str(r#"{"email":"a@b.org","handle":null}"#),
        json::merge_patch(&contact(), r#"{"handle":null}"#),
        model_core::remake(Contact { handle: None, ..contact() }),
    ];
    for result in results {
        assert_eq!(issues(result), ["handle required"]);
    }
    assert!(serde_json::from_str::<Contact>(r#"{"email":"a@b.org"}"#).is_err());
}

#[test]
fn the_rules_reach_the_schema_and_the_test_data() {
    let schema = schemars::schema_for!(Contact).to_value();
    let validator = jsonschema::options().should_validate_formats(true).build(&schema).unwrap();
    for_all(any::<Contact>(), |contact| {
        assert!(validator.is_valid(&json!(contact)), "{contact:?}")
    });
    assert_eq!(schema["required"], json!(["email", "handle"]));
    assert_eq!(schema["properties"]["email"]["format"], "idn-email");
    for (key, value) in [
        ("handle", json!(null)),
        ("handle", json!("é1")),
        ("name", json!("a b")),
        ("site", json!("a")),
        ("hosts", json!(["a"])),
    ] {
        let mut document = json!(contact());
        document[key] = value;
        assert!(!validator.is_valid(&document), "{document}");
    }
}

#[test]
fn rules_for_text_apply_to_addresses() {
    #[derive(Model)]
    struct Links {
        #[model(max_len = 8, ascii, pattern = "org$")]
        email: Email,
        #[model(max_len = 12, pattern = "^https", url)]
        site: url::Url,
    }
    let links = |email: &str, site: &str| Links::new(email.parse().unwrap(), site.parse().unwrap());
    assert!(links("a@b.org", "https://a.b").is_ok());
    assert_eq!(issues(links("ann@b.org", "http://a.b")), ["email too_long", "site invalid_format"]);
}

#[test]
fn a_message_and_a_code_reword_the_rules_beside_them() {
    const MOST: usize = 4;
    fn lucky(number: &u8) -> Result<(), &'static str> {
        if *number == 13 { Err("is 13") } else { Ok(()) }
    }
    #[derive(Model)]
    #[model(deserialize)]
    struct Form {
        #[model(min_len = 2, message = "too few")]
        #[model(max_len = MOST, message = format!("over {MOST}"), code = "wordy")]
        #[model(ascii)]
        name: String,
        #[model(each(ge = 1, message = "zero"), code = "too_short")]
        #[model(each(validate = lucky), message = "unlucky")]
        numbers: Vec<u8>,
        #[model(secret, not_null, one_of = ["a"], message = "choose")]
        word: Option<String>,
    }
    let error = |text: &str| json::from_str::<Form>(text).unwrap_err();
    let first = error(r#"{"name":"é","numbers":[0,13,"x"]}"#);
    assert_eq!(
        first.to_string(),
        "name: too few (too_short)\nname: must have only ASCII characters (invalid_format)\n\
         numbers[0]: zero (too_short)\nnumbers[1]: unlucky (invalid_state)\n\
         numbers[2]: must be an integer, not a string (type_mismatch)\nword: choose (required)"
    );
    assert!(matches!(first.issues()[2].code(), Code::TooShort));
    let second = error(r#"{"name":"abcde","numbers":[],"word":"b"}"#);
    assert_eq!(second.to_string(), "name: over 4 (wordy)\nword: choose (not_allowed)");
    assert_eq!(second.issues()[0].details().get("max_len").unwrap().to_string(), "4");
    assert!(second.issues()[1].details().is_empty());
}
