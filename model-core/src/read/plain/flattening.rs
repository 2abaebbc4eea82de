//! Reads a map in a serde format into a model with flattened fields. The model's own fields are
//! requested by type. The other entries are buffered, and then offered to each flattened field in
//! turn.

use serde_core::de::{DeserializeSeed, MapAccess};

use super::fields::{Keys, Source};
use crate::error::Report;
use crate::read::input::{Buffer, Node, Profile, Reader, Row, Sharing, Tape};
use crate::wire::{Body, FindName, Found};

pub(super) struct Flattening<'a, 'de, A> {
    map: A,
    rest: &'a mut Rest<'de>,
}

/// The entries that are not the model's own. It is large, so it stays where it was made.
pub(super) struct Rest<'de> {
    held: Buffer<'de>,
    /// It gets the held entries when the map has ended.
    reader: Reader<'static, 'de>,
    sharing: Option<Sharing>,
    /// The number of flattened fields that have been read, once the map has ended.
    started: Option<usize>,
}

impl<'de> Rest<'de> {
    #[inline(always)]
    pub fn new(human_readable: bool) -> Self {
        let profile = Profile::of_format(human_readable);
        Self {
            held: Buffer::new(profile.limits),
            reader: Reader::of_tape(Tape::default(), Row::default(), profile, 0),
            sharing: None,
            started: None,
        }
    }

    fn share(&mut self, denied_by: Option<&'static [&'static str]>) {
        self.held.tape.close(0);
        core::mem::swap(&mut self.reader.tape, &mut self.held.tape);
        self.reader.set_input_size(self.held.size);
        self.sharing = self.reader.share();
        if let Some(known) = denied_by {
            self.reader.deny_unknown(known);
        }
    }

    /// The next flattened field. After the last one, the issues of all of them go to `report`.
    fn next_flattened(&mut self, body: &Body, report: &mut Report) -> Option<Found> {
        let position = self.started.unwrap_or(0);
        self.started = Some(position + 1);
        self.reader.return_to_shared();
        let index = body.flattened.get(position);
        if let Some(sharing) = self.sharing.take_if(|_| index.is_none()) {
            self.reader.end_sharing(sharing);
            *report = self.reader.take_report();
        }
        index.map(|index| Found((*index).into()))
    }
}

impl<'a, 'de, A: MapAccess<'de>> Flattening<'a, 'de, A> {
    #[inline]
    pub fn open(map: A, rest: &'a mut Rest<'de>) -> Result<Self, A::Error> {
        rest.held.open(Node::MAP).map(|_| Self { map, rest })
    }
}

impl<'de, A: MapAccess<'de>> Source<'de> for Flattening<'_, 'de, A> {
    type Error = A::Error;

    #[inline(always)]
    fn next(
        &mut self,
        keys: Keys<impl FindName>,
        _: usize,
        report: &mut Report,
    ) -> Result<Option<Found>, A::Error> {
        if self.rest.started.is_none() {
            if let Some(found) = self.rest.held.entries_up_to(&mut self.map, keys.find)? {
                return Ok(Some(found));
            }
            self.rest.share(keys.denies_unknown.then_some(keys.body.keys));
        }
        Ok(self.rest.next_flattened(keys.body, report))
    }

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.map.next_value_seed(seed).map(Some)
    }

    fn rest(&mut self) -> Option<&mut Reader<'static, 'de>> {
        Some(&mut self.rest.reader)
    }
}
