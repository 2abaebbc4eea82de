//! Why a text is not JSON, and where.

use crate::error::{Issue, Phrase};
use crate::read::{Limits, issues, syntax};

/// It has two small fields, so that a `Scan` is returned in registers.
#[derive(Clone, Copy)]
pub(crate) struct SyntaxError {
    offset: usize,
    cause: Cause,
}

#[derive(Clone, Copy, PartialEq)]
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

impl SyntaxError {
    #[cold]
    pub fn into_issue(self, text: &str, limits: &Limits) -> Issue {
        let message = match self.cause {
            _ if self.offset >= text.len() => syntax::EARLY_END,
            Cause::NoValue => Phrase("syntax.value", "a JSON value is missing"),
            Cause::NoColon => Phrase("syntax.colon", "a `:` is missing"),
            Cause::NoListComma => syntax::NO_LIST_COMMA,
            Cause::NoObjectComma => syntax::NO_OBJECT_COMMA,
            Cause::UnquotedKey => syntax::UNQUOTED_KEY,
            Cause::TrailingComma => syntax::TRAILING_COMMA,
            Cause::TrailingText => {
                Phrase("syntax.trailing_text", "there is text after the document")
            }
            Cause::BadNumber => Phrase("syntax.number", "a number is malformed"),
            Cause::BadEscape => Phrase("syntax.escape", "a string has a bad escape"),
            Cause::ControlCharacter => Phrase(
                "syntax.control_character",
                "a string has a line break or another control character",
            ),
            Cause::LongNumber => {
                let message = "has a number of thousands of digits";
                return Issue::built_in("out_of_range.long_number", message);
            }
            Cause::TooDeep => return issues::too_deep(limits.depth),
        };
        syntax::at_offset(message, text.as_bytes(), self.offset)
    }
}
