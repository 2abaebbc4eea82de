//! Reads a value again, from its written form with a merge patch applied.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use crate::error::messages;
use crate::make::Stage;
use crate::read::decode::{Decode, Merged};
use crate::read::input::{
    Claim, Cursor, Held, Kind, Node, Reader, Reread, Tape, Tree, Written, WrittenForm,
};
use crate::wire::Body;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Merging {
    /// The patch is merged into the written form.
    Value,
    /// Like `Value`, but the patch may choose another variant.
    Variant,
    /// It names another variant of an externally tagged enum, so nothing of the old one is kept.
    OtherVariant,
    /// It makes a value where there was none.
    New,
}

impl Merging {
    fn keeps(self) -> bool {
        matches!(self, Self::Value | Self::Variant)
    }
}

/// Merges through the written form, for a value that cannot be taken apart. Returns `old` if the
/// patch does not affect it.
pub(crate) fn read_merged<'de, T>(
    old: Option<T>,
    written: WrittenForm<'_>,
    merging: Merging,
    reader: &mut Reader<'_, 'de>,
    read: impl Fn(&mut Reader<'_, 'de>) -> Option<T>,
) -> Merged<T> {
    if reader.profile.overlays && !reader.is_shared() {
        return Some((read(reader)?, Stage::Given));
    }
    let mark = reader.report.mark();
    let mut new = None;
    if reader.read_merged(written, merging, old.is_none(), &mut |reader| new = read(reader)) {
        return new.filter(|_| !reader.report.failed_since(mark)).map(|new| (new, Stage::Given));
    }
    old.map(|old| (old, Stage::Valid))
}

/// Reads a value that the patch adds.
pub(crate) fn read_new<'de, T>(
    codec: &impl Decode<'de, T>,
    reader: &mut Reader<'_, 'de>,
) -> Merged<T> {
    read_merged(None, None, Merging::New, reader, |reader| codec.read(reader))
}

/// Says that a model is being read which has a `readonly` field and leaves no notes, because its
/// `Serialize` is not the derive's.
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
pub fn note_unrecorded(body: &'static Body) {
    #[cfg(feature = "std")]
    super::unrecorded::push(body);
}

