use std::collections::{BTreeMap, HashMap};
use std::net::IpAddr;

use model_core::{Limits, Model, from_deserializer, from_deserializer_with, json};
use serde_json::Value;

use super::orders::{Order, VALID};
use super::report;
use crate::support::issues;

#[derive(Model)]
#[model(serde)]
struct Small {
    #[serde(alias = "number")]
    n: Option<u8>,
    any: Option<Value>,
    next: Option<Box<Small>>,
}

#[test]
fn every_truncation_is_one_syntax_issue() {
    for end in 0..VALID.len() {
        assert_eq!(
            issues(json::from_slice::<Order>(&VALID.as_bytes()[..end])),
            ["syntax"],
            "{end}"
        );
    }
}

#[test]
fn a_syntax_issue_has_its_line_and_column() {
    let message = |bytes: &[u8]| json::from_slice::<Small>(bytes).unwrap_err().to_string();
    assert_eq!(message(b"{}\n x"), "there is text after the document at line 2, column 2 (syntax)");
    assert_eq!(message("{\"é\" 1}".as_bytes()), "a `:` is missing at line 1, column 6 (syntax)");
    assert_eq!(message(b"{\"x\":\"\xff\"}"), "the text is not UTF-8 at line 1, column 7 (syntax)");
    assert_eq!(
        message(br#"{"n":"x","any":[NaN]}"#),
        "a JSON value is missing at line 1, column 17 (syntax)"
    );
    let foreign =
        from_deserializer::<Small>(&mut serde_json::Deserializer::from_str("{\n]")).unwrap_err();
    assert_eq!(foreign.to_string(), "the input is not well formed at line 2, column 1 (syntax)");
}

#[test]
fn a_byte_order_mark_is_accepted() {
    assert_eq!(json::from_str::<Small>("\u{feff}{\"n\":1}").unwrap().n(), Some(1));
}

#[test]
fn a_repeated_key_is_found_however_it_is_spelled() {
    assert_eq!(report::<Small>(r#"{"n":1,"\u006e":2}"#), ["n duplicate_field"]);
    assert_eq!(report::<Small>(r#"{"n":null,"number":2}"#), ["number duplicate_field"]);
    assert_eq!(
        issues(json::from_str::<HashMap<String, u8>>(r#"{"a":1,"\u0061":2}"#)),
        ["a duplicate_field"]
    );
    assert_eq!(
        issues(json::from_str::<BTreeMap<u8, u8>>(r#"{"1":1,"01":2}"#)),
        ["01 duplicate_field"]
    );
    assert_eq!(
        issues(json::from_str::<Small>(r#"{"x":1,"x":2,"any":{"y":1,"y":1}}"#)),
        ["any.y duplicate_field"]
    );
}

#[test]
fn an_unknown_key_may_be_repeated() {
    assert_eq!(super::read::<Small>(r#"{"//":"a note","n":1,"//":"another"}"#).n(), Some(1));
}

#[test]
fn a_number_that_does_not_fit_is_out_of_range() {
    let found = report::<(u8, u8, u64, f32)>("[256,-1,18446744073709551616,1e39]");
    assert_eq!(
        found,
        ["[0] out_of_range", "[1] out_of_range", "[2] out_of_range", "[3] out_of_range"]
    );
    assert_eq!(issues(json::from_str::<f64>("1e999")), ["out_of_range"]);
    assert_eq!(
        json::from_str::<(u128, i128)>(&format!("[{},{}]", u128::MAX, i128::MIN)).unwrap(),
        (u128::MAX, i128::MIN)
    );
}

#[test]
fn an_object_where_a_scalar_belongs_does_not_derail_the_rest() {
    assert_eq!(
        report::<Small>(r#"{"n":{"next":[{"n":1}]},"next":{"n":[]}}"#),
        ["n type_mismatch", "next.n type_mismatch"]
    );
}

#[test]
fn deep_input_is_refused_wherever_it_is() {
    let nested =
        |depth: usize| format!("{}{{}}{}", r#"{"next":"#.repeat(depth - 1), "}".repeat(depth - 1));
    assert!(json::from_str::<Small>(&nested(128)).is_ok());
    assert_eq!(issues(json::from_str::<Small>(&nested(129))), ["limit_exceeded"]);
    for key in ["n", "any", "ignored"] {
        assert_eq!(
            issues(json::from_str::<Small>(&format!(r#"{{"{key}":{}"#, "[".repeat(100_000)))),
            ["limit_exceeded"]
        );
    }
    let deep = (0..300).fold(Value::Null, |inner, _| Value::Array(vec![inner]));
    assert_eq!(issues(from_deserializer::<Small>(&deep)), ["limit_exceeded"]);
}

#[test]
fn a_large_document_is_refused() {
    let limits = Limits::new().max_document_bytes(8);
    assert_eq!(issues(json::from_slice_with::<String>(b"\"1234567\"", limits)), ["limit_exceeded"]);
    assert_eq!(
        issues(from_deserializer_with::<String>(Value::from("123456789"), limits)),
        ["limit_exceeded"]
    );
}

#[test]
fn a_million_issues_give_a_capped_report() {
    #[derive(Model)]
    #[model(serde)]
    struct Counts(#[model(each(ge = 1))] Vec<u8>);
    let list = |item: &str, count: usize| format!("[{}]", vec![item; count].join(","));
    for (text, truncated) in
        [(list("true", 1_000_000), true), (list("0", 5000), true), (list("true", 100), false)]
    {
        let error = json::from_str::<Counts>(&text).unwrap_err();
        assert_eq!((error.issues().len(), error.is_truncated()), (100, truncated));
    }
    let error =
        json::from_slice_with::<Vec<Small>>(list("0", 9).as_bytes(), Limits::new().max_issues(0))
            .unwrap_err();
    assert_eq!((error.issues().len(), error.is_truncated()), (1, true));
}

#[test]
fn nested_untagged_enums_cannot_take_exponential_time() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(untagged)]
    enum Twice {
        A(Vec<Twice>),
        B(Vec<Twice>),
    }
    assert_eq!(
        issues(json::from_str::<Twice>(&format!("{}1{}", "[".repeat(40), "]".repeat(40)))),
        ["type_mismatch"]
    );
}

#[test]
fn a_foreign_message_does_not_carry_the_input_through() {
    #[derive(Debug, PartialEq, serde::Deserialize)]
    enum Mode {
        Fast,
    }
    fn echo<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
        Err(serde::de::Error::custom(<String as serde::Deserialize>::deserialize(deserializer)?))
    }
    #[derive(Model)]
    #[model(deserialize)]
    struct Foreign {
        #[model(secret)]
        pin: u32,
        mode: Mode,
        address: IpAddr,
        wait: std::time::Duration,
        #[serde(deserialize_with = "echo")]
        echoed: u8,
    }
    let text = r#"{"pin":"hunter2","mode":"hunter2","address":"hunter2","wait":{"secs":"hunter2"},"echoed":"hunter2"}"#;
    let error = json::from_str::<Foreign>(text).unwrap_err();
    assert_eq!(error.issues()[2].to_string(), "address: must be a valid IpAddr (invalid_format)");
    assert_eq!(report::<Foreign>(text)[3], "wait.secs type_mismatch");
    let plain = serde_json::from_str::<Foreign>(text).unwrap_err();
    assert!(!format!("{error:?} {plain}").contains("hunter2"));
}

#[test]
fn a_key_that_only_looks_like_the_next_name_is_not_taken_for_it() {
    #[derive(Model)]
    #[model(serde)]
    struct Odd {
        #[serde(rename = r"a\n")]
        slash: Option<u8>,
    }

    assert_eq!(super::read::<Odd>(r#"{"a\n":1}"#).slash(), None);
    assert_eq!(super::read::<Odd>(r#"{"a\\n":1}"#).slash(), Some(1));
    assert_eq!(super::read::<Small>(r#"{"nn":1, "n" :2}"#).n(), Some(2));
    for broken in
        [r#"{,"n":1}"#, r#"{"n":1 "any":2}"#, r#"{"n":1,,"any":2}"#, r#"{"n":"#, r#"{"n""#]
    {
        assert_eq!(report::<Small>(broken), ["syntax"], "{broken}");
    }
}

/// Work that grew with the square of the keys would not end.
#[test]
fn a_shared_object_may_have_very_many_keys() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(tag = "kind")]
    enum Event {
        Counts {
            #[serde(flatten)]
            counts: HashMap<String, u8>,
        },
    }

    let entries: String = (0..100_000).map(|key| format!(r#""k{key}":1,"#)).collect();
    let text = format!(r#"{{{entries}"kind":"Counts"}}"#);
    let Event::Counts { counts } = json::from_str(&text).unwrap();
    assert_eq!(counts.len(), 100_000);
    assert_eq!(serde_json::from_str::<Event>(&text).unwrap(), Event::Counts { counts });
}
