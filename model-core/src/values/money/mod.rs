//! [`Money`]: how an amount is made, displayed and parsed.

mod allocate;
mod arithmetic;
mod format;
mod literal;
mod ratio;
mod symbols;
mod wide;

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use rust_decimal::{Decimal, RoundingStrategy};

pub use self::format::{MoneyFormat, SymbolPosition};
pub use self::literal::money_of_literal;
pub(super) use self::ratio::Scaled;
use super::Currency;
use crate::error::messages;
use crate::wire::{TextForm, TextKind};
use crate::{Model, Numeric, ValidationError};

const TEXT_FORM: TextForm = TextForm { kind: TextKind::Money, split: amount_and_code };

/// An amount in a currency. Nothing here panics, mixes currencies, or rounds unless asked to.
///
/// An amount has at most its currency's decimals. It displays and parses as `19.99 USD`, and is
/// serialized as `{"amount":"19.99","currency":"USD"}`. Amounts in different currencies are unordered:
/// see [`checked_cmp`](Self::checked_cmp).
///
/// ```
/// use model_core::values::Money;
/// use rust_decimal::dec;
///
/// let price = Money::new(dec!(19.99), "usd")?;
/// assert_eq!(price.with_amount(dec!(15))?.to_string(), "15.00 USD");
/// assert_eq!(price.checked_mul(3)?, "59.97 USD".parse()?);
/// assert!(Money::new(dec!(10.125), "USD").is_err());
/// # Ok::<(), model_core::ValidationError>(())
/// ```
#[derive(Model, Clone, Copy)]
#[model(frozen, serde, post_init = Self::in_minor_units, __text_form = TEXT_FORM)]
#[cfg_attr(
    feature = "schemars",
    model(schema, description = "An amount in a currency, with at most that currency's decimals.")
)]
#[cfg_attr(feature = "utoipa", model(openapi))]
#[cfg_attr(feature = "sqlx", model(sqlx))]
pub struct Money {
    /// The amount, in the currency's major unit.
    #[model(copy)]
    amount: Decimal,
    /// The currency. A copy with another one keeps the amount: to exchange it, see
    /// [`Money::convert`].
    #[model(copy, try_into)]
    #[cfg_attr(feature = "schemars", model(description = "The currency."))]
    currency: Currency,
}

/// A [`Currency`], or its code.
///
/// ```
/// use model_core::values::{Currency, Money};
///
/// assert_eq!(Money::from_minor(150, "eur")?, Money::from_minor(150, Currency::EUR)?);
/// # Ok::<(), model_core::ValidationError>(())
/// ```
pub trait IntoCurrency: TryInto<Currency, Error: Into<ValidationError>> {}
impl<T: TryInto<Currency, Error: Into<ValidationError>>> IntoCurrency for T {}

pub(super) fn currency_of(currency: impl IntoCurrency) -> Result<Currency, ValidationError> {
    currency.try_into().map_err(|error| error.into().within("currency"))
}

#[cold]
fn overflow() -> ValidationError {
    messages::out_of_range::amount().at("amount").into()
}

impl Money {
    /// Gives equal amounts the same representation: the currency's decimals, and no negative zero.
    fn in_minor_units(&mut self) -> Result<(), ValidationError> {
        if self.amount.scale() > self.currency.decimals() {
            self.amount = self.amount.normalize();
        }
        if self.amount.scale() > self.currency.decimals() {
            let issue = messages::out_of_range::currency_decimals(self.currency.decimals());
            return Err(issue.at("amount").into());
        }
        *self = Self::of_units(self.to_minor(), self.currency)?;
        Ok(())
    }

    /// Every amount is built here. It cannot have too many decimals, so it needs no other check.
    #[inline]
    fn of_units(units: i128, currency: Currency) -> Result<Self, ValidationError> {
        let amount = Decimal::try_from_i128_with_scale(units, currency.decimals())
            .ok()
            .or_else(|| large(units, currency.decimals()));
        amount.map(|amount| Self { amount, currency }).ok_or_else(overflow)
    }

