//! A TOML file as a tree of settings, each with its line.

use alloc::rc::Rc;
use alloc::string::ToString;
use alloc::vec::Vec;

use toml::de::{DeTable, DeValue};

use super::file::UNDECODED;
use super::origin::{Origin, Style};
use super::tree::{Content, Object, Setting, key};
use crate::error::{Issue, messages};
use crate::read::Node;

pub(super) fn read(name: Rc<str>, text: &str) -> Result<Setting, Issue> {
    let text = text.trim_start_matches('\u{feff}');
    let file = File { name, line_ends: text.match_indices('\n').map(|(at, _)| at).collect() };
    let table = DeTable::parse(text).map_err(|error| {
        // The error's `Display` quotes the line, which may hold a secret. Its message does not.
        let cause = error.message().trim();
        messages::syntax::toml(cause)
            .in_file(&file.name, error.span().map(|span| file.line_at(span.start)))
    })?;
    Ok(Setting { origin: file.origin(None), content: file.table(table.get_ref())? })
}

struct File {
    name: Rc<str>,
    line_ends: Vec<usize>,
}

impl File {
    fn line_at(&self, offset: usize) -> usize {
        self.line_ends.partition_point(|end| *end < offset) + 1
    }

    fn origin(&self, line: Option<usize>) -> Origin {
        Origin { file: Some(self.name.clone()), line, style: Style::Document }
    }

    fn table(&self, table: &DeTable<'_>) -> Result<Content, Issue> {
        let entries = table.iter().map(|(name, value)| {
            let line = self.line_at(name.span().start);
            Ok((key(self.text(name.get_ref(), line)?), self.value(value.get_ref(), line)?))
        });
        Ok(Content::Object(Object::new(entries.collect::<Result<_, Issue>>()?)))
    }

    fn text<'a>(&self, text: &'a str, line: usize) -> Result<&'a str, Issue> {
        if text.contains(UNDECODED) {
            return Err(messages::syntax::encoding().in_file(&self.name, Some(line)));
        }
        Ok(text)
    }

    fn value(&self, value: &DeValue<'_>, line: usize) -> Result<Setting, Issue> {
        let digits = |text: &str| Node::Digits(text.trim_start_matches('+').to_string().into());
        let content = match value {
            DeValue::Table(table) => self.table(table)?,
            DeValue::Array(items) => {
                let items = items
                    .iter()
                    .map(|item| self.value(item.get_ref(), self.line_at(item.span().start)));
                Content::List(items.collect::<Result<_, _>>()?)
            }
            DeValue::String(text) => {
                Content::Scalar(Node::Str(self.text(text, line)?.to_string().into()))
            }
            DeValue::Boolean(value) => Content::Scalar(Node::Bool(*value)),
            DeValue::Datetime(time) => Content::Scalar(Node::Time(time.to_string().into())),
            DeValue::Integer(integer) => {
                match i128::from_str_radix(integer.as_str(), integer.radix()) {
                    Ok(value) => Content::Scalar(Node::Int(value)),
                    Err(_) if integer.radix() == 10 => Content::Scalar(digits(integer.as_str())),
                    Err(_) => {
                        let issue = messages::out_of_range::large_number();
                        return Err(issue.in_file(&self.name, Some(line)));
                    }
                }
            }
            // The digits are kept, so that a `Decimal` is exact. `inf` and `nan` have none.
            DeValue::Float(float) => Content::Scalar(match float.as_str().parse() {
                Ok(value) if float.as_str().ends_with(char::is_alphabetic) => Node::Float(value),
                _ => digits(float.as_str()),
            }),
        };
        Ok(Setting { origin: self.origin(Some(line)), content })
    }
}
