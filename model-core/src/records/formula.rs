//! The `'` that keeps a spreadsheet from running a text cell as a formula.

pub(super) const GUARD: char = '\'';

/// Whether a spreadsheet could run the text. Any `'` before it is skipped, so that text which
/// already starts with one gets another, and reading can remove exactly one.
#[inline]
pub(super) fn needs_guard(text: &str) -> bool {
    if text.as_bytes().first().is_none_or(u8::is_ascii_alphanumeric) {
        return false;
    }
    let text = text.trim_start_matches(GUARD);
    text.starts_with(['\t', '\r'])
        || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// The text without its guard, if it has one.
pub(super) fn without_guard(text: &str) -> Option<&str> {
    text.strip_prefix(GUARD).filter(|rest| needs_guard(rest)).map(str::trim_start)
}
