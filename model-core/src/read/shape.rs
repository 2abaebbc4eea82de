//! The shape of a type, for sources whose names must be matched before any value is read.

use alloc::vec::Vec;

use crate::wire::{FieldDesc, SECRET, Style, Table};

/// Returns a shape. Shapes are built on demand, so that a recursive type has a finite one.
pub type ShapeFn = fn() -> Shape;

/// Returns the shapes of the fields of a given variant.
pub type FieldShapes = fn(usize) -> Vec<ShapeFn>;

#[derive(Clone, Copy)]
pub enum Shape {
    /// A string, for which the empty text is a value.
    Text,
    Scalar(Scalar),
    /// A foreign type, whose shape is unknown.
    Opaque,
    Optional(ShapeFn),
    List(ShapeFn),
    /// Its keys, and its values.
    Map(ShapeFn, ShapeFn),
    Model(&'static Table, FieldShapes),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    Integer,
    Fraction,
    Time,
    /// Any one character.
    Char,
    Other,
}

pub(crate) const fn opaque() -> Shape {
    Shape::Opaque
}

/// A newtype can hold itself, through an `Option`.
const MAX_WRAPPERS: usize = 32;

impl Shape {
    /// Whether it is a plain struct, or a newtype of one, that is not optional.
    pub(crate) fn is_required_struct(self) -> bool {
        matches!(self.unwrapped(), (Self::Model(table, _), false) if table.is_plain_struct())
    }

    /// The one field of a newtype.
    fn inner(self) -> Option<(&'static FieldDesc, Self)> {
        let Self::Model(Table { is_enum: false, bodies: [body], .. }, field_shapes) = self else {
            return None;
        };
        let (index, field) = body.positions().next().filter(|_| body.style == Style::Bare)?;
        Some((field, field_shapes(0)[index]()))
    }

    /// Whether it is a secret newtype, or a collection of them.
    pub(crate) fn is_secret(mut self) -> bool {
        for _ in 0..MAX_WRAPPERS {
            self = match (self, self.inner()) {
                (Self::Optional(inner) | Self::List(inner) | Self::Map(_, inner), _) => inner(),
                (_, Some((field, inner))) if !field.is(SECRET) => inner,
                (_, field) => return field.is_some(),
            };
        }
        false
    }

    /// The shape with `Option`s and newtypes taken off, and whether an `Option` was among them.
    pub(crate) fn unwrapped(mut self) -> (Self, bool) {
        let mut optional = false;
        for _ in 0..MAX_WRAPPERS {
            optional |= matches!(self, Self::Optional(_));
            self = match (self, self.inner()) {
                (Self::Optional(inner), _) => inner(),
                (_, Some((_, inner))) => inner,
                _ => return (self, optional),
            };
        }
        (Self::Opaque, optional)
    }
}
