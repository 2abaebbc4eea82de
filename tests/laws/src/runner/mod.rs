//! The command: chooses cases, checks them, and prints what broke.

mod batch;
mod compiler;
mod shrink;
#[cfg(test)]
mod tables;

use std::collections::BTreeMap;
use std::process::ExitCode;

use self::compiler::Compiler;
use crate::generate::{self, Pairs};
use crate::plan::Case;
use crate::source;

const USAGE: &str = "Usage: laws SEED COUNT|pairs [--all]

  SEED COUNT  Check at least this many models, from the cases with this seed and the following ones.
  SEED pairs  Check models that have every pair of options that can stand together.
  --all       Print every failing case as it is. Otherwise the first for each law is made smaller.";

pub fn main(arguments: &[&str]) -> ExitCode {
    let (arguments, prints_all) = match arguments {
        [rest @ .., "--all"] => (rest, true),
        _ => (arguments, false),
    };
    let mut pairs = Pairs::new();
    let Some(cases) = choose(arguments, &mut pairs) else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    let models: usize = cases.iter().map(|case| case.models.len()).sum();
    println!(
        "Checking {models} models in {} cases, which have {} pairs of options.",
        cases.len(),
        pairs.covered.len()
    );

    let compiler = Compiler::new();
    let found = batch::check(&compiler, &cases);
    let mut counts = BTreeMap::<&str, usize>::new();
    for (case, breaches) in cases.iter().zip(&found) {
        for (law, breach) in breaches {
            let count = counts.entry(law).or_default();
            *count += 1;
            if prints_all {
                print(case, law, breach);
            } else if *count == 1 {
                let (case, breach) = shrink::shrink(&compiler, case, law, breach);
                print(&case, law, &breach);
            }
        }
    }
    counts.iter().for_each(|(law, count)| println!("{count:5} broke {law}"));
    let failed = found.iter().filter(|breaches| !breaches.is_empty()).count();
    println!("laws: {} passed, {failed} failed", cases.len() - failed);
    ExitCode::from(u8::from(failed > 0))
}

fn choose(arguments: &[&str], pairs: &mut Pairs) -> Option<Vec<Case>> {
    let [seed, count] = arguments else { return None };
    let seed: u64 = seed.parse().ok()?;
    if *count == "pairs" {
        return Some(generate::covering(seed, pairs));
    }
    let mut left: usize = count.parse().ok()?;
    let mut cases = Vec::new();
    while left > 0 {
        let case = generate::case(seed.wrapping_add(cases.len() as u64));
        left = left.saturating_sub(case.models.len());
        case.models.iter().filter(|_| !case.is_misuse).for_each(|model| pairs.add(model));
        cases.push(case);
    }
    Some(cases)
}

fn print(case: &Case, law: &str, breach: &str) {
    println!(
        "\n==== The seed {} breaks {law}\n{breach}\n\n{}",
        case.seed,
        source::declarations(case)
    );
}
