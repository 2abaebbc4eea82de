//! Rows written in any supported convention read back equal or are refused, and never differ.

use jiff::civil::{Date, date};
use model_core::records::{DateOrder, DecimalMark, Options};
use proptest::prelude::*;
use proptest::sample::select;
use rust_decimal::Decimal;

use super::{models, records};
use crate::support::for_all;

models!(
    struct Entry {
        day: Date,
        amount: Decimal,
        count: u32,
    }
);

#[derive(Clone, Debug)]
struct Convention {
    delimiter: &'static str,
    /// The decimal mark, and what groups thousands.
    marks: (&'static str, &'static str),
    /// The text around an amount, and around a negative one.
    currency: (&'static str, &'static str),
    negative: (&'static str, &'static str),
    date: &'static str,
}

fn conventions() -> impl Strategy<Value = Convention> {
    let parts = (
        select(&[",", ";", "\t", "|"][..]),
        select(&[(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", " ")][..]),
        select(&[("", ""), ("$", ""), ("", " €")][..]),
        select(&[("-", ""), ("(", ")"), ("", "-")][..]),
        select(&["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d %b %Y"][..]),
    );
    parts.prop_map(|(delimiter, marks, currency, negative, date)| Convention {
        delimiter,
        marks,
        currency,
        negative,
        date,
    })
}

impl Convention {
    fn number(&self, size: Decimal) -> String {
        let text = size.to_string();
        let (whole, decimals) = text.split_at(text.find('.').unwrap_or(text.len()));
        let groups = whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap());
        groups.collect::<Vec<_>>().join(self.marks.1) + &decimals.replace('.', self.marks.0)
    }

    fn row(&self, entry: &Entry) -> String {
        let (before, after) =
            if entry.amount.is_sign_negative() { self.negative } else { ("", "") };
        let amount =
            [before, self.currency.0, &self.number(entry.amount.abs()), self.currency.1, after];
        let cells = [
            entry.day.strftime(self.date).to_string(),
            amount.concat(),
            self.number(entry.count.into()),
        ];
        cells.map(|cell| format!("\"{cell}\"")).join(self.delimiter) + "\n"
    }

    /// Where no cell shows a mark, a file that has no semicolons is taken to have decimal points.
    fn is_told_by(&self, entries: &[Entry]) -> bool {
        self.marks.0 == "."
            || self.delimiter == ";"
            || entries.iter().any(|entry| entry.amount.scale() % 3 != 0)
    }
}

#[test]
fn rows_read_back_equal_or_are_refused() {
    let entry =
        (1..=12_i8, 1..=28_i8, -9_999_999..9_999_999_i64, 0..7_u32, 0..4_u32, 0..20_000_u32)
            .prop_map(|(month, day, digits, shorter, scale, count)| {
                Entry::new(
                    date(2026, month, day),
                    Decimal::new(digits / 10_i64.pow(shorter), scale),
                    count,
                )
            });
    for_all((conventions(), prop::collection::vec(entry, 1..5)), |(convention, entries)| {
        let rows: String = entries.iter().map(|entry| convention.row(entry)).collect();
        let text = format!("{}\n{rows}", ["day", "amount", "count"].join(convention.delimiter));
        let summary = Options::new()
            .decimal_mark(if convention.marks.0 == "." {
                DecimalMark::Point
            } else {
                DecimalMark::Comma
            })
            .date_order(if convention.date == "%m/%d/%Y" {
                DateOrder::MonthFirst
            } else {
                DateOrder::DayFirst
            });
        let read: Result<Vec<Entry>, _> = records(&summary, text.as_bytes()).into_iter().collect();
        assert_eq!(read.as_ref(), Ok(&entries), "{text}");
        if convention.is_told_by(&entries) {
            let found = records::<Entry>(&Options::new(), text.as_bytes());
            assert_eq!(found.len(), entries.len());
            assert!(
                found
                    .iter()
                    .zip(&entries)
                    .all(|(found, entry)| found.as_ref().map_or(true, |found| found == entry)),
                "{text}"
            );
        }
    });
}
