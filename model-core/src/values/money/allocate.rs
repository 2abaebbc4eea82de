//! Divides a number of units by weights, so that the shares add up to the whole.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Reverse;

use rust_decimal::Decimal;

use super::Money;
use super::wide::Wide;
use crate::error::{Issue, ValidationError, messages};

/// More than this is a mistake, which should be an error and not an allocation of gigabytes.
const MAX_SHARES: usize = 1_000_000;

/// Up to this many remainders are ranked on the stack.
const FEW: usize = 16;

fn check_count(count: usize) -> Result<(), Issue> {
    let issue = match count {
        0 => messages::too_short::items(1),
        1..=MAX_SHARES => return Ok(()),
        _ => messages::too_long::items(MAX_SHARES),
    };
    Err(issue.at("weights"))
}

#[cold]
fn all_zero() -> ValidationError {
    messages::out_of_range::zero_weights().at("weights").into()
}

impl Money {
    /// `divide` gives a weight's share in minor units, rounded toward zero, and its remainder.
    #[inline]
    fn by_largest_remainder<W: Copy, R: Ord + Copy + Default>(
        &self,
        weights: &[W],
        divide: impl Fn(W) -> (u128, R),
    ) -> Result<Vec<Self>, ValidationError> {
        let units = self.to_minor();
        let unranked = (Reverse(R::default()), 0);
        let mut few = [unranked; FEW];
        let mut many = Vec::new();
        let ranked = few.get_mut(..weights.len()).unwrap_or_else(|| {
            many.resize(weights.len(), unranked);
            &mut many
        });
        let mut left = units.unsigned_abs();
        for (index, (weight, rank)) in weights.iter().zip(ranked.iter_mut()).enumerate() {
            let (floor, remainder) = divide(*weight);
            *rank = (Reverse(remainder), index);
            left -= floor;
        }
        // Fewer units are left than there are shares with a remainder. This is the last share that
        // gets one.
        let last =
            (left as usize).checked_sub(1).map(|position| *ranked.select_nth_unstable(position).1);
        let mut shares = Vec::with_capacity(weights.len());
        for (index, weight) in weights.iter().enumerate() {
            let (floor, remainder) = divide(*weight);
            let share = floor + u128::from(Some((Reverse(remainder), index)) <= last);
            shares.push(Self::of_units(share.cast_signed() * units.signum(), self.currency)?);
        }
        Ok(shares)
    }

    /// Shares in proportion to the weights, which add up to the whole.
    ///
    /// Each share is rounded toward zero. The remaining minor units go to the shares with the
    /// largest remainders, and to the earlier share in a tie. A weight of 0 gets nothing. A
    /// negative amount is split like the positive one, with the signs reversed.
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
    /// Fails if there are no weights, only zeros or more than a million, or if a share cannot be
    /// held exactly.
    pub fn allocate(&self, weights: &[u32]) -> Result<Vec<Self>, ValidationError> {
        check_count(weights.len())?;
        let total: u64 = weights.iter().copied().map(u64::from).sum();
        if total == 0 {
            return Err(all_zero());
        }
        let units = self.to_minor().unsigned_abs();
        // `units * weight / total`, by the narrowest arithmetic that cannot overflow.
        self.by_largest_remainder(weights, |weight| {
            if let Some(product) =
                u64::try_from(units).ok().and_then(|units| units.checked_mul(weight.into()))
            {
                return (u128::from(product / total), product % total);
            }
            let total = u128::from(total);
            let rest = units % total * u128::from(weight);
            (units / total * u128::from(weight) + rest / total, (rest % total) as u64)
        })
    }

    /// As [`allocate`](Self::allocate), for weights with decimals, such as the amounts of an
    /// invoice's lines.
    ///
    /// ```
    /// use model_core::values::money;
    /// use rust_decimal::dec;
    ///
    /// let shares = money!(10 EUR).allocate_by([dec!(19.99), dec!(5.50)])?;
    /// assert_eq!(shares, [money!(7.84 EUR), money!(2.16 EUR)]);
    /// # Ok::<(), model_core::ValidationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`allocate`](Self::allocate); and `out_of_range` for each negative weight.
    pub fn allocate_by(
        &self,
        weights: impl IntoIterator<Item: Borrow<Decimal>>,
    ) -> Result<Vec<Self>, ValidationError> {
        let weights: Vec<Decimal> =
            weights.into_iter().take(MAX_SHARES + 1).map(|weight| *weight.borrow()).collect();
        check_count(weights.len())?;
        let negative = weights
            .iter()
            .enumerate()
            .filter(|(_, weight)| weight.mantissa() < 0)
            .map(|(index, _)| messages::out_of_range::ge(0).at("weights").at(index));
        ValidationError::from_issues(negative).map_or(Ok(()), Err)?;
        let scale = weights.iter().map(Decimal::scale).max().unwrap_or(0);
        let whole = |weight: Decimal| {
            Wide::from(weight.mantissa().unsigned_abs()).times_power_of_ten(scale - weight.scale())
        };
        let total = weights.iter().copied().map(whole).fold(Wide::default(), Wide::plus);
        if total == Wide::default() {
            return Err(all_zero());
        }
        let units = self.to_minor().unsigned_abs();
        // No share is larger than the whole, so the division cannot fail.
        self.by_largest_remainder(&weights, |weight| {
            whole(weight).times(units).divided_by(total).unwrap_or_default()
        })
    }

    /// Splits the amount into equal shares. If needed, the earlier shares are one minor unit
    /// larger.
    ///
    /// # Errors
    ///
    /// `out_of_range` for 0 parts or more than a million.
    pub fn split(&self, parts: usize) -> Result<Vec<Self>, ValidationError> {
        if !(1..=MAX_SHARES).contains(&parts) {
            return Err(messages::out_of_range::between(1, MAX_SHARES).at("parts").into());
        }
        self.allocate(&alloc::vec![1; parts])
    }
}
