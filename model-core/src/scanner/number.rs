//! Numbers. [`skip`] checks any number. The others convert the common forms, and return `None` for
//! anything else, valid or not.

use super::{Cause, Scan, byte_at, first_nonzero_byte, repeated, word_at};

/// The most digits before the point. It bounds the time that converting a number can take.
const MAX_WHOLE_DIGITS: usize = 4300;

/// All powers of ten that fit in a `u64`.
const POWERS_OF_TEN: [u64; 20] = {
    let mut powers = [1; 20];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// The digits with which a word starts.
#[derive(Clone, Copy)]
struct Digits {
    count: usize,
    /// The first `count` bytes are from 0 to 9.
    values: u64,
}

impl Digits {
    #[inline(always)]
    fn of(word: u64) -> Self {
        // XOR turns the digits, and only those, into 0 to 9. Adding 0x76 sets the high bit of a
        // byte from 10 on, unless it overflows, and then that bit was set before.
        let values = word ^ repeated(b'0');
        let others = (values.wrapping_add(repeated(0x76)) | values) & repeated(0x80);
        Self { count: first_nonzero_byte(others), values }
    }

    /// The value of the digits. `count` must not be 0.
    #[inline(always)]
    fn value(self) -> u64 {
        // The shift drops the other bytes, and puts leading zeros before the digits.
        let digits = self.values << (64 - 8 * self.count);
        // Each step joins neighbors: it adds 10, 100 or 10,000 times the first one to the second,
        // and keeps only those sums.
        let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
        let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
        fours.wrapping_mul(10_000 << 32 | 1) >> 32
    }
}

/// Appends the digits at `at` to `value`, which wraps around after 19. Returns their end too.
#[inline(always)]
fn append_digits(bytes: &[u8], mut at: usize, mut value: u64) -> (usize, u64) {
    while let Some(digits) = word_at(bytes, at).map(Digits::of) {
        let append = |count: usize| {
            let appended = Digits { count, ..digits }.value();
            (at + count, value.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(appended))
        };
        match digits.count {
            0 => return (at, value),
            8.. => (at, value) = append(8),
            count => return append(count),
        }
    }
    while let digit @ b'0'..=b'9' = byte_at(bytes, at) {
        value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        at += 1;
    }
    (at, value)
}

#[inline(always)]
fn skip_digits(bytes: &[u8], mut at: usize) -> usize {
    while let Some(Digits { count, .. }) = word_at(bytes, at).map(Digits::of) {
        at += count;
        if count < 8 {
            return at;
        }
    }
    while byte_at(bytes, at).is_ascii_digit() {
        at += 1;
    }
    at
}

#[inline(always)]
fn continues_number(byte: u8) -> bool {
    matches!(byte, b'.' | b'e' | b'E')
}

/// Whether `start..end` has from one to `most` digits, and no leading zero.
#[inline(always)]
fn is_integer_part(bytes: &[u8], start: usize, end: usize, most: usize) -> bool {
    let count = end - start;
    count == 1 || ((2..=most).contains(&count) && byte_at(bytes, start) != b'0')
}

/// An unsigned integer of up to seven digits, which fits in one word together with the byte after
/// it.
#[inline(always)]
pub(crate) fn small_integer(bytes: &[u8], at: usize) -> Option<(usize, i64)> {
    let word = word_at(bytes, at)?;
    let digits @ Digits { count: 1..8, .. } = Digits::of(word) else { return None };
    let has_leading_zero = word as u8 == b'0' && digits.count > 1;
    let next = (word >> (8 * digits.count)) as u8;
    (!has_leading_zero && !continues_number(next))
        .then(|| (at + digits.count, digits.value().cast_signed()))
}

/// An integer of up to 18 digits, which always fits.
#[inline(always)]
pub(crate) fn integer(bytes: &[u8], at: usize) -> Option<(usize, i64)> {
    let is_negative = byte_at(bytes, at) == b'-';
    let start = at + usize::from(is_negative);
    let (end, magnitude) = append_digits(bytes, start, 0);
    let magnitude = magnitude.cast_signed();
    (is_integer_part(bytes, start, end, 18) && !continues_number(byte_at(bytes, end)))
        .then(|| (end, if is_negative { -magnitude } else { magnitude }))
}

/// The nearest float, unless the number overflows or underflows.
#[inline(always)]
pub(crate) fn float(text: &str, at: usize) -> Option<(usize, f64)> {
    let bytes = text.as_bytes();
    let is_negative = byte_at(bytes, at) == b'-';
    let start = at + usize::from(is_negative);
    let (point, integer) = append_digits(bytes, start, 0);
    let (end, digits, decimals) = if byte_at(bytes, point) == b'.' {
        let (end, digits) = append_digits(bytes, point + 1, integer);
        (end, digits, Some(end - point - 1).filter(|decimals| *decimals > 0)?)
    } else {
        (point, integer, 0)
    };
    let fits = is_integer_part(bytes, start, point, 19) && point - start + decimals <= 19;
    if !fits || matches!(byte_at(bytes, end), b'e' | b'E') {
        return float_by_std(text, at);
    }
    let magnitude = nearest_quotient(digits, POWERS_OF_TEN[decimals]);
    Some((end, if is_negative { -magnitude } else { magnitude }))
}

#[inline(never)]
fn float_by_std(text: &str, at: usize) -> Option<(usize, f64)> {
    let end = skip(text.as_bytes(), at).ok()?;
    let value: f64 = text.get(at..end)?.parse().ok()?;
    value.is_normal().then_some((end, value))
}

/// Divides exactly, and rounds once.
#[inline(always)]
fn nearest_quotient(dividend: u64, power_of_ten: u64) -> f64 {
    if dividend <= 1 << f64::MANTISSA_DIGITS {
        // Both numbers are exact as floats, so the division is the only rounding.
        return dividend.cast_signed() as f64 / power_of_ten as f64;
    }
    // Scale both to 64 bits, and the dividend by 62 more. The quotient then has 62 or 63 bits.
    let dividend_shift = dividend.leading_zeros() + 62;
    let divisor_shift = power_of_ten.leading_zeros();
    let dividend = u128::from(dividend) << dividend_shift;
    let divisor = u128::from(power_of_ten << divisor_shift);
    let quotient = (dividend / divisor) as u64;
    // A float keeps 53 of them. Setting the lowest for a remainder keeps the conversion from
    // mistaking a quotient just above a halfway point for one that is on it.
    let has_remainder = u128::from(quotient) * divisor != dividend;
    let rounded = (quotient | u64::from(has_remainder)).cast_signed() as f64;
    // Multiplying by a power of two undoes the scaling exactly. Its exponent has a bias of 1023.
    rounded * f64::from_bits(u64::from(1023 + divisor_shift - dividend_shift) << 52)
}

/// Checks a number without converting it.
#[inline(always)]
pub(crate) fn skip(bytes: &[u8], at: usize) -> Scan {
    let start = at + usize::from(byte_at(bytes, at) == b'-');
    let end = skip_digits(bytes, start);
    if !is_integer_part(bytes, start, end, MAX_WHOLE_DIGITS) {
        return Err(bad_integer_part(bytes, at, start, end));
    }
    if continues_number(byte_at(bytes, end)) { skip_fraction(bytes, end) } else { Ok(end) }
}

#[cold]
fn bad_integer_part(bytes: &[u8], at: usize, start: usize, end: usize) -> super::SyntaxError {
    match byte_at(bytes, start) {
        b'0' => Cause::BadNumber.at(start + 1),
        _ if end > start => Cause::LongNumber.at(start),
        _ if start == at => Cause::NoValue.at(start),
        _ => Cause::BadNumber.at(start),
    }
}

/// Scans the fraction and the exponent, either of which may be absent.
#[inline(never)]
fn skip_fraction(bytes: &[u8], mut at: usize) -> Scan {
    let some_digits = |start: usize| match skip_digits(bytes, start) {
        end if end == start => Err(Cause::BadNumber.at(start)),
        end => Ok(end),
    };
    if byte_at(bytes, at) == b'.' {
        at = some_digits(at + 1)?;
    }
    if matches!(byte_at(bytes, at), b'e' | b'E') {
        let has_sign = matches!(byte_at(bytes, at + 1), b'+' | b'-');
        at = some_digits(at + 1 + usize::from(has_sign))?;
    }
    Ok(at)
}