    /// No money in this currency.
    #[must_use]
    pub const fn zero(currency: Currency) -> Self {
        Self { amount: Decimal::from_parts(0, 0, 0, false, currency.decimals()), currency }
    }

    /// An amount in minor units, such as cents.
    ///
    /// # Errors
    ///
    /// An unknown currency, or more digits than a `Decimal` holds.
    pub fn from_minor(units: i128, currency: impl IntoCurrency) -> Result<Self, ValidationError> {
        Self::of_units(units, currency_of(currency)?)
    }

    /// The amount in minor units. An `i128` holds every one.
    #[inline]
    #[must_use]
    pub fn to_minor(&self) -> i128 {
        match self.currency.decimals() - self.amount.scale() {
            0 => self.amount.mantissa(),
            missing => self.amount.mantissa() * 10_i128.pow(missing),
        }
    }

    /// An amount rounded to its currency's decimals.
    ///
    /// ```
    /// # use model_core::values::{Money, RoundingStrategy};
    /// # use rust_decimal::dec;
    /// let money = Money::rounded(dec!(10.125), "USD", RoundingStrategy::MidpointNearestEven)?;
    /// assert_eq!(money.to_string(), "10.12 USD");
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// An unknown currency.
    pub fn rounded(
        amount: Decimal,
        currency: impl IntoCurrency,
        strategy: RoundingStrategy,
    ) -> Result<Self, ValidationError> {
        let currency = currency_of(currency)?;
        Self::new(amount.round_dp_with_strategy(currency.decimals(), strategy), currency)
    }
}

/// An amount so large that a `Decimal` holds it only without its trailing zeros.
#[cold]
fn large(units: i128, decimals: u32) -> Option<Decimal> {
    let mut shortened = (1..=decimals).take_while(|cut| units % 10_i128.pow(*cut) == 0);
    shortened.find_map(|cut| {
        Decimal::try_from_i128_with_scale(units / 10_i128.pow(cut), decimals - cut).ok()
    })
}

impl PartialOrd for Money {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.currency == other.currency).then(|| self.amount.cmp(&other.amount))
    }
}

#[diagnostic::do_not_recommend]
impl Numeric for Money {
    type Number = Decimal;
    const MEMBER: Option<&'static str> = Some("amount");

    #[inline]
    fn number(&self) -> Decimal {
        self.amount
    }
}

impl fmt::Display for Money {
    /// Takes a width and an alignment. A precision is ignored, since it would round.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = self.to_minor();
        let width = self.currency.decimals() as usize;
        let size = units.unsigned_abs();
        let unit = 10_u128.pow(self.currency.decimals());
        let fraction = if width == 0 {
            alloc::format!(" {}", self.currency)
        } else {
            alloc::format!(".{:0width$} {}", size % unit, self.currency)
        };
        f.pad_integral(units >= 0, "", &alloc::format!("{}{fraction}", size / unit))
    }
}

/// In a file the code may come first, and spaces may group the amount.
pub(crate) fn amount_and_code(text: &str) -> Result<Vec<&str>, ValidationError> {
    let is_code =
        |word: &str| word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    let text = text.trim();
    let last = text.rsplit_once(char::is_whitespace).filter(|(_, code)| is_code(code));
    let first = text.split_once(char::is_whitespace).map(|(code, amount)| (amount, code));
    let (amount, code) = last
        .or(first.filter(|(_, code)| is_code(code)))
        .ok_or_else(|| super::malformed("19.99 USD"))?;
    Ok(alloc::vec![amount, code])
}

impl FromStr for Money {
    type Err = ValidationError;

    fn from_str(text: &str) -> Result<Self, ValidationError> {
        parse_amount_and_code(text)
    }
}

/// Reads `19.99 USD` into a model with an `amount` and a `currency`.
pub(super) fn parse_amount_and_code<T: for<'de> crate::Parse<'de>>(
    text: &str,
) -> Result<T, ValidationError> {
    let [amount, currency] = text.split_whitespace().take(3).collect::<Vec<_>>()[..] else {
        return Err(super::malformed("19.99 USD"));
    };
    crate::from_pairs([("amount", amount), ("currency", currency)])
}
