//! A field's rules as data.

use alloc::vec::Vec;

use crate::error::Detail;
use crate::rules::{Bound, TextFormat};

pub enum Fact {
    Bound(Bound, Detail),
    MultipleOf(Detail),
    MaxDecimals(u32),

    /// The member of an object that the numeric rules are about.
    Member(Option<&'static str>),
    MinLen(usize),
    MaxLen(usize),
    /// As written, and as the regex crate reads it.
    Pattern(&'static str, &'static str),
    OneOfNumbers(Vec<Detail>),
    /// The allowed values as JSON, each where it can be written.
    OneOfValues(Vec<Option<alloc::string::String>>),
    Format(TextFormat),
    Unique,
    NotNull,
    Each(Vec<Fact>),
    Keys(Vec<Fact>),
}

pub fn facts<T, const N: usize>(facts: [T; N]) -> Vec<T> {
    facts.into()
}

/// The rules of a collection's items, and of its keys.
pub(super) fn nested(facts: &[Fact]) -> (&[Fact], &[Fact]) {
    facts.iter().fold((&[], &[]), |(items, keys), fact| match fact {
        Fact::Each(items) => (items, keys),
        Fact::Keys(keys) => (items, keys),
        _ => (items, keys),
    })
}

pub(super) fn is_not_null(facts: &[Fact]) -> bool {
    facts.iter().any(|fact| matches!(fact, Fact::NotNull))
}
