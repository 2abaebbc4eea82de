//! Drives one body of a model from serde's access to a map, a list or a single value.

use alloc::vec::Vec;
use core::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use crate::error::{Issue, Report};
use crate::make::Slot;
use crate::read::bridge::refuse;
use crate::read::decode::{Decode, Seed};
use crate::read::input::faults;
use crate::read::input::marks::Marks;
use crate::read::input::settings::Limits;
use crate::read::model::{Driver, to_wire_names, wire_names};
use crate::read::shape::Outline;
use crate::wire::{Body, LAX, PASSED_OVER, REQUIRED, SECRET, Style, Table, UNWRITTEN};

/// Where a body's values come from.
pub(crate) trait Source<'de> {
    type Error: Error;

    /// The next column, and which of its names it had.
    fn next(&mut self, place: Place) -> Result<Option<(usize, usize)>, Self::Error>;

    /// `None` if the values have run out.
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Self::Error>;
}

#[derive(Clone, Copy)]
pub(crate) struct Place {
    body: &'static Body,
    expected: usize,
    denies_unknown: bool,
    human_readable: bool,
}

impl Place {
    /// A binary format holds just what was written.
    fn next_position(self) -> Option<(usize, usize)> {
        let is_there = |column: &crate::wire::Column| {
            self.human_readable || self.body.style == Style::Bare || !column.is(UNWRITTEN)
        };
        (self.expected..self.body.columns.len())
            .find(|index| {
                !self.body.columns[*index].is(crate::wire::UNREAD)
                    && is_there(&self.body.columns[*index])
            })
            .map(|index| (index, 0))
    }
}

pub(crate) struct FromMap<A>(pub A);
pub(crate) struct FromSeq<A>(pub A);
pub(crate) struct FromOne<D>(pub Option<D>);

impl<'de, A: MapAccess<'de>> Source<'de> for FromMap<A> {
    type Error = A::Error;

    #[inline(always)]
    fn next(&mut self, place: Place) -> Result<Option<(usize, usize)>, A::Error> {
        loop {
            match self.0.next_key_seed(place)? {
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

    fn next(&mut self, place: Place) -> Result<Option<(usize, usize)>, A::Error> {
        Ok(place.next_position())
    }

    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.0.next_element_seed(seed)
    }
}

impl<'de, D: Deserializer<'de>> Source<'de> for FromOne<D> {
    type Error = D::Error;

    #[inline]
    fn next(&mut self, place: Place) -> Result<Option<(usize, usize)>, D::Error> {
        Ok(place.next_position())
    }

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, D::Error> {
        self.0.take().map(|deserializer| seed.deserialize(deserializer)).transpose()
    }
}

impl<'de> DeserializeSeed<'de> for Place {
    type Value = Option<(usize, usize)>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for Place {
    type Value = Option<(usize, usize)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    #[inline]
    fn visit_str<E: Error>(self, key: &str) -> Result<Self::Value, E> {
        match self.body.find(key, self.expected) {
            None if self.denies_unknown => Err(refuse(faults::unknown_field(key, self.body.keys))),
            found => Ok(found),
        }
    }

    fn visit_bytes<E: Error>(self, key: &[u8]) -> Result<Self::Value, E> {
        self.visit_str(&alloc::string::String::from_utf8_lossy(key))
    }

    /// Some binary formats number the fields.
    fn visit_u64<E: Error>(self, position: u64) -> Result<Self::Value, E> {
        match self.body.positions().nth(usize::try_from(position).unwrap_or(usize::MAX)) {
            Some((index, _)) => Ok(Some((index, 0))),
            None => self.visit_str(&alloc::format!("{position}")),
        }
    }
}

pub(crate) struct Fields<S, E> {
    source: S,
    place: Place,
    variant: usize,
    outer_lax: bool,
    spelling: usize,
    seen: Marks,
    required_seen: usize,
    /// The format's error, which ends the reading.
    error: Option<E>,
    report: Report,
    assembly_mark: usize,
}

impl<'de, S: Source<'de>> Fields<S, S::Error> {
    #[inline(always)]
    pub fn new(
        source: S,
        table: &'static Table,
        variant: usize,
        lax: bool,
        human_readable: bool,
    ) -> Self {
        let body = &table.bodies[variant];
        let place =
            Place { body, expected: 0, denies_unknown: table.denies_unknown, human_readable };
        let (outer_lax, report) =
            (lax && body.style == Style::Bare, Report::with_limit(Limits::new().issues));
        Self {
            source,
            place,
            variant,
            outer_lax,
            spelling: 0,
            seen: Marks::default(),
            required_seen: 0,
            error: None,
            report,
            assembly_mark: 0,
        }
    }

