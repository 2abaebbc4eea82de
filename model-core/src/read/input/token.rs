//! One value of the input.

use alloc::borrow::Cow;
use core::ops::Range;

use super::tape::{Node, Row, SizedNumber};
use crate::error::{Issue, messages};

/// A string from the input. It can be borrowed if it is a slice of the input.
#[derive(Clone, Copy)]
pub(crate) struct Str<'a, 'de> {
    pub text: &'a str,
    /// The same text, unless it had to be unescaped or copied.
    pub borrowed: Option<&'de str>,
}

impl<'a, 'de: 'a> Str<'a, 'de> {
    #[inline]
    pub fn transient(text: &'a str) -> Self {
        Self { text, borrowed: None }
    }

    #[inline]
    pub fn borrowed(text: &'de str) -> Self {
        Self { text, borrowed: Some(text) }
    }

    #[inline]
    pub fn of(text: &'a Cow<'de, str>) -> Self {
        if let Cow::Borrowed(text) = text { Self::borrowed(text) } else { Self::transient(text) }
    }

    #[inline]
    pub fn to_cow(self) -> Cow<'de, str> {
        self.borrowed.map_or_else(|| Cow::Owned(self.text.into()), Cow::Borrowed)
    }

    /// The range of `text` in `input`, if it is a slice of it.
    pub fn range_in(text: &str, input: &str) -> Option<Range<usize>> {
        let start = text.as_ptr().addr().wrapping_sub(input.as_ptr().addr());
        Some(start..start.checked_add(text.len()).filter(|end| *end <= input.len())?)
    }
}

/// For a list or an object, it holds only the kind.
#[derive(Clone, Copy)]
pub(crate) enum Token<'a, 'de> {
    Absent,
    Repeated,
    Null,
    Bool(bool),
    Int(i128),
    Float(f64),
    Digits(Str<'a, 'de>),
    Str(Str<'a, 'de>),
    Text(Str<'a, 'de>),
    Bytes(&'a Cow<'de, [u8]>),
    Seq,
    Map,
}

impl<'a, 'de> Token<'a, 'de> {
    #[inline(always)]
    pub fn of(node: &'a Node<'de>, row: Row<'a>) -> Self {
        match node {
            Node::Absent | Node::Gap | Node::Undecodable(_) => Self::Absent,
            Node::Repeated => Self::Repeated,
            Node::Null => Self::Null,
            Node::Bool(value) => Self::Bool(*value),
            Node::Int(value) => Self::Int(*value),
            Node::Float(value) => Self::Float(*value),
            Node::Sized(number) => Self::of_sized(*number),
            Node::Digits(digits) => Self::Digits(Str::of(digits)),
            Node::Str(text) | Node::Time(text) => Self::Str(Str::of(text)),
            Node::Key(key) => Self::Text(Str::transient(&key.text)),
            Node::Text(text) | Node::OfCell(_, text) | Node::Known(_, text) => {
                Self::Text(Str::of(text))
            }
            Node::Cell(index) => Self::Text(Str::transient(row.cell(*index))),
            Node::Bytes(bytes) => Self::Bytes(bytes),
            Node::Seq(_) => Self::Seq,
            Node::Map(_) => Self::Map,
        }
    }

    fn of_sized(number: SizedNumber) -> Self {
        match number {
            SizedNumber::I8(value) => Self::Int(value.into()),
            SizedNumber::I16(value) => Self::Int(value.into()),
            SizedNumber::I32(value) => Self::Int(value.into()),
            SizedNumber::I64(value) => Self::Int(value.into()),
            SizedNumber::U8(value) => Self::Int(value.into()),
            SizedNumber::U16(value) => Self::Int(value.into()),
            SizedNumber::U32(value) => Self::Int(value.into()),
            SizedNumber::F32(value) => Self::Float(value.into()),
        }
    }

    /// The node of a scalar.
    #[inline(always)]
    pub fn to_node(self) -> Node<'de> {
        match self {
            Self::Absent | Self::Seq | Self::Map => Node::Absent,
            Self::Repeated => Node::Repeated,
            Self::Null => Node::Null,
            Self::Bool(value) => Node::Bool(value),
            Self::Int(value) => Node::Int(value),
            Self::Float(value) => Node::Float(value),
            Self::Digits(digits) => Node::Digits(digits.to_cow()),
            Self::Str(text) => Node::Str(text.to_cow()),
            Self::Text(text) => Node::Text(text.to_cow()),
            Self::Bytes(bytes) => Node::Bytes(bytes.clone()),
        }
    }

    pub fn is_blank(self) -> bool {
        matches!(self, Self::Str(text) | Self::Text(text) if text.text.trim().is_empty())
    }

    /// Some binary formats give a string as bytes.
    #[inline]
    pub fn string(self, expected: &'static str) -> Result<Str<'a, 'de>, TokenError> {
        match self {
            Self::Str(text) | Self::Text(text) => Ok(text),
            Self::Bytes(bytes) => core::str::from_utf8(bytes)
                .map(Str::transient)
                .map_err(|_| self.type_mismatch(expected)),
            _ => Err(self.type_mismatch(expected)),
        }
    }

    /// The error for this token when `expected` was needed.
    #[cold]
    pub fn type_mismatch(self, expected: &'static str) -> TokenError {
        let found = match self {
            Self::Absent => return messages::required::missing().into(),
            Self::Repeated => return messages::duplicate_field::key().into(),
            Self::Null => messages::type_mismatch::found_null,
            Self::Bool(_) => messages::type_mismatch::found_boolean,
            Self::Int(_) | Self::Float(_) | Self::Digits(_) => {
                messages::type_mismatch::found_number
            }
            Self::Str(_) | Self::Text(_) => messages::type_mismatch::found_string,
            Self::Bytes(_) => messages::type_mismatch::found_bytes,
            Self::Seq => messages::type_mismatch::found_list,
            Self::Map => messages::type_mismatch::found_object,
        };
        TokenError::Mismatch { expected, found }
    }
}

/// Why a token was rejected. The message of a mismatch is built only if the issue is kept, because
/// untagged variants often mismatch on valid input.
pub(crate) enum TokenError {
    Mismatch { expected: &'static str, found: messages::Expecting },
    Issue(Issue),
}

impl From<Issue> for TokenError {
    fn from(issue: Issue) -> Self {
        Self::Issue(issue)
    }
}

impl TokenError {
    #[cold]
    pub fn into_issue(self) -> Issue {
        match self {
            Self::Mismatch { expected, found } => found(expected),
            Self::Issue(issue) => issue,
        }
    }
}
