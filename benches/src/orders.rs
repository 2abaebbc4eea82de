//! Orders as JSON: the same models and rules in model-core, in serde with garde, and in eserde.

use fastrand::Rng;
use garde::Validate;
use model_core::json;
use serde_json::json;

use crate::timing::{compare, each};

pub mod ours {
    use jiff::civil::Date;
    use model_core::Model;
    use rust_decimal::Decimal;

    #[derive(Model)]
    #[model(serde)]
    pub struct Order {
        #[model(ge = 1)]
        id: u64,
        #[model(min_len = 1, max_len = 100)]
        customer: String,
        gift: bool,
        #[model(max_len = 200)]
        note: Option<String>,
        address: Address,
        delivery: Delivery,
        #[model(min_len = 1)]
        lines: Vec<Line>,
    }

    #[derive(Model)]
    #[model(serde)]
    pub struct Address {
        #[model(min_len = 1, max_len = 100)]
        street: String,
        #[model(min_len = 1, max_len = 100)]
        city: String,
        #[model(min_len = 2, max_len = 2)]
        country: String,
    }

    #[derive(Model)]
    #[model(serde, check = Self::in_order)]
    pub struct Delivery {
        start: Date,
        end: Date,
    }

    impl Delivery {
        fn in_order(&self) -> Result<(), &'static str> {
            if self.start <= self.end { Ok(()) } else { Err("ends before it starts") }
        }
    }

    #[derive(Model, Clone)]
    #[model(serde)]
    pub struct Line {
        #[model(min_len = 1, max_len = 32)]
        sku: String,
        #[model(ge = 1, le = 1000)]
        quantity: u32,
        #[model(gt = 0)]
        price: Decimal,
    }
}

pub mod theirs {
    use garde::Validate;
    use jiff::civil::Date;
    use rust_decimal::Decimal;
    use serde::{Deserialize, Serialize};

    #[derive(Serialize, Deserialize, Validate)]
    pub struct Order {
        #[garde(range(min = 1))]
        id: u64,
        #[garde(length(chars, min = 1, max = 100))]
        customer: String,
        #[garde(skip)]
        gift: bool,
        #[garde(length(chars, max = 200))]
        note: Option<String>,
        #[garde(dive)]
        address: Address,
        #[garde(dive)]
        delivery: Delivery,
        #[garde(length(min = 1), dive)]
        lines: Vec<Line>,
    }

    #[derive(Serialize, Deserialize, Validate)]
    struct Address {
        #[garde(length(chars, min = 1, max = 100))]
        street: String,
        #[garde(length(chars, min = 1, max = 100))]
        city: String,
        #[garde(length(chars, equal = 2))]
        country: String,
    }

    #[derive(Serialize, Deserialize, Validate)]
    struct Delivery {
        #[garde(skip)]
        start: Date,
        #[garde(custom(not_before(self.start)))]
        end: Date,
    }

    pub fn not_before(start: Date) -> impl FnOnce(&Date, &()) -> garde::Result {
        move |end, ()| {
            if start <= *end { Ok(()) } else { Err(garde::Error::new("ends before it starts")) }
        }
    }

    #[derive(Serialize, Deserialize, Validate)]
    struct Line {
        #[garde(length(chars, min = 1, max = 32))]
        sku: String,
        #[garde(range(min = 1, max = 1000))]
        quantity: u32,
        #[garde(custom(positive))]
        price: Decimal,
    }

    pub fn positive(price: &Decimal, (): &()) -> garde::Result {
        if *price > Decimal::ZERO { Ok(()) } else { Err(garde::Error::new("is not above 0")) }
    }
}

#[expect(dead_code, reason = "only invalid orders are read into these")]
mod with_eserde {
    use jiff::civil::Date;
    use rust_decimal::Decimal;

    #[derive(eserde::Deserialize)]
    pub struct Order {
        id: u64,
        customer: String,
        gift: bool,
        note: Option<String>,
        address: Address,
        delivery: Delivery,
        lines: Vec<Line>,
    }

    #[derive(eserde::Deserialize)]
    struct Address {
        street: String,
        city: String,
        country: String,
    }

