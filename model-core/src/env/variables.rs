//! The variables of the file and of the environment, read into a model and named in its issues.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use std::io::Read;

use super::expand::{Expansion, Value};
use super::file;
use crate::error::{Issue, Report, Segment, ValidationError};
use crate::read::flat::layout::Layout;
use crate::read::flat::names::{Naming, known_names};
use crate::read::{Decode, Limits, Parse, Reader, Row, Settings, Shape, read_all};
use crate::wire::{Native, SECRET};

const NAMING: Naming = Naming { separator: "__", loose: true, lowers_keys: true };
const FILE_SUFFIX: &str = "_FILE";
const MOST_SECRET_BYTES: u64 = 1 << 20;

struct Variable {
    /// As it was typed, with the prefix.
    name: String,
    /// What leads to its field.
    path: String,
    value: Value,
}

pub(super) struct Variables<'a> {
    prefix: &'a str,
    /// The file's, and then the environment's.
    layers: [Vec<Variable>; 2],
    /// The file's broken lines.
    report: Report,
}

impl<'a> Variables<'a> {
    pub fn new(prefix: &'a str, environment: &BTreeMap<String, Value>, file: &[u8]) -> Self {
        let given = environment.iter().filter_map(|(name, value)| {
            let path = name.strip_prefix(prefix)?.into();
            Some(Variable { name: name.clone(), path, value: value.clone() })
        });
        let mut report = Report::with_limit(Limits::new().issues);
        let layers =
            [of_file(&file::decode(file), prefix, environment, &mut report), given.collect()];
        Self { prefix, layers, report }
    }

    pub fn read<T: for<'de> Parse<'de>>(mut self) -> Result<T, ValidationError> {
        let shape = <Native as Decode<'_, T>>::shape();
        for layer in &mut self.layers {
            layer.retain(Variable::is_given);
            layer.iter_mut().for_each(|variable| variable.follow_to_file(shape));
            layer.retain(Variable::is_given);
        }
        let all = || self.layers.iter().flatten();
        let pairs: Vec<_> =
            all().map(|variable| (variable.path.clone(), variable.value.clone().ok())).collect();
        let settings = Settings {
            packed_text: true,
            is_typed_text: true,
            overlays: true,
            ..Settings::new(Limits::new())
        };
        let mut layout = Layout::of_texts(NAMING, &pairs, false, settings.limits);
        layout.upper_layer = self.layers[0].len();
        let tape = layout.arrange(shape)?;
        // A variable that has no text is an issue only if a field needs it.
        let needed: BTreeSet<_> = tape.undecodable().collect();
        for (position, variable) in all().enumerate() {
            if let (Err(issue), true) = (&variable.value, needed.contains(&position)) {
                self.report.push(issue.clone().at(&*variable.name));
            }
        }

        let size = tape.len();
        let result = read_all(&mut Reader::of_tape(tape, Row::default(), &settings, size));
        let value = result.map_err(|mut error| {
            let known: Vec<_> =
                self.report.issues_since(0).map(|issue| issue.path().clone()).collect();
            error.issues_mut().iter_mut().for_each(|issue| self.name_variable(issue));
            // A variable that could not be read has no other fault.
            let is_new = |issue: &&Issue| {
                issue.path().is_empty()
                    || known
                        .iter()
                        .all(|path| path.segments().next() != issue.path().segments().next())
            };
            error.issues().iter().filter(is_new).for_each(|issue| self.report.push(issue.clone()));
            if error.is_truncated() {
                self.report.overflow();
            }
        });
        self.report.finish(value.ok())
    }

    /// Turns the start of a path into its variable's name. What is left leads into that variable.
    fn name_variable(&self, issue: &mut Issue) {
        let (mut path, mut used, mut given) = (String::new(), 0, None::<(usize, &String, usize)>);
        for segment in issue.path().segments() {
            path.push_str(if used == 0 { "" } else { NAMING.separator });
            used += 1;
            match segment {
                Segment::Key(key) => path.push_str(&in_capitals(key)),
                Segment::Index(index) => path.push_str(&format!("{index}")),
            }
            // The environment's part of a value is what was read, and not the file's whole.
            let layers = self.layers.iter().enumerate().rev();
            let mut all =
                layers.flat_map(|(layer, all)| all.iter().map(move |variable| (layer, variable)));
            if let Some((layer, variable)) =
                all.find(|(_, variable)| NAMING.same(&variable.path, &path))
                && given.is_none_or(|(earlier, ..)| layer > earlier)
            {
                given = Some((layer, &variable.name, used));
            }
        }
        let (name, used) = given
            .map_or((format!("{}{path}", self.prefix), used), |(_, name, used)| {
                (name.clone(), used)
            });
        if used > 0 {
            issue.path_mut().0.splice(..used, [Segment::Key(&name).into()]);
        }
    }
}

