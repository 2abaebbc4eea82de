//! Runs rustc on generated source, against the libraries that Cargo has built for this package.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value as Json;

/// The crates that generated source names.
const CRATES: [&str; 10] = [
    "ciborium",
    "garde",
    "laws",
    "model_core",
    "postcard",
    "rmp_serde",
    "serde",
    "serde_json",
    "toml",
    "validator",
];

pub struct Compiler {
    arguments: Vec<String>,
    /// Where generated files go.
    pub folder: PathBuf,
}

/// An error or a warning.
pub struct Diagnostic {
    pub is_error: bool,
    pub code: Option<String>,
    pub message: String,
    pub rendered: String,
    /// The name of the file that it is about.
    pub file: Option<String>,
}

fn json_lines(output: &[u8]) -> impl Iterator<Item = Json> {
    output.split(|byte| *byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok())
}

/// The first generated file that the span, or any macro call behind it, is in.
fn file_of(span: &Json) -> Option<String> {
    let name = Path::new(span["file_name"].as_str()?).file_name()?.to_str()?;
    name.starts_with("case")
        .then(|| name.to_owned())
        .or_else(|| file_of(&span["expansion"]["span"]))
}

impl Compiler {
    pub fn new() -> Self {
        let output = Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--lib", "--message-format=json", "--manifest-path"])
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"))
            .output()
            .expect("Cargo runs");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let mut libraries = BTreeMap::new();
        for artifact in json_lines(&output.stdout) {
            let files =
                artifact["filenames"].as_array().into_iter().flatten().filter_map(Json::as_str);
            // Only the copy beside its metadata is in the folder that has the other libraries.
            let Some(file) = files.into_iter().find(|file| file.ends_with(".rmeta")) else {
                continue;
            };
            let name = artifact["target"]["name"].as_str().unwrap_or_default().to_owned();
            libraries.insert(name, Path::new(file).with_extension("rlib"));
        }
        let deps = libraries["model_core"].parent().expect("a library is in a folder");
        let mut arguments = vec!["-L".to_owned(), format!("dependency={}", deps.display())];
        arguments
            .extend(CRATES.map(|name| format!("--extern={name}={}", libraries[name].display())));
        Self { arguments, folder: deps.with_file_name(format!("cases-{}", std::process::id())) }
    }

    /// Compiles `main.rs` in the folder, to `program` there if it `links`.
    pub fn compile(&self, folder: &Path, links: bool) -> Vec<Diagnostic> {
        let output = Command::new("rustc")
            .args(["--edition=2024", "--error-format=json", "-Ccodegen-units=1", "-Adead_code"])
            .arg(if links { "--emit=link" } else { "--emit=metadata" })
            .args(&self.arguments)
            .args(["main.rs", "-o", "program"])
            .env_remove("CARGO_MANIFEST_DIR")
            .current_dir(folder)
            .output()
            .expect("rustc runs");
        let diagnostics = json_lines(&output.stderr).filter_map(|json| {
            let spans = json["spans"].as_array()?;
            let message = json["message"].as_str()?.to_owned();
            let is_error = json["level"].as_str()?.starts_with("error");
            let is_summary = spans.is_empty() && (!is_error || message.starts_with("aborting"));
            (!is_summary).then(|| Diagnostic {
                is_error,
                code: json["code"]["code"].as_str().map(String::from),
                message,
                rendered: json["rendered"].as_str().unwrap_or_default().to_owned(),
                file: spans.iter().find_map(file_of),
            })
        });
        let diagnostics: Vec<_> = diagnostics.collect();
        let is_explained =
            output.status.success() || diagnostics.iter().any(|found| found.is_error);
        assert!(is_explained, "{}", String::from_utf8_lossy(&output.stderr));
        diagnostics
    }
}
