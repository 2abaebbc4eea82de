//! Where a setting came from, and how an issue says so.

use alloc::rc::Rc;

use super::names::variable_for;
use super::tree::{Content, Setting};
use crate::error::{Code, Issue, Segment};

#[derive(Clone)]
pub(super) struct Origin {
    /// The name of its file or document, if it has one.
    pub file: Option<Rc<str>>,
    pub line: Option<usize>,
    pub style: Style,
}

/// How its source names a value.
#[derive(Clone)]
pub(super) enum Style {
    /// By its path.
    Document,
    /// By this variable, which stands for the first `depth` segments of the path.
    Variable { name: Rc<str>, depth: usize },
    /// It is an object whose fields are separate variables with this prefix.
    Group { prefix: Rc<str> },
}

/// Tells an issue where its value came from.
pub(super) struct Locator<'a> {
    /// The prefix of the variables that can set a missing value, if any are read.
    pub prefix: Option<&'a str>,
    /// Without this, an issue names only the variable, as those of [`load`](super::load) do.
    pub names_sources: bool,
}

impl Locator<'_> {
    /// For an issue whose path leads into `root`.
    pub fn locate(&self, root: &Setting, issue: Issue) -> Issue {
        let mut nearest = root;
        let mut depth = 0;
        for segment in issue.path().segments() {
            let Some(child) = child(nearest, segment) else { break };
            nearest = child;
            depth += 1;
        }
        let is_given = depth == issue.path().segments().len();
        let issue = match (&nearest.origin.style, self.prefix) {
            (Style::Document, Some(prefix)) if !is_given && issue.code() == Code::Required => {
                let variable = variable_for(prefix, issue.path());
                issue.suggest_variable(&variable)
            }
            _ => issue,
        };
        self.name(&nearest.origin, issue)
    }

    /// Replaces the start of the path by the variable's name, and adds the file and the line.
    pub fn name(&self, origin: &Origin, mut issue: Issue) -> Issue {
        let length = issue.path().segments().len();
        let variable = match &origin.style {
            Style::Variable { name, depth } => Some(((**name).into(), length.min(*depth))),
            Style::Group { prefix } if length > 0 => {
                Some((variable_for(prefix, issue.path()), length))
            }
            Style::Group { .. } | Style::Document => None,
        };
        if let Some((name, depth)) = &variable {
            issue.path_mut().0.splice(..depth, [Segment::Key(name).into()]);
        }
        match (&origin.file, variable) {
            _ if !self.names_sources => issue,
            (Some(file), _) => issue.in_file(file, origin.line),
            (None, Some((name, _))) => issue.with_detail("source", name),
            (None, None) => issue,
        }
    }
}

fn child<'a>(parent: &'a Setting, segment: Segment<'_>) -> Option<&'a Setting> {
    match (&parent.content, segment) {
        (Content::List(items), Segment::Index(index)) => items.get(index),
        (Content::Object(object), Segment::Key(name)) => {
            object.entries.iter().rev().find(|(key, _)| key.key() == name).map(|(_, value)| value)
        }
        _ => None,
    }
}
