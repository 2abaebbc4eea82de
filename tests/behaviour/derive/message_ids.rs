//! `Issue::message_id`, and the `Debug` of errors.

use model_core::values::{DateRange, Money, Period};
use model_core::{Issue, Model, ValidationError, json, records};

#[derive(Model)]
#[model(serde)]
#[serde(deny_unknown_fields)]
struct Form {
    #[model(min_len = 2, email)]
    name: String,
    #[model(min_len = 4, unique, each(gt = 0, multiple_of = 2))]
    counts: Vec<u8>,
    #[model(one_of = [1, 2])]
    size: u8,
    small: u8,
    flag: bool,
    stay: DateRange,
    price: Money,
    missing: u8,
}

const INVALID: &str = r#"{"name": "a", "counts": [0, 3, 3], "size": 3, "small": 256, "flag": 1, "mising": 1,
    "stay": {"start": "2026-02-02", "end": "2026-02-01"}, "price": {"amount": "0.001", "currency": "EUR"}}"#;

fn ids(error: &ValidationError) -> Vec<Option<&'static str>> {
    error.issues().iter().map(Issue::message_id).collect()
}

#[test]
fn the_manual_rebuilds_each_message_from_its_id_and_details() {
    let manual = include_str!("../../../docs/messages.md");
    let error = json::from_str::<Form>(INVALID).unwrap_err();
    assert_eq!(error.issues().len(), 14);
    for issue in error.issues() {
        let id = issue.message_id().unwrap();
        assert_eq!(id.split('.').next(), Some(issue.code().as_str()));
        let row =
            manual.lines().find_map(|line| line.strip_prefix(&format!("| `{id}` | "))).unwrap();
        let fill =
            |text: String, (key, detail)| text.replace(&format!("{{{key}}}"), &format!("{detail}"));
        let rebuilt = issue.details().iter().fold(row.trim_end_matches(" |").to_owned(), fill);
        assert_eq!(rebuilt, issue.message());
    }
}

#[test]
fn a_range_that_ends_too_early_has_the_message_that_its_rule_shows() {
    let start = jiff::civil::date(2026, 2, 2);
    let end = jiff::civil::date(2026, 2, 1);
    for (error, fields) in [
        (DateRange::new(start, end).unwrap_err(), DateRange::FIELDS),
        (Period::new(start).unwrap().with_end(Some(end)).unwrap_err(), Period::FIELDS),
    ] {
        assert_eq!(ids(&error), [Some("invalid_state.end_before_start")]);
        assert!(format!("{fields:?}").contains(error.issues()[0].message()), "{fields:?}");
    }
}

#[test]
fn a_message_of_your_own_has_no_id() {
    #[derive(Model)]
    #[model(ensure(self.b > 5, "is small"))]
    struct Own {
        #[model(ge = 1, message = "is zero")]
        #[model(multiple_of = 2, code = "odd")]
        a: i8,
        b: u8,
    }

    let error = Own::new(-1, 0).unwrap_err();
    assert_eq!(ids(&error), [None, Some("out_of_range.multiple_of"), None]);
    assert!(!json::to_string(&error).unwrap().contains("out_of_range.multiple_of"));
    assert_eq!(ids(&error.map_messages(|_| Some("x".into()))), [None; 3]);
}

#[test]
fn debug_prints_one_issue_a_line_and_the_alternate_form_the_structure() {
    let error = json::from_str::<Form>(INVALID).unwrap_err();
    assert_eq!(format!("{error:?}"), error.to_string());
    assert!(format!("{error:#?}").contains("code: TooShort"));

    let mut rows =
        records::Options::new().read::<Money, _>(&b"amount,currency\nx,y\n"[..]).unwrap();
    let error = rows.next().unwrap().unwrap_err();
    assert_eq!(format!("{error:?}").lines().filter(|line| line.starts_with("line 2: ")).count(), 2);
}
