//! An invoice from value objects: a discount, tax, a computed total and instalments.

use model_core::values::{DateRange, Email, Money, Percentage, RoundingStrategy};
use model_core::{Model, ValidationError, json};
use rust_decimal::dec;

const ROUNDING: RoundingStrategy = RoundingStrategy::MidpointAwayFromZero;

#[derive(Model, Clone)]
#[model(frozen, serde)]
struct Line {
    #[model(trim, min_len = 1)]
    item: String,
    #[model(ge = 1)]
    quantity: u32,
    #[model(gt = 0)]
    price: Money,
}

#[derive(Model, Clone)]
#[model(frozen, serde)]
struct Invoice {
    #[model(try_into)]
    customer: Email,
    period: DateRange,
    #[model(min_len = 1)]
    lines: Vec<Line>,
    discount: Option<Percentage>,
    tax: Percentage,
    #[model(computed = total_of(&self.lines, self.discount, self.tax)?, copy)]
    total: Money,
}

/// The discount and the tax are each rounded once, on the sum of the lines.
fn total_of(
    lines: &[Line],
    discount: Option<Percentage>,
    tax: Percentage,
) -> Result<Money, ValidationError> {
    let amounts = lines.iter().map(|line| line.price.checked_mul(line.quantity));
    let mut net = Money::sum(amounts.collect::<Result<Vec<_>, _>>()?)?;
    if let Some(discount) = discount {
        net = net.checked_sub(discount.of_rounded(&net, ROUNDING)?)?;
    }
    net.checked_add(tax.of_rounded(&net, ROUNDING)?)
}

impl Invoice {
    fn print(&self) -> Result<(), ValidationError> {
        println!("To {}, for {} ({} days)", self.customer, self.period, self.period.days());
        for line in &self.lines {
            println!("  {:<12}{:>3} x {:>12}", line.item, line.quantity, line.price);
        }
        let (months, total) = (self.period.split_by_month(), self.total);
        println!("  Total with {} tax: {total}", self.tax);
        for (month, instalment) in months.iter().zip(total.split(months.len())?) {
            println!("  Due {}: {instalment}", month.end());
        }
        Ok(())
    }
}

const REJECTED: &str = r#"{
    "customer": "accounts at example.org",
    "period": {"start": "2026-03-31", "end": "2026-01-01"},
    "lines": [{"item": "Hosting", "quantity": 0, "price": {"amount": "49.995", "currency": "EUR"}}],
    "tax": "125"
}"#;

fn main() -> Result<(), ValidationError> {
    let lines = vec![
        Line::new("Hosting", 3, Money::new(dec!(49.99), "eur")?)?,
        Line::new("Support", 1, "120 EUR".parse()?)?,
    ];
    let invoice = Invoice::new(
        "accounts@Example.org",
        "2026-01-01/2026-03-31".parse()?,
        lines,
        "25%".parse()?,
    )?;
    invoice.print()?;

    println!("\nA copy with a discount of 10%:");
    invoice.with_discount(Some(Percentage::new(dec!(10))?))?.print()?;

    if let Err(error) = json::from_str::<Invoice>(REJECTED) {
        println!("\nA rejected one:\n{error}");
    }
    Ok(())
}
