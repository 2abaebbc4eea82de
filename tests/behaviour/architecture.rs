//! Imports point one way: each top-level module names only those that come before it in an order.
//!
//! Unit tests are exempt, and so is the code that a derive generates.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const CORE: &str = "scoped type_names pick secret error rules model make scanner wire read write \
                    patch json values records env integrations private";
const DERIVE: &str =
    "tokens groups display literal types errors description surroundings parse check emit";

/// The text of each source file, by its path from `src`, with `/` between the parts.
type Files = BTreeMap<String, String>;

fn files_of(krate: &str) -> Files {
    fn add(folder: &Path, prefix: &str, files: &mut Files) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_name().unwrap().to_str().unwrap();
            if matches!(name, "tests" | "tests.rs" | "snapshots.rs") {
                continue;
            }
            if path.is_dir() {
                add(&path, &format!("{prefix}{name}/"), files);
            } else if name.ends_with(".rs") {
                files.insert(format!("{prefix}{name}"), fs::read_to_string(&path).unwrap());
            }
        }
    }
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut files = Files::new();
    add(&workspace.join(krate).join("src"), "", &mut files);
    files
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The length of the comment, the string or the character literal with which the text starts.
fn ignored_length(text: &str) -> Option<usize> {
    let through = |start: usize, end: &str| Some(start + text[start..].find(end)? + end.len());
    if text.starts_with("//") {
        return through(2, "\n").or(Some(text.len()));
    }
    if text.starts_with("/*") {
        return through(2, "*/");
    }
    if let Some(raw) = text.strip_prefix('r').or_else(|| text.strip_prefix("br"))
        && let Some(content) = raw.trim_start_matches('#').strip_prefix('"')
    {
        let hashes = &raw[..raw.len() - content.len() - 1];
        return through(text.len() - content.len(), &format!("\"{hashes}"));
    }
    let mut characters = text.char_indices();
    let (_, quote) = characters.next().filter(|(_, first)| matches!(first, '"' | '\''))?;
    let is_lifetime = quote == '\'' && !text.starts_with("'\\") && text.chars().nth(2)? != '\'';
    if is_lifetime {
        return None;
    }
    loop {
        match characters.next()? {
            (_, '\\') => _ = characters.next(),
            (at, found) if found == quote => return Some(at + 1),
            _ => {}
        }
    }
}

/// The words and the punctuation of the code, in which `::` is one token.
fn tokens_of(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let ignored = ignored_length(text);
        let length = ignored.unwrap_or_else(|| match first {
            _ if is_in_word(first) => text.find(|next| !is_in_word(next)).unwrap_or(text.len()),
            _ if text.starts_with("::") => 2,
            _ => first.len_utf8(),
        });
        let (token, rest) = text.split_at(length);
        if ignored.is_none() && !first.is_whitespace() {
            tokens.push(token);
        }
        text = rest;
    }
    tokens
}

/// Takes a path from the front of `tokens`, and returns one path for each member of its groups.
fn take_paths<'a>(tokens: &mut &[&'a str], mut path: Vec<&'a str>) -> Vec<Vec<&'a str>> {
    if let ["{", members @ ..] = *tokens {
        *tokens = members;
        let mut paths = Vec::new();
        while let Some(&first) = tokens.first() {
            match first {
                "}" => break,
                "," => *tokens = &tokens[1..],
                "as" => *tokens = &tokens[2..],
                _ => paths.extend(take_paths(tokens, path.clone())),
            }
        }
        tokens.split_off_first();
        return paths;
    }
    path.extend(tokens.split_off_first());
    match tokens {
        ["::", next, ..] if *next != "<" => {
            *tokens = &tokens[1..];
            take_paths(tokens, path)
        }
        _ => vec![path],
    }
}

/// The module of a file, as its path from the crate's root.
fn module_of(file: &str) -> Vec<&str> {
    let parts = file.trim_end_matches(".rs").split('/');
    parts.filter(|part| !matches!(*part, "mod" | "lib")).collect()
}

/// Each path in the file that starts with `crate`, `super` or the crate's own name, as a path from
/// the crate's root.
fn paths_in<'a>(file: &'a str, text: &'a str, krate: &str) -> Vec<Vec<&'a str>> {
    let tokens = tokens_of(text);
    let mut rest = &tokens[..];
    // For each open brace, the name of the inline module that it starts, if any.
    let mut braces = Vec::new();
    let mut paths = Vec::new();
    loop {
        match rest {
            [] => return paths,
            ["mod", name, "{", ..] => {
                braces.push(Some(*name));
                rest = &rest[2..];
            }
            ["{", ..] => braces.push(None),
            ["}", ..] => _ = braces.pop(),
            [start, "::", ..] if ["crate", "super", krate].contains(start) => {
                let mut module = module_of(file);
                module.extend(braces.iter().flatten());
                let found = take_paths(&mut rest, Vec::new());
                if !module.contains(&"tests") {
                    paths.extend(found.iter().map(|path| from_root(&module, path, krate)));
                }
                continue;
            }
            _ => {}
        }
        rest = &rest[1..];
    }
}

