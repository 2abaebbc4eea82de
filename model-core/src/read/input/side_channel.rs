//! How a model and this crate's own serde `Deserializer` pass each other what serde cannot carry.
//!
//! Generic code can reach an error's `source()` and downcast it. For our error that is a
//! `SideChannel`: a model puts its issues in, and the deserializer the state of its reader.

use alloc::borrow::Cow;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;
use core::ops::Range;

use serde_core::de;

use super::cursor::Cursor;
use super::reader::Reader;
use super::settings::Settings;
use super::tape::{Node, Row, Tape};
use super::token::Str;
use super::written::Written;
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

/// Issues as a serde format's error: in words, and for our own also whole.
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
    /// This error as a serde format's, for a hand-written `Deserialize`. This crate's readers get
    /// the issues back whole; any other format gets their text.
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

/// What a second reader needs in order to read one value in the place of a first. An error cannot
/// borrow, so the JSON text travels beside it, and what points into that is kept as ranges.
pub(crate) struct ReaderState {
    settings: Settings,
    depth: usize,
    lax: bool,
    trials: usize,
    by_position: bool,
    is_shared: bool,
    written: Option<Rc<Written>>,
    /// `None` if the value is still in the text.
    nodes: Cell<Option<Vec<Detached>>>,
    /// The second reader hands this back.
    progress: Cell<Progress>,
}

type Detached = (Node<'static>, Option<Range<usize>>);

#[derive(Clone, Copy)]
struct Progress {
    attempts: usize,
    keys_known: usize,
    #[cfg(feature = "json")]
    offset: usize,
    #[cfg(feature = "json")]
    plain: (usize, usize),
}

impl<'de> Reader<'_, 'de> {
    #[inline]
    fn progress(&self) -> Progress {
        Progress {
            attempts: self.attempts,
            keys_known: self.keys_known,
            #[cfg(feature = "json")]
            offset: self.json.offset,
            #[cfg(feature = "json")]
            plain: (self.json.plain.start, self.json.plain.end),
        }
    }

    /// Packs the value at the cursor; `keys` is as for `copy`. Gives the JSON text too.
    pub(crate) fn pack(&mut self, keys: Option<&[&str]>) -> (Rc<ReaderState>, &'de str) {
        #[cfg(feature = "json")]
        let (input, in_text) = (self.json.text, self.cursor == Cursor::Text);
        #[cfg(not(feature = "json"))]
        let (input, in_text) = ("", false);
        let detached = |node: Node<'de>| {
            let range = Str::range_in(node.text(), input).filter(|range| !range.is_empty());
            let keep = |text: Cow<'de, str>| {
                if range.is_some() { "".into() } else { text.into_owned().into() }
            };
            (node.map_text(keep), range)
        };
        let is_shared = self.is_shared();
        let nodes = (!in_text).then(|| self.copy(keys).0.into_iter().map(detached).collect());
        let state = ReaderState {
            settings: self.settings.clone(),
            depth: self.depth,
            lax: self.lax,
            trials: self.trials,
            by_position: self.by_position,
            is_shared,
            written: self.written.take(),
            nodes: nodes.into(),
            progress: self.progress().into(),
        };
        (Rc::new(state), input)
    }

    /// Goes on from where the other reader stopped.
    #[inline]
    pub(crate) fn resume(&mut self, state: &ReaderState) {
        let progress = state.progress.get();
        (self.attempts, self.keys_known) = (progress.attempts, progress.keys_known);
        #[cfg(feature = "json")]
        {
            self.json.offset = progress.offset;
            self.json.plain = progress.plain.0..progress.plain.1;
        }
    }
}

impl ReaderState {
    /// Runs the second reader.
    pub fn read<'de>(
        &self,
        text: &'de str,
        read: &mut dyn FnMut(&mut Reader<'_, 'de>),
    ) -> Result<(), ValidationError> {
        let attached = |(node, range): Detached| {
            node.map_text(|own| range.and_then(|range| text.get(range)).map_or(own, Cow::Borrowed))
        };
        let mut reader = Reader::of_tape(Tape::default(), Row::default(), &self.settings, 0);
        (reader.depth, reader.lax) = (self.depth, self.lax);
        (reader.trials, reader.by_position) = (self.trials, self.by_position);
        #[cfg(feature = "json")]
        {
            (reader.json.text, reader.cursor) = (text, Cursor::Text);
        }
        if let Some(nodes) = self.nodes.take() {
            reader.tape.extend(nodes.into_iter().map(attached));
            reader.cursor = Cursor::Tape(0);
        }
        reader.resume(self);
        reader.written = self.written.clone();
        let sharing = if self.is_shared { reader.share() } else { None };
        read(&mut reader);
        if let Some(sharing) = sharing {
            reader.end_sharing(sharing);
        }
        self.progress.set(reader.progress());
        reader.take_report().finish(Some(()))
    }
}
