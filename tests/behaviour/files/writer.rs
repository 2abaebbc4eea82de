//! What the writer puts in a file, and what it does after an error.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use model_core::records::{DecimalMark, Format, Options, Record, RecordError};
use model_core::values::{Date, Decimal, Money, Period, money};
use model_core::{Code, Model};
use rust_decimal::dec;

use super::{models, records};

models! {
    struct Note { text: String, size: Option<f64> }
    #[derive(Clone)] struct Address { city: String, zip: Option<u32> }
    struct Person { name: String, city: Option<String> }
}

fn written<T: Record>(options: &Options, records: &[T]) -> Result<String, RecordError> {
    let mut writer = options.write::<T, _>(Vec::new())?;
    records.iter().try_for_each(|record| writer.write(record))?;
    Ok(String::from_utf8(writer.finish()?).unwrap())
}

/// An empty folder.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("writer-{name}"));
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn the_header_comes_from_the_type_and_value_objects_are_text() {
    #[derive(Model)]
    #[model(serialize)]
    #[serde(rename_all = "camelCase")]
    struct Invoice<T> {
        due_on: Date,
        bill_to: Option<Address>,
        term: Period,
        total: T,
        lines: Vec<Decimal>,
        #[serde(skip_serializing)]
        note: String,
    }
    let header = "dueOn;billTo.city;billTo.zip;term;total;lines\n";
    let options =
        Options::new().delimiter(';').decimal_mark(DecimalMark::Comma).date_format("%d.%m.%y");
    assert_eq!(written::<Invoice<Money>>(&options, &[]).unwrap(), header);

    let invoice = |day: &str| {
        Invoice::new(
            day.parse().unwrap(),
            "2026-01-01/..".parse().unwrap(),
            money!(-4.80 EUR),
            vec![dec!(1.5)],
            "x",
        )
    };
    let invoices =
        [invoice("2026-03-04"), invoice("1950-03-04").with_bill_to(Some(Address::new("a;b")))];
    assert_eq!(
        written(&options, &invoices).unwrap().strip_prefix(header).unwrap(),
        "04.03.26;;;2026-01-01/..;-4,80 EUR;\"[\"\"1.5\"\"]\"\n\
         1950-03-04;\"a;b\";;2026-01-01/..;-4,80 EUR;\"[\"\"1.5\"\"]\"\n"
    );
}

#[test]
fn text_is_guarded_against_formulas_and_numbers_are_not() {
    let notes = ["=1+1", "@SUM(A1)", "+47 1", "'=a", "'plain"]
        .map(|text| Note::new(text).with_size(Some(-1.0)));
    let text = written(&Options::new(), &notes).unwrap();
    assert_eq!(
        text,
        "text,size\n'=1+1,-1.0\n'@SUM(A1),-1.0\n'+47 1,-1.0\n''=a,-1.0\n'plain,-1.0\n"
    );
    assert_eq!(
        records::<Note>(&Options::new(), text.as_bytes())[0].as_ref().unwrap().text(),
        "'=1+1"
    );
    assert!(written(&Options::new().formula_guard(false), &notes).unwrap().contains("\n=1+1,"));
    assert_eq!(records(&Options::new().formula_guard(true), text.as_bytes()), notes.map(Ok));
}

#[test]
fn a_flattened_map_takes_its_columns_from_the_first_record() {
    models!(
        struct Rates {
            day: u8,
            #[serde(flatten)]
            rates: BTreeMap<String, Decimal>,
        }
    );
    let rates = |key: &str| Rates::new(1, [(key.into(), dec!(1.234))].into());
    let options = Options::new().decimal_mark(DecimalMark::Comma);
    assert_eq!(written(&options, &[rates("=USD")]).unwrap(), "day,'=USD\n1,\"1,234\"\n");
    let error = written(&options, &[rates("USD"), rates("GBP")]).unwrap_err();
    assert!(error.to_string().starts_with("line 3: GBP: has no column"), "{error}");
}

