//! `money!`.

use rust_decimal::Decimal;

use super::Money;
use crate::values::Currency;

/// A constant [`Money`]: an amount, then a currency's code.
///
/// ```
/// use model_core::values::{Money, money};
///
/// const REFUND: Money = money!(-19.99 USD);
/// assert_eq!(REFUND.to_string(), "-19.99 USD");
/// ```
///
/// An unknown code, or more decimals than the currency has, is a compile error.
///
/// ```compile_fail
/// let price = model_core::values::money!(19.99 JPY);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __money {
    ($amount:literal $code:ident) => {{
        // An item, unlike a `const` block, is evaluated by `cargo check` too.
        const MONEY: $crate::values::Money = $crate::__private::money_of_literal(
            ::core::stringify!($amount),
            $crate::values::Currency::$code,
        );
        MONEY
    }};
}

const TOO_LARGE: &str = "this amount is too large to be held exactly";

/// It runs at compile time, where a panic is a compile error.
#[doc(hidden)]
#[must_use]
pub const fn money_of_literal(amount: &str, currency: Currency) -> Money {
    let mut rest = amount.as_bytes();
    let mut is_negative = false;
    let mut is_fraction = false;
    let mut units = 0_u128;
    let mut missing_decimals = currency.decimals();
    while let [byte, after @ ..] = rest {
        match *byte {
            b'-' if units == 0 && !is_fraction => is_negative = true,
            b' ' | b'_' => {}
            b'.' => is_fraction = true,
            b'0' if is_fraction && missing_decimals == 0 => {}
            b'1'..=b'9' if is_fraction && missing_decimals == 0 => {
                panic!("this amount has more decimal places than its currency")
            }
            b'0'..=b'9' => {
                assert!(units >> 107 == 0, "{}", TOO_LARGE);
                units = units * 10 + (*byte - b'0') as u128;
                missing_decimals -= is_fraction as u32;
            }
            _ => panic!("write the amount in plain digits, as in `money!(19.99 USD)`"),
        }
        rest = after;
    }
    let mut digits = units * 10_u128.pow(missing_decimals);
    let mut scale = currency.decimals();
    // A `Decimal` holds a very large amount only without its trailing zeros.
    while digits >> 96 != 0 {
        assert!(scale > 0 && digits.is_multiple_of(10), "{}", TOO_LARGE);
        digits /= 10;
        scale -= 1;
    }
    let [low, middle, high] = [digits as u32, (digits >> 32) as u32, (digits >> 64) as u32];
    Money {
        amount: Decimal::from_parts(low, middle, high, is_negative && digits != 0, scale),
        currency,
    }
}
