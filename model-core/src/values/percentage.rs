use core::fmt;
use core::str::FromStr;

use rust_decimal::{Decimal, RoundingStrategy};

use super::money::{Money, Scaled};
use crate::wire::{TextForm, TextKind};
use crate::{Model, Numeric, ValidationError};

const TEXT_FORM: TextForm = TextForm { kind: TextKind::Percentage, split: without_sign };

const HUNDRED: Scaled = Scaled { digits: 100, scale: 0 };

/// A percentage from 0 to 100. It displays and parses as `12.5%`, and when serialized is `"12.5"`.
///
/// ```
/// use model_core::values::{Money, Percentage, RoundingStrategy};
/// use rust_decimal::dec;
///
/// let (tax, price) = (Percentage::new(dec!(12.5))?, Money::new(dec!(9.99), "EUR")?);
/// assert!(tax.of(&price).is_err());
/// assert_eq!(tax.of_rounded(&price, RoundingStrategy::MidpointAwayFromZero)?.to_string(), "1.25 EUR");
/// # Ok::<(), model_core::ValidationError>(())
/// ```
#[derive(Model, Clone, Copy)]
#[model(frozen, order, serde, __text_form = TEXT_FORM)]
#[cfg_attr(feature = "schemars", model(schema, description = "A percentage from 0 to 100."))]
#[cfg_attr(feature = "utoipa", model(openapi))]
#[cfg_attr(feature = "sqlx", model(sqlx))]
#[cfg_attr(feature = "proptest", model(arbitrary))]
pub struct Percentage(
    /// The number of hundredths.
    #[model(copy, normalize = without_trailing_zeros, ge = 0, le = 100, method = value)]
    Decimal,
);

fn without_trailing_zeros(value: Decimal) -> Decimal {
    value.normalize()
}

fn without_sign(text: &str) -> Result<alloc::vec::Vec<&str>, ValidationError> {
    Ok(alloc::vec![text.trim().strip_suffix('%').unwrap_or(text).trim()])
}

impl Percentage {
    /// This part of an amount, exactly.
    ///
    /// # Errors
    ///
    /// `out_of_range` if it would have to be rounded: for that, see
    /// [`of_rounded`](Self::of_rounded).
    pub fn of(&self, money: &Money) -> Result<Money, ValidationError> {
        Money::of_ratio(money.amount(), [self.0.into(), HUNDRED], money.currency(), None)
    }

    /// This part of an amount, rounded once.
    ///
    /// # Errors
    ///
    /// `out_of_range` if the result has more digits than a `Decimal` holds.
    pub fn of_rounded(
        &self,
        money: &Money,
        strategy: RoundingStrategy,
    ) -> Result<Money, ValidationError> {
        Money::of_ratio(money.amount(), [self.0.into(), HUNDRED], money.currency(), Some(strategy))
    }

    /// The tax at this rate that a gross amount includes, rounded once.
    ///
    /// ```
    /// use model_core::values::{Percentage, RoundingStrategy, money};
    ///
    /// let vat: Percentage = "19%".parse()?;
    /// assert_eq!(vat.included_in(&money!(119 EUR), RoundingStrategy::MidpointAwayFromZero)?, money!(19 EUR));
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `out_of_range` if the result has more digits than a `Decimal` holds.
    pub fn included_in(
        &self,
        gross: &Money,
        strategy: RoundingStrategy,
    ) -> Result<Money, ValidationError> {
        let rate = Scaled::from(self.0);
        let whole = Scaled { digits: 100 * 10_i128.pow(rate.scale) + rate.digits, ..rate };
        Money::of_ratio(gross.amount(), [rate, whole], gross.currency(), Some(strategy))
    }
}

#[diagnostic::do_not_recommend]
impl Numeric for Percentage {
    type Number = Decimal;

    fn number(&self) -> Decimal {
        self.0
    }
}

impl fmt::Display for Percentage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(true, "", &alloc::format!("{}%", self.0))
    }
}

impl FromStr for Percentage {
    type Err = ValidationError;

    /// The `%` may be left out.
    fn from_str(text: &str) -> Result<Self, ValidationError> {
        super::parse(without_sign(text)?[0])
    }
}

/// For a text column: `#[sqlx(try_from = "String")]`.
impl TryFrom<alloc::string::String> for Percentage {
    type Error = ValidationError;

    fn try_from(text: alloc::string::String) -> Result<Self, ValidationError> {
        text.parse()
    }
}
