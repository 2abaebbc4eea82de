//! A model's codec and its `Deserialize`, which choose among the ways to read one.

use serde_core::de::Deserializer;

use super::decode::{Decode, Driver, Merged, ReadModel, Readable};
use super::input::{Reader, WrittenForm};
use super::shape::Shape;
use super::{adapter, model, plain};
use crate::error::{Report, messages};
use crate::make::{Slot, try_convert};
use crate::pick::Pick;
use crate::wire::{Native, TRANSPARENT, Wire};

/// The codec of every model.
#[derive(Default)]
pub struct Structure;

impl<'de, T: ReadModel<'de>> Decode<'de, T> for Structure {
    fn shape() -> Shape {
        Shape::Model(T::TABLE, model::field_shapes::<T>)
    }

    fn absent(&self) -> Option<T> {
        if const { !T::TABLE.label.is(TRANSPARENT) } {
            return None;
        }
        plain::read(adapter::Absent, false).ok()
    }

    #[inline]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        model::read(reader)
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        plain::read(deserializer, lax)
    }

    fn merge(&self, old: T, written: WrittenForm<'_>, reader: &mut Reader<'_, 'de>) -> Merged<T> {
        model::merge(old, written, reader)
    }
}

/// Our own readers also reach a model through this, if it is behind a type parameter or a foreign
/// type.
#[inline]
pub fn deserialize<'de, T: ReadModel<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    if !adapter::is_ours::<D::Error>() {
        return plain::read(deserializer, false);
    }
    plain::captured(model::read, |read| adapter::take_over(deserializer, T::TABLE, read))
}

/// serde calls this to reuse a value's memory. A merge patch calls it to reach a model behind a
/// type parameter, which it can take apart if `clone` provides a copy.
pub fn deserialize_in_place<'de, T: ReadModel<'de>, D: Deserializer<'de>>(
    deserializer: D,
    place: &mut T,
    clone: Option<fn(&T) -> T>,
) -> Result<(), D::Error> {
    *place = match clone.filter(|_| adapter::is_in_place_patch::<D>()) {
        Some(clone) => {
            let apply = |reader: &mut Reader<'_, 'de>| {
                let written = reader.written.take();
                model::merge(clone(place), written.as_ref(), reader).map(|(new, _)| new)
            };
            plain::captured(apply, |apply| adapter::receive(deserializer, T::TABLE, apply))?
        }
        None => deserialize(deserializer)?,
    };
    Ok(())
}

impl<T: Clone> Pick<T, 0> {
    #[inline]
    pub fn __cloner(&self) -> Option<fn(&T) -> T> {
        Some(T::clone)
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __cloner(&self) -> Option<fn(&T) -> T> {
        None
    }
}

/// The slot that a patch starts from. There is no value if the model implements `Drop`, so that the
/// field cannot be moved out, and the field has no `Clone` either.
#[inline]
pub fn kept_slot<'de, T, E>(driver: &mut impl Driver<'de>, old: Option<T>) -> Option<Slot<T, E>> {
    if old.is_none() {
        driver.finish(report_missing_clone);
    }
    old.map(Slot::valid)
}

#[cold]
fn report_missing_clone(report: &mut Report, _: usize) -> Option<()> {
    report.push(messages::not_allowed::patch_needs_clone());
    None
}

/// What `drive` does for a variant with no fields.
pub fn drive_unit<'de, T: ReadModel<'de>>(
    driver: &mut impl Driver<'de>,
    variant: usize,
) -> Option<T> {
    while driver.next().is_some() {}
    driver.finish(|report, mark| {
        T::checked(T::unit(variant).filter(|_| !report.failed_since(mark))?, report)
    })
}

/// What `drive` does for a variant that a user's function reads.
pub fn drive_custom_variant<'de, T: ReadModel<'de>>(
    driver: &mut impl Driver<'de>,
    old: Option<T>,
    codec: impl Decode<'de, T>,
) -> Option<T> {
    let mut slot: Slot<T> = old.map_or(Slot::Empty, Slot::valid);
    if driver.next().is_some() {
        driver.field(&mut slot, codec);
    }
    driver.finish(|report, mark| {
        T::checked(slot.into_value().filter(|_| !report.failed_since(mark))?, report)
    })
}

/// Reads stored data of an earlier version as `Old`, and converts it.
pub fn upgrade<'de, Old, New>(reader: &mut Reader<'_, 'de>, version: u32) -> Option<New>
where
    Old: Readable<'de> + Wire + TryInto<New, Error: 'static>,
{
    let old: Option<Old> = if version == Old::TABLE.version {
        Native.read(reader)
    } else {
        Old::read_older(reader, version)
    };
    try_convert(old?).map_err(|error| reader.report.extend(error)).ok()
}
