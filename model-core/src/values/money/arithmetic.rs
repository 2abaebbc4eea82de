//! Arithmetic on amounts. Each result is exact, or is rounded once on request.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::ops::Neg;

use rust_decimal::{Decimal, RoundingStrategy};

use super::ratio::{Quotient, Scaled};
use super::{IntoCurrency, Money, currency_of, overflow};
use crate::error::{Issue, ValidationError, messages};
use crate::values::Currency;

impl Money {
    #[inline]
    fn units_of(&self, other: &Self) -> Result<i128, ValidationError> {
        if self.currency != other.currency {
            return Err(messages::conflict::currency().at("currency").into());
        }
        Ok(other.to_minor())
    }

    /// The sum of two amounts.
    ///
    /// # Errors
    ///
    /// `conflict` for different currencies, `out_of_range` for a result that cannot be held
    /// exactly.
    #[inline]
    pub fn checked_add(&self, other: impl Borrow<Self>) -> Result<Self, ValidationError> {
        let other = other.borrow();
        let mut sum = self.amount.unpack();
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
    /// currency. Use [`sum_in`](Self::sum_in) where the list may be empty.
    pub fn sum(amounts: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self, ValidationError> {
        let mut amounts = amounts.into_iter();
        let first = amounts.next().ok_or_else(messages::too_short::empty_sum)?;
        first.borrow().plus_all(amounts)
    }

    /// The sum of any number of amounts in this currency. It is zero for none.
    ///
    /// ```
    /// use model_core::values::{Currency, Money, money};
    ///
    /// assert_eq!(Money::sum_in(Currency::EUR, [money!(1.50 EUR), money!(2 EUR)])?, money!(3.50 EUR));
    /// assert!(Money::sum_in(Currency::EUR, Vec::<Money>::new())?.is_zero());
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`checked_add`](Self::checked_add); or an unknown currency.
    pub fn sum_in(
        currency: impl IntoCurrency,
        amounts: impl IntoIterator<Item: Borrow<Self>>,
    ) -> Result<Self, ValidationError> {
        Self::zero(currency_of(currency)?).plus_all(amounts.into_iter())
    }

    fn plus_all(
        &self,
        mut amounts: impl Iterator<Item: Borrow<Self>>,
    ) -> Result<Self, ValidationError> {
        let total = amounts.try_fold(self.to_minor(), |total, next| {
            total.checked_add(self.units_of(next.borrow())?).ok_or_else(overflow)
        });
        Self::of_units(total?, self.currency)
    }

    /// Compares two amounts. `<` and `>` are both false for different currencies, and this is an
    /// error.
    ///
    /// # Errors
    ///
    /// `conflict` for different currencies.
    pub fn checked_cmp(&self, other: impl Borrow<Self>) -> Result<Ordering, ValidationError> {
        Ok(self.to_minor().cmp(&self.units_of(other.borrow())?))
    }

    /// Whether the amount is 0.
    #[must_use]
    pub const fn is_zero(&self) -> bool {
        self.amount.is_zero()
    }

    /// Whether the amount is above 0.
    #[must_use]
    pub const fn is_positive(&self) -> bool {
        self.amount.mantissa() > 0
    }

    /// Whether the amount is below 0.
    #[must_use]
    pub const fn is_negative(&self) -> bool {
        self.amount.mantissa() < 0
    }

    /// The amount without its sign.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { amount: self.amount.abs(), ..*self }
    }

