use std::borrow::Cow;

use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time};
use model_core::{Model, from_deserializer, json};
use proptest::prelude::*;
use rust_decimal::{Decimal, dec};
use serde_json::{Value, json};

use super::{read, report};
use crate::support::{for_all, issues, shared_cases};

#[derive(Model)]
#[model(serde, lax)]
struct Lax<T>(T);

#[test]
fn typed_formats_are_strict() {
    assert_eq!(report::<(u8, u8, bool, String, f64)>(r#"["30",30.0,1,30,"1"]"#).len(), 5);
}

#[test]
fn lax_converts_its_own_field_and_no_other() {
    #[derive(Model)]
    #[model(serde)]
    struct Mixed {
        #[model(lax)]
        counts: Vec<u8>,
        #[model(lax)]
        inner: Option<Box<Mixed>>,
        exact: Option<u8>,
    }
    assert_eq!(read::<Mixed>(r#"{"counts":[" 7 ",8.0,"9.0"]}"#).counts(), [7, 8, 9]);
    assert_eq!(
        report::<Mixed>(r#"{"counts":["x",1.5],"inner":{"counts":[],"exact":"1"}}"#),
        ["counts[0] invalid_format", "counts[1] type_mismatch", "inner.exact type_mismatch"]
    );
}

#[test]
#[ignore = "needs public data: see docs/architecture.md"]
fn lax_agrees_with_the_recorded_cases() {
    macro_rules! each_reader {
        ($ty:ty, $input:expr) => {{
            #[derive(Model)]
            #[model(serde, lax)]
            struct Own($ty);
            let text = $input.to_string();
            let own = [
                json::from_str::<Own>(&text).ok(),
                from_deserializer(&$input).ok(),
                serde_json::from_str(&text).ok(),
            ];
            let generic = json::from_str::<Lax<$ty>>(&text).ok().map(|value| json!(value));
            own.into_iter()
                .map(|value| value.map(|value| json!(value)))
                .chain([generic])
                .collect::<Vec<_>>()
        }};
    }
    for case in shared_cases("cases/lax.jsonl") {
        let results = match case["type"].as_str().unwrap() {
            "i64" => each_reader!(i64, case["input"]),
            "f64" => each_reader!(f64, case["input"]),
            "bool" => each_reader!(bool, case["input"]),
            _ => each_reader!(String, case["input"]),
        };
        assert!(
            results.iter().all(|result| result.as_ref() == case.get("value")),
            "{case}: {results:?}"
        );
    }
}

#[test]
fn a_decimal_is_read_exactly_or_refused() {
    let decimal = |text: &str| json::from_str::<Decimal>(text).map(|value| value.to_string());
    for (text, exact) in [
        ("12345678901234567.89", "12345678901234567.89"),
        ("\"1.50\"", "1.50"),
        ("-1.5e3", "-1500"),
        ("0e999", "0"),
    ] {
        assert_eq!(decimal(text).unwrap(), exact);
    }
    assert_eq!(json::from_str::<Decimal>(&format!("1.{}", "0".repeat(60))).unwrap(), dec!(1));
    for text in [
        "0.12345678901234567890123456789",
        "\"79228162514264337593543950336\"",
        "1e-29",
        "1e99999999999",
    ] {
        assert_eq!(issues(decimal(text)), ["out_of_range"], "{text}");
    }
    for text in ["\"1_000\"", "\"\"", "\".\"", "\"1.2.3\"", "\"NaN\""] {
        assert_eq!(issues(decimal(text)), ["invalid_format"], "{text}");
    }
}

#[test]
fn a_float_is_trusted_to_fifteen_digits() {
    assert_eq!(
        from_deserializer::<Decimal>(json!(1234567890123.45)).unwrap(),
        dec!(1234567890123.45)
    );
    assert_eq!(issues(from_deserializer::<Decimal>(json!(0.1 + 0.2))), ["out_of_range"]);
}

#[test]
fn numbers_may_arrive_as_maps_under_arbitrary_precision() {
    #[derive(Model)]
    #[model(serde)]
    struct Price(Decimal, u8);
    let number = |digits: &str| {
        Value::Object(
            [("$serde_json::private::Number".to_owned(), digits.into())].into_iter().collect(),
        )
    };
    let expected = Price::new(dec!(12345678901234567.89), 7);
    assert_eq!(
        from_deserializer::<Price>(json!([number("12345678901234567.89"), number("7")])).unwrap(),
        expected
    );
    assert_eq!(
        serde_json::from_value::<Price>(json!([number("12345678901234567.89"), 7])).unwrap(),
        expected
    );
}

#[test]
fn any_decimal_is_written_as_its_own_digits() {
    #[derive(Model)]
    #[model(serde)]
    struct Price(Decimal);
    for_all((any::<i128>(), 32..128_u32, 0..=28_u32), |(digits, shift, scale)| {
        let price = Price::new(Decimal::from_i128_with_scale(digits >> shift, scale));
        let text = json::to_string(&price).unwrap();
        assert_eq!(text, format!("\"{}\"", price.get()));
        assert_eq!(read::<Price>(&text).get().to_string(), price.get().to_string());
    });
}

#[test]
fn no_part_of_a_time_is_dropped_or_guessed() {
    type Times =
        (Timestamp, Date, DateTime, Time, chrono::DateTime<chrono::Utc>, chrono::NaiveDate);
    let bad = r#"["2026-01-02T03:04:05","2026-01-02T03:04","2026-01-02T03:04+01:00","03:04+01:00","2026-01-02T03:04:05","26-1-2"]"#;
    assert_eq!(
        issues(json::from_str::<Times>(bad)),
        (0..6).map(|at| format!("[{at}] invalid_format")).collect::<Vec<_>>()
    );
    let good = r#"["2026-01-02T03:04:05Z","-000001-01-02","2026-01-02T03:04:00","03:04:00","2026-01-02T03:04:05Z","2026-01-02"]"#;
    assert_eq!(json::to_string(&read::<Times>(good)).unwrap(), good);
}

#[test]
fn uuids_and_urls() {
    assert_eq!(
        report::<(uuid::Uuid, url::Url)>(r#"["x","/relative"]"#),
        ["[0] invalid_format", "[1] invalid_format"]
    );
    let (id, url) = read::<(uuid::Uuid, url::Url)>(
        r#"["00000000-0000-0000-0000-000000000007","https://example.org/a"]"#,
    );
    assert_eq!((id.as_u128(), url.path()), (7, "/a"));
}

#[test]
fn strings_point_into_the_input() {
    #[derive(Model)]
    #[model(serde)]
    struct View<'a> {
        #[model(trim)]
        name: &'a str,
        #[serde(borrow)]
        notes: Vec<Cow<'a, str>>,
    }
    let text = r#"{"name":" a ","notes":["b","\n"]}"#;
    for view in [json::from_str::<View<'_>>(text).unwrap(), serde_json::from_str(text).unwrap()] {
        assert_eq!(view.name().as_ptr(), text[10..].as_ptr());
        assert!(matches!(view.notes(), [Cow::Borrowed("b"), Cow::Owned(_)]));
    }
    assert_eq!(
        issues(json::from_str::<View<'_>>(r#"{"name":"\n","notes":[]}"#)),
        ["name type_mismatch"]
    );
}
