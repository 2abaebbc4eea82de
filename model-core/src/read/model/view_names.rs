//! A view or a typed patch that can be read reports its parent's issues in the names of its input.

use alloc::vec;

use super::field_shapes;
use super::wire_names::to_wire_names;
use crate::error::{Segment, ValidationError};
use crate::pick::Pick;
use crate::read::decode::ReadModel;
use crate::read::shape::{self, FieldShapes, ShapeFn};
use crate::wire::{Body, Wire};

/// The serialized names of a struct's fields, and of the models inside them if those are known.
pub struct InputNames {
    body: &'static Body,
    shapes: Option<FieldShapes>,
}

impl<'de, T: ReadModel<'de>> Pick<T, 0> {
    #[inline]
    pub fn __input_names(&self) -> InputNames {
        InputNames { body: &T::TABLE.bodies[0], shapes: Some(field_shapes::<T>) }
    }
}

impl<T: Wire> Pick<T, 1> {
    #[inline]
    pub fn __input_names(&self) -> InputNames {
        InputNames { body: &T::TABLE.bodies[0], shapes: None }
    }
}

/// Renames each issue by the first of the models that has its field.
#[cold]
pub fn in_input_names(mut error: ValidationError, models: &[InputNames]) -> ValidationError {
    for issue in error.issues_mut() {
        let first = issue.path().segments().next();
        let has_field = |model: &&InputNames| {
            model.body.fields.iter().any(|field| first == Some(Segment::Key(field.rust)))
        };
        if let Some(InputNames { body, shapes }) = models.iter().find(has_field) {
            let unknown = || vec![shape::opaque as ShapeFn; body.fields.len()];
            to_wire_names(issue, body, &|| shapes.map_or_else(unknown, |of| of(0)), &|_| 0);
        }
    }
    error
}
