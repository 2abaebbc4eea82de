use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use jiff::civil::{Date, date};
use model_core::values::{DateRange, Email, Money, Percentage};
use model_core::{Model, json};
use proptest::prelude::*;
use proptest::test_runner::{TestError, TestRunner};
use rust_decimal::Decimal;

use crate::reading::orders::Order;
use crate::support::for_all;

/// Filtering would never find one of these.
#[derive(Model)]
#[model(serde, schema, arbitrary)]
pub struct Narrow {
    #[model(gt = 1_000_000, le = 1_000_021, multiple_of = 7)]
    number: u64,
    #[model(gt = 0, lt = 1e-9)]
    tiny: f64,
    #[model(ge = 0.01, le = 99.99, max_decimals = 2)]
    price: Decimal,
    #[model(pattern = r"^[A-Z]{3}-\d+$", min_len = 6, max_len = 8)]
    code: String,
    #[model(trim, uppercase, min_len = 40, max_len = 41)]
    text: String,
    #[model(one_of = ["a", "b"])]
    choice: Option<String>,
    #[model(unique, min_len = 5, max_len = 6, each(le = 9))]
    digits: Vec<u8>,
    #[model(min_len = 1, keys(min_len = 2, max_len = 2), each(one_of = [3, 5]))]
    map: BTreeMap<String, i32>,
    #[model(ge = date(2026, 1, 1), lt = date(2026, 1, 3))]
    day: Date,
    #[model(gt = 0, le = 5)]
    fee: Money,
    rest: (Email, Percentage, DateRange, [bool; 2], BTreeSet<char>),
    #[model(computed = digits.len())]
    count: usize,
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
#[serde(tag = "op", content = "of")]
pub enum Expression {
    Negate(Box<Expression>),
    Sum { terms: Vec<Expression> },
    Number(i8),
    Zero,
}

#[test]
fn values_are_built_from_the_rules_and_reach_their_bounds() {
    let seen = RefCell::new(BTreeSet::new());
    for_all(any::<Narrow>(), |value| {
        seen.borrow_mut().extend([
            value.number.to_string(),
            value.price.to_string(),
            value.day.to_string(),
            format!("{} digits", value.count),
        ]);
    });
    for bound in
        ["1000006", "1000020", "0.01", "99.99", "2026-01-01", "2026-01-02", "5 digits", "6 digits"]
    {
        assert!(seen.borrow().contains(bound), "{bound}");
    }
}

#[test]
fn whatever_is_written_reads_back_equal() {
    for_all(any::<(Narrow, Order, Expression)>(), |value| {
        assert_eq!(
            json::from_str::<(Narrow, Order, Expression)>(&json::to_string(&value).unwrap())
                .unwrap(),
            value
        );
    });
}

#[test]
fn a_failure_shrinks_to_the_least_valid_value() {
    #[derive(Model)]
    #[model(arbitrary)]
    struct Count(#[model(ge = 10, le = 100_000)] u32);
    let result = TestRunner::deterministic().run(&any::<Count>(), |count| {
        prop_assert!(count.get() < 500);
        Ok(())
    });
    assert!(matches!(&result, Err(TestError::Fail(_, count)) if count.get() == 500), "{result:?}");
}

#[test]
fn shrinking_never_passes_through_an_invalid_value() {
    let result = TestRunner::deterministic().run(&any::<DateRange>(), |range| {
        prop_assert!(range.days() < 30);
        Ok(())
    });
    assert!(
        matches!(&result, Err(TestError::Fail(reason, range)) if range.days() >= 30 && !reason.message().contains("hook")),
        "{result:?}"
    );
}

#[test]
fn a_hook_that_refuses_everything_is_named() {
    #[derive(Model)]
    #[model(arbitrary, check = |_: &Self| Err::<(), _>("is never right"))]
    struct Never(u8);
    let message =
        any::<Never>().new_tree(&mut TestRunner::deterministic()).err().unwrap().to_string();
    assert!(
        message.contains("no valid `Never`") && message.contains("is never right"),
        "{message}"
    );
}
