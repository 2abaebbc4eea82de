//! The kind of value that the model reads from each column.

use alloc::string::String;
use alloc::vec::Vec;

use crate::read::flat::names::Naming;
use crate::read::{Scalar, Shape};

pub(super) const NAMING: Naming = Naming { separator: ".", loose: true, lowers_keys: false };

/// Words that mean no value, in any letter case.
const NO_VALUE: [&str; 7] = ["n/a", "na", "#n/a", "null", "-", "–", "—"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// It is read as a string, or not at all.
    Text,
    Integer,
    Fraction,
    /// A list of numbers that may have decimals.
    Fractions,
    Time,
    /// A struct in one cell, such as `19.99 USD`.
    Composite,
    /// A flag or an identifier, or a list of scalars.
    Scalar,
    /// An enum, a character or a foreign type, for which any word may be a value.
    Unknown,
}

impl Role {
    pub fn of(shape: Option<Shape>) -> Self {
        match shape.map(|shape| shape.unwrapped().0) {
            None | Some(Shape::Text) => Self::Text,
            Some(Shape::Scalar(Scalar::Integer)) => Self::Integer,
            Some(Shape::Scalar(Scalar::Fraction)) => Self::Fraction,
            Some(Shape::Scalar(Scalar::Time)) => Self::Time,
            Some(Shape::Scalar(Scalar::Other)) => Self::Scalar,
            Some(Shape::Model(table, _)) if !table.is_enum => Self::Composite,
            Some(Shape::List(item)) => match item().unwrapped().0 {
                Shape::Text => Self::Text,
                Shape::Scalar(Scalar::Fraction) => Self::Fractions,
                Shape::Scalar(Scalar::Integer | Scalar::Time | Scalar::Other) => Self::Scalar,
                _ => Self::Unknown,
            },
            Some(_) => Self::Unknown,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Fraction | Self::Fractions | Self::Composite)
    }

    /// Whether every value of this kind has a digit. A name in a header usually has none.
    pub fn has_digits(self) -> bool {
        self.is_number() || self == Self::Time
    }

    /// Whether the cell means "no value". `words` come from `Options::absent`.
    pub fn is_absent(self, cell: &str, words: &[String]) -> bool {
        let is_cell = |word: &str| word.eq_ignore_ascii_case(cell);
        self != Self::Text
            && (words.iter().any(|word| is_cell(word))
                || (self != Self::Unknown && NO_VALUE.into_iter().any(is_cell)))
    }
}

/// Tells quickly that a cell is none of some names, by its first two letters.
pub(super) struct NameFilter([bool; 256]);

impl NameFilter {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut starts = [false; 256];
        for name in names {
            let letters: Vec<u8> = name.bytes().filter(|byte| !b" _-".contains(byte)).collect();
            match hash_of_start(&letters) {
                Some(hash) => starts[hash] = true,
                None if letters.is_ascii() => {}
                None => starts = [true; 256],
            }
        }
        Self(starts)
    }

    #[inline]
    pub fn may_match(&self, cell: &str) -> bool {
        hash_of_start(cell.as_bytes()).is_none_or(|hash| self.0[hash])
            && cell.starts_with(|c: char| !c.is_ascii_digit())
    }
}

fn hash_of_start(name: &[u8]) -> Option<usize> {
    let [first, second] = *name.first_chunk()?;
    let hash = (first | 0x20).wrapping_mul(31).wrapping_add(second | 0x20);
    (first.is_ascii_alphanumeric() && second.is_ascii_alphanumeric()).then_some(hash.into())
}
