//! Why a text is not JSON, and where.

/// It has two small fields, so that a `Scan` is returned in registers.
#[derive(Clone, Copy)]
pub(crate) struct SyntaxError {
    pub offset: usize,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    NoValue,
    NoColon,
    NoListComma,
    NoObjectComma,
    UnquotedKey,
    TrailingComma,
    TrailingText,
    BadNumber,
    BadEscape,
    ControlCharacter,
    LongNumber,
    TooDeep,
}

impl Cause {
    #[inline(always)]
    pub fn at(self, offset: usize) -> SyntaxError {
        SyntaxError { offset, cause: self }
    }
}
