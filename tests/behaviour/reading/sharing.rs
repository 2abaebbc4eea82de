//! One object for several readers or writers: `flatten`, tags and untagged variants.

use std::collections::BTreeMap;

use model_core::{Model, json};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{read, report};
use crate::formats::Format;
use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde)]
struct Card {
    card: String,
}

#[derive(Model, Clone)]
#[model(serde)]
struct Bank {
    iban: String,
    bic: String,
}

#[derive(Model, Clone)]
#[model(serde)]
#[serde(untagged)]
enum Pay {
    Card(Card),
    Bank(Bank),
    Many(Vec<Card>),
}

#[test]
fn a_key_is_never_written_twice() {
    #[derive(Model)]
    #[model(serde)]
    struct User {
        #[model(one_of = ["user"])]
        #[serde(alias = "kind", skip_serializing_if = "Option::is_none")]
        role: Option<String>,
        #[serde(flatten)]
        card: Card,
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    #[derive(Model)]
    #[model(serde)]
    #[serde(tag = "card")]
    enum Tagged {
        Card(Card),
    }
    let user =
        |key: &str| User::new(Card::new("1"), [(key.into(), "admin".into())].into()).unwrap();
    for key in ["role", "kind", "card"] {
        assert_eq!(issues(json::to_string(&user(key))), ["not_allowed"]);
        assert!(serde_json::to_value(user(key)).unwrap_err().to_string().contains(key));
    }
    assert_eq!(json::to_string(&user("x")).unwrap(), r#"{"card":"1","x":"admin"}"#);
    assert_eq!(issues(json::to_string(&Tagged::Card(Card::new("1")))), ["not_allowed"]);
}

#[test]
fn a_flattened_option_of_an_untagged_enum_keeps_its_issue() {
    #[derive(Model)]
    #[model(serde)]
    struct Order {
        #[serde(flatten)]
        pay: Option<Pay>,
    }
    assert_eq!(report::<Order>(r#"{"card":4111}"#), ["card type_mismatch"]);
    assert_eq!(read::<Order>(r#"{"other":1}"#), Order::new());
}

#[test]
fn the_nearest_untagged_variant_gives_its_issues() {
    assert_eq!(report::<Pay>(r#"{"iban":"x"}"#), ["bic required"]);
    assert_eq!(report::<Pay>(r#"[{"card":1}]"#), ["[0].card type_mismatch"]);
    assert_eq!(report::<Pay>("{}"), ["type_mismatch"]);
}

#[test]
fn an_untagged_variant_takes_no_key_that_it_would_rewrite() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(untagged)]
    enum Keyed {
        Ints(BTreeMap<u32, u8>),
        Names(BTreeMap<String, u8>),
    }
    assert_eq!(read::<Keyed>(r#"{"007":1}"#), Keyed::Names([("007".into(), 1)].into()));
    assert_eq!(read::<Keyed>(r#"{"7":1}"#), Keyed::Ints([(7, 1)].into()));
}

#[derive(Model)]
#[model(serde)]
enum Shape {
    Circle(u8),
    Square { side: u8 },
}

#[test]
fn a_model_enum_in_a_serde_struct_takes_just_its_own_key() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Drawing {
        #[serde(flatten)]
        shape: Shape,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }
    #[derive(Model)]
    #[model(serde)]
    struct Page(Drawing);
    assert_eq!(
        read::<Page>(r#"{"x":1,"Circle":2}"#).0,
        Drawing { shape: Shape::Circle(2), rest: [("x".into(), 1)].into() }
    );
}

#[test]
fn a_flattened_option_of_a_foreign_enum_is_none_without_its_tag() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "t")]
    enum Foreign {
        A { a: u8 },
    }
    #[derive(Model)]
    #[model(serde)]
    struct Holder {
        #[serde(flatten)]
        foreign: Option<Foreign>,
    }
    assert_eq!(read::<Holder>(r#"{"x":1}"#), Holder::new());
    assert_eq!(report::<Holder>(r#"{"t":"A"}"#), ["a required"]);
}

#[test]
fn two_flattened_enums_read_one_tag() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(tag = "t")]
    enum Left {
        A { a: u8 },
    }
    #[derive(Model)]
    #[model(serde)]
    #[serde(tag = "t")]
    enum Right {
        A { b: u8 },
    }
    #[derive(Model)]
    #[model(serde)]
    struct Both {
        #[serde(flatten)]
        left: Left,
        #[serde(flatten)]
        right: Right,
    }
    let both = Both::new(Left::A { a: 1 }, Right::A { b: 2 });
    assert_eq!(read::<Both>(r#"{"b":2,"t":"A","a":1}"#), both);
}

#[test]
fn a_raw_value_can_be_beside_a_flattened_field() {
    #[derive(Model)]
    #[model(serde, eq = false)]
    struct Message {
        body: Box<RawValue>,
        #[serde(flatten)]
        card: Card,
    }
    for body in [r#"{"a": [1.50]}"#, r#""a\"b""#, "1.50"] {
        let text = format!(r#"{{"card":"1","body":{body}}}"#);
        assert_eq!(json::from_str::<Message>(&text).unwrap().body.get(), body);
        assert_eq!(serde_json::from_str::<Message>(&text).unwrap().body.get(), body);
    }
}

#[test]
fn what_only_one_format_has_is_kept_in_its_own_value() {
    #[derive(Model)]
    #[model(serde)]
    struct Rest<T> {
        #[serde(flatten)]
        rest: T,
    }
    let text = "day = 2024-07-18\n";
    let table: toml::Table = text.parse().unwrap();
    assert_eq!(toml::from_str::<Rest<toml::Table>>(text).unwrap().rest, table);
    let document = toml::Deserializer::parse(text).unwrap();
    assert_eq!(model_core::from_deserializer::<Rest<toml::Table>>(document).unwrap().rest, table);

    type Yaml = BTreeMap<String, serde_norway::Value>;
    let text = "a: {1: x, [2]: y}\nb: !Ref z\n";
    let values: Yaml = serde_norway::from_str(text).unwrap();
    assert_eq!(serde_norway::from_str::<Rest<Yaml>>(text).unwrap().rest, values);
    let document = serde_norway::Deserializer::from_str(text);
    assert_eq!(model_core::from_deserializer::<Rest<Yaml>>(document).unwrap().rest, values);
}

#[test]
fn a_key_that_is_bytes_is_read_under_a_tag() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(tag = "t")]
    enum Event {
        Seen { by: BTreeMap<uuid::Uuid, u8> },
    }
    let event = Event::Seen { by: [(uuid::Uuid::from_u128(u128::MAX - 7), 1)].into() };
    for format in [Format::Cbor, Format::MessagePack, Format::NamedMessagePack] {
        assert_eq!(format.read(&format.write(&event).unwrap()).as_ref(), Ok(&event));
    }
}
