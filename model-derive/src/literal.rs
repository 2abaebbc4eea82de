//! Number and string literals in attributes.

use std::cmp::Ordering;

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Expr, Lit, LitStr, UnOp};

/// A number with no suffix that a `Decimal` can hold: `mantissa / 10^scale`.
#[derive(Clone, Copy)]
pub struct Number {
    pub mantissa: i128,
    pub scale: u32,
    pub float: f64,
}

/// Looks through parentheses, and the invisible groups that `macro_rules!` leaves.
pub fn bare(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => bare(&group.expr),
        Expr::Paren(paren) => bare(&paren.expr),
        _ => expr,
    }
}

pub fn lit(expr: &Expr) -> Option<&Lit> {
    match bare(expr) {
        Expr::Lit(lit) => Some(&lit.lit),
        _ => None,
    }
}

pub fn string(expr: &Expr) -> Option<&LitStr> {
    match lit(expr)? {
        Lit::Str(text) => Some(text),
        _ => None,
    }
}

/// Whether there is a literal anywhere in it.
pub fn occurs_in(tokens: impl ToTokens) -> bool {
    tokens.into_token_stream().into_iter().any(|token| match token {
        TokenTree::Group(group) => occurs_in(group.stream()),
        token => matches!(token, TokenTree::Literal(_)),
    })
}

pub fn array(expr: &Expr) -> Option<Vec<&Expr>> {
    match bare(expr) {
        Expr::Array(array) => Some(array.elems.iter().collect()),
        _ => None,
    }
}

pub fn number(expr: &Expr) -> Option<Number> {
    if let Expr::Unary(unary) = bare(expr) {
        let inner = number(&unary.expr).filter(|_| matches!(unary.op, UnOp::Neg(_)))?;
        return Some(Number { mantissa: -inner.mantissa, float: -inner.float, ..inner });
    }
    let text = match lit(expr)? {
        Lit::Int(int) if int.suffix().is_empty() => int.base10_digits(),
        Lit::Float(float) if float.suffix().is_empty() => float.base10_digits(),
        _ => return None,
    };
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (integer, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let scale = i64::try_from(fraction.len()).ok()?.checked_sub(exponent.parse().ok()?)?;
    let padding = 10_i128.checked_pow(u32::try_from(-scale.min(0)).ok()?)?;
    let mantissa = format!("{integer}{fraction}").parse::<i128>().ok()?.checked_mul(padding)?;
    let scale = u32::try_from(scale.max(0)).ok()?;
    let float = text.parse().ok()?;
    (mantissa.unsigned_abs() < 1 << 96 && scale <= 28).then_some(Number { mantissa, scale, float })
}

impl Number {
    pub fn from_count(count: usize) -> Self {
        Self { mantissa: count as i128, scale: 0, float: count as f64 }
    }

    /// Its value, if it has no fraction.
    pub fn as_integer(self) -> Option<i128> {
        let unit = 10_i128.pow(self.scale);
        (self.mantissa % unit == 0).then_some(self.mantissa / unit)
    }

    pub fn compare(self, other: Self) -> Ordering {
        let scale = self.scale.max(other.scale);
        let widened =
            |number: Self| number.mantissa.saturating_mul(10_i128.pow(scale - number.scale));
        widened(self).cmp(&widened(other))
    }
}