    /// `amount × numerator / denominator`, which is exact before it is rounded.
    #[inline]
    pub(in crate::values) fn of_ratio(
        amount: Decimal,
        [numerator, denominator]: [Scaled; 2],
        currency: Currency,
        strategy: Option<RoundingStrategy>,
    ) -> Result<Self, ValidationError> {
        let quotient = Quotient::of(amount.into(), numerator, denominator, currency.decimals());
        let units = quotient.ok_or_else(overflow)?.rounded(strategy).ok_or_else(|| {
            messages::out_of_range::needs_rounding(currency.decimals()).at("amount")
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
        Self::of_ratio(self.amount, [factor.into().into(), Scaled::ONE], self.currency, None)
    }

    /// The amount times a factor, rounded once. For a fraction, use [`mul_ratio`](Self::mul_ratio).
    ///
    /// # Errors
    ///
    /// `out_of_range` if the result is too large.
    pub fn mul_rounded(
        &self,
        factor: impl Into<Decimal>,
        strategy: RoundingStrategy,
    ) -> Result<Self, ValidationError> {
        Self::of_ratio(
            self.amount,
            [factor.into().into(), Scaled::ONE],
            self.currency,
            Some(strategy),
        )
    }

    /// The amount divided by a number, rounded once. For shares that add up to the whole, use
    /// [`split`](Self::split).
    ///
    /// # Errors
    ///
    /// `out_of_range` if the divisor is 0, or the result is too large.
    #[inline]
    pub fn div_rounded(
        &self,
        divisor: impl Into<Decimal>,
        strategy: RoundingStrategy,
    ) -> Result<Self, ValidationError> {
        let divisor = not_zero(divisor.into(), "divisor")?;
        Self::of_ratio(self.amount, [Scaled::ONE, divisor], self.currency, Some(strategy))
    }

    /// The amount times `numerator / denominator`, rounded once. A factor such as `1 / 1.2` would
    /// be rounded before it is used, which can change the result.
    ///
    /// ```
    /// use model_core::values::{RoundingStrategy, money};
    ///
    /// let net = money!(9.99 GBP).mul_ratio(100, 120, RoundingStrategy::MidpointAwayFromZero)?;
    /// assert_eq!(net, money!(8.33 GBP));
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `out_of_range` if the denominator is 0, or the result is too large.
    pub fn mul_ratio(
        &self,
        numerator: impl Into<Decimal>,
        denominator: impl Into<Decimal>,
        strategy: RoundingStrategy,
    ) -> Result<Self, ValidationError> {
        let ratio = [numerator.into().into(), not_zero(denominator.into(), "denominator")?];
        Self::of_ratio(self.amount, ratio, self.currency, Some(strategy))
    }

    /// The amount rounded to a multiple of `step`, as for a payment in cash.
    ///
    /// ```
    /// use model_core::values::{RoundingStrategy, money};
    /// use rust_decimal::dec;
    ///
    /// let cash = money!(10.13 CHF).round_to(dec!(0.05), RoundingStrategy::MidpointAwayFromZero)?;
    /// assert_eq!(cash, money!(10.15 CHF));
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `out_of_range` if the step is not above 0, if its multiples may have more decimals than the
    /// currency, or if the result is too large.
    pub fn round_to(
        &self,
        step: impl Into<Decimal>,
        strategy: RoundingStrategy,
    ) -> Result<Self, ValidationError> {
        let step = step.into();
        if step <= Decimal::ZERO {
            return Err(not_positive("step"));
        }
        let decimals = self.currency.decimals();
        let exactly = |quotient: Option<Quotient>| quotient?.rounded(None);
        let minor_unit = Scaled { digits: 1, scale: decimals };
        // Every amount is a multiple of a step that divides the minor unit.
        if exactly(Quotient::of(minor_unit, Scaled::ONE, step.into(), 0)).is_some() {
            return Ok(*self);
        }
        let step_units = exactly(Quotient::of(step.into(), Scaled::ONE, Scaled::ONE, decimals))
            .ok_or_else(|| messages::out_of_range::currency_decimals(decimals).at("step"))?;
        let steps = Quotient::of(self.amount.into(), Scaled::ONE, step.into(), 0);
        let units = steps.and_then(|steps| steps.rounded(Some(strategy))?.checked_mul(step_units));
        Self::of_units(units.ok_or_else(overflow)?, self.currency)
    }

    fn exchanged(
        &self,
        rate: Decimal,
        to: impl IntoCurrency,
        strategy: Option<RoundingStrategy>,
    ) -> Result<Self, ValidationError> {
        if rate <= Decimal::ZERO {
            return Err(not_positive("rate"));
        }
        Self::of_ratio(self.amount, [rate.into(), Scaled::ONE], currency_of(to)?, strategy)
    }

    /// Converts the amount to another currency. `rate` is the price of one unit of this currency in
    /// the other.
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
}

impl Neg for Money {
    type Output = Self;

    fn neg(self) -> Self {
        if self.is_zero() { self } else { Self { amount: -self.amount, ..self } }
    }
}

impl Neg for &Money {
    type Output = Money;

    fn neg(self) -> Money {
        -*self
    }
}

#[cold]
fn not_positive(argument: &str) -> ValidationError {
    messages::out_of_range::gt(0).at(argument).into()
}

#[inline]
fn not_zero(number: Decimal, argument: &str) -> Result<Scaled, Issue> {
    if number.is_zero() {
        return Err(messages::out_of_range::zero().at(argument));
    }
    Ok(number.into())
}
