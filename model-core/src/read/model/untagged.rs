//! Tries the variants of an enum that has untagged ones: first the tagged, then each of the others.

use alloc::vec::Vec;

use super::variants::{self, ReadBody};
use crate::error::{Code, Detail, Issue, ValidationError, messages};
use crate::read::input::{Explanation, Kind, Node, Outcome, Reader, Snapshot, TrialKey};
use crate::wire::{Style, Table, UNREAD, UNTAGGED};

/// `None` means all the tagged variants.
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
    match candidate {
        Some(variant) => body(reader, variant),
        None => variants::read(reader, table, None, body),
    }
}

/// Up to this many nodes, trying a variant costs no more than looking at the object's keys first.
const SMALL_OBJECT: usize = 16;

/// Whether the object at the cursor lacks a key that the variant needs. Trying it would find that
/// out only after reading all of the nested values.
fn lacks_key(reader: &Reader<'_, '_>, table: &Table, candidate: Option<usize>) -> bool {
    let Some(body) = candidate.map(|variant| &table.bodies[variant]) else { return false };
    let is_large = matches!(reader.node(), Some(map @ Node::Map(_)) if map.size() > SMALL_OBJECT);
    let Some(object) = reader.tree().filter(|_| is_large && body.needed_keys != 0) else {
        return false;
    };
    let found = object.entries().filter_map(|(key, _)| body.names.find(key.key()));
    let given =
        found.filter(|found| found.index() < 64).fold(0, |given, found| given | 1 << found.index());
    body.needed_keys & !given != 0
}

/// The variants are first tried in silence, which costs little. Only if none fits are they read
/// again, for their issues. `enum_id` tells this type from every other that may be read here.
pub(super) fn read<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    enum_id: usize,
    body: ReadBody<'_, 'de>,
) {
    if reader.peek() == Kind::Other {
        reader.unpack(Kind::Map);
    }
    let Some(failed) = try_in_text(reader, table, body) else { return };
    reader.rereading(|reader| {
        let start = reader.snapshot();
        let outer = reader.begin_trials();
        let key = reader.trial_key(enum_id, &start);
        let outcome = key.as_ref().and_then(|key| reader.cached(key)).cloned();
        let outcome = outcome.unwrap_or(Outcome { failed, ..Outcome::default() });
        let mut search = Search { table, body, start, outcome, is_worth_remembering: false };
        if !search.finds_variant(reader) {
            search.fail(reader);
        }
        search.end(reader, key);
        reader.end_trials(outer);
    });
}

/// The outermost untagged enum tries its variants on JSON text, which is faster than holding the
/// value. Returns the number of attempts that failed, or `None` if the value has been read.
fn try_in_text<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    body: ReadBody<'_, 'de>,
) -> Option<usize> {
    let untagged_count = reader.progress.untagged_count;
    let mut failed = 0;
    for candidate in candidates(table) {
        // Nested untagged enums need the tape, where their outcomes are remembered.
        if !reader.can_try_in_text() || reader.progress.untagged_count != untagged_count {
            break;
        }
        if reader.succeeds_in_text(|reader| attempt(reader, table, candidate, body)) {
            return None;
        }
        failed += 1;
    }
    Some(failed)
}

struct Search<'a, 'de> {
    table: &'static Table,
    body: ReadBody<'a, 'de>,
    start: Snapshot,
    outcome: Outcome,
    /// Whether an attempt that failed has read another untagged enum.
    is_worth_remembering: bool,
}

