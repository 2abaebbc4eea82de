//! A number as digits and a power of ten, so that no rule and no reader rounds.

use core::fmt::{self, Write};

/// The value `digits / 10^scale`, with its sign.
#[derive(Clone, Copy)]
pub struct Exact {
    pub(crate) negative: bool,
    pub(crate) digits: u128,
    pub(crate) scale: i32,
}

/// Why text is not an [`Exact`].
pub(crate) enum Inexact {
    Malformed,
    TooManyDigits,
}

impl Exact {
    #[inline]
    pub(crate) const fn new(mantissa: i128, scale: i32) -> Self {
        Self { negative: mantissa < 0, digits: mantissa.unsigned_abs(), scale }
    }

    /// Converts a float by its shortest decimal form, which is the number that was meant: 0.1, not
    /// the nearest binary fraction. `None` if it is not finite.
    pub(crate) fn of_float(float: impl fmt::LowerExp) -> Option<Self> {
        let mut text = FloatText { bytes: [0; 32], len: 0 };
        write!(text, "{float:e}").ok()?;
        Self::parse(&text.bytes[..text.len]).ok()
    }

    /// Reads `[+-]digits[.digits][e[+-]digits]`. Trailing zeros are kept while they fit.
    pub(crate) fn parse(text: &[u8]) -> Result<Self, Inexact> {
        let (negative, text) = match text {
            [b'-', rest @ ..] => (true, rest),
            [b'+', rest @ ..] => (false, rest),
            _ => (false, text),
        };
        let mut digits = 0_u128;
        let mut scale = 0_i32;
        let mut any = false;
        let mut after_point = false;
        let mut full = false;
        let mut lost = false;
        for (at, &byte) in text.iter().enumerate() {
            match byte {
                b'0'..=b'9' => {
                    any = true;
                    let next =
                        digits.checked_mul(10).and_then(|d| d.checked_add((byte - b'0').into()));
                    match next.filter(|_| !full) {
                        Some(next) => {
                            (digits, scale) = (next, scale.saturating_add(after_point.into()))
                        }
                        None => {
                            (full, lost) = (true, lost || byte != b'0');
                            scale = scale.saturating_sub((!after_point).into());
                        }
                    }
                }
                b'.' if !after_point => after_point = true,
                b'e' | b'E' => {
                    scale = scale.saturating_sub(exponent(&text[at + 1..])?);
                    break;
                }
                _ => return Err(Inexact::Malformed),
            }
        }
        match (any, lost) {
            (false, _) => Err(Inexact::Malformed),
            (true, true) => Err(Inexact::TooManyDigits),
            (true, false) => Ok(Self { negative, digits, scale }),
        }
    }

    /// The same value with no trailing zero beyond `scale` decimals.
    #[inline]
    pub(crate) fn trimmed_to(mut self, scale: i32) -> Self {
        if self.digits == 0 {
            self.scale = self.scale.min(scale);
        }
        while self.scale > scale && self.digits.is_multiple_of(10) {
            self.digits /= 10;
            self.scale -= 1;
        }
        self
    }

    #[inline]
    pub(crate) fn is_multiple_of(self, step: Self) -> bool {
        if self.scale > step.scale {
            let step = 10_u128
                .checked_pow(self.scale.abs_diff(step.scale))
                .and_then(|p| p.checked_mul(step.digits));
            return self.digits.is_multiple_of(step.unwrap_or(0));
        }
        // Each missing decimal multiplies the value by ten. To avoid overflow, divide those factors
        // out of the step instead.
        let mut divisor = step.digits;
        for _ in self.scale..step.scale {
            for factor in [2, 5] {
                if divisor.is_multiple_of(factor) {
                    divisor /= factor;
                }
            }
        }
        self.digits.is_multiple_of(divisor)
    }
}

/// Plain digits, or an exponent where those would be many.
impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negative { "-" } else { "" };
        let digits = self.digits;
        match self.scale {
            0 => write!(f, "{sign}{digits}"),
            scale @ 1..=38 => {
                let unit = 10_u128.pow(scale.unsigned_abs());
                let width = scale as usize;
                write!(f, "{sign}{}.{:0width$}", digits / unit, digits % unit)
            }
            scale => write!(f, "{sign}{digits}e{}", -i64::from(scale)),
        }
    }
}

fn exponent(text: &[u8]) -> Result<i32, Inexact> {
    use core::num::IntErrorKind::{NegOverflow, PosOverflow};
    let text = core::str::from_utf8(text).map_err(|_| Inexact::Malformed)?;
    text.parse::<i32>().or_else(|error| match error.kind() {
        PosOverflow => Ok(i32::MAX),
        NegOverflow => Ok(-i32::MAX),
        _ => Err(Inexact::Malformed),
    })
}

/// A buffer on the stack that can hold any float in scientific notation.
struct FloatText {
    bytes: [u8; 32],
    len: usize,
}

impl Write for FloatText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.len + text.len();
        self.bytes.get_mut(self.len..end).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.len = end;
        Ok(())
    }
}