fn from_root<'a>(module: &[&'a str], path: &[&'a str], krate: &str) -> Vec<&'a str> {
    let mut absolute = module.to_vec();
    for &part in path {
        match part {
            "super" => _ = absolute.pop(),
            "self" => {}
            _ if part == "crate" || part == krate => absolute.clear(),
            _ => absolute.push(part),
        }
    }
    absolute
}

/// The module behind each name that the crate's root or `__private` exports, by its path.
fn exports_of<'a>(files: &'a Files, krate: &str) -> BTreeMap<Vec<&'a str>, &'a str> {
    let mut exports = BTreeMap::new();
    for (file, text) in files {
        let tokens = tokens_of(text);
        for at in 0..tokens.len() {
            match tokens[at..] {
                ["pub", "use", ..] if file == "lib.rs" => {
                    for path in take_paths(&mut &tokens[at + 2..], Vec::new()) {
                        exports.entry(vec![path[path.len() - 1]]).or_insert(path[0]);
                    }
                }
                ["macro_export", "]", ..] => {
                    let bang = tokens[at..].iter().position(|token| *token == "!").unwrap();
                    exports.insert(vec![tokens[at + bang + 1]], module_of(file)[0]);
                }
                _ => {}
            }
        }
    }
    if let Some(text) = files.get("private.rs") {
        for path in paths_in("private.rs", text, krate) {
            let module = exports.get(&path[..1]).copied().unwrap_or(path[0]);
            exports.insert(vec!["__private", path[path.len() - 1]], module);
        }
    }
    exports
}

/// A sentence for each way in which the files break the order.
fn violations(files: &Files, krate: &str, order: &str) -> BTreeSet<String> {
    let rank = |module: &str| order.split_whitespace().position(|listed| listed == module);
    let exports = exports_of(files, krate);
    let mut found = BTreeSet::new();
    for (file, text) in files {
        let Some(&own) = module_of(file).first() else { continue };
        if rank(own).is_none() {
            found.insert(format!("`{own}` is missing from the order"));
            continue;
        }
        for path in paths_in(file, text, krate) {
            let export = exports.iter().find(|(export, _)| path.starts_with(export));
            let named = export.map(|(_, module)| *module).or(path.first().copied());
            let named = named.unwrap_or("crate");
            if rank(named).is_none_or(|named| Some(named) > rank(own)) {
                found.insert(format!("{file} names `{named}`, which is not below `{own}`"));
            }
        }
    }
    for listed in order.split_whitespace() {
        if !files.keys().any(|file| module_of(file).first() == Some(&listed)) {
            found.insert(format!("`{listed}` is in the order, but is not a module"));
        }
    }
    found
}

/// The violations of a crate that has model-core's modules and exports, and only this code.
fn with_planted(file: &str, code: &str) -> Vec<String> {
    let mut files = files_of("model-core");
    for (name, text) in &mut files {
        if !matches!(name.as_str(), "lib.rs" | "private.rs") {
            text.clear();
        }
    }
    files.insert(file.into(), code.into());
    violations(&files, "model_core", CORE).into_iter().collect()
}

#[test]
fn the_imports_of_model_core_point_one_way() {
    assert_eq!(violations(&files_of("model-core"), "model_core", CORE), BTreeSet::new());
}

#[test]
fn the_imports_of_model_derive_point_one_way() {
    assert_eq!(violations(&files_of("model-derive"), "model_derive", DERIVE), BTreeSet::new());
}

#[test]
fn an_import_from_above_is_found_however_it_is_written() {
    for code in [
        "use crate::read::Reader;",
        "use crate::{error::{Code, Issue as Other}, read};",
        "use super::super::read::*;",
        "mod inner { use super::{super::super::read}; }",
        "fn limits() -> crate::Limits {}",
        "use crate::__private::Decode;",
        "use model_core::read;",
        "macro_rules! reader { () => { $crate::read::Reader }; }",
        "// A comment.\r\nuse crate::{\r\n    error,\r\n    read,\r\n};\r\n",
        r##"fn quotes<'a>() { ('"', '\'', "\"//", r#"""#, crate::read::read_all::<u8>) }"##,
    ] {
        let expected = "wire/table.rs names `read`, which is not below `wire`";
        assert_eq!(with_planted("wire/table.rs", code), [expected], "{code}");
    }
}

#[test]
fn comments_strings_unit_tests_and_inner_modules_are_not_imports_from_above() {
    for code in [
        "/// See [`crate::read`].\r\n",
        "/* crate::read */",
        r#"const PATH: &str = "crate::read";"#,
        "mod tests { use crate::read; }",
        "mod inner { use super::super::read; }",
    ] {
        assert_eq!(with_planted("wire/table.rs", code), [""; 0], "{code}");
    }
}

#[test]
fn a_new_module_must_be_given_a_place_in_the_order() {
    assert_eq!(with_planted("extra/mod.rs", ""), ["`extra` is missing from the order"]);
}
