//! The loop over one body's fields in a serde format. It is compiled once for each format.

use alloc::boxed::Box;
use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{
    DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use crate::error::Report;
use crate::make::Slot;
use crate::read::decode::{Decode, Driver, Seed};
use crate::read::input::{Buffer, Limits, Node, Reader, Settings, Sharing, faults, refuse};
use crate::read::model::Seen;
use crate::read::shape::Outline;
use crate::wire::{Body, LAX, PASSED_OVER, SECRET, Style, UNWRITTEN};

/// A column, and which of its names it had.
type Found = Option<(usize, usize)>;

/// Where a body's values come from.
pub(super) trait Source<'de> {
    type Error: Error;

    /// The next column. By position, that is the first from `from` that the format holds.
    #[inline]
    fn next(
        &mut self,
        keys: Keys,
        from: usize,
        _: Option<&mut Buffer<'de>>,
    ) -> Result<Found, Self::Error> {
        // A binary format holds just what was written.
        let holds_all = keys.human_readable || keys.body.style == Style::Bare;
        let mut positions = keys.body.positions_from(from);
        Ok(positions
            .find(|(_, column)| holds_all || !column.is(UNWRITTEN))
            .map(|(index, _)| (index, 0)))
    }

    /// `None` if the values have run out.
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Self::Error>;
}

pub(super) struct FromMap<A>(pub A);
pub(super) struct FromSeq<A>(pub A);
pub(super) struct FromOne<D>(pub Option<D>);

impl<'de, A: MapAccess<'de>> Source<'de> for FromMap<A> {
    type Error = A::Error;

    /// Entries of no column go to `rest`, if flattened fields may want them.
    #[inline]
    fn next(
        &mut self,
        keys: Keys,
        _: usize,
        rest: Option<&mut Buffer<'de>>,
    ) -> Result<Found, A::Error> {
        if let Some(rest) = rest {
            return next_or_hold(&mut self.0, keys.body, rest);
        }
        loop {
            match self.0.next_key_seed(keys)? {
                Some(None) => self.0.next_value::<IgnoredAny>()?,
                found => return Ok(found.flatten()),
            };
        }
    }

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.0.next_value_seed(seed).map(Some)
    }
}

#[inline(never)]
fn next_or_hold<'de, A: MapAccess<'de>>(
    map: &mut A,
    body: &Body,
    rest: &mut Buffer<'de>,
) -> Result<Found, A::Error> {
    if rest.tape.is_empty() {
        rest.open(Node::MAP)?;
    }
    while let Some(key) = rest.next_key(map)? {
        if let Some(found) = body.find(key) {
            rest.tape.pop();
            return Ok(Some(found));
        }
        rest.next_value(map)?;
    }
    Ok(None)
}

impl<'de, A: SeqAccess<'de>> Source<'de> for FromSeq<A> {
    type Error = A::Error;

    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.0.next_element_seed(seed)
    }
}

impl<'de, D: Deserializer<'de>> Source<'de> for FromOne<D> {
    type Error = D::Error;

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, D::Error> {
        self.0.take().map(|deserializer| seed.deserialize(deserializer)).transpose()
    }
}

/// Turns a key into its column.
#[derive(Clone, Copy)]
pub(super) struct Keys {
    body: &'static Body,
    denies_unknown: bool,
    human_readable: bool,
}