impl<'de> Reader<'_, 'de> {
    /// Calls `read` on the result of the patch at the cursor. Returns whether the patch affects
    /// this value. In a shared object it may not, unless `is_affected` is true, and then nothing is
    /// consumed or reported.
    pub(crate) fn read_merged(
        &mut self,
        written: WrittenForm<'_>,
        merging: Merging,
        is_affected: bool,
        read: &mut dyn FnMut(&mut Self),
    ) -> bool {
        let mark = self.report.mark();
        let patch = self.patch();
        #[cfg(feature = "std")]
        let read = &mut |reader: &mut Self| {
            let fields = super::unrecorded::watch(|| read(reader));
            let old = written.filter(|_| merging == Merging::Value).map(|old| &**old);
            let is_new = merging == Merging::New || old.is_some_and(|old| !old.holds_value());
            if !fields.is_empty()
                && !is_new
                && !reader.profile.overlays
                && let Some(issue) = super::unrecorded::find(&fields, patch.tree(0), old)
            {
                reader.report.push(issue);
            }
        };
        let is_known = merging == Merging::New
            || self.profile.overlays
            || written.is_some_and(|written| !matches!(written.node, Node::Gap));
        if self.is_shared() {
            if !self.read_merged_entries(
                written.map(|own| &**own),
                is_known,
                merging,
                is_affected,
                read,
            ) {
                return false;
            }
        } else if self.peek() == Kind::Map {
            let target = written.filter(|_| merging.keeps()).map(|written| written.to_tape());
            let mut merged = Tape::default();
            merged.push_merged(patch.tree(0), target.as_ref().map(|target| target.tree(0)));
            match is_known && !has_gap(&merged) {
                true => self.within(merged, read),
                false => self.report.push(messages::not_allowed::patch_in_part()),
            }
        } else {
            read(self);
        }
        let was_tried = self.report.is_silent() && self.report.failed_since(mark);
        if let Some(written) = written.filter(|_| merging != Merging::New && !was_tried) {
            let is_enum = merging != Merging::Value;
            written.reread.get_or_init(|| Reread { patch: patch.into_owned(), is_enum });
        }
        true
    }

    /// A copy of the patch at the cursor. For a shared object, it is the whole object.
    pub(crate) fn patch(&self) -> Tape<'de> {
        self.tree().map_or(Node::Absent.into(), |patch| Tape(patch.0.into()))
    }

    /// Whether the written form has entries, and the patch at the cursor sets all of them to
    /// `null`.
    pub(crate) fn clears(&self, written: WrittenForm<'_>) -> bool {
        let (Some(written), Some(patch)) = (written, self.tree()) else { return false };
        let nulls = patch.entries().filter(|(_, change)| matches!(change.root(), Node::Null));
        let nulls: BTreeSet<&str> = nulls.map(|(key, _)| &**key.key()).collect();
        let mut keys = written.entries().iter().filter(|(_, value)| !value.is_absent()).peekable();
        keys.peek().is_some() && keys.all(|(key, _)| nulls.contains(&**key))
    }

    /// Whether the entry at the cursor was left in a shared object by another variant, and is not
    /// part of the patch. Its `null`s are then real values.
    pub(crate) fn is_left_over(&self) -> bool {
        matches!(
            self.cursor,
            Cursor::Tape(value) if value > self.shared.first_node && !self.removes(value)
        )
    }

    /// Whether the value at this position of a shared patch removes its key.
    fn removes(&self, value: usize) -> bool {
        match self.tape[value] {
            Node::Null => value < self.shared.first_node,
            Node::Absent => true,
            _ => false,
        }
    }

    /// In a shared object, the entries are merged in place and the old entries are added. So
    /// entries that the value no longer takes are left for the next reader, as in a document.
    fn read_merged_entries(
        &mut self,
        written: Option<&Written>,
        is_known: bool,
        merging: Merging,
        mut is_affected: bool,
        read: &mut dyn FnMut(&mut Self),
    ) -> bool {
        let start = self.snapshot();
        let mark = self.report.mark();
        let taken = self.taken();
        let later = written.and_then(|written| written.later.get()).map_or(&[][..], Vec::as_slice);
        let sources: Vec<&Written> = written
            .filter(|_| merging.keeps())
            .into_iter()
            .chain(later.iter().map(|part| &**part))
            .collect();
        let first_node = self.tape.len();
        let first_old = self.held.len();
        let given = self.merge_entries(&sources);
        let is_whole = is_known && !has_gap(&self.tape[first_node..]);
        read(self);
        self.return_to_shared();

        let is_own = |key: &str| written.is_some_and(|written| written.member(key).is_some());
        let mut left = Vec::new();
        for (at, before) in given {
            let key = self.tape[before.key].key();
            let is_null = self.removes(before.key + 1);
            let claim = if is_null && !is_own(key) { Claim::None } else { self.held[at].claim };
            is_affected |= is_own(key) || claim != Claim::None || (is_null && !is_known);
            match claim {
                Claim::None => self.held[at] = before,
                Claim::Loose if is_own(key) => self.held[at].claim = Claim::Exclusive,
                Claim::Loose => self.held[at].key = before.key,
                Claim::Tag | Claim::Exclusive => left.push(self.held[at]),
            }
        }
        left.extend(self.held.drain(first_old..));
        for Held { key, claim } in left {
            let name = self.tape[key].clone();
            if claim == Claim::None && is_own(name.key()) {
                self.held.push(Held { key, claim });
            } else if claim > Claim::Loose
                && later.iter().any(|part| part.member(name.key()).is_some())
            {
                // The part that had the key loses it.
                self.held.push(Held { key: self.tape.len(), claim: Claim::None });
                self.tape.extend([name, Node::Absent]);
            }
        }
        if !is_affected || !is_whole {
            self.take_issues_since(mark);
        }
        if !is_affected {
            self.restore(&start);
            return false;
        }
        if !is_whole {
            self.report.push(messages::not_allowed::patch_in_part());
        }
        self.set_taken(taken + 1);
        true
    }

    /// Turns the unclaimed entries of the shared patch into those of the merged object. Returns the
    /// original entries with their positions.
    fn merge_entries(&mut self, sources: &[&Written]) -> Vec<(usize, Held)> {
        let open = self.held.iter().copied().enumerate().skip(self.shared.first_held);
        let open: Vec<_> = open.filter(|(_, entry)| entry.claim <= Claim::Loose).collect();
        let mut names = BTreeSet::new();
        for (at, Held { key, .. }) in &open {
            let name = self.tape[*key].key();
            let change = self.tape.tree(key + 1);
            let old =
                sources.iter().find_map(|source| source.member(name)).map(|old| old.to_tape());
            let mut merged = Tape::from(self.tape[*key].clone());
            if *key >= self.shared.first_node {
                merged.extend_from_slice(change.0);
            } else {
                merged.push_merged(change, old.as_ref().map(|old| old.tree(0)));
            }
            let claim = if self.removes(key + 1) { Claim::Exclusive } else { Claim::None };
            names.insert(name.clone());
            self.held[*at] = Held { key: self.tape.len(), claim };
            self.tape.extend(merged.0);
        }
        for (name, old) in sources.iter().flat_map(|source| source.entries()) {
            if !names.contains(&**name) && !old.is_absent() {
                self.held.push(Held { key: self.tape.len(), claim: Claim::None });
                self.tape.push(Node::Text(name.clone().into()));
                old.push_onto(&mut self.tape);
            }
        }
        open
    }
}

fn has_gap(nodes: &[Node<'_>]) -> bool {
    nodes.iter().any(|node| matches!(node, Node::Gap))
}

impl<'de> Tape<'de> {
    /// Appends the result of applying a merge patch (RFC 7396) to `target`. A key that the patch
    /// repeats is repeated in the result, so that the reader reports it.
    fn push_merged(&mut self, patch: Tree<'_, 'de>, target: Option<Tree<'_, 'de>>) {
        if !matches!(patch.root(), Node::Map(_)) {
            return self.extend_from_slice(patch.0);
        }
        let start = self.open(Node::MAP);
        let mut old: BTreeMap<_, _> = target
            .into_iter()
            .flat_map(Tree::entries)
            .map(|(key, value)| (key.key(), value))
            .collect();
        let changed: BTreeSet<_> = patch.entries().map(|(key, _)| key.key()).collect();
        for (key, value) in target.into_iter().flat_map(Tree::entries) {
            if !changed.contains(key.key()) {
                self.push(key.clone());
                self.extend_from_slice(value.0);
            }
        }
        let mut seen = BTreeSet::new();
        for (key, change) in patch.entries() {
            if !seen.insert(key.key()) {
                self.extend([key.clone(), Node::Repeated]);
            } else if !matches!(change.root(), Node::Null) {
                self.push(key.clone());
                self.push_merged(change, old.remove(key.key()));
            }
        }
        self.close(start);
    }
}
