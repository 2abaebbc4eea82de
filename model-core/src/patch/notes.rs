//! What a model tells a merge patch of itself while it is written, and serde has no way to carry.
//!
//! Notes are left only for the patch's own serializer, which takes them up at its next step.

use crate::wire::{Body, Table};

#[cfg_attr(not(feature = "json"), expect(dead_code))]
pub(crate) enum Note {
    /// The value that comes next, or the object that is open, is this body's.
    Body(&'static Table, &'static Body),
    /// A field with this key is left out.
    Omitted(&'static str),
    /// The entries up to `PartEnds` are those of the flattened field with this Rust name. It is empty
    /// for what stands beside a tag.
    PartStarts(&'static str),
    PartEnds,
}

impl Note {
    /// `E` is the error of the serializer in hand.
    #[inline]
    pub fn leave<E>(self) {
        #[cfg(feature = "json")]
        if crate::type_names::is_same::<E, Unwritable>() {
            pending::push(self);
        }
    }
}

#[cfg(feature = "json")]
pub(crate) use pending::{Unwritable, take_notes};

#[cfg(feature = "json")]
mod pending {
    use alloc::vec::Vec;
    use core::cell::RefCell;
    use core::fmt;

    use super::Note;

    std::thread_local!(static NOTES: RefCell<Vec<Note>> = const { RefCell::new(Vec::new()) });

    pub(super) fn push(note: Note) {
        NOTES.with_borrow_mut(|notes| notes.push(note));
    }

    pub(crate) fn take_notes() -> Vec<Note> {
        NOTES.take()
    }

    /// The error of the serializer that takes notes.
    #[derive(Debug)]
    pub(crate) struct Unwritable;

    impl fmt::Display for Unwritable {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("the value cannot be written")
        }
    }

    impl core::error::Error for Unwritable {}

    impl serde_core::ser::Error for Unwritable {
        fn custom<T: fmt::Display>(_: T) -> Self {
            Self
        }
    }
}
