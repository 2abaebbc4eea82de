//! Arranges the variables of the environment or of one `.env` file into a tree of settings.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use std::io::Read;

use super::expand::Value;
use super::names::{self, NAMING};
use super::origin::{Locator, Origin, Style};
use super::tree::{Content, Object, Setting};
use crate::error::{Issue, Report, messages};
use crate::read::flat::layout::Layout;
use crate::read::{Limits, Node, Shape, Tree};

const FILE_SUFFIX: &str = "_FILE";
const MAX_SECRET_BYTES: u64 = 1 << 20;

pub(super) struct Variable {
    /// As it was typed, with the prefix.
    pub name: String,
    /// The part that leads to its field.
    pub path: String,
    pub value: Value,
    pub line: Option<usize>,
}

/// The variables of one source that have its prefix.
pub(super) struct Variables {
    pub prefix: Rc<str>,
    pub file: Option<Rc<str>>,
    pub all: Vec<Variable>,
}

impl Variables {
    pub fn of_environment(prefix: &str, environment: &BTreeMap<String, Value>) -> Self {
        let all = environment.iter().filter_map(|(name, value)| {
            let path = names::after_prefix(name, prefix)?;
            // If the variable is set in two letter cases, the one with the exact prefix counts.
            let is_hidden = !name.starts_with(prefix)
                && environment
                    .keys()
                    .any(|other| other.starts_with(prefix) && other.eq_ignore_ascii_case(name));
            (!is_hidden).then(|| Variable {
                name: name.clone(),
                path: path.into(),
                value: value.clone(),
                line: None,
            })
        });
        Self { prefix: prefix.into(), file: None, all: all.collect() }
    }

    /// Drops the empty variables, and reads the files of secrets.
    pub fn resolve(&mut self, shape: Shape) {
        self.all.retain(Variable::is_given);
        self.all.iter_mut().for_each(|variable| variable.follow_to_file(shape));
        self.all.retain(Variable::is_given);
    }

    /// `given` holds the paths of all sources' variables, in capitals.
    pub fn into_setting(
        self,
        shape: Shape,
        given: &BTreeSet<String>,
        locator: &Locator<'_>,
        report: &mut Report,
    ) -> Result<Setting, Issue> {
        // With no texts, each value on the tape is the position of its variable.
        let paths: Vec<_> = self.all.iter().map(|variable| (variable.path.clone(), None)).collect();
        let mut layout = Layout::of_texts(NAMING, &paths, false, Limits::new());
        layout.keeps_item_numbers = true;
        let tape = layout.arrange(shape)?.into_owned();
        for (variable, _) in
            self.all.iter().zip(&layout.shapes).filter(|(_, shape)| shape.is_none())
        {
            if let Some(path) =
                variable.intended_path(shape).filter(|path| !given.contains(&path.to_uppercase()))
            {
                let name = format!("{}{path}", &variable.name[..self.prefix.len()]);
                let issue = messages::unknown_field::suggestion(name);
                report.push(locator.name(&self.origin_of(variable, 0), issue));
            }
        }
        Ok(self.setting(tape.tree(0), 0, locator))
    }

    fn origin_of(&self, variable: &Variable, depth: usize) -> Origin {
        let style = Style::Variable { name: variable.name.as_str().into(), depth };
        Origin { file: self.file.clone(), line: variable.line, style }
    }

    fn setting(&self, tree: Tree<'_, 'static>, depth: usize, locator: &Locator<'_>) -> Setting {
        let content = match tree.root() {
            Node::Undecodable(position) => {
                let variable = &self.all[*position];
                let origin = self.origin_of(variable, depth);
                let content = match variable.value.clone() {
                    Ok(text) => Content::Scalar(Node::Text(text.into())),
                    Err(issue) => Content::Unreadable(locator.name(&origin, issue)),
                };
                return Setting { origin, content };
            }
            Node::Seq(_) => Content::List(
                tree.children().map(|item| self.setting(item, depth + 1, locator)).collect(),
            ),
            Node::Map(_) => {
                let entries = tree
                    .entries()
                    .map(|(key, value)| (key.clone(), self.setting(value, depth + 1, locator)));
                // The layout adds an empty object for a required model, which must not hide
                // anything.
                let is_empty = |value: &Setting| {
                    matches!(
                        &value.content, Content::Object(object) if object.entries.is_empty()
                    )
                };
                let mut object =
                    Object::new(entries.filter(|(_, value)| !is_empty(value)).collect());
                object.is_from_variables = true;
                Content::Object(object)
            }
            node => Content::Scalar(node.clone()),
        };
        let style = Style::Group { prefix: self.prefix.clone() };
        Setting { origin: Origin { file: None, line: None, style }, content }
    }
}

impl Variable {
    /// An empty variable is absent.
    fn is_given(&self) -> bool {
        !self.value.as_ref().is_ok_and(String::is_empty)
    }

    fn without_file_suffix(&self) -> Option<&str> {
        let (stem, suffix) =
            self.path.split_at_checked(self.path.len().checked_sub(FILE_SUFFIX.len())?)?;
        suffix.eq_ignore_ascii_case(FILE_SUFFIX).then_some(stem)
    }

    /// The path that was probably meant, if this one has a `_` where a `__` belongs.
    fn intended_path(&self, shape: Shape) -> Option<String> {
        let of_secret = || {
            let stem = names::with_separators(shape, self.without_file_suffix()?)?;
            (names::is_secret(shape, &stem) == Some(true)).then(|| stem + FILE_SUFFIX)
        };
        names::with_separators(shape, &self.path).or_else(of_secret)
    }

    /// If it is a secret field's name with `_FILE`, makes it that field with the file's text.
    fn follow_to_file(&mut self, shape: Shape) {
        let Some(stem) = self.without_file_suffix() else { return };
        if names::is_secret(shape, stem) != Some(true)
            || names::is_secret(shape, &self.path).is_some()
        {
            return;
        }
        self.path = stem.into();
        self.value = self.value.clone().and_then(|file| {
            let text = read_secret(&file)
                .map_err(|error| Issue::of_io(messages::io::named_file, error))?;
            let line = text.strip_suffix('\n').map(|line| line.strip_suffix('\r').unwrap_or(line));
            Ok(line.unwrap_or(&text).trim_start_matches('\u{feff}').into())
        });
    }
}

fn read_secret(file: &str) -> std::io::Result<String> {
    let mut text = String::new();
    match std::fs::File::open(file)?.take(MAX_SECRET_BYTES + 1).read_to_string(&mut text)? as u64 {
        0..=MAX_SECRET_BYTES => Ok(text),
        _ => Err(std::io::ErrorKind::FileTooLarge.into()),
    }
}
