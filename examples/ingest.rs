//! Checks a file of trades in any format, and writes the accepted and the rejected ones to two
//! files.
//!
//!     cargo run --example ingest -- FILE [REJECTS] [--output ACCEPTED] [--tickers LIST]
//!
//! The name of ACCEPTED chooses its format. Without it, trades go to standard output as JSON Lines.
//! REJECTS is `rejects.jsonl` by default. It gets each rejected record's line, issues and text.
//! With LIST, a file of ticker symbols, a trade in any other symbol is rejected.
//! The exit status is 0 if all were accepted, 1 if any was rejected, and 2 if a file could not be
//! read or written.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use indicatif::ProgressBar;
use jiff::Timestamp;
use model_core::records::{Format, Options, Writer};
use model_core::values::Decimal;
use model_core::{Code, Issue, Limits, Model, ValidationError};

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

#[derive(Model)]
#[model(serialize)]
struct Reject {
    line: u64,
    issues: Vec<Issue>,
    text: Option<String>,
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

/// After an error the writers are dropped unfinished, so they leave no file that looks complete.
fn ingest(
    source: impl Read,
    tickers: Option<&Tickers>,
    mut accepted: Writer<Trade, impl Write>,
    mut rejects: Writer<Reject, impl Write>,
) -> Result<Tally, Box<dyn Error>> {
    let mut tally = Tally::default();
    let mut trades = Options::new().read::<Trade, _>(source)?;
    while let Some(read) = trades.next() {
        let (issues, text) = match read {
            Ok(trade) => match tickers.map_or(Ok(()), |tickers| trade.check_listed(tickers)) {
                Ok(()) => {
                    tally.accepted += 1;
                    accepted.write(&trade)?;
                    continue;
                }
                Err(error) => (error.issues().to_vec(), trades.record_text().map(String::from)),
            },
            Err(error) if error.issues()[0].code() == Code::Io => return Err(error.into()),
            Err(error) => (error.issues().to_vec(), error.text().map(String::from)),
        };
        tally.rejected += 1;
        for issue in &issues {
            *tally.by_code.entry(issue.code().as_str()).or_default() += 1;
        }
        rejects.write(&Reject { line: trades.record_line(), issues, text })?;
    }
    rejects.finish()?;
    accepted.finish()?;
    Ok(tally)
}

fn read_tickers(list: &Path) -> Result<Tickers, String> {
    let text =
        std::fs::read_to_string(list).map_err(|error| format!("{}: {error}", list.display()))?;
    Ok(text.split_whitespace().map(str::to_uppercase).collect())
}

struct Arguments {
    input: PathBuf,
    rejects: PathBuf,
    output: Option<PathBuf>,
    tickers: Option<PathBuf>,
}

impl Arguments {
    fn parse(mut words: impl Iterator<Item = PathBuf>) -> Option<Self> {
        let mut files = Vec::new();
        let mut output = None;
        let mut tickers = None;
        while let Some(word) = words.next() {
            match word.to_str() {
                Some("--output") if output.is_none() => output = Some(words.next()?),
                Some("--tickers") if tickers.is_none() => tickers = Some(words.next()?),
                Some(option) if option.starts_with("--") => return None,
                _ => files.push(word),
            }
        }
        let (input, rejects) = match &files[..] {
            [input] => (input.clone(), "rejects.jsonl".into()),
            [input, rejects] => (input.clone(), rejects.clone()),
            _ => return None,
        };
        Some(Self { input, rejects, output, tickers })
    }

