//! Finds the name under which the user's crate depends on `model-core`.
//!
//! A TOML parser would double the macro's build time for one key, so this recognizes the three
//! usual ways to write a rename, line by line. `crate = path` covers any other.

use std::cell::LazyCell;
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, Span};

pub fn path() -> syn::Path {
    let renamed =
        env::var_os("CARGO_MANIFEST_DIR").and_then(|folder| renamed(&PathBuf::from(folder)));
    let ident = renamed.and_then(|name| syn::parse_str(&name.replace('-', "_")).ok());
    let ident = ident.unwrap_or_else(|| Ident::new("model_core", Span::call_site()));
    syn::parse_quote!(::#ident)
}

/// A line of a dependency table, with no spaces or quotes.
struct Line {
    /// 0 for `dependencies`, 1 for `dev-dependencies` and 2 for `build-dependencies`.
    table: u8,
    dependency: String,
    text: String,
}

/// A crate may depend on several versions of `model-core`. The ordinary dependency is the one that
/// all of its targets can name, and there the plain name wins.
fn renamed(folder: &Path) -> Option<String> {
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
    let own = dependencies(&read(folder)?, false);
    let inherited = LazyCell::new(|| {
        let lines =
            folder.ancestors().filter_map(read).flat_map(|manifest| dependencies(&manifest, true));
        lines.filter(|line| names_us(&line.text)).map(|line| line.dependency).collect::<Vec<_>>()
    });
    let is_build_script =
        env::var("CARGO_CRATE_NAME").is_ok_and(|name| name == "build_script_build");
    for table in if is_build_script { [2, 0, 1] } else { [0, 1, 2] } {
        let lines = || own.iter().filter(|line| line.table == table);
        if lines().any(|line| line.dependency == "model-core") {
            return None;
        }
        let is_inherited = |line: &&Line| {
            line.text.contains("workspace=true") && inherited.contains(&line.dependency)
        };
        if let Some(line) = lines().find(|line| names_us(&line.text) || is_inherited(line)) {
            return Some(line.dependency.clone());
        }
    }
    None
}

fn names_us(line: &str) -> bool {
    line.split([',', '{', '}', '.']).any(|entry| entry == "package=model-core")
}

fn dependencies(manifest: &str, of_workspace: bool) -> Vec<Line> {
    let mut found = Vec::new();
    let mut section = String::new();
    let mut name = String::new();
    let mut open_braces = 0;
    for line in manifest.lines() {
        let line = line.split('#').next().unwrap_or_default().replace([' ', '\t', '"', '\''], "");
        if let Some(header) = line.strip_prefix('[') {
            section = header.trim_end_matches(']').into();
            continue;
        }
        if section.starts_with("workspace") != of_workspace {
            continue;
        }
        if let Some((_, table)) = section.split_once("dependencies.") {
            name = table.into();
        } else if !section.ends_with("dependencies") {
            continue;
        } else if open_braces == 0 {
            name = line.split(['=', '.']).next().unwrap_or_default().into();
        }
        open_braces =
            (open_braces + line.matches('{').count()).saturating_sub(line.matches('}').count());
        let kind = section.split("dependencies").next().unwrap_or_default();
        let table = u8::from(kind.ends_with("dev-")) + 2 * u8::from(kind.ends_with("build-"));
        found.push(Line { table, dependency: name.clone(), text: line });
    }
    found
}
