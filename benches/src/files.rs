//! Files of records: speed beside the csv crate, and memory on a gibibyte in each format.

use std::fmt::Write as _;
use std::hint::black_box;
use std::io::{self, Read};

use garde::Validate;
use jiff::civil::Date;
use model_core::Model;
use model_core::records::Options;
use rust_decimal::Decimal;

use crate::growth;
use crate::orders::theirs::{not_before, positive};
use crate::timing::compare;

#[derive(Model)]
#[model(serde, check = Self::in_order)]
struct Trade {
    traded: Date,
    settled: Date,
    #[model(min_len = 1, max_len = 12)]
    symbol: String,
    #[model(gt = 0)]
    price: Decimal,
    #[model(ge = 1)]
    size: u32,
}

impl Trade {
    fn in_order(&self) -> Result<(), &'static str> {
        if self.traded <= self.settled { Ok(()) } else { Err("settles before it is traded") }
    }
}

#[derive(serde::Deserialize, serde::Serialize, Validate)]
struct TheirTrade {
    #[garde(skip)]
    traded: Date,
    #[garde(custom(not_before(self.traded)))]
    settled: Date,
    #[garde(length(chars, min = 1, max = 12))]
    symbol: String,
    #[garde(custom(positive))]
    price: Decimal,
    #[garde(range(min = 1))]
    size: u32,
}

const ROWS: usize = 20_000;
const HEADER: &str = "traded,settled,symbol,price,size\n";

/// The start of a file, a block of rows that may be repeated, and the end.
fn parts(format: &str) -> [String; 3] {
    let mut random = fastrand::Rng::with_seed(4217);
    let mut rows = String::new();
    for _ in 0..ROWS {
        let day = random.u8(10..27);
        let symbol = random.u16(..);
        let size = random.u32(1..5000);
        let traded = format!("2026-03-{day}");
        let settled = format!("2026-03-{}", day + 2);
        let price = Decimal::new(random.i64(1..50_000), 2);
        let object = format!(
            r#"{{"traded":"{traded}","settled":"{settled}","symbol":"S{symbol}","price":{price},"size":{size}}}"#
        );
        let _ = match format {
            "JSON Lines" => writeln!(rows, "{object}"),
            "JSON array" | "JSON Pointer" => write!(rows, ",{object}"),
            _ => writeln!(rows, "{traded},{settled},S{symbol},{price},{size}"),
        };
    }
    match format {
        "JSON Lines" => [String::new(), rows, String::new()],
        "JSON array" => [rows.replacen(',', "[", 1), rows, "]".into()],
        "JSON Pointer" => [rows.replacen(',', r#"{"data":{"items":["#, 1), rows, "]}}".into()],
        "TSV" => [HEADER, &rows, ""].map(|part| part.replace(',', "\t")),
        _ => [HEADER.into(), rows, String::new()],
    }
}

fn count(options: &Options, source: impl Read) -> usize {
    let trades = options.read::<Trade, _>(source).expect("a header");
    trades.map(|trade| black_box(trade.expect("valid"))).fold(0, |count, _| count + 1)
}

pub fn run() {
    let [header, rows, _] = parts("CSV");
    let file = header + &rows.repeat(5);
    let theirs = || {
        for trade in csv::Reader::from_reader(file.as_bytes()).deserialize::<TheirTrade>() {
            black_box(trade.expect("valid")).validate().expect("valid");
        }
    };
    compare(
        "`records` on CSV, a row",
        "csv + serde + garde",
        5 * ROWS,
        || assert_eq!(count(&Options::new(), file.as_bytes()), 5 * ROWS),
        theirs,
    );
    compare_writing(&file);
}

fn trades_of(file: &str) -> Vec<Trade> {
    let trades = Options::new().read(file.as_bytes()).expect("a header");
    trades.collect::<Result<_, _>>().expect("valid")
}

fn write<'a, W: io::Write>(trades: impl Iterator<Item = &'a Trade>, output: W) -> W {
    let mut writer = Options::new().write(output).expect("valid options");
    trades.for_each(|trade| writer.write(trade).expect("writable"));
    writer.finish().expect("written")
}

fn compare_writing(file: &str) {
    let ours = trades_of(file);
    let twin = |trade: &Trade| TheirTrade {
        traded: trade.traded,
        settled: trade.settled,
        symbol: trade.symbol.clone(),
        price: trade.price,
        size: trade.size,
    };
    let theirs: Vec<_> = ours.iter().map(twin).collect();
    let write_theirs = |output: &mut dyn io::Write| {
        let mut writer = csv::Writer::from_writer(output);
        theirs.iter().for_each(|trade| writer.serialize(trade).expect("writable"));
        writer.flush().expect("written");
    };
    let mut expected = Vec::new();
    write_theirs(&mut expected);
    assert!(write(ours.iter(), Vec::new()) == expected, "both write the same file");
    compare(
        "Writing CSV, a row",
        "csv + serde",
        ours.len(),
        || _ = write(ours.iter(), black_box(&mut io::sink() as &mut dyn io::Write)),
        || write_theirs(black_box(&mut io::sink())),
    );
}

/// A block of bytes so many times over, which is a large file that takes no disk.
struct Repeated<'a> {
    block: &'a [u8],
    rest: &'a [u8],
    times: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.times > 0 {
            (self.rest, self.times) = (self.block, self.times - 1);
        }
        self.rest.read(buffer)
    }
}

/// Reads or writes at least `bytes` in a format.
pub fn stream(format: &str, bytes: usize) -> f64 {
    let [start, block, end] = parts(format);
    let times = bytes.div_ceil(block.len());
    if format == "Writing CSV" {
        let trades = trades_of(&(start + &block));
        return crate::timing::seconds(|| {
            _ = write(trades.iter().cycle().take(times * ROWS), io::sink())
        });
    }
    let options = match format {
        "JSON Pointer" => Options::new().pointer("/data/items"),
        _ => Options::new(),
    };
    let source = start
        .as_bytes()
        .chain(Repeated { block: block.as_bytes(), rest: &[], times })
        .chain(end.as_bytes());
    crate::timing::seconds(|| assert!(count(&options, source) >= times * ROWS))
}

pub fn memory() {
    growth::heading();
    for format in ["CSV", "TSV", "JSON Lines", "JSON array", "JSON Pointer", "Writing CSV"] {
        growth::row(&format!("{format}, 0.1 to 1 GiB"), format, (1 << 30) / 10);
    }
}
