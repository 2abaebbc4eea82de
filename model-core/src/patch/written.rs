//! The written form of the value that a merge patch is applied to.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::OnceCell;

use crate::read::input::{Node, Tape};
use crate::wire::{Body, Table};

/// One value as JSON would have it, with what its models said of themselves.
pub struct Written {
    /// `Absent` for a field that is left out, and `Gap` for a value that cannot be written.
    pub(crate) node: Node<'static>,
    /// An object's entries, those of its parts too; or a list's items, with empty keys.
    pub(crate) children: Vec<(String, Rc<Written>)>,
    /// What each flattened field wrote, by its Rust name.
    pub(crate) parts: Vec<(&'static str, Rc<Written>)>,
    /// The models that it is, the outermost first.
    pub(crate) bodies: Vec<(&'static Table, &'static Body)>,
    /// Set if the value was read anew from this form, so that the result has to be examined.
    pub(crate) reread: OnceCell<Reread>,
    /// For a part, those that are read after it. As another variant it may take some of their keys.
    pub(crate) later: OnceCell<Vec<Rc<Written>>>,
    index: OnceCell<BTreeMap<String, usize>>,
}

#[cfg_attr(not(feature = "json"), expect(dead_code))]
pub(crate) struct Reread {
    pub patch: Tape<'static>,
    pub is_enum: bool,
}

/// `None` if the form is not known, as for a field that is never written.
pub type WrittenForm<'a> = Option<&'a Rc<Written>>;

impl Written {
    #[cfg(feature = "json")]
    pub(crate) fn new(node: Node<'static>) -> Self {
        let (children, parts, bodies, reread, later, index) = Default::default();
        Self { node, children, parts, bodies, reread, later, index }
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
    pub(crate) fn any_model(&self, test: fn(&Body) -> bool) -> bool {
        fn of_parts(written: &Written, test: fn(&Body) -> bool) -> bool {
            written.bodies.iter().any(|(_, body)| test(body))
                || written.parts.iter().any(|(_, part)| of_parts(part, test))
        }
        of_parts(self, test) || self.children.iter().any(|(_, child)| child.any_model(test))
    }

    pub(crate) fn to_tape<'de>(&self) -> Tape<'de> {
        let mut tape = Tape::default();
        self.push_onto(&mut tape);
        tape
    }

    pub(super) fn push_onto(&self, tape: &mut Tape<'_>) {
        let start = tape.open(self.node.clone());
        for (key, child) in self.children.iter().filter(|(_, child)| !child.is_absent()) {
            if matches!(self.node, Node::Map(_)) {
                tape.push(Node::Text(key.clone().into()));
            }
            child.push_onto(tape);
        }
        tape.close(start);
    }
}
