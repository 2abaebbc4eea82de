//! The outline of a type, for sources whose names must be matched before any value is read.

use alloc::vec::Vec;

use crate::wire::Table;

/// Outlines are made on demand, so a recursive type has a finite one.
pub type Outline = fn() -> Shape;

/// The outlines of the columns of a given body.
pub type Columns = fn(usize) -> Vec<Outline>;

#[derive(Clone, Copy)]
pub enum Shape {
    /// A string, for which the empty text is a value.
    Text,
    Scalar,
    /// A foreign type, of which nothing is known.
    Opaque,
    Optional(Outline),
    List(Outline),
    /// Its keys, and its values.
    Map(Outline, Outline),
    Model(&'static Table, Columns),
}

pub(crate) const fn opaque() -> Shape {
    Shape::Opaque
}

impl Shape {
    /// Whether it is a secret newtype, or a collection of them.
    pub(crate) fn is_secret(mut self) -> bool {
        for _ in 0..32 {
            self = match self {
                Self::Optional(inner) | Self::List(inner) | Self::Map(_, inner) => inner(),
                Self::Model(table, columns)
                    if !table.is_enum && table.bodies[0].style == crate::wire::Style::Bare =>
                {
                    match table.bodies[0].positions().next() {
                        Some((index, column)) if !column.is(crate::wire::SECRET) => {
                            columns(0)[index]()
                        }
                        found => return found.is_some(),
                    }
                }
                _ => return false,
            };
        }
        false
    }

    /// The shape with `Option`s and newtypes taken off, and whether an `Option` was among them.
    pub(crate) fn unwrapped(mut self) -> (Self, bool) {
        let mut optional = false;
        // A newtype can hold itself, through an `Option`.
        for _ in 0..32 {
            self = match self {
                Self::Optional(inner) => {
                    optional = true;
                    inner()
                }
                Self::Model(table, columns)
                    if !table.is_enum && table.bodies[0].style == crate::wire::Style::Bare =>
                {
                    table.bodies[0]
                        .positions()
                        .next()
                        .map_or(Self::Opaque, |(index, _)| columns(0)[index]())
                }
                _ => return (self, optional),
            };
        }
        (Self::Opaque, optional)
    }
}
