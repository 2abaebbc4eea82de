//! The function that finds which of a model's names a text starts with.
//!
//! ```text
//! Names(|text| match byte_at(text, 1) {
//!     b'i' => starting(text, "city", 0),
//!     b'o' => starting(text, "country", 1),
//!     _ => NO_PREFIX,
//! })
//! ```

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::description::Names;

/// A name, and what `model_core` calls its `Found`.
type Candidate<'a> = (&'a str, usize);

/// For fields or variants, each with its position.
pub fn emit<'a>(members: impl Iterator<Item = (usize, &'a Names)>) -> TokenStream {
    of(members.flat_map(|(index, names)| {
        let names_by_index = names.accepted().enumerate();
        names_by_index.map(move |(alias_index, name)| (name.as_str(), index | alias_index << 16))
    }))
}

pub fn of<'a>(names: impl IntoIterator<Item = Candidate<'a>>) -> TokenStream {
    let mut names: Vec<_> = names.into_iter().collect();
    // A name that is given twice is an error already.
    names.sort_unstable();
    names.dedup_by_key(|(name, _)| *name);
    if names.is_empty() {
        return quote!(__m::NO_NAMES);
    }
    // A name that JSON would escape must not match unparsed text. Such text continues past the
    // name, so checking the length rules it out.
    let needs_escape = |letter| matches!(letter, '"' | '\\' | ..' ');
    let choice = match names.iter().any(|(name, _)| name.contains(needs_escape)) {
        true => choose(quote!(__text.len()), groups(&names, <[u8]>::len)),
        false => by_bytes(&names),
    };
    quote!(__m::Names(#[inline] |__text| #choice))
}

fn by_bytes(names: &[Candidate<'_>]) -> TokenStream {
    if let [(name, found)] = names {
        let found = Literal::usize_unsuffixed(*found);
        return quote!(__m::starting(__text, #name, #found));
    }
    // Past the quote that ends the shortest name, the text may hold anything.
    let shortest = names.iter().map(|(name, _)| name.len()).min().unwrap_or(0);
    let at = |position: usize| groups(names, |name| (*name.get(position).unwrap_or(&b'"')).into());
    let position = (0..=shortest).rev().max_by_key(|position| at(*position).len()).unwrap_or(0);
    choose(quote!(__m::byte_at(__text, #position)), at(position))
}

type Groups<'a> = BTreeMap<usize, Vec<Candidate<'a>>>;

fn groups<'a>(names: &[Candidate<'a>], key: impl Fn(&[u8]) -> usize) -> Groups<'a> {
    let mut groups = Groups::new();
    for candidate in names {
        groups.entry(key(candidate.0.as_bytes())).or_default().push(*candidate);
    }
    groups
}

fn choose(subject: TokenStream, groups: Groups<'_>) -> TokenStream {
    let keys = groups.keys().map(|key| Literal::usize_unsuffixed(*key));
    let choices = groups.values().map(|names| by_bytes(names));
    quote!(match #subject { #(#keys => #choices,)* _ => __m::NO_PREFIX })
}
