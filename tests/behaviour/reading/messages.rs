//! Text that a lenient parser would take, and messages that name their cause.

use std::fmt::Debug;

use jiff::civil::{Date, DateTime, Time};
use jiff::{SignedDuration, Timestamp};
use model_core::records::Options;
use model_core::values::Email;
use model_core::{Model, Parse, from_deserializer, from_pairs, json};

use super::{read, report};
use crate::support::issues;

fn message<T: for<'de> Parse<'de> + Debug>(text: &str) -> String {
    json::from_str::<T>(&format!("{text:?}")).unwrap_err().issues()[0].message().into()
}

#[test]
fn a_url_that_the_parser_has_to_repair_is_refused() {
    #[derive(Model)]
    struct Link(#[model(url)] String);

    for text in [
        " https://example.org ",
        "https://exa\nmple.org",
        "https://example.org/a b",
        "http:example.org",
        "https:///example.org",
        "https://example.org\\a",
        "https://example.org/<a>",
        "https://a@b@example.org",
    ] {
        assert_eq!(issues(Link::new(text)), ["invalid_format"], "{text}");
    }
    for text in [
        "https://example.org",
        "HTTPS://Example.org:443/a%20b?c[]=1|2#d",
        "postgres://user:word@host/db",
        "https://bücher.example/größe",
        "mailto:a@example.org",
        "file:/a",
    ] {
        assert_eq!(Link::new(text).unwrap().get(), text);
    }
}

#[test]
fn an_offset_of_a_day_and_a_short_signed_date_are_refused() {
    #[derive(Model)]
    #[model(deserialize)]
    struct Row {
        at: Timestamp,
    }
    for offset in ["+25:00", "-24:00", "+2500", "+25"] {
        let text = format!("2026-01-01T10:15:00{offset}");
        assert_eq!(report::<Row>(&format!(r#"{{"at":"{text}"}}"#)), ["at invalid_format"]);
        let file = format!("at\n{text}\n");
        assert!(Options::new().read::<Row, _>(file.as_bytes()).unwrap().all(|row| row.is_err()));
    }
    assert_eq!(read::<Row>(r#"{"at":"1970-01-01T23:59:00+23:59"}"#).at().as_second(), 0);
    assert_eq!(issues(json::from_str::<chrono::NaiveDate>(r#""-1-2-3""#)), ["invalid_format"]);
    let text = r#""+1-2-3T00:00:00""#;
    assert_eq!(issues(json::from_str::<chrono::NaiveDateTime>(text)), ["invalid_format"]);
    assert_eq!(read::<chrono::NaiveDate>(r#""-0001-02-03""#).to_string(), "-0001-02-03");
    assert_eq!(read::<Date>(r#""-000001-02-03""#).year(), -1);
}

#[test]
fn a_time_in_the_right_form_is_refused_with_its_cause() {
    let no_day = "is not a date: its month has no such day";
    assert_eq!(message::<Date>("2026-02-30"), no_day);
    assert_eq!(message::<chrono::NaiveDate>("2100-02-29"), no_day);
    assert_eq!(message::<Date>("2026-13-01"), "is not a date: a month is from 01 to 12");
    assert_eq!(message::<Date>("soon"), "must be a date such as 2026-01-31");
    assert_eq!(message::<Time>("24:00"), "is not a time: an hour is from 00 to 23");
    assert!(message::<DateTime>("2026-02-30T10:00").ends_with("its month has no such day"));
    assert!(message::<Timestamp>("2026-01-01T10:15+25:00").ends_with("less than 24 hours"));
    assert!(message::<SignedDuration>("P1D").ends_with("have no fixed length"));

    #[derive(Model)]
    #[model(deserialize)]
    struct Row {
        day: Option<Date>,
        wait: Option<std::time::Duration>,
    }
    let error = from_pairs::<Row>([("wait", "P1M")]).unwrap_err();
    assert!(error.issues()[0].message().ends_with("have no fixed length"));
    let mut rows = Options::new().read::<Row, _>("day\n2026-02-30\n".as_bytes()).unwrap();
    assert_eq!(rows.next().unwrap().unwrap_err().issues()[0].message(), no_day);
}

#[test]
fn a_failed_function_names_the_type_inside_its_wrappers() {
    fn refuse<'de, D: serde::Deserializer<'de>, T>(_: D) -> Result<T, D::Error> {
        Err(serde::de::Error::custom("no"))
    }
    #[derive(Model)]
    #[model(deserialize)]
    struct Contact {
        #[serde(deserialize_with = "refuse")]
        email: Option<Email>,
        #[serde(deserialize_with = "refuse")]
        ports: Vec<u16>,
        #[serde(deserialize_with = "refuse")]
        pair: Option<Box<[u8; 2]>>,
    }
    let error = json::from_str::<Contact>(r#"{"email":1,"ports":1,"pair":1}"#).unwrap_err();
    let messages: Vec<_> = error.issues().iter().map(|issue| issue.message()).collect();
    assert_eq!(
        messages,
        ["must be a valid Email", "must be a valid list of u16", "must be a valid list of u8"]
    );
}

#[test]
fn a_tab_in_yaml_is_named_with_its_line() {
    for text in ["value:\n\t- 1\n", "value: 1\n\tother: 2\n"] {
        let error =
            from_deserializer::<serde_json::Value>(serde_norway::Deserializer::from_str(text));
        let error = error.unwrap_err();
        assert!(error.to_string().starts_with("a tab "), "{error}");
        assert_eq!(error.issues()[0].details().get("line"), Some(&2.into()));
    }
}
