//! Debug builds of generated crates: of that crate alone, and not incremental.

use std::fmt::Write as _;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::growth;
use crate::timing::seconds;

#[derive(Clone, Copy)]
enum Stack {
    Ours { serde: bool },
    Theirs { serde: bool },
}

/// Each field's type, with our rule and garde's.
const FIELDS: [(&str, &str, &str); 5] = [
    ("String", "#[model(min_len = 1, max_len = 50)]", "length(chars, min = 1, max = 50)"),
    ("u32", "#[model(ge = 1)]", "range(min = 1)"),
    ("bool", "", "skip"),
    ("Option<String>", "", "skip"),
    ("Vec<u64>", "", "skip"),
];

struct Project(PathBuf);

impl Project {
    fn new(stack: Stack, models: usize, fields: usize) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let ours = format!("model-core = {{ path = {:?} }}", root.join("../model-core"));
        let theirs = "bon = \"3.11\"\ngarde = { version = \"0.23\", features = [\"derive\"] }\nserde = { version = \"1\", features = [\"derive\"] }\nserde_json = \"1\"";
        let (name, dependencies, derives) = match stack {
            Stack::Ours { serde: false } => ("ours", &*ours, "#[derive(Clone, model_core::Model)]"),
            Stack::Ours { serde: true } => {
                ("ours_serde", &*ours, "#[derive(Clone, model_core::Model)] #[model(serde)]")
            }
            Stack::Theirs { serde: false } => (
                "theirs",
                theirs,
                "#[derive(Debug, Clone, PartialEq, bon::Builder, garde::Validate)]",
            ),
            Stack::Theirs { serde: true } => (
                "theirs_serde",
                theirs,
                "#[derive(Debug, Clone, PartialEq, bon::Builder, garde::Validate, serde::Serialize, serde::Deserialize)]",
            ),
        };
        let mut source = String::new();
        for model in 0..models {
            let _ = writeln!(source, "{derives}\npub struct M{model} {{");
            for (field, (ty, ours, theirs)) in FIELDS.iter().cycle().take(fields).enumerate() {
                let rule = if matches!(stack, Stack::Ours { .. }) {
                    (*ours).into()
                } else {
                    format!("#[garde({theirs})]")
                };
                let _ = writeln!(source, "    {rule} f{field}: {ty},");
            }
            source.push_str("}\n");
        }
        let name = format!("{name}_{models}_{fields}");
        let folder = root.join("target/compiling").join(&name);
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[lib]\npath = \"lib.rs\"\n[dependencies]\n{dependencies}\n"
        );
        fs::create_dir_all(&folder)
            .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
            .and_then(|()| fs::write(folder.join("lib.rs"), source))
            .expect("a crate");
        Self(folder)
    }

    fn cargo(&self, arguments: &[&str], target: &str) -> Command {
        let mut command = Command::new("cargo");
        command
            .args(arguments)
            .arg("--quiet")
            .current_dir(&self.0)
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_TARGET_DIR", self.0.join(target));
        command
    }

    /// Seconds, and rustc's peak memory in MiB (on Linux).
    fn build(&self, target: &str) -> (f64, f64) {
        let source = self.0.join("lib.rs");
        fs::write(&source, fs::read(&source).expect("the source")).expect("the source");
        let mut peak = 0.0_f64;
        let time = seconds(|| {
            let mut cargo =
                self.cargo(&["build"], target).stderr(Stdio::inherit()).spawn().expect("cargo");
            while cargo.try_wait().expect("cargo").is_none() {
                peak = peak.max(peak_of_children(cargo.id()).unwrap_or(0.0));
                std::thread::sleep(Duration::from_millis(10));
            }
            assert!(cargo.wait().expect("cargo").success());
        });
        (time, peak)
    }

    fn dependencies(&self) -> usize {
        let tree = self
            .cargo(&["tree", "--edges", "normal,build", "--prefix", "none"], SHARED)
            .output()
            .expect("cargo")
            .stdout;
        let tree = String::from_utf8_lossy(&tree);
        tree.lines()
            .skip(1)
            .map(|line| line.trim_end_matches(" (*)"))
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    }
}

fn peak_of_children(parent: u32) -> Option<f64> {
    let threads = fs::read_dir(format!("/proc/{parent}/task")).ok()?;
    let children: String = threads
        .filter_map(|thread| fs::read_to_string(thread.ok()?.path().join("children")).ok())
        .collect();
    let status =
        fs::read_to_string(format!("/proc/{}/status", children.split_whitespace().next()?)).ok()?;
    status
        .lines()
        .find_map(|line| {
            line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok()
        })
        .map(|kib| kib / 1024.0)
}

const SHARED: &str = "../target";

/// The median of three builds of each, in turn, after one that builds the dependencies.
fn medians(projects: &[Project; 2]) -> [(f64, f64); 2] {
    let rounds: Vec<_> =
        (0..4).map(|_| projects.each_ref().map(|project| project.build(SHARED))).collect();
    [0, 1].map(|side| {
        let mut builds: Vec<_> = rounds[1..].iter().map(|round| round[side]).collect();
        builds.sort_by(|a, b| a.0.total_cmp(&b.0));
        builds[1]
    })
}

pub fn run() {
    let row = |work: &str, beside: &str, [(ours, _), (theirs, _)]: [(f64, f64); 2]| {
        println!("| {work} | {beside} | {ours:.2} s | {theirs:.2} s | {:.2} |", ours / theirs);
    };
    let pair = |serde: bool, models: usize| {
        [Stack::Ours { serde }, Stack::Theirs { serde }]
            .map(|stack| Project::new(stack, models, 10))
    };
    row("Compile 100 models", "bon + garde", medians(&pair(false, 100)));
    row("Compile 100 models with `serde`", "bon + garde + serde", medians(&pair(true, 100)));

    let projects = pair(true, 1);
    let [ours, theirs] = projects.each_ref().map(Project::dependencies);
    let clean = projects.each_ref().map(|project| {
        let _ = fs::remove_dir_all(project.0.join("clean"));
        project.build("clean")
    });
    row(
        &format!("Clean build of one model, default features, {ours} dependencies"),
        &format!("those and serde_json, {theirs} dependencies"),
        clean,
    );
}

pub fn growth() {
    for (name, sizes) in [
        ("Compile 10 to 100 models", [(10, 10), (100, 10)]),
        ("Compile 10 models of 10 to 100 fields", [(10, 10), (10, 100)]),
    ] {
        let [small, large] = medians(
            &sizes
                .map(|(models, fields)| Project::new(Stack::Ours { serde: true }, models, fields)),
        );
        growth::print(name, small, large);
    }
}
