//! Reads each input as a file of records, with the options that its first byte chooses. What is
//! accepted is written, and must read back equal.

#![no_main]

use std::collections::BTreeMap;

use model_core::records::{Options, TimeZone, Unit};
use model_core::values::{Currency, Date, Decimal, Money, Percentage};
use model_core::{Limits, Model};

#[derive(Model)]
#[model(serde)]
enum Side {
    Buy,
    Sell,
}

#[derive(Model)]
#[model(serde)]
struct Row<T> {
    date: Option<Date>,
    amount: Option<Decimal>,
    time: Option<jiff::Timestamp>,
    quantity: Option<u32>,
    action: Option<Side>,
    price: Option<Money>,
    tax: Option<Percentage>,
    wait: Option<std::time::Duration>,
    list: Option<Vec<f64>>,
    grid: Option<Vec<Vec<u8>>>,
    map: Option<BTreeMap<String, f32>>,
    any: Option<T>,
}

const OPTIONS: [fn(Options) -> Options; 8] = [
    |options| options.no_header(),
    |options| options.columns(["amount", "", "list"]),
    |options| options.footer(2).short_rows(true),
    |options| options.comment('#').absent(["--"]).currency(Currency::USD),
    |options| options.quoting(false).formula_guard(true),
    |options| options.date_format("%d.%m.%y").time_zone(TimeZone::UTC),
    |options| options.epoch(Unit::Milliseconds),
    |options| options.limits(Limits::new().max_record_bytes(40).max_depth(3)),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, file)) = bytes.split_first() else { return };
    let chosen = OPTIONS.iter().enumerate().filter(|(bit, _)| choice >> bit & 1 == 1);
    let options = chosen.fold(Options::new(), |options, (_, option)| option(options));
    // JSON takes none of those options together, so that choice stands for a pointer.
    let options = if *choice == u8::MAX { Options::new().pointer("/a/0") } else { options };
    let Ok(records) = options.read::<Row<Vec<Decimal>>, _>(file) else { return };
    let records: Vec<_> = records.take(2 * bytes.len() + 1).collect();
    assert!(records.len() <= 2 * bytes.len(), "it must end");

    let mut writer = Options::new().write(Vec::new()).expect("valid options");
    let written: Vec<_> =
        records.into_iter().flatten().filter(|row| writer.write(row).is_ok()).collect();
    let text = writer.finish().expect("written");
    let read: Result<Vec<_>, _> = Options::new().read(&text[..]).expect("a header").collect();
    assert_eq!(read, Ok(written));
});
