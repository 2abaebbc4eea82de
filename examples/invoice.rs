//! An invoice from value objects: a prorated month, a metered line, VAT inside gross prices, cash
//! rounding, and amounts as the customer sees them.

use model_core::values::{
    Currency, DateRange, Email, Money, MoneyFormat, Percentage, Period, RoundingStrategy,
    UnitPrice, money,
};
use model_core::{Model, ValidationError, json};
use rust_decimal::dec;

const ROUNDING: RoundingStrategy = RoundingStrategy::MidpointAwayFromZero;

#[derive(Model, Clone)]
#[model(frozen, serde)]
struct Line {
    #[model(trim, min_len = 1)]
    item: String,
    /// It includes VAT.
    #[model(gt = 0)]
    gross: Money,
}

impl Line {
    /// The part of a monthly fee for the days of the month on which the subscription ran.
    fn prorated(
        fee: Money,
        subscription: Period,
        month: DateRange,
    ) -> Result<Self, ValidationError> {
        let days = subscription.within(month).map_or(0, |billed| billed.days());
        let item = format!("Hosting, {days} of {} days", month.days());
        Self::new(item, fee.mul_ratio(days, month.days(), ROUNDING)?)
    }

    fn metered(price: UnitPrice, calls: u32) -> Result<Self, ValidationError> {
        Self::new(format!("{calls} calls at {price}"), price.times(calls, ROUNDING)?)
    }
}

#[derive(Model, Clone)]
#[model(serde)]
struct Invoice {
    #[model(try_into)]
    customer: Email,
    #[model(max_len = 31)]
    month: DateRange,
    vat_rate: Percentage,
    #[model(default, edit)]
    lines: Vec<Line>,
    #[model(computed = Money::sum_in(Currency::CHF, self.lines.iter().map(Line::gross))?)]
    total: Money,
    /// It is rounded once, on the total.
    #[model(computed = self.vat_rate.included_in(&self.total, ROUNDING)?)]
    vat: Money,
    /// The smallest coin is worth 5 centimes.
    #[model(computed = self.total.round_to(dec!(0.05), ROUNDING)?)]
    in_cash: Money,
}

impl Invoice {
    fn print(&self) {
        let row = |text: &str, amount: &Money| {
            println!("  {text:<32}{:>14}", amount.display(MoneyFormat::CH))
        };
        println!("To {}, for {}", self.customer, self.month);
        self.lines.iter().for_each(|line| row(&line.item, &line.gross));
        row("Total", &self.total);
        row(&format!("Includes VAT at {}", self.vat_rate), &self.vat);
        row("If paid in cash", &self.in_cash);
    }
}

const REJECTED: &str = r#"{
    "customer": "accounts at example.org",
    "month": {"start": "2026-03-01", "end": "2026-04-30"},
    "vat_rate": "125",
    "lines": [{"item": "Hosting", "gross": {"amount": "49.995", "currency": "CHF"}}]
}"#;

fn main() -> Result<(), ValidationError> {
    let march: DateRange = "2026-03-01/2026-03-31".parse()?;
    let mut invoice = Invoice::new("accounts@Example.org", march, "8.1%".parse()?)?;
    invoice.push_lines(Line::prorated(money!(149 CHF), "2026-03-20/..".parse()?, march)?)?;
    invoice.push_lines(Line::metered("0.0125 CHF".parse()?, 98_765)?)?;
    invoice.print();

    if let Err(error) = json::from_str::<Invoice>(REJECTED) {
        println!("\nA rejected one:\n{error}");
    }
    Ok(())
}
