//! An exact `amount × numerator / denominator`. `Decimal`'s own operators would silently round it
//! to 28 digits.

use core::cmp::Ordering;

use rust_decimal::{Decimal, RoundingStrategy};

use super::wide::Wide;

/// The value `digits / 10^scale`, which may have more digits than a `Decimal`.
#[derive(Clone, Copy)]
pub(in crate::values) struct Scaled {
    pub digits: i128,
    pub scale: u32,
}

impl Scaled {
    pub const ONE: Self = Self { digits: 1, scale: 0 };
}

impl From<Decimal> for Scaled {
    #[inline]
    fn from(number: Decimal) -> Self {
        Self { digits: number.mantissa(), scale: number.scale() }
    }
}

/// A result in minor units, before it is rounded.
pub(super) struct Quotient {
    /// Without its sign, and rounded toward zero.
    units: i128,
    is_negative: bool,
    /// How the part that was cut off compares with half a unit. `None` if the result is exact.
    rest: Option<Ordering>,
}

impl Quotient {
    /// `None` if the denominator is 0, or the result is beyond any amount.
    #[inline]
    pub fn of(
        amount: Scaled,
        numerator: Scaled,
        denominator: Scaled,
        decimals: u32,
    ) -> Option<Self> {
        let up = decimals + denominator.scale;
        let down = amount.scale + numerator.scale;
        let powers = [up.saturating_sub(down), down.saturating_sub(up)];
        let operands = [amount, numerator, denominator];
        let sizes = operands.map(|operand| operand.digits.unsigned_abs());
        let (units, rest) = divide_small(sizes, powers).or_else(|| divide_wide(sizes, powers))?;
        Some(Self {
            // Rounding may add one.
            units: i128::try_from(units).ok().filter(|units| *units < i128::MAX)?,
            is_negative: operands.iter().fold(false, |sign, operand| sign != (operand.digits < 0)),
            rest,
        })
    }

    /// In minor units. With no strategy, only if it is exact.
    #[inline]
    pub fn rounded(&self, strategy: Option<RoundingStrategy>) -> Option<i128> {
        let sign = if self.is_negative { -1 } else { 1 };
        let tenths = match self.rest {
            None => return Some(sign * self.units),
            Some(Ordering::Less) => 1,
            Some(Ordering::Equal) => 5,
            Some(Ordering::Greater) => 9,
        };
        // A strategy looks only at the sign, at whether the units are even, and at the rest. So a
        // small number with the same three is rounded in the result's place.
        let odd = self.units & 1;
        let small = Decimal::from_i128_with_scale(sign * (odd * 10 + tenths), 1);
        Some(sign * (self.units - odd) + small.round_dp_with_strategy(0, strategy?).mantissa())
    }
}

/// The usual case, in which everything fits 64 bits.
#[inline]
fn divide_small([a, b, c]: [u128; 3], [up, down]: [u32; 2]) -> Option<(u128, Option<Ordering>)> {
    let [a, b, c] = [u64::try_from(a).ok()?, u64::try_from(b).ok()?, u64::try_from(c).ok()?];
    let dividend = a.checked_mul(b)?.checked_mul(10_u64.checked_pow(up)?)?;
    let divisor = c.checked_mul(10_u64.checked_pow(down)?)?;
    let rest = dividend.checked_rem(divisor)?;
    Some(((dividend / divisor).into(), (rest != 0).then(|| rest.cmp(&(divisor - rest)))))
}

#[cold]
fn divide_wide([a, b, c]: [u128; 3], [up, down]: [u32; 2]) -> Option<(u128, Option<Ordering>)> {
    let divisor = Wide::from(c).times_power_of_ten(down);
    let (units, rest) = Wide::from(a).times(b).times_power_of_ten(up).divided_by(divisor)?;
    Some((units, (rest != Wide::default()).then(|| rest.plus(rest).cmp(&divisor))))
}
