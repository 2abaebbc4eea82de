//! The fields of the models that make up one written value.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;

use crate::read::input::{ModelNote, Node, Tree, Written};
use crate::wire::{FLATTENED, FieldDesc, Saved, Style, UNREAD, UNWRITTEN};

#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub model: &'a ModelNote,
    pub desc: &'static FieldDesc,
    /// Whether the value has the field's keys just as its model wrote them. If not, no one can
    /// tell which keys of a patch set this field.
    pub has_known_keys: bool,
    position: usize,
    /// The form that its model wrote.
    form: &'a Written,
}

impl<'a> Field<'a> {
    /// Includes the fields of flattened models.
    pub fn all_of(written: Option<&'a Written>) -> Vec<Self> {
        let Some(written) = written else { return Vec::new() };
        let own = written.models.iter().flat_map(|model| {
            let form = model.own_form.as_deref().unwrap_or(written);
            let has_known_keys = model.is_direct() || is_contained(form, written);
            let field =
                move |(position, desc)| Self { model, desc, has_known_keys, position, form };
            model.body.fields.iter().enumerate().map(field)
        });
        own.chain(written.parts.iter().flat_map(|(_, part)| Self::all_of(Some(part)))).collect()
    }

    /// The key that its model writes it under.
    pub fn key(self) -> Option<&'static str> {
        let has_key = self.model.body.style == Style::Named && !self.desc.is(FLATTENED);
        has_key.then_some(self.desc.written)
    }

    fn value(self) -> Option<&'a Written> {
        let value = match self.key() {
            _ if self.desc.is(UNWRITTEN) => None,
            Some(key) => self.form.member(key),
            None if self.desc.is(FLATTENED) => self.form.part(self.desc.rust),
            None => return Some(self.form),
        };
        value.map(|value| &**value)
    }

    fn saved(self) -> Option<&'a Saved> {
        let mut saved = self.model.saved.iter();
        saved.find(|(position, _)| *position == self.position).map(|(_, saved)| saved)
    }

    /// Whether the patch is known to set it.
    pub fn is_in(self, patch: Tree<'_, '_>) -> bool {
        let takes = |key: &str| match self.value() {
            _ if self.key().is_some() => self.desc.names().any(|name| name == key),
            Some(part) => part.member(key).is_some() || part.desc(key).is_some(),
            None => false,
        };
        let is_set = || {
            self.model.body.style != Style::Named
                || patch.entries().any(|(key, _)| takes(key.key()))
        };
        self.has_known_keys && !self.desc.is(UNREAD) && is_set()
    }

    /// Whether the two are known to have the same value.
    pub fn equals(self, other: Self) -> bool {
        match (self.value(), other.value()) {
            (Some(mine), Some(theirs)) if self.has_known_keys && other.has_known_keys => {
                mine.unordered_text() == theirs.unordered_text()
            }
            (Some(mine), Some(theirs)) => mine.ordered_text() == theirs.ordered_text(),
            _ => self.saved().zip(other.saved()).is_some_and(|(mine, theirs)| mine.equals(theirs)),
        }
    }
}

/// Whether `whole` is the form, or has each of its entries.
fn is_contained(form: &Written, whole: &Written) -> bool {
    let is_same = |a: &Written, b: &Written| a.unordered_text() == b.unordered_text();
    if !matches!(form.node, Node::Map(_)) {
        return is_same(form, whole);
    }
    let mut entries = form.entries().iter().filter(|(_, value)| !value.is_absent());
    entries.all(|(key, value)| whole.member(key).is_some_and(|found| is_same(value, found)))
}

/// The fields of a value before and after a patch, matched by name and then in order.
pub(super) struct Matches<'a> {
    pub pairs: Vec<(Field<'a>, Field<'a>)>,
    /// Those that only the new value has.
    pub added: Vec<Field<'a>>,
}

impl<'a> Matches<'a> {
    /// If fewer fields have a name afterwards, the last of them is matched more than once.
    pub fn of(before: &[Field<'a>], after: &[Field<'a>]) -> Self {
        let mut by_name: BTreeMap<_, (VecDeque<_>, Option<_>)> = BTreeMap::new();
        for field in after {
            by_name.entry(field.desc.rust).or_default().0.push_back(*field);
        }
        let pairs = before.iter().filter_map(|old| {
            let (unmatched, last) = by_name.get_mut(old.desc.rust)?;
            *last = unmatched.pop_front().or(*last);
            Some((*old, (*last)?))
        });
        let pairs = pairs.collect();
        Self { pairs, added: by_name.into_values().flat_map(|(unmatched, _)| unmatched).collect() }
    }
}

/// Whether each field that `is_wanted` chooses, at any depth, is known to have kept its value.
pub(super) fn are_kept(
    old: &Written,
    new: Option<&Written>,
    is_wanted: fn(&FieldDesc) -> bool,
) -> bool {
    let mut before = Field::all_of(Some(old));
    before.retain(|field| is_wanted(field.desc));
    let pairs = Matches::of(&before, &Field::all_of(new)).pairs;
    let new_child = |position: usize, key: &str| match old.node {
        Node::Map(_) => new?.member(key),
        _ => new?.children.get(position).map(|(_, item)| item),
    };
    pairs.len() == before.len()
        && pairs.iter().all(|(old, new)| old.equals(*new))
        && old.children.iter().enumerate().all(|(position, (key, child))| {
            are_kept(child, new_child(position, key).map(|child| &**child), is_wanted)
        })
}
