//! What a model tells a merge patch about itself, which serde has no way to carry.
//!
//! While a value is recorded, each model leaves notes in a thread-local, and the recorder takes
//! them at its next step. A model that writes to the recorder itself is *direct*: its keys are
//! exactly those that are recorded. A model that writes to any other serializer is *indirect*:
//! that serializer may rename, delay or drop its keys. Its note therefore holds its own form.

#![cfg_attr(not(feature = "json"), expect(dead_code, unused_variables))]

use alloc::rc::Rc;

use serde_core::Serialize;

use crate::read::input::ModelNote;
use crate::wire::Wire;

pub(crate) enum Note {
    /// The value that comes next, or the object that is open, is this model.
    Model(Rc<ModelNote>),
    /// A field with this key is left out.
    Omitted(&'static str),
    /// The entries up to `PartEnds` are those of the flattened field with this Rust name. The name
    /// is empty for the content of an internally tagged variant.
    PartStarts(&'static str),
    PartEnds,
}

impl Note {
    /// Leaves this note if the serializer `S`, whose error type is `E`, is direct.
    #[inline]
    pub fn leave<S, E>(self) {
        #[cfg(feature = "json")]
        if super::recording::is_direct::<S, E>() {
            super::recording::push(self);
        }
    }
}

/// Says that `value` is being written to `S`, whose error type is `E`. `form` writes its fields.
#[inline]
pub(crate) fn note_model<T: Wire + ?Sized, S, E>(value: &T, form: &impl Serialize) {
    #[cfg(feature = "json")]
    {
        use crate::wire::{NOT_ROUND_TRIP, READONLY};

        if super::recording::is_direct::<S, E>() {
            super::recording::push(Note::Model(Rc::new(ModelNote::of(value, None))));
        } else if const { T::TABLE.has(READONLY | NOT_ROUND_TRIP) } {
            super::recording::push_indirect(value, form);
        }
    }
}
