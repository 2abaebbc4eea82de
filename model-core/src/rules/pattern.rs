//! `pattern`.

use std::format;
use std::sync::OnceLock;

use regex::Regex;

use crate::error::{Code, Issue, Report};

/// A pattern that is compiled when first used.
pub struct Pattern {
    written: &'static str,
    /// The same with `\d`, `\w` and `\b` made ASCII, as JSON Schema has them.
    translated: &'static str,
    compiled: OnceLock<Option<Regex>>,
}

impl Pattern {
    pub const fn new(written: &'static str, translated: &'static str) -> Self {
        Self { written, translated, compiled: OnceLock::new() }
    }

    fn check(&self, text: &str, report: &mut Report) {
        // The macro has compiled it once already. Were it to fail here, nothing would match.
        let regex = self.compiled.get_or_init(|| Regex::new(self.translated).ok());
        if !regex.as_ref().is_some_and(|regex| regex.is_match(text)) {
            let issue =
                Issue::new(Code::InvalidFormat, format!("must match the pattern {}", self.written));
            report.push(issue.with_detail("pattern", self.written));
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "`pattern` cannot serve `{Self}`, which is not a string",
    label = "this rule needs a string",
    note = "for a collection's items write `each(pattern = ..)`"
)]
pub trait Searchable: AsRef<str> {}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str>> Searchable for T {}

#[inline]
pub fn pattern<T: Searchable>(value: &T, pattern: &Pattern, report: &mut Report) {
    pattern.check(value.as_ref(), report);
}
