//! [`Sources`]: the files, documents and variables that settings are read from, in order.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::rc::Rc;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use std::ffi::OsStr;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use serde_core::Deserializer;

use super::dotenv::Dotenv;
use super::expand::Value;
use super::file;
use super::origin::{Locator, Origin, Style};
use super::tree::Setting;
use super::variables::Variables;
use crate::error::{Issue, Report, ValidationError, messages};
use crate::read::{self, Decode, Limits, Node, Parse, Profile, Reader, Row, Shape, Tape};
use crate::wire::Native;

type Environment = BTreeMap<String, Value>;

/// The sources of an application's settings. A later source overrides an earlier one, field by
/// field, and the rules run once, on the result.
///
/// Each issue names where its value came from, both when it is displayed and in the details
/// `source` and `line`. No issue shows a value.
///
/// ```
/// use model_core::{Model, env::Sources};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Settings {
///     port: u16,
///     #[model(le = 64)]
///     pool: u8,
/// }
///
/// let sources = Sources::new()
///     .document("site.json", serde_json::json!({"port": 80, "pool": 100}))
///     .variables_from("APP_", [("APP_PORT", "http")]);
/// assert_eq!(
///     sources.load::<Settings>().unwrap_err().to_string(),
///     "APP_PORT: must be an integer (invalid_format)\nsite.json: pool: must be at most 64 (out_of_range)"
/// );
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Sources {
    sources: Vec<Source>,
    /// The functions of this module name only the variable in an issue.
    omits_sources: bool,
}

#[derive(Clone)]
enum Source {
    #[cfg(feature = "toml")]
    Toml {
        path: PathBuf,
        is_optional: bool,
    },
    Document {
        name: String,
        tape: Result<Tape<'static>, ValidationError>,
        null_is_empty: bool,
    },
    Dotenv(PathBuf),
    /// Without `given`, the variables are those of the process.
    Variables {
        prefix: String,
        given: Option<Environment>,
    },
}

/// A source that has been read.
enum Layer {
    Tree(Setting),
    Variables(Variables),
}

impl Sources {
    /// No sources yet, so only the model's defaults.
    pub fn new() -> Self {
        Self::default()
    }

    pub(super) fn naming_only_variables() -> Self {
        Self { omits_sources: true, ..Self::new() }
    }

    fn with(mut self, source: Source) -> Self {
        self.sources.push(source);
        self
    }

    /// Adds a TOML file, which must exist.
    #[cfg(feature = "toml")]
    pub fn toml(self, path: impl AsRef<Path>) -> Self {
        self.with(Source::Toml { path: path.as_ref().into(), is_optional: false })
    }

    /// Adds a TOML file, if it exists.
    #[cfg(feature = "toml")]
    pub fn optional_toml(self, path: impl AsRef<Path>) -> Self {
        self.with(Source::Toml { path: path.as_ref().into(), is_optional: true })
    }

