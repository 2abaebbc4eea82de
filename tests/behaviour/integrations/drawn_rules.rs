//! Randomly generated sets of rules, each built around a value that meets it. A rule's argument may
//! be any expression, so one model works for all of them.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::num::NonZeroI64;
use std::time::Duration;

use model_core::Model;
use model_core::values::{Money, Percentage};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rust_decimal::Decimal;

use crate::support::for_all;

#[derive(Clone, Copy, Debug, Default)]
struct Drawn {
    /// `count * step` lies between the bounds.
    count: i64,
    step: i64,
    below: i64,
    above: i64,
    scale: u32,
    /// A text of `length` and a list of `items` fit.
    length: usize,
    items: usize,
    slack: (usize, usize),
}

thread_local!(static DRAWN: Cell<Drawn> = Cell::default());

fn low() -> i64 {
    let drawn = DRAWN.get();
    drawn.count * drawn.step - drawn.below
}

fn high() -> i64 {
    let drawn = DRAWN.get();
    drawn.count * drawn.step + drawn.above
}

fn step() -> i64 {
    DRAWN.get().step
}

fn scaled(units: i64) -> Decimal {
    Decimal::new(units, DRAWN.get().scale)
}

fn float(units: i64) -> f64 {
    scaled(units).to_string().parse().unwrap()
}

fn cents(units: i64) -> Money {
    Money::from_minor(units.into(), "EUR").unwrap()
}

/// Bounds around `times` the length that fits.
fn lengths(times: usize) -> (usize, usize) {
    let Drawn { length, slack, .. } = DRAWN.get();
    ((length * times).saturating_sub(slack.0), length * times + slack.1)
}

#[derive(Model)]
#[model(arbitrary)]
struct Ruled {
    #[model(ge = low(), le = high(), multiple_of = step())]
    whole: i64,
    #[model(
        gt = scaled(low() - 1),
        lt = scaled(high() + 1),
        multiple_of = scaled(step()),
        max_decimals = DRAWN.get().scale
    )]
    exact: Decimal,
    #[model(ge = float(low()), le = float(high()), multiple_of = scaled(step()))]
    stepped: f64,
    #[model(gt = float(low() - 1), le = float(high()))]
    free: f64,
    #[model(ge = cents(low()), le = cents(high()), multiple_of = Decimal::new(step(), 2))]
    money: Money,
    #[model(multiple_of = Decimal::new(step(), 2), gt = 0)]
    share: Percentage,
    #[model(multiple_of = step(), ge = -1000, le = 1000)]
    not_zero: NonZeroI64,
    #[model(ge = Duration::from_nanos(low().unsigned_abs()), le = Duration::from_nanos(low().unsigned_abs() + 1))]
    wait: Duration,
    #[model(trim, min_len = lengths(1).0, max_len = lengths(1).1)]
    text: String,
    #[model(lowercase, alphanumeric, pattern = r"^\w+$", min_len = lengths(1).0, max_len = lengths(1).1)]
    word: String,
    #[model(pattern = r"^(\d{2}[a-f]|x-\p{Greek})+$", min_len = lengths(3).0, max_len = lengths(3).1)]
    triples: String,
    #[model(
        unique,
        min_len = DRAWN.get().items,
        each(pattern = "[A-Z]", min_len = lengths(1).0, max_len = lengths(1).1)
    )]
    list: Vec<String>,
    #[model(min_len = DRAWN.get().items, keys(ge = 1, le = 6), each(ge = low(), le = high()))]
    map: BTreeMap<u8, i64>,
}

#[test]
fn values_are_found_for_every_set_of_rules_that_can_be_met() {
    let numbers = (
        prop_oneof![-5..5_i64, -1_000_000_000..1_000_000_000_i64],
        1..1000_i64,
        0..3_i64,
        prop_oneof![0..3_i64, 0..100_000_i64],
        0..6_u32,
    );
    for_all(
        (numbers, 1..30_usize, 0..=6_usize, (0..3_usize, 0..3_usize)),
        |((count, step, below, above, scale), length, items, slack)| {
            DRAWN.set(Drawn { count, step, below, above, scale, length, items, slack });
            let strategy = any::<Ruled>();
            let mut runner = TestRunner::deterministic();
            for _ in 0..2 {
                assert_eq!(
                    model_core::validate(&strategy.new_tree(&mut runner).unwrap().current()),
                    Ok(())
                );
            }
        },
    );
}
