//! Cells and files as banks, brokers and spreadsheets export them.

use std::fmt::Display;

use jiff::Timestamp;
use jiff::civil::Date;
use model_core::records::{DateOrder, DecimalMark, Options};
use model_core::values::{Currency, Money, UnitPrice};
use model_core::{Model, Parse};
use rust_decimal::Decimal;

use super::spellings::{Case, assert_case};
use super::{first_error, models, records, shown};

#[derive(Model)]
#[model(deserialize, bound = "T: Parse<'de>")]
struct Cell<T> {
    value: T,
}

/// Reads the cells as one tab-separated column.
#[track_caller]
fn check<T: for<'de> Parse<'de> + Display>(options: Options, cases: &[Case<'_>]) {
    let rows: String = cases.iter().map(|(cell, _)| format!("{cell}\tx\n")).collect();
    let text = format!("value\tother\n{rows}");
    let found: Vec<_> = options.read::<Cell<T>, _>(text.as_bytes()).unwrap().collect();
    assert_eq!(found.len(), cases.len());
    for (found, case) in found.into_iter().zip(cases) {
        assert_case(found.map(|found| found.value().to_string()), case);
    }
}

#[test]
fn money_may_have_a_sign_that_only_one_currency_uses() {
    check::<Money>(
        Options::new(),
        &[
            ("€10.00", Ok("10.00 EUR")),
            ("£5", Ok("5.00 GBP")),
            ("(CA$ 1,200.50)", Ok("-1200.50 CAD")),
            (" -   € ", Ok("0.00 EUR")),
            ("7 zł", Ok("7.00 PLN")),
            ("$5", Err("Options::currency")),
            ("¥5", Err("Options::currency")),
            ("5 kr", Err("Options::currency")),
            ("5", Err("Options::currency")),
        ],
    );
}

#[test]
fn the_currency_option_fills_in_what_a_cell_leaves_open() {
    let options = |currency| Options::new().currency(currency);
    check::<Money>(
        options(Currency::CAD),
        &[
            ("5", Ok("5.00 CAD")),
            ("-$5", Ok("-5.00 CAD")),
            ("$ -", Ok("0.00 CAD")),
            ("5 USD", Ok("5.00 USD")),
            ("€5", Ok("5.00 EUR")),
        ],
    );
    check::<Money>(options(Currency::EUR), &[("$5", Err("write its currency code"))]);
    check::<Money>(options(Currency::DKK), &[("kr. 1.234,50", Ok("1234.50 DKK"))]);
    check::<UnitPrice>(options(Currency::CNY), &[("¥0.0125", Ok("0.0125 CNY"))]);
}

#[test]
fn the_currency_option_does_not_claim_a_sign_that_only_ends_like_its_own() {
    let options = |currency| Options::new().currency(currency);
    let refused = "write its currency code";
    check::<Money>(options(Currency::CAD), &[("A$5", Ok("5.00 AUD")), ("C$5", Ok("5.00 CAD"))]);
    check::<Money>(options(Currency::WST), &[("S$5", Ok("5.00 SGD")), ("$5", Ok("5.00 WST"))]);
    check::<Money>(options(Currency::TWD), &[("T$5", Err(refused)), ("5 元", Ok("5.00 TWD"))]);
    check::<Money>(options(Currency::HKD), &[("K$5", Err(refused)), ("HK$5", Ok("5.00 HKD"))]);
    check::<Money>(options(Currency::DOP), &[("D$5", Err(refused)), ("RD$5", Ok("5.00 DOP"))]);
}

#[test]
fn the_currency_option_decides_a_sign_that_several_currencies_use() {
    let options = |currency| Options::new().currency(currency);
    check::<Money>(Options::new(), &[("5 руб.", Err("Options::currency"))]);
    check::<Money>(options(Currency::BYN), &[("5 руб.", Ok("5.00 BYN"))]);
    check::<Money>(options(Currency::RUB), &[("5 руб.", Ok("5.00 RUB")), ("5 ₽", Ok("5.00 RUB"))]);
    check::<Money>(options(Currency::BGN), &[("5 лв.", Ok("5.00 BGN"))]);
    check::<Money>(options(Currency::CHF), &[("Fr. 5", Ok("5.00 CHF"))]);
    check::<Money>(options(Currency::INR), &[("Rs. 5", Ok("5.00 INR"))]);
    check::<Money>(options(Currency::JPY), &[("￥500", Ok("500 JPY"))]);
    check::<Money>(options(Currency::SEK), &[("5 Kr", Ok("5.00 SEK"))]);
    check::<Money>(options(Currency::SSP), &[("£5", Ok("5.00 SSP"))]);
}

#[test]
fn three_digits_after_a_mark_are_not_taken_for_cents() {
    check::<Money>(
        Options::new(),
        &[("1,200 USD", Ok("1200.00 USD")), ("1.200 EUR", Err("Options::decimal_mark"))],
    );
    check::<Money>(
        Options::new(),
        &[("1.200 EUR", Ok("1200.00 EUR")), ("4,80 EUR", Ok("4.80 EUR"))],
    );
    check::<Money>(Options::new(), &[("1.200 EUR", Ok("1.20 EUR")), ("0.750 EUR", Ok("0.75 EUR"))]);
    check::<Money>(Options::new(), &[("1.200 KWD", Ok("1.200 KWD"))]);
    check::<Money>(
        Options::new().decimal_mark(DecimalMark::Comma),
        &[("1.200 EUR", Ok("1200.00 EUR"))],
    );
    check::<UnitPrice>(Options::new(), &[("1.205 EUR", Ok("1.205 EUR"))]);
}

#[test]
fn amounts_are_read_as_accountants_write_them() {
    check::<Decimal>(
        Options::new(),
        &[
            ("$1,200", Ok("1200")),
            ("$950", Ok("950")),
            (" $ -   ", Ok("0")),
            ("€ -", Err("currency sign")),
        ],
    );
    check::<Decimal>(
        Options::new(),
        &[("1 234,50 kr", Ok("1234.50")), ("12,50 CR", Err("suffix CR"))],
    );
    check::<Decimal>(Options::new(), &[("1,599 €", Err("Options::decimal_mark"))]);
}

#[test]
fn an_integer_may_have_an_exponent_unless_it_was_rounded() {
    let refused = "must be an integer";
    check::<i64>(
        Options::new(),
        &[
            ("1e+05", Ok("100000")),
            ("-2.5e3", Ok("-2500")),
            ("1.25e1", Err(refused)),
            ("1.23457e+06", Err(refused)),
            ("1E+11", Err(refused)),
        ],
    );
}

#[test]
fn the_words_of_a_variant_may_be_separated_in_any_way() {
    #[derive(Model, Clone)]
    #[model(serde, text)]
    enum Action {
        MarketBuy,
        A,
    }
    let cases = [
        ("Market buy", Ok("MarketBuy")),
        ("MARKET_BUY", Ok("MarketBuy")),
        ("A-", Err("must be one of")),
    ];
    check::<Action>(Options::new(), &cases);
}

#[test]
fn a_date_format_tells_only_of_the_cells_that_fit_it() {
    for format in ["%d.%m.%y", "%d/%m/%y", "%d/%m/%Y %H:%M"] {
        check::<Date>(
            Options::new().date_format(format),
            &[("03/04/2026", Ok("2026-03-04")), ("12/25/2026", Ok("2026-12-25"))],
        );
    }
    let dotted = Options::new().date_format("%d.%m.%y");
    check::<Date>(
        dotted,
        &[("03.04.2026", Ok("2026-04-03")), ("03/04/2026", Err("Options::date_order"))],
    );
    check::<Date>(
        Options::new().date_format("%F %T"),
        &[("2026-01-05 14:30:00", Ok("2026-01-05"))],
    );
}

#[test]
fn each_bad_date_names_its_cause() {
    check::<Date>(
        Options::new(),
        &[("5. März 2026", Err("English name")), ("46027", Err("day number"))],
    );
    check::<Date>(
        Options::new().date_order(DateOrder::DayFirst),
        &[("12/25/2026", Err("Options::date_order"))],
    );
    let other_formats = ["12/25/2026", "5.1.26", "soon"]
        .map(|cell| (cell, Err("`Options::date_format`: %d/%m/%Y")));
    check::<Date>(Options::new().date_format("%d/%m/%Y"), &other_formats);
}

#[test]
fn a_named_zone_does_not_decide_a_repeated_hour() {
    let cases = [
        ("2026-10-25 02:30 Europe/Oslo", Err("change of the clocks")),
        ("2026-07-01 12:00 Europe/Oslo", Ok("2026-07-01T10:00:00Z")),
    ];
    // Where the system has no database of time zones, every such cell is refused.
    if jiff::tz::TimeZone::get("Europe/Oslo").is_ok() {
        check::<Timestamp>(Options::new().date_format("%F %R %Q"), &cases);
    }
    check::<Timestamp>(
        Options::new().date_format("%F %R %Q"),
        &[("2026-07-01 12:00 No/Where", Err("date_format"))],
    );
}

#[test]
fn a_format_that_cannot_read_is_refused_at_once() {
    for format in ["%F %Z", "%c"] {
        assert_eq!(
            Options::new().date_format(format).read::<Cell<Date>, _>(&b""[..]).unwrap_err().line(),
            0
        );
    }
}

#[test]
fn a_row_may_leave_out_its_last_cells_if_an_option_allows() {
    models!(
        struct Entry {
            text: String,
            debit: Option<f64>,
            credit: Option<f64>,
        }
    );
    let text = "Text,Debit,Credit\nx,1.50\ny";
    assert!(first_error::<Entry>(&Options::new(), text).contains("Options::short_rows"));
    assert_eq!(
        shown::<Entry>(&Options::new().short_rows(true), text),
        ["{text:x,debit:1.5,credit:null}", "{text:y,debit:null,credit:null}"]
    );
}

#[test]
fn mac_and_dos_text_is_refused_until_its_encoding_is_named() {
    let cases: [(&[u8], &str, &str); 9] = [
        (b"M\x9fller", "macintosh", "Müller"),
        (b"K\x9aln", "macintosh", "Köln"),
        (b"Caf\x8e", "macintosh", "Café"),
        (b"Espa\x96a", "macintosh", "España"),
        (b"Garc\x92a", "macintosh", "García"),
        (b"M\xa0laga", "cp850", "Málaga"),
        (b"Caf\x82", "IBM850", "Café"),
        (b"Stra\xe1e", "cp437", "Straße"),
        (b"M\x81ller", "cp437", "Müller"),
    ];
    for (bytes, encoding, text) in cases {
        let file = [b"value\n", bytes].concat();
        assert!(
            first_error::<Cell<String>>(&Options::new(), &file).contains("Options::encoding"),
            "{text}"
        );
        assert_eq!(
            records(&Options::new().encoding(encoding), &file[..]),
            [Ok(Cell::new(text.to_owned()))]
        );
    }
    for (bytes, text) in [
        (&b"Ann\x92s caf\xe9"[..], "Ann’s café"),
        (b"O\x92Brien", "O’Brien"),
        (b"Milo\x9a", "Miloš"),
        (b"10\xa0kg", "10\u{a0}kg"),
    ] {
        assert_eq!(
            records(&Options::new(), &[b"value\n", bytes].concat()[..]),
            [Ok(Cell::new(text.to_owned()))]
        );
    }
}

#[test]
fn a_compressed_file_is_named() {
    for (start, name) in
        [(&b"\x1f\x8b\x08"[..], "gzip"), (b"\xfd7zXZ\0", "xz"), (b"BZh91AY&SY", "bzip2")]
    {
        let error = first_error::<Cell<u8>>(&Options::new(), start);
        assert!(error.contains(name) && error.contains("Options::read"), "{error}");
    }
    let missing = Options::new().open::<Cell<u8>>("no/such.csv").unwrap_err();
    assert!(missing.to_string().starts_with("the file no/such.csv cannot be read"));
}
