//! The JSON scanner, compared with serde_json and with std's parsers.

use model_core::{Code, Limits, Model, Parse, json};
use proptest::prelude::*;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::support::for_all;

#[derive(Model)]
#[model(deserialize)]
struct Skips {}

/// The scanner has other paths near the end of the text, so each value is read both there and not.
fn read<T: for<'de> Parse<'de> + PartialEq + std::fmt::Debug>(text: &str) -> Option<T> {
    let value = json::from_str::<T>(text).ok();
    let padded = format!("{text}{}", " ".repeat(40));
    assert_eq!(json::from_str::<T>(&padded).ok(), value, "{text}");
    value
}

fn can_skip(text: &str) -> bool {
    json::from_str::<Skips>(&format!(r#"{{"unknown":{text}}}"#)).is_ok()
}

#[test]
fn strings_agree_with_serde_json_at_every_alignment() {
    let pieces = [
        "",
        "é",
        "日本",
        "🎉",
        "\u{7f}",
        "\u{80}",
        " ",
        "!",
        "#",
        "]",
        "\"",
        "\0",
        "\n",
        "\u{1f}",
        r"\\",
        r#"\""#,
        r"\/",
        r"\b\f\n\r\t",
        r"\u0000",
        r"\u00e9",
        r"\uFFFF",
        r"\ud83c\udf89",
        r"\udbff\udfff",
        r"\ud83c",
        r"\udf89",
        r"\ud83c\u0041",
        r"\ud83c\n",
        r"\u12",
        r"\u12g4",
        r"\u+123",
        r"\x",
        r"\é",
        r"\",
    ];
    for piece in pieces {
        for before in 0..50 {
            for after in [0, 1, 7, 8, 15, 16, 17, 40] {
                let text = format!("\"{}{piece}{}\"", "a".repeat(before), "z".repeat(after));
                let expected = serde_json::from_str::<String>(&text).ok();
                assert_eq!(can_skip(&text), expected.is_some(), "{text}");
                assert_eq!(read::<String>(&text), expected, "{text}");
            }
        }
    }
}

#[test]
fn any_string_is_read_back() {
    for_all(r#"([a-z]{0,20}|[\x00-\x22\\]|\PC){0,12}"#, |text| {
        assert_eq!(read(&serde_json::to_string(&text).unwrap()), Some(text));
    });
}

macro_rules! check_integer {
    ($text:expr; $($ty:ty)*) => {$(
        assert_eq!(read::<$ty>($text), $text.parse::<$ty>().ok(), "{}", stringify!($ty));
    )*};
}

fn check_integer(text: &str) {
    check_integer!(text; i8 i16 i32 i64 i128 u8 u16 u32 u64 u128);
}

#[test]
fn integers_are_exact_at_each_limit_and_length() {
    let powers = (0..128).map(|bits| 1_u128 << bits).chain((0..39).map(|zeros| 10_u128.pow(zeros)));
    for limit in powers.chain([u128::MAX - 1]) {
        for size in [limit - 1, limit, limit + 1].into_iter().filter(|size| *size > 0) {
            check_integer(&format!("{size}"));
            check_integer(&format!("-{size}"));
        }
    }
    check_integer("0");
    check_integer("340282366920938463463374607431768211456");
    for_all("-?[1-9][0-9]{0,40}", |text| check_integer(&text));
}

#[test]
fn numbers_are_well_formed_where_serde_json_says_so() {
    for_all("[-+]?[0-9]{0,10}(\\.[0-9]{0,10})?([eE][-+]?[0-9]{0,2})?[.x/:]?", |text| {
        let is_number = serde_json::from_str::<IgnoredAny>(&text).is_ok();
        assert_eq!(can_skip(&text), is_number, "{text}");
        assert_eq!(read::<f64>(&text).is_some(), is_number, "{text}");
        assert!(is_number || read::<i64>(&text).is_none(), "{text}");
    });
}

fn check_float(text: &str) {
    let expected: f64 = text.parse().unwrap();
    assert_eq!(read::<f64>(text).map(f64::to_bits), Some(expected.to_bits()), "{text}");
}

#[test]
fn floats_are_the_nearest_bit_for_bit() {
    let hard = "0 -0 0.0 -0.0 0e5 0.1 9007199254740992 9007199254740993 9007199254740995
        9999999999999999999 18446744073709551616 0.000000000000000001 1e23 8.41e21 5e-324
        2.2250738585072011e-308 2.2250738585072014e-308 1.7976931348623157e308
        9007199254740993.0000000000000000000001 1.00000000000000011102230246251565404236316680908203125";
    hard.split_whitespace().for_each(check_float);
    for_all(prop::collection::vec(any::<u64>(), 40), |numbers| {
        for bits in numbers {
            let value = f64::from_bits(bits);
            if value.is_finite() {
                let text = serde_json::to_string(&value).unwrap();
                assert_eq!(read::<f64>(&text).map(f64::to_bits), Some(bits), "{text}");
            }
            let digits = (bits >> (bits % 24)).max(1).to_string();
            for point in 1..digits.len() {
                check_float(&format!("{}.{}", &digits[..point], &digits[point..]));
            }
        }
    });
}

#[test]
fn floats_halfway_between_two_round_to_even() {
    // An odd number of 54 bits lies halfway between two floats. So does any such number divided by
    // a power of two, which is that number times a power of five, with the point moved.
    for_all(prop::collection::vec(1_u128 << 52..1 << 53, 20), |mantissas| {
        for mantissa in mantissas {
            for decimals in 0..6 {
                let halfway = (2 * mantissa + 1) * 5_u128.pow(decimals);
                for digits in [halfway - 1, halfway, halfway + 1].map(|near| near.to_string()) {
                    let (whole, fraction) = digits.split_at(digits.len() - decimals as usize);
                    check_float(format!("{whole}.{fraction}").trim_end_matches('.'));
                }
            }
        }
    });
}

#[test]
fn a_syntax_error_has_one_place_whether_its_value_is_read_or_skipped() {
    let cases = [
        ("[1 2]", "syntax.comma_in_list", 4),
        ("[1,]", "syntax.trailing_comma", 4),
        (r#"{"a":1,}"#, "syntax.trailing_comma", 8),
        (r#"{"a" 1}"#, "syntax.colon", 6),
        (r#"{"a":1 "b":2}"#, "syntax.comma_in_object", 8),
        ("{a:1}", "syntax.key", 2),
        ("[01]", "syntax.number", 3),
        ("[1.]", "syntax.number", 4),
        ("[-]", "syntax.number", 3),
        ("[tru]", "syntax.value", 5),
        ("[NaN]", "syntax.value", 2),
        (r#"["é\q"]"#, "syntax.escape", 5),
        (r#"["\ud800x"]"#, "syntax.escape", 9),
        ("[\"a\tb\"]", "syntax.control_character", 4),
    ];
    for (value, id, column) in cases {
        let text = format!("{{\"unknown\":\n{value}}}");
        for error in [
            json::from_str::<Value>(&text).unwrap_err(),
            json::from_str::<Skips>(&text).unwrap_err(),
        ] {
            let issue = &error.issues()[0];
            assert_eq!(issue.message_id(), Some(id), "{value}");
            assert!(
                issue.message().ends_with(&format!("line 2, column {column}")),
                "{value}: {issue}"
            );
        }
    }
}

#[test]
fn a_skipped_value_keeps_to_the_depth_limit() {
    let read = |depth: usize| {
        let text = format!(r#"{{"unknown":{}{}}}"#, "[".repeat(depth), "]".repeat(depth));
        json::from_slice_with::<Skips>(text.as_bytes(), Limits::new().max_depth(200))
    };
    assert!(read(199).is_ok());
    for depth in [200, 1_000_000] {
        assert_eq!(read(depth).unwrap_err().issues()[0].code(), Code::LimitExceeded);
    }
}
