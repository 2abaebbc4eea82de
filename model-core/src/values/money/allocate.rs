//! Divides a number of units by weights, so that the shares add up to the whole.

use alloc::format;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::Money;
use crate::{Issue, ValidationError};

/// More than this is a mistake, which should be an error and not an allocation of gigabytes.
const MOST_SHARES: usize = 1_000_000;

/// Up to this many remainders are ranked on the stack.
const FEW: usize = 16;

#[inline]
fn by_largest_remainder<T>(
    units: u128,
    weights: &[u32],
    share: impl Fn(u128) -> Result<T, ValidationError>,
) -> Result<Vec<T>, ValidationError> {
    let total = total(weights).map_err(|issue| issue.at("weights"))?;
    // `units * weight / total` and its remainder, by the narrowest arithmetic that cannot overflow.
    let divide = |weight: u32| match u64::try_from(units)
        .ok()
        .and_then(|units| units.checked_mul(weight.into()))
    {
        Some(product) => (u128::from(product / total), product % total),
        None => {
            let (total, weight) = (u128::from(total), u128::from(weight));
            let rest = units % total * weight;
            (units / total * weight + rest / total, (rest % total) as u64)
        }
    };

    let (mut few, mut many) = ([(Reverse(0), 0); FEW], Vec::new());
    let ranked = few.get_mut(..weights.len()).unwrap_or_else(|| {
        many.resize(weights.len(), (Reverse(0), 0));
        &mut many
    });
    let (mut shares, mut left) = (Vec::with_capacity(weights.len()), units);
    for (index, (weight, rank)) in weights.iter().zip(ranked.iter_mut()).enumerate() {
        let (floor, remainder) = divide(*weight);
        (*rank, left) = ((Reverse(remainder), index), left - floor);
    }
    // Fewer units are left than there are shares with a remainder. This is the last that gets one.
    let last =
        (left as usize).checked_sub(1).map(|position| *ranked.select_nth_unstable(position).1);
    for (index, weight) in weights.iter().enumerate() {
        let (floor, remainder) = divide(*weight);
        shares.push(share(floor + u128::from(Some((Reverse(remainder), index)) <= last))?);
    }
    Ok(shares)
}

fn total(weights: &[u32]) -> Result<u64, Issue> {
    match weights.len() {
        0 => Err(Issue::built_in("too_short.items", "must have at least 1 item")
            .with_detail("min_len", 1)),
        1..=MOST_SHARES => match weights.iter().copied().map(u64::from).sum() {
            0 => Err(Issue::built_in("out_of_range.zero_weights", "must not all be 0")),
            total => Ok(total),
        },
        _ => Err(Issue::built_in(
            "too_long.items",
            alloc::format!("must have at most {MOST_SHARES} items"),
        )
        .with_detail("max_len", MOST_SHARES)),
    }
}

impl Money {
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
        by_largest_remainder(units.unsigned_abs(), weights, |share| {
            Self::of_units(share.cast_signed() * units.signum(), currency)
        })
    }

    /// Equal shares, the earlier ones larger by a minor unit where they must be.
    ///
    /// # Errors
    ///
    /// `out_of_range` for 0 parts or more than a million.
    pub fn split(&self, parts: usize) -> Result<Vec<Self>, ValidationError> {
        if !(1..=MOST_SHARES).contains(&parts) {
            let issue = Issue::built_in(
                "out_of_range.between",
                format!("must be from 1 to {}", MOST_SHARES),
            );
            return Err(issue
                .with_detail("ge", 1)
                .with_detail("le", MOST_SHARES)
                .at("parts")
                .into());
        }
        self.allocate(&alloc::vec![1; parts])
    }
}