    #[derive(eserde::Deserialize)]
    struct Delivery {
        #[eserde(compat)]
        start: Date,
        #[eserde(compat)]
        end: Date,
    }

    #[derive(eserde::Deserialize)]
    struct Line {
        sku: String,
        quantity: u32,
        #[eserde(compat)]
        price: Decimal,
    }
}

pub fn line(random: &mut Rng, quantity: u32) -> String {
    format!(
        r#"{{"sku":"SKU-{:05}","quantity":{quantity},"price":"{}.{:02}"}}"#,
        random.u32(..100_000),
        random.u32(1..500),
        random.u32(..100)
    )
}

/// An invalid order has a wrong type, a missing field, a broken invariant and a broken rule.
fn order(random: &mut Rng, id: u32, invalid: bool) -> String {
    let start = jiff::civil::date(2026, 1, 1) + jiff::Span::new().days(random.i64(0..300));
    let end = start + jiff::Span::new().days(if invalid { -400 } else { random.i64(0..9) });
    let note =
        json!([None, Some("Leave at the back door"), Some("Ring \"twice\"")][random.usize(..3)]);
    let (city, country) = [
        ("Oslo", "NO"),
        ("São Paulo", "BR"),
        ("Kraków", "PL"),
        ("San Francisco", "US"),
        ("München", "DE"),
        ("Singapore", "SG"),
    ][random.usize(..6)];
    let (gift, city) = if invalid {
        (json!("perhaps"), String::new())
    } else {
        (json!(random.u8(..10) == 0), format!(r#""city":"{city}","#))
    };
    let lines: Vec<_> = (0..random.u32(1..8))
        .rev()
        .map(|left| {
            let quantity = if invalid && left == 0 { 0 } else { random.u32(1..50) };
            line(random, quantity)
        })
        .collect();
    let address = format!(
        r#"{{"street":"{} Harbour Street",{city}"country":"{country}"}}"#,
        random.u32(1..999)
    );
    format!(
        r#"{{"id":{id},"customer":"Customer {:06}","gift":{gift},"note":{note},"address":{address},"delivery":{{"start":"{start}","end":"{end}"}},"lines":[{}]}}"#,
        random.u32(..1_000_000),
        lines.join(",")
    )
}

pub fn run() {
    let mut random = Rng::with_seed(4217);
    let [valid, invalid] = [false, true]
        .map(|invalid| (1..=2000).map(|id| order(&mut random, id, invalid)).collect::<Vec<_>>());
    let read = |text: &String| json::from_str::<ours::Order>(text).expect("valid");
    let checked = |text: &String| {
        let order: theirs::Order = serde_json::from_str(text).expect("valid");
        order.validate().map(|()| order).expect("valid")
    };
    let count = valid.len();
    compare(
        "`json::from_str`, valid orders",
        "serde_json + garde",
        count,
        each(&valid, read),
        each(&valid, checked),
    );
    compare(
        "`json::from_str`, invalid orders, 4 issues found",
        "eserde, which finds 2",
        count,
        each(&invalid, |text| {
            assert_eq!(
                json::from_str::<ours::Order>(text).err().map(|error| error.issues().len()),
                Some(4)
            )
        }),
        each(&invalid, |text| {
            assert_eq!(
                eserde::json::from_str::<with_eserde::Order>(text).err().map(|errors| errors.len()),
                Some(2)
            )
        }),
    );
    let plain = |text: &String| serde_json::from_str::<ours::Order>(text).expect("valid");
    compare(
        "plain `Deserialize` by serde_json",
        "serde's derive + garde",
        count,
        each(&valid, plain),
        each(&valid, checked),
    );
    let (ours, theirs): (Vec<_>, Vec<_>) =
        (valid.iter().map(read).collect(), valid.iter().map(checked).collect());
    assert_eq!(json::to_string(&ours).ok(), serde_json::to_string(&theirs).ok());
    compare(
        "`json::to_string`",
        "serde's derive",
        count,
        each(&ours, json::to_string),
        each(&theirs, serde_json::to_string),
    );
}
