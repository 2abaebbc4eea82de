//! The exact product of two decimals. `Decimal`'s own would round it to 28 digits without a word.

use rust_decimal::{Decimal, RoundingStrategy};

/// A product in whole minor units, and what was left over.
pub(super) struct Product {
    units: i128,
    negative: bool,
    /// The first digit that was cut off, and whether any after it was not zero.
    next_digit: u8,
    more: bool,
}

/// Three 64-bit limbs, least first, hold the product of two 96-bit numbers.
type Wide = [u64; 3];

fn multiply(a: u128, b: u128) -> Wide {
    let limbs = |number: u128| (u128::from(number as u64), number >> 64);
    let ((a0, a1), (b0, b1)) = (limbs(a), limbs(b));
    let low = a0 * b0;
    let middle = (low >> 64) + a0 * b1 + a1 * b0;
    [low as u64, middle as u64, ((middle >> 64) + a1 * b1) as u64]
}

/// Divides by ten, and gives the digit that falls off.
fn cut_digit(wide: &mut Wide) -> u8 {
    let remainder = wide.iter_mut().rev().fold(0, |remainder: u128, limb| {
        let part = remainder << 64 | u128::from(*limb);
        *limb = (part / 10) as u64;
        part % 10
    });
    remainder as u8
}

/// `amount * factor / 10^shift` in units of `10^-decimals`, or `None` if it is far too large.
pub(super) fn of(amount: Decimal, factor: Decimal, shift: u32, decimals: u32) -> Option<Product> {
    let mut wide = multiply(amount.mantissa().unsigned_abs(), factor.mantissa().unsigned_abs());
    let (scale, mut next_digit, mut more) = (amount.scale() + factor.scale() + shift, 0, false);
    for _ in decimals..scale {
        more |= next_digit != 0;
        next_digit = cut_digit(&mut wide);
    }
    let [low, high, 0] = wide else { return None };
    let units = i128::try_from(u128::from(high) << 64 | u128::from(low)).ok()?;
    let units = units
        .checked_mul(10_i128.pow(decimals.saturating_sub(scale)))
        .filter(|units| *units < i128::MAX)?;
    Some(Product {
        units,
        negative: amount.is_sign_negative() != factor.is_sign_negative(),
        next_digit,
        more,
    })
}

impl Product {
    /// The signed units, or `None` if they must be rounded and there is no strategy.
    pub fn rounded(&self, strategy: Option<RoundingStrategy>) -> Option<i128> {
        let sign = if self.negative { -1 } else { 1 };
        if self.next_digit == 0 && !self.more {
            return Some(sign * self.units);
        }
        // Every strategy looks only at the sign, the last digit and the leftover, so a small number
        // with the same three is rounded in the product's place.
        let last = self.units % 10;
        let small = last * 100 + i128::from(self.next_digit) * 10 + i128::from(self.more);
        let rounded =
            Decimal::from_i128_with_scale(sign * small, 2).round_dp_with_strategy(0, strategy?);
        Some(sign * (self.units - last) + rounded.mantissa())
    }
}