impl<'de> Search<'_, 'de> {
    fn finds_variant(&mut self, reader: &mut Reader<'_, 'de>) -> bool {
        // A list is read as a struct only if no variant accepts it as a list.
        let by_position = reader.context.by_position;
        let is_positional = reader.is_positional();
        reader.context.by_position &= !is_positional;
        let mut number = 0;
        for candidate in candidates(self.table) {
            if self.fits(reader, candidate, number) {
                reader.context.by_position = by_position;
                return true;
            }
            number += 1;
        }
        reader.context.by_position = by_position;
        let mut others = by_position_order(self.table).zip(number..);
        is_positional && others.any(|(candidate, number)| self.fits(reader, candidate, number))
    }

    /// Makes the attempt with this number, unless it is known to fail.
    #[inline]
    fn fits(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        candidate: Option<usize>,
        number: usize,
    ) -> bool {
        if reader.report.is_full() {
            return true;
        }
        if number < self.outcome.failed || lacks_key(reader, self.table, candidate) {
            return false;
        }
        let taken = reader.taken();
        let keys_known = reader.progress.keys_known;
        let untagged_count = reader.progress.untagged_count;
        if reader.succeeds(|reader| attempt(reader, self.table, candidate, self.body)) {
            return true;
        }
        self.is_worth_remembering |= reader.progress.untagged_count != untagged_count;
        self.outcome.failed = number + 1;
        self.outcome.taken = self.outcome.taken.max(reader.taken().saturating_sub(taken));
        reader.progress.keys_known = keys_known;
        reader.restore(&self.start);
        false
    }

    #[cold]
    fn fail(&mut self, reader: &mut Reader<'_, 'de>) {
        let taken = reader.taken();
        if reader.report.is_silent() {
            reader.report.overflow();
        } else {
            if self.outcome.explanation.is_none() {
                let untagged_count = reader.progress.untagged_count;
                self.outcome.explanation = explain(reader, self.table, self.body);
                self.is_worth_remembering |= reader.progress.untagged_count != untagged_count;
            }
            if let Some(explanation) = self.outcome.explanation.clone() {
                reader.replay(explanation);
            }
        }
        // This tells a flattened `Option` that the keys were meant for it.
        reader.set_taken(taken + self.outcome.taken);
    }

    #[inline]
    fn end(self, reader: &mut Reader<'_, 'de>, key: Option<TrialKey>) {
        if let Some(key) = key.filter(|_| self.is_worth_remembering) {
            reader.remember(key, self.outcome);
        }
    }
}

/// How close a variant came to matching.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Fit {
    /// The value has the wrong type.
    None,
    /// The type is right. The number is how many keys matched.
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

/// The issues of the first variant that failed only on its rules; or else of the one that is
/// plainly the nearest; or else of the tagged ones. `None` if a variant fits after all, because a
/// hook has changed its mind.
#[cold]
fn explain<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    body: ReadBody<'_, 'de>,
) -> Option<Explanation> {
    let mark = reader.report.mark();
    let start = reader.snapshot();
    let mut tried = Vec::new();
    for candidate in candidates(table) {
        let before = reader.progress.keys_known;
        attempt(reader, table, candidate, body);
        if !reader.report.failed_since(mark) {
            return None;
        }
        let error = reader.take_issues_since(mark);
        let keys_known = core::mem::replace(&mut reader.progress.keys_known, before) - before;
        let fit = fit(&error, candidate.is_none(), keys_known);
        tried.push((fit, Explanation { error, end: reader.snapshot(), keys_known }));
        reader.restore(&start);
        if fit == Fit::Shape || reader.progress.fatal.is_some() {
            break;
        }
    }
    Some(nearest(table, tried, start))
}

fn nearest(table: &Table, mut tried: Vec<(Fit, Explanation)>, start: Snapshot) -> Explanation {
    let is_nearest = |at: &usize| {
        let mut others = tried.iter().enumerate().filter(|(other, _)| other != at);
        tried[*at].0 != Fit::None && others.all(|(_, (fit, _))| *fit < tried[*at].0)
    };
    if let Some(at) = (0..tried.len()).find(is_nearest).or(table.tagged().next().map(|_| 0)) {
        return tried.swap_remove(at).1;
    }
    let variants: Detail = table.bodies.iter().map(|body| body.label.name).collect();
    let issue = messages::type_mismatch::no_variant(variants);
    let keys_known = tried.iter().map(|(_, tried)| tried.keys_known).max().unwrap_or(0);
    Explanation { error: issue.into(), end: start, keys_known }
}
