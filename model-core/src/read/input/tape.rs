//! A value held in memory, for sources that cannot be rewound or that have no structure of their own.

use alloc::borrow::Cow;
use alloc::vec::Vec;

#[derive(Clone)]
pub enum Node<'de> {
    /// No value at all, as for a variant whose content is left out.
    Absent,
    /// An item that is missing from a numbered list. Even an `Option` cannot stand for it.
    Gap,
    /// A key that was given twice where one value belongs.
    Repeated,
    Null,
    Bool(bool),
    Int(i128),
    Float(f64),
    /// A number in the digits that the input had.
    Digits(Cow<'de, str>),
    Str(Cow<'de, str>),
    /// From a source that has only text, and so converts to any type.
    Text(Cow<'de, str>),
    /// The text in this position of the reader's row, so that one tree serves a whole file.
    Cell(usize),
    Bytes(Cow<'de, [u8]>),
    Seq(Vec<Node<'de>>),
    Map(Vec<(Cow<'de, str>, Node<'de>)>),
}

impl<'de> Node<'de> {
    pub(crate) fn into_owned(self) -> Node<'static> {
        let own = |text: Cow<'de, str>| Cow::Owned(text.into_owned());
        match self {
            Self::Absent => Node::Absent,
            Self::Gap => Node::Gap,
            Self::Repeated => Node::Repeated,
            Self::Null => Node::Null,
            Self::Bool(value) => Node::Bool(value),
            Self::Int(value) => Node::Int(value),
            Self::Float(value) => Node::Float(value),
            Self::Digits(text) => Node::Digits(own(text)),
            Self::Str(text) => Node::Str(own(text)),
            Self::Text(text) => Node::Text(own(text)),
            Self::Cell(index) => Node::Cell(index),
            Self::Bytes(bytes) => Node::Bytes(Cow::Owned(bytes.into_owned())),
            Self::Seq(items) => Node::Seq(items.into_iter().map(Self::into_owned).collect()),
            Self::Map(entries) => Node::Map(
                entries.into_iter().map(|(key, value)| (own(key), value.into_owned())).collect(),
            ),
        }
    }

    /// The number of values in it.
    pub(crate) fn size(&self) -> usize {
        let items = if let Self::Seq(items) = self { &items[..] } else { &[] };
        1 + items
            .iter()
            .chain(self.entries().iter().map(|(_, value)| value))
            .map(Self::size)
            .sum::<usize>()
    }

    pub(crate) fn entries(&self) -> &[(Cow<'de, str>, Self)] {
        if let Self::Map(entries) = self { entries } else { &[] }
    }

    pub(crate) fn member(&self, key: &str) -> Option<&Self> {
        self.entries().iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// Applies `self`, a merge patch (RFC 7396), to a target. A key that the patch repeats is
    /// repeated in the result, for the reader to report.
    pub(crate) fn merged_onto(self, target: Option<&Self>) -> Self {
        let Self::Map(changes) = self else { return self };
        let kept = target.map_or(&[][..], Self::entries);
        let old: alloc::collections::BTreeMap<&str, &Self> =
            kept.iter().map(|(key, value)| (&**key, value)).collect();
        let mut changed = alloc::collections::BTreeSet::new();
        let mut entries = Vec::new();
        for (key, change) in changes {
            if !changed.insert(key.clone()) {
                entries.push((key, Self::Repeated));
            } else if !matches!(change, Self::Null) {
                let value = change.merged_onto(old.get(&*key).copied());
                entries.push((key, value));
            }
        }
        let unchanged = kept.iter().filter(|(key, _)| !changed.contains(key)).cloned();
        Self::Map(unchanged.chain(entries).collect())
    }
}

/// A string from the input, which may or may not be a part of it that can be borrowed.
#[derive(Clone, Copy)]
pub(crate) struct Str<'a, 'de> {
    pub text: &'a str,
    /// What `text` lies in, unless it had to be unescaped or copied.
    pub input: &'de str,
}

impl<'a, 'de> Str<'a, 'de> {
    #[inline]
    pub fn transient(text: &'a str) -> Self {
        Self { text, input: "" }
    }

    #[inline]
    pub fn of(text: &'a Cow<'de, str>) -> Self {
        Self { text, input: if let Cow::Borrowed(input) = text { input } else { "" } }
    }

    #[inline]
    pub fn borrowed(self) -> Option<&'de str> {
        let start = self.text.as_ptr().addr().wrapping_sub(self.input.as_ptr().addr());
        if self.text.is_empty() {
            Some("")
        } else {
            self.input.get(start..start.checked_add(self.text.len())?)
        }
    }

    #[inline]
    pub fn to_cow(self) -> Cow<'de, str> {
        self.borrowed().map_or_else(|| Cow::Owned(self.text.into()), Cow::Borrowed)
    }
}

/// One value as a reader meets it. Of a list or an object it tells only that it is one.
#[derive(Clone, Copy)]
pub(crate) enum Token<'a, 'de> {
    Absent,
    Repeated,
    Null,
    Bool(bool),
    Int(i128),
    Float(f64),
    Digits(&'a [u8]),
    Str(Str<'a, 'de>),
    Text(Str<'a, 'de>),
    Bytes(&'a Cow<'de, [u8]>),
    Seq,
    Map,
}

impl Token<'_, '_> {
    /// The issue for this token where something else belongs.
    #[cold]
    pub fn misfit(self, expected: &str) -> crate::Issue {
        let found = match self {
            Self::Absent => return crate::read::input::faults::required(),
            Self::Repeated => return crate::read::input::faults::duplicate(),
            Self::Null => "null",
            Self::Bool(_) => "a boolean",
            Self::Int(_) | Self::Float(_) | Self::Digits(_) => "a number",
            Self::Str(_) | Self::Text(_) => "a string",
            Self::Bytes(_) => "bytes",
            Self::Seq => "a list",
            Self::Map => "an object",
        };
        crate::read::input::faults::mismatch(expected, found)
    }
}

/// The cells that `Node::Cell` stands for: ranges of one text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Row<'r> {
    pub text: &'r str,
    pub cells: &'r [core::ops::Range<usize>],
}

impl<'r> Row<'r> {
    #[inline]
    pub fn cell(self, index: usize) -> &'r str {
        self.cells.get(index).and_then(|range| self.text.get(range.clone())).unwrap_or_default()
    }

    /// An empty cell is absent, and so is a nested value whose cells are all empty.
    #[inline]
    pub fn is_blank(self, node: &Node<'_>) -> bool {
        match node {
            Node::Cell(index) => self.cells.get(*index).is_none_or(core::ops::Range::is_empty),
            _ => !self.cells.is_empty() && self.is_blank_inside(node),
        }
    }

    fn is_blank_inside(self, node: &Node<'_>) -> bool {
        match node {
            Node::Seq(items) => items.iter().all(|item| self.is_blank(item)),
            Node::Map(entries) => {
                !entries.is_empty() && entries.iter().all(|(_, value)| self.is_blank(value))
            }
            _ => false,
        }
    }
}

#[inline]
pub(crate) fn token_of<'a, 'de>(node: &'a Node<'de>, row: Row<'a>) -> Token<'a, 'de> {
    match node {
        Node::Absent | Node::Gap => Token::Absent,
        Node::Repeated => Token::Repeated,
        Node::Null => Token::Null,
        Node::Bool(value) => Token::Bool(*value),
        Node::Int(value) => Token::Int(*value),
        Node::Float(value) => Token::Float(*value),
        Node::Digits(digits) => Token::Digits(digits.as_bytes()),
        Node::Str(text) => Token::Str(Str::of(text)),
        Node::Text(text) => Token::Text(Str::of(text)),
        Node::Cell(index) => Token::Text(Str::transient(row.cell(*index))),
        Node::Bytes(bytes) => Token::Bytes(bytes),
        Node::Seq(_) => Token::Seq,
        Node::Map(_) => Token::Map,
    }
}
