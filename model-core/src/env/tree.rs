//! The values of one source, each with its origin, and how a later source overrides an earlier one.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::names::NAMING;
use super::origin::{Origin, Style};
use crate::error::Issue;
use crate::read::flat::layout::sort_by_number;
use crate::read::flat::names::{Known, known_names};
use crate::read::{Limits, Node, Shape, Tape, Tree};
use crate::wire::Tagging;

pub(super) struct Setting {
    pub origin: Origin,
    pub content: Content,
}

pub(super) enum Content {
    Scalar(Node<'static>),
    /// A variable that has no text. It is an issue only if no later source overrides it.
    Unreadable(Issue),
    List(Vec<Setting>),
    Object(Object),
}

pub(super) struct Object {
    /// Its own node, which tells whether it is a value under a YAML tag.
    node: Node<'static>,
    pub entries: Vec<(Node<'static>, Setting)>,
    /// Whether variables gave some of it. Their keys may then be the numbers of a list's items.
    pub is_from_variables: bool,
}

impl Object {
    pub fn new(entries: Vec<(Node<'static>, Setting)>) -> Self {
        Self { node: Node::MAP, entries, is_from_variables: false }
    }
}

pub(super) fn key(name: impl Into<String>) -> Node<'static> {
    Node::Text(name.into().into())
}

impl Setting {
    pub fn empty(origin: Origin) -> Self {
        Self { origin, content: Content::Object(Object::new(Vec::new())) }
    }

    /// A value in which every part has the same origin.
    pub fn of_tree(tree: Tree<'_, 'static>, origin: &Origin) -> Self {
        let content = match tree.root() {
            Node::Seq(_) => {
                Content::List(tree.children().map(|item| Self::of_tree(item, origin)).collect())
            }
            node @ Node::Map(_) => {
                let entries =
                    tree.entries().map(|(key, value)| (key.clone(), Self::of_tree(value, origin)));
                Content::Object(Object { node: node.clone(), ..Object::new(entries.collect()) })
            }
            node => Content::Scalar(node.clone()),
        };
        Self { origin: origin.clone(), content }
    }

    /// Lays this value over an earlier one. Objects are merged field by field, and so are lists
    /// whose items are given by number. Anything else replaces the earlier value.
    pub fn over(mut self, mut earlier: Self, shape: Shape) -> Self {
        let (shape, is_optional) = shape.unwrapped();
        if matches!(earlier.content, Content::Object(_))
            && matches!(self.content, Content::Scalar(Node::Null))
            && !is_optional
            && matches!(shape, Shape::Model(..) | Shape::Map(..))
        {
            // A section of a YAML file with nothing in it.
            return earlier;
        }
        match (&self.content, &earlier.content) {
            (Content::Object(_), Content::Scalar(_)) => earlier.parse_json(),
            (Content::Scalar(_), Content::Object(_)) => self.parse_json(),
            (Content::Object(Object { is_from_variables: true, .. }), Content::List(_))
                if matches!(shape, Shape::List(_)) =>
            {
                earlier.number_items();
            }
            _ => {}
        }
        let (Content::Object(later), Content::Object(object)) =
            (&mut self.content, earlier.content)
        else {
            return self;
        };
        later.merge(object, shape);
        // A group of variables is not a place that anyone can look at.
        if matches!(self.origin.style, Style::Group { .. })
            && !matches!(earlier.origin.style, Style::Group { .. })
        {
            self.origin = earlier.origin;
        }
        self
    }

    /// Turns a variable that holds a JSON object into that object.
    fn parse_json(&mut self) {
        if let Content::Scalar(Node::Text(text)) = &self.content
            && let Ok(tape) = Tape::of_json(text, Limits::new()).map(Tape::into_owned)
            && matches!(tape[0], Node::Map(_))
        {
            *self = Self::of_tree(tape.tree(0), &self.origin);
        }
    }

    fn number_items(&mut self) {
        if let Content::List(items) = &mut self.content {
            let entries =
                items.drain(..).enumerate().map(|(index, item)| (key(index.to_string()), item));
            self.content = Content::Object(Object::new(entries.collect()));
        }
    }

