//! The files in `stored` are what releases have written. They may grow, and never change.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use model_core::values::{Currency, DateRange, Email, Money, Percentage, Period, UnitPrice};
use model_core::{Parse, json};
use proptest::prelude::*;

use crate::support::{for_all, issues};

#[test]
fn stored_values_read_and_are_written_the_same() {
    let stored = include_str!("../../stored/values.json").trim();
    let values: (Money, Money, DateRange, Email, Percentage) = json::from_str(stored).unwrap();
    assert_eq!(
        format!("{} {} {} {} {}", values.0, values.1, values.2, values.3, values.4),
        "19.99 USD -1000 JPY 2026-01-01/2026-01-31 Ann@example.org 12.5%"
    );
    assert_eq!(json::to_string(&values).unwrap(), stored);
}

#[test]
fn stored_prices_and_periods_read_and_are_written_the_same() {
    let stored = include_str!("../../stored/prices_and_periods.json").trim();
    let values: (UnitPrice, UnitPrice, Period, Period) = json::from_str(stored).unwrap();
    assert_eq!(
        format!("{} {} {} {}", values.0, values.1, values.2, values.3),
        "0.0125 EUR 2.00 EUR 2026-01-01/.. 2026-01-01/2026-12-31"
    );
    assert_eq!(json::to_string(&values).unwrap(), stored);
}

/// Each line is a number of minor units, and the codes that a release has accepted with it.
#[test]
fn every_code_ever_accepted_keeps_its_minor_units() {
    for line in include_str!("../../stored/currencies.txt").lines() {
        let (units, codes) = line.split_once(' ').unwrap();
        for code in codes.split(' ') {
            assert_eq!(Currency::new(code).unwrap().minor_units(), units.parse().ok(), "{code}");
        }
    }
}

fn round_trips<
    T: Arbitrary + Display + FromStr<Err: Debug> + PartialEq + serde::Serialize + for<'de> Parse<'de>,
>() {
    for_all(any::<T>(), |value| {
        assert_eq!(value.to_string().parse::<T>().unwrap(), value);
        assert_eq!(json::from_str::<T>(&json::to_string(&value).unwrap()).unwrap(), value);
        assert_eq!(
            postcard::from_bytes::<T>(&postcard::to_allocvec(&value).unwrap()).unwrap(),
            value
        );
    });
}

#[test]
fn each_round_trips_as_text_json_and_bytes() {
    round_trips::<Money>();
    round_trips::<DateRange>();
    round_trips::<UnitPrice>();
    round_trips::<Period>();
    round_trips::<Email>();
    round_trips::<Percentage>();
}

#[test]
fn reading_applies_the_checks() {
    let text =
        r#"[{"amount":"x","currency":"ZZZ"},{"amount":0.001,"currency":"usd"},"a@b","100.1"]"#;
    assert_eq!(
        issues(json::from_str::<(Money, Money, Email, Percentage)>(text)),
        [
            "[0].amount invalid_format",
            "[0].currency not_allowed",
            "[1].amount out_of_range",
            "[2] invalid_format",
            "[3] out_of_range"
        ]
    );
}

#[test]
fn which_addresses_are_accepted() {
    for text in ["a.b+c@d-e.example", "o'neil@example.org", "ünï@bücher.example"] {
        assert_eq!(Email::new(text).unwrap().get(), text);
    }
    for text in [
        "",
        "a",
        "a@",
        "@b.c",
        "a@@b.c",
        "a..b@c.d",
        "a b@c.d",
        "A <a@b.c>",
        "\"a\"@b.c",
        "a@[192.0.2.1]",
        "a@b.c\r\nBcc: x",
        "a@-b.c",
        "a@b..c",
    ] {
        assert_eq!(issues(Email::new(text)), ["invalid_format"], "{text}");
    }
}

#[test]
fn a_pasted_address_equals_the_typed_one() {
    for pasted in [
        "\u{feff} ann@example.org",
        "a\u{ad}nn\u{200b}@exam\u{2060}ple.org",
        "\u{202a}ann@example。org\u{200e}\u{202c}",
    ] {
        assert_eq!(
            json::from_str::<Email>(&format!("\"{pasted}\"")),
            Email::new("ann@example.org")
        );
    }
}

#[test]
fn a_domain_has_letters_and_marks_of_any_script_but_no_punctuation() {
    for text in ["ann@ที่นี่.ไทย", "ann@उदाहरण्.भारत", "ann@نامه\u{200c}ای.com", "ann@i❤u.ws"]
    {
        assert_eq!(Email::new(text).unwrap().get(), text);
    }
    for text in [
        "ann@a，b.com",
        "ann@a＠b.com",
        "ann@a—b.com",
        "ann@a“b.com",
        "ann@\u{301}a.com",
        "ann@é-.com",
    ] {
        assert_eq!(issues(Email::new(text)), ["invalid_format"], "{text}");
    }
}
