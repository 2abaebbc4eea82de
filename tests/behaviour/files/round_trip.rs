//! What the writer writes, the same options read back equal.

use std::cell::RefCell;
use std::collections::BTreeMap;

use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time};
use model_core::Model;
use model_core::records::{DecimalMark, Format, Options, TimeZone, Unit};
use model_core::values::{Currency, DateRange, Email, Money, Percentage, Period, UnitPrice};
use proptest::prelude::*;
use proptest::sample::select;
use rust_decimal::Decimal;
use serde_json::json;

use crate::support::{export, for_all};

/// Any text that reading does not trim.
const TEXT: &str = "^[a-zé=+@'\"#-]([a-z,;|\t\n\r \"'=東]{0,8}[a-z\"])?$";

#[derive(Model, Clone)]
#[model(serde, arbitrary)]
struct Address {
    #[model(pattern = TEXT)]
    city: String,
    area: Option<f32>,
}

#[derive(Model, Clone)]
#[model(serde, arbitrary)]
#[serde(tag = "state")]
enum Status {
    Open,
    Paid { amount: Money, on: Date },
}

#[derive(Model, Clone)]
#[model(serde, arbitrary)]
enum Delivery {
    Pickup,
    Post(u16),
    Courier { fee: Decimal },
}

#[derive(Model, Clone)]
#[model(serde, arbitrary)]
struct Weight(#[model(ge = 0, lt = 999, max_decimals = 3)] Decimal);

#[derive(Model, Clone)]
#[model(serde, arbitrary)]
struct Everything {
    #[model(pattern = TEXT)]
    text: String,
    #[model(pattern = TEXT)]
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
    flag: bool,
    small: i8,
    large: u64,
    float: f64,
    decimal: Decimal,
    weight: Weight,
    date: Date,
    time: Time,
    local: DateTime,
    instant: Timestamp,
    chrono_date: chrono::NaiveDate,
    chrono_instant: chrono::DateTime<chrono::Utc>,
    time_date: Option<time::Date>,
    time_instant: time::OffsetDateTime,
    id: uuid::Uuid,
    price: Option<Money>,
    unit_price: UnitPrice,
    currency: Currency,
    tax: Percentage,
    range: DateRange,
    period: Period,
    email: Email,
    address: Option<Address>,
    status: Status,
    delivery: Delivery,
    #[model(max_len = 3)]
    amounts: Vec<Decimal>,
    #[model(max_len = 2)]
    tags: Vec<String>,
    #[model(max_len = 2)]
    dates: BTreeMap<u8, Date>,
    #[model(computed = self.price)]
    total: Option<Money>,
}

fn conventions() -> impl Strategy<Value = (char, Options)> {
    let formats =
        ["%d.%m.%Y", "%m/%d/%y", "%d %b %Y %H:%M:%S%.f", "%Y%m%d", "%F %T%.f %z", "%H.%M"];
    let parts = (
        select(&[',', ';', '\t', '|', ' ', ':', '.'][..]),
        select(&[None, Some(DecimalMark::Point), Some(DecimalMark::Comma)][..]),
        prop::sample::subsequence(formats.to_vec(), 0..3),
        any::<[bool; 3]>(),
    );
    parts.prop_map(|(delimiter, mark, formats, [has_zone, has_epoch, has_comment])| {
        let mut options = Options::new().delimiter(delimiter).formula_guard(true);
        options = mark.into_iter().fold(options, Options::decimal_mark);
        options = formats.into_iter().fold(options, Options::date_format);
        let zone = has_zone.then(|| TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap());
        options = zone.into_iter().fold(options, Options::time_zone);
        options = has_epoch.then_some(Unit::Milliseconds).into_iter().fold(options, Options::epoch);
        (delimiter, has_comment.then_some('#').into_iter().fold(options, Options::comment))
    })
}

fn write_and_read(options: &Options, records: &[Everything]) -> String {
    let mut writer = options.write::<Everything, _>(Vec::new()).unwrap();
    records.iter().for_each(|record| writer.write(record).unwrap());
    let text = String::from_utf8(writer.finish().unwrap()).unwrap();
    let read: Result<Vec<Everything>, _> = options.read(text.as_bytes()).unwrap().collect();
    assert_eq!(read.as_deref(), Ok(records), "{options:?}\n{text}");
    text
}

#[test]
fn records_of_every_type_read_back_equal_with_any_conventions() {
    let files = RefCell::new(Vec::new());
    let records = prop::collection::vec(any::<Everything>(), 0..3);
    for_all((conventions(), records), |((delimiter, options), records)| {
        let text = write_and_read(&options, &records);
        for format in [Format::JsonLines, Format::JsonArray] {
            write_and_read(&Options::new().format(format), &records);
        }
        let mut peer = csv::ReaderBuilder::new();
        let peer = peer.has_headers(false).delimiter(delimiter as u8).from_reader(text.as_bytes());
        let cells: Vec<Vec<String>> = peer.into_deserialize().collect::<Result<_, _>>().unwrap();
        assert_eq!(cells.len(), records.len() + 1);
        assert!(
            cells[1..].iter().zip(&records).all(|(row, record)| row[0].ends_with(record.text()))
        );
        files.borrow_mut().push(json!({"delimiter": delimiter, "text": text, "cells": cells}));
    });
    export("csv/files.json", &files);
}
