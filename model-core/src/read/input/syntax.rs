//! The issues of input that is not well formed.

use super::Limits;
use crate::error::{Issue, messages};
use crate::scanner::{Cause, SyntaxError};

/// The issue at a byte offset. Its column counts characters, as an editor's does.
pub(crate) fn at_offset(message: messages::Constant, text: &[u8], offset: usize) -> Issue {
    let before = &text[..offset.min(text.len())];
    let mut lines = before.rsplit(|byte| *byte == b'\n');
    let column =
        lines.next().unwrap_or_default().iter().filter(|byte| **byte & 0xC0 != 0x80).count();
    Issue::at_place(message, lines.count() + 1, column + 1)
}

#[cold]
pub(super) fn issue_of(error: SyntaxError, text: &str, limits: &Limits) -> Issue {
    let message = match error.cause {
        _ if error.offset >= text.len() => messages::syntax::early_end,
        Cause::NoValue => messages::syntax::value,
        Cause::NoColon => messages::syntax::colon,
        Cause::NoListComma => messages::syntax::comma_in_list,
        Cause::NoObjectComma => messages::syntax::comma_in_object,
        Cause::UnquotedKey => messages::syntax::key,
        Cause::TrailingComma => messages::syntax::trailing_comma,
        Cause::TrailingText => messages::syntax::trailing_text,
        Cause::BadNumber => messages::syntax::number,
        Cause::BadEscape => messages::syntax::escape,
        Cause::ControlCharacter => messages::syntax::control_character,
        Cause::LongNumber => return messages::out_of_range::long_number(),
        Cause::TooDeep => return messages::limit_exceeded::depth(limits.depth),
    };
    at_offset(message, text.as_bytes(), error.offset)
}
