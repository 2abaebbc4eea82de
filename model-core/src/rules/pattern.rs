//! `pattern`.

use std::borrow::Cow;
use std::boxed::Box;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::OnceLock;

use regex::Regex;

use super::ascii_classes::with_ascii_classes;
use crate::error::{Report, messages};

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
        // The macro has already compiled this pattern once. If it still fails here, nothing
        // matches.
        let regex = self.compiled.get_or_init(|| Regex::new(self.translated).ok());
        if !regex.as_ref().is_some_and(|regex| regex.is_match(text)) {
            report.push(messages::invalid_format::pattern(self.written));
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "`pattern` does not apply to `{Self}`, which is not a string",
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

pub enum Source<'a> {
    Text(&'a str),
    Regex(&'a Regex),
}

/// A pattern that is not a literal. `Route` only keeps the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "`pattern` takes a `&str` or a `&Regex`, and this is `{Self}`",
    label = "write a string, a constant, or a `static` that holds a `regex::Regex`"
)]
pub trait PatternSource<Route> {
    fn source(&self) -> Source<'_>;
}

pub struct Direct;
pub struct Dereferenced<Route>(PhantomData<Route>);

#[diagnostic::do_not_recommend]
impl PatternSource<Direct> for str {
    fn source(&self) -> Source<'_> {
        Source::Text(self)
    }
}

#[diagnostic::do_not_recommend]
impl PatternSource<Direct> for Regex {
    fn source(&self) -> Source<'_> {
        Source::Regex(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: PatternSource<Route>>, Route> PatternSource<Dereferenced<Route>> for T {
    fn source(&self) -> Source<'_> {
        (**self).source()
    }
}

/// The texts that one rule has compiled. There may be several, because all instances of a generic
/// model share one `static`.
#[derive(Default)]
pub struct CompiledPatterns([OnceLock<(Box<str>, Option<Regex>)>; 8]);

impl CompiledPatterns {
    pub const fn new() -> Self {
        Self([const { OnceLock::new() }; 8])
    }

    /// `None` if the text is not a regular expression.
    fn get(&self, text: &str) -> Option<Cow<'_, Regex>> {
        let compile = || Regex::new(&with_ascii_classes(text)).ok();
        let mut entries = self.0.iter().map(|entry| entry.get_or_init(|| (text.into(), compile())));
        match entries.find(|(known, _)| **known == *text) {
            Some((_, regex)) => regex.as_ref().map(Cow::Borrowed),
            None => compile().map(Cow::Owned),
        }
    }
}

pub fn pattern_source<Route>(pattern: &(impl PatternSource<Route> + ?Sized)) -> Source<'_> {
    pattern.source()
}

pub fn pattern_from<T: Searchable>(
    value: &T,
    pattern: Source<'_>,
    compiled: &CompiledPatterns,
    report: &mut Report,
) {
    let (written, regex) = match pattern {
        Source::Text(text) => (text, compiled.get(text)),
        Source::Regex(regex) => (regex.as_str(), Some(Cow::Borrowed(regex))),
    };
    match regex {
        Some(regex) if regex.is_match(value.as_ref()) => {}
        Some(_) => report.push(messages::invalid_format::pattern(written)),
        None => report.push(messages::invalid_format::bad_pattern(written)),
    }
}
