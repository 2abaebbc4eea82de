//! The issues of input that is not well formed.

use alloc::format;

use super::{Limits, issues};
use crate::error::{Issue, Phrase};
use crate::scanner::{Cause, SyntaxError};

pub(crate) const EARLY_END: Phrase = Phrase("syntax.early_end", "the document ends too early");
pub(crate) const TRAILING_COMMA: Phrase =
    Phrase("syntax.trailing_comma", "a comma has nothing after it");
pub(crate) const NOT_UTF8: Phrase = Phrase("syntax.encoding", "the text is not UTF-8");
pub(crate) const NO_LIST_COMMA: Phrase = Phrase("syntax.comma_in_list", "a `,` or `]` is missing");
pub(crate) const NO_OBJECT_COMMA: Phrase =
    Phrase("syntax.comma_in_object", "a `,` or `}` is missing");
pub(crate) const UNQUOTED_KEY: Phrase = Phrase("syntax.key", "a key is not in double quotes");

/// `line` and `column` count from 1.
#[cold]
pub(crate) fn at_place(id: &'static str, cause: &str, line: usize, column: usize) -> Issue {
    let issue = Issue::built_in(id, format!("{cause} at line {line}, column {column}"));
    issue.with_detail("line", line).with_detail("column", column)
}

/// The issue at a byte offset. Its column counts characters, as an editor's does.
pub(crate) fn at_offset(Phrase(id, cause): Phrase, text: &[u8], offset: usize) -> Issue {
    let before = &text[..offset.min(text.len())];
    let mut lines = before.rsplit(|byte| *byte == b'\n');
    let column =
        lines.next().unwrap_or_default().iter().filter(|byte| **byte & 0xC0 != 0x80).count();
    at_place(id, cause, lines.count() + 1, column + 1)
}

#[cold]
pub(super) fn issue_of(error: SyntaxError, text: &str, limits: &Limits) -> Issue {
    let message = match error.cause {
        _ if error.offset >= text.len() => EARLY_END,
        Cause::NoValue => Phrase("syntax.value", "a JSON value is missing"),
        Cause::NoColon => Phrase("syntax.colon", "a `:` is missing"),
        Cause::NoListComma => NO_LIST_COMMA,
        Cause::NoObjectComma => NO_OBJECT_COMMA,
        Cause::UnquotedKey => UNQUOTED_KEY,
        Cause::TrailingComma => TRAILING_COMMA,
        Cause::TrailingText => Phrase("syntax.trailing_text", "there is text after the document"),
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
    at_offset(message, text.as_bytes(), error.offset)
}
