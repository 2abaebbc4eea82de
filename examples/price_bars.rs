//! Reads daily prices, and prints each rejected line with its issues.
//!
//!     cargo run --example price_bars [-- FILE]

use std::process::ExitCode;

use jiff::civil::Date;
use model_core::{Issue, Model, ValidationError, records};
use rust_decimal::Decimal;

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/data/prices.csv");

#[derive(Model)]
#[model(frozen, deserialize, check = Self::within_range)]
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

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).unwrap_or_else(|| SAMPLE.into());
    let bars = match records::open::<PriceBar>(&path) {
        Ok(bars) => bars,
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            return ExitCode::FAILURE;
        }
    };
    let (mut accepted, mut rejected) = (0, 0);
    for bar in bars {
        match bar {
            Ok(_) => accepted += 1,
            Err(error) => {
                rejected += 1;
                println!("{error}");
            }
        }
    }
    println!("{accepted} accepted, {rejected} rejected");
    ExitCode::SUCCESS
}