/// The file's variables that have the prefix. Of two with one name, the later stands.
fn of_file(
    text: &str,
    prefix: &str,
    environment: &BTreeMap<String, Value>,
    report: &mut Report,
) -> Vec<Variable> {
    let (mut earlier, mut own) = (BTreeMap::<&str, Value>::new(), BTreeMap::new());
    let mut budget = Limits::new().document_bytes;
    for file::Line { number, name, value } in file::lines(text, prefix) {
        let issue = |issue: Issue| {
            issue
                .with_opening(&format!("line {number} of the .env file "))
                .with_detail("line", number)
        };
        let expanded = match value {
            Err(fault) => Err(issue(fault.into())),
            Ok((text, _)) if text.contains(file::UNDECODED) => {
                Err(issue(Issue::built_in("invalid_format.dotenv_encoding", "is not UTF-8")))
            }
            Ok((text, Some('\''))) => Ok(text.into()),
            Ok((text, quote)) => {
                let look_up = |name: &str| environment.get(name).or_else(|| earlier.get(name));
                let (mut expansion, mut out) = (
                    Expansion {
                        look_up: &look_up,
                        budget: &mut budget,
                        has_escapes: quote.is_some(),
                    },
                    String::new(),
                );
                expansion.apply(text, 0, &mut out).map(|()| out).map_err(issue)
            }
        };
        match (file::after_prefix(name, prefix), &expanded) {
            (Some(_), Err(issue)) if value.is_err() => {
                // Without a prefix, the first word of a broken line may as well be a secret's.
                let is_name =
                    !prefix.is_empty() || !name.is_empty() && !name.contains(char::is_lowercase);
                report.push_with(|| if is_name { issue.clone().at(name) } else { issue.clone() });
            }
            (Some(path), _) => {
                let variable =
                    Variable { name: name.into(), path: path.into(), value: expanded.clone() };
                own.insert(path.to_uppercase(), variable);
            }
            (None, _) => {}
        }
        earlier.insert(name, expanded);
    }
    own.into_values().collect()
}

impl Variable {
    /// An empty variable is absent.
    fn is_given(&self) -> bool {
        !self.value.as_ref().is_ok_and(String::is_empty)
    }

    /// If it is a secret field's name with `_FILE`, makes it that field with the file's text.
    fn follow_to_file(&mut self, shape: Shape) {
        let stem = self.path.len().saturating_sub(FILE_SUFFIX.len());
        let names_file =
            self.path.get(stem..).is_some_and(|end| end.eq_ignore_ascii_case(FILE_SUFFIX));
        if !names_file
            || find(shape, &self.path[..stem]) != Some(true)
            || find(shape, &self.path).is_some()
        {
            return;
        }
        self.path.truncate(stem);
        self.value = self.value.clone().and_then(|file| {
            let text = read_secret(&file).map_err(|error| {
                Issue::of_io("io.named_file", "names a file that cannot be read", error)
            })?;
            let line = text.strip_suffix('\n').map(|line| line.strip_suffix('\r').unwrap_or(line));
            Ok(line.unwrap_or(&text).trim_start_matches('\u{feff}').into())
        });
    }
}

fn read_secret(file: &str) -> std::io::Result<String> {
    let mut text = String::new();
    match std::fs::File::open(file)?.take(MOST_SECRET_BYTES + 1).read_to_string(&mut text)? as u64 {
        0..=MOST_SECRET_BYTES => Ok(text),
        _ => Err(std::io::ErrorKind::FileTooLarge.into()),
    }
}

/// Whether the field that a path leads to is secret, or lies in one that is. `None` if it leads to none.
fn find(mut shape: Shape, path: &str) -> Option<bool> {
    let (mut rest, mut is_secret, mut is_named) = (Some(path), false, false);
    for _ in 0..Limits::new().depth {
        let Some(name) = rest else { break };
        is_named = matches!(shape.unwrapped().0, Shape::Model(..));
        (shape, rest) = match shape.unwrapped().0 {
            Shape::Model(table, columns) => {
                let known = known_names(table, columns).0;
                let (index, rest) = NAMING.find(&known, name)?;
                is_secret |= known[index].flags & SECRET != 0;
                (known[index].shape, rest)
            }
            Shape::List(item) | Shape::Map(_, item) => (item(), NAMING.split(name, false).1),
            _ => return None,
        };
        is_secret |= shape.is_secret();
    }
    // Any name is a map's key, so that of a file cannot be told from it.
    is_named.then_some(is_secret)
}

/// `maxRetries`, `max-retries` and `max_retries` are all `MAX_RETRIES`.
fn in_capitals(name: &str) -> String {
    let previous = [' '].into_iter().chain(name.chars());
    let parted = name.chars().zip(previous).flat_map(|(c, previous)| {
        let starts_word = c.is_uppercase() && (previous.is_lowercase() || previous.is_numeric());
        starts_word.then_some('_').into_iter().chain([c])
    });
    parted.collect::<String>().replace('-', "_").to_uppercase()
}
