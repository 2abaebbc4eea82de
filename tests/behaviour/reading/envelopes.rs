use model_core::json::{from_envelope, to_envelope};
use model_core::{Model, ValidationError};
use rust_decimal::{Decimal, dec};

use crate::support::issues;

#[derive(Model)]
#[model(deserialize)]
struct First {
    cents: i64,
}

#[derive(Model)]
#[model(deserialize, version = 2, previous = First)]
struct Second {
    amount: Decimal,
}

#[derive(Model)]
#[model(serde, version = 5, previous = Second)]
#[serde(rename = "Invoice")]
struct Current {
    #[model(ge = 0)]
    total: Decimal,
    paid: bool,
}

impl From<First> for Second {
    fn from(old: First) -> Self {
        Self::new(Decimal::new(old.cents, 2))
    }
}

impl TryFrom<Second> for Current {
    type Error = ValidationError;

    fn try_from(old: Second) -> Result<Self, ValidationError> {
        Self::new(old.amount, false)
    }
}

/// Lines are only ever added to this file: what a release has written must stay readable.
const STORED: &str = include_str!("../../stored/envelopes.jsonl");

#[test]
fn every_stored_version_upgrades() {
    let invoice = Current::new(dec!(19.99), false).unwrap();
    for line in STORED.lines() {
        assert_eq!(from_envelope::<Current>(line).unwrap(), invoice);
    }
    assert_eq!(Some(&*to_envelope(&invoice).unwrap()), STORED.lines().last());
}

#[test]
fn what_cannot_be_upgraded_is_a_clear_error() {
    let open = |name: &str, version: u32, data: &str| {
        issues(from_envelope::<Current>(&format!(
            r#"{{"type":"{name}","version":{version},"data":{data}}}"#
        )))
    };
    assert_eq!(open("First", 1, "{}"), ["type type_mismatch"]);
    for version in [0, 3, 6] {
        assert_eq!(open("Invoice", version, "{}"), ["version out_of_range"]);
    }
    assert_eq!(open("Invoice", 1, "{}"), ["data.cents required"]);
    assert_eq!(open("Invoice", 1, r#"{"cents":-1}"#), ["data.total out_of_range"]);
    assert_eq!(
        issues(from_envelope::<Current>("{}")),
        ["type required", "version required", "data required"]
    );
}
