use std::collections::{HashMap, HashSet};

use jiff::civil::{Date, date};
use model_core::{Model, from_deserializer, json};
use rust_decimal::{Decimal, dec};

use super::orders::{Order, VALID};
use crate::support::issues;

#[derive(Model)]
#[model(serde)]
struct Row {
    phone: String,
    #[model(gt = 0)]
    price: Decimal,
    day: Date,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<u8>,
}

fn row() -> Row {
    Row::new("0479480001", dec!(12345678901234567.89), date(2026, 1, 2)).unwrap()
}

#[test]
fn toml_by_both_routes_with_its_own_dates() {
    let text = "phone = '0479480001'\nprice = '12345678901234567.89'\nday = 2026-01-02";
    assert_eq!(toml::from_str::<Row>(text).unwrap(), row());
    assert_eq!(toml::from_str::<Row>(&toml::to_string(&row()).unwrap()).unwrap(), row());
    let collect = |text: &str| from_deserializer::<Row>(toml::Deserializer::parse(text).unwrap());
    assert_eq!(collect(text).unwrap(), row());
    assert_eq!(
        issues(collect("phone = 1\nprice = -1.5")),
        ["phone type_mismatch", "price out_of_range", "day required"]
    );
}

#[test]
fn postcard_reads_back_through_the_checks() {
    let order: Order = json::from_str(VALID).unwrap();
    let mut bytes = postcard::to_allocvec(&(&order, row())).unwrap();
    assert_eq!(postcard::from_bytes::<(Order, Row)>(&bytes).unwrap(), (order, row()));
    bytes[0] = 0;
    assert!(postcard::from_bytes::<Order>(&bytes).is_err());
}

#[test]
fn the_csv_crate_loses_no_zero_and_no_digit_even_when_flattened() {
    #[derive(Model)]
    #[model(serde)]
    struct Outer {
        #[serde(flatten)]
        row: Row,
    }
    let text =
        "phone,price,day,count\n0479480001,12345678901234567.89,2026-01-02,\n1,0,2026-01-02,3\n";
    let reader = || csv::Reader::from_reader(text.as_bytes());
    assert_eq!(
        reader().deserialize::<Row>().map(Result::ok).collect::<Vec<_>>(),
        [Some(row()), None]
    );
    assert_eq!(
        reader().deserialize::<Outer>().map(Result::ok).collect::<Vec<_>>(),
        [Some(Outer::new(row())), None]
    );
}

#[test]
fn canonical_text_is_the_same_from_run_to_run() {
    #[derive(Model)]
    #[model(serde)]
    struct Hashed {
        set: HashSet<Decimal>,
        map: HashMap<String, HashSet<u8>>,
    }
    let hashed = Hashed::new(
        (1..6).map(Decimal::from).collect(),
        [("b".into(), (1..9).collect()), ("a".into(), [].into())].into(),
    );
    assert_eq!(
        json::to_canonical(&hashed).unwrap(),
        r#"{"map":{"a":[],"b":[1,2,3,4,5,6,7,8]},"set":["1","2","3","4","5"]}"#
    );
    assert_eq!(
        json::to_canonical(&vec![HashSet::from([2]), HashSet::from([1])]).unwrap(),
        "[[2],[1]]"
    );
}

#[test]
fn nan_is_refused_and_not_written_as_null() {
    assert_eq!(issues(json::to_string(&[Some(f64::NAN)])), ["not_allowed"]);
}

#[test]
fn an_adjacent_tag_reads_back_from_postcard() {
    use crate::integrations::arbitrary::Expression;
    crate::support::for_all(proptest::prelude::any::<Expression>(), |value| {
        assert_eq!(
            postcard::from_bytes::<Expression>(&postcard::to_allocvec(&value).unwrap()).unwrap(),
            value
        );
    });
}
