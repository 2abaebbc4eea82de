//! The written form of the value that a merge patch is applied to.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};

use super::tape::{Node, Tape};
use crate::wire::{Body, FieldDesc, READONLY, Saved, Table, Wire};

/// One value as it would be in JSON, with the notes of its models.
pub struct Written {
    /// `Absent` for a field that is left out, and `Gap` for a value that cannot be written.
    pub(crate) node: Node<'static>,
    /// An object's entries, including those of its flattened parts; or a list's items, with empty
    /// keys.
    pub(crate) children: Vec<(String, Rc<Written>)>,
    /// What each flattened field wrote, by its Rust name.
    pub(crate) parts: Vec<(&'static str, Rc<Written>)>,
    /// The name that a struct or a variant with fields gave its serializer.
    pub(crate) struct_name: Option<&'static str>,
    /// The models that this value represents, outermost first. There are several for nested
    /// newtypes.
    pub(crate) models: Vec<Rc<ModelNote>>,
    /// Set if the value was read again from this form, so that the result must be examined.
    pub(crate) reread: OnceCell<Reread>,
    /// Set if the value was replaced by its default, so that the result must be examined.
    pub(crate) is_reset: Cell<bool>,
    /// Set if the value is known not to come back as it was written.
    pub(crate) is_lossy: Cell<bool>,
    /// For a flattened part, the parts that are read after it. If its variant changes, it may take
    /// some of their keys.
    pub(crate) later: OnceCell<Vec<Rc<Written>>>,
    index: OnceCell<BTreeMap<String, usize>>,
}

/// A model in the written form.
pub(crate) struct ModelNote {
    pub table: &'static Table,
    pub body: &'static Body,
    /// The fields that are not written but can be compared, each with its position.
    pub saved: Vec<(usize, Saved)>,
    /// What an indirect model wrote, before another serializer changed it.
    pub own_form: Option<Rc<Written>>,
    /// Whether it is final which value this note belongs to.
    pub is_placed: Cell<bool>,
}

impl ModelNote {
    pub fn of<T: Wire + ?Sized>(value: &T, own_form: Option<Rc<Written>>) -> Self {
        let body = &T::TABLE.bodies[value.variant()];
        let save = |field| Some((field, value.save_unwritten(field)?));
        let saved = (0..body.fields.len()).filter_map(save).collect();
        Self { table: T::TABLE, body, saved, own_form, is_placed: Cell::new(false) }
    }

    pub fn is_direct(&self) -> bool {
        self.own_form.is_none()
    }

    /// Whether one of its fields has all of these flags.
    pub fn has_field(&self, flags: u32) -> bool {
        self.body.fields.iter().any(|desc| desc.flags & flags == flags)
    }
}

pub(crate) struct Reread {
    pub patch: Tape<'static>,
    pub is_enum: bool,
}

/// `None` if the form is not known, as for a field that is never written.
pub type WrittenForm<'a> = Option<&'a Rc<Written>>;

impl Written {
    pub(crate) fn new(node: Node<'static>) -> Self {
        Self {
            node,
            children: Vec::new(),
            parts: Vec::new(),
            struct_name: None,
            models: Vec::new(),
            reread: OnceCell::new(),
            is_reset: Cell::new(false),
            is_lossy: Cell::new(false),
            later: OnceCell::new(),
            index: OnceCell::new(),
        }
    }

    /// An object's entries. Anything else has none.
    pub(crate) fn entries(&self) -> &[(String, Rc<Written>)] {
        if matches!(self.node, Node::Map(_)) { &self.children } else { &[] }
    }

    pub(crate) fn member(&self, key: &str) -> WrittenForm<'_> {
        let keys = || self.entries().iter().map(|(key, _)| key.clone()).zip(0..).collect();
        self.index.get_or_init(keys).get(key).map(|at| &self.children[*at].1)
    }

    pub(crate) fn part(&self, name: &str) -> WrittenForm<'_> {
        self.parts.iter().find(|(own, _)| *own == name).map(|(_, part)| part)
    }

    pub(crate) fn is_absent(&self) -> bool {
        matches!(self.node, Node::Absent)
    }

    /// Whether the test holds for any model in it, at any depth.
    pub(crate) fn any_model(&self, test: fn(&ModelNote) -> bool) -> bool {
        fn of_parts(written: &Written, test: fn(&ModelNote) -> bool) -> bool {
            written.models.iter().any(|model| test(model))
                || written.parts.iter().any(|(_, part)| of_parts(part, test))
        }
        of_parts(self, test) || self.children.iter().any(|(_, child)| child.any_model(test))
    }

    /// Whether a model in it, at any depth, has a `readonly` field.
    pub(crate) fn has_readonly(&self) -> bool {
        self.any_model(|model| model.has_field(READONLY))
    }

    pub(crate) fn to_tape<'de>(&self) -> Tape<'de> {
        let mut tape = Tape::default();
        self.push_onto(&mut tape);
        tape
    }

    pub(crate) fn push_onto(&self, tape: &mut Tape<'_>) {
        let start = tape.open(self.node.clone());
        for (key, child) in self.children.iter().filter(|(_, child)| !child.is_absent()) {
            if matches!(self.node, Node::Map(_)) {
                tape.push(Node::Text(key.clone().into()));
            }
            child.push_onto(tape);
        }
        tape.close(start);
    }

    pub(crate) fn holds_value(&self) -> bool {
        !matches!(self.node, Node::Null | Node::Absent)
    }

    /// The field that a key of this object is read into, as far as its direct models tell.
    pub(crate) fn desc(&self, key: &str) -> Option<&'static FieldDesc> {
        let mut bodies = self.models.iter().filter(|note| note.is_direct()).map(|note| note.body);
        let own = bodies.find_map(|body| body.fields.get(body.names.find(key)?.index()));
        own.or_else(|| self.parts.iter().find_map(|(_, part)| part.desc(key)))
    }

    /// A text that is the same for equal values, and only for those.
    pub(crate) fn ordered_text(&self) -> String {
        self.text(false)
    }

    /// Like `ordered_text`, except that it ignores the order of a list's items. A list may have
    /// been written by a hashed set, whose order differs between equal values.
    pub(crate) fn unordered_text(&self) -> String {
        self.text(true)
    }

    fn text(&self, sorts_lists: bool) -> String {
        let present = self.children.iter().filter(|(_, child)| !child.is_absent());
        let mut children: Vec<_> =
            present.map(|(key, child)| format!("{key:?}{},", child.text(sorts_lists))).collect();
        if sorts_lists || matches!(self.node, Node::Map(_)) {
            children.sort_unstable();
        }
        match &self.node {
            Node::Seq(_) => format!("[{}]", children.concat()),
            Node::Map(_) => format!("{{{}}}", children.concat()),
            Node::Bool(value) => format!("{value}"),
            Node::Float(value) => format!("{value}"),
            Node::Digits(digits) => format!("{digits}"),
            Node::Null | Node::Absent => "null".into(),
            text => format!("{:?}", text.text()),
        }
    }
}
