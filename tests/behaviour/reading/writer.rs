//! The JSON writer, compared with serde_json.

use std::collections::BTreeMap;
use std::net::Ipv4Addr;

use model_core::json;
use proptest::prelude::*;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::support::for_all;

#[track_caller]
fn check(value: impl Serialize) {
    let ours = json::to_string(&value).map_err(|error| error.issues()[0].message().to_owned());
    assert_eq!(ours, serde_json::to_string(&value).map_err(|error| error.to_string()));
}

/// A map with one entry for each of these keys.
struct Keys<K>(Vec<K>);

impl<K: Serialize> Serialize for Keys<K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|key| (key, 0)))
    }
}

fn check_as_value_and_key(value: impl Serialize) {
    check(&value);
    check(Keys(vec![&value, &value]));
}

#[test]
fn every_character_is_escaped_the_same_at_every_alignment() {
    for character in ('\0'..='\u{a0}').chain(['\u{2028}', '🎉']) {
        for length in 0..40 {
            for before in 0..=length {
                let text =
                    format!("{}{character}{}", "a".repeat(before), "z".repeat(length - before));
                check(BTreeMap::from([(&text, &text)]));
            }
        }
        check_as_value_and_key(character);
        check_as_value_and_key(format_args!("<{character}>"));
    }
}

#[test]
fn numbers_are_written_the_same() {
    for_all((any::<u128>(), 0..128), |(bits, shift)| {
        let bits = bits >> shift;
        check((bits as u8, bits as u16, bits as u32, bits as u64, bits));
        check((bits as i8, bits as i16, bits as i32, bits as i64, bits as i128));
        check_as_value_and_key(bits as i64);
        check_as_value_and_key(bits as f64);
    });
    for_all((any::<f32>(), any::<f64>()), |(narrow, wide)| {
        check_as_value_and_key(narrow);
        check_as_value_and_key(wide);
    });
}

#[test]
fn every_form_of_serde_is_written_the_same() {
    #[derive(Serialize)]
    enum Variant {
        Unit,
        Newtype(u8),
        Tuple(u8, u8),
        NoItems(),
        Struct { a: u8, b: () },
        NoFields {},
    }
    #[derive(Serialize)]
    struct Unit;
    #[derive(Serialize)]
    struct Newtype(bool);
    #[derive(Serialize)]
    struct Pair(u8, Option<u8>);
    #[derive(Serialize)]
    struct Empty {}
    struct Bytes;
    impl Serialize for Bytes {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_bytes(b"ab")
        }
    }

    use Variant as V;
    let variants = [
        V::Unit,
        V::Newtype(1),
        V::Tuple(1, 2),
        V::NoItems(),
        V::Struct { a: 1, b: () },
        V::NoFields {},
    ];
    check(&variants);
    variants.iter().for_each(check_as_value_and_key);
    check_as_value_and_key(Unit);
    check_as_value_and_key(Newtype(true));
    check_as_value_and_key(Pair(1, None));
    check_as_value_and_key(Empty {});
    check_as_value_and_key(Bytes);
    check_as_value_and_key(Some("a"));
    check_as_value_and_key(None::<u8>);
    check_as_value_and_key(Ipv4Addr::LOCALHOST);
    check_as_value_and_key([[0_u8; 0]; 2]);
    check_as_value_and_key(Keys::<u8>(Vec::new()));
}

#[test]
fn raw_values_and_long_numbers_are_written_as_they_are() {
    for text in ["[1, 2,\n 3]", "\"a\"", "{}", "1.50", "123456789012345678901234567890"] {
        let raw: &RawValue = serde_json::from_str(text).unwrap();
        check_as_value_and_key(raw);
        check((raw, BTreeMap::from([("a", raw), ("b", raw)])));
        check_as_value_and_key(serde_json::from_str::<serde_json::Value>(text).unwrap());
    }
}

#[test]
fn a_float_that_is_not_finite_is_an_error() {
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(json::to_string(&[value]).is_err());
        assert!(json::to_string(&(value as f32)).is_err());
        assert!(json::to_string(&Keys(vec![value])).is_err());
    }
}
