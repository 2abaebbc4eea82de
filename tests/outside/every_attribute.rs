//! A crate whose one dependency is `model-core`, renamed, can use every attribute, and trips no
//! lint.

#![deny(warnings)]

use std::collections::BTreeMap;

use renamed::values::{Decimal, Email, Money};
use renamed::{Model, json};

#[derive(Model)]
#[model(deserialize, default, kw_only, fallible, hash, lax)]
struct Old {
    #[model(default_factory = Vec::new, hash = false, getter = false)]
    codes: Vec<String>,
}

#[derive(Model, Clone)]
#[model(frozen, order, serde, schema, openapi, arbitrary, version = 2, previous = Old, check = Self::fine)]
#[model(title = "All", description = "Every option.", example = json!({"codes": ["A"]}))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Everything {
    #[model(unique, max_len = 3, each(trim, uppercase, pattern = "^[A-Z]+$", min_len = 1))]
    codes: Vec<String>,
    #[model(default = 1.50, gt = 0, le = 9, max_decimals = 2, multiple_of = 0.5, copy)]
    unit_price: Decimal,
    #[model(ge = 0, readonly, deprecated, examples(Money::from_minor(1, "EUR").ok()))]
    #[serde(skip_serializing_if = "Option::is_none", alias = "fee")]
    charge: Option<Money>,
    #[model(try_into, secret(serialize), method = contact, metadata(kind = "personal"))]
    email: Option<Email>,
    #[model(default, into, finite, lt = 1, compare = false, repr = false)]
    share: f64,
    #[model(default, keys(lowercase, one_of = ["a"], normalize = same, validate = any))]
    labels: BTreeMap<String, u8>,
    #[model(computed = self.codes.len().checked_add(1)?, ensure(self.count > 0, "is zero", code = "zero"))]
    count: usize,
}

#[derive(Model)]
#[model(
    init_var(#[model(secret, ge = 1)] seed: u8, spare: u8 = self.seed),
    post_init = Self::start,
    bound = "T: Copy",
    crate = renamed
)]
struct Seeded<T> {
    #[model(required)]
    value: Option<T>,
    #[model(init = false, default)]
    state: u8,
}

/// A row of a table.
#[derive(Model, Default)]
#[model(open, parts, without(new, copies), serialize, sqlx)]
#[sqlx(rename_all = "camelCase")]
pub struct Row {
    /// An address.
    #[model(not_null, email, ascii, message = "is no address", code = "address")]
    pub email: Option<String>,
    /// A site for each host.
    #[model(each(url), keys(ip))]
    #[sqlx(json)]
    pub sites: BTreeMap<String, String>,
    /// The rows below this one.
    #[model(nested)]
    #[sqlx(skip)]
    pub rows: Vec<Self>,
}

/// An order.
#[derive(Model, Clone)]
#[model(serde, schema, openapi, arbitrary, builder(clone, maybe))]
#[model(view(#[derive(Clone)] NewOrder: site, tags), patch(OrderPatch: site, tags, status))]
pub struct Order {
    #[model(initial = Id::new(1))]
    id: Id,
    #[model(initial = Status::Draft, readonly(pub(crate)))]
    status: Status,
    #[model(blank = absent, url(schemes = ["https"]), pattern = SECURE)]
    site: Option<String>,
    #[model(default, edit, unique_by = String::len)]
    tags: Vec<String>,
}

/// A note that may borrow its text.
#[derive(Model, Clone)]
#[model(serde, parts)]
pub struct Note<'a> {
    #[model(into, max_len = 9)]
    #[serde(borrow)]
    text: std::borrow::Cow<'a, str>,
    #[model(max_len = 9)]
    lines: std::borrow::Cow<'a, [u8]>,
}

const SECURE: &str = "^https";

/// The number of an order.
#[derive(Model, Clone)]
#[model(serde, schema, arbitrary, text, deref)]
pub struct Id(u32);

/// The state of an order.
#[derive(Model, Clone, Eq, Hash)]
#[model(serde, schema, arbitrary, text)]
pub enum Status {
    /// It may still change.
    Draft,
}

const fn same(text: String) -> String {
    text
}

fn any(text: &str) -> Result<(), String> {
    if text.is_empty() { Err("is empty".into()) } else { Ok(()) }
}

impl Everything {
    fn fine(&self) -> Result<(), &'static str> {
        self.codes.first().map(drop).ok_or("has no code")
    }
}

impl<T: Copy> Seeded<T> {
    fn start(&mut self, seed: u8, spare: u8) -> Result<(), &'static str> {
        self.state = seed.checked_sub(spare).ok_or("is too small")? + seed;
        Ok(())
    }
}

impl TryFrom<Old> for Everything {
    type Error = renamed::ValidationError;

    fn try_from(old: Old) -> Result<Self, Self::Error> {
        Self::new(old.codes)
    }
}

fn main() {
    let read: Everything = json::from_envelope(
        r#"{"type":"Everything","version":1,"data":{"codes":[" a "]}}"#
    ).unwrap();
    assert_eq!(read.codes(), ["A"]);
    assert_eq!(renamed::validate(&read), Ok(()));
    assert_eq!(renamed::remake(read.clone()), Ok(read));
    assert!(renamed::validate(&Row::default()).is_err());
    let mut order = Order::try_from(NewOrder::new().unwrap()).unwrap();
    order.push_tags("a").unwrap();
    assert!(OrderPatch::between(&order, &order).is_empty());
    assert_eq!(Seeded::new(Some(1), 7).unwrap().state(), 7);
}
