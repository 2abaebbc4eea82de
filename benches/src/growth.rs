//! Time and peak memory at one size and at ten times that, each in a process of its own.

use std::process::Command;

use model_core::{Model, json};

use crate::orders::{self, ours::Line};
use crate::timing::seconds;
use crate::{compiling, files, making};

pub const CHILD: &str = "--child";

#[derive(Model)]
struct Distinct(#[model(unique)] Vec<u64>);

#[derive(Model)]
#[model(serde)]
#[serde(untagged)]
enum Nested {
    A { n: Box<Nested>, a: u8 },
    B { n: Box<Nested>, b: u8 },
    C { n: Box<Nested>, c: u8 },
    Leaf(u8),
}

fn nested(depth: usize, innermost: &str, close: &str) -> String {
    [r#"{"n":"#.repeat(depth), innermost.into(), close.repeat(depth)].concat()
}

/// Does one job, and prints its seconds and the process's peak memory in KiB (on Linux).
pub fn child(job: &str, size: usize) {
    let best = |work: &dyn Fn()| (0..5).map(|_| seconds(work)).fold(f64::MAX, f64::min);
    let mut random = fastrand::Rng::with_seed(4217);
    let time = match job {
        "document" => {
            let text = format!(
                "[{}]",
                (0..size).map(|_| orders::line(&mut random, 1)).collect::<Vec<_>>().join(",")
            );
            best(&|| assert_eq!(json::from_str::<Vec<Line>>(&text).expect("valid").len(), size))
        }
        "unique" => {
            let items: Vec<_> = (0..size).map(|_| random.u64(..)).collect();
            best(&|| assert!(Distinct::new(items.clone()).is_ok()))
        }
        "push" => {
            let items: Vec<_> = (0..size).map(|_| random.u32(1..=1000)).collect();
            best(&|| assert_eq!(making::pushed(&items).get().len(), size))
        }
        "accepted" => {
            let text = format!("[{}]", vec![nested(size, "1", r#","c":1}"#); 500].join(","));
            best(&|| assert!(json::from_str::<Vec<Nested>>(&text).is_ok()))
        }
        "refused" => {
            let entries: Vec<_> = (0..size).map(|key| format!(r#""k{key}":1"#)).collect();
            let text = nested(30, &format!("{{{}}}", entries.join(",")), "}");
            best(&|| assert!(json::from_str::<Nested>(&text).is_err()))
        }
        format => files::stream(format, size),
    };
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    println!("{time} {}", peak.unwrap_or("NaN"));
}

pub fn heading() {
    println!("\n| Growth | Time | Ratio | Peak memory |\n|---|---|---|---|");
}

pub fn row(name: &str, job: &str, size: usize) {
    let [small, large] = [size, 10 * size].map(|size| {
        let output = Command::new(std::env::current_exe().expect("a path"))
            .args([CHILD, job, &size.to_string()])
            .output()
            .expect("a child");
        let numbers: Vec<f64> = String::from_utf8_lossy(&output.stdout)
            .split_whitespace()
            .filter_map(|word| word.parse().ok())
            .collect();
        (numbers[0], numbers[1] / 1024.0)
    });
    print(name, small, large);
}

/// Each size is seconds and MiB.
pub fn print(name: &str, small: (f64, f64), large: (f64, f64)) {
    println!(
        "| {name} | {:.4} to {:.4} s | {:.1} | {:.0} to {:.0} MiB |",
        small.0,
        large.0,
        large.0 / small.0,
        small.1,
        large.1
    );
}

pub fn run() {
    heading();
    row("A document, 20,000 to 200,000 lines", "document", 20_000);
    row("`unique`, 10,000 to 100,000 items", "unique", 10_000);
    row("`push_x`, 100,000 to 1,000,000 items", "push", 100_000);
    row("Untagged enums, accepted: 500 values, 12 to 120 deep", "accepted", 12);
    row("Untagged enums, refused: 30 deep around 10,000 to 100,000 keys", "refused", 10_000);
    compiling::growth();
}
