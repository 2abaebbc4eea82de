//! Compiles cases in batches, runs them, and holds them to the law "Compiles".

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use std::sync::Mutex;
use std::{fs, thread};

use super::compiler::{Compiler, Diagnostic};
use crate::plan::Case;
use crate::source;

/// The first breach of each law, with what was expected and what was found.
pub type Breaches = BTreeMap<String, String>;

/// Each batch is one program. A larger one spends less on linking, and more if a case fails to compile.
const BATCH: usize = 12;

pub fn check(compiler: &Compiler, cases: &[Case]) -> Vec<Breaches> {
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let size = cases.len().div_ceil(threads).clamp(1, BATCH);
    let mut found = vec![Breaches::new(); cases.len()];
    let batches = Mutex::new(cases.chunks(size).zip(found.chunks_mut(size)));
    let next = || batches.lock().expect("no thread has panicked").next();
    thread::scope(|scope| {
        for number in 0..threads {
            let folder = compiler.folder.join(number.to_string());
            fs::create_dir_all(&folder).expect("the target folder can be written");
            scope.spawn(move || {
                while let Some((cases, found)) = next() {
                    Batch { compiler, folder: &folder, cases, found }.check();
                }
            });
        }
    });
    fs::remove_dir_all(&compiler.folder).expect("the folder was made above");
    found
}

struct Batch<'a> {
    compiler: &'a Compiler,
    folder: &'a Path,
    cases: &'a [Case],
    found: &'a mut [Breaches],
}

/// A macro can warn only through deprecation. Our own warnings are functions and methods with a note.
fn is_our_warning(warning: &Diagnostic) -> bool {
    warning.code.as_deref() == Some("deprecated") && warning.message.contains("`: ")
}

/// Our errors come from `compile_error!`, or are the messages of our traits.
fn is_our_error(error: &Diagnostic) -> bool {
    let is_from_trait = !error.message.starts_with("the trait bound")
        && !error.message.contains("doesn't implement");
    match error.code.as_deref() {
        None => !error.message.contains("panicked"),
        Some(code) => code == "E0277" && is_from_trait,
    }
}

impl Batch<'_> {
    fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.join(name), text).expect("the folder can be written");
    }

    fn breach(&mut self, number: usize, cause: &str, text: &str) {
        self.found[number].entry(format!("Compiles ({cause})")).or_insert_with(|| text.to_owned());
    }

    /// The diagnostics of these cases, each with the number of its case.
    fn compile(&self, numbers: &[usize], links: bool) -> Vec<(usize, Diagnostic)> {
        let mut modules = String::new();
        let mut calls = String::new();
        for number in numbers {
            let case = &self.cases[*number];
            let mut text = source::declarations(case);
            modules += &format!("pub mod case{number};\n");
            if links {
                text += &source::checks(case);
                let plan = serde_json::to_string(case).expect("a plan can be written");
                calls +=
                    &format!("laws::check_case({number}, {plan:?}, case{number}::COMPILED);\n");
            }
            self.write(&format!("case{number}.rs"), &text);
        }
        self.write("main.rs", &format!("{modules}fn main() {{\n{calls}}}\n"));
        let owned = |found: Diagnostic| {
            let owner =
                numbers.iter().find(|number| found.file == Some(format!("case{number}.rs")));
            (
                *owner.unwrap_or_else(|| panic!("no case is to blame for:\n{}", found.rendered)),
                found,
            )
        };
        self.compiler.compile(self.folder, links).into_iter().map(owned).collect()
    }

    fn check(mut self) {
        let (mistakes, mut valid): (Vec<_>, Vec<_>) =
            (0..self.cases.len()).partition(|at| self.cases[*at].is_misuse);
        // One error may hide those of other cases, so each mistake is compiled alone.
        for number in mistakes {
            let errors: Vec<_> = self
                .compile(&[number], false)
                .into_iter()
                .filter(|(_, found)| found.is_error)
                .collect();
            if errors.len() > 1 || errors.iter().any(|(_, error)| !is_our_error(error)) {
                let text: String =
                    errors.iter().map(|(_, error)| error.rendered.as_str()).collect();
                self.breach(number, "one error for a mistake", &text);
            }
        }
        while !valid.is_empty() {
            let count = valid.len();
            for (number, found) in self.compile(&valid.clone(), true) {
                if found.is_error {
                    valid.retain(|other| *other != number);
                }
                if found.is_error || !is_our_warning(&found) {
                    self.breach(
                        number,
                        found.code.as_deref().unwrap_or("our error"),
                        &found.rendered,
                    );
                }
            }
            if valid.len() == count {
                return self.run(&valid);
            }
        }
    }

    fn run(&mut self, numbers: &[usize]) {
        let output = Command::new(self.folder.join("program")).output().expect("the program runs");
        let lines = output.stdout.split(|byte| *byte == b'\n');
        let results: BTreeMap<usize, Breaches> = lines
            .filter_map(|line| serde_json::from_slice(line).ok())
            .collect::<Vec<(_, _)>>()
            .into_iter()
            .collect();
        for number in numbers {
            let stopped = || {
                [(
                    "Finishes".into(),
                    format!("{}: {}", output.status, String::from_utf8_lossy(&output.stderr)),
                )]
                .into()
            };
            self.found[*number].extend(results.get(number).cloned().unwrap_or_else(stopped));
        }
    }
}
