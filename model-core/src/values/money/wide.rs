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

#[cfg(test)]
mod tests {
    use super::*;

    const FULL: u64 = u64::MAX;
    const TWO_TO_THE_128: Wide = Wide([0, 0, 1, 0, 0, 0]);

    #[test]
    fn only_a_number_of_up_to_128_bits_converts_back() {
        for number in [0, 1, u128::from(FULL), 1 << 64, u128::MAX] {
            assert_eq!(Wide::from(number).to_u128(), Some(number));
        }
        assert_eq!(TWO_TO_THE_128.to_u128(), None);
        assert_eq!(Wide([1, 0, 0, 0, 0, 1]).to_u128(), None);
    }

    #[test]
    fn the_most_significant_limb_decides_the_order() {
        assert!(TWO_TO_THE_128 > Wide::from(u128::MAX));
        assert!(Wide([FULL, FULL, FULL, FULL, FULL, 0]) < Wide([0, 0, 0, 0, 0, 1]));
        assert!(Wide([1, 0, 0, 0, 0, 1]) > Wide([0, 0, 0, 0, 0, 1]));
    }

    #[test]
    fn a_carry_and_a_borrow_cross_every_limb() {
        let below = Wide([FULL, FULL, FULL, FULL, FULL, 0]);
        let above = Wide([0, 0, 0, 0, 0, 1]);
        assert_eq!(below.plus(1.into()).0, above.0);
        assert_eq!(above.minus(1.into()).0, below.0);
        assert_eq!(above.minus(above).0, [0; LIMBS]);
    }

    #[test]
    fn a_product_keeps_all_of_its_bits() {
        // With x = 2^128: (x - 1)^2 = x^2 - 2x + 1, and (x - 1)^3 = x^3 - 3x^2 + 3x - 1.
        let square = Wide::from(u128::MAX).times(u128::MAX);
        assert_eq!(square.0, [1, 0, FULL - 1, FULL, 0, 0]);
        assert_eq!(square.times(u128::MAX).0, [FULL, FULL, 2, 0, FULL - 2, FULL]);
        assert_eq!(square.times(0).0, [0; LIMBS]);
    }

    #[test]
    fn powers_of_ten_are_exact_up_to_the_76th() {
        assert_eq!(Wide::from(7).times_power_of_ten(0).to_u128(), Some(7));
        assert_eq!(Wide::from(7).times_power_of_ten(3).to_u128(), Some(7000));
        let limbs = [0, 0x7775a5f171951000, 0x764b4abe8652979, 0x161bcca7119915b5, 0, 0];
        assert_eq!(Wide::from(1).times_power_of_ten(76).0, limbs);
    }

    fn divide(dividend: Wide, divisor: Wide) -> Option<(u128, [u64; LIMBS])> {
        dividend.divided_by(divisor).map(|(quotient, remainder)| (quotient, remainder.0))
    }

    #[test]
    fn division_gives_the_quotient_and_the_remainder() {
        assert_eq!(divide(17.into(), 5.into()), Some((3, [2, 0, 0, 0, 0, 0])));
        assert_eq!(divide(5.into(), TWO_TO_THE_128), Some((0, [5, 0, 0, 0, 0, 0])));
        assert_eq!(divide(TWO_TO_THE_128, 3.into()), Some((u128::MAX / 3, [1, 0, 0, 0, 0, 0])));
        let divisor = Wide([0, 0, 0, 1, 0, 0]);
        assert_eq!(
            divide(Wide([1, 2, 3, 4, 5, 0]), divisor),
            Some((5 << 64 | 4, [1, 2, 3, 0, 0, 0]))
        );
    }

    #[test]
    fn the_quotient_may_have_128_bits_but_no_more() {
        let square = Wide([1, 0, FULL - 1, FULL, 0, 0]);
        assert_eq!(divide(square, u128::MAX.into()), Some((u128::MAX, [0; LIMBS])));
        assert_eq!(divide(TWO_TO_THE_128, 1.into()), None);
    }

    #[test]
    fn nothing_can_be_divided_by_zero() {
        for dividend in [0.into(), 1.into(), TWO_TO_THE_128] {
            assert_eq!(divide(dividend, 0.into()), None);
        }
    }
}
