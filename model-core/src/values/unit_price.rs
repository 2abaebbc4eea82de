use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use rust_decimal::{Decimal, RoundingStrategy};

use super::Currency;
use super::money::{Money, Scaled, amount_and_code, parse_amount_and_code};
use crate::wire::{TextForm, TextKind};
use crate::{Model, Numeric, ValidationError};

const TEXT_FORM: TextForm = TextForm { kind: TextKind::UnitPrice, split: amount_and_code };

/// The price of one unit, with any number of decimals. Its text and serialized forms are as [`Money`]'s.
///
/// ```
/// use model_core::values::{RoundingStrategy, UnitPrice, money};
///
/// let per_call: UnitPrice = "0.0125 EUR".parse()?;
/// assert_eq!(per_call.times(1_234, RoundingStrategy::MidpointAwayFromZero)?, money!(15.43 EUR));
/// # Ok::<(), model_core::ValidationError>(())
/// ```
#[derive(Model, Clone, Copy)]
#[model(frozen, serde, __text_form = TEXT_FORM)]
#[model(post_init = Self::with_usual_decimals)]
#[cfg_attr(
    feature = "schemars",
    model(schema, description = "The price of one unit, with any number of decimals.")
)]
#[cfg_attr(feature = "utoipa", model(openapi))]
#[cfg_attr(feature = "sqlx", model(sqlx))]
pub struct UnitPrice {
    /// The price, in the currency's major unit.
    #[model(copy)]
    amount: Decimal,
    /// The currency.
    #[model(copy, try_into)]
    currency: Currency,
}

impl UnitPrice {
    /// Gives equal prices the same representation: at least the currency's decimals, and no further
    /// trailing zeros.
    fn with_usual_decimals(&mut self) {
        let shortest = self.amount.normalize();
        self.amount = Money::new(shortest, self.currency).map_or(shortest, |money| money.amount());
    }

    /// The price of so many units, rounded once to the currency's decimals.
    ///
    /// # Errors
    ///
    /// `out_of_range` if the result is too large.
    pub fn times(
        &self,
        quantity: impl Into<Decimal>,
        strategy: RoundingStrategy,
    ) -> Result<Money, ValidationError> {
        Money::of_ratio(
            self.amount,
            [quantity.into().into(), Scaled::ONE],
            self.currency,
            Some(strategy),
        )
    }
}

impl From<Money> for UnitPrice {
    fn from(money: Money) -> Self {
        Self { amount: money.amount(), currency: money.currency() }
    }
}

/// Prices in different currencies are unordered.
impl PartialOrd for UnitPrice {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.currency == other.currency).then(|| self.amount.cmp(&other.amount))
    }
}

#[diagnostic::do_not_recommend]
impl Numeric for UnitPrice {
    type Number = Decimal;
    const MEMBER: Option<&'static str> = Some("amount");

    fn number(&self) -> Decimal {
        self.amount
    }
}

impl fmt::Display for UnitPrice {
    /// Takes a width and an alignment. A precision is ignored, since it would round.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = alloc::format!("{} {}", self.amount.abs(), self.currency);
        f.pad_integral(self.amount.mantissa() >= 0, "", &text)
    }
}

impl FromStr for UnitPrice {
    type Err = ValidationError;

    fn from_str(text: &str) -> Result<Self, ValidationError> {
        parse_amount_and_code(text)
    }
}
