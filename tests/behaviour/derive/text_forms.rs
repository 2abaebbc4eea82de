//! `text` and `deref`.

use std::collections::{BTreeSet, HashMap};

use model_core::{Model, json};
use rust_decimal::Decimal;

use crate::support::issues;

#[derive(Model, Clone, Copy)]
#[model(serde, text)]
#[serde(rename_all = "kebab-case")]
enum Status {
    #[serde(alias = "new")]
    Draft,
    OnHold,
    #[serde(rename(serialize = "done", deserialize = "finished"))]
    Closed,
}

#[test]
fn an_enum_displays_and_parses_its_wire_names() {
    assert_eq!(Status::ALL, [Status::Draft, Status::OnHold, Status::Closed]);
    for status in Status::ALL {
        assert_eq!(json::to_string(status).unwrap(), format!("{:?}", status.as_str()));
        assert_eq!(status.to_string().parse::<Status>().as_ref(), Ok(status));
    }
    assert_eq!(format!("{:>8}", Status::OnHold), " on-hold");
    assert_eq!(["new", "finished"].map(str::parse), [Ok(Status::Draft), Ok(Status::Closed)]);
    assert_eq!("Draft".parse::<Status>(), json::from_str::<Status>(r#""Draft""#));
}

#[test]
fn an_enum_needs_no_wire_form_for_that() {
    #[derive(Model, serde::Serialize)]
    #[model(text)]
    #[serde(rename_all = "UPPERCASE")]
    enum Level {
        Low,
        #[serde(other)]
        Unknown,
    }

    assert_eq!(["LOW", "low"].map(str::parse), [Ok(Level::Low), Ok(Level::Unknown)]);
}

#[derive(Model, Clone)]
#[model(text, deref, frozen)]
struct Id(#[model(ge = 1)] u8);

#[test]
fn a_newtype_parses_through_its_rules() {
    assert_eq!(format!("{:03}", "7".parse::<Id>().unwrap()), "007");
    assert_eq!(issues("0".parse::<Id>()), ["out_of_range"]);
    assert_eq!(issues("256".parse::<Id>()), ["out_of_range"]);
    assert_eq!("x7".parse::<Id>().unwrap_err().to_string(), "must be an integer (invalid_format)");
}

#[test]
fn the_inner_type_may_be_a_model_a_parameter_or_a_decimal() {
    #[derive(Model)]
    #[model(text)]
    struct Wrapper<T>(T);

    #[derive(Model)]
    #[model(text)]
    struct Rate(Decimal);

    assert_eq!("0".parse::<Wrapper<Id>>().unwrap_err(), Id::new(0).unwrap_err());
    assert_eq!("on-hold".parse::<Wrapper<Status>>().unwrap().to_string(), "on-hold");
    assert_eq!("0.10".parse::<Rate>().unwrap().to_string(), "0.10");
    assert_eq!(issues("0.12345678901234567890123456789012".parse::<Rate>()), ["invalid_format"]);
}

#[test]
fn deref_lets_a_map_be_searched_by_the_inner_value() {
    #[derive(Model)]
    #[model(deref, frozen, order)]
    struct Sku(#[model(uppercase)] String);

    assert!(Sku::new("a-1").starts_with("A-"));
    assert_eq!(HashMap::from([(Sku::new("a"), 1)]).get("A"), Some(&1));
    assert!(BTreeSet::from([Sku::new("a")]).contains::<String>(&"A".into()));
    assert_eq!(HashMap::from([(Id::new(2).unwrap(), 1)]).get(&2), Some(&1));
    assert_eq!(*Id::new(2).unwrap() + 1, 3);
}
