use model_core::values::{Money, RoundingStrategy};
use rusty_money::{Round, iso};

use crate::timing::{compare, each};

pub fn run() {
    let mut random = fastrand::Rng::with_seed(4217);
    let cents: Vec<_> =
        (0..2000).map(|_| [random.i64(1..10_000_000), random.i64(1..10_000_000)]).collect();
    let ours: Vec<_> = cents
        .iter()
        .map(|pair| pair.map(|cents| Money::from_minor(cents.into(), "USD").expect("valid")))
        .collect();
    let theirs: Vec<_> = cents
        .iter()
        .map(|pair| pair.map(|cents| rusty_money::Money::from_minor(cents, iso::USD)))
        .collect();
    compare(
        "`Money` add",
        "rusty_money",
        cents.len(),
        each(&ours, |[a, b]| a.checked_add(b).expect("a sum")),
        each(&theirs, |[a, b]| a.add(*b).expect("a sum")),
    );
    let divisor = std::hint::black_box(rust_decimal::Decimal::new(119, 2));
    compare(
        "`Money` divide and round",
        "rusty_money",
        cents.len(),
        each(&ours, |[a, _]| {
            a.div_rounded(divisor, RoundingStrategy::MidpointNearestEven).expect("a quotient")
        }),
        each(&theirs, |[a, _]| a.div(divisor).expect("a quotient").round(2, Round::HalfEven)),
    );
    let weights = std::hint::black_box([3, 7, 11, 2, 5]);
    compare(
        "`Money` allocate, 5 weights",
        "rusty_money",
        cents.len(),
        each(&ours, |[a, _]| a.allocate(&weights).expect("shares")),
        each(&theirs, |[a, _]| a.allocate(weights.to_vec()).expect("shares")),
    );
}
