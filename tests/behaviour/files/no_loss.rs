//! No value and no row vanishes without an issue.

use jiff::civil::Date;
use model_core::records::Options;
use proptest::prelude::*;
use rust_decimal::Decimal;

use super::{first_error, models, outcomes, shown};
use crate::support::for_all;

models! {
    struct Entry { debit: Option<Decimal>, credit: Option<Decimal> }
    struct Payment { date: Date, description: String, #[model(gt = 0)] amount: Decimal }
    struct Product { sku: String, name: String }
}

fn read<T: for<'de> model_core::Parse<'de> + serde::Serialize>(text: &str) -> Vec<String> {
    shown::<T>(&Options::new(), text)
}

#[test]
fn a_column_that_differs_only_by_accents_punctuation_or_brackets_is_read() {
    for header in
        ["Debit (EUR),Credit (EUR)", "Débit,Crédit", "Debit*,Credit:", "Debit [€],Credit [€]"]
    {
        assert_eq!(
            read::<Entry>(&format!("{header}\n1.5,2")),
            ["{debit:1.5,credit:2}"],
            "{header}"
        );
    }
    assert_eq!(
        read::<Payment>("Date,Description,Amount (EUR)\n2026-01-05,x,1"),
        ["{date:2026-01-05,description:x,amount:1}"]
    );
    assert_eq!(
        read::<Entry>("Debit (EUR),Credit (EUR)\n1,2\nCredit (EUR),Debit (EUR)\n3,4")[1],
        "{debit:4,credit:3}"
    );
}

#[test]
fn an_exact_name_wins_and_two_near_names_are_an_error() {
    assert_eq!(read::<Entry>("Debit (USD),Debit\n1,2"), ["{debit:2,credit:null}"]);
    let error = first_error::<Entry>(&Options::new(), "Debit (EUR),Debit (USD)\n1,2");
    assert!(error.contains(r#""Debit (EUR)" (column 1), "Debit (USD)" (column 2)"#), "{error}");
    assert_eq!(read::<Entry>("Debit:,none\ndebit,x\n1,a"), ["{debit:1,credit:null}"]);
}

#[test]
fn another_unit_in_brackets_is_another_column() {
    models!(
        struct Total {
            id: u8,
            #[serde(rename = "Sum (EUR)")]
            sum: Option<u8>,
        }
    );
    assert_eq!(read::<Total>("id,Sum (USD)\n1,2"), ["{id:1,Sum (EUR):null}"]);
}

#[test]
fn the_columns_that_do_not_pair_up_are_listed() {
    let mut entries =
        Options::new().read::<Entry, _>(&b"Date,Debit (EUR),,Memo\n1,2,,x"[..]).unwrap();
    assert_eq!(entries.by_ref().count(), 1);
    assert_eq!(entries.ignored_columns(), ["Date", "Memo"]);
    assert_eq!(entries.missing_columns(), ["credit"]);
}

#[test]
fn data_above_the_header_is_an_issue() {
    let header = "date,description,amount";
    assert_eq!(read::<Payment>(&format!("2026-01-05,x,1\n{header}")), ["1 invalid_format"]);
    assert_eq!(read::<Payment>(&format!("2026-01-05,x,0\n{header}")), ["1 invalid_format"]);
    for first in [
        "Posting Date,description,amount\n2026-01-05,x,1",
        "amount,description,Posted\n1,x,2026-01-05",
    ] {
        let found = outcomes::<Payment>(
            &Options::new(),
            format!("{first}\n{header}\n2026-01-06,y,2").as_bytes(),
        );
        assert_eq!(found, ["2 invalid_format", "ok"]);
    }
}

#[test]
fn a_title_is_not_data() {
    for title in
        ["Statement,,", "Account,12345,\nPeriod,2026,", "2026", "From,2026-01-01,2026-01-31"]
    {
        let text = format!("{title}\ndate,description,amount\n2026-01-06,y,2");
        assert_eq!(outcomes::<Payment>(&Options::new(), text.as_bytes()), ["ok"], "{title}");
    }
}

#[test]
fn records_and_issues_add_up_to_the_rows_wherever_the_header_is() {
    let row = ("2026-01-0[1-9]|0[1-9]/01/2026", "[a-z]{1,5}", "[0-9]{1,3}(\\.[0-9]{2})?");
    let rows = prop::collection::vec((row, prop::bool::weighted(0.2)), 1..12);
    let layout = (any::<prop::sample::Index>(), "[,;\t|]", "(Statement\n)?", "\n\n?");
    for_all((rows, layout), |(rows, (position, delimiter, title, line_end))| {
        // The first row has the right types, as nothing else tells it from a title.
        let line =
            |(index, ((date, text, amount), is_bad)): (usize, ((String, String, String), bool))| {
                [date, text, if is_bad && index > 0 { "x".into() } else { amount }].join(&delimiter)
            };
        let mut lines: Vec<_> = rows.iter().cloned().enumerate().map(line).collect();
        lines.insert(
            position.index(rows.len() + 1),
            ["date", "description", "amount"].join(&delimiter),
        );
        let text = format!("{title}{}", lines.join(&line_end));
        let records = Options::new().read::<Payment, _>(text.as_bytes()).unwrap();
        assert_eq!(records.count(), rows.len(), "{text}");
    });
}

#[test]
fn a_footnote_is_not_an_empty_record() {
    for note in ["Source: the bank,,", "Total,,", "\nConfidential,,"] {
        let found =
            read::<Entry>(&format!("date,debit,credit\n2026-01-05,1,\n2026-01-06,,\n{note}"));
        assert_eq!(found[1], "{debit:null,credit:null}");
        assert!(found[2].ends_with(" required"), "{note}: {found:?}");
    }
    let sparse = outcomes::<Entry>(&Options::new(), &b"name,debit\nAnn Lee,\nBo,1\nCy Young,"[..]);
    assert_eq!(sparse, ["ok"; 3]);
}

#[test]
fn quotes_around_whole_rows_of_a_tab_separated_file_are_refused() {
    let text = "sku\tname\na\t\"Big screen\nb\tx\nc\tTV 42\"";
    assert!(first_error::<Product>(&Options::new(), text).contains("Options::quoting"));
    assert_eq!(outcomes::<Product>(&Options::new().quoting(false), text.as_bytes()), ["ok"; 3]);
    assert_eq!(outcomes::<Product>(&Options::new().quoting(true), text.as_bytes()), ["ok"]);
    assert_eq!(outcomes::<Product>(&Options::new(), &b"sku\tname\na\t\"two\nlines\""[..]), ["ok"]);
}

#[test]
fn a_rejected_record_keeps_its_text_and_never_shows_it() {
    let texts = |options: Options, file: &[u8]| -> Vec<_> {
        let errors = options.read::<Payment, _>(file).unwrap().filter_map(Result::err);
        let text = |error: model_core::records::RecordError| {
            assert!(!format!("{error} {error:?} {error:#?}").contains("hunter2"));
            error.text().unwrap().to_owned()
        };
        errors.map(text).collect()
    };
    let rows = ["2026-01-05,hunter2,1", " x , \"hunter2\r\n\",1", "hunter2", "a,\"hunter2\"b,1"];
    let file = format!("{}\r\ndate,description,amount\r\n{}\r\n", rows[0], rows[1..].join("\r\n"));
    assert_eq!(texts(Options::new(), file.as_bytes()), rows);
    assert_eq!(texts(Options::new().footer(1), file.as_bytes()), rows[..3]);
    assert_eq!(texts(Options::new(), b"date,description,amount\nx,Caf\xe9,1"), ["x,Café,1"]);
    assert_eq!(texts(Options::new(), br#"[{"date": "hunter2"}]"#), [r#"{"date": "hunter2"}"#]);
}

#[test]
fn an_accepted_record_has_its_text_too() {
    let files: [(Options, &[u8], &str); 4] = [
        (Options::new(), b"sku,name\na, b\r\n", "a, b"),
        (Options::new(), b"sku,name\na,Caf\xe9\n", "a,Café"),
        (Options::new().footer(1), b"sku,name\na,b\nend", "a,b"),
        (Options::new(), b"{\"sku\":\"a\",\"name\":\"b\"}\n", r#"{"sku":"a","name":"b"}"#),
    ];
    for (options, file, text) in files {
        let mut products = options.read::<Product, _>(file).unwrap();
        assert_eq!(products.record_text(), None);
        products.next().unwrap().unwrap();
        assert_eq!(products.record_text(), Some(text));
    }
}
