//! Reading a model. The loops are here; the generated function only says which slot is which.

mod describe;
mod patch;
mod pull;
mod variants;
pub(crate) mod wire_names;

use serde_core::de::Deserializer;

use self::pull::Pull;
use crate::error::Report;
use crate::make::{Slot, try_convert};
use crate::read::decode::{Decode, Readable};
use crate::read::input::reader::Reader;
use crate::read::input::tape::Node;
use crate::read::shape::Shape;
use crate::wire::{Body, Native, Wire};

pub(crate) use {describe::columns, wire_names::to_wire_names};

/// A model that can be read.
pub trait Record<'de>: Wire + Sized {
    /// Fills the slots of one body as the driver says, starting from `old`'s fields if it is given,
    /// and passes them through the model's one function.
    fn drive<D: Driver<'de>>(driver: &mut D, variant: usize, old: Option<Self>) -> Option<Self>;
}

/// A source of fields.
pub trait Driver<'de> {
    /// The position of the next column that has a value.
    fn next(&mut self) -> Option<usize>;

    /// Reads that value.
    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C);

    /// Reads the value of column `index`, and gives `index + 1` if it has moved on to that one.
    /// `body` is a constant here, so keys that come in order are compared as constants.
    #[inline(always)]
    fn step<T, E, C: Decode<'de, T>>(
        &mut self,
        slot: &mut Slot<T, E>,
        codec: C,
        _body: &'static Body,
        index: usize,
    ) -> usize {
        self.field(slot, codec);
        index
    }

    /// The report and the mark for the model's function, or `None` if that must not run.
    fn finish(&mut self) -> Option<(&mut Report, usize)>;
}

/// The codec of every model.
#[derive(Default)]
pub struct Structure;

impl<'de, T: Record<'de>> Decode<'de, T> for Structure {
    fn shape() -> Shape {
        Shape::Model(T::TABLE, describe::columns::<T>)
    }

    #[inline]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        if const { !T::TABLE.is_enum && matches!(T::TABLE.tagging, crate::wire::Tagging::External) }
        {
            return read_body(reader, 0);
        }
        let mut value = None;
        let whole = variants::read(reader, T::TABLE, None, &mut |reader, variant| {
            value = read_body(reader, variant);
            value.is_some()
        });
        value.filter(|_| whole)
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        crate::read::bridge::plain::model(deserializer, lax)
    }

    fn merge(
        &self,
        old: T,
        written: Option<&Node<'de>>,
        reader: &mut Reader<'_, 'de>,
    ) -> Option<T> {
        patch::merge(old, written, reader)
    }
}

fn read_body<'de, T: Record<'de>>(reader: &mut Reader<'_, 'de>, variant: usize) -> Option<T> {
    let body = &T::TABLE.bodies[variant];
    if let Some(node) = reader.text().and_then(|_| pull::unpacked(reader, body)) {
        return reader.within(&node, |reader| read_body(reader, variant));
    }
    let mut pull = Pull::new(reader, body, T::TABLE.denies_unknown, false);
    pull.open()?;
    // The model's function gives a value only if there was no fault, so it is returned as it is.
    let value = T::drive(&mut pull, variant, None);
    pull.close(describe::columns::<T>, variant);
    value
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
