//! Value objects: [`Money`], [`DateRange`], [`Email`] and [`Percentage`].
//!
//! They are written with the derive, as yours can be. Their wire forms are permanent.

mod currency;
mod date_range;
mod email;
mod money;
mod percentage;

pub use currency::Currency;
pub use date_range::{DateRange, DateRangeBuilder};
pub use email::{Email, EmailBuilder};
pub use jiff::civil::Date;
pub use money::{IntoCurrency, Money, MoneyBuilder};
pub use percentage::{Percentage, PercentageBuilder};
pub use rust_decimal::{Decimal, RoundingStrategy};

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
