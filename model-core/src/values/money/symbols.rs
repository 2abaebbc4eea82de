//! Currency symbols, from version 49 of the Unicode Common Locale Data Repository (CLDR).
//!
//! Within one locale no two currencies have the same symbol. A currency that is not listed is shown
//! by its code.

use crate::values::Currency;

pub(super) type Symbols = &'static [(Currency, &'static str)];

macro_rules! symbols {
    ($($code:ident $symbol:literal)*) => { &[$((Currency::$code, $symbol)),*] };
}

const ENGLISH: Symbols = symbols! {
    AUD "A$" BRL "R$" CAD "CA$" CNY "CN¥" EUR "€" GBP "£" HKD "HK$"
    ILS "₪" INR "₹" JPY "¥" KRW "₩" MXN "MX$" NZD "NZ$" PHP "₱"
    TWD "NT$" USD "$" VND "₫" XAF "FCFA" XCD "EC$" XCG "Cg." XOF "F\u{202f}CFA"
    XPF "CFPF" XXX "¤"
};

// The others list only what differs from English.
pub(super) const GERMAN: Symbols = symbols! {
    AUD "AU$" PHP "PHP" THB "฿"
};
pub(super) const SWISS: Symbols = symbols! {
    AUD "AU$" EUR "EUR" PHP "PHP" THB "฿"
};
pub(super) const INDIAN: Symbols = symbols! {
    JPY "JP¥"
};
pub(super) const FRENCH: Symbols = symbols! {
    ARS "$AR" AUD "$AU" BMD "$BM" BND "$BN" BZD "$BZ" CAD "$CA" CLP "$CL"
    CNY "CNY" COP "$CO" FJD "$FJ" FKP "£FK" GBP "£GB" GIP "£GI" HKD "HKD"
    JPY "JPY" LBP "£LB" MXN "$MX" NAD "$NA" NZD "$NZ" PHP "PHP" SBD "$SB"
    SGD "$SG" SRD "$SR" TTD "$TT" TWD "TWD" USD "$US" UYU "$UY" WST "$WS"
    XCD "XCD" XPF "FCFP"
};

pub(super) fn find(symbols: Symbols, currency: Currency) -> Option<&'static str> {
    symbols.iter().find(|(listed, _)| *listed == currency).map(|(_, symbol)| *symbol)
}

impl Currency {
    #[cfg(feature = "records")]
    pub(crate) fn with_symbols() -> impl Iterator<Item = (Self, &'static str)> {
        ENGLISH.iter().copied()
    }

    /// The symbol that English uses, or the code if there is none. No two currencies have the same.
    ///
    /// ```
    /// use model_core::values::Currency;
    ///
    /// let currencies = [Currency::EUR, Currency::USD, Currency::CAD, Currency::SEK];
    /// assert_eq!(currencies.map(|currency| currency.symbol()), ["€", "$", "CA$", "SEK"]);
    /// ```
    #[must_use]
    pub fn symbol(&self) -> &'static str {
        find(ENGLISH, *self).unwrap_or_else(|| self.code())
    }
}
