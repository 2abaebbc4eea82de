//! Drives a model with no input, to learn the shapes of its fields.

use alloc::vec::Vec;

use crate::error::Report;
use crate::make::Slot;
use crate::read::decode::{Decode, Driver, ReadModel};
use crate::read::shape::{self, ShapeFn};

struct ShapeCollector {
    shape_fns: Vec<ShapeFn>,
    count: usize,
}

pub(crate) fn field_shapes<'de, T: ReadModel<'de>>(variant: usize) -> Vec<ShapeFn> {
    let mut describe =
        ShapeCollector { shape_fns: Vec::new(), count: T::TABLE.bodies[variant].fields.len() };
    T::drive(&mut describe, variant, None);
    describe.shape_fns
}

impl<'de> Driver<'de> for ShapeCollector {
    fn next(&mut self) -> Option<usize> {
        let index = self.shape_fns.len();
        (index < self.count).then(|| self.shape_fns.push(shape::opaque)).map(|()| index)
    }

    #[inline]
    fn field<T, E, C: Decode<'de, T>>(&mut self, _: &mut Slot<T, E>, _: C) {
        if let Some(last) = self.shape_fns.last_mut() {
            *last = C::shape;
        }
    }

    fn mark_present(&mut self, _: usize) {}

    #[inline]
    fn finish<T>(&mut self, _: impl FnOnce(&mut Report, usize) -> Option<T>) -> Option<T> {
        None
    }
}
