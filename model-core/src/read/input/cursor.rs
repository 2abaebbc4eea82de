//! Where a reader stands, and what it keeps of an object that it shares.

/// Where the next value is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cursor {
    #[cfg(feature = "json")]
    Text,
    Tape(usize),
    /// It is what is left of the shared object.
    Shared,
    Absent,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Null,
    Seq,
    Map,
    Other,
}

pub(crate) struct Shared {
    /// Where the object was met.
    pub start: Cursor,
    /// Where its part of the reader's held entries begins.
    pub first_held: usize,
    pub first_node: usize,
    /// Set while some of its text is unread, and true if all is.
    pub unread: Option<bool>,
    pub claims: Claims,
    #[cfg(feature = "json")]
    pub tag_ahead: Option<super::in_text::TagAhead>,
}

#[derive(Clone, Copy)]
pub(crate) struct Claims {
    /// How often an entry has been taken.
    pub count: usize,
    /// The known keys of a reader that denies unknown ones.
    pub denied_by: Option<&'static [&'static str]>,
}

impl Shared {
    pub const NONE: Self = Self {
        start: Cursor::Absent,
        first_held: 0,
        first_node: 0,
        unread: None,
        #[cfg(feature = "json")]
        tag_ahead: None,
        claims: Claims { count: 0, denied_by: None },
    };
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Held {
    /// The key's place on the tape. Its value follows.
    pub key: usize,
    pub claim: Claim,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Claim {
    None,
    /// By a map, which takes any key: a later field that knows the key still gets it.
    Loose,
    /// As a tag, which another enum may have too.
    Tag,
    Firm,
}