    /// Adds a document in any self-describing serde format, such as YAML. Issues call it `name`.
    pub fn document<'de>(self, name: impl Into<String>, document: impl Deserializer<'de>) -> Self {
        let held = read::hold(document, Limits::new());
        let null_is_empty = held.as_ref().is_ok_and(|(_, profile)| profile.null_is_empty);
        let tape = held.map(|(buffer, _)| buffer.tape.into_owned());
        self.with(Source::Document { name: name.into(), tape, null_is_empty })
    }

    /// Adds a `.env` file, if it exists.
    ///
    /// It uses the prefix of the [`variables`](Self::variables) that are added next, or else last,
    /// and its `${NAME}` can refer to them. Without any, its names have no prefix.
    pub fn dotenv(self, path: impl AsRef<Path>) -> Self {
        self.with(Source::Dotenv(path.as_ref().into()))
    }

    /// Adds the environment variables that start with `prefix`, in any letter case.
    pub fn variables(self, prefix: impl Into<String>) -> Self {
        self.with(Source::Variables { prefix: prefix.into(), given: None })
    }

    /// Like [`variables`](Self::variables), but reads these in place of the environment. Use it in
    /// tests.
    pub fn variables_from(
        self,
        prefix: impl Into<String>,
        variables: impl IntoIterator<Item = (impl AsRef<OsStr>, impl AsRef<OsStr>)>,
    ) -> Self {
        self.with(Source::Variables { prefix: prefix.into(), given: Some(by_name(variables)) })
    }

    /// Reads every source, merges them and checks the result. The environment is not changed.
    ///
    /// # Errors
    ///
    /// Every missing or bad value. If a file cannot be read or parsed, only the issues of the
    /// files, since its values would all seem to be missing.
    pub fn load<T: for<'de> Parse<'de>>(&self) -> Result<T, ValidationError> {
        let mut value = None;
        self.read(<Native as Decode<'_, T>>::shape(), &mut |reader| value = Native.read(reader))?;
        Report::unlimited().finish(value)
    }

    /// The part of `load` that is compiled once, for all models.
    fn read(
        &self,
        shape: Shape,
        read: &mut dyn FnMut(&mut Reader<'_, '_>),
    ) -> Result<(), ValidationError> {
        let mut report = Report::with_limit(Limits::new().issues);
        let prefix =
            self.sources.iter().rev().find_map(Source::variables).map(|(prefix, _)| prefix);
        let locator = Locator { prefix, names_sources: !self.omits_sources };
        let Some(root) = self.merge(shape, &locator, &mut report) else {
            return Err(report.into_error());
        };

        let mut tape = Tape::default();
        let mut unreadable = Vec::new();
        root.write(&mut tape, &mut unreadable);
        unreadable.into_iter().for_each(|issue| report.push(issue));
        let is_yaml =
            |source: &Source| matches!(source, Source::Document { null_is_empty: true, .. });
        let profile = Profile {
            packed_text: true,
            is_typed_text: true,
            overlays: true,
            null_is_empty: self.sources.iter().any(is_yaml),
            ..Profile::new(Limits::new())
        };
        let size = tape.len();
        let mut reader = Reader::of_tape(tape, Row::default(), &profile, size);
        read(&mut reader);

        if let Err(error) = reader.finish(Some(())) {
            // A variable that could not be read has no other issue.
            let reported: Vec<_> =
                report.issues_since(0).map(|issue| issue.path().clone()).collect();
            let is_new = |issue: &Issue| {
                let variable = issue.path().segments().next();
                variable.is_none() || reported.iter().all(|path| path.segments().next() != variable)
            };
            let issues = error.issues().iter().map(|issue| locator.locate(&root, issue.clone()));
            issues.filter(is_new).for_each(|issue| report.push(issue));
            if error.is_truncated() {
                report.overflow();
            }
        }
        report.finish(Some(()))
    }

    /// Lays each source over those before it. `None` if one of them could not be read at all.
    fn merge(&self, shape: Shape, locator: &Locator<'_>, report: &mut Report) -> Option<Setting> {
        let mut layers = Vec::new();
        let mut is_complete = true;
        let mut dotenv_variables = Environment::new();
        for index in 0..self.sources.len() {
            match self.layer(index, shape, &mut dotenv_variables, report) {
                Ok(layer) => layers.extend(layer),
                Err(error) => {
                    is_complete = false;
                    report.extend(error);
                }
            }
        }
        let mut given = BTreeSet::new();
        for layer in &mut layers {
            if let Layer::Variables(variables) = layer {
                variables.resolve(shape);
                given.extend(variables.all.iter().map(|variable| variable.path.to_uppercase()));
            }
        }

        let mut root = Setting::empty(Origin { file: None, line: None, style: Style::Document });
        for layer in layers {
            let setting = match layer {
                Layer::Tree(setting) => Ok(setting),
                Layer::Variables(variables) => {
                    variables.into_setting(shape, &given, locator, report)
                }
            };
            root = setting.map_err(|issue| report.push(issue)).ok()?.over(root, shape);
        }
        // No single file is responsible for a missing top-level setting, so the root names no file.
        // If there is a prefix, the issue names the variable that would give the setting.
        let style =
            locator.prefix.map_or(Style::Document, |prefix| Style::Group { prefix: prefix.into() });
        root.origin = Origin { file: None, line: None, style };
        root.complete(shape, 0);
        is_complete.then_some(root)
    }

    /// Reads one source. `None` for a file that may be missing, and is.
    fn layer(
        &self,
        index: usize,
        shape: Shape,
        dotenv_variables: &mut Environment,
        report: &mut Report,
    ) -> Result<Option<Layer>, ValidationError> {
        let (before, after) = self.sources.split_at(index);
        let variables = || {
            let nearest = after.iter().chain(before.iter().rev()).find_map(Source::variables);
            nearest.map_or(("", Environment::new()), |(prefix, given)| {
                (prefix, given.cloned().unwrap_or_else(|| by_name(std::env::vars_os())))
            })
        };
        Ok(match &self.sources[index] {
            #[cfg(feature = "toml")]
            Source::Toml { path, is_optional } => match std::fs::read(path) {
                Ok(bytes) => {
                    Some(Layer::Tree(super::toml::read(name_of(path), &file::decode(&bytes))?))
                }
                Err(error) if *is_optional && error.kind() == ErrorKind::NotFound => None,
                Err(error) => {
                    let issue = Issue::of_io(messages::io::file, error);
                    return Err(issue.in_file(&name_of(path), None).into());
                }
            },
            Source::Document { name, tape, .. } => document(name, tape, shape)?.map(Layer::Tree),
            Source::Dotenv(path) => match std::fs::read(path) {
                Ok(bytes) => {
                    let (prefix, environment) = &variables();
                    let names_sources = !self.omits_sources;
                    let dotenv = Dotenv {
                        name: name_of(path),
                        prefix,
                        environment,
                        earlier: dotenv_variables,
                        names_sources,
                    };
                    Some(Layer::Variables(dotenv.read(&file::decode(&bytes), shape, report)))
                }
                // A Python virtual environment is often a folder with this name.
                Err(error)
                    if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::IsADirectory) =>
                {
                    None
                }
                Err(error) => {
                    let issue = Issue::of_io(messages::io::dotenv, error);
                    return Err(if self.omits_sources {
                        issue
                    } else {
                        issue.in_file(&name_of(path), None)
                    }
                    .into());
                }
            },
            Source::Variables { .. } => {
                let (prefix, environment) = variables();
                Some(Layer::Variables(Variables::of_environment(prefix, &environment)))
            }
        })
    }
}