#[test]
fn a_record_that_would_not_read_back_is_refused_and_leaves_no_trace() {
    let mut writer = Options::new().write::<Note, _>(Vec::new()).unwrap();
    let error = writer.write(&Note::new("a").with_size(Some(f64::NAN))).unwrap_err();
    assert_eq!(error.issues()[0].path().to_string(), "size");
    writer.write(&Note::new("b")).unwrap();
    assert_eq!(writer.finish().unwrap(), b"text,size\nb,\n");

    assert!(written(&Options::new(), &[Person::new(" ")]).is_err());
    assert!(
        written(&Options::new(), &[Person::new("City").with_city(Some("name".into()))]).is_err()
    );
    assert!(written(&Options::new().quoting(false), &[Person::new("a,b")]).is_err());
    assert!(
        written(&Options::new().absent(["0.0"]), &[Note::new("a").with_size(Some(0.0))]).is_err()
    );
}

#[test]
fn a_record_with_no_values_is_still_a_row() {
    models!(
        struct Sparse {
            note: Option<String>,
            size: Option<u8>,
        }
    );
    let text = written(&Options::new(), &[Sparse::new()]).unwrap();
    assert_eq!(records(&Options::new(), text.as_bytes()), [Ok(Sparse::new())]);
}

#[test]
fn an_option_that_the_writer_would_ignore_is_an_error() {
    let json = Options::new().format(Format::JsonLines);
    let unsupported = [
        Options::new().encoding("cp850"),
        Options::new().footer(1),
        Options::new().columns(["a"]),
        Options::new().pointer("/a"),
        json.clone().date_format("%F"),
        json.decimal_mark(DecimalMark::Comma),
    ];
    for options in unsupported {
        assert_eq!(
            written::<Note>(&options, &[]).unwrap_err().issues()[0].code(),
            Code::NotAllowed
        );
    }
    assert!(written::<u8>(&Options::new(), &[]).is_err());
    assert_eq!(written(&Options::new().no_header(), &[Note::new("a")]).unwrap(), "a,\n");
}

#[test]
fn the_format_follows_the_name_of_the_file() {
    let folder = folder("formats");
    let object = r#"{"text":"a","size":null}"#;
    let expected = [
        ("out.txt", "text,size\na,\n".into()),
        ("out.TSV", "text\tsize\na\t\n".into()),
        ("out.jsonl", format!("{object}\n")),
        ("out.json", format!("[\n{object}\n]\n")),
    ];
    for (name, text) in expected {
        let mut writer = Options::new().create::<Note>(folder.join(name)).unwrap();
        writer.write(&Note::new("a")).unwrap();
        writer.finish().unwrap();
        assert_eq!(std::fs::read_to_string(folder.join(name)).unwrap(), text);
    }
    assert_eq!(folder.read_dir().unwrap().count(), 4);
}

#[test]
fn a_writer_that_is_not_finished_leaves_the_earlier_file() {
    let folder = folder("unfinished");
    let path = folder.join("out.csv");
    std::fs::write(&path, "earlier").unwrap();
    let mut writer = Options::new().create::<Note>(&path).unwrap();
    (0..50_000).for_each(|_| writer.write(&Note::new("a")).unwrap());
    drop(writer);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "earlier");
    assert_eq!(folder.read_dir().unwrap().count(), 1);

    let error = Options::new().create::<Note>(folder.join("no/out.csv")).unwrap_err();
    assert!(error.to_string().contains("no/out.csv cannot be written"), "{error}");
}

/// Fails on its first write, or else when it is flushed.
#[derive(Debug)]
struct Unreliable {
    fails_to_write: bool,
}

impl Write for Unreliable {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if std::mem::take(&mut self.fails_to_write) {
            Err(io::Error::other("full"))
        } else {
            Ok(bytes.len())
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Err(io::Error::other("unplugged"))
    }
}

#[test]
fn a_failed_write_or_flush_is_reported_to_the_end() {
    let mut writer = Options::new().write::<Note, _>(Unreliable { fails_to_write: true }).unwrap();
    let error = (0..50_000).find_map(|_| writer.write(&Note::new("a")).err()).unwrap();
    assert_eq!(writer.write(&Note::new("a")).as_ref(), Err(&error));
    assert_eq!(writer.finish().unwrap_err(), error);

    let writer = Options::new().write::<Note, _>(Unreliable { fails_to_write: false }).unwrap();
    assert_eq!(
        writer.finish().unwrap_err().to_string(),
        "the file cannot be written: unplugged (io)"
    );
}
