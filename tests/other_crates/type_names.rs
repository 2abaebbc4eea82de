//! One test for each predicate of `model-core/src/type_names/`. It fails if the crate that the
//! predicate names has renamed its type.

use std::collections::{BTreeMap, HashSet};

use model_core::{Model, from_deserializer, json};
use rust_decimal::{Decimal, dec};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Model, Clone)]
#[model(serde)]
struct Holder<T> {
    held: T,
}

#[test]
fn format_of_knows_the_binary_formats_with_keys() {
    #[derive(Model)]
    #[model(serde)]
    struct Update {
        #[model(null = keep)]
        note: Option<Option<u8>>,
    }
    let round_trips: [fn(&Update) -> Update; 6] = [
        |value| rmp_serde::from_slice(&rmp_serde::to_vec_named(value).unwrap()).unwrap(),
        |value| bson::deserialize_from_slice(&bson::serialize_to_vec(value).unwrap()).unwrap(),
        |value| serde_cbor::from_slice(&serde_cbor::to_vec(value).unwrap()).unwrap(),
        |value| minicbor_serde::from_slice(&minicbor_serde::to_vec(value).unwrap()).unwrap(),
        |value| {
            cbor4ii::serde::from_slice(&cbor4ii::serde::to_vec(Vec::new(), value).unwrap()).unwrap()
        },
        |value| {
            let mut bytes = Vec::new();
            ciborium::into_writer(value, &mut bytes).unwrap();
            ciborium::from_reader(&*bytes).unwrap()
        },
    ];
    for (format, round_trip) in round_trips.iter().enumerate() {
        for note in [None, Some(None), Some(Some(1))] {
            assert_eq!(round_trip(&Update { note }).note, note, "format {format}");
        }
    }
}

#[test]
fn format_of_knows_that_yaml_may_write_an_empty_list_as_nothing() {
    let text = "held:\n";
    let expected = Ok(Holder::new(Vec::<u8>::new()));
    assert_eq!(from_deserializer(serde_norway::Deserializer::from_str(text)), expected);
    assert_eq!(from_deserializer(serde_yaml::Deserializer::from_str(text)), expected);
    let value: serde_yml::Value = serde_yml::from_str(text).unwrap();
    assert_eq!(from_deserializer(serde_yml::Deserializer::new(&value)), expected);
}

#[test]
fn format_of_knows_the_formats_whose_values_are_text() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(tag = "kind")]
    enum Row {
        Shop { zip: String, size: u8 },
    }
    let expected = Row::Shop { zip: "00501".into(), size: 7 };
    let mut rows = csv::Reader::from_reader("kind,zip,size\nShop,00501,7\n".as_bytes());
    assert_eq!(rows.deserialize::<Row>().next().unwrap().unwrap(), expected);
    let xml = "<r><kind>Shop</kind><zip>00501</zip><size>7</size></r>";
    assert_eq!(quick_xml::de::from_str::<Row>(xml).unwrap(), expected);
}

#[test]
fn format_of_knows_that_ron_has_no_plain_null() {
    #[derive(Model)]
    #[model(serde)]
    struct Page {
        #[model(default = 1, null = default)]
        size: u8,
    }
    assert_eq!(ron::from_str::<Page>("(size: 2)").unwrap().size(), 2);
}

#[test]
fn serde_jsons_parser_is_asked_for_its_text() {
    let parser = &mut serde_json::Deserializer::from_str("0.1234567890123456789012");
    assert_eq!(from_deserializer::<Decimal>(parser), Ok(dec!(0.1234567890123456789012)));
}

#[test]
fn rons_parser_is_asked_for_the_text_of_a_tag() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(tag = "t", content = "c")]
    enum Shape {
        Circle(u8),
    }
    for text in ["(t: Circle, c: 1)", r#"(t: "Circle", c: 1)"#] {
        assert_eq!(ron::from_str::<Shape>(text).unwrap(), Shape::Circle(1));
    }
}

