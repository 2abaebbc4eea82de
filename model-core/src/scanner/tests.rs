use alloc::format;
use alloc::string::{String, ToString};

use super::Cause::{self, *};
use super::structure::{self, Next};
use super::{Scan, next_byte, number, string};

/// Follows a value, so that the scanner can load whole words and chunks past its end.
const PADDING: &str = ",                                ";

type Outcome = Result<usize, (Cause, usize)>;

fn outcome(scan: Scan) -> Outcome {
    scan.map_err(|error| (error.cause, error.offset))
}

fn skip(text: &str) -> Outcome {
    outcome(structure::skip_value(text.as_bytes(), 0, 8))
}

/// The text at the very end of the input, and with more after it. These take different paths.
fn with_and_without_padding(text: &str) -> [String; 2] {
    [text.into(), format!("{text}{PADDING}")]
}

/// Checks that skipping the string ends where decoding it does.
fn decode(text: &str) -> Result<String, (Cause, usize)> {
    let mut decoded = String::new();
    let special = string::find_special(text.as_bytes(), 1);
    let end = outcome(string::decode(text, 1, special, &mut decoded));
    assert_eq!(end, skip(text), "{text}");
    end.map(|_| decoded)
}

#[test]
fn an_integer_of_up_to_18_digits_is_converted_and_a_longer_one_is_only_skipped() {
    let bits = [7, 8, 15, 16, 31, 32, 63, 64, 127];
    let edges = bits.map(|bits| 1_u128 << bits).into_iter().chain((0..=38).map(|n| 10_u128.pow(n)));
    for magnitude in edges.flat_map(|edge| [edge - 1, edge, edge + 1]).chain([u128::MAX]) {
        for digits in [magnitude.to_string(), format!("-{magnitude}")] {
            let fits = magnitude < 10_u128.pow(18);
            let expected = fits.then(|| (digits.len(), digits.parse().unwrap()));
            for text in with_and_without_padding(&digits) {
                assert_eq!(number::integer(text.as_bytes(), 0), expected, "{text}");
                assert_eq!(skip(&text), Ok(digits.len()), "{text}");
            }
        }
    }
}

#[test]
fn a_small_integer_has_up_to_seven_digits_and_no_sign() {
    let small = |digits: &str| number::small_integer(format!("{digits}{PADDING}").as_bytes(), 0);
    assert_eq!(small("0"), Some((1, 0)));
    assert_eq!(small("1234567"), Some((7, 1_234_567)));
    assert_eq!(small("12345678"), None);
    assert_eq!(small("-1"), None);
}

#[test]
fn the_bytes_on_either_side_of_the_digits_end_a_number() {
    for next in ['/', ':', 'é'] {
        for text in with_and_without_padding(&format!("90{next}1")) {
            assert_eq!(number::integer(text.as_bytes(), 0), Some((2, 90)), "{text}");
            assert_eq!(skip(&text), Ok(2), "{text}");
        }
    }
}

#[test]
fn a_fraction_or_an_exponent_is_not_an_integer() {
    for text in ["1.0", "1e2", "1E2", "1234567.5"].into_iter().flat_map(with_and_without_padding) {
        assert_eq!(number::small_integer(text.as_bytes(), 0), None, "{text}");
        assert_eq!(number::integer(text.as_bytes(), 0), None, "{text}");
    }
}

#[test]
fn a_malformed_number_is_never_converted_and_its_error_is_at_the_first_wrong_byte() {
    let leading_zeros = [("00", 1), ("01", 1), ("-01", 2), ("01.5", 1), ("0000000001", 1)];
    let missing_digits = [("-", 1), ("-.5", 1), ("1.", 2), ("1.e3", 2), ("1e", 2), ("1.5E+", 5)];
    for (digits, offset) in leading_zeros.into_iter().chain(missing_digits) {
        for text in with_and_without_padding(digits) {
            assert_eq!(skip(&text), Err((BadNumber, offset)), "{text}");
            assert_eq!(number::small_integer(text.as_bytes(), 0), None, "{text}");
            assert_eq!(number::integer(text.as_bytes(), 0), None, "{text}");
            assert_eq!(number::float(&text, 0), None, "{text}");
        }
    }
}

