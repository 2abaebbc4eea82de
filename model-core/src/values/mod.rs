//! Value objects: [`Money`], [`UnitPrice`], [`DateRange`], [`Period`], [`Email`] and
//! [`Percentage`].
//!
//! They are written with the derive, as yours can be. Their serialized forms are permanent.
//!
//! ```
//! use model_core::values::{DateRange, money};
//!
//! let stay: DateRange = "2026-03-01/2026-03-03".parse()?;
//! assert_eq!(money!(80 EUR).checked_mul(stay.days())?, money!(240 EUR));
//! # Ok::<(), model_core::ValidationError>(())
//! ```

mod currency;
mod date_range;
mod email;
pub(crate) mod money;
#[cfg(any(feature = "chrono", feature = "time"))]
mod other_dates;
mod percentage;
mod period;
mod unit_price;

#[doc(inline)]
pub use crate::__money as money;
pub use currency::Currency;
pub use date_range::{DateRange, DateRangeBuilder, Days};
pub use email::{Email, EmailBuilder};
pub use jiff::civil::Date;
pub use money::{IntoCurrency, Money, MoneyBuilder, MoneyFormat, SymbolPosition};
pub use percentage::{Percentage, PercentageBuilder};
pub use period::{Period, PeriodBuilder};
pub use rust_decimal::{Decimal, RoundingStrategy};
pub use unit_price::{UnitPrice, UnitPriceBuilder};

use crate::error::{ValidationError, messages};

fn malformed(example: &str) -> ValidationError {
    messages::invalid_format::text_form(example).into()
}

/// Reads a text exactly as it would be read when serialized.
fn parse<T: for<'de> crate::Parse<'de>>(text: &str) -> Result<T, ValidationError> {
    crate::from_deserializer(
        serde_core::de::value::StrDeserializer::<serde_core::de::value::Error>::new(text),
    )
}
