//! Reads and writes each input with this crate and with serde_json. See `docs/architecture.md` for
//! the command.

#![no_main]

mod shapes;

use model_core::{Code, json};
use shapes::{ours, theirs};

libfuzzer_sys::fuzz_target!(|document: &[u8]| {
    let read = json::from_slice::<ours::Document>(document);
    let error = read.as_ref().err();
    let has = |code: Code| {
        error.is_some_and(|error| error.issues().iter().any(|issue| issue.code() == code))
    };
    let stopped = has(Code::LimitExceeded) || error.is_some_and(|error| error.is_truncated());
    let bytes = document.strip_prefix("\u{feff}".as_bytes()).unwrap_or(document);

    // Each side stops at its own limits, and then gives no verdict on the rest.
    match serde_json::from_slice::<serde_json::Value>(bytes).map_err(|error| error.to_string()) {
        Ok(value) => {
            assert!(!has(Code::Syntax), "well formed, but {read:?}");
            assert_eq!(json::to_string(&value).ok(), serde_json::to_string(&value).ok());
            // Only we refuse a repeated key.
            if let Ok(ours) = json::from_slice::<serde_json::Value>(document) {
                assert_eq!(ours, value);
            }
        }
        Err(error) if error.contains("out of range") || error.contains("recursion limit") => {}
        Err(error) => assert!(has(Code::Syntax) || stopped, "{error}, but {read:?}"),
    }

    let Ok(twin) = serde_json::from_slice::<theirs::Document>(bytes) else { return };
    let expected = serde_json::to_string(&twin).expect("serde writes it");
    // serde takes more, such as a struct as a list. What it writes, a model must take too.
    for model in
        [read.ok(), Some(json::from_str(&expected).expect("a model reads it"))].iter().flatten()
    {
        assert_eq!(json::to_string(model).expect("a model writes it"), expected);
    }
});
