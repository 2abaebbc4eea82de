//! The files that the record writer of f140cbd wrote open whole, and are still what is written.

use std::fmt::Debug;
use std::path::PathBuf;

use model_core::Parse;
use model_core::records::{Options, Record};

use super::record_shapes::{Sale, reading_files, readings, sale_files, sales};

fn path(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("stored/records").join(name)
}

fn open<T: for<'de> Parse<'de>>(name: &str, options: &Options) -> Vec<T> {
    let records = options.open(path(name)).and_then(Iterator::collect);
    records.unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn opens_whole<T>(files: &[(&str, Options)], records: &[T])
where
    T: for<'de> Parse<'de> + PartialEq + Debug,
{
    for (name, options) in files {
        assert_eq!(open::<T>(name, options), records, "{name}");
    }
}

fn is_still_written<T: Record>(files: &[(&str, Options)], records: &[T]) {
    for (name, options) in files {
        let mut writer = options.write::<T, _>(Vec::new()).unwrap();
        records.iter().try_for_each(|record| writer.write(record)).unwrap();
        let text = String::from_utf8(writer.finish().unwrap()).unwrap();
        assert_eq!(text, std::fs::read_to_string(path(name)).unwrap(), "{name}");
    }
}

#[test]
fn each_file_opens_whole_with_the_options_that_wrote_it() {
    opens_whole(&sale_files(), &sales());
    opens_whole(&reading_files(), &readings());
}

#[test]
fn the_format_and_the_delimiter_are_detected() {
    for name in ["sales.json", "sales.jsonl", "sales-unguarded.csv"] {
        assert_eq!(open::<Sale>(name, &Options::new()), sales(), "{name}");
    }
    for name in ["sales.tsv", "sales-semicolons.csv"] {
        assert_eq!(open::<Sale>(name, &Options::new().formula_guard(true)), sales(), "{name}");
    }
}

#[test]
fn a_file_without_a_header_opens_with_the_names_of_its_columns() {
    let guarded = || Options::new().formula_guard(true);
    is_still_written(&[("sales-no-header.csv", guarded().no_header())], &sales());

    let with_header = std::fs::read_to_string(path("sales.csv")).unwrap();
    let columns = with_header.lines().next().unwrap().split(',');
    opens_whole(&[("sales-no-header.csv", guarded().no_header().columns(columns))], &sales());
}

#[test]
fn formula_guards_are_kept_without_the_option() {
    let sales = open::<Sale>("sales.csv", &Options::new());
    let notes: Vec<_> = sales[1..].iter().map(Sale::note).collect();
    assert_eq!(notes, ["'=SUM(A1:A9)", "'+47 22 00", "'-x", "''=already quoted", "'plain"]);
}

#[test]
fn the_writer_still_writes_the_same_bytes() {
    is_still_written(&sale_files(), &sales());
    is_still_written(&reading_files(), &readings());
}
