//! Reads daily prices, and prints each rejected line with its issues.
//!
//!     cargo run -p price_bars --example price_bars [-- FILE]

use std::process::ExitCode;

use jiff::civil::Date;
use model_core::{Model, records};
use rust_decimal::Decimal;

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../data/prices.csv");
const OUTSIDE: &str = "must lie within low..high";

#[derive(Model)]
#[model(frozen, deserialize)]
struct PriceBar {
    date: Date,
    #[model(gt = 0, ensure((self.low..=self.high).contains(&self.open), OUTSIDE))]
    open: Decimal,
    #[model(gt = 0)]
    high: Decimal,
    #[model(gt = 0)]
    low: Decimal,
    #[model(gt = 0, ensure((self.low..=self.high).contains(&self.close), OUTSIDE))]
    close: Decimal,
    #[model(computed = self.high - self.low)]
    range: Decimal,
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
    let mut accepted = 0;
    let mut rejected = 0;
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
