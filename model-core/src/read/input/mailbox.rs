//! How a model and this crate's own serde `Deserializer` pass each other what serde cannot carry.
//!
//! Generic code can reach an error's `source()` and downcast it. For our error that is a mailbox: a
//! model puts its issues in, and the deserializer a parcel with the model's part of the input.

use alloc::borrow::Cow;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;
use core::ops::Range;

use serde_core::de;

#[cfg(feature = "json")]
use super::json::JsonCursor;
#[cfg(feature = "json")]
use super::reader::Cursor;
use super::reader::Reader;
use super::settings::Settings;
use super::tape::{Node, Row, Tape};
use super::token::Str;
use crate::error::ValidationError;

pub(crate) struct Mailbox(pub Cell<Option<Mail>>);

pub(crate) enum Mail {
    Issues(ValidationError),
    Input(Rc<Parcel>),
}

impl Mailbox {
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

impl fmt::Display for Mailbox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value is not valid")
    }
}

impl fmt::Debug for Mailbox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Mailbox {}

/// Issues as a serde format's error: in words, and for our own also whole.
#[cold]
pub(crate) fn refuse<E: de::Error>(issues: impl Into<ValidationError>) -> E {
    let issues = issues.into();
    let error = E::custom(&issues);
    if let Some(mailbox) = Mailbox::of(&error) {
        mailbox.0.set(Some(Mail::Issues(issues)));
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
pub(crate) struct Parcel {
    settings: Settings,
    depth: usize,
    lax: bool,
    /// Empty if the value is still in the text.
    nodes: Cell<Vec<(Node<'static>, Option<Range<usize>>)>>,
    /// The offset in the text and the attempts left, which the second reader hands back.
    progress: Cell<(usize, usize)>,
}

impl<'de> Reader<'_, 'de> {
    /// Packs the value at the cursor; `keys` is as for `copy`. Gives the JSON text too.
    pub(crate) fn pack(&mut self, keys: Option<&[&str]>) -> (Rc<Parcel>, &'de str) {
        #[cfg(feature = "json")]
        let (input, offset, in_text) =
            (self.json.text, self.json.offset, self.cursor == Cursor::Text);
        #[cfg(not(feature = "json"))]
        let (input, offset, in_text) = ("", 0, false);
        let detached = |node: Node<'de>| {
            let range = Str::range_in(node.text(), input).filter(|range| !range.is_empty());
            let keep = |text: Cow<'de, str>| {
                if range.is_some() { "".into() } else { text.into_owned().into() }
            };
            (node.map_text(keep), range)
        };
        let nodes = if in_text {
            Vec::new()
        } else {
            self.copy(keys).0.into_iter().map(detached).collect()
        };
        let parcel = Parcel {
            settings: self.settings.clone(),
            depth: self.depth,
            lax: self.lax,
            nodes: nodes.into(),
            progress: (offset, self.attempts).into(),
        };
        (Rc::new(parcel), input)
    }

    /// Goes on from where the second reader stopped.
    pub(crate) fn resume(&mut self, parcel: &Parcel) {
        self.attempts = parcel.progress.get().1;
        #[cfg(feature = "json")]
        if self.cursor == Cursor::Text {
            self.json.offset = parcel.progress.get().0;
        }
    }
}

impl Parcel {
    /// Runs the second reader.
    pub fn read<'de>(
        &self,
        text: &'de str,
        read: &mut dyn FnMut(&mut Reader<'_, 'de>),
    ) -> Result<(), ValidationError> {
        let attached = |(node, range): (Node<'static>, Option<Range<usize>>)| {
            node.map_text(|own| range.and_then(|range| text.get(range)).map_or(own, Cow::Borrowed))
        };
        let tape = Tape(self.nodes.take().into_iter().map(attached).collect());
        let mut reader = Reader::of_tape(tape, Row::default(), &self.settings, 0);
        (reader.depth, reader.lax, reader.attempts) = (self.depth, self.lax, self.progress.get().1);
        #[cfg(feature = "json")]
        {
            reader.json = JsonCursor::new(text);
            reader.json.offset = self.progress.get().0;
            if reader.tape.is_empty() {
                reader.cursor = Cursor::Text;
            }
        }
        read(&mut reader);
        #[cfg(feature = "json")]
        self.progress.set((reader.json.offset, 0));
        self.progress.set((self.progress.get().0, reader.attempts));
        reader.take_report().finish(Some(()))
    }
}
