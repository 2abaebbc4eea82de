//! The macro has a copy of this file, so that both crates read a pattern alike. Edit model-core's.

use std::string::String;

/// In JSON Schema `\d`, `\w` and `\b` are ASCII; in the regex crate `\d` would take Arabic digits.
pub fn with_ascii_classes(pattern: &str) -> String {
    let mut translated = String::new();
    let mut chars = pattern.chars().peekable();
    while let Some(c) = chars.next() {
        match chars.next_if(|_| c == '\\') {
            None => translated.push(c),
            Some('d') => translated.push_str("[0-9]"),
            Some('D') => translated.push_str("[^0-9]"),
            Some('w') => translated.push_str("[0-9A-Za-z_]"),
            Some('W') => translated.push_str("[^0-9A-Za-z_]"),
            Some('b') if chars.peek() != Some(&'{') => translated.push_str(r"(?-u:\b)"),
            Some(escaped) => translated.extend([c, escaped]),
        }
    }
    translated
}
