//! What other crates' formats, types and functions ask of a model.

use model_core::{Model, from_deserializer, json};
use serde::de::IntoDeserializer;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::{read, report};
use crate::formats::Format;

#[test]
fn a_fields_own_default_beats_that_of_its_type() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(default = "Retry::usual")]
    struct Retry {
        #[serde(default)]
        own: Option<u8>,
        other: Option<u8>,
    }
    impl Retry {
        fn usual() -> Self {
            Self { own: Some(2), other: Some(2) }
        }
    }
    assert_eq!(read::<Retry>("{}"), Retry { own: None, other: Some(2) });
}

#[test]
fn a_function_is_not_asked_to_write_what_is_left_out() {
    fn unwrapped<S: Serializer>(value: &Option<u8>, serializer: S) -> Result<S::Ok, S::Error> {
        Some(value.unwrap()).serialize(serializer)
    }
    fn present<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Option<u8>>, D::Error> {
        Option::deserialize(input).map(Some)
    }
    fn inner<S: Serializer>(value: &Option<Option<u8>>, output: S) -> Result<S::Ok, S::Error> {
        value.flatten().serialize(output)
    }
    #[derive(Model)]
    #[model(serde)]
    struct Change {
        #[serde(skip_serializing_if = "Option::is_none", serialize_with = "unwrapped")]
        a: Option<u8>,
        #[serde(skip_serializing_if = "Option::is_none")]
        #[serde(serialize_with = "inner", deserialize_with = "present")]
        b: Option<Option<u8>>,
        c: u8,
    }
    for change in [Change::new(1), Change { a: Some(1), b: Some(None), c: 2 }] {
        for format in [Format::Cbor, Format::MessagePack, Format::NamedMessagePack] {
            assert_eq!(format.read(&format.write(&change).unwrap()).as_ref(), Ok(&change));
        }
    }
}

#[test]
fn a_model_is_read_from_a_text_that_a_function_hands_it() {
    fn lowercase<'de, D: Deserializer<'de>, T: Deserialize<'de>>(input: D) -> Result<T, D::Error> {
        T::deserialize(String::deserialize(input)?.to_lowercase().into_deserializer())
    }
    fn borrowed<'de, D: Deserializer<'de>>(input: D) -> Result<Name, D::Error> {
        let text = <&str>::deserialize(input)?;
        Name::deserialize(serde::de::value::BorrowedStrDeserializer::new(text))
    }
    #[derive(Model)]
    #[model(serde)]
    #[serde(rename_all = "lowercase")]
    enum Side {
        Buy,
    }
    #[derive(Model)]
    #[model(serde)]
    struct Name(#[model(min_len = 1)] String);
    #[derive(Model)]
    #[model(deserialize)]
    struct Trade {
        #[serde(deserialize_with = "lowercase")]
        side: Side,
        #[serde(deserialize_with = "borrowed")]
        name: Name,
    }
    let trade: Trade = json::from_str(r#"{"side":"BUY","name":"[1]"}"#).unwrap();
    assert_eq!((trade.side, trade.name.get()), (Side::Buy, "[1]"));
    assert_eq!(
        report::<Trade>(r#"{"side":"X","name":""}"#),
        ["side not_allowed", "name too_short"]
    );
}

#[test]
fn wide_numbers_are_read_as_serde_json_reads_them() {
    #[derive(Model)]
    #[model(serde)]
    struct Wide {
        any: Value,
        whole: u128,
    }
    for any in ["100000000000000000000", "12345678901234567.89", "[-0.0,1e-7]"] {
        let text = format!(r#"{{"any":{any},"whole":18446744073709551616}}"#);
        let wide = Wide::new(serde_json::from_str(any).unwrap(), 1 << 64);
        assert_eq!(json::from_str(&text).as_ref(), Ok(&wide));
        assert_eq!(from_deserializer(&mut serde_json::Deserializer::from_str(&text)), Ok(wide));
    }
}

#[test]
fn an_option_in_disguise_may_be_absent() {
    type Maybe = Option<u8>;
    #[derive(Model)]
    #[model(serde)]
    struct Disguises<T> {
        parameter: T,
        boxed: Box<Option<u8>>,
        alias: Maybe,
    }
    assert_eq!(read::<Disguises<Maybe>>("{}"), Disguises::new(None, Box::new(None), None));
    assert_eq!(report::<Disguises<u8>>("{}"), ["parameter required"]);
}

#[test]
fn from_deserializer_takes_an_empty_yaml_list_and_a_compact_struct() {
    #[derive(Model)]
    #[model(serde)]
    struct Config {
        name: String,
        list: Vec<u8>,
    }
    let config = Config::new("a", vec![]);
    let yaml = serde_norway::Deserializer::from_str("name: a\nlist:\n");
    assert_eq!(from_deserializer(yaml).as_ref(), Ok(&config));
    let bytes = Format::MessagePack.write(&config).unwrap();
    assert_eq!(from_deserializer(&mut rmp_serde::Deserializer::new(&bytes[..])), Ok(config));
}

#[test]
fn chrono_takes_the_forms_that_jiff_takes() {
    let civil = read::<chrono::NaiveDateTime>(r#""2024-07-18T11:00:00""#);
    for text in [r#""2024-07-18T11:00""#, r#""2024-07-18 11:00:00""#] {
        assert_eq!(json::from_str(text), Ok(civil));
    }
    assert_eq!(json::from_str(r#""2024-07-18T11:00Z""#), Ok(civil.and_utc()));
}

#[test]
fn an_adjacent_tag_is_read_as_serde_writes_it() {
    #[derive(Serialize)]
    #[serde(tag = "t", content = "c")]
    enum Theirs {
        One(u8),
    }
    #[derive(Model)]
    #[model(serde)]
    #[serde(tag = "t", content = "c")]
    enum Ours {
        One(u8),
    }
    for format in [Format::Ron, Format::Xml, Format::UrlEncoded] {
        for bytes in [format.write(&Theirs::One(1)), format.write(&Ours::One(1))] {
            assert_eq!(format.read(&bytes.unwrap()), Ok(Ours::One(1)), "{format:?}");
        }
    }
}
