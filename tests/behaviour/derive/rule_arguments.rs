//! `unique_by`, patterns that are repeated or not literals, and `url(schemes = ..)`.

use std::marker::PhantomData;
use std::sync::LazyLock;

use model_core::{Model, json};
use proptest::prelude::any;
use regex::Regex;

use crate::support::{for_all, issues};

#[derive(Model, Clone)]
#[model(serde, schema, arbitrary)]
struct Line {
    #[model(pattern = "^[a-z]$")]
    sku: String,
    position: u8,
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
struct Lines(
    #[model(edit, min_len = 2, unique_by = Line::sku, unique_by = |line| line.position)] Vec<Line>,
);

fn lines(skus: &str) -> Vec<Line> {
    skus.chars().zip(0..).map(|(sku, position)| Line::new(sku, position).unwrap()).collect()
}

#[test]
fn unique_by_reports_the_first_repeated_key() {
    for (skus, index) in [("aba", "2"), ("abcdefghijklmnopqrstbb", "20")] {
        let error = Lines::new(lines(skus)).unwrap_err();
        assert_eq!(error.issues()[0].details().get("index").unwrap().to_string(), index);
        assert_eq!(issues(Err::<(), _>(error)), ["not_unique"]);
    }
    let mut all = Lines::new(lines("abcdefghijklmnopqrst")).unwrap();
    assert_eq!(issues(all.push_0(Line::new("a", 0).unwrap())), ["not_unique"; 2]);
    all.push_0(Line::new("z", 99).unwrap()).unwrap();
    assert_eq!(Lines::FIELDS[0].rules()[1].to_string(), "unique_by = Line::sku");
    assert_eq!(schemars::schema_for!(Lines).as_value()["uniqueItems"], true);
}

const DIGIT: &str = r"\d";
static UPPER: LazyLock<Regex> = LazyLock::new(|| Regex::new("[A-Z]").unwrap());

fn sign() -> &'static Regex {
    static SIGN: LazyLock<Regex> = LazyLock::new(|| Regex::new("[!?]").unwrap());
    &SIGN
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
struct Password(
    #[model(pattern = DIGIT, message = "needs a digit")]
    #[model(pattern = UPPER, message = "needs a capital")]
    #[model(pattern = sign(), pattern = "[a-z]", pattern = &*UPPER, max_len = 12)]
    String,
);

#[test]
fn each_pattern_is_checked_and_has_its_own_message() {
    let error = Password::new("\u{663}!a").unwrap_err();
    let messages: Vec<_> = error.issues().iter().map(|issue| issue.message()).collect();
    assert_eq!(messages, ["needs a digit", "needs a capital", "must match the pattern [A-Z]"]);
    assert!(Password::new("3!aB").is_ok());
    assert_eq!(Password::FIELDS[0].rules()[0].operand().unwrap().value(), Some(DIGIT.into()));

    let schema = jsonschema::validator_for(schemars::schema_for!(Password).as_value()).unwrap();
    for text in ["3!aB", "!aB", "3aB", "3!B", "3!a"] {
        assert_eq!(schema.is_valid(&text.into()), Password::new(text).is_ok(), "{text}");
    }
}

#[test]
fn a_regex_keeps_its_unicode_classes_in_the_schema() {
    static NUMBER: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"^\d+$").unwrap());

    #[derive(Model)]
    #[model(schema)]
    struct Number(#[model(pattern = NUMBER)] String);

    let schema = jsonschema::validator_for(schemars::schema_for!(Number).as_value()).unwrap();
    assert!(Number::new("\u{663}").is_ok() && schema.is_valid(&"\u{663}".into()));
}

#[test]
fn each_instance_of_a_generic_model_has_its_own_constant() {
    trait Kind {
        const PATTERN: &'static str;
    }
    impl Kind for u8 {
        const PATTERN: &'static str = "^a";
    }
    impl Kind for i8 {
        const PATTERN: &'static str = "^b";
    }
    impl Kind for () {
        const PATTERN: &'static str = "(";
    }

    #[derive(Model)]
    struct Id<K: Kind>(#[model(pattern = K::PATTERN)] String, #[model(default)] PhantomData<K>);

    assert!(
        Id::<u8>::new("a").is_ok() && Id::<i8>::new("b").is_ok() && Id::<i8>::new("a").is_err()
    );
    assert!(Id::<()>::new("(").unwrap_err().to_string().contains("not a valid regular expression"));
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
struct Links {
    #[model(url(schemes = ["https", "git+ssh"]))]
    text: String,
    #[model(url(schemes = ["ftp"]))]
    typed: Option<url::Url>,
}

#[test]
fn a_url_needs_a_listed_scheme_and_a_host() {
    let schema = jsonschema::validator_for(schemars::schema_for!(Links).as_value()).unwrap();
    let allowed = ["https://a.example", "HTTPS://a.example/b", "git+ssh://git@host/x"];
    let refused = [
        "http://a.example",
        "javascript:alert(1)",
        "git+ssh:x",
        "git+ssh:///x",
        "https:a.example",
        "https://",
    ];
    for text in allowed.into_iter().chain(refused) {
        assert_eq!(Links::new(text).is_ok(), allowed.contains(&text), "{text}");
        assert_eq!(
            schema.is_valid(&serde_json::json!({"text": text})),
            allowed.contains(&text),
            "{text}"
        );
    }
    let error =
        json::from_str::<Links>(r#"{"text": "https://a.example", "typed": "https://a.example"}"#);
    assert_eq!(
        error.unwrap_err().to_string(),
        "typed: must be a URL with a host and the scheme ftp (invalid_format)"
    );
    assert_eq!(Links::FIELDS[1].rules()[0].to_string(), r#"url(schemes = ["ftp"])"#);
}

#[test]
fn test_data_meets_these_rules() {
    for_all(any::<(Lines, Password, Links)>(), |values| {
        assert_eq!(
            json::from_str::<(Lines, Password, Links)>(&json::to_string(&values).unwrap()).unwrap(),
            values
        );
    });
}
