//! From the name of a variable to a field, and back.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::error::{Path, Segment};
use crate::read::flat::names::{Naming, names_of};
use crate::read::{Limits, Shape};
use crate::wire::SECRET;

pub(super) const NAMING: Naming = Naming { separator: "__", loose: true, lowers_keys: true };

/// The rest of a name after the prefix, which may be in any letter case.
pub(super) fn after_prefix<'a>(name: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = name.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The variable that sets the value at `path`.
pub(super) fn variable_for(prefix: &str, path: &Path) -> String {
    let parts = path.segments().map(|segment| match segment {
        Segment::Key(key) => in_capitals(key),
        Segment::Index(index) => format!("{index}"),
    });
    format!("{prefix}{}", parts.collect::<Vec<_>>().join(NAMING.separator))
}

/// Whether `path` leads to a secret field, or into one. `None` if it leads to no field.
pub(super) fn is_secret(mut shape: Shape, path: &str) -> Option<bool> {
    let mut rest = Some(path);
    let mut is_secret = false;
    let mut is_named = false;
    for _ in 0..Limits::new().depth {
        let Some(name) = rest else { break };
        is_named = matches!(shape.unwrapped().0, Shape::Model(..));
        (shape, rest) = match shape.unwrapped().0 {
            Shape::Model(..) => {
                let known = names_of(shape);
                let (index, rest) = NAMING.find(&known, name)?;
                is_secret |= known[index].flags & SECRET != 0;
                (known[index].shape, rest)
            }
            Shape::List(item) | Shape::Map(_, item) => (item(), NAMING.split(name, false).1),
            _ => return None,
        };
        is_secret |= shape.is_secret();
    }
    // In a map, any name is a valid key, so `_FILE` cannot have a special meaning there.
    is_named.then_some(is_secret)
}

/// Rewrites `DB_HOST` as `DB__HOST`, if that leads to a nested field.
pub(super) fn with_separators(shape: Shape, name: &str) -> Option<String> {
    const MAX_WORDS: usize = 12;
    let is_index = |word: &str| word.parse::<usize>().is_ok();
    if name.split('_').filter(|word| !word.is_empty()).count() > MAX_WORDS {
        return None;
    }
    let known = names_of(shape);
    let member = |word: &str| match shape.unwrapped().0 {
        Shape::List(item) if is_index(word) => Some(item()),
        _ => known.iter().find(|known| NAMING.same(known.name, word)).map(|known| known.shape),
    };
    if member(name).is_some() {
        return Some(name.into());
    }
    let mut cuts = name.match_indices('_').map(|(at, _)| name.split_at(at));
    cuts.find_map(|(head, tail)| {
        let nested = member(head).filter(|_| !head.ends_with('_'))?;
        let tail = with_separators(nested, tail.trim_start_matches('_'))?;
        Some(format!("{head}{}{tail}", NAMING.separator))
    })
}

/// `maxRetries`, `max-retries` and `max_retries` are all `MAX_RETRIES`.
fn in_capitals(name: &str) -> String {
    let previous = [' '].into_iter().chain(name.chars());
    let separated = name.chars().zip(previous).flat_map(|(c, previous)| {
        let starts_word = c.is_uppercase() && (previous.is_lowercase() || previous.is_numeric());
        starts_word.then_some('_').into_iter().chain([c])
    });
    separated.collect::<String>().replace('-', "_").to_uppercase()
}
