//! The text of the user's file, for what the compiler does not show a derive macro. It may be
//! unavailable.

use std::fs;

use proc_macro2::{Span, TokenStream};

/// A file's text, split at a token.
pub struct Source {
    text: String,
    at: usize,
}

impl Source {
    pub fn around(span: Span) -> Option<Self> {
        let span = span.unwrap();
        let text = fs::read_to_string(span.local_file()?).ok()?;
        let line: usize =
            text.split_inclusive('\n').take(span.line().checked_sub(1)?).map(str::len).sum();
        let at = line + text[line..].char_indices().nth(span.column().checked_sub(1)?)?.0;
        Some(Self { text, at })
    }

    /// The contents of the `derive(..)` that contains the token.
    pub fn derive_list(&self) -> Option<TokenStream> {
        let (before, after) = self.text.split_at(self.at);
        let (outside, start) = before.rsplit_once('(').filter(|(_, start)| !start.contains(')'))?;
        let list = format!("{start}{}", after.split_once(')')?.0);
        outside.trim_end().ends_with("derive").then(|| list.parse().ok())?
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The attributes around the token, from the end of the previous item to the type's keyword.
    pub fn attributes(&self) -> &str {
        let (before, after) = self.text.split_at(self.at);
        let start =
            ["}\n", ";\n", "}\r\n", ";\r\n"].iter().filter_map(|end| before.rfind(end)).max();
        let end = ["struct ", "enum "].iter().filter_map(|keyword| after.find(keyword)).min();
        &self.text[start.unwrap_or(0)..self.at + end.unwrap_or(0)]
    }

    /// What follows each `keyword name`, as in `fn check`.
    pub fn declarations<'a>(&'a self, keyword: &str, name: &str) -> Vec<&'a str> {
        let start = format!("{keyword} {name}");
        self.text.split(&start).skip(1).filter(|rest| !rest.starts_with(is_in_word)).collect()
    }

    /// The `use` that names this word.
    pub fn import(&self, word: &str) -> Option<&str> {
        imports(&self.text)
            .find(|import| import.split(|c| !is_in_word(c)).any(|found| found == word))
    }

    /// Whether the word may be a constant, or anything from another file.
    pub fn may_define(&self, word: &str) -> bool {
        ["const", "static"].iter().any(|keyword| !self.declarations(keyword, word).is_empty())
            || self.import(word).is_some()
            || imports(&self.text[..self.at]).any(|import| import.contains('*'))
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn imports(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.match_indices("use ").map(|(at, _)| at);
    let in_code = starts
        .filter(|at| text[..*at].rsplit('\n').next().is_some_and(|line| !line.contains("//")));
    in_code.filter_map(|at| text[at + 4..].split(';').next())
}
