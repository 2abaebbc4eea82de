//! The types and values whose written forms are in `tests/stored/1`. They must not change.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::net::IpAddr;

use jiff::civil::{Date, DateTime, Time, date, time};
use jiff::{SignedDuration, Timestamp};
use model_core::Model;
use model_core::values::{Currency, DateRange, Email, Money, Percentage};
use rust_decimal::{Decimal, dec};
use url::Url;
use uuid::Uuid;

/// Every shape that a format can hold by position.
#[derive(Model)]
#[model(serde)]
pub struct Positional {
    scalars: Scalars,
    times: Times,
    values: Values,
    containers: Containers,
    attributes: Attributes,
    newtype: Newtype,
    transparent: Transparent,
    pair: Pair,
    generic: Page<Pair>,
    external: Vec<External>,
    adjacent: Vec<Adjacent>,
}

#[derive(Model)]
#[model(serde)]
struct Scalars {
    flag: bool,
    small: u8,
    negative: i64,
    float: f64,
    narrow: f32,
    text: String,
    decimal: Decimal,
    id: Uuid,
    url: Url,
    foreign: IpAddr,
}

#[derive(Model)]
#[model(serde)]
struct Times {
    date: Date,
    time: Time,
    civil: DateTime,
    instant: Timestamp,
    duration: SignedDuration,
    chrono: chrono::DateTime<chrono::Utc>,
}

#[derive(Model)]
#[model(serde)]
struct Values(Money, Currency, DateRange, Email, Percentage);

#[derive(Model)]
#[model(serde)]
struct Containers {
    some: Option<u8>,
    none: Option<u8>,
    boxed: Box<Decimal>,
    list: Vec<String>,
    queue: VecDeque<i16>,
    set: BTreeSet<u8>,
    array: [u8; 2],
    tuple: (u8, String),
    map: BTreeMap<String, Decimal>,
    numbered: BTreeMap<u32, bool>,
}

#[derive(Model)]
#[model(serde)]
#[serde(rename_all = "camelCase", rename = "Renamed")]
struct Attributes {
    two_words: u8,
    #[serde(rename = "other")]
    renamed: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    omitted: Option<u8>,
    #[serde(skip)]
    #[model(default)]
    skipped: u8,
    #[serde(skip_serializing)]
    #[model(default)]
    unwritten: u8,
    #[serde(with = "as_text")]
    custom: u8,
    #[model(secret(serialize))]
    token: String,
    #[model(computed = two_words + renamed)]
    sum: u8,
    #[model(init = false, default = 9)]
    fixed: u8,
}

mod as_text {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(number: &u8, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(number)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}

#[derive(Model)]
#[model(serde)]
struct Newtype(#[model(ge = 1)] u8);

#[derive(Model)]
#[model(serde)]
#[serde(transparent)]
struct Transparent {
    text: String,
}

#[derive(Model)]
#[model(serde)]
struct Pair(u8, String);

#[derive(Model)]
#[model(serde)]
struct Page<T> {
    items: Vec<T>,
}

#[derive(Model)]
#[model(serde)]
enum External {
    Unit,
    One(u8),
    Two(u8, String),
    Named { text: String },
}

#[derive(Model)]
#[model(serde)]
#[serde(tag = "t", content = "c")]
enum Adjacent {
    Unit,
    One(u8),
    Two(u8, String),
    Named { text: String },
}

/// The shapes that need a format to say what it holds.
#[derive(Model)]
#[model(serde)]
pub struct Described {
    internal: Vec<Internal>,
    untagged: Vec<Untagged>,
    tagged: Tagged,
    flat: Flat,
}

#[derive(Model)]
#[model(serde)]
#[serde(tag = "t")]
enum Internal {
    Unit,
    One(Page<u8>),
    Named { price: Money },
}

#[derive(Model)]
#[model(serde)]
#[serde(untagged)]
enum Untagged {
    One(u8),
    Two(u8, String),
    Named { text: String },
}

#[derive(Model)]
#[model(serde)]
#[serde(tag = "kind")]
struct Tagged {
    count: u8,
}

#[derive(Model)]
#[model(serde)]
struct Flat {
    id: u8,
    #[serde(flatten)]
    price: Money,
    #[serde(flatten)]
    choice: External,
    #[serde(flatten)]
    rest: BTreeMap<String, u8>,
}

/// What TOML has no form for.
#[derive(Model)]
#[model(serde)]
pub struct Rare {
    unit: Unit,
    nothing: (),
    widest: (u128, i128),
    holes: Vec<Option<u8>>,
}

#[derive(Model)]
#[model(serde)]
struct Unit;

#[derive(Model)]
#[model(serde)]
pub struct Letter {
    letter: char,
}

fn parsed<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

pub fn positional() -> Positional {
    let scalars = Scalars::new(
        true,
        200,
        i64::MIN,
        0.1,
        2.5,
        "a \"quoted\" é\n",
        dec!(12345678901234567.890),
        Uuid::from_u128(0x0123_4567_89ab_cdef_0123_4567_89ab_cdef),
        parsed("https://example.org/a?b"),
        parsed("192.0.2.1"),
    );
    let times = Times::new(
        date(2026, 1, 31),
        time(14, 30, 0, 5),
        date(2026, 1, 31).at(1, 2, 3, 0),
        parsed("2026-01-31T14:30:00Z"),
        SignedDuration::from_mins(90),
        parsed("2026-01-31T14:30:00.25Z"),
    );
    let values = Values::new(
        parsed("19.99 USD"),
        parsed("JPY"),
        parsed("2026-01-01/2026-01-31"),
        parsed("Ann@example.org"),
        parsed("12.5%"),
    );
    let containers = Containers::builder()
        .some(1)
        .boxed(dec!(-0.5).into())
        .list(vec!["a".into(), String::new()])
        .queue([-1, 1].into())
        .set([2, 3].into())
        .array([4, 5])
        .tuple((6, "b".into()))
        .map([("k".into(), dec!(1.50))].into())
        .numbered([(7, false)].into());
    Positional::new(
        scalars,
        times,
        values,
        containers.build(),
        Attributes::new(1, 2, 3, "t"),
        Newtype::new(8).unwrap(),
        Transparent::new("c"),
        Pair::new(9, "d"),
        Page::new(vec![Pair::new(10, "e")]),
        vec![
            External::Unit,
            External::One(1),
            External::Two(2, "f".into()),
            External::Named { text: "g".into() },
        ],
        vec![
            Adjacent::Unit,
            Adjacent::One(1),
            Adjacent::Two(2, "h".into()),
            Adjacent::Named { text: "i".into() },
        ],
    )
}

pub fn described() -> Described {
    let price: Money = parsed("5 EUR");
    Described::new(
        vec![Internal::Unit, Internal::One(Page::new(vec![1])), Internal::Named { price }],
        vec![Untagged::One(1), Untagged::Two(2, "a".into()), Untagged::Named { text: "b".into() }],
        Tagged::new(3),
        Flat::new(4, price, External::Named { text: "c".into() }, [("extra".into(), 5)].into()),
    )
}

pub fn rare() -> Rare {
    Rare::new(Unit::new(), (), (u128::MAX, i128::MIN), vec![None, Some(1)])
}

pub fn letter() -> Letter {
    Letter::new('é')
}
