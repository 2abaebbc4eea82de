//! Reads a `Decimal` exactly, or refuses it. rust_decimal's own parsing and `Deserialize` both
//! round.

use rust_decimal::Decimal;
use serde_core::de::Deserializer;

use super::{Leaf, Mode, TokenVisitor, readable, request_any};
use crate::error::messages;
use crate::read::input::JsonCursor;
use crate::read::input::{Token, TokenError};
use crate::read::shape::{Scalar, Shape};
use crate::rules::{Exact, Inexact};

/// Any decimal with this many digits survives a round trip through an `f64`.
const TRUSTED_DIGITS: u32 = 15;

readable!(Decimal);

impl<'de> Leaf<'de> for Decimal {
    const EXPECTED: &'static str = "a decimal number";
    const SHAPE: Shape = Shape::Scalar(Scalar::Fraction);

    #[inline]
    fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
        match json.digits() {
            Some(digits) => short(digits.as_bytes()),
            None => short(json.string()?.text.as_bytes()),
        }
    }

    #[inline(always)]
    fn from_usual_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Option<Self> {
        let takes_points = || {
            let cell_parser = mode.profile.cell_parser.as_ref();
            cell_parser.is_none_or(|cell_parser| cell_parser.takes_points(mode.column))
        };
        match token {
            Token::Str(text) if !mode.lax => short(text.text.as_bytes()),
            Token::Text(text) if takes_points() => short(text.text.as_bytes()),
            _ => None,
        }
    }

    #[inline]
    fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError> {
        match token {
            Token::Str(text) if !mode.lax => parse(text.text.as_bytes()),
            Token::Digits(digits) => parse(digits.text.as_bytes()),
            _ => Self::from_usual_token(token, mode).map_or_else(|| converted(token, mode), Ok),
        }
    }

    #[inline]
    fn request<D: Deserializer<'de>>(deserializer: D, lax: bool) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            request_any(deserializer, lax)
        } else {
            deserializer.deserialize_str(TokenVisitor::new(false))
        }
    }
}

fn converted(token: Token<'_, '_>, mode: Mode<'_>) -> Result<Decimal, TokenError> {
    match token {
        Token::Int(value) => to_decimal(Exact::new(value, 0)),
        Token::Float(value) => match Exact::of_float(value) {
            Some(exact) if exact.digits < 10_u128.pow(TRUSTED_DIGITS) => to_decimal(exact),
            _ => Err(messages::out_of_range::rounded_float().into()),
        },
        _ => parse(
            mode.numeral(token, false)?
                .ok_or_else(|| token.type_mismatch(Decimal::EXPECTED))?
                .as_bytes(),
        ),
    }
}

/// The usual case: no sign or exponent, and few enough digits for a `u64`.
#[inline]
fn short(text: &[u8]) -> Option<Decimal> {
    if text.len() > 19 || !text.first()?.is_ascii_digit() {
        return None;
    }
    let mut digits = 0_u64;
    let mut point = None;
    for (at, &byte) in text.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + u64::from(byte - b'0'),
            b'.' if point.is_none() => point = Some(at),
            _ => return None,
        }
    }
    let scale = point.map_or(0, |at| text.len() - at - 1);
    Some(Decimal::from_parts(digits as u32, (digits >> 32) as u32, 0, false, scale as u32))
}

#[inline]
fn parse(text: &[u8]) -> Result<Decimal, TokenError> {
    if let Some(value) = short(text) {
        return Ok(value);
    }
    match Exact::parse(text) {
        Ok(exact) => to_decimal(exact),
        Err(Inexact::TooManyDigits) => Err(out_of_range()),
        Err(Inexact::Malformed) => {
            Err(messages::invalid_format::expected(Decimal::EXPECTED).into())
        }
    }
}

/// Trailing zeros are kept as far as they fit.
fn to_decimal(exact: Exact) -> Result<Decimal, TokenError> {
    let mut exact = exact.trimmed_to(Decimal::MAX_SCALE.cast_signed());
    while exact.digits >> 96 != 0 && exact.scale > 0 && exact.digits.is_multiple_of(10) {
        exact = exact.trimmed_to(exact.scale - 1);
    }
    let padding = if exact.digits == 0 {
        Some(1)
    } else {
        10_u128.checked_pow(exact.scale.min(0).unsigned_abs())
    };
    let digits = padding
        .and_then(|padding| i128::try_from(exact.digits.checked_mul(padding)?).ok())
        .ok_or_else(out_of_range)?;
    let mantissa = if exact.negative { -digits } else { digits };
    Decimal::try_from_i128_with_scale(mantissa, exact.scale.max(0).unsigned_abs())
        .map_err(|_| out_of_range())
}

#[cold]
fn out_of_range() -> TokenError {
    messages::out_of_range::decimal_digits().into()
}
