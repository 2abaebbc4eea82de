use alloc::format;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use rust_decimal::{Decimal, RoundingStrategy};

use super::{Currency, allocate, product};
use crate::{Issue, Model, Numeric, ValidationError};

/// An amount in a currency. Nothing here panics, mixes currencies, or rounds unless asked to.
///
/// An amount has at most its currency's decimals. It displays and parses as `19.99 USD`, and on the
/// wire is `{"amount":"19.99","currency":"USD"}`. Amounts in different currencies are unordered.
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
#[model(frozen, serde, post_init = Self::in_minor_units, __text_form = amount_and_code)]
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
    /// The currency. A copy with another one keeps the amount: to exchange it, see [`Money::convert`].
    #[model(copy, try_into)]
    #[cfg_attr(feature = "schemars", model(description = "The currency."))]
    currency: Currency,
}

/// A [`Currency`], or its code.
pub trait IntoCurrency: TryInto<Currency, Error: Into<ValidationError>> {}
impl<T: TryInto<Currency, Error: Into<ValidationError>>> IntoCurrency for T {}

fn currency_of(currency: impl IntoCurrency) -> Result<Currency, ValidationError> {
    currency.try_into().map_err(|error| error.into().within("currency"))
}

#[cold]
fn overflow() -> ValidationError {
    Issue::built_in("out_of_range.amount", "is too large to be held exactly").at("amount").into()
}

#[cold]
fn too_precise(id: &'static str, currency: Currency, subject: &str) -> Issue {
    let decimals = currency.decimals();
    let message = format!("{subject} more decimal places than its currency, which has {decimals}");
    Issue::built_in(id, message).with_detail("max_decimals", decimals).at("amount")
}

impl Money {
    /// Gives equal amounts one spelling: the currency's decimals, and no negative zero.
    fn in_minor_units(&mut self) -> Result<(), ValidationError> {
        if self.amount.scale() > self.currency.decimals() {
            self.amount = self.amount.normalize();
        }
        if self.amount.scale() > self.currency.decimals() {
            return Err(too_precise("out_of_range.currency_decimals", self.currency, "has").into());
        }
        *self = Self::of_units(self.to_minor(), self.currency)?;
        Ok(())
    }

