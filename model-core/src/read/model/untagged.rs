//! Tries the variants of an enum that has untagged ones: first the tagged, then each of the others.

use alloc::format;
use alloc::vec::Vec;

use super::variants::{self, ReadBody};
use crate::error::{Code, Detail, Issue, ValidationError};
use crate::read::input::{Kind, Reader};
use crate::wire::{Style, Table, UNREAD, UNTAGGED};

/// `None` stands for all the tagged variants.
fn candidates(table: &'static Table) -> impl Iterator<Item = Option<usize>> {
    let untagged = (0..table.bodies.len())
        .filter(|variant| table.bodies[*variant].label.flags & (UNTAGGED | UNREAD) == UNTAGGED);
    table.tagged().next().map(|_| None).into_iter().chain(untagged.map(Some))
}

/// A variant's own fields come last, since serde's derive never takes a list for them.
fn by_position_order(table: &'static Table) -> impl Iterator<Item = Option<usize>> {
    let has_fields = |candidate: &Option<usize>| {
        candidate.is_some_and(|variant| table.bodies[variant].style == Style::Named)
    };
    candidates(table)
        .filter(move |candidate| !has_fields(candidate))
        .chain(candidates(table).filter(has_fields))
}

fn attempt<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    candidate: Option<usize>,
    body: ReadBody<'_, 'de>,
) {
    let Some(attempts) = reader.progress.attempts.checked_sub(1) else {
        return reader.abort(Issue::new(
            Code::LimitExceeded,
            "has untagged values nested too intricately to try",
        ));
    };
    reader.progress.attempts = attempts;
    match candidate {
        Some(variant) => body(reader, variant),
        None => variants::read(reader, table, None, body),
    }
}

/// The variants are first tried in silence, which costs little. Only if none fits are they read
/// again, for their issues.
pub(super) fn read<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    body: ReadBody<'_, 'de>,
) {
    if reader.peek() == Kind::Other {
        reader.unpack(Kind::Map);
    }
    reader.context.trials += 1;
    reader.rereading(|reader| {
        let (start, by_position, mut taken) =
            (reader.snapshot(), reader.context.by_position, reader.taken());
        let mut fits = |reader: &mut Reader<'_, 'de>, candidate: Option<usize>| {
            let fits = reader.report.is_full()
                || reader.succeeds(|reader| attempt(reader, table, candidate, body));
            if !fits {
                taken = taken.max(reader.taken());
                reader.restore(&start);
            }
            fits
        };
        // A list stands for a struct only if no variant takes it as a list.
        let is_positional = reader.is_positional();
        reader.context.by_position &= !is_positional;
        let is_found = candidates(table).any(|candidate| fits(reader, candidate));
        reader.context.by_position = by_position;
        if is_found
            || (is_positional && by_position_order(table).any(|candidate| fits(reader, candidate)))
        {
            return;
        }
        if reader.report.is_silent() {
            reader.report.overflow()
        } else {
            explain(reader, table, body)
        }
        // So that a flattened `Option` knows that the keys were meant for it.
        reader.set_taken(taken);
    });
    reader.context.trials -= 1;
}

/// How near a variant came.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Fit {
    /// The value is of another kind.
    None,
    /// With the number of keys that it knew.
    Kind(usize),
    /// A tag names it.
    Tag,
    /// Only its rules failed.
    Shape,
}

fn fit(error: &ValidationError, is_tagged: bool, keys_known: usize) -> Fit {
    let any = |test: fn(&Issue) -> bool| error.issues().iter().any(test);
    if is_tagged && keys_known > 0 {
        Fit::Tag
    } else if any(|issue| issue.code() == Code::TypeMismatch && issue.path().0.is_empty()) {
        Fit::None
    } else if is_tagged
        || any(|issue| {
            matches!(issue.code(), Code::TypeMismatch | Code::Required | Code::UnknownField)
        })
    {
        Fit::Kind(keys_known)
    } else {
        Fit::Shape
    }
}

/// Tells the issues of the first variant that failed only on its rules; or else of the one that is
/// plainly the nearest; or else of the tagged ones.
#[cold]
fn explain<'de>(reader: &mut Reader<'_, 'de>, table: &'static Table, body: ReadBody<'_, 'de>) {
    let (mark, start, mut tried) = (reader.report.mark(), reader.snapshot(), Vec::new());
    for candidate in candidates(table) {
        let before = reader.progress.keys_known;
        attempt(reader, table, candidate, body);
        // A hook that has changed its mind has made a value after all.
        if !reader.report.failed_since(mark) {
            return;
        }
        let (error, end) = (reader.withdraw(mark), reader.snapshot());
        reader.restore(&start);
        let fit = fit(&error, candidate.is_none(), reader.progress.keys_known - before);
        tried.push((fit, error, end));
        if fit == Fit::Shape {
            break;
        }
    }
    let is_nearest = |at: &usize| {
        let mut others = tried.iter().enumerate().filter(|(other, _)| other != at);
        tried[*at].0 != Fit::None && others.all(|(_, (fit, ..))| *fit < tried[*at].0)
    };
    if let Some(at) = (0..tried.len()).find(is_nearest).or(table.tagged().next().map(|_| 0)) {
        let (_, error, end) = tried.swap_remove(at);
        reader.restore(&end);
        return reader.report.extend(error);
    }
    let variants: Detail = table.bodies.iter().map(|body| body.label.name).collect();
    let issue = Issue::new(Code::TypeMismatch, format!("fits none of: {variants}"));
    reader.report.push(issue.with_detail("expected", variants));
}
