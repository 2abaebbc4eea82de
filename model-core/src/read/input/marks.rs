//! What a reader remembers of the keys of one object. The usual sizes need no allocation.

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use crate::wire::Body;

const NEAR: usize = 32;

/// A byte for each position, 0 until it is set.
#[derive(Clone, Default)]
pub(crate) struct Marks {
    near: [u8; NEAR],
    far: Vec<u8>,
}

impl Marks {
    #[inline]
    pub fn get(&self, position: usize) -> u8 {
        self.near.get(position).or_else(|| self.far.get(position - NEAR)).copied().unwrap_or(0)
    }

    #[inline]
    pub fn set(&mut self, position: usize, mark: u8) {
        match self.near.get_mut(position) {
            Some(near) => *near = mark,
            None => self.set_far(position - NEAR, mark),
        }
    }

    fn set_far(&mut self, position: usize, mark: u8) {
        self.far.resize(self.far.len().max(position + 1), 0);
        self.far[position] = mark;
    }
}

/// Which entries of an object have been taken, where several readers share it: a tag and its
/// variant, or a model and its flattened fields. Each makes a pass over what is left.
#[derive(Clone, Default)]
pub(crate) struct Claims {
    entries: Marks,
    /// How many entries have been claimed, and how many the object is known to have.
    pub claimed: usize,
    pub total: usize,
    /// Tags that have been read, so that a second of the same name is a duplicate.
    pub tags: Vec<&'static str>,
    /// A body that denies unknown keys.
    pub denied_by: Option<&'static Body>,
}

#[derive(Clone, Copy)]
pub(crate) enum Claim {
    /// By a map, which takes any key: a later field that knows the key still gets it.
    Loose = 1,
    Firm = 2,
}

impl Claims {
    pub fn claim(&mut self, entry: usize, claim: Claim) {
        self.claimed += usize::from(!self.has(entry, Claim::Loose));
        self.entries.set(entry, self.entries.get(entry).max(claim as u8));
    }

    pub fn has(&self, entry: usize, at_least: Claim) -> bool {
        self.entries.get(entry) >= at_least as u8
    }
}

/// Finds a repeat among keys that no field tracks.
#[derive(Default)]
pub(crate) struct KeySet<'de> {
    few: [Option<Cow<'de, str>>; 8],
    many: BTreeSet<Cow<'de, str>>,
}

impl<'de> KeySet<'de> {
    pub fn has(&self, key: &str) -> bool {
        self.few.iter().map_while(Option::as_deref).any(|seen| seen == key)
            || self.many.contains(key)
    }

    /// Whether the key is new.
    pub fn insert(&mut self, key: Cow<'de, str>) -> bool {
        match self.few.iter_mut().find(|seen| seen.as_ref().is_none_or(|seen| *seen == key)) {
            Some(seen) => seen.replace(key).is_none(),
            None => self.many.insert(key),
        }
    }
}