#[test]
fn only_the_digits_before_the_point_are_limited() {
    assert_eq!(skip(&"9".repeat(4300)), Ok(4300));
    assert_eq!(skip(&format!("-{}", "9".repeat(4301))), Err((LongNumber, 1)));
    assert_eq!(skip(&format!("0.{}", "9".repeat(5000))), Ok(5002));
}

fn assert_float_is_that_of_std(digits: &str) {
    let expected = (digits.len(), digits.parse::<f64>().unwrap().to_bits());
    for text in with_and_without_padding(digits) {
        let found = number::float(&text, 0).map(|(end, value)| (end, value.to_bits()));
        assert_eq!(found, Some(expected), "{text}");
    }
}

#[test]
fn a_float_is_the_nearest_one() {
    let plain = ["0", "-0", "-0.0", "0.1", "9999999999999999999", "18446744073709551616"];
    let near_halfway = ["9007199254740993", "9007199254740993.001", "9007199254740992.999"];
    let exponents =
        ["1e3", "1E+3", "-2.5e-03", "1.7976931348623157e308", "2.2250738585072014e-308"];
    plain.into_iter().chain(near_halfway).chain(exponents).for_each(assert_float_is_that_of_std);
}

#[test]
fn a_float_is_the_nearest_one_wherever_its_point_is() {
    for seed in 1..500_u64 {
        let digits = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15).to_string();
        for length in 15..=digits.len() {
            for point in 1..length {
                let (whole, fraction) = digits[..length].split_at(point);
                assert_float_is_that_of_std(&format!("{whole}.{fraction}"));
            }
        }
    }
}

#[test]
fn a_float_that_overflows_or_underflows_is_valid_but_not_converted() {
    for text in ["1e309", "-1e309", "1e-320", "1e-400"] {
        assert_eq!(number::float(text, 0), None, "{text}");
        assert_eq!(skip(text), Ok(text.len()), "{text}");
    }
}

