//! Integers, floats and booleans.

use alloc::borrow::Cow;
use alloc::format;
use core::fmt::Display;
use core::str::FromStr;

use serde_core::de::{Deserialize, Deserializer};

use super::{Leaf, Mode, TokenVisitor, readable, request_any};
use crate::error::{Detail, Issue, messages};
use crate::read::input::JsonCursor;
use crate::read::input::{Token, TokenError};
use crate::read::shape::{Scalar, Shape};
use crate::rules::{Exact, Inexact};

impl Mode<'_> {
    /// The text of a token that may be converted to another type.
    #[inline]
    pub(super) fn convertible<'a>(self, token: Token<'a, '_>) -> Option<&'a str> {
        match token {
            Token::Text(text) => Some(text.text.trim()),
            Token::Str(text) if self.lax => Some(text.text.trim()),
            _ => None,
        }
    }

    /// Like `convertible`, but converts the text to a number's standard form.
    #[inline]
    pub(super) fn numeral<'a>(
        self,
        token: Token<'a, '_>,
        is_integer: bool,
    ) -> Result<Option<Cow<'a, str>>, TokenError> {
        match (self.convertible(token), &self.profile.cell_parser) {
            (Some(text), Some(cell_parser)) if matches!(token, Token::Text(_)) => {
                Ok(Some(cell_parser.number(text, is_integer, self.column)?))
            }
            (text, _) => Ok(text.map(Cow::Borrowed)),
        }
    }
}

/// Whether the text is exactly what its value would be written as.
#[cold]
fn is_as_written<T: FromStr + Display>(token: Token<'_, '_>) -> bool {
    matches!(
        token,
        Token::Text(key) if key.text.parse::<T>().is_ok_and(|value| format!("{value}") == key.text)
    )
}

/// The usual case: up to 19 digits, which always fit, after at most a minus.
#[inline(always)]
fn short(token: Token<'_, '_>) -> Option<i128> {
    let (is_negative, digits) = match token {
        Token::Int(value) => return Some(value),
        Token::Digits(text) | Token::Text(text) => match text.text.as_bytes() {
            [b'-', digits @ ..] => (true, digits),
            digits => (false, digits),
        },
        _ => return None,
    };
    let fold = |value: u64, digit: &u8| {
        digit.is_ascii_digit().then(|| value * 10 + u64::from(digit - b'0'))
    };
    let size =
        i128::from((1..=19).contains(&digits.len()).then(|| digits.iter().try_fold(0, fold))??);
    Some(if is_negative { -size } else { size })
}

/// The sign and magnitude of an integer, or `None` if it fits no integer type.
fn integer(token: Token<'_, '_>, mode: Mode<'_>) -> Result<Option<(bool, u128)>, TokenError> {
    const EXPECTED: &str = "an integer";
    let fraction = || TokenError::Mismatch {
        expected: EXPECTED,
        found: messages::type_mismatch::found_fraction,
    };
    let to_integer = |exact: Exact| {
        let exact = exact.trimmed_to(0);
        let size = 10_u128
            .checked_pow(exact.scale.unsigned_abs())
            .and_then(|unit| exact.digits.checked_mul(unit));
        (exact.scale <= 0).then_some(if exact.digits == 0 {
            Some((false, 0))
        } else {
            size.map(|size| (exact.negative, size))
        })
    };
    match token {
        Token::Int(value) => Ok(Some((value < 0, value.unsigned_abs()))),
        Token::Digits(digits) if mode.lax || !digits.text.contains(['.', 'e', 'E']) => {
            Exact::parse(digits.text.as_bytes())
                .map_or(Ok(None), |exact| to_integer(exact).ok_or_else(fraction))
        }
        // Above 2^53, a float may be an integer that its format had to round.
        Token::Float(value) if value.abs() > 9_007_199_254_740_992.0 => Ok(None),
        Token::Float(value) if mode.lax => {
            Exact::of_float(value).and_then(to_integer).ok_or_else(fraction)
        }
        Token::Digits(_) | Token::Float(_) => Err(fraction()),
        _ => {
            let text = mode.numeral(token, true)?.ok_or_else(|| token.type_mismatch(EXPECTED))?;
            match Exact::parse(text.as_bytes()) {
                // A spreadsheet writes a long integer as 1.23457E+11, having lost its digits.
                Ok(exact) if !text.contains(['e', 'E']) => to_integer(exact)
                    .ok_or_else(|| TokenError::from(messages::invalid_format::expected(EXPECTED))),
                Err(Inexact::TooManyDigits) if !text.contains('.') => Ok(None),
                _ => Err(TokenError::from(messages::invalid_format::expected(EXPECTED))),
            }
        }
    }
}

#[inline(never)]
fn fitted<T: TryFrom<i128> + TryFrom<u128> + Display>(
    token: Token<'_, '_>,
    mode: Mode<'_>,
    [min, max]: [T; 2],
) -> Result<T, TokenError> {
    let fitted = integer(token, mode)?.and_then(|(negative, size)| match negative {
        true => T::try_from(0_i128.checked_sub_unsigned(size)?).ok(),
        false => T::try_from(size).ok(),
    });
    fitted.ok_or_else(|| out_of_range(&min, &max).into())
}

#[cold]
pub(super) fn out_of_range(min: &dyn Display, max: &dyn Display) -> Issue {
    let digits = |limit: &dyn Display| Detail::Number(format!("{limit}"));
    messages::out_of_range::integer(digits(min), digits(max))
}

