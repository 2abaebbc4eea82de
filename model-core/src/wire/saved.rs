//! A copy of a field that is not written. It shows whether a patch has lost the field's value.

use alloc::boxed::Box;
use core::any::Any;

use crate::pick::Pick;

#[cfg_attr(not(feature = "json"), expect(dead_code))]
pub struct Saved {
    value: Box<dyn Any>,
    equals: fn(&dyn Any, &dyn Any) -> bool,
}

#[cfg(feature = "json")]
impl Saved {
    pub(crate) fn equals(&self, other: &Self) -> bool {
        (self.equals)(&*self.value, &*other.value)
    }
}

impl<T: Any + Clone + PartialEq> Pick<T, 0> {
    pub fn __save(&self, value: &T) -> Option<Saved> {
        let equals = |a: &dyn Any, b: &dyn Any| a.downcast_ref::<T>() == b.downcast_ref();
        Some(Saved { value: Box::new(value.clone()), equals })
    }
}

impl<T: ?Sized> Pick<T, 1> {
    pub fn __save(&self, _: &T) -> Option<Saved> {
        None
    }
}