impl<'de> DeserializeSeed<'de> for Keys {
    type Value = Found;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Found, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for Keys {
    type Value = Found;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    #[inline]
    fn visit_str<E: Error>(self, key: &str) -> Result<Found, E> {
        match self.body.find(key) {
            None if self.denies_unknown => Err(refuse(faults::unknown_field(key, self.body.keys))),
            found => Ok(found),
        }
    }

    fn visit_bytes<E: Error>(self, key: &[u8]) -> Result<Found, E> {
        self.visit_str(&alloc::string::String::from_utf8_lossy(key))
    }

    /// Some binary formats number the fields.
    fn visit_u64<E: Error>(self, position: u64) -> Result<Found, E> {
        match self.body.positions().nth(usize::try_from(position).unwrap_or(usize::MAX)) {
            Some((index, _)) => Ok(Some((index, 0))),
            None => self.visit_str(&alloc::format!("{position}")),
        }
    }
}

pub(super) struct PlainFields<'de, S: Source<'de>> {
    source: S,
    keys: Keys,
    seen: Seen,
    /// The column being read and which of its names it had; and the position after it.
    current: (usize, usize),
    from: usize,
    outer_lax: bool,
    rest: Option<Box<Rest<'de>>>,
    /// The format's error, which ends the reading.
    error: Option<S::Error>,
    report: Report,
}

/// The entries that are left for flattened fields: first held, then shared among them in turn.
enum Rest<'de> {
    Held(Buffer<'de>),
    Shared(Reader<'static, 'de>, Option<Sharing<'de>>, usize),
}

impl<'de, S: Source<'de>> PlainFields<'de, S> {
    #[inline]
    pub fn new(
        source: S,
        seen: Seen,
        denies_unknown: bool,
        lax: bool,
        human_readable: bool,
    ) -> Self {
        let (body, limits) = (seen.body, Settings::of_format(human_readable).limits);
        Self {
            source,
            keys: Keys { body, denies_unknown, human_readable },
            seen,
            current: (0, 0),
            from: 0,
            outer_lax: lax && body.style == Style::Bare,
            rest: body.flattens.then(|| Box::new(Rest::Held(Buffer::new(limits)))),
            error: None,
            report: Report::with_limit(Limits::new().issues),
        }
    }

    /// A format's own message may quote the value, which for a secret it must not.
    #[cold]
    fn stop(&mut self, shape: Outline, error: S::Error) {
        let index = self.current.0;
        self.error = Some(if self.keys.body.columns[index].is(SECRET) || shape().is_secret() {
            let mut issue = faults::malformed("valid for its type");
            issue.path_mut().0.extend(self.seen.step(index));
            refuse(issue)
        } else {
            error
        });
    }

    #[cold]
    pub fn failure(&mut self) -> S::Error {
        self.error.take().unwrap_or_else(|| refuse(self.report.split_off(0)))
    }

    /// After the last key, each flattened column has its turn at what is left.
    #[inline(never)]
    fn next_flattened(&mut self) -> Option<usize> {
        let rest = self.rest.as_deref_mut()?;
        if let Rest::Held(buffer) = rest {
            let mut tape = core::mem::take(&mut buffer.tape);
            tape.close(0);
            let (settings, size) = (Settings::of_format(self.keys.human_readable), tape.len());
            let mut reader = Reader::of_tape(tape, Default::default(), settings, size);
            let sharing = reader.share();
            if self.keys.denies_unknown {
                reader.deny_unknown(self.keys.body.keys);
            }
            *rest = Rest::Shared(reader, sharing, 0);
        }
        let Rest::Shared(reader, sharing, turn) = rest else { return None };
        reader.return_to_shared();
        let index = self.keys.body.next_flattened(turn);
        match index {
            Some(index) => self.current = (index, 0),
            None => {
                reader.end_sharing(sharing.take()?);
                self.report = reader.take_report();
            }
        }
        index
    }
}

impl<'de, S: Source<'de>> Driver<'de> for PlainFields<'de, S> {
    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.error.is_none() {
            let rest = match self.rest.as_deref_mut() {
                None => None,
                Some(Rest::Held(buffer)) => Some(buffer),
                Some(Rest::Shared(..)) => return self.next_flattened(),
            };
            let has_rest = rest.is_some();
            self.current = match self.source.next(self.keys, self.from, rest) {
                Ok(Some(found)) => found,
                Ok(None) if has_rest => return self.next_flattened(),
                Ok(None) => return None,
                Err(error) => {
                    self.error = Some(error);
                    return None;
                }
            };
            let (index, spelling) = self.current;
            let column = &self.keys.body.columns[index];
            self.from = index + 1;
            if !self.seen.insert(index, spelling) {
                self.error = Some(refuse(faults::duplicate().at(column.name)));
            } else if column.is(PASSED_OVER) && self.keys.human_readable {
                self.error = self.source.value(PhantomData::<IgnoredAny>).err();
            } else {
                return Some(index);
            }
        }
        None
    }

    #[inline]
    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let lax = self.outer_lax || self.keys.body.columns[self.current.0].is(LAX);
        match self.source.value(Seed::new(&codec, lax)) {
            Ok(Some(value)) => *slot = Slot::given(value),
            // The list has ended, and must not be asked again.
            Ok(None) => {
                self.seen.remove(self.current.0);
                self.from = self.keys.body.columns.len();
            }
            Err(error) => self.stop(C::shape, error),
        }
    }

    fn flattened<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let Some(Rest::Shared(reader, ..)) = self.rest.as_deref_mut() else {
            self.error = Some(refuse(faults::mismatch("an object", "a list")));
            return;
        };
        let (index, mark) = (self.current.0, reader.report.mark());
        reader.lax = self.keys.body.columns[index].is(LAX);
        *slot = codec.read(reader).map_or(Slot::Failed, Slot::given);
        if reader.report.failed_since(mark) {
            self.seen.place(index, mark, &mut reader.report);
        }
    }

    #[inline]
    fn finish<T>(&mut self, assemble: impl FnOnce(&mut Report, usize) -> Option<T>) -> Option<T> {
        if self.error.is_some() {
            return None;
        }
        self.seen.report_missing(false, &mut self.report);
        let assembled = self.report.mark();
        let value = assemble(&mut self.report, 0);
        if value.is_none() {
            self.seen.put_in_order(0, assembled, &mut self.report);
        }
        value
    }
}