    /// Prepares the merged value for reading: numbered items become lists, and each required model
    /// that no source gives becomes an empty object, so that its missing fields are named one by
    /// one.
    pub fn complete(&mut self, shape: Shape, depth: usize) {
        let shape = shape.unwrapped().0;
        if let Content::Object(object) = &mut self.content
            && object.is_from_variables
            && matches!(shape, Shape::List(_))
            && let Some(count) = sort_by_number(&mut object.entries, |(key, _)| key.key())
        {
            let gap = Self { origin: self.origin.clone(), content: Content::Scalar(Node::Gap) };
            let gap = (count < object.entries.len()).then_some(gap);
            self.content = Content::List(
                object.entries.drain(..count).map(|(_, item)| item).chain(gap).collect(),
            );
        }
        let members = Members::of(shape);
        match &mut self.content {
            _ if depth > Limits::new().depth => {}
            Content::List(items) => {
                items.iter_mut().for_each(|item| item.complete(members.other, depth + 1))
            }
            Content::Object(object) => {
                for (index, field) in members.known.iter().enumerate() {
                    let is_struct = field.shape.is_required_struct();
                    let is_given =
                        |(key, _): &(Node<'_>, _)| members.is_same_field(key.key(), field.name);
                    if field.required
                        && field.field == index
                        && is_struct
                        && !object.entries.iter().any(is_given)
                    {
                        object.entries.push((key(field.name), Self::empty(self.origin.clone())));
                    }
                }
                for (key, value) in &mut object.entries {
                    value.complete(members.shape_of(key.key()), depth + 1);
                }
            }
            Content::Scalar(_) | Content::Unreadable(_) => {}
        }
    }

    /// Appends the value to the tape, and the issues of its unreadable variables to `issues`.
    pub fn write(&self, tape: &mut Tape<'static>, issues: &mut Vec<Issue>) {
        let start = tape.len();
        match &self.content {
            Content::Scalar(node) => tape.push(node.clone()),
            Content::Unreadable(issue) => {
                issues.push(issue.clone());
                tape.push(Node::Undecodable(0));
            }
            Content::List(items) => {
                tape.push(Node::SEQ);
                items.iter().for_each(|item| item.write(tape, issues));
            }
            Content::Object(object) => {
                tape.push(object.node.clone());
                for (key, value) in &object.entries {
                    tape.push(key.clone());
                    value.write(tape, issues);
                }
            }
        }
        tape.close(start);
    }
}

impl Object {
    fn merge(&mut self, earlier: Self, shape: Shape) {
        let members = Members::of(shape);
        let mut rest = earlier.entries;
        // A variable cannot spell the letter case of a key.
        let is_loose = self.is_from_variables && !earlier.is_from_variables;
        for (key, value) in core::mem::take(&mut self.entries) {
            let is_same = |other: &Node<'_>| members.is_same_field(key.key(), other.key());
            let is_similar = |other: &Node<'_>| match shape {
                Shape::Map(..) => key.key().to_lowercase() == other.key().to_lowercase(),
                _ => members.field_of(other.key()).is_none() && NAMING.same(other.key(), key.key()),
            };
            let same: Vec<_> = rest.extract_if(.., |(other, _)| is_same(other)).collect();
            let below =
                same.into_iter().next().map(|(_, below)| (key.clone(), below)).or_else(|| {
                    let position =
                        rest.iter().position(|(other, _)| is_loose && is_similar(other))?;
                    Some(rest.remove(position))
                });
            self.entries.push(match below {
                Some((key, below)) => {
                    let merged = value.over(below, members.shape_of(key.key()));
                    (key, merged)
                }
                None => (key, value),
            });
        }
        // Another variant takes nothing from the earlier one.
        let is_one_variant = matches!(shape, Shape::Model(table, _)
            if table.is_enum && !table.has_untagged && matches!(table.tagging, Tagging::External));
        if !is_one_variant || self.entries.is_empty() {
            self.entries.splice(..0, rest);
        }
        self.is_from_variables |= earlier.is_from_variables;
    }
}

/// What a type expects under each key.
struct Members {
    known: Vec<Known>,
    /// The shape of an item, or of the value under any other key.
    other: Shape,
}

impl Members {
    fn of(shape: Shape) -> Self {
        let (known, other) = match shape {
            Shape::Model(table, field_shapes) => known_names(table, field_shapes),
            Shape::List(item) | Shape::Map(_, item) => (Vec::new(), Some(item())),
            _ => (Vec::new(), None),
        };
        Self { known, other: other.unwrap_or(Shape::Opaque) }
    }

    fn field_of(&self, key: &str) -> Option<&Known> {
        self.known.iter().find(|known| known.name == key)
    }

    fn shape_of(&self, key: &str) -> Shape {
        self.field_of(key).map_or(self.other, |known| known.shape)
    }

    /// Whether the keys are equal, or are two names of one field.
    fn is_same_field(&self, key: &str, other: &str) -> bool {
        key == other
            || self.field_of(key).zip(self.field_of(other)).is_some_and(|(a, b)| a.field == b.field)
    }
}
