//! A model with `#[serde(from)]` or `try_from`. What the conversion makes passes through `remake`.

use alloc::string::ToString;
use core::fmt::Display;

use serde_core::de::{Deserialize, Deserializer};

use super::decode::{Decode, Merged, read_merged};
use super::input::{Form, Merging, Reader, refuse};
use super::shape::Shape;
use crate::error::{HookError, Issue, ValidationError};
use crate::make::{Remake, remake};
use crate::pick::Pick;
use crate::wire::{SECRET, Wire};

/// The macro implements this in place of `Record`.
pub trait Convert<'de>: Wire + Remake {
    type Source: Deserialize<'de>;

    fn codec() -> impl Decode<'de, Self::Source>;

    fn convert(source: Self::Source) -> Result<Self, ValidationError>;
}

#[derive(Default)]
pub struct Converted;

fn made<'de, T: Convert<'de>>(source: T::Source) -> Result<T, ValidationError> {
    let converted = T::convert(source).map_err(|mut error| {
        // The user's own message may quote the input.
        if T::TABLE.has(SECRET) {
            error.issues_mut().iter_mut().for_each(Issue::conceal);
        }
        error
    });
    remake(converted?)
}

fn shape_of<'de, T, C: Decode<'de, T>>(_: C) -> Shape {
    C::shape()
}

impl<'de, T: Convert<'de>> Decode<'de, T> for Converted {
    fn shape() -> Shape {
        shape_of(T::codec())
    }

    fn absent(&self) -> Option<T> {
        made(T::codec().absent()?).ok()
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        made(T::codec().read(reader)?).map_err(|error| reader.report.extend(error)).ok()
    }

    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        made(T::codec().deserialize(deserializer, lax)?).map_err(refuse)
    }

    fn merge(&self, old: T, written: Form<'_>, reader: &mut Reader<'_, 'de>) -> Merged<T> {
        read_merged(Some(old), written, Merging::Value, reader, |reader| self.read(reader))
    }
}

/// The source's own `Deserialize` knows when the deserializer is one of our readers.
pub fn deserialize_converted<'de, T: Convert<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    if super::bridge::is_ours::<D::Error>() {
        return made(T::Source::deserialize(deserializer)?).map_err(refuse);
    }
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
