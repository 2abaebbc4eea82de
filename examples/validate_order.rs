//! Prints every issue of an invalid order, as text and as JSON.

use model_core::values::{DateRange, Decimal};
use model_core::{Model, ValidationError, json};

#[derive(Model)]
#[model(serde)]
struct Order {
    #[model(trim, min_len = 1, max_len = 100)]
    customer: String,
    gift: bool,
    delivery: DateRange,
    #[model(min_len = 1)]
    lines: Vec<Line>,
}

#[derive(Model)]
#[model(serde)]
struct Line {
    #[model(min_len = 1, max_len = 32)]
    sku: String,
    #[model(ge = 1, le = 1000)]
    quantity: u32,
    #[model(gt = 0)]
    price: Decimal,
}

/// A missing field, a wrong type, a broken invariant and a broken rule.
const INVALID: &str = r#"{
    "gift": "perhaps",
    "delivery": {"start": "2026-03-10", "end": "2026-03-01"},
    "lines": [{"sku": "A-1", "quantity": 2, "price": "9.50"}, {"sku": "B-2", "quantity": 0, "price": 4}]
}"#;

fn main() -> Result<(), ValidationError> {
    match json::from_str::<Order>(INVALID) {
        Ok(order) => println!("{order:?}"),
        Err(error) => println!("{error}\n\n{}", json::to_string(&error)?),
    }
    Ok(())
}
