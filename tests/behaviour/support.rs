use std::fmt::Debug;
use std::path::PathBuf;

use model_core::ValidationError;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Each issue as `path code`, or as its code alone at the root.
#[track_caller]
pub fn issues<T: Debug>(result: Result<T, ValidationError>) -> Vec<String> {
    let error = result.expect_err("expected issues");
    let line =
        |issue: &model_core::Issue| format!("{} {}", issue.path(), issue.code()).trim().to_owned();
    error.issues().iter().map(line).collect()
}

/// Runs a property on the same cases each time.
#[track_caller]
pub fn for_all<S: Strategy>(strategy: S, property: impl Fn(S::Value)) {
    let config =
        Config { rng_seed: RngSeed::Fixed(4217), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap();
}

/// Reads a file of public data from `../shared`. `docs/architecture.md` lists the sources.
pub fn shared(name: &str) -> String {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(name);
    std::fs::read_to_string(path).unwrap()
}

pub fn shared_cases(name: &str) -> Vec<serde_json::Value> {
    shared(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Leaves a document for the validators of `.ci/validate`, which are not written in Rust.
///
/// It is written straight to text, since a `Value` would hide a repeated key. Our reader refuses
/// one.
pub fn export(name: &str, document: &impl serde::Serialize) {
    let text = serde_json::to_string(document).unwrap();
    model_core::json::from_str::<serde_json::Value>(&text).unwrap();
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("exports").join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, text).unwrap();
}
