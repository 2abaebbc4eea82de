//! The loop over one body's fields in a serde format.

use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{
    DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::blank::{self, UnlessBlank};
use crate::error::{Report, messages};
use crate::make::Slot;
use crate::read::decode::{Decode, Driver, Seed};
use crate::read::input::{Limits, Reader, issues, refuse};
use crate::read::model::{Seen, flattened};
use crate::read::shape::ShapeFn;
use crate::type_names::Format;
use crate::wire::{
    Body, FLATTENED, FindName, Found, IGNORED_ON_INPUT, LAX, NULL_IS_DEFAULT, Optional, SECRET,
    Style, Wire,
};

/// Where a body's values come from.
pub(super) trait Source<'de> {
    type Error: Error;

    /// The next field. In a positional format, it is the first one from `from` on that the format
    /// holds.
    #[inline]
    fn next(
        &mut self,
        keys: Keys<impl FindName>,
        from: usize,
        _: &mut Report,
    ) -> Result<Option<Found>, Self::Error> {
        let as_text = keys.human_readable || keys.body.style == Style::Bare;
        Ok(keys.body.positions_from(from, as_text).next().map(|(index, _)| Found(index)))
    }

    /// The entries that are left for a flattened field.
    fn rest(&mut self) -> Option<&mut Reader<'static, 'de>> {
        None
    }

    /// `None` if the values have run out.
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Self::Error>;
}

pub(super) struct FromMap<A>(pub A);
pub(super) struct FromSeq<A>(pub A);
pub(super) struct FromOne<D>(pub Option<D>);

