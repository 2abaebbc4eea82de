//! Amounts as customers see them.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use super::Money;
use super::symbols::{self, Symbols};
use crate::values::Currency;

/// A no-break space, so that an amount stays on one line with its symbol.
const SPACE: &str = "\u{a0}";

/// How [`Money::display`] shows an amount. The presets follow Unicode's CLDR, and the methods
/// change one.
///
/// An amount always has all of its currency's decimals.
///
/// ```
/// use model_core::values::{Currency, MoneyFormat, money};
///
/// assert_eq!(money!(-1234.50 USD).display(MoneyFormat::EN).to_string(), "-$1,234.50");
/// assert_eq!(money!(1234.50 EUR).display(MoneyFormat::DE).to_string(), "1.234,50\u{a0}€");
///
/// const SWEDISH: MoneyFormat = MoneyFormat::DE.marks(',', Some('\u{a0}')).local_symbol(Currency::SEK, "kr");
/// assert_eq!(money!(1234.50 SEK).display(SWEDISH).to_string(), "1\u{a0}234,50\u{a0}kr");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct MoneyFormat {
    decimal_mark: char,
    group_mark: Option<char>,
    /// The size of each group of digits before the last three.
    group_size: usize,
    position: SymbolPosition,
    /// Where they differ from English. `None` shows codes.
    symbols: Option<Symbols>,
    local_symbol: Option<(Currency, &'static str)>,
}

/// Where a [`MoneyFormat`] puts the currency's symbol.
///
/// ```
/// use model_core::values::{MoneyFormat, SymbolPosition, money};
///
/// let format = MoneyFormat::EN.symbol_position(SymbolPosition::After);
/// assert_eq!(money!(1.50 EUR).display(format).to_string(), "1.50\u{a0}€");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolPosition {
    /// `$1.50` and `-$1.50`. A symbol that ends in a letter is followed by a space: `CHF 1.50`.
    Before,
    /// `$ 1.50` and `-$ 1.50`.
    BeforeSpace,
    /// `$ 1.50` and `$-1.50`, as in Switzerland.
    BeforeSign,
    /// `1.50 $` and `-1.50 $`.
    After,
}

impl MoneyFormat {
    /// English: `-$1,234.50`.
    pub const EN: Self = Self {
        decimal_mark: '.',
        group_mark: Some(','),
        group_size: 3,
        position: SymbolPosition::Before,
        symbols: Some(&[]),
        local_symbol: None,
    };

    /// German: `-1.234,50 €`.
    pub const DE: Self = Self { symbols: Some(symbols::GERMAN), ..Self::EN }
        .marks(',', Some('.'))
        .symbol_position(SymbolPosition::After);

    /// French: `-1 234,50 €`, with a narrow no-break space between groups.
    pub const FR: Self =
        Self { symbols: Some(symbols::FRENCH), ..Self::DE }.marks(',', Some('\u{202f}'));

    /// Swiss German: `CHF 1'234.50` and `CHF-1'234.50`.
    pub const CH: Self = Self { symbols: Some(symbols::SWISS), ..Self::EN }
        .marks('.', Some('\''))
        .symbol_position(SymbolPosition::BeforeSign);

    /// Indian English: `-₹12,34,567.50`.
    pub const IN: Self = Self { symbols: Some(symbols::INDIAN), group_size: 2, ..Self::EN };

    /// The mark before the decimals, and the one between groups of digits, if there is to be one.
    pub const fn marks(self, decimal_mark: char, group_mark: Option<char>) -> Self {
        Self { decimal_mark, group_mark, ..self }
    }

    /// Where the symbol goes.
    pub const fn symbol_position(self, position: SymbolPosition) -> Self {
        Self { position, ..self }
    }

    /// Shows each currency's code in place of its symbol.
    pub const fn codes(self) -> Self {
        Self { symbols: None, local_symbol: None, ..self }
    }

    /// The symbol of your readers' own currency, such as `$` for CAD. Any other currency with that
    /// symbol is then shown by its code. A format has one such symbol.
    pub const fn local_symbol(self, currency: Currency, symbol: &'static str) -> Self {
        Self { local_symbol: Some((currency, symbol)), ..self }
    }

    fn symbol_of(&self, currency: Currency) -> &'static str {
        let usual = match self.symbols {
            Some(own) => symbols::find(own, currency).unwrap_or_else(|| currency.symbol()),
            None => currency.code(),
        };
        match self.local_symbol {
            Some((local, symbol)) if local == currency => symbol,
            Some((_, symbol)) if symbol == usual => currency.code(),
            _ => usual,
        }
    }

    /// The amount without its sign.
    fn digits_of(&self, money: &Money) -> String {
        let decimals = money.currency.decimals();
        let size = money.to_minor().unsigned_abs();
        let unit = 10_u128.pow(decimals);
        let integer = (size / unit).to_string();
        let mut text = String::new();
        for (digit, following) in integer.chars().zip((0..integer.len()).rev()) {
            text.push(digit);
            let ends_group = following >= 3 && (following - 3).is_multiple_of(self.group_size);
            text.extend(self.group_mark.filter(|_| ends_group));
        }
        if decimals > 0 {
            text += &format!("{}{:02$}", self.decimal_mark, size % unit, decimals as usize);
        }
        text
    }

    fn text_of(&self, money: &Money) -> String {
        let symbol = self.symbol_of(money.currency);
        let digits = self.digits_of(money);
        let sign = if money.is_negative() { "-" } else { "" };
        let ends_in_word = symbol.ends_with(|last: char| last.is_alphabetic() || last == '.');
        match self.position {
            SymbolPosition::After => [sign, &digits, SPACE, symbol].concat(),
            SymbolPosition::Before if !ends_in_word => [sign, symbol, &digits].concat(),
            SymbolPosition::BeforeSign if money.is_negative() => [symbol, sign, &digits].concat(),
            _ => [sign, symbol, SPACE, &digits].concat(),
        }
    }
}

impl Money {
    /// The amount as a customer sees it. It takes a width and an alignment, and is not for parsing.
    /// See [`MoneyFormat`] for examples.
    #[must_use]
    pub fn display(&self, format: MoneyFormat) -> impl fmt::Display + use<> {
        Formatted(format.text_of(self))
    }
}

struct Formatted(String);

impl fmt::Display for Formatted {
    /// `Formatter::pad` would cut the text to a precision.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let missing = f.width().unwrap_or(0).saturating_sub(self.0.chars().count());
        let before = match f.align() {
            Some(fmt::Alignment::Left) => 0,
            Some(fmt::Alignment::Center) => missing / 2,
            Some(fmt::Alignment::Right) | None => missing,
        };
        let fill = f.fill().to_string();
        write!(f, "{}{}{}", fill.repeat(before), self.0, fill.repeat(missing - before))
    }
}