    #[cold]
    fn fail_at(&mut self, index: usize, issue: Issue) {
        let mark = self.report.mark();
        self.report.push(issue);
        let name = self.place.body.columns[index].name;
        self.report.place(mark, index, crate::error::Step::field(name));
    }

    /// A format's own message may quote the value, which for a secret it must not.
    #[cold]
    fn stop(&mut self, index: usize, shape: Outline, error: S::Error) {
        let body = self.place.body;
        self.error = Some(if body.columns[index].is(SECRET) || shape().is_secret() {
            let mut issue = faults::malformed("valid for its type");
            issue.path_mut().0.extend(wire_names::step(body, index, self.spelling));
            refuse(issue)
        } else {
            error
        });
    }

    #[cold]
    fn report_missing(&mut self) {
        for (index, column) in self.place.body.columns.iter().enumerate() {
            if column.is(REQUIRED) && self.seen.get(index) == 0 {
                self.fail_at(index, faults::required());
            }
        }
    }

    #[inline(always)]
    pub fn close<T>(
        self,
        value: Option<T>,
        columns: fn(usize) -> Vec<Outline>,
    ) -> Result<T, S::Error> {
        match value {
            Some(value) => Ok(value),
            None => Err(self.failure(columns)),
        }
    }

    #[cold]
    fn failure(mut self, columns: fn(usize) -> Vec<Outline>) -> S::Error {
        let spelling = |index: usize| self.seen.get(index).saturating_sub(1).into();
        for issue in self.report.issues_since(self.assembly_mark) {
            to_wire_names(issue, self.place.body, &|| columns(self.variant), &spelling);
        }
        self.report.sort_since(0);
        self.error.unwrap_or_else(|| refuse(self.report.into_error()))
    }
}

impl<'de, S: Source<'de>> Driver<'de> for Fields<S, S::Error> {
    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.error.is_none() {
            let (index, spelling) =
                self.source.next(self.place).map_err(|error| self.error = Some(error)).ok()??;
            (self.place.expected, self.spelling) = (index + 1, spelling);
            let column = &self.place.body.columns[index];
            if self.seen.get(index) != 0 {
                self.error = Some(refuse(faults::duplicate().at(column.name)));
            } else if column.is(PASSED_OVER) && self.place.human_readable {
                self.seen.set(index, 1);
                self.error = self.source.value(core::marker::PhantomData::<IgnoredAny>).err();
            } else {
                return Some(index);
            }
        }
        None
    }

    #[inline(always)]
    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let index = self.place.expected - 1;
        let column = &self.place.body.columns[index];
        match self.source.value(Seed::new(&codec, column.is(LAX) || self.outer_lax)) {
            Ok(Some(value)) => {
                self.seen.set(index, self.spelling as u8 + 1);
                self.required_seen += usize::from(column.is(REQUIRED));
                *slot = Slot::given(value);
            }
            // The list has ended, and must not be asked again.
            Ok(None) => self.place.expected = self.place.body.columns.len(),
            Err(error) => self.stop(index, C::shape, error),
        }
    }

    #[inline(always)]
    fn finish(&mut self) -> Option<(&mut Report, usize)> {
        if self.error.is_some() {
            return None;
        }
        if self.required_seen != self.place.body.required {
            self.report_missing();
        }
        self.assembly_mark = self.report.mark();
        Some((&mut self.report, 0))
    }
}
