//! Turns a file of trades in any format into clean JSON Lines on standard output.
//!
//!     cargo run --example ingest -- FILE [REJECTS] [--tickers LIST]
//!
//! With LIST, a file of ticker symbols, a trade in any other symbol is rejected.
//! Rejected records go to REJECTS (`rejects.jsonl` if it is not given) with their lines and issues.
//! The exit status is 0 if all were accepted, 1 if any was rejected, and 2 if the file as a whole
//! could not be read.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use indicatif::ProgressBar;
use jiff::Timestamp;
use model_core::values::Decimal;
use model_core::{Code, Issue, Model, ValidationError, json, records};

#[derive(Model)]
#[model(frozen, serde)]
struct Trade {
    /// Written in UTC, whatever offset it came with.
    #[serde(alias = "time")]
    timestamp: Timestamp,
    #[model(trim, uppercase, min_len = 1, max_len = 12)]
    #[serde(alias = "ticker")]
    symbol: String,
    #[model(gt = 0)]
    price: Decimal,
    #[model(ge = 1)]
    #[serde(alias = "quantity", alias = "qty")]
    size: u64,
    #[model(trim, lowercase, normalize = in_full, one_of = ["buy", "sell"])]
    side: String,
}

type Tickers = BTreeSet<String>;

impl Trade {
    /// A rule sees only the trade, so a check that needs the list is a plain method.
    fn check_listed(&self, tickers: &Tickers) -> Result<(), ValidationError> {
        if tickers.contains(self.symbol()) {
            return Ok(());
        }
        Err(Issue::new(Code::Custom("not_listed"), "is not a listed ticker").at("symbol").into())
    }
}

fn in_full(side: String) -> String {
    match side.as_str() {
        "b" => "buy".into(),
        "s" => "sell".into(),
        _ => side,
    }
}

#[derive(Debug, Default, PartialEq)]
struct Tally {
    accepted: u64,
    rejected: u64,
    by_code: BTreeMap<&'static str, u64>,
}

fn ingest(
    source: impl Read,
    tickers: Option<&Tickers>,
    clean: &mut impl Write,
    rejects: &mut impl Write,
) -> Result<Tally, Box<dyn Error>> {
    let mut tally = Tally::default();
    let mut trades = records::Options::new().read::<Trade, _>(source)?;
    while let Some(read) = trades.next() {
        let trade = read.map_err(|error| (error.line(), error.into_error())).and_then(|trade| {
            let listed = tickers.map_or(Ok(()), |tickers| trade.check_listed(tickers));
            listed.map(|()| trade).map_err(|error| (trades.record_line(), error))
        });
        match trade {
            Ok(trade) => {
                tally.accepted += 1;
                writeln!(clean, "{}", json::to_string(&trade)?)?;
            }
            Err((line, error)) => {
                tally.rejected += 1;
                error.issues().iter().for_each(|issue| {
                    *tally.by_code.entry(issue.code().as_str()).or_default() += 1
                });
                writeln!(
                    rejects,
                    r#"{{"line":{line},"issues":{}}}"#,
                    json::to_string(error.issues())?
                )?;
            }
        }
    }
    clean.flush().and_then(|()| rejects.flush())?;
    Ok(tally)
}

fn read_tickers(list: &Path) -> Result<Tickers, String> {
    let text =
        std::fs::read_to_string(list).map_err(|error| format!("{}: {error}", list.display()))?;
    Ok(text.split_whitespace().map(str::to_uppercase).collect())
}

fn run(path: &Path, rejects: &Path, list: Option<&Path>) -> Result<Tally, Box<dyn Error>> {
    let tickers = list.map(read_tickers).transpose()?;
    let file = File::open(path)?;
    if rejects.canonicalize().ok() == Some(path.canonicalize()?) {
        return Err(
            "the rejects would be written over the input; name another file for them".into()
        );
    }
    // It draws on standard error, and only if that is a terminal.
    let progress = ProgressBar::new(file.metadata()?.len());
    let tally = ingest(
        progress.wrap_read(file),
        tickers.as_ref(),
        &mut BufWriter::new(io::stdout().lock()),
        &mut BufWriter::new(File::create(rejects)?),
    );
    progress.finish_and_clear();
    tally
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let is_option = |argument: &PathBuf| argument.as_os_str() == "--tickers";
    let (files, list) = match &arguments[..] {
        [files @ .., option, list] if is_option(option) => (files, Some(list.as_path())),
        files => (files, None),
    };
    let (path, rejects) = match files {
        [path] if !is_option(path) => (path, Path::new("rejects.jsonl")),
        [path, rejects] if !files.iter().any(is_option) => (path, rejects.as_path()),
        _ => {
            eprintln!("usage: ingest FILE [REJECTS] [--tickers LIST]");
            return ExitCode::from(2);
        }
    };
    match run(path, rejects, list) {
        Ok(Tally { accepted, rejected, by_code }) => {
            eprintln!("{accepted} accepted, {rejected} rejected (see {})", rejects.display());
            by_code.iter().for_each(|(code, count)| eprintln!("{count:>8} {code}"));
            ExitCode::from(u8::from(rejected > 0))
        }
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            ExitCode::from(2)
        }
    }
}

#[test]
fn trades_are_normalised_and_rejects_are_counted() {
    let file = "Time;Ticker;Price;Qty;Side\n2026-03-02 09:30-05:00; acme ;1,50;10;B\n2026-03-02 09:30;x;0;1;buy";
    let (mut clean, mut rejects) = (Vec::new(), Vec::new());
    let tally = ingest(file.as_bytes(), None, &mut clean, &mut rejects).unwrap();
    assert_eq!(
        tally,
        Tally {
            accepted: 1,
            rejected: 1,
            by_code: [("invalid_format", 1), ("out_of_range", 1)].into()
        }
    );
    let expected = r#"{"timestamp":"2026-03-02T14:30:00Z","symbol":"ACME","price":"1.50","size":10,"side":"buy"}"#;
    assert_eq!(String::from_utf8(clean).unwrap().trim(), expected);
    assert!(rejects.starts_with(br#"{"line":3,"issues":[{"code":"invalid_format""#));
}

#[test]
fn a_trade_that_is_not_listed_is_rejected_with_its_line() {
    let file =
        "time,ticker,price,qty,side\n2026-03-02T09:30Z,acme,1,1,b\n\n2026-03-02T09:30Z,other,1,1,b";
    let mut rejects = Vec::new();
    let tally =
        ingest(file.as_bytes(), Some(&["ACME".into()].into()), &mut io::sink(), &mut rejects);
    assert_eq!(tally.unwrap().accepted, 1);
    assert!(rejects.starts_with(br#"{"line":4,"issues":[{"code":"not_listed","path":["symbol"]"#));
}
