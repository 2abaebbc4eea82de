//! The currency of a `Money` cell, from its code, its sign or `Options::currency`.

use alloc::string::String;

use super::numbers::{self, NumberText};
use crate::error::Issue;
use crate::values::Currency;
use crate::values::money::amount_and_code;

/// Signs that only one currency has, other than those of [`Currency::symbol`].
const OTHER_SIGNS: [(&str, Currency); 14] = [
    ("US$", Currency::USD),
    ("AU$", Currency::AUD),
    ("S$", Currency::SGD),
    ("₺", Currency::TRY),
    ("₽", Currency::RUB),
    ("руб", Currency::RUB),
    ("₴", Currency::UAH),
    ("грн", Currency::UAH),
    ("₦", Currency::NGN),
    ("฿", Currency::THB),
    ("zł", Currency::PLN),
    ("Kč", Currency::CZK),
    ("Ft", Currency::HUF),
    ("円", Currency::JPY),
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
        None => default.ok_or_else(|| {
            Issue::built_in(
                "invalid_format.no_currency",
                "must be written like 19.99 USD; if the column has only amounts, see \
                 `Options::currency`",
            )
        }),
    };
    Ok(Some((amount, currency?)))
}

fn of_sign(sign: &str, default: Option<Currency>) -> Result<Currency, Issue> {
    let has_sign = |currency: &Currency| {
        let local = iso_currency::Currency::from_code(currency.code()).map(|found| found.symbol());
        currency.symbol().ends_with(sign)
            || local.is_some_and(|local| local.symbol.to_lowercase().contains(&sign.to_lowercase()))
    };
    let is_shared = matches!(sign, "$" | "¥" | "¤");
    let only = || {
        let mut all = Currency::with_symbols()
            .map(|(currency, symbol)| (symbol, currency))
            .chain(OTHER_SIGNS);
        all.find(|(symbol, _)| *symbol == sign && !is_shared).map(|(_, currency)| currency)
    };
    default.filter(has_sign).or_else(only).ok_or_else(|| match default {
        Some(_) => Issue::built_in(
            "invalid_format.other_currency_sign",
            "has a sign that is not that of `Options::currency`; write its currency code",
        ),
        None => Issue::built_in(
            "invalid_format.ambiguous_currency_sign",
            "has a sign that several currencies use; say which with `Options::currency`",
        ),
    })
}
