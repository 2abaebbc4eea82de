//! Finds the name under which the user's crate depends on `model-core`.
//!
//! A TOML parser would double the macro's build time for one key, so this recognizes the three
//! usual ways to write a rename, line by line. `crate = path` covers any other.

use std::cell::LazyCell;
use std::path::PathBuf;
use std::{env, fs};

pub fn renamed() -> Option<String> {
    let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
    let mut manifests =
        folder.ancestors().map(|folder| fs::read_to_string(folder.join("Cargo.toml")));
    let own = manifests.next()?.ok()?;
    let is_build_script =
        env::var("CARGO_CRATE_NAME").is_ok_and(|name| name == "build_script_build");
    renamed_in(&own, manifests.flatten(), is_build_script)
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
///
/// `above` has the manifests of the enclosing folders. They are read only for `workspace = true`.
fn renamed_in(
    manifest: &str,
    above: impl Iterator<Item = String>,
    is_build_script: bool,
) -> Option<String> {
    let own = dependencies(manifest, false);
    let inherited = LazyCell::new(|| {
        let lines = above.flat_map(|manifest| dependencies(&manifest, true));
        let lines = lines.chain(dependencies(manifest, true));
        lines.filter(|line| names_us(&line.text)).map(|line| line.dependency).collect::<Vec<_>>()
    });
    for table in if is_build_script { [2, 0, 1] } else { [0, 1, 2] } {
        let lines = || own.iter().filter(|line| line.table == table);
        if lines().any(|line| line.dependency == "model-core") {
            return None;
        }
        let is_inherited = |line: &&Line| {
            line.text.contains("workspace=true") && inherited.contains(&line.dependency)
        };
        if let Some(line) = lines().find(|line| names_us(&line.text) || is_inherited(line)) {
            return Some(line.dependency.replace('-', "_"));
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

#[cfg(test)]
mod tests {
    use super::renamed_in;

    fn renamed(manifest: &str) -> Option<String> {
        renamed_in(manifest, std::iter::empty(), false)
    }

    #[test]
    fn each_way_to_write_a_rename_is_found() {
        for manifest in [
            "[dependencies]\nmy-models = { package = \"model-core\", version = \"0.1\" }",
            "[dependencies]\r\n'my-models' = {\r\n  path = \"..\",\r\n  package = 'model-core',\r\n}",
            "[dependencies.my-models] # ours\nversion = \"0.1\"\npackage = \"model-core\"",
            "[dependencies]\nmy-models.package = \"model-core\"",
            "[target.'cfg(unix)'.dev-dependencies]\nmy_models = { package = \"model-core\" }",
        ] {
            assert_eq!(renamed(manifest).as_deref(), Some("my_models"), "{manifest}");
        }
    }

    #[test]
    fn other_packages_and_comments_are_not_renames() {
        for manifest in [
            "",
            "[dependencies]\nextras = { package = \"model-core-extras\" }",
            "[dependencies]\n# old = { package = \"model-core\" }",
            "[patch.crates-io]\nold = { package = \"model-core\" }",
            "[workspace.dependencies]\nunused = { package = \"model-core\" }",
        ] {
            assert_eq!(renamed(manifest), None, "{manifest}");
        }
    }

    #[test]
    fn the_plain_name_wins_over_a_second_version() {
        let old = "old = { package = \"model-core\" }";
        assert_eq!(renamed(&format!("[dependencies]\n{old}\nmodel-core = \"0.1\"")), None);
        let for_tests = format!("[dev-dependencies]\n{old}\n[dependencies]\nmodel-core = \"0.1\"");
        assert_eq!(renamed(&for_tests), None);
    }

    #[test]
    fn a_build_script_uses_its_own_dependency() {
        let manifest = "[dependencies]\nmodel-core = \"0.1\"\n\
            [build-dependencies]\nearly = { package = \"model-core\" }";
        assert_eq!(renamed_in(manifest, std::iter::empty(), true).as_deref(), Some("early"));
        assert_eq!(renamed(manifest), None);
    }

    #[test]
    fn a_rename_is_inherited_from_the_workspace() {
        let workspace = "[workspace.dependencies]\nmodels = { package = \"model-core\" }\n";
        let member = "[dependencies]\nserde.workspace = true\nmodels.workspace = true\n";
        let found = renamed_in(member, [workspace.to_owned()].into_iter(), false);
        assert_eq!(found.as_deref(), Some("models"));
        assert_eq!(renamed(&format!("{workspace}{member}")).as_deref(), Some("models"));
        assert_eq!(renamed(member), None);
    }
}
