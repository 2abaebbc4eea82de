//! A map in a serde format whose model has flattened fields. The model's own fields are asked for by
//! type. The other entries are held, and then shared among the flattened fields in turn.

use serde_core::de::{DeserializeSeed, MapAccess};

use super::fields::{Keys, Source};
use crate::error::Report;
use crate::read::input::{Buffer, Node, Reader, Row, Settings, Sharing};
use crate::wire::{FindName, Found};

pub(super) struct Flattening<'de, A> {
    map: A,
    held: Buffer<'de>,
    /// Once the map has ended; with the number of flattened fields that have had their turn.
    shared: Option<(Reader<'static, 'de>, Option<Sharing>, usize)>,
}

impl<A> Flattening<'_, A> {
    #[inline]
    pub fn new(map: A) -> Self {
        Self { map, held: Buffer::new(Settings::of_format(true).limits), shared: None }
    }
}

impl<'de, A: MapAccess<'de>> Source<'de> for Flattening<'de, A> {
    type Error = A::Error;

    fn next(
        &mut self,
        keys: Keys<impl FindName>,
        _: usize,
        report: &mut Report,
    ) -> Result<Option<Found>, A::Error> {
        if self.shared.is_none() {
            if self.held.tape.is_empty() {
                self.held.open(Node::MAP)?;
            }
            if let Some(found) = self.held.entries_up_to(&mut self.map, keys.find)? {
                return Ok(Some(found));
            }
            self.held.tape.close(0);
            let (tape, settings) =
                (core::mem::take(&mut self.held.tape), Settings::of_format(keys.human_readable));
            let (reader, sharing, _) = self.shared.insert((
                Reader::of_tape(tape, Row::default(), settings, self.held.size),
                None,
                0,
            ));
            *sharing = reader.share();
            if keys.denies_unknown {
                reader.deny_unknown(keys.body.keys);
            }
        }
        let Some((reader, sharing, turn)) = &mut self.shared else { return Ok(None) };
        reader.return_to_shared();
        *turn += 1;
        let index = keys.body.flattened.get(*turn - 1);
        if let Some(sharing) = sharing.take_if(|_| index.is_none()) {
            reader.end_sharing(sharing);
            *report = reader.take_report();
        }
        Ok(index.map(|index| Found((*index).into())))
    }

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.map.next_value_seed(seed).map(Some)
    }

    fn rest(&mut self) -> Option<&mut Reader<'static, 'de>> {
        self.shared.as_mut().map(|(reader, ..)| reader)
    }
}
