//! Lets a model and this crate's own serde `Deserializer` exchange data that serde's traits cannot
//! carry.
//!
//! Generic code can get an error's `source()` and downcast it. For our error, that is a
//! `SideChannel`. A model puts its issues in it, and the deserializer puts in its reader's state.

use alloc::rc::Rc;
use core::cell::Cell;
use core::fmt;

use serde_core::de;

use super::transfer::ReaderState;
use crate::error::ValidationError;

pub(crate) struct SideChannel(pub Cell<Option<Payload>>);

pub(crate) enum Payload {
    Issues(ValidationError),
    State(Rc<ReaderState>),
}

impl SideChannel {
    #[cfg(feature = "std")]
    pub fn of(error: &impl de::Error) -> Option<&Self> {
        error.source()?.downcast_ref()
    }

    /// Without `std`, serde's errors have no `source()`.
    #[cfg(not(feature = "std"))]
    pub fn of(_: &impl de::Error) -> Option<&Self> {
        None
    }
}

impl fmt::Display for SideChannel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value is not valid")
    }
}

impl fmt::Debug for SideChannel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for SideChannel {}

/// Converts issues to a serde format's error. Our own error type keeps them as issues, and any
/// other gets their text.
#[cold]
pub(crate) fn refuse<E: de::Error>(issues: impl Into<ValidationError>) -> E {
    let issues = issues.into();
    let error = E::custom(&issues);
    if let Some(side_channel) = SideChannel::of(&error) {
        side_channel.0.set(Some(Payload::Issues(issues)));
    }
    error
}

impl ValidationError {
    /// Converts this error to a serde format's error, for a hand-written `Deserialize`. This
    /// crate's readers get the issues back unchanged. Any other format gets their text.
    ///
    /// ```
    /// # use model_core::Model;
    /// #[derive(Model)]
    /// #[model(manual(Deserialize))]
    /// struct Port(#[model(ge = 1)] u16);
    ///
    /// impl<'de> serde::Deserialize<'de> for Port {
    ///     fn deserialize<D: serde::Deserializer<'de>>(d: D) -> Result<Self, D::Error> {
    ///         Port::new(u16::deserialize(d)?).map_err(|error| error.into_serde())
    ///     }
    /// }
    ///
    /// assert!(serde_json::from_str::<Port>("0").is_err());
    /// ```
    #[must_use]
    pub fn into_serde<E: de::Error>(self) -> E {
        refuse(self)
    }
}
