//! The currency of a `Money` cell, from its code, its sign or `Options::currency`.

use alloc::string::String;

use super::numbers::{self, NumberText};
use crate::error::{Issue, messages};
use crate::values::Currency;
use crate::values::money::amount_and_code;

/// Signs that only one currency has, other than those of [`Currency::symbol`].
const OTHER_SIGNS: [(&str, Currency); 13] = [
    ("US$", Currency::USD),
    ("AU$", Currency::AUD),
    ("S$", Currency::SGD),
    ("₺", Currency::TRY),
    ("₽", Currency::RUB),
    ("₴", Currency::UAH),
    ("грн", Currency::UAH),
    ("₦", Currency::NGN),
    ("฿", Currency::THB),
    ("zł", Currency::PLN),
    ("Kč", Currency::CZK),
    ("Ft", Currency::HUF),
    ("円", Currency::JPY),
];

/// Signs that several currencies use, and that the ISO 4217 data does not list for all of them.
/// They are read only when `Options::currency` is one of these currencies.
const SHARED_SIGNS: [(&str, &[Currency]); 7] = [
    ("C$", &[Currency::CAD, Currency::NIO]),
    ("£", &[Currency::LBP, Currency::SDG, Currency::SSP, Currency::SYP]),
    ("руб", &[Currency::BYN, Currency::RUB]),
    ("Fr", &[Currency::CHF, Currency::CDF, Currency::DJF, Currency::GNF, Currency::RWF]),
    ("Rs", &[Currency::INR, Currency::LKR, Currency::MUR, Currency::NPR, Currency::PKR]),
    ("元", &[Currency::CNY, Currency::HKD, Currency::TWD]),
    ("￥", &[Currency::CNY, Currency::JPY]),
];

/// Splits a cell into its amount, still as the file writes it, and its currency. Returns `None` if
/// it is neither, so that the type's own parser reports it.
pub(super) fn split(
    text: &str,
    default: Option<Currency>,
) -> Result<Option<(String, Currency)>, Issue> {
    if let Ok([amount, code]) = amount_and_code(text).as_deref() {
        return Ok(Currency::new(code).ok().map(|currency| ((*amount).into(), currency)));
    }
    let (amount, sign) = match (numbers::sign_of_accounting_zero(text), NumberText::of(text)) {
        (Some(sign), _) => ("0".into(), Some(sign)),
        (None, Some(NumberText { currency: Some(sign), .. })) => {
            (text.replacen(sign, "", 1).trim().into(), Some(sign))
        }
        (None, Some(_)) => (text.into(), None),
        (None, None) => return Ok(None),
    };
    let currency = match sign {
        Some(sign) => of_sign(sign.trim_end_matches('.'), default),
        None => default.ok_or_else(messages::invalid_format::no_currency),
    };
    Ok(Some((amount, currency?)))
}

/// Whether amounts in this currency are written with this sign.
fn uses_sign(currency: Currency, sign: &str) -> bool {
    let local = || iso_currency::Currency::from_code(currency.code()).map(|found| found.symbol());
    let is_symbol = |symbol: &str| {
        // `$` is short for `CA$`, but `A$` is the sign of another currency.
        let is_short_form = sign.chars().all(numbers::is_currency_sign) && symbol.contains(sign);
        is_short_form || symbol.trim_end_matches('.').eq_ignore_ascii_case(sign)
    };
    is_symbol(currency.symbol())
        || local().is_some_and(|local| is_symbol(&local.symbol))
        || SHARED_SIGNS.iter().any(|(shared, users)| *shared == sign && users.contains(&currency))
}

/// The currency that a sign means when no option says otherwise.
fn usual_currency(sign: &str) -> Option<Currency> {
    if matches!(sign, "$" | "¥" | "¤") {
        return None;
    }
    Currency::with_symbols()
        .map(|(currency, symbol)| (symbol, currency))
        .chain(OTHER_SIGNS)
        .find_map(|(symbol, currency)| (symbol == sign).then_some(currency))
}

fn of_sign(sign: &str, default: Option<Currency>) -> Result<Currency, Issue> {
    let from_option = default.filter(|currency| uses_sign(*currency, sign));
    from_option.or_else(|| usual_currency(sign)).ok_or_else(|| match default {
        Some(_) => messages::invalid_format::other_currency_sign(),
        None => messages::invalid_format::ambiguous_currency_sign(),
    })
}
