//! An unsigned integer that is wide enough for the exact product of several `Decimal`s.

use core::cmp::Ordering;

const LIMBS: usize = 6;

/// 384 bits, with the least significant limb first. No caller here needs more than 320.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Wide([u64; LIMBS]);

impl From<u128> for Wide {
    fn from(number: u128) -> Self {
        Self([number as u64, (number >> 64) as u64, 0, 0, 0, 0])
    }
}

impl Ord for Wide {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Wide {
    pub fn to_u128(self) -> Option<u128> {
        let [low, high, 0, 0, 0, 0] = self.0 else { return None };
        Some(u128::from(high) << 64 | u128::from(low))
    }

    pub fn plus(mut self, other: Self) -> Self {
        let mut carry = 0;
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            carry = (carry >> 64) + u128::from(*limb) + u128::from(other);
            *limb = carry as u64;
        }
        self
    }

    /// `other` must not be larger. This adds its two's complement.
    fn minus(self, other: Self) -> Self {
        self.plus(Self(other.0.map(|limb| !limb))).plus(1.into())
    }

    pub fn times(self, factor: u128) -> Self {
        let mut high = self.times_limb((factor >> 64) as u64);
        high.0.rotate_right(1);
        self.times_limb(factor as u64).plus(high)
    }

    fn times_limb(mut self, factor: u64) -> Self {
        let mut carry = 0;
        for limb in &mut self.0 {
            carry = (carry >> 64) + u128::from(*limb) * u128::from(factor);
            *limb = carry as u64;
        }
        self
    }

    /// `power` is at most 76.
    pub fn times_power_of_ten(self, power: u32) -> Self {
        self.times(10_u128.pow(power / 2)).times(10_u128.pow(power - power / 2))
    }

    /// The quotient and the remainder. `None` if the divisor is 0, or the quotient needs over 128
    /// bits.
    pub fn divided_by(self, divisor: Self) -> Option<(u128, Self)> {
        if let (Some(dividend), Some(divisor)) = (self.to_u128(), divisor.to_u128()) {
            return Some((dividend.checked_div(divisor)?, (dividend % divisor).into()));
        }
        // Long division, one bit at a time.
        let mut quotient = 0_u128;
        let mut remainder = Self::default();
        for position in (0..64 * LIMBS).rev() {
            remainder = remainder.plus(remainder);
            remainder.0[0] |= self.0[position / 64] >> (position % 64) & 1;
            quotient = quotient.checked_mul(2)?;
            if remainder >= divisor {
                remainder = remainder.minus(divisor);
                quotient += 1;
            }
        }
        Some((quotient, remainder))
    }
}