impl<'de, A: MapAccess<'de>> Source<'de> for FromMap<A> {
    type Error = A::Error;

    #[inline(always)]
    fn next(
        &mut self,
        keys: Keys<impl FindName>,
        _: usize,
        _: &mut Report,
    ) -> Result<Option<Found>, A::Error> {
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

/// Maps a key to its field.
#[derive(Clone, Copy)]
pub(super) struct Keys<F> {
    pub find: F,
    pub body: &'static Body,
    pub denies_unknown: bool,
    pub human_readable: bool,
}

impl<'de, F: FindName> DeserializeSeed<'de> for Keys<F> {
    type Value = Option<Found>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Option<Found>, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl<F: FindName> Visitor<'_> for Keys<F> {
    type Value = Option<Found>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    #[inline]
    fn visit_str<E: Error>(self, key: &str) -> Result<Option<Found>, E> {
        match (self.find)(key) {
            None if self.denies_unknown => Err(refuse(issues::unknown_field(key, self.body.keys))),
            found => Ok(found),
        }
    }

    fn visit_bytes<E: Error>(self, key: &[u8]) -> Result<Option<Found>, E> {
        self.visit_str(&alloc::string::String::from_utf8_lossy(key))
    }

    /// Some binary formats number the fields.
    fn visit_u64<E: Error>(self, position: u64) -> Result<Option<Found>, E> {
        match self.body.positions().nth(usize::try_from(position).unwrap_or(usize::MAX)) {
            Some((index, _)) => Ok(Some(Found(index))),
            None => self.visit_str(&alloc::format!("{position}")),
        }
    }
}

pub(super) struct PlainFields<'de, S: Source<'de>> {
    source: S,
    denies_unknown: bool,
    human_readable: bool,
    seen: Seen,
    /// The field being read, and the position after it.
    current: usize,
    from: usize,
    outer_lax: bool,
    /// The format's error, which ends the reading.
    error: Option<S::Error>,
    report: Report,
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
        let body = seen.body;
        Self {
            source,
            denies_unknown,
            human_readable,
            seen,
            current: 0,
            from: 0,
            outer_lax: lax && body.style == Style::Bare,
            error: None,
            report: Report::with_limit(Limits::new().issues),
        }
    }

    /// A format's own message may quote the value, so it is replaced for a secret.
    #[cold]
    fn stop(&mut self, shape: ShapeFn, error: S::Error) {
        let index = self.current;
        self.error = Some(if self.seen.body.fields[index].is(SECRET) || shape().is_secret() {
            let mut issue = messages::invalid_format::expected("valid for its type");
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

    #[inline(always)]
    fn next_by(&mut self, find: impl FindName) -> Option<usize> {
        let keys = Keys {
            find,
            body: self.seen.body,
            denies_unknown: self.denies_unknown,
            human_readable: self.human_readable,
        };
        while self.error.is_none() {
            let found = self.source.next(keys, self.from, &mut self.report);
            let found = found.map_err(|error| self.error = Some(error)).ok()??;
            (self.current, self.from) = (found.index(), found.index() + 1);
            if (self.seen.body.is_simple && self.seen.insert_fast(found))
                || self.enter_slow(found.alias_index())
            {
                return Some(self.current);
            }
        }
        None
    }

    /// The slow path, for a field that is repeated, lax or ignored. Returns whether its value
    /// should be read.
    #[inline(never)]
    fn enter_slow(&mut self, alias_index: usize) -> bool {
        let field = &self.seen.body.fields[self.current];
        if !self.seen.insert(self.current, alias_index) {
            self.error = Some(refuse(messages::duplicate_field::key().at(field.name)));
        } else if field.is(IGNORED_ON_INPUT) && field.is(FLATTENED) {
            return false;
        } else if field.is(IGNORED_ON_INPUT) && self.human_readable {
            self.error = self.source.value(PhantomData::<IgnoredAny>).err();
        } else {
            return true;
        }
        false
    }
}

impl<'de, S: Source<'de>> Driver<'de> for PlainFields<'de, S> {
    fn next(&mut self) -> Option<usize> {
        let names = self.seen.body.names;
        self.next_by(move |key: &str| names.find(key))
    }

    #[inline]
    fn next_of<M: Wire, const VARIANT: usize>(&mut self) -> Option<usize> {
        self.next_by(|key: &str| const { M::TABLE.bodies[VARIANT].names }.find(key))
    }

    #[inline]
    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let lax = self.outer_lax
            || (!self.seen.body.is_simple && self.seen.body.fields[self.current].is(LAX));
        match self.source.value(Seed::new(&codec, lax)) {
            Ok(Some(value)) => *slot = Slot::given(value),
            // The list has ended, and must not be asked again.
            Ok(None) => {
                self.seen.remove(self.current);
                self.from = self.seen.body.fields.len();
            }
            Err(error) => self.stop(C::shape, error),
        }
    }

    fn nullable<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        if !Format::has_plain_null::<S::Error>(self.human_readable) {
            return self.field(slot, codec);
        }
        let mut given = Slot::<Option<T>>::Empty;
        self.field(&mut given, Optional(codec));
        *slot = given.into_value().flatten().map_or(Slot::Empty, Slot::given);
    }

    fn read_unless_blank<T, E, C: Decode<'de, T>>(
        &mut self,
        slot: &mut Slot<T, E>,
        codec: C,
    ) -> bool {
        if !blank::can_detect_blank::<S::Error>(self.human_readable, C::shape()) {
            return false;
        }
        let null_is_blank = self.seen.body.fields[self.current].is(NULL_IS_DEFAULT);
        let mut given = Slot::<Option<T>>::Empty;
        self.field(&mut given, UnlessBlank { codec, null_is_blank });
        match given.into_value() {
            Some(Some(value)) => *slot = Slot::given(value),
            Some(None) => self.seen.mark_blank(self.current),
            None => {}
        }
        true
    }

    fn flattened<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let Some(reader) = self.source.rest() else {
            self.error = Some(refuse(messages::type_mismatch::found_list("an object")));
            return;
        };
        let index = self.current;
        let mark = reader.report.mark();
        reader.context.lax = self.seen.body.fields[index].is(LAX);
        *slot = flattened::read(reader, &self.seen.body.fields[index], &codec);
        if reader.report.failed_since(mark) {
            self.seen.place(index, mark, &mut reader.report);
        }
    }

    fn mark_present(&mut self, index: usize) {
        self.seen.mark_present(index);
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
