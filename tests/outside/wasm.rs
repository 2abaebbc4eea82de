//! A model is made, refused and read from JSON in WebAssembly, with no operating system.

#![forbid(unsafe_code)]

use model_core::values::{Money, money};
use model_core::{Model, ValidationError, json};

#[derive(Model)]
#[model(frozen, serde)]
struct Line {
    #[model(trim, uppercase, min_len = 3)]
    sku: String,
    #[model(ge = 1)]
    quantity: u32,
    price: Money,
}

fn main() -> Result<(), ValidationError> {
    let line = Line::new(" tea ", 2, money!(4.80 EUR))?;
    assert_eq!(line.sku(), "TEA");

    let refused = Line::new("x", 0, money!(4.80 EUR)).unwrap_err();
    assert_eq!(
        refused.to_string(),
        "sku: must have at least 3 characters (too_short)\n\
         quantity: must be at least 1 (out_of_range)"
    );

    let text = r#"{"sku":"TEA","quantity":2,"price":{"amount":"4.80","currency":"EUR"}}"#;
    assert_eq!(json::from_str::<Line>(text)?, line);
    assert_eq!(json::to_string(&line)?, text);
    assert_eq!(json::from_str::<Line>(r#"{"sku":7,"quantity":0}"#).unwrap_err().issues().len(), 3);
    Ok(())
}
