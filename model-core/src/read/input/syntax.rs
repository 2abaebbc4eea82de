//! The issues of input that is not well formed.

use alloc::format;

use crate::error::{Issue, Sentence};

pub(crate) const EARLY_END: Sentence = Sentence("syntax.early_end", "the document ends too early");
#[cfg(feature = "json")]
pub(crate) const NO_COLON: Sentence = Sentence("syntax.colon", "a `:` is missing");
#[cfg(feature = "json")]
pub(crate) const NO_LIST_COMMA: Sentence =
    Sentence("syntax.comma_in_list", "a `,` or `]` is missing");
#[cfg(feature = "json")]
pub(crate) const NO_OBJECT_COMMA: Sentence =
    Sentence("syntax.comma_in_object", "a `,` or `}` is missing");
#[cfg(feature = "json")]
pub(crate) const BAD_NUMBER: Sentence = Sentence("syntax.number", "a number is malformed");
#[cfg(feature = "json")]
pub(crate) const BAD_ESCAPE: Sentence = Sentence("syntax.escape", "a string has a bad escape");
#[cfg(feature = "json")]
pub(crate) const CONTROL_CHARACTER: Sentence =
    Sentence("syntax.control_character", "a string has a line break or another control character");
#[cfg(feature = "json")]
pub(crate) const UNQUOTED_KEY: Sentence = Sentence("syntax.key", "a key is not in double quotes");
pub(crate) const TRAILING_COMMA: Sentence =
    Sentence("syntax.trailing_comma", "a comma has nothing after it");
#[cfg(feature = "json")]
pub(crate) const TRAILING_TEXT: Sentence =
    Sentence("syntax.trailing_text", "there is text after the document");
#[cfg(feature = "json")]
pub(crate) const NO_VALUE: Sentence = Sentence("syntax.value", "a JSON value is missing");
#[cfg(feature = "json")]
pub(crate) const NOT_UTF8: Sentence = Sentence("syntax.encoding", "the text is not UTF-8");

/// `line` and `column` count from 1.
#[cold]
pub(crate) fn at_place(id: &'static str, cause: &str, line: usize, column: usize) -> Issue {
    let issue = Issue::built_in(id, format!("{cause} at line {line}, column {column}"));
    issue.with_detail("line", line).with_detail("column", column)
}

/// The issue at a byte offset. Its column counts characters, as an editor's does.
#[cfg(feature = "json")]
pub(crate) fn at_offset(Sentence(id, cause): Sentence, text: &[u8], offset: usize) -> Issue {
    let before = &text[..offset.min(text.len())];
    let mut lines = before.rsplit(|byte| *byte == b'\n');
    let column =
        lines.next().unwrap_or_default().iter().filter(|byte| **byte & 0xC0 != 0x80).count();
    at_place(id, cause, lines.count() + 1, column + 1)
}
