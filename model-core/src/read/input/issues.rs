//! The issues that readers report, so that each message is written once.

use alloc::format;

use crate::error::{Code, Issue, Phrase};
use crate::wire::Table;

#[cold]
pub(crate) fn required() -> Issue {
    Issue::built_in("required", "is required")
}

#[cold]
pub(crate) fn duplicate() -> Issue {
    Issue::built_in("duplicate_field.key", "is given more than once")
}

#[cold]
pub(crate) fn read_only() -> Issue {
    Issue::built_in("not_allowed.read_only", "is read-only")
}

#[cold]
pub(crate) fn unpatchable() -> Issue {
    Issue::built_in(
        "not_allowed.patch_in_part",
        "cannot be patched in part, since not all of it can be written",
    )
}

/// `found` has the id of the whole message, and the words for what was found.
#[cold]
pub(crate) fn mismatch(expected: &str, found: Phrase) -> Issue {
    let Phrase(id, found) = found;
    Issue::built_in(id, format!("must be {expected}, not {found}"))
        .with_detail("expected", expected)
}

pub(crate) const FOUND_LIST: Phrase = Phrase("type_mismatch.found_list", "a list");

#[cold]
pub(crate) fn malformed(expected: &str) -> Issue {
    Issue::built_in("invalid_format.expected", format!("must be {expected}"))
        .with_detail("expected", expected)
}

/// For a text whose form is right, the cause says more than an example does.
#[cold]
#[cfg(any(feature = "jiff", feature = "chrono", feature = "time"))]
pub(crate) fn malformed_because(expected: &str, cause: Option<Phrase>) -> Issue {
    let Some(Phrase(id, cause)) = cause else { return malformed(expected) };
    let kind = expected.split(',').next().and_then(|text| text.split(" such as").next());
    Issue::built_in(id, format!("is not {}: {cause}", kind.unwrap_or(expected)))
        .with_detail("expected", expected)
}

#[cold]
pub(crate) fn wrong_length(code: Code, length: usize) -> Issue {
    crate::rules::wrong_length(code, length, true, crate::LengthUnit::Items)
}

#[cold]
pub(crate) fn too_deep(limit: usize) -> Issue {
    Issue::built_in("limit_exceeded.depth", format!("is nested more than {limit} deep"))
        .with_detail("max_depth", limit)
}

#[cold]
pub(crate) fn too_large(limit: usize) -> Issue {
    Issue::built_in("limit_exceeded.bytes", format!("is larger than {limit} bytes"))
        .with_detail("max_bytes", limit)
}

#[cold]
pub(crate) fn unknown_variant(table: &Table) -> Issue {
    crate::rules::not_allowed(table.tagged().map(|(_, body)| body.label.name).collect())
}

/// The issue is at the key, and suggests a similar known name if there is one.
#[cold]
pub(crate) fn unknown_field(key: &str, known: &[&str]) -> Issue {
    let near =
        |name: &&&str| **name != key && name.len().abs_diff(key.len()) <= name.len().div_ceil(3);
    let distances = known.iter().filter(near).map(|name| (distance(key, name), *name));
    let nearest = distances.filter(|(distance, name)| *distance <= name.len().div_ceil(3)).min();
    let issue = match nearest {
        Some((_, name)) => Issue::built_in(
            "unknown_field.suggestion",
            format!("is not a known field; did you mean `{name}`?"),
        )
        .with_detail("suggestion", name),
        None => Issue::built_in("unknown_field", "is not a known field"),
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
