//! The issues that readers raise, so that each is worded once.

use alloc::format;

use crate::error::{Code, Issue};
use crate::wire::Table;

#[cold]
pub(crate) fn required() -> Issue {
    Issue::new(Code::Required, "is required")
}

#[cold]
pub(crate) fn duplicate() -> Issue {
    Issue::new(Code::DuplicateField, "is given more than once")
}

#[cold]
pub(crate) fn read_only() -> Issue {
    Issue::new(Code::NotAllowed, "is read-only")
}

#[cold]
pub(crate) fn unpatchable() -> Issue {
    Issue::new(Code::NotAllowed, "cannot be patched in part, since not all of it can be written")
}

#[cold]
pub(crate) fn mismatch(expected: &str, found: &str) -> Issue {
    Issue::new(Code::TypeMismatch, format!("must be {expected}, not {found}"))
        .with_detail("expected", expected)
}

#[cold]
pub(crate) fn malformed(expected: &str) -> Issue {
    Issue::new(Code::InvalidFormat, format!("must be {expected}")).with_detail("expected", expected)
}

/// For a text whose form is right, the cause says more than an example does.
#[cold]
#[cfg(any(feature = "jiff", feature = "chrono"))]
pub(crate) fn malformed_because(expected: &str, cause: Option<&str>) -> Issue {
    let mut issue = malformed(expected);
    if let Some(cause) = cause {
        let kind = expected.split(',').next().and_then(|text| text.split(" such as").next());
        issue.set_message(format!("is not {}: {cause}", kind.unwrap_or(expected)).into());
    }
    issue
}

#[cold]
pub(crate) fn wrong_length(code: Code, length: usize) -> Issue {
    let key = if code == Code::TooShort { "min_len" } else { "max_len" };
    let message = format!("must have exactly {length} item{}", if length == 1 { "" } else { "s" });
    Issue::new(code, message).with_detail(key, length)
}

#[cold]
pub(crate) fn too_deep(limit: usize) -> Issue {
    Issue::new(Code::LimitExceeded, format!("is nested more than {limit} deep"))
        .with_detail("max_depth", limit)
}

#[cold]
pub(crate) fn too_large(limit: usize) -> Issue {
    Issue::new(Code::LimitExceeded, format!("is larger than {limit} bytes"))
        .with_detail("max_bytes", limit)
}

/// `line` and `column` count from 1.
#[cold]
pub(crate) fn syntax(cause: &str, line: usize, column: usize) -> Issue {
    let issue = Issue::new(Code::Syntax, format!("{cause} at line {line}, column {column}"));
    issue.with_detail("line", line).with_detail("column", column)
}

#[cold]
pub(crate) fn unknown_variant(table: &Table) -> Issue {
    crate::rules::not_allowed(table.tagged().map(|(_, body)| body.label.name).collect())
}

/// At the key, with the nearest of the known names if one is near.
#[cold]
pub(crate) fn unknown_field(key: &str, known: &[&str]) -> Issue {
    let near =
        |name: &&&str| **name != key && name.len().abs_diff(key.len()) <= name.len().div_ceil(3);
    let distances = known.iter().filter(near).map(|name| (distance(key, name), *name));
    let nearest = distances.filter(|(distance, name)| *distance <= name.len().div_ceil(3)).min();
    let issue = match nearest {
        Some((_, name)) => {
            Issue::new(Code::UnknownField, format!("is not a known field; did you mean `{name}`?"))
                .with_detail("suggestion", name)
        }
        None => Issue::new(Code::UnknownField, "is not a known field"),
    };
    issue.at(key)
}

/// Edits between two words, whatever their letter case.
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
