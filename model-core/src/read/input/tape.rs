//! Values held in memory, for input that must be looked at twice or has no structure of its own.
//!
//! A tape is flat: a list's node is followed by its items, and an object's by key, value, key,
//! value. So holding a value allocates nothing once the tape has grown.

use alloc::borrow::Cow;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut, Range};

/// `repr(u8)` gives it a plain tag, so that checking its kind takes one comparison.
#[derive(Clone)]
#[repr(u8)]
pub enum Node<'de> {
    /// No value at all, as for a variant whose content is left out.
    Absent,
    /// An item that is missing from a numbered list. It is an issue even for an `Option`.
    Gap,
    /// A key that was given twice where one value belongs.
    Repeated,
    /// The pair or variable in this position has no text, for example because it is not UTF-8.
    Undecodable(usize),
    Null,
    Bool(bool),
    Int(i128),
    Float(f64),
    /// A number with the width that its format gave it. A value type such as BSON's keeps that
    /// width.
    Sized(SizedNumber),
    /// A number in the digits that the input had.
    Digits(Cow<'de, str>),
    Str(Cow<'de, str>),
    /// A key, or a value from a source that has only text. It converts to any type.
    Text(Cow<'de, str>),
    /// A string that TOML had as a date or a time.
    Time(Cow<'de, str>),
    Key(Arc<OtherKey>),
    /// A header's key, which has already been matched with one of the model's names.
    Known(u32, Cow<'de, str>),
    /// The cell at this position in the reader's current row. This lets one tape be used for a
    /// whole file.
    Cell(usize),
    /// A text that was taken out of the cell in this position.
    OfCell(u32, Cow<'de, str>),
    Bytes(Cow<'de, [u8]>),
    Seq(Extent),
    Map(Extent),
}

#[derive(Clone, Copy)]
pub enum SizedNumber {
    I8(i8),
    I16(i16),
    I32(i32),
    I64(i64),
    U8(u8),
    U16(u16),
    U32(u32),
    F32(f32),
}

/// A key that is not a string.
pub struct OtherKey {
    pub text: Cow<'static, str>,
    pub value: Tape<'static>,
}

#[derive(Clone, Copy, Default)]
pub struct Extent {
    /// How many of the following nodes are inside it.
    inside: usize,
    /// Where it starts, if it came from JSON text.
    pub offset: Option<u32>,
    /// Whether it is a value under one of YAML's tags.
    pub is_tagged: bool,
}

impl<'de> Node<'de> {
    const EMPTY: Extent = Extent { inside: 0, offset: None, is_tagged: false };
    pub(crate) const SEQ: Self = Self::Seq(Self::EMPTY);
    pub(crate) const MAP: Self = Self::Map(Self::EMPTY);
    pub(crate) const TAGGED: Self = Self::Map(Extent { is_tagged: true, ..Self::EMPTY });

    /// The number of nodes of the value that starts with this one.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        if let Self::Seq(extent) | Self::Map(extent) = self { 1 + extent.inside } else { 1 }
    }

    /// Its text, if it is a key.
    #[inline]
    pub(crate) fn key(&self) -> &Cow<'de, str> {
        match self {
            Self::Text(text) | Self::Known(_, text) => text,
            Self::Key(key) => &key.text,
            _ => &Cow::Borrowed(""),
        }
    }

    pub(crate) fn text(&self) -> &Cow<'de, str> {
        match self {
            Self::Digits(text)
            | Self::Str(text)
            | Self::Text(text)
            | Self::Time(text)
            | Self::OfCell(_, text) => text,
            _ => &Cow::Borrowed(""),
        }
    }

    /// The position of the cell that it is, or came from.
    #[inline]
    pub(crate) fn column(&self) -> Option<usize> {
        match self {
            Self::Cell(column) => Some(*column),
            Self::OfCell(column, _) => Some(*column as usize),
            _ => None,
        }
    }

    /// A text node for `text`, which remembers this node's column.
    pub(crate) fn part<'b>(&self, text: &str) -> Node<'b> {
        let text = Cow::Owned(text.into());
        match self.column() {
            Some(column) => Node::OfCell(column as u32, text),
            None => Node::Text(text),
        }
    }

    /// Maps the node's text, which may change its lifetime.
    pub(crate) fn map_text<'b>(
        self,
        change: impl FnOnce(Cow<'de, str>) -> Cow<'b, str>,
    ) -> Node<'b> {
        match self {
            Self::Absent => Node::Absent,
            Self::Gap => Node::Gap,
            Self::Repeated => Node::Repeated,
            Self::Undecodable(position) => Node::Undecodable(position),
            Self::Null => Node::Null,
            Self::Bool(value) => Node::Bool(value),
            Self::Int(value) => Node::Int(value),
            Self::Float(value) => Node::Float(value),
            Self::Sized(number) => Node::Sized(number),
            Self::Digits(text) => Node::Digits(change(text)),
            Self::Str(text) => Node::Str(change(text)),
            Self::Text(text) => Node::Text(change(text)),
            Self::Time(text) => Node::Time(change(text)),
            Self::Key(key) => Node::Key(key),
            Self::Known(found, name) => Node::Known(found, change(name)),
            Self::Cell(index) => Node::Cell(index),
            Self::OfCell(column, text) => Node::OfCell(column, change(text)),
            Self::Bytes(bytes) => Node::Bytes(Cow::Owned(bytes.into_owned())),
            Self::Seq(extent) => Node::Seq(extent),
            Self::Map(extent) => Node::Map(extent),
        }
    }
}

#[derive(Clone, Default)]
pub struct Tape<'de>(pub(crate) Vec<Node<'de>>);

impl<'de> Deref for Tape<'de> {
    type Target = Vec<Node<'de>>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Tape<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'de> From<Node<'de>> for Tape<'de> {
    fn from(node: Node<'de>) -> Self {
        Self(alloc::vec![node])
    }
}

impl<'de> Tape<'de> {
    /// Builds a node in its place. A `push` that may have to grow the tape builds it on the stack
    /// and copies it, and that copy stalls the processor.
    #[inline(always)]
    pub(crate) fn add(&mut self, node: impl FnOnce() -> Node<'de>) {
        while self.len() == self.capacity() {
            self.reserve(1);
        }
        self.push(node());
    }

    /// Starts a list or an object. Give the result to `close` after its last node.
    #[inline]
    pub(crate) fn open(&mut self, container: Node<'de>) -> usize {
        self.add(|| container);
        self.len() - 1
    }

    #[inline]
    pub(crate) fn close(&mut self, start: usize) {
        let inside = self.len() - start - 1;
        if let Node::Seq(extent) | Node::Map(extent) = &mut self[start] {
            extent.inside = inside;
        }
    }

    /// A list or an object of these nodes.
    pub(crate) fn of(container: Node<'de>, inside: impl IntoIterator<Item = Node<'de>>) -> Self {
        let mut tape = Self::from(container);
        tape.extend(inside);
        tape.close(0);
        tape
    }

    /// The text of the key at `index`. Most keys are of one kind, which takes no jump table.
    #[inline(always)]
    pub(crate) fn key_at(&self, index: usize) -> &str {
        #[cold]
        fn other<'a>(node: &'a Node<'_>) -> &'a str {
            node.key()
        }
        match &self[index] {
            Node::Text(text) => text,
            node => other(node),
        }
    }

    /// The value that starts at `index`.
    #[inline]
    pub(crate) fn tree(&self, index: usize) -> Tree<'_, 'de> {
        Tree::first_of(&self[index..])
    }

    /// The positions of the pairs or variables that are needed, but have no text.
    pub(crate) fn undecodable(&self) -> impl Iterator<Item = usize> {
        self.iter().filter_map(|node| match node {
            Node::Undecodable(position) => Some(*position),
            _ => None,
        })
    }

    /// A tape that does not borrow from the input.
    pub(crate) fn into_owned(self) -> Tape<'static> {
        let own = |node: Node<'de>| match node {
            Node::Seq(extent) => Node::Seq(Extent { offset: None, ..extent }),
            Node::Map(extent) => Node::Map(Extent { offset: None, ..extent }),
            node => node.map_text(|text| text.into_owned().into()),
        };
        Tape(self.0.into_iter().map(own).collect())
    }
}