#[test]
fn serde_jsons_value_gets_a_number_that_only_it_can_take() {
    let text = "18446744073709551616";
    let read: Holder<serde_json::Value> = json::from_str(&format!(r#"{{"held":{text}}}"#)).unwrap();
    assert_eq!(read.held, serde_json::from_str::<serde_json::Value>(text).unwrap());
}

#[test]
fn tomls_value_gets_a_date() {
    let table: toml::Table = "held = 2026-01-31".parse().unwrap();
    let read: Holder<toml::Value> =
        from_deserializer(toml::Deserializer::parse("held = 2026-01-31").unwrap()).unwrap();
    assert!(read.held.is_datetime());
    assert_eq!(read.held, table["held"]);
}

#[test]
fn a_yaml_value_gets_its_tag() {
    fn read<T: DeserializeOwned>() -> T {
        let parser = serde_norway::Deserializer::from_str("held: !Circle 1");
        from_deserializer::<Holder<T>>(parser).unwrap().held
    }
    assert!(matches!(read(), serde_norway::Value::Tagged(_)));
    assert!(matches!(read(), serde_yaml::Value::Tagged(_)));
}

#[test]
fn serdes_buffer_takes_no_key_if_it_finds_no_tag() {
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(tag = "kind")]
    enum Foreign {
        One,
    }
    #[derive(Model)]
    #[model(deserialize)]
    struct Outer {
        #[serde(flatten)]
        inner: Option<Foreign>,
    }
    assert_eq!(json::from_str::<Outer>(r#"{"other":1}"#).unwrap().inner, None);
}

#[test]
fn serdes_flattening_is_asked_for_a_models_own_keys() {
    #[derive(Model)]
    #[model(deserialize)]
    #[serde(deny_unknown_fields)]
    struct Inner {
        size: u8,
    }
    #[derive(Debug, PartialEq, Deserialize)]
    struct Foreign {
        #[serde(flatten)]
        inner: Inner,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }
    let read: Holder<Foreign> = json::from_str(r#"{"held":{"size":1,"other":2}}"#).unwrap();
    assert_eq!(read.held, Foreign { inner: Inner::new(1), rest: [("other".into(), 2)].into() });
}

#[test]
fn a_hashed_set_is_sorted() {
    fn is_sorted<S: FromIterator<u8> + Serialize>() -> bool {
        json::to_canonical(&(10..99).collect::<S>()) == json::to_string(&Vec::from_iter(10..99))
    }
    assert!(is_sorted::<HashSet<u8>>() && is_sorted::<hashbrown::HashSet<u8>>());
}

#[tokio::test]
async fn an_option_behind_a_parameter_holds_null() {
    use sqlx::Connection;

    #[derive(Model)]
    #[model(sqlx)]
    struct Row<T>(T, u8);

    let mut database = sqlx::SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let query = sqlx::query_as::<_, Row<Option<u8>>>("select null, 1");
    assert_eq!(query.fetch_one(&mut database).await.unwrap().0, None);
}

#[test]
fn only_a_type_with_a_name_of_its_own_is_a_component() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, utoipa::ToSchema)]
    struct Foreign(u8);
    #[derive(Model)]
    #[model(serde, openapi)]
    struct Three<A, B, C>(A, B, C);

    let mut components = Vec::new();
    <Three<Foreign, String, Vec<u8>> as utoipa::ToSchema>::schemas(&mut components);
    assert_eq!(components.iter().map(|(name, _)| name).collect::<Vec<_>>(), ["Foreign"]);
}

#[test]
fn is_validator_error_keeps_the_code_of_a_custom_function() {
    #[derive(Model)]
    struct Name(
        #[model(validate = |_: &str| Err(validator::ValidationError::new("taken")))] String,
    );

    assert_eq!(Name::new("ann").unwrap_err().issues()[0].code().as_str(), "taken");
}
