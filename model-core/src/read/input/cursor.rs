//! A reader's position, and its state for an object that it shares.

/// Where the next value is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cursor {
    Text,
    Tape(usize),
    /// The remaining entries of the shared object.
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
    /// Where the object starts.
    pub start: Cursor,
    /// The index at which its entries start in the reader's `held`.
    pub first_held: usize,
    pub first_node: usize,
    /// `Some` while part of its text is unread, and `Some(true)` if all of it is.
    pub unread: Option<bool>,
    pub claims: Claims,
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
    /// Taken by a map, which accepts any key. A later field with that name still gets it.
    Loose,
    /// Taken as a tag, which another enum may use too.
    Tag,
    Exclusive,
}