#[test]
fn each_escape_gives_its_character() {
    assert_eq!(decode(r#""\"\\\/\b\f\n\r\t""#).unwrap(), "\"\\/\x08\x0C\n\r\t");
    assert_eq!(decode(r#""a\u0000\u00e9é\u20AC\uFFFFz""#).unwrap(), "a\0éé€\u{FFFF}z");
}

#[test]
fn a_pair_of_surrogates_is_one_character() {
    assert_eq!(decode(r#""\uD800\uDC00\udbff\udfff""#).unwrap(), "\u{10000}\u{10FFFF}");
    assert_eq!(decode(r#""\uD7FF\uE000""#).unwrap(), "\u{D7FF}\u{E000}");
}

#[test]
fn a_bad_escape_is_reported_at_the_byte_that_shows_it_to_be_bad() {
    for (text, offset) in [
        (r#""\x""#, 2),
        (r#""\u12G4""#, 5),
        (r#""\u+123""#, 3),
        (r#""\uDC00""#, 6),
        (r#""\uD800""#, 7),
        (r#""\uD800\n""#, 8),
        (r#""\uD800\u0041""#, 12),
        (r#""\uD800\uD800""#, 12),
    ] {
        assert_eq!(decode(text), Err((BadEscape, offset)), "{text}");
    }
}

#[test]
fn a_control_character_must_be_escaped() {
    for control in '\0'..' ' {
        assert_eq!(decode(&format!("\"a{control}\"")), Err((ControlCharacter, 2)));
        assert_eq!(decode(&format!("\"\\n{control}\"")), Err((ControlCharacter, 3)));
    }
    assert_eq!(decode("\" \x7F\u{80}\"").unwrap(), " \x7F\u{80}");
}

#[test]
fn every_special_byte_and_no_other_is_found_at_every_position() {
    for length in [1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 33, 48, 50] {
        for (position, byte) in (0..length).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut bytes = alloc::vec![b'a'; length];
            bytes[position] = byte;
            let is_special = matches!(byte, b'"' | b'\\' | 0..0x20);
            let expected = if is_special { position } else { length };
            assert_eq!(string::find_special(&bytes, 0), expected, "{bytes:?}");
            assert_eq!(string::find_special_in_long(&bytes, 0), expected, "{bytes:?}");
            assert_eq!(string::find_special(&bytes, position + 1), length, "{bytes:?}");
            #[cfg(feature = "json")]
            assert_eq!(
                string::is_short_and_plain(&bytes),
                !is_special && length <= 32,
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn an_escape_or_a_long_character_may_cross_the_end_of_a_chunk() {
    for length in 0..50 {
        let start = "a".repeat(length);
        for text in with_and_without_padding(&format!(r#""{start}€\"{start}\uD83D\uDE00""#)) {
            assert_eq!(decode(&text), Ok(format!("{start}€\"{start}😀")));
        }
    }
}

#[test]
fn only_the_white_space_of_json_is_skipped() {
    for width in 0..20 {
        let text = format!("\t\r\n{}x", " ".repeat(width));
        for text in with_and_without_padding(&text) {
            assert_eq!(next_byte(text.as_bytes(), 0), (width + 3, b'x'));
        }
    }
    assert_eq!(next_byte(b" \x0C1", 0), (1, 0x0C));
    assert_eq!(next_byte(b"  ", 0), (2, 0));
}

const DOCUMENT: &str =
    r#"{ "a" : [1, -2.5e3, true, false, null, [], {}], "]\"}": "\uD83D\uDE00" }"#;

#[test]
fn skipping_ends_just_after_the_value() {
    for value in [DOCUMENT, "[ ]", "{ }", r#""""#, "null", " 1"] {
        for text in with_and_without_padding(value) {
            assert_eq!(skip(&text), Ok(value.len()), "{text}");
        }
    }
}

#[test]
fn the_error_of_a_text_that_ends_early_is_at_its_end() {
    for length in 0..DOCUMENT.len() {
        let text = &DOCUMENT[..length];
        assert_eq!(skip(text).map_err(|(_, offset)| offset), Err(length), "{text}");
    }
}

#[test]
fn an_error_of_structure_has_its_cause_and_its_offset() {
    for (text, cause, offset) in [
        ("[1 2]", NoListComma, 3),
        ("[1}", NoListComma, 2),
        (r#"{"a":1 "b":2}"#, NoObjectComma, 7),
        (r#"{"a" 1}"#, NoColon, 5),
        ("{a:1}", UnquotedKey, 1),
        ("[1, ]", TrailingComma, 4),
        (r#"{"a":1,}"#, TrailingComma, 7),
        ("[,1]", NoValue, 1),
        (r#"{"a":}"#, NoValue, 5),
        ("[trux]", NoValue, 4),
        ("+1", NoValue, 0),
        (".5", NoValue, 0),
    ] {
        assert_eq!(skip(text), Err((cause, offset)), "{text}");
    }
}

#[test]
fn skipping_stops_at_the_first_bracket_that_is_too_deep() {
    let skip_within = |depth| outcome(structure::skip_value(br#"[[],{"a":[1]}]"#, 0, depth));
    assert_eq!(skip_within(3), Ok(14));
    assert_eq!(skip_within(2), Err((TooDeep, 9)));
    assert_eq!(skip_within(0), Err((TooDeep, 0)));
}

#[test]
fn a_plain_key_has_no_escape_and_no_space_before_its_colon() {
    assert_eq!(structure::plain_key(br#"{ "ab":1}"#, 0, true), Some((3..5, 7)));
    assert_eq!(structure::plain_key(br#"{"a\n":1}"#, 0, true), None);
    assert_eq!(structure::plain_key(br#"{"a" :1}"#, 0, true), None);
}

#[test]
fn stepping_through_a_list_gives_each_item_and_then_the_end() {
    let text = b"[ 1 , 2 ]";
    assert!(matches!(structure::next_item(text, 0, true), Ok(Next::Member(2))));
    assert!(matches!(structure::next_item(text, 3, false), Ok(Next::Member(6))));
    assert!(matches!(structure::next_item(text, 7, false), Ok(Next::End(9))));
}