/// The nodes of one value.
#[derive(Clone, Copy)]
pub struct Tree<'a, 'de>(pub(crate) &'a [Node<'de>]);

impl<'a, 'de> Tree<'a, 'de> {
    #[inline]
    fn first_of(nodes: &'a [Node<'de>]) -> Self {
        Self(&nodes[..nodes[0].size()])
    }

    #[inline]
    pub(crate) fn root(self) -> &'a Node<'de> {
        &self.0[0]
    }

    /// About the size of its input: one for each node, and the length of each text.
    pub(crate) fn weight(self) -> usize {
        let length = |node: &Node<'_>| {
            if let Node::Bytes(bytes) = node { bytes.len() } else { node.text().len() }
        };
        self.0.iter().map(|node| 1 + length(node)).sum()
    }

    /// A list's items, or an object's keys and values in turn.
    pub(crate) fn children(self) -> impl Iterator<Item = Self> {
        let mut rest = &self.0[1..];
        core::iter::from_fn(move || {
            let child = (!rest.is_empty()).then(|| Self::first_of(rest))?;
            rest = &rest[child.0.len()..];
            Some(child)
        })
    }

    /// The entries of an object. Any other value has none.
    pub(crate) fn entries(self) -> impl Iterator<Item = (&'a Node<'de>, Self)> {
        let mut children = self.children().take_while(move |_| matches!(self.root(), Node::Map(_)));
        core::iter::from_fn(move || Some((children.next()?.root(), children.next()?)))
    }

    pub(crate) fn member(self, name: &str) -> Option<Self> {
        self.entries().find(|(key, _)| key.key() == name).map(|(_, value)| value)
    }
}

/// The cells that `Node::Cell` refers to, as ranges of one text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Row<'r> {
    pub text: &'r str,
    pub cells: &'r [Range<usize>],
}

impl<'r> Row<'r> {
    #[inline(always)]
    pub fn cell(self, index: usize) -> &'r str {
        self.cells.get(index).and_then(|range| self.text.get(range.clone())).unwrap_or_default()
    }

    /// The text of a node from a source that has only text.
    #[inline]
    pub fn text_of<'a>(self, node: &'a Node<'_>) -> Option<&'a str>
    where
        'r: 'a,
    {
        match node {
            Node::Text(text) | Node::OfCell(_, text) => Some(text),
            Node::Cell(cell) => Some(self.cell(*cell)),
            _ => None,
        }
    }

    /// An empty cell is absent, and so is a nested value whose cells are all empty.
    #[inline(always)]
    pub fn is_blank(self, tape: &Tape<'_>, index: usize) -> bool {
        match &tape[index] {
            Node::Cell(cell) => self.cells.get(*cell).is_none_or(Range::is_empty),
            _ => !self.cells.is_empty() && self.is_blank_inside(tape.tree(index)),
        }
    }

    fn is_blank_inside(self, tree: Tree<'_, '_>) -> bool {
        match tree.root() {
            Node::Cell(cell) => self.cell(*cell).is_empty(),
            _ if tree.0.len() == 1 => false,
            Node::Map(_) => tree.entries().all(|(_, value)| self.is_blank_inside(value)),
            _ => tree.children().all(|item| self.is_blank_inside(item)),
        }
    }
}
