use model_core::values::{Currency, Decimal, Period, UnitPrice, money};
use model_core::{Model, env, json, records};
use proptest::prelude::any;

use crate::support::{for_all, issues};

fn price(text: &str) -> UnitPrice {
    text.parse().unwrap()
}

#[test]
fn equal_prices_have_one_text_form() {
    let spelled =
        ["0.012500 eur", "2 EUR", "-0.0 EUR", "-1.5 JPY"].map(|text| price(text).to_string());
    assert_eq!(spelled, ["0.0125 EUR", "2.00 EUR", "0.00 EUR", "-1.5 JPY"]);
    assert_eq!(UnitPrice::from(money!(2 EUR)), price("2.000 EUR"));
    assert_eq!(UnitPrice::new(Decimal::MAX, Currency::CLF).unwrap().amount(), Decimal::MAX);
    assert_eq!(price("1 EUR").partial_cmp(&price("1 USD")), None);
    assert_eq!(
        issues("0.00000000000000000000000000001 EUR".parse::<UnitPrice>()),
        ["amount out_of_range"]
    );
}

#[derive(Model)]
#[model(serde, schema, openapi, arbitrary)]
struct Plan {
    #[model(gt = 0, lt = 1, max_decimals = 6)]
    price: UnitPrice,
    term: Period,
}

#[test]
fn it_has_rules_a_schema_and_test_data() {
    assert_eq!(
        issues(Plan::new(price("0 EUR"), "2026-01-01/..".parse().unwrap())),
        ["price out_of_range"]
    );
    let schema = jsonschema::validator_for(schemars::schema_for!(Plan).as_value()).unwrap();
    for_all(any::<Plan>(), |plan| assert!(schema.is_valid(&serde_json::to_value(plan).unwrap())));
    assert!(!schema.is_valid(&serde_json::json!({
        "price": {"amount": 2, "currency": "EUR"}, "term": {"start": "2026-01-01"}
    })));
}

#[test]
fn files_and_variables_give_its_text_form_or_its_parts() {
    let expected: Plan = json::from_str(
        r#"{"price": {"amount": 0.0125, "currency": "EUR"}, "term": {"start": "2026-01-31"}}"#,
    )
    .unwrap();
    for file in [
        "price,term\n0.0125 EUR,2026-01-31/..",
        "price;term\nEUR 0,0125;31.01.2026/..",
        "price.amount,price.currency,term.start,term.end\n0.0125,eur,2026-01-31,",
    ] {
        let mut plans = records::Options::new().read::<Plan, _>(file.as_bytes()).unwrap();
        assert_eq!(plans.next().unwrap().as_ref(), Ok(&expected), "{file}");
    }
    assert_eq!(
        env::load_from("A_", [("A_PRICE", "0.0125 EUR"), ("A_TERM", "2026-01-31/..")]),
        Ok(expected)
    );
}
