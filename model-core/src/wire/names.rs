//! Finds the field or the variant for a name. It takes the same time whatever the order of the
//! keys.

/// A function that returns the name that a text starts with. The macro generates it as `match`es on
/// the few bytes that distinguish a model's names. Each arm ends in a call of `starting`.
#[derive(Clone, Copy)]
pub struct Names(pub fn(&[u8]) -> Prefix);

/// A name, and its length.
pub struct Prefix(Found, usize);

pub const NO_PREFIX: Prefix = Prefix(Found(0), usize::MAX);

pub const NO_NAMES: Names = Names(|_| NO_PREFIX);

/// Past the end of the text this returns a quote, so a name ends the same way alone and in JSON.
#[inline]
pub fn byte_at(text: &[u8], position: usize) -> u8 {
    if position < text.len() { text[position] } else { b'"' }
}

#[inline]
pub fn starting(text: &[u8], name: &str, found: usize) -> Prefix {
    if text.starts_with(name.as_bytes()) { Prefix(Found(found), name.len()) } else { NO_PREFIX }
}

impl Names {
    #[inline]
    pub(crate) fn find(self, name: &str) -> Option<Found> {
        self.find_bytes(name.as_bytes())
    }

    #[inline]
    pub(crate) fn find_bytes(self, name: &[u8]) -> Option<Found> {
        let Prefix(found, length) = self.0(name);
        (length == name.len()).then_some(found)
    }

    /// The name with which JSON text starts, if `end` follows it, and the length of both. A name
    /// that is written with an escape is not found.
    #[inline(always)]
    pub(crate) fn find_before<const N: usize>(
        self,
        end: &[u8; N],
        text: &[u8],
    ) -> Option<(Found, usize)> {
        let Prefix(found, length) = self.0(text);
        (text.get(length..)?.first_chunk()? == end).then(|| (found, length + N))
    }
}

/// Looks up a key among a body's names. Unlike `Names`, a closure can be inlined.
pub(crate) trait FindName: Fn(&str) -> Option<Found> + Copy {}

impl<F: Fn(&str) -> Option<Found> + Copy> FindName for F {}

/// The index of a field or a variant in the low 16 bits, and the index of the alias above them. It
/// is one number so that it stays in a register.
#[derive(Clone, Copy)]
pub(crate) struct Found(pub usize);

impl Found {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 & 0xFFFF
    }

    #[inline]
    pub(crate) fn alias_index(self) -> usize {
        self.0 >> 16
    }
}