    /// What every amount is made by. It cannot have too many decimals, so it needs no other check.
    #[inline]
    fn of_units(units: i128, currency: Currency) -> Result<Self, ValidationError> {
        let amount = Decimal::try_from_i128_with_scale(units, currency.decimals())
            .ok()
            .or_else(|| large(units, currency.decimals()));
        amount.map(|amount| Self { amount, currency }).ok_or_else(overflow)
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

    #[inline]
    fn units_of(&self, other: &Self) -> Result<i128, ValidationError> {
        if self.currency != other.currency {
            return Err(Issue::built_in("conflict.currency", "must be the same in all amounts")
                .at("currency")
                .into());
        }
        Ok(other.to_minor())
    }

    /// The sum of two amounts.
    ///
    /// # Errors
    ///
    /// `conflict` for different currencies, `out_of_range` for a result that cannot be held exactly.
    #[inline]
    pub fn checked_add(&self, other: impl Borrow<Self>) -> Result<Self, ValidationError> {
        let (other, mut sum) = (other.borrow(), self.amount.unpack());
        let theirs = other.amount.unpack();
        // The usual case: the same sign and decimals, and a sum that fits 64 bits.
        let alike =
            (sum.negative, sum.scale, sum.hi, 0) == (theirs.negative, theirs.scale, 0, theirs.hi);
        let low = |mid: u32, lo: u32| u64::from(mid) << 32 | u64::from(lo);
        match low(sum.mid, sum.lo).checked_add(low(theirs.mid, theirs.lo)) {
            Some(low) if alike && self.currency == other.currency => {
                (sum.lo, sum.mid) = (low as u32, (low >> 32) as u32)
            }
            _ => sum = self.added(other)?.amount.unpack(),
        }
        Ok(Self {
            amount: Decimal::from_parts(sum.lo, sum.mid, sum.hi, sum.negative, sum.scale),
            ..*self
        })
    }

    #[inline(never)]
    fn added(&self, other: &Self) -> Result<Self, ValidationError> {
        Self::of_units(self.to_minor() + self.units_of(other)?, self.currency)
    }

    /// The difference of two amounts.
    ///
    /// # Errors
    ///
    /// As for [`checked_add`](Self::checked_add).
    #[inline]
    pub fn checked_sub(&self, other: impl Borrow<Self>) -> Result<Self, ValidationError> {
        Self::of_units(self.to_minor() - self.units_of(other.borrow())?, self.currency)
    }

    /// The sum of one or more amounts.
    ///
    /// # Errors
    ///
    /// As for [`checked_add`](Self::checked_add); and `too_short` for none, whose sum would have no
    /// currency. Put a zero first where the list may be empty.
    pub fn sum(amounts: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self, ValidationError> {
        let mut amounts = amounts.into_iter();
        let first = *amounts
            .next()
            .ok_or_else(|| {
                Issue::built_in(
                    "too_short.empty_sum",
                    "a sum needs at least one amount, for its currency",
                )
            })?
            .borrow();
        let add = |total: i128, next: &Self| {
            total.checked_add(first.units_of(next)?).ok_or_else(overflow)
        };
        Self::of_units(
            amounts.try_fold(first.to_minor(), |total, next| add(total, next.borrow()))?,
            first.currency,
        )
    }

    /// The amount times `factor / 10^shift`, in `currency`. The product is exact before it is rounded.
    pub(super) fn scaled(
        &self,
        factor: Decimal,
        shift: u32,
        currency: Currency,
        strategy: Option<RoundingStrategy>,
    ) -> Result<Self, ValidationError> {
        let product =
            product::of(self.amount, factor, shift, currency.decimals()).ok_or_else(overflow)?;
        let units = product.rounded(strategy).ok_or_else(|| {
            too_precise(
                "out_of_range.needs_rounding",
                currency,
                "would have to be rounded, since it would have",
            )
        })?;
        Self::of_units(units, currency)
    }

    /// The amount times a factor, exactly.
    ///
    /// # Errors
    ///
    /// `out_of_range` if the result is too large, or would have to be rounded: for that, see
    /// [`mul_rounded`](Self::mul_rounded).
    pub fn checked_mul(&self, factor: impl Into<Decimal>) -> Result<Self, ValidationError> {
        self.scaled(factor.into(), 0, self.currency, None)
    }

    /// The amount times a factor, rounded once.
    ///
    /// # Errors
    ///
    /// `out_of_range` if the result is too large.
    pub fn mul_rounded(
        &self,
        factor: impl Into<Decimal>,
        strategy: RoundingStrategy,
    ) -> Result<Self, ValidationError> {
        self.scaled(factor.into(), 0, self.currency, Some(strategy))
    }

    fn exchanged(
        &self,
        rate: Decimal,
        to: impl IntoCurrency,
        strategy: Option<RoundingStrategy>,
    ) -> Result<Self, ValidationError> {
        if rate <= Decimal::ZERO {
            return Err(Issue::built_in("out_of_range.gt", "must be greater than 0")
                .with_detail("gt", 0)
                .at("rate")
                .into());
        }
        self.scaled(rate, 0, currency_of(to)?, strategy)
    }

    /// The amount in another currency, of which one of this currency buys `rate`.
    ///
    /// # Errors
    ///
    /// As for [`checked_mul`](Self::checked_mul); an unknown currency; a rate that is not above 0.
    pub fn convert(&self, rate: Decimal, to: impl IntoCurrency) -> Result<Self, ValidationError> {
        self.exchanged(rate, to, None)
    }

    /// [`convert`](Self::convert), rounded once.
    ///
    /// # Errors
    ///
    /// A result that is too large, an unknown currency, or a rate that is not above 0.
    pub fn convert_rounded(
        &self,
        rate: Decimal,
        to: impl IntoCurrency,
        strategy: RoundingStrategy,
    ) -> Result<Self, ValidationError> {
        self.exchanged(rate, to, Some(strategy))
    }

    /// Shares in proportion to the weights, which add up to the whole.
    ///
    /// Each share is rounded toward zero, and the minor units left over go to the largest
    /// remainders, ties to the earlier share. A weight of 0 gets nothing, and a negative amount is
    /// the mirror of the positive one.
    ///
    /// ```
    /// # use model_core::values::Money;
    /// let shares = Money::from_minor(5, "USD")?.allocate(&[3, 0, 7])?;
    /// assert_eq!(shares.iter().map(Money::to_minor).collect::<Vec<_>>(), [2, 0, 3]);
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// No weights, only zeros, or more than a million; a share that cannot be held exactly.
    pub fn allocate(&self, weights: &[u32]) -> Result<Vec<Self>, ValidationError> {
        let (units, currency) = (self.to_minor(), self.currency);
        allocate::by_largest_remainder(units.unsigned_abs(), weights, |share| {
            Self::of_units(share.cast_signed() * units.signum(), currency)
        })
    }

    /// Equal shares, the earlier ones larger by a minor unit where they must be.
    ///
    /// # Errors
    ///
    /// `out_of_range` for 0 parts or more than a million.
    pub fn split(&self, parts: usize) -> Result<Vec<Self>, ValidationError> {
        if !(1..=allocate::MOST_SHARES).contains(&parts) {
            let issue = Issue::built_in(
                "out_of_range.between",
                format!("must be from 1 to {}", allocate::MOST_SHARES),
            );
            return Err(issue
                .with_detail("ge", 1)
                .with_detail("le", allocate::MOST_SHARES)
                .at("parts")
                .into());
        }
        self.allocate(&alloc::vec![1; parts])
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
        let (units, width) = (self.to_minor(), self.currency.decimals() as usize);
        let (size, unit) = (units.unsigned_abs(), 10_u128.pow(self.currency.decimals()));
        let fraction = if width == 0 {
            format!(" {}", self.currency)
        } else {
            format!(".{:0width$} {}", size % unit, self.currency)
        };
        f.pad_integral(units >= 0, "", &format!("{}{fraction}", size / unit))
    }
}

/// In a file the code may come first, and spaces may group the amount.
fn amount_and_code(text: &str) -> Result<Vec<&str>, ValidationError> {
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
        let [amount, currency] = text.split_whitespace().take(3).collect::<Vec<_>>()[..] else {
            return Err(super::malformed("19.99 USD"));
        };
        crate::from_pairs([("amount", amount), ("currency", currency)])
    }
}
