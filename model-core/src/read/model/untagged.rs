//! Tries the variants of an enum that has untagged ones: first the tagged, then each of the others.

use alloc::format;

use super::variants::{self, ReadBody};
use crate::error::{Code, Detail, Issue};
use crate::read::input::{Kind, Reader};
use crate::wire::{Table, UNREAD, UNTAGGED};

/// `None` stands for all the tagged variants.
fn candidates(table: &'static Table) -> impl Iterator<Item = Option<usize>> {
    let untagged = (0..table.bodies.len())
        .filter(|variant| table.bodies[*variant].label.flags & (UNTAGGED | UNREAD) == UNTAGGED);
    table.tagged().next().map(|_| None).into_iter().chain(untagged.map(Some))
}

fn attempt<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    candidate: Option<usize>,
    body: ReadBody<'_, 'de>,
) {
    let Some(attempts) = reader.attempts.checked_sub(1) else {
        return reader.abort(Issue::new(
            Code::LimitExceeded,
            "has untagged values nested too intricately to try",
        ));
    };
    reader.attempts = attempts;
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
    reader.rereading(|reader| {
        let start = reader.snapshot();
        for candidate in candidates(table) {
            if reader.report.is_full()
                || reader.succeeds(|reader| attempt(reader, table, candidate, body))
            {
                return;
            }
            reader.restore(&start);
        }
        if reader.report.is_silent() {
            reader.report.overflow()
        } else {
            explain(reader, table, body)
        }
    });
}

/// Tells the issues of the first variant whose shape fitted and whose rules did not, or else those
/// of the tagged ones.
#[cold]
fn explain<'de>(reader: &mut Reader<'_, 'de>, table: &'static Table, body: ReadBody<'_, 'de>) {
    let (mark, start) = (reader.report.mark(), reader.snapshot());
    let mut told = None;
    for candidate in candidates(table) {
        attempt(reader, table, candidate, body);
        // A hook that has changed its mind has made a value after all.
        if !reader.report.failed_since(mark) {
            return;
        }
        let (error, end) = (reader.withdraw(mark), reader.snapshot());
        reader.restore(&start);
        let is_of_shape = |issue: &Issue| {
            matches!(issue.code(), Code::TypeMismatch | Code::Required | Code::UnknownField)
        };
        let fits = candidate.is_some() && !error.issues().iter().any(is_of_shape);
        if fits || candidate.is_none() {
            told = Some((error, end));
        }
        if fits {
            break;
        }
    }
    if let Some((error, end)) = told {
        reader.restore(&end);
        return reader.report.extend(error);
    }
    let variants: Detail = table.variant_names.iter().copied().collect();
    let issue = Issue::new(Code::TypeMismatch, format!("fits none of: {variants}"));
    reader.report.push(issue.with_detail("expected", variants));
}
