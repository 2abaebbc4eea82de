//! The variables of a `.env` file, with their references expanded.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::string::String;

use super::expand::{Expansion, Value};
use super::file::{self, Line, Quotes};
use super::names::{NAMING, after_prefix};
use super::variables::{Variable, Variables};
use crate::error::{Issue, Report, messages};
use crate::read::flat::names::names_of;
use crate::read::{Limits, Shape};

pub(super) struct Dotenv<'a> {
    pub name: Rc<str>,
    pub prefix: &'a str,
    pub environment: &'a BTreeMap<String, Value>,
    /// Every variable of the earlier lines and files, for references.
    pub earlier: &'a mut BTreeMap<String, Value>,
    pub names_sources: bool,
}

impl Dotenv<'_> {
    /// The variables that have the prefix. Of two with one name, the later one counts. Broken lines
    /// go to the report.
    pub fn read(mut self, text: &str, shape: Shape, report: &mut Report) -> Variables {
        let mut own = BTreeMap::new();
        let mut budget = Limits::new().document_bytes;
        let lines = file::lines(text, self.prefix);
        let has_prefix = |line: &Line<'_>| after_prefix(line.name, self.prefix).is_some();
        if !lines.iter().any(has_prefix)
            && let Some(line) = line_of_another_format(text, shape)
        {
            report.push(self.at_line(messages::syntax::not_dotenv(), line));
        }
        for Line { number, name, value } in lines {
            let expanded = value
                .map_err(|message| message())
                .and_then(|(text, quotes)| self.expand(text, quotes, &mut budget));
            let expanded = expanded.map_err(|issue| self.at_line(issue, number));
            match (after_prefix(name, self.prefix), &expanded) {
                (Some(_), Err(issue)) if value.is_err() => {
                    // Without a prefix, the first word of a broken line may be a part of a secret.
                    let is_name = !self.prefix.is_empty()
                        || !name.is_empty() && !name.contains(char::is_lowercase);
                    report
                        .push_with(|| if is_name { issue.clone().at(name) } else { issue.clone() });
                }
                (Some(path), _) => {
                    let variable = Variable {
                        name: name.into(),
                        path: path.into(),
                        value: expanded.clone(),
                        line: Some(number),
                    };
                    own.insert(path.to_uppercase(), variable);
                }
                (None, _) => {}
            }
            self.earlier.insert(name.into(), expanded);
        }
        Variables {
            prefix: self.prefix.into(),
            file: Some(self.name),
            all: own.into_values().collect(),
        }
    }

    fn expand(&mut self, text: &str, quotes: Quotes, budget: &mut usize) -> Value {
        if text.contains(file::UNDECODED) {
            return Err(messages::invalid_format::dotenv_encoding());
        }
        match quotes {
            Quotes::Single => Ok(text.into()),
            Quotes::SingleWithEscapes => Ok(text.replace("\\'", "'")),
            Quotes::None | Quotes::Double => {
                let look_up =
                    &|name: &str| self.environment.get(name).or_else(|| self.earlier.get(name));
                let mut expanded = String::new();
                Expansion { look_up, budget, has_escapes: quotes == Quotes::Double }.apply(
                    text,
                    0,
                    &mut expanded,
                )?;
                Ok(expanded)
            }
        }
    }

    fn at_line(&self, issue: Issue, line: usize) -> Issue {
        if self.names_sources {
            return issue.in_file(&self.name, Some(line));
        }
        issue.on_dotenv_line(line)
    }
}

/// The number of the first line that only TOML, YAML, JSON or an INI file would have.
fn line_of_another_format(text: &str, shape: Shape) -> Option<usize> {
    let known = names_of(shape);
    let is_foreign = |line: &str| {
        let line =
            line.trim_start_matches('\u{feff}').split('#').next().unwrap_or_default().trim_end();
        let is_section = line.starts_with('[') && line.ends_with(']') && !line.contains(',');
        let key = line
            .split_once(['=', ':'])
            .map_or("", |(key, _)| key.trim_end().trim_matches(['{', '"']));
        let first = key.split('.').next().unwrap_or_default();
        let is_field = known.iter().any(|known| NAMING.same(known.name, first));
        is_section
            || line == "{"
            || (is_field && key.contains(char::is_lowercase) && !key.starts_with(' '))
    };
    // The lines inside a quoted value may be anything.
    let mut starts = file::lines(text, "").into_iter().map(|line| line.number);
    let lines: alloc::vec::Vec<_> = text.split('\n').collect();
    starts.find(|number| lines.get(number - 1).is_some_and(|line| is_foreign(line)))
}
