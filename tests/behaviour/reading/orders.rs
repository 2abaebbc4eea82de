use jiff::civil::Date;
use model_core::{Model, ValidationError, from_deserializer, json};
use proptest::prelude::*;
use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::{read, report};
use crate::support::{for_all, shared_cases};

#[derive(Model, Clone)]
#[model(serde, schema, arbitrary)]
pub struct Order {
    #[model(ge = 1)]
    id: u64,
    #[model(min_len = 1, max_len = 100)]
    customer: String,
    gift: bool,
    #[model(max_len = 200)]
    note: Option<String>,
    address: Address,
    delivery: Delivery,
    #[model(min_len = 1)]
    lines: Vec<Line>,
}

#[derive(Model, Clone)]
#[model(serde, schema, arbitrary)]
pub struct Address {
    #[model(min_len = 1, max_len = 100)]
    street: String,
    #[model(min_len = 1, max_len = 100)]
    city: String,
    #[model(min_len = 2, max_len = 2)]
    country: String,
}

#[derive(Model, Clone)]
#[model(serde, schema, arbitrary, check = Self::in_order)]
pub struct Delivery {
    start: Date,
    end: Date,
}

impl Delivery {
    fn in_order(&self) -> Result<(), &'static str> {
        if self.start <= self.end { Ok(()) } else { Err("must not end before it starts") }
    }
}

#[derive(Model, Clone)]
#[model(serde, schema, arbitrary)]
pub struct Line {
    #[model(min_len = 1, max_len = 32)]
    sku: String,
    #[model(ge = 1, le = 1000)]
    quantity: u32,
    #[model(gt = 0)]
    price: Decimal,
}

pub const VALID: &str = r#"{"id":1,"customer":"Ann \"A\"","gift":false,"note":null,"address":{"street":"1 Quay","city":"Tromsø","country":"NO"},"delivery":{"start":"2026-01-02","end":"2026-01-05"},"lines":[{"sku":"A","quantity":2,"price":"9.50"}]}"#;

pub fn invalid() -> String {
    VALID
        .replace("false", "\"perhaps\"")
        .replace(r#""city":"Tromsø","#, "")
        .replace("01-05", "01-01")
        .replace(":2,", ":0,")
}

#[test]
fn four_kinds_of_issue_come_in_one_report() {
    assert_eq!(
        report::<Order>(&invalid()),
        [
            "gift type_mismatch",
            "address.city required",
            "delivery invalid_state",
            "lines[0].quantity out_of_range"
        ]
    );
}

#[test]
fn a_valid_order_is_written_as_it_was_read() {
    assert_eq!(json::to_string(&read::<Order>(VALID)).unwrap(), VALID);
}

#[test]
fn a_mutated_document_never_panics_and_never_gives_an_invalid_value() {
    let bytes = prop_oneof![proptest::sample::select(&br#"{}[]",:-0129e.\nu "#[..]), any::<u8>()];
    for_all(proptest::collection::vec((0..VALID.len(), bytes, any::<bool>()), 1..3), |edits| {
        let mut text = VALID.as_bytes().to_vec();
        for (at, byte, inserts) in edits {
            text.splice(at..at + usize::from(!inserts), [byte]);
        }
        let ours = json::from_slice::<Order>(&text);
        assert_eq!(
            ours.as_ref().ok(),
            serde_json::from_slice(&text).ok().filter(|_| str::from_utf8(&text).is_ok()).as_ref()
        );
        if let Ok(order) = ours {
            assert!(
                order.id >= 1
                    && order.address.country.chars().count() == 2
                    && order.delivery.start <= order.delivery.end
            );
            assert!(
                order
                    .lines
                    .iter()
                    .all(|line| (1..=1000).contains(&line.quantity) && line.price > Decimal::ZERO)
            );
        }
    });
}

#[test]
#[ignore = "needs public data: see docs/architecture.md"]
fn the_recorded_orders_give_the_recorded_issues() {
    let pairs = |result: Result<Order, ValidationError>| {
        let issues = result.err().map(|error| error.issues().to_vec()).unwrap_or_default();
        let mut pairs: Vec<_> =
            issues.iter().map(|issue| (issue.pointer(), issue.code().as_str())).collect();
        pairs.sort();
        json!(pairs)
    };
    let cases = shared_cases("cases/orders.jsonl");
    assert_eq!(cases.len(), 120);
    for case in cases {
        let text = case["input"].as_str().unwrap();
        assert_eq!(pairs(json::from_str(text)), case["issues"], "{text}");
        assert_eq!(
            pairs(from_deserializer(serde_json::from_str::<Value>(text).unwrap())),
            case["issues"],
            "{text}"
        );
        assert_eq!(
            serde_json::from_str::<Order>(text).is_ok(),
            case["issues"] == json!([]),
            "{text}"
        );
    }
}
