//! The issues of readers that take more than a row of the catalog.

use crate::error::{Detail, Issue, messages};
use crate::wire::Table;

#[cold]
pub(crate) fn unknown_variant(table: &Table) -> Issue {
    let allowed: Detail = table.tagged().map(|(_, body)| body.label.name).collect();
    messages::not_allowed::one_of(allowed)
}

/// The issue is at the key, and suggests a similar known name if there is one.
#[cold]
pub(crate) fn unknown_field(key: &str, known: &[&str]) -> Issue {
    let near =
        |name: &&&str| **name != key && name.len().abs_diff(key.len()) <= name.len().div_ceil(3);
    let distances = known.iter().filter(near).map(|name| (distance(key, name), *name));
    let nearest = distances.filter(|(distance, name)| *distance <= name.len().div_ceil(3)).min();
    let issue = match nearest {
        Some((_, name)) => messages::unknown_field::suggestion(name),
        None => messages::unknown_field::key(),
    };
    issue.at(key)
}

/// The edit distance between two words, ignoring letter case.
fn distance(from: &str, to: &str) -> usize {
    let mut row: alloc::vec::Vec<usize> = (0..=to.len()).collect();
    for (i, a) in from.bytes().enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], i + 1);
        for (j, b) in to.bytes().enumerate() {
            let changed = diagonal + usize::from(!a.eq_ignore_ascii_case(&b));
            diagonal = row[j + 1];
            row[j + 1] = changed.min(diagonal + 1).min(row[j] + 1);
        }
    }
    row[to.len()]
}
