use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::{self, Write};

/// A displayed key is cut to this many characters, because it may come from the input.
const SHOWN_KEY_CHARS: usize = 64;

/// One step of a [`Path`].
///
/// ```
/// use model_core::{Issue, Segment};
///
/// let issue = Issue::invalid_state("is sold out").at("lines").at(2);
/// assert!(issue.path().segments().eq([Segment::Key("lines"), Segment::Index(2)]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Segment<'a> {
    /// A field's name or a map's key.
    Key(&'a str),
    /// A position in a list or a tuple, from 0.
    Index(usize),
}

impl<'a> From<&'a str> for Segment<'a> {
    fn from(key: &'a str) -> Self {
        Self::Key(key)
    }
}

impl<'a> From<&'a String> for Segment<'a> {
    fn from(key: &'a String) -> Self {
        Self::Key(key)
    }
}

impl From<usize> for Segment<'_> {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

/// An owned segment. Keys are reference-counted, so a long key is stored once for all issues under
/// it.
#[derive(Clone)]
#[allow(missing_docs)]
pub enum Step {
    Name(&'static str),
    Key(Arc<str>),
    Index(usize),
}

impl Step {
    /// The step for a field's Rust name. It is an index for a tuple struct, and `None` for the
    /// empty name of a newtype's value.
    pub(crate) fn field(name: &'static str) -> Option<Self> {
        (!name.is_empty()).then(|| name.parse().map_or(Self::Name(name), Self::Index))
    }

    pub(crate) fn segment(&self) -> Segment<'_> {
        match self {
            Self::Name(key) => Segment::Key(key),
            Self::Key(key) => Segment::Key(key),
            Self::Index(index) => Segment::Index(*index),
        }
    }
}

impl From<Segment<'_>> for Step {
    fn from(segment: Segment<'_>) -> Self {
        match segment {
            Segment::Key(key) => Self::Key(key.into()),
            Segment::Index(index) => Self::Index(index),
        }
    }
}

/// The location of an [`Issue`](crate::Issue). It displays as `lines[2].quantity`, or as nothing at
/// the root.
///
/// A key that is not a plain word is displayed quoted, escaped and cut short.
///
/// ```
/// let issue = model_core::Issue::invalid_state("no").at("lines").at(2).at("a/b");
/// assert_eq!(issue.path().to_string(), r#"lines[2]["a/b"]"#);
/// assert_eq!(issue.path().pointer(), "/lines/2/a~1b");
/// ```
#[derive(Clone, Default)]
pub struct Path(pub(crate) Vec<Step>);

impl Path {
    /// The steps, outermost first. Keys are not shortened.
    pub fn segments(&self) -> impl ExactSizeIterator<Item = Segment<'_>> + DoubleEndedIterator {
        self.0.iter().map(Step::segment)
    }

    /// Whether this is the root.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The path as a JSON Pointer (RFC 6901). Keys are not shortened.
    #[must_use]
    pub fn pointer(&self) -> String {
        let mut pointer = String::new();
        for segment in self.segments() {
            pointer.push('/');
            pointer.push_str(&match segment {
                Segment::Key(key) => key.replace('~', "~0").replace('/', "~1"),
                Segment::Index(index) => index.to_string(),
            });
        }
        pointer
    }
}

impl PartialEq for Path {
    fn eq(&self, other: &Self) -> bool {
        self.segments().eq(other.segments())
    }
}

impl Eq for Path {}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, segment) in self.segments().enumerate() {
            match segment {
                Segment::Index(index) => write!(f, "[{index}]")?,
                Segment::Key(key) if is_word(key) => {
                    write!(f, "{}{key}", if position == 0 { "" } else { "." })?;
                }
                Segment::Key(key) => write!(f, "[{}]", Quoted(key))?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{self}`")
    }
}

fn is_word(key: &str) -> bool {
    !key.is_empty()
        && key.chars().nth(SHOWN_KEY_CHARS).is_none()
        && key.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-')
}

/// Displays a name from the input in quotes, escaped and shortened, so that it cannot forge or
/// flood a log.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        let mut chars = self.0.chars();
        for c in chars.by_ref().take(SHOWN_KEY_CHARS) {
            write!(f, "{}", c.escape_debug())?;
        }
        f.write_str(if chars.next().is_some() { "…\"" } else { "\"" })
    }
}