impl Source {
    fn variables(&self) -> Option<(&str, Option<&Environment>)> {
        if let Self::Variables { prefix, given } = self {
            Some((prefix, given.as_ref()))
        } else {
            None
        }
    }
}

/// `None` for an empty document.
fn document(
    name: &str,
    tape: &Result<Tape<'static>, ValidationError>,
    shape: Shape,
) -> Result<Option<Setting>, ValidationError> {
    let tape = tape.as_ref().map_err(|error| error.issues()[0].clone().in_file(name, None))?;
    match (tape.first(), shape.unwrapped().0) {
        (None | Some(Node::Null), _) => Ok(None),
        (Some(Node::Map(_)), _) | (Some(Node::Seq(_)), Shape::List(_)) => {
            let origin = Origin { file: Some(name.into()), line: None, style: Style::Document };
            Ok(Some(Setting::of_tree(tape.tree(0), &origin)))
        }
        _ => Err(messages::type_mismatch::expected("an object").in_file(name, None).into()),
    }
}

fn name_of(path: &Path) -> Rc<str> {
    path.display().to_string().into()
}

fn by_name(
    variables: impl IntoIterator<Item = (impl AsRef<OsStr>, impl AsRef<OsStr>)>,
) -> Environment {
    let named = variables.into_iter().filter_map(|(name, value)| {
        let text = value.as_ref().to_str().map(String::from);
        let value = text.ok_or_else(messages::invalid_format::variable_encoding);
        Some((name.as_ref().to_str()?.into(), value))
    });
    named.collect()
}

/// Shows the names of the sources, and none of their values.
impl fmt::Debug for Sources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_tuple("Sources");
        for source in &self.sources {
            match source {
                #[cfg(feature = "toml")]
                Source::Toml { path, .. } => list.field(path),
                Source::Dotenv(path) => list.field(path),
                Source::Document { name, .. } | Source::Variables { prefix: name, .. } => {
                    list.field(name)
                }
            };
        }
        list.finish()
    }
}
