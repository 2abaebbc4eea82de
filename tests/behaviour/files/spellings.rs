use std::fmt::Display;

use jiff::Timestamp;
use jiff::civil::Date;
use model_core::records::{DateOrder, DecimalMark, Options, RecordError, TimeZone};
use model_core::{Model, Parse};
use rust_decimal::Decimal;

#[derive(Model)]
#[model(deserialize, bound = "T: Parse<'de>")]
struct Cell<T> {
    value: T,
}

/// A cell, with its value if it must be accepted, or a part of the message if it must be refused.
pub(super) type Case<'a> = (&'a str, Result<&'a str, &'a str>);

#[track_caller]
pub(super) fn assert_case(found: Result<impl Display, RecordError>, (cell, expected): &Case<'_>) {
    match (found, expected) {
        (Ok(value), _) => assert_eq!(Ok(&*value.to_string()), *expected, "{cell}"),
        (Err(error), Err(words)) => {
            assert!(error.issues()[0].message().contains(words), "{cell}: {error}")
        }
        (Err(error), Ok(value)) => panic!("{cell} must be read as {value}: {error}"),
    }
}

/// Reads each cell in a file of its own.
#[track_caller]
fn check<T: for<'de> Parse<'de> + Display>(options: &Options, delimiter: char, cases: &[Case<'_>]) {
    for case @ (cell, _) in cases {
        let text = format!("value{delimiter}other\n\"{cell}\"{delimiter}x\n");
        let found = options.read::<Cell<T>, _>(text.as_bytes()).unwrap().next().unwrap();
        assert_case(found.map(|found| found.value().to_string()), case);
    }
}

#[test]
fn a_number_with_one_meaning_is_read() {
    let cases = [
        ("1,234.50", Ok("1234.50")),
        ("1.234,50", Ok("1234.50")),
        ("-1234,5", Ok("-1234.5")),
        ("0,123", Ok("0.123")),
        ("1,234,567", Ok("1234567")),
        ("1 234,5", Ok("1234.5")),
        ("1'234.5", Ok("1234.5")),
        ("1,5E+2", Ok("150")),
        ("1,23,456", Ok("123456")),
        ("-$1,200.00", Ok("-1200.00")),
        ("US$ -3", Ok("-3")),
        ("12,50 €", Ok("12.50")),
        ("($300.00)", Ok("-300.00")),
        ("(6.97)", Ok("-6.97")),
        ("4,80-", Ok("-4.80")),
    ];
    check::<Decimal>(&Options::new(), ',', &cases);
    check::<Decimal>(&Options::new(), ';', &cases);
    check::<Decimal>(
        &Options::new(),
        ',',
        &[
            ("1.234", Ok("1.234")),
            ("1,2,3", Err("must be a decimal")),
            ("5 kg", Err("must be a decimal")),
            ("(-5)", Err("must be a decimal")),
        ],
    );
    check::<i64>(
        &Options::new(),
        ',',
        &[
            ("1,234", Ok("1234")),
            ("7.0", Ok("7")),
            ("7,5", Err("must be an integer")),
            ("1.2E+11", Err("must be an integer")),
        ],
    );
}

#[test]
fn an_ambiguous_number_names_the_option_that_settles_it() {
    check::<Decimal>(&Options::new(), ',', &[("1,234", Err("Options::decimal_mark"))]);
    check::<f64>(
        &Options::new(),
        ';',
        &[("1,234", Err("Options::decimal_mark")), ("1.234", Err("Options::decimal_mark"))],
    );
    check::<i64>(&Options::new(), ',', &[("1.000", Err("Options::decimal_mark"))]);
    check::<Decimal>(
        &Options::new().decimal_mark(DecimalMark::Comma),
        ',',
        &[("1,234", Ok("1.234")), ("1.234", Ok("1234")), ("1.5", Err("Options::decimal_mark"))],
    );
    check::<Decimal>(
        &Options::new().decimal_mark(DecimalMark::Point),
        ';',
        &[("1,234", Ok("1234")), ("1.234", Ok("1.234"))],
    );
}

#[test]
fn other_numbers_show_that_a_semicolon_file_uses_points() {
    let cells = Options::new().read::<Cell<f64>, _>("value;x\n1.234;\n17.5;\n".as_bytes()).unwrap();
    assert_eq!(cells.map(|cell| *cell.unwrap().value()).collect::<Vec<_>>(), [1.234, 17.5]);
}

#[test]
fn a_date_with_one_meaning_is_read() {
    let spellings = [
        "2026/3/14",
        "20260314",
        "14.03.2026",
        "3/14/2026",
        "14 Mar 2026",
        "14-MAR-2026",
        "Saturday, March 14th, 2026",
        "2026-03-14 00:00:00",
    ];
    check::<Date>(&Options::new(), ',', &spellings.map(|spelling| (spelling, Ok("2026-03-14"))));
    check::<chrono::NaiveDate>(&Options::new(), ',', &[("03/03/2026", Ok("2026-03-03"))]);
    check::<Date>(
        &Options::new(),
        ',',
        &[
            ("03/04/2026", Err("Options::date_order")),
            ("14/03/26", Err("Options::date_format")),
            ("2026-03-14 10:00", Err("must be a date")),
            ("46000", Err("must be a date")),
        ],
    );
    check::<Date>(
        &Options::new().date_order(DateOrder::MonthFirst),
        ',',
        &[("03/04/2026", Ok("2026-03-04")), ("14/03/2026", Err("must be a date"))],
    );
}

#[test]
fn a_time_needs_an_offset_or_the_zone_option() {
    let spellings = [
        "2026-03-14 14:30:00+01:00",
        "14/03/2026 1:30 PM UTC",
        "20260314-13:30:00Z",
        "Mar 14 2026 08:30 -0500",
    ];
    check::<Timestamp>(
        &Options::new(),
        ',',
        &spellings.map(|spelling| (spelling, Ok("2026-03-14T13:30:00Z"))),
    );
    check::<Timestamp>(&Options::new(), ',', &[("2026-03-14T14:30:00", Err("Options::time_zone"))]);
    let oslo = Options::new().time_zone(TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap());
    check::<Timestamp>(
        &oslo,
        ',',
        &[
            ("2026-07-01 12:00", Ok("2026-07-01T10:00:00Z")),
            ("2026-10-25 02:30", Err("change of the clocks")),
        ],
    );
}
