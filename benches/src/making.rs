//! Constructors, copies and `push_x`, beside the same checks by hand.

use std::hint::black_box;

use model_core::Model;

use crate::timing::{compare, each};

#[derive(Model, Clone)]
#[model(frozen, check = Self::ordered)]
struct Item {
    #[model(min_len = 1, max_len = 32)]
    sku: String,
    #[model(ge = 1, le = 1000)]
    low: u32,
    #[model(le = 1000)]
    high: u32,
    note: Option<String>,
}

impl Item {
    fn ordered(&self) -> Result<(), &'static str> {
        if self.low <= self.high { Ok(()) } else { Err("low is above high") }
    }
}

#[derive(Clone)]
struct ByHand {
    sku: String,
    low: u32,
    high: u32,
    note: Option<String>,
}

impl ByHand {
    fn new(sku: &str, low: u32, high: u32) -> Result<Self, &'static str> {
        if !(1..=32).contains(&sku.chars().count()) {
            return Err("sku");
        }
        Self::checked(sku.into(), low, high, None)
    }

    fn checked(
        sku: String,
        low: u32,
        high: u32,
        note: Option<String>,
    ) -> Result<Self, &'static str> {
        if !(1..=1000).contains(&low) || high > 1000 || low > high {
            return Err("range");
        }
        Ok(Self { sku, low, high, note })
    }

    fn with_range(&self, low: u32, high: u32) -> Result<Self, &'static str> {
        Self::checked(self.sku.clone(), low, high, self.note.clone())
    }
}

const MOST_COUNTS: usize = 10_000_000;

#[derive(Model)]
pub struct Counts(#[model(edit, max_len = MOST_COUNTS, each(ge = 1, le = 1000))] Vec<u32>);

pub fn pushed(items: &[u32]) -> Counts {
    let mut counts = Counts::new(Vec::new()).expect("valid");
    for item in items {
        black_box(&mut counts).push_0(*item).expect("valid");
    }
    counts
}

fn pushed_by_hand(items: &[u32]) -> Vec<u32> {
    let push = |counts: &mut Vec<u32>, item: u32| {
        if counts.len() >= MOST_COUNTS || !(1..=1000).contains(&item) {
            return Err("invalid");
        }
        counts.push(item);
        Ok(())
    };
    let mut counts = Vec::new();
    for item in items {
        push(black_box(&mut counts), *item).expect("valid");
    }
    counts
}

pub fn run() {
    let inputs: Vec<_> =
        (0..2000_u32).map(|n| (format!("SKU-{n:05}"), n % 50 + 1, n % 900 + 100)).collect();
    let by_hand =
        |(sku, low, high): &(String, u32, u32)| ByHand::new(sku, *low, *high).expect("valid");
    let new = |(sku, low, high): &(String, u32, u32)| Item::new(sku, *low, *high).expect("valid");
    let built = |(sku, low, high): &(String, u32, u32)| {
        Item::builder().sku(sku).low(*low).high(*high).build().expect("valid")
    };
    let (ours, theirs): (Vec<_>, Vec<_>) =
        (inputs.iter().map(new).collect(), inputs.iter().map(by_hand).collect());
    let count = inputs.len();
    let peer = "the same checks by hand";
    compare("`new`", peer, count, each(&inputs, new), each(&inputs, by_hand));
    compare("builder", peer, count, each(&inputs, built), each(&inputs, by_hand));
    compare(
        "`with_x`",
        peer,
        count,
        each(&ours, |item| item.with_low(item.low + 1).expect("valid")),
        each(&theirs, |item| item.with_range(item.low + 1, item.high).expect("valid")),
    );
    compare(
        "`replace()`",
        peer,
        count,
        each(&ours, |item| {
            item.replace().low(item.low + 1).high(item.high - 1).build().expect("valid")
        }),
        each(&theirs, |item| item.with_range(item.low + 1, item.high - 1).expect("valid")),
    );
    let lists = [(0..10_000).map(|n| n % 1000 + 1).collect::<Vec<u32>>()];
    compare(
        "`push_x`",
        peer,
        10_000,
        each(&lists, |list| pushed(list)),
        each(&lists, |list| pushed_by_hand(list)),
    );
}