    fn names_a_file_twice(&self) -> bool {
        let full = |path: &PathBuf| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        let paths: Vec<_> =
            [&self.input, &self.rejects].into_iter().chain(&self.output).map(full).collect();
        BTreeSet::from_iter(&paths).len() < paths.len()
    }
}

fn run(arguments: &Arguments) -> Result<Tally, Box<dyn Error>> {
    let tickers = arguments.tickers.as_deref().map(read_tickers).transpose()?;
    let file = File::open(&arguments.input)?;
    if arguments.names_a_file_twice() {
        return Err("the input, the output and the rejects must be different files".into());
    }
    // It draws on standard error, if that is a terminal.
    let progress = ProgressBar::new(file.metadata()?.len());
    let source = progress.wrap_read(file);
    // JSON has room for a record of any size, with any text in it.
    let json_lines =
        Options::new().format(Format::JsonLines).limits(Limits::new().max_record_bytes(usize::MAX));
    let rejects = json_lines.create(&arguments.rejects)?;
    let tally = match &arguments.output {
        Some(path) => ingest(source, tickers.as_ref(), Options::new().create(path)?, rejects),
        None => ingest(source, tickers.as_ref(), json_lines.write(io::stdout().lock())?, rejects),
    };
    progress.finish_and_clear();
    tally
}

fn main() -> ExitCode {
    let Some(arguments) = Arguments::parse(std::env::args_os().skip(1).map(PathBuf::from)) else {
        eprintln!("usage: ingest FILE [REJECTS] [--output ACCEPTED] [--tickers LIST]");
        return ExitCode::from(2);
    };
    match run(&arguments) {
        Ok(Tally { accepted, rejected, by_code }) => {
            eprintln!(
                "{accepted} accepted, {rejected} rejected (see {})",
                arguments.rejects.display()
            );
            by_code.iter().for_each(|(code, count)| eprintln!("{count:>8} {code}"));
            ExitCode::from(u8::from(rejected > 0))
        }
        Err(error) => {
            eprintln!("{}: {error}", arguments.input.display());
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The tally, the accepted trades as CSV, and the rejects.
    fn ingest_text(file: &str, tickers: Option<&Tickers>) -> (Tally, String, String) {
        let mut accepted = Vec::new();
        let mut rejects = Vec::new();
        let tally = ingest(
            file.as_bytes(),
            tickers,
            Options::new().write(&mut accepted).unwrap(),
            Options::new().format(Format::JsonLines).write(&mut rejects).unwrap(),
        );
        (tally.unwrap(), String::from_utf8(accepted).unwrap(), String::from_utf8(rejects).unwrap())
    }

    #[test]
    fn an_unknown_or_repeated_option_is_not_taken_for_a_file() {
        let parse = |line: &str| Arguments::parse(line.split(' ').map(PathBuf::from));
        assert!(parse("in.csv --outptu").is_none());
        assert!(parse("in.csv --output a.csv --output b.csv").is_none());
        assert_eq!(parse("--output a.csv in.csv").unwrap().output, Some("a.csv".into()));
    }

    #[test]
    fn trades_are_normalized_and_rejects_keep_their_text() {
        let file = "Time;Ticker;Price;Qty;Side\n2026-03-02 09:30-05:00; acme ;1,50;10;B\n2026-03-02 09:30;x;0;1;buy";
        let (tally, accepted, rejects) = ingest_text(file, None);
        let by_code = [("invalid_format", 1), ("out_of_range", 1)].into();
        assert_eq!(tally, Tally { accepted: 1, rejected: 1, by_code });
        assert_eq!(
            accepted,
            "timestamp,symbol,price,size,side\n2026-03-02T14:30:00Z,ACME,1.50,10,buy\n"
        );
        assert!(rejects.starts_with(r#"{"line":3,"issues":[{"code":"invalid_format""#));
        assert!(rejects.ends_with("\"text\":\"2026-03-02 09:30;x;0;1;buy\"}\n"));
    }

    #[test]
    fn a_trade_that_is_not_listed_is_rejected_with_its_line_and_text() {
        let file = "time,ticker,price,qty,side\n2026-03-02T09:30Z,acme,1,1,b\n\n2026-03-02T09:30Z,other,1,1,b";
        let (tally, _, rejects) = ingest_text(file, Some(&["ACME".into()].into()));
        assert_eq!(tally.accepted, 1);
        assert!(
            rejects.starts_with(r#"{"line":4,"issues":[{"code":"not_listed","path":["symbol"]"#)
        );
        assert!(rejects.contains("Z,other,1,1,b"));
    }
}
