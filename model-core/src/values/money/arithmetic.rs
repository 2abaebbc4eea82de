//! Arithmetic on amounts. Each result is exact, or is rounded once on request.

use core::borrow::Borrow;

use rust_decimal::{Decimal, RoundingStrategy};

use super::{IntoCurrency, Money, currency_of, overflow, product, too_precise};
use crate::values::Currency;
use crate::{Issue, ValidationError};

impl Money {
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
    pub(in crate::values) fn scaled(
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
}
