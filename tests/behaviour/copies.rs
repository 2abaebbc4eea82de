//! A package holds only the files in its own folder, and Git for Windows does not make symbolic
//! links. So each crate has copies of the files that it shares, and this test keeps them equal.

use std::path::Path;
use std::{env, fs};

/// The pages of the manual that rustdoc shows.
const PAGES: [&str; 9] = [
    "attributes.md",
    "hooks.md",
    "metadata.md",
    "methods.md",
    "open-models.md",
    "rules.md",
    "tutorial.md",
    "views.md",
    "warnings.md",
];

const LICENSES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// The folder of the originals, the folder of their copies, and the names of the files.
const COPIES: [(&str, &str, &[&str]); 4] = [
    ("docs", "model-core/src/reference", &PAGES),
    (".", "model-core", &LICENSES),
    (".", "model-derive", &LICENSES),
    ("model-core/src/rules", "model-derive/src/parse", &["ascii_classes.rs"]),
];

#[test]
fn each_copy_is_equal_to_its_original() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let should_overwrite = env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite");
    let mut differences = String::new();
    for (originals, copies, names) in COPIES {
        for name in names {
            let original = fs::read(root.join(originals).join(name))
                .unwrap_or_else(|error| panic!("cannot read {originals}/{name}: {error}"));
            let copy = root.join(copies).join(name);
            if fs::read(&copy).is_ok_and(|copy| copy == original) {
                continue;
            }
            if should_overwrite {
                fs::write(copy, original).unwrap();
            } else {
                differences += &format!("{copies}/{name} differs from {originals}/{name}.\n");
            }
        }
    }
    assert!(
        differences.is_empty(),
        "{differences}Make your change in the original, which is named second. Then set the \
         environment variable `SNAPSHOTS=overwrite`, and run `cargo test --test behaviour copies::`."
    );
}
