//! Compiles a `pattern` now, so that a bad one is a compile error.

use super::options::Opt;
use crate::description::Rule;
use crate::errors::Errors;

pub fn parse(option: &Opt, errors: &mut Errors) -> Option<Rule> {
    option.needs_feature("regex", cfg!(feature = "regex"), errors)?;
    let literal = option.string(errors)?;
    let written = literal.value();
    let translated = with_ascii_classes(&written);
    #[cfg(feature = "regex")]
    if let Err(error) = regex::Regex::new(&translated) {
        let error = error.to_string();
        let cause = error.rsplit("error: ").next().unwrap_or_default();
        errors.add(
            literal.span(),
            format!("this `pattern` is not a valid regular expression: {cause}"),
        );
        return None;
    }
    Some(Rule::Pattern { written, translated })
}

/// In JSON Schema `\d`, `\w` and `\b` are ASCII; in the regex crate `\d` would take Arabic digits.
fn with_ascii_classes(pattern: &str) -> String {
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
