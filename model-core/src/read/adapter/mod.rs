//! Reads a foreign type, through its own `Deserialize`, from a reader.
//!
//! The type may contain a model, or be one behind a type parameter: see `hand_over`.

mod absent;
mod access;
mod deserializer;
mod error;
mod hand_over;
mod in_place;
mod key;

use serde_core::de::{Deserialize, Deserializer};

pub(crate) use self::absent::Absent;
use self::error::AdapterError;
pub(crate) use self::hand_over::{is_ours, receive, take_over};
pub(crate) use self::in_place::is_in_place_patch;
use super::decode::{Decode, Merged};
use super::input::{Reader, WrittenForm};
use super::merge::{Merging, read_merged};
use super::shape::Shape;
use crate::wire::{Foreign, With};

/// A reader as a serde `Deserializer`.
struct Adapter<'a, 'r, 'de>(&'a mut Reader<'r, 'de>);

impl Reader<'_, '_> {
    /// Runs one step of reading, and returns its issues as an error from which foreign code may
    /// recover.
    #[inline]
    fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Result<T, AdapterError> {
        let mark = self.report.mark();
        step(self)
            .filter(|_| !self.report.failed_since(mark))
            .ok_or_else(|| AdapterError::new(self.take_issues_since(mark)))
    }
}

/// rust_decimal's own visitor would round, so it only gets numbers that it can hold exactly.
#[inline]
#[cfg_attr(not(feature = "decimal"), expect(clippy::extra_unused_type_parameters))]
fn is_decimal<T>() -> bool {
    #[cfg(feature = "decimal")]
    if crate::type_names::is_same::<T, rust_decimal::Decimal>() {
        return true;
    }
    false
}

/// The macro implements this for each field with `with` or `deserialize_with`.
pub trait ReadWith<'de, T, const FIELD: usize> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>;
}

#[diagnostic::do_not_recommend]
impl<'de, T: Deserialize<'de>> Decode<'de, T> for Foreign {
    fn shape() -> Shape {
        Shape::Opaque
    }

    fn absent(&self) -> Option<T> {
        T::deserialize(Absent).ok()
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        read(reader, |adapter| T::deserialize(adapter))
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, _: bool) -> Result<T, D::Error> {
        T::deserialize(deserializer)
    }

    fn merge(&self, old: T, written: WrittenForm<'_>, reader: &mut Reader<'_, 'de>) -> Merged<T> {
        in_place::merge_foreign(old, written, reader)
    }
}

impl<'de, T, M: ReadWith<'de, T, FIELD>, const FIELD: usize> Decode<'de, T> for With<M, FIELD> {
    fn shape() -> Shape {
        Shape::Opaque
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        read(reader, |adapter| M::deserialize(adapter))
    }

    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, _: bool) -> Result<T, D::Error> {
        M::deserialize(deserializer)
    }

    fn merge(&self, old: T, written: WrittenForm<'_>, reader: &mut Reader<'_, 'de>) -> Merged<T> {
        read_merged(Some(old), written, Merging::Value, reader, |reader| self.read(reader))
    }
}

fn read<'de, T>(
    reader: &mut Reader<'_, 'de>,
    work: impl FnOnce(Adapter<'_, '_, 'de>) -> Result<T, AdapterError>,
) -> Option<T> {
    let mark = reader.report.mark();
    let value =
        consume_value(reader, work).map_err(|error| reader.report.extend(error.into_error()));
    value.ok().filter(|_| !reader.report.failed_since(mark))
}

/// Runs foreign code on the value at the cursor. Afterwards the cursor is past that value, however
/// much of it the code has read.
#[inline]
fn consume_value<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    work: impl FnOnce(Adapter<'_, 'r, 'de>) -> Result<T, AdapterError>,
) -> Result<T, AdapterError> {
    reader.attempt(Reader::check_stack)?;
    let start = reader.position();
    let result = work(Adapter(reader));
    reader.move_past(start, result.is_err());
    result.map_err(|error| error.of_type(core::any::type_name::<T>()))
}
