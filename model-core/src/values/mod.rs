//! Value objects: [`Money`], [`UnitPrice`], [`DateRange`], [`Period`], [`Email`] and
//! [`Percentage`].
//!
//! They are written with the derive, as yours can be. Their wire forms are permanent.

mod currency;
mod date_range;
mod email;
pub(crate) mod money;
#[cfg(any(feature = "chrono", feature = "time"))]
mod other_dates;
mod percentage;
mod period;
mod unit_price;

pub use currency::Currency;
pub use date_range::{DateRange, DateRangeBuilder, Days};
pub use email::{Email, EmailBuilder};
pub use jiff::civil::Date;
pub use money::{IntoCurrency, Money, MoneyBuilder, MoneyFormat, SymbolPosition, money};
pub use percentage::{Percentage, PercentageBuilder};
pub use period::{Period, PeriodBuilder};
pub use rust_decimal::{Decimal, RoundingStrategy};
pub use unit_price::{UnitPrice, UnitPriceBuilder};

use crate::{Issue, ValidationError};

fn malformed(example: &str) -> ValidationError {
    Issue::built_in("invalid_format.text_form", alloc::format!("must be written like {example}"))
        .with_detail("example", example)
        .into()
}

/// Reads a text exactly as it would be read on the wire.
fn parse<T: for<'de> crate::Parse<'de>>(text: &str) -> Result<T, ValidationError> {
    crate::from_deserializer(
        serde_core::de::value::StrDeserializer::<serde_core::de::value::Error>::new(text),
    )
}
