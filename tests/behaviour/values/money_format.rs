use std::collections::HashSet;

use model_core::values::{Currency, Money, MoneyFormat, SymbolPosition, money};

use crate::support::export;

const PRESETS: [(&str, MoneyFormat); 5] = [
    ("en", MoneyFormat::EN),
    ("de", MoneyFormat::DE),
    ("fr", MoneyFormat::FR),
    ("de_CH", MoneyFormat::CH),
    ("en_IN", MoneyFormat::IN),
];

/// With `_` for a no-break space, and `~` for a narrow one.
fn shown(money: Money, format: MoneyFormat) -> String {
    money.display(format).to_string().replace('\u{a0}', "_").replace('\u{202f}', "~")
}

#[test]
fn each_preset_has_its_marks_and_symbols() {
    let all = |money: Money| PRESETS.map(|(_, format)| shown(money, format));
    assert_eq!(
        all(money!(-1234567.5 USD)),
        [
            "-$1,234,567.50",
            "-1.234.567,50_$",
            "-1~234~567,50_$US",
            "$-1'234'567.50",
            "-$12,34,567.50"
        ]
    );
    assert_eq!(all(money!(0.05 CHF)), ["CHF_0.05", "0,05_CHF", "0,05_CHF", "CHF_0.05", "CHF_0.05"]);
    assert_eq!(all(money!(100 JPY)), ["¥100", "100_¥", "100_JPY", "¥_100", "JP¥100"]);
    assert_eq!(
        format!("{:>7.1}|{0:*<7}", money!(1 CAD).display(MoneyFormat::EN.marks('.', None))),
        "CA$1.00|CA$1.00"
    );
    assert_eq!(format!("{:7}|{0:*<7}", money!(1 EUR).display(MoneyFormat::EN)), "  €1.00|€1.00**");
}

#[test]
fn a_format_of_your_own_never_gives_two_currencies_one_symbol() {
    let canadian = MoneyFormat::EN.local_symbol(Currency::CAD, "$");
    assert_eq!(
        [money!(1 CAD), money!(1 USD)].map(|money| shown(money, canadian)),
        ["$1.00", "USD_1.00"]
    );
    let plain =
        MoneyFormat::EN.codes().marks(',', None).symbol_position(SymbolPosition::BeforeSpace);
    assert_eq!(shown(money!(-1234 EUR), plain), "-EUR_1234,00");

    for format in PRESETS.map(|(_, format)| format).into_iter().chain([canadian]) {
        let symbol =
            |currency| shown(Money::zero(currency), format).replace(['0', '.', ',', '_'], "");
        assert_eq!(
            Currency::all().map(symbol).collect::<HashSet<_>>().len(),
            Currency::all().count()
        );
    }
}

/// `.ci/money_formats.py` compares these with an implementation of CLDR.
#[test]
fn every_currency_is_shown_with_all_of_its_digits() {
    let mut cases = Vec::new();
    for currency in Currency::all() {
        for units in [0, 5, -5, 99_999, -100_000, 123_456_789_012, -123_456_789_012] {
            let money = Money::from_minor(units, currency).unwrap();
            for (locale, format) in PRESETS {
                let text = money.display(format).to_string();
                assert_eq!(
                    text.replace(|c: char| !c.is_ascii_digit(), "").parse(),
                    Ok(units.abs())
                );
                cases.push((locale, money.amount().to_string(), currency.code(), text));
            }
        }
    }
    export("money/formats.json", &cases);
}
