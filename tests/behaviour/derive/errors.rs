use std::error::Error;
use std::num::ParseIntError;

use model_core::{Code, Issue, Model, Segment, ValidationError};

#[derive(Model)]
struct Login {
    #[model(min_len = 12, pattern = "^[a-z]+$", one_of = ["a", "b"])]
    password: String,
    #[model(le = 99.5)]
    score: f64,
}

#[test]
fn the_error_is_one_pointer_wide_and_thread_safe() {
    fn width<E: Error + Send + Sync + Clone + PartialEq>() -> usize {
        size_of::<Result<(), E>>()
    }
    assert_eq!(width::<ValidationError>(), size_of::<usize>());
}

#[test]
fn no_form_of_the_error_repeats_the_input() {
    let error = Login::new("hunter2", 1234.0).unwrap_err();
    let forms = format!("{error} {error:?} {error:#?} {}", serde_json::to_string(&error).unwrap());
    assert!(!forms.contains("hunter2") && !forms.contains("1234"), "{forms}");
}

#[test]
fn the_serialized_form_has_codes_paths_messages_and_details() {
    let error = Login::new("a", 100.0).unwrap_err().within(2).within("logins");
    assert_eq!(
        serde_json::to_value(&error).unwrap(),
        serde_json::json!({"issues": [
            {
                "code": "too_short",
                "path": ["logins", 2, "password"],
                "message": "must have at least 12 characters",
                "details": {"min_len": 12}
            },
            {
                "code": "out_of_range",
                "path": ["logins", 2, "score"],
                "message": "must be at most 99.5",
                "details": {"le": 99.5}
            },
        ]})
    );
}

#[test]
fn keys_are_escaped_and_cut_when_displayed_and_whole_otherwise() {
    let long = "k".repeat(1000);
    let issue = Issue::new(Code::Custom("mine"), "two\nlines").at("a\nb: forged").at(&long);
    assert_eq!(
        issue.to_string(),
        format!("[\"a\\nb: forged\"][\"{}…\"]: two\\nlines (mine)", &long[..64])
    );
    assert_eq!(issue.path().segments().last(), Some(Segment::Key(&long)));
    assert_eq!(Issue::invalid_state("").at("~/").at(0).pointer(), "/~0~1/0");
}

#[test]
fn a_users_error_stays_reachable() {
    fn numeric(text: &str) -> Result<(), Issue> {
        text.parse::<u8>()
            .map(drop)
            .map_err(|error| Issue::invalid_state("must be a number").with_source(error))
    }
    #[derive(Model)]
    struct Digits(#[model(validate = numeric)] String);
    assert!(Digits::new("x").unwrap_err().source().unwrap().is::<ParseIntError>());
}
