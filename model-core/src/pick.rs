//! Chooses an implementation by the traits that a field's type has.
//!
//! `Pick<T, 0>` dereferences to `Pick<T, 1>`, and so on. A method call takes the first level whose
//! bounds hold, so the macro can prefer one trait and fall back to another without knowing types.

use core::marker::PhantomData;
use core::ops::Deref;

pub struct Pick<T: ?Sized, const LEVEL: u8>(PhantomData<T>);

#[inline]
pub const fn pick<T: ?Sized>() -> Pick<T, 0> {
    Pick(PhantomData)
}

#[inline]
pub const fn pick_of<T: ?Sized>(_: &T) -> Pick<T, 0> {
    pick()
}

macro_rules! falls_back {
    ($($from:literal => $to:literal),*) => {$(
        impl<T: ?Sized> Deref for Pick<T, $from> {
            type Target = Pick<T, $to>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Pick(PhantomData)
            }
        }
    )*};
}
falls_back!(0 => 1, 1 => 2, 2 => 3, 3 => 4);
