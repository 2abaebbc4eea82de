//! Finds the name under which the user's crate depends on `model-core`.
//!
//! A TOML parser would double the build time of the macro for the sake of one key, so this reads
//! the three usual spellings of a rename by line. `crate = path` covers any other.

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

fn renamed(folder: &Path) -> Option<String> {
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
    let manifest = read(folder)?;
    let own = dependencies(&manifest, false);
    if let Some((name, _)) = own.iter().find(|(_, rest)| names_us(rest)) {
        return Some(name.clone());
    }
    if own.iter().any(|(name, _)| name == "model-core") {
        return None;
    }
    let inherited =
        folder.ancestors().filter_map(read).flat_map(|manifest| dependencies(&manifest, true));
    inherited
        .filter(|(_, rest)| names_us(rest))
        .map(|(name, _)| name)
        .find(|name| own.iter().any(|(own, _)| own == name))
}

fn names_us(line: &str) -> bool {
    line.split([',', '{', '}', '.']).any(|entry| entry == "package=model-core")
}

/// Each line of the dependency tables, with no spaces or quotes, beside the dependency's name.
fn dependencies(manifest: &str, of_workspace: bool) -> Vec<(String, String)> {
    let mut found = Vec::new();
    let (mut section, mut name, mut open_braces) = (String::new(), String::new(), 0);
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
        found.push((name.clone(), line));
    }
    found
}
