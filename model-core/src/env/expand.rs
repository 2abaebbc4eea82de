//! Escapes and `${NAME}` in a value of a `.env` file.

use alloc::string::String;

use crate::error::{Issue, messages};

/// A variable's text, or the reason why it has none.
pub(super) type Value = Result<String, Issue>;

/// Defaults inside defaults.
const MAX_DEPTH: usize = 16;

pub(super) struct Expansion<'a> {
    pub look_up: &'a dyn Fn(&str) -> Option<&'a Value>,
    /// How many more bytes may be copied from other variables. Without this limit, lines that each
    /// double the previous one would fill all memory.
    pub budget: &'a mut usize,
    pub has_escapes: bool,
}

impl Expansion<'_> {
    /// Appends the expanded text to `out`. The error says what is wrong with the line.
    pub fn apply(&mut self, mut text: &str, depth: usize, out: &mut String) -> Result<(), Issue> {
        while let Some(at) = text.find(['$', '\\']) {
            out.push_str(&text[..at]);
            let (written, length) = match &text.as_bytes()[at..] {
                [b'$', b'{', ..] => ("", 2 + self.reference(&text[at + 2..], depth, out)?),
                [b'$', b'$', ..] => ("$$", 2),
                [b'\\', b'n', ..] if self.has_escapes => ("\n", 2),
                [b'\\', b'r', ..] if self.has_escapes => ("\r", 2),
                [b'\\', b't', ..] if self.has_escapes => ("\t", 2),
                [b'\\', b'\\' | b'"' | b'\'' | b'$', ..] if self.has_escapes => {
                    (&text[at + 1..at + 2], 2)
                }
                _ => (&text[at..=at], 1),
            };
            out.push_str(written);
            text = &text[at + length..];
        }
        out.push_str(text);
        Ok(())
    }

    /// Expands the reference that follows a `${`. Returns its length, including the `}`.
    fn reference(&mut self, text: &str, depth: usize, out: &mut String) -> Result<usize, Issue> {
        let malformed = messages::syntax::dotenv_reference;
        let mut open = 1;
        let end = text.find(|c| {
            open += i64::from(c == '{') - i64::from(c == '}');
            open == 0
        });
        let inside = &text[..end.filter(|_| depth < MAX_DEPTH).ok_or_else(malformed)?];
        let length = inside.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let (name, rest) = inside.split_at(length.unwrap_or(inside.len()));
        let default = rest.strip_prefix(":-").or_else(|| rest.strip_prefix('-'));
        if name.is_empty() || (default.is_none() && !rest.is_empty()) {
            return Err(malformed());
        }
        // Text that does not look like a variable's name may be part of a password, so it is not
        // shown.
        let shown =
            if name.contains(char::is_lowercase) || name.len() > 64 { "a variable" } else { name };
        let counts =
            |value: &&Value| !(rest.starts_with(':') && value.as_ref().is_ok_and(String::is_empty));
        match ((self.look_up)(name).filter(counts), default) {
            (Some(Ok(value)), _) => {
                *self.budget = self
                    .budget
                    .checked_sub(value.len())
                    .ok_or_else(messages::syntax::dotenv_too_large)?;
                out.push_str(value);
            }
            (Some(Err(_)), _) => return Err(messages::syntax::dotenv_unreadable(shown)),
            (None, Some(default)) => self.apply(default, depth + 1, out)?,
            (None, None) => return Err(messages::syntax::dotenv_unset(shown)),
        }
        Ok(inside.len() + 1)
    }
}
