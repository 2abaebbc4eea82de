//! Turns a file of trades in any format into clean JSON Lines on standard output.
//!
//!     cargo run --example ingest -- FILE [REJECTS]
//!
//! Rejected records go to REJECTS (`rejects.jsonl` if it is not given) with their lines and issues.
//! The exit status is 0 if all were accepted, 1 if any was rejected, and 2 if the file as a whole
//! could not be read.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use indicatif::ProgressBar;
use jiff::Timestamp;
use model_core::values::Decimal;
use model_core::{Model, json, records};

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
    clean: &mut impl Write,
    rejects: &mut impl Write,
) -> Result<Tally, Box<dyn Error>> {
    let mut tally = Tally::default();
    for trade in records::Options::new().read::<Trade, _>(source)? {
        match trade {
            Ok(trade) => {
                tally.accepted += 1;
                writeln!(clean, "{}", json::to_string(&trade)?)?;
            }
            Err(error) => {
                tally.rejected += 1;
                error.issues().iter().for_each(|issue| {
                    *tally.by_code.entry(issue.code().as_str()).or_default() += 1
                });
                writeln!(
                    rejects,
                    r#"{{"line":{},"issues":{}}}"#,
                    error.line(),
                    json::to_string(error.issues())?
                )?;
            }
        }
    }
    clean.flush().and_then(|()| rejects.flush())?;
    Ok(tally)
}

fn run(path: &Path, rejects: &Path) -> Result<Tally, Box<dyn Error>> {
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
        &mut BufWriter::new(io::stdout().lock()),
        &mut BufWriter::new(File::create(rejects)?),
    );
    progress.finish_and_clear();
    tally
}

fn main() -> ExitCode {
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    let (Some(path), rejects, None) = (arguments.next(), arguments.next(), arguments.next()) else {
        eprintln!("usage: ingest FILE [REJECTS]");
        return ExitCode::from(2);
    };
    let rejects = rejects.unwrap_or_else(|| "rejects.jsonl".into());
    match run(&path, &rejects) {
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
    let tally = ingest(file.as_bytes(), &mut clean, &mut rejects).unwrap();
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
