//! The records in `tests/stored/records`, and the options that each file was written with.

use std::collections::BTreeMap;

use model_core::Model;
use model_core::records::{DecimalMark, Format, Options, Unit};
use model_core::values::{Date, DateRange, Decimal, Email, Money, Percentage, Period, money};

#[derive(Model, Clone)]
#[model(serde)]
pub struct Address {
    city: String,
    zip: Option<u32>,
}

#[derive(Model, Clone)]
#[model(serde)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Payment {
    Cash,
    Card { holder: String },
}

#[derive(Model, Clone)]
#[model(serde, kw_only)]
#[serde(rename_all = "camelCase")]
pub struct Sale {
    id: u64,
    note: String,
    sold_on: Date,
    paid_at: jiff::Timestamp,
    is_gift: bool,
    weight: f64,
    rate: Decimal,
    price: Money,
    discount: Option<Percentage>,
    buyer: Option<Email>,
    season: DateRange,
    warranty: Period,
    store: Address,
    ship_to: Option<Address>,
    payment: Payment,
    tags: Vec<String>,
    counts: BTreeMap<String, i32>,
}

/// A record whose cells need no quotes, and whose map has a column for each key.
#[derive(Model)]
#[model(serde)]
pub struct Reading {
    station: String,
    level: Option<i32>,
    #[serde(flatten)]
    extra: BTreeMap<String, f64>,
}

pub fn sales() -> Vec<Sale> {
    let full = Sale::builder()
        .id(u64::MAX)
        .note("Tea, \"green\"; a\ttab\nand a second line: Zoë 東京")
        .sold_on("2026-03-04".parse().unwrap())
        .paid_at("2026-03-04T09:30:00Z".parse().unwrap())
        .is_gift(true)
        .weight(1.234)
        .rate(Decimal::new(1234, 3))
        .price(money!(1234.50 EUR))
        .season("2026-01-01/2026-01-31".parse().unwrap())
        .warranty("2026-01-01/..".parse().unwrap())
        .store(Address::new("Oslo").with_zip(Some(150)))
        .payment(Payment::Card { holder: "A. O'Neil".into() })
        .tags(vec!["a,b".into(), "c\"d".into()])
        .counts(BTreeMap::from([("x".into(), -1), ("y".into(), 2)]))
        .build();
    let sparse = (full.clone())
        .with_id(0)
        .with_note("=SUM(A1:A9)")
        // A year of two digits and whole seconds cannot hold these.
        .with_sold_on("1950-12-31".parse().unwrap())
        .with_paid_at("1969-07-20T20:17:40.123456789Z".parse().unwrap())
        .with_is_gift(false)
        .with_weight(-2.5e-9)
        .with_rate(Decimal::MAX)
        .with_price(money!(-0.125 KWD))
        .with_store(Address::new("@home"))
        .with_payment(Payment::Cash)
        .with_tags(Vec::new())
        .with_counts(BTreeMap::new());
    let full = full
        .with_discount(Some("12.5%".parse().unwrap()))
        .with_buyer(Some("ann@example.org".parse().unwrap()))
        .with_ship_to(Some(Address::new("São Paulo")));
    let mut sales = vec![full, sparse.clone()];
    for note in ["+47 22 00", "-x", "'=already quoted", "'plain"] {
        sales.push(sparse.clone().with_note(note).with_price(money!(500 JPY)));
    }
    sales
}

pub fn readings() -> Vec<Reading> {
    let extra = |wind| BTreeMap::from([("rain".into(), 0.0), ("wind".into(), wind)]);
    vec![
        Reading::new("North 5\" gauge", extra(3.5)).with_level(Some(-7)),
        Reading::new("#4 South", extra(1e21)),
    ]
}

/// `formula_guard(true)` writes what the default does, and makes the reader remove the guards.
pub fn sale_files() -> Vec<(&'static str, Options)> {
    let guarded = || Options::new().formula_guard(true);
    let european = guarded().delimiter(';').decimal_mark(DecimalMark::Comma);
    let zone = jiff::tz::TimeZone::fixed(jiff::tz::offset(-5));
    vec![
        ("sales.csv", guarded()),
        ("sales.tsv", guarded().format(Format::Tsv)),
        ("sales.json", Options::new().format(Format::JsonArray)),
        ("sales.jsonl", Options::new().format(Format::JsonLines)),
        ("sales-unguarded.csv", Options::new().formula_guard(false)),
        ("sales-semicolons.csv", guarded().delimiter(';')),
        ("sales-european.csv", european.date_format("%d.%m.%y")),
        ("sales-local-time.csv", guarded().date_format("%m/%d/%Y %H:%M").time_zone(zone)),
        ("sales-epoch.csv", guarded().epoch(Unit::Milliseconds)),
    ]
}

pub fn reading_files() -> Vec<(&'static str, Options)> {
    vec![
        ("readings.csv", Options::new()),
        ("readings-unquoted.csv", Options::new().delimiter('|').quoting(false)),
        ("readings-comments.csv", Options::new().comment('#').absent(["NA"])),
    ]
}
