//! Reads a model with `#[serde(from)]` or `try_from`. The result of the conversion goes through
//! `remake`.

use alloc::string::ToString;
use core::fmt::Display;

use serde_core::de::{Deserialize, Deserializer, Error};

use super::adapter;
use super::decode::{Decode, Merged};
use super::input::{Payload, Reader, SideChannel, WrittenForm, refuse};
use super::merge::{Merging, read_merged};
use super::shape::Shape;
use crate::error::{HookError, Issue, ValidationError, messages};
use crate::make::{Remake, remake};
use crate::pick::Pick;
use crate::secret::note_secret;
use crate::wire::{SECRET, Wire};

/// The macro implements this in place of `ReadModel`. It does not name the source, which may be
/// private.
pub trait Convert<'de>: Sized {
    fn codec() -> impl Decode<'de, Self>;
}

/// The source's codec, and the conversion.
pub struct Conversion<C, S, T>(pub C, pub fn(S) -> Result<T, ValidationError>);

impl<C, S, T: Wire + Remake> Conversion<C, S, T> {
    fn make(&self, source: S) -> Result<T, ValidationError> {
        let converted = self.1(source).map_err(|mut error| {
            // The user's own message may quote the input.
            if T::TABLE.has(SECRET) {
                error.issues_mut().iter_mut().for_each(Issue::conceal);
            }
            error
        });
        remake(converted?)
    }
}

impl<'de, C: Decode<'de, S>, S: Deserialize<'de>, T: Wire + Remake> Decode<'de, T>
    for Conversion<C, S, T>
{
    fn shape() -> Shape {
        C::shape()
    }

    fn absent(&self) -> Option<T> {
        self.make(self.0.absent()?).ok()
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        let mark = reader.report.mark();
        let source = self.0.read(reader);
        // The source is what the secret is made from, so all of it counts as secret.
        if const { T::TABLE.has(SECRET) } {
            note_secret();
            reader.report.issues_since(mark).for_each(Issue::conceal);
        }
        self.make(source?).map_err(|error| reader.report.extend(error)).ok()
    }

    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        // The source's own `Deserialize` knows how to take over from one of our readers.
        let mut source = match adapter::is_ours::<D::Error>() {
            true => S::deserialize(deserializer),
            false => self.0.deserialize(deserializer, lax),
        };
        if const { T::TABLE.has(SECRET) } {
            note_secret();
            source = source.map_err(concealed);
        }
        self.make(source?).map_err(refuse)
    }
}

/// Our own issues can be kept without their keys. A format's message may quote the input.
#[cold]
fn concealed<E: Error>(error: E) -> E {
    match SideChannel::of(&error).and_then(|channel| channel.0.take()) {
        Some(Payload::Issues(mut issues)) => {
            issues.issues_mut().iter_mut().for_each(Issue::conceal);
            refuse(issues)
        }
        _ => refuse(messages::invalid_format::expected("valid for its type")),
    }
}

/// The codec of every such model.
#[derive(Default)]
pub struct Converted;

fn shape_of<'de, T, C: Decode<'de, T>>(_: C) -> Shape {
    C::shape()
}

impl<'de, T: Convert<'de>> Decode<'de, T> for Converted {
    fn shape() -> Shape {
        shape_of(T::codec())
    }

    fn absent(&self) -> Option<T> {
        T::codec().absent()
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        T::codec().read(reader)
    }

    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        T::codec().deserialize(deserializer, lax)
    }

    fn merge(&self, old: T, written: WrittenForm<'_>, reader: &mut Reader<'_, 'de>) -> Merged<T> {
        read_merged(Some(old), written, Merging::Value, reader, |reader| self.read(reader))
    }
}

pub fn deserialize_converted<'de, T: Convert<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    Converted.deserialize(deserializer, false)
}

impl<E: HookError> Pick<E, 0> {
    pub fn __conversion_issues(&self, error: E) -> ValidationError {
        error.into_issues()
    }
}

/// serde asks no more than `Display` of a conversion's error.
impl<E: Display> Pick<E, 1> {
    pub fn __conversion_issues(&self, error: E) -> ValidationError {
        Issue::from_foreign(error.to_string().into()).into()
    }
}
