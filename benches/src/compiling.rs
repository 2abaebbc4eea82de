//! Builds of generated crates: of that crate alone, and not incremental.

use std::fmt::Write as _;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::growth;
use crate::timing::seconds;

#[derive(Clone, Copy)]
struct Stack {
    name: &'static str,
    derives: &'static str,
    /// The path of `from_str` and `to_string`.
    json: &'static str,
}

const OURS: Stack = Stack {
    name: "ours",
    derives: "#[derive(Clone, model_core::Model)]",
    json: "model_core::json",
};
const OURS_SERDE: Stack = Stack {
    name: "ours_serde",
    derives: "#[derive(Clone, model_core::Model)] #[model(serde)]",
    ..OURS
};
const BON_GARDE: Stack = Stack {
    name: "bon_garde",
    derives: "#[derive(Debug, Clone, PartialEq, bon::Builder, garde::Validate)]",
    json: "serde_json",
};
const BON_GARDE_SERDE: Stack = Stack {
    name: "bon_garde_serde",
    derives: "#[derive(Debug, Clone, PartialEq, bon::Builder, garde::Validate, serde::Serialize, serde::Deserialize)]",
    ..BON_GARDE
};
const GARDE_SERDE: Stack = Stack {
    name: "garde_serde",
    derives: "#[derive(Debug, Clone, PartialEq, garde::Validate, serde::Serialize, serde::Deserialize)]",
    ..BON_GARDE
};
const SERDE: Stack = Stack {
    name: "plain_serde",
    derives: "#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]",
    ..BON_GARDE
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Work {
    /// A library of structs with rules, in a debug build.
    Structs,
    /// The same with no rules, and a tagged enum for each struct.
    Enums,
    /// A program that reads and writes each struct, in a stripped release build.
    Program,
}

/// Each field's type, with our rule and garde's.
const FIELDS: [(&str, &str, &str); 5] = [
    ("String", "#[model(min_len = 1, max_len = 50)]", "length(chars, min = 1, max = 50)"),
    ("u32", "#[model(ge = 1)]", "range(min = 1)"),
    ("bool", "", "skip"),
    ("Option<String>", "", "skip"),
    ("Vec<u64>", "", "skip"),
];

fn source(stack: Stack, work: Work, models: usize, fields: usize) -> String {
    let Stack { derives, json, .. } = stack;
    let mut source = String::new();
    let mut main = String::new();
    let has_garde = derives.contains("garde");
    for model in 0..models {
        let _ = writeln!(source, "{derives}\npub struct M{model} {{");
        for (field, (ty, ours, theirs)) in FIELDS.iter().cycle().take(fields).enumerate() {
            let rule = match work {
                Work::Enums => String::new(),
                _ if has_garde => format!("#[garde({theirs})]"),
                _ => (*ours).into(),
            };
            let _ = writeln!(source, "    {rule} m{model}_f{field}: {ty},");
        }
        source.push_str("}\n");
        if work == Work::Enums {
            let variants = format!(
                "None, One(M{model}), Named {{ id: u32, name: String }}, Listed {{ items: Vec<u64> }}"
            );
            let _ = writeln!(
                source,
                "{derives} #[serde(tag = \"kind\")]\npub enum E{model} {{ {variants} }}"
            );
        }
        let checked = if has_garde { "&& garde::Validate::validate(&value).is_ok()" } else { "" };
        let _ = writeln!(
            main,
            "if let Ok(value) = {json}::from_str::<M{model}>(&text) {checked} {{ \
             println!(\"{{:?}}\", {json}::to_string(&value).ok()); }}"
        );
    }
    if work == Work::Program {
        let _ = writeln!(
            source,
            "fn main() {{ let text = std::env::args().collect::<String>();\n{main} }}"
        );
    }
    source
}

struct Project {
    folder: PathBuf,
    name: String,
    work: Work,
}

impl Project {
    fn new(stack: Stack, work: Work, models: usize, fields: usize) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let dependencies = if stack.json == OURS.json {
            format!("model-core = {{ path = {:?} }}", root.join("../model-core"))
        } else {
            "bon = \"3.11\"\n\
             garde = { version = \"0.23\", features = [\"derive\"] }\n\
             serde = { version = \"1\", features = [\"derive\"] }\n\
             serde_json = { version = \"1\", features = [\"float_roundtrip\"] }"
                .into()
        };
        let name = format!("{}_{work:?}_{models}_{fields}", stack.name).to_lowercase();
        let target = if work == Work::Program {
            format!("[[bin]]\nname = \"{name}\"")
        } else {
            "[lib]".into()
        };
        let folder = root.join("target/compiling").join(&name);
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n{target}\npath = \
             \"source.rs\"\n[profile.release]\nstrip = true\n[dependencies]\n{dependencies}\n"
        );
        fs::create_dir_all(&folder)
            .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
            .and_then(|()| fs::write(folder.join("source.rs"), source(stack, work, models, fields)))
            .expect("a crate");
        Self { folder, name, work }
    }

    fn kilobytes(&self) -> f64 {
        let program = self.folder.join(SHARED).join("release").join(&self.name);
        fs::metadata(program).expect("the program").len() as f64 / 1000.0
    }

    fn cargo(&self, arguments: &[&str], target: &str) -> Command {
        let mut command = Command::new("cargo");
        command
            .args(arguments)
            .arg("--quiet")
            .current_dir(&self.folder)
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_TARGET_DIR", self.folder.join(target));
        command
    }

    /// Seconds, and rustc's peak memory in MiB (on Linux).
    fn build(&self, target: &str) -> (f64, f64) {
        let source = self.folder.join("source.rs");
        fs::write(&source, fs::read(&source).expect("the source")).expect("the source");
        let mut peak = 0.0_f64;
        let time = seconds(|| {
            let profile = if self.work == Work::Program { "release" } else { "dev" };
            let mut cargo = self
                .cargo(&["build", "--profile", profile], target)
                .stderr(Stdio::inherit())
                .spawn()
                .expect("cargo");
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

/// The user and system time of all child processes that have ended. It needs Linux.
fn processor_seconds_of_children() -> f64 {
    const TICKS_A_SECOND: f64 = 100.0;
    let status = fs::read_to_string("/proc/self/stat").expect("Linux");
    let (_, after_name) = status.rsplit_once(')').expect("the name of the process");
    let times = after_name.split_whitespace().skip(13).take(2);
    times.map(|ticks| ticks.parse::<f64>().expect("a number")).sum::<f64>() / TICKS_A_SECOND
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
    let pair = |stacks: [Stack; 2], work: Work, models: usize| {
        stacks.map(|stack| Project::new(stack, work, models, 10))
    };
    row("Compile 100 models", "bon + garde", medians(&pair([OURS, BON_GARDE], Work::Structs, 100)));
    let projects = pair([OURS_SERDE, BON_GARDE_SERDE], Work::Structs, 100);
    row("Compile 100 models with `serde`", "bon + garde + serde", medians(&projects));
    let projects = pair([OURS_SERDE, SERDE], Work::Enums, 100);
    row("Compile 100 structs and 100 tagged enums", "serde", medians(&projects));

    let programs = pair([OURS_SERDE, GARDE_SERDE], Work::Program, 40);
    row("Release build of 40 models, each read and written", "serde + garde", medians(&programs));
    let [ours, theirs] = programs.each_ref().map(Project::kilobytes);
    println!(
        "| Its size, stripped | serde + garde | {ours:.0} KB | {theirs:.0} KB | {:.2} |",
        ours / theirs
    );

    let projects = pair([OURS_SERDE, BON_GARDE_SERDE], Work::Structs, 1);
    let [ours, theirs] = projects.each_ref().map(Project::dependencies);
    let clean = projects.each_ref().map(|project| {
        let _ = fs::remove_dir_all(project.folder.join("clean"));
        let before = processor_seconds_of_children();
        project.build("clean");
        (processor_seconds_of_children() - before, 0.0)
    });
    row(
        &format!("Clean build of one model in CPU time, default features, {ours} dependencies"),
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
            &sizes.map(|(models, fields)| Project::new(OURS_SERDE, Work::Structs, models, fields)),
        );
        growth::print(name, small, large);
    }
}
