//! Drives a model with no input, to learn the shapes of its fields.

use alloc::vec::Vec;

use super::{Driver, Record};
use crate::error::Report;
use crate::make::Slot;
use crate::read::decode::Decode;
use crate::read::shape::{self, Outline};

struct Describe {
    outlines: Vec<Outline>,
    count: usize,
}

pub(crate) fn columns<'de, T: Record<'de>>(variant: usize) -> Vec<Outline> {
    let mut describe =
        Describe { outlines: Vec::new(), count: T::TABLE.bodies[variant].columns.len() };
    T::drive(&mut describe, variant, None);
    describe.outlines
}

impl<'de> Driver<'de> for Describe {
    fn next(&mut self) -> Option<usize> {
        let index = self.outlines.len();
        (index < self.count).then(|| self.outlines.push(shape::opaque)).map(|()| index)
    }

    fn field<T, E, C: Decode<'de, T>>(&mut self, _: &mut Slot<T, E>, _: C) {
        self.outlines.pop();
        self.outlines.push(C::shape);
    }

    fn finish(&mut self) -> Option<(&mut Report, usize)> {
        None
    }
}