/// serde's own impl asks for the exact type; only a lax field needs to see what is there.
macro_rules! typed_unless_lax {
    () => {
        #[inline]
        fn request<D: Deserializer<'de>>(deserializer: D, lax: bool) -> Result<Self, D::Error> {
            if lax && deserializer.is_human_readable() {
                request_any(deserializer, true)
            } else {
                Self::deserialize(deserializer)
            }
        }
    };
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        readable!($ty);

        impl<'de> Leaf<'de> for $ty {
            const EXPECTED: &'static str = "an integer";
            const SHAPE: Shape = Shape::Scalar(Scalar::Integer);

            #[inline(always)]
            fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
                json.integer()?.try_into().ok()
            }

            #[inline(always)]
            fn from_usual_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Option<Self> {
                short(token).filter(|_| !mode.is_strict_key)?.try_into().ok()
            }

            #[inline]
            fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError> {
                if mode.is_strict_key && !is_as_written::<Self>(token) {
                    return Err(token.type_mismatch(Self::EXPECTED));
                }
                let short = short(token).and_then(|value| value.try_into().ok());
                short.map_or_else(|| fitted(token, mode, [Self::MIN, Self::MAX]), Ok)
            }

            typed_unless_lax!();
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Refuses a finite number that would become infinite, and a nonzero number that would become zero.
fn float<T: FromStr + Copy + Into<f64>>(
    token: Token<'_, '_>,
    mode: Mode<'_>,
    narrow: fn(f64) -> T,
) -> Result<T, TokenError> {
    const EXPECTED: &str = "a number";
    let parse = |text: &str| {
        let value: T = text.parse().map_err(|_| messages::invalid_format::expected(EXPECTED))?;
        if value.into().is_normal() {
            return Ok((value, false));
        }
        // `parse` also takes words such as `inf`.
        match Exact::parse(text.as_bytes()) {
            Err(Inexact::Malformed) => Err(messages::invalid_format::expected(EXPECTED)),
            exact => Ok((value, exact.is_ok_and(|exact| exact.digits == 0))),
        }
    };
    let (value, is_zero) = match token {
        Token::Int(value) => (narrow(value as f64), value == 0),
        Token::Float(value) if !value.is_finite() => return Ok(narrow(value)),
        Token::Float(value) => (narrow(value), value == 0.0),
        Token::Digits(digits) => parse(digits.text)?,
        _ => parse(&mode.numeral(token, false)?.ok_or_else(|| token.type_mismatch(EXPECTED))?)?,
    };
    let wide: f64 = value.into();
    if wide.is_finite() && (wide == 0.0) == is_zero {
        Ok(value)
    } else {
        Err(messages::out_of_range::float().into())
    }
}

readable!(f32, f64, bool);

impl<'de> Leaf<'de> for f64 {
    const EXPECTED: &'static str = "a number";
    const SHAPE: Shape = Shape::Scalar(Scalar::Fraction);

    #[inline]
    fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
        json.float()
    }

    fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError> {
        float(token, mode, core::convert::identity)
    }

    typed_unless_lax!();
}

impl<'de> Leaf<'de> for f32 {
    const EXPECTED: &'static str = "a number";
    const SHAPE: Shape = Shape::Scalar(Scalar::Fraction);

    #[inline]
    fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
        let digits = json.digits()?;
        digits.parse().ok().filter(|value: &Self| {
            value.is_normal() || digits.bytes().all(|byte| b"-0.".contains(&byte))
        })
    }

    fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError> {
        float(token, mode, |wide| wide as Self)
    }

    /// serde's own impl would turn 1e300 into infinity.
    fn request<D: Deserializer<'de>>(deserializer: D, lax: bool) -> Result<Self, D::Error> {
        if lax && deserializer.is_human_readable() {
            request_any(deserializer, true)
        } else {
            deserializer.deserialize_f32(TokenVisitor::new(false))
        }
    }
}

impl<'de> Leaf<'de> for bool {
    const EXPECTED: &'static str = "true or false";

    #[inline]
    fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
        json.boolean()
    }

    #[inline(always)]
    fn from_usual_token(token: Token<'_, 'de>, _: Mode<'_>) -> Option<Self> {
        if let Token::Bool(value) = token { Some(value) } else { None }
    }

    #[inline]
    fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError> {
        if let Token::Bool(value) = token { Ok(value) } else { converted_bool(token, mode) }
    }

    typed_unless_lax!();
}

fn converted_bool(token: Token<'_, '_>, mode: Mode<'_>) -> Result<bool, TokenError> {
    let convertible = mode.convertible(token);
    let Some(text) = convertible.filter(|_| !mode.is_strict_key || is_as_written::<bool>(token))
    else {
        return match integer(token, mode) {
            Ok(Some((false, size @ (0 | 1)))) if mode.lax => Ok(size == 1),
            _ => Err(token.type_mismatch(bool::EXPECTED)),
        };
    };
    let among = |words: [&str; 6]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    match (
        among(["true", "yes", "on", "t", "y", "1"]),
        among(["false", "no", "off", "f", "n", "0"]),
    ) {
        (false, false) => {
            Err(messages::invalid_format::expected("true or false, yes or no, on or off, 1 or 0")
                .into())
        }
        (value, _) => Ok(value),
    }
}
