//! Reads daily prices, and prints each rejected line with its issues.
//!
//!     cargo run --example price_bars [-- FILE]

use std::error::Error;

use jiff::civil::Date;
use model_core::{Issue, Model, ValidationError};
use rust_decimal::Decimal;

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/data/prices.csv");

#[derive(Model)]
#[model(frozen, check = Self::within_range)]
struct PriceBar {
    date: Date,
    #[model(gt = 0)]
    open: Decimal,
    #[model(gt = 0)]
    high: Decimal,
    #[model(gt = 0)]
    low: Decimal,
    #[model(gt = 0)]
    close: Decimal,
    #[model(computed = high - low)]
    range: Decimal,
}

impl PriceBar {
    fn within_range(&self) -> Result<(), ValidationError> {
        let outside = [("open", self.open), ("close", self.close)]
            .into_iter()
            .filter(|(_, price)| !(self.low..=self.high).contains(price))
            .map(|(name, _)| Issue::invalid_state("must lie within low..high").at(name));
        ValidationError::from_issues(outside).map_or(Ok(()), Err)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).unwrap_or_else(|| SAMPLE.into());
    let (mut accepted, mut rejected) = (0, 0);
    for row in csv::Reader::from_path(path)?.records() {
        let row = row?;
        let price = |index: usize| Decimal::from_str_exact(&row[index]);
        let bar = || -> Result<PriceBar, Box<dyn Error>> {
            Ok(PriceBar::new(row[0].parse()?, price(1)?, price(2)?, price(3)?, price(4)?)?)
        };
        match bar() {
            Ok(_) => accepted += 1,
            Err(error) => {
                rejected += 1;
                println!("line {}: {error}", row.position().map_or(0, csv::Position::line));
            }
        }
    }
    println!("{accepted} accepted, {rejected} rejected");
    Ok(())
}
