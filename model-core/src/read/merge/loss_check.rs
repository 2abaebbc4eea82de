//! A patch reads a foreign value again from its written form. That form may be incomplete, because
//! serde does not reveal a field with `#[serde(skip)]`. If the type has `PartialEq`, a comparison
//! finds the loss.

use serde_core::de::Deserializer;

use crate::error::messages;
use crate::make::Stage;
use crate::pick::Pick;
use crate::read::decode::{Decode, Merged};
use crate::read::input::{Kind, Node, Reader, WrittenForm};
use crate::read::shape::Shape;
use crate::wire::{Foreign, NOT_ROUND_TRIP};

/// A codec that refuses a partial patch of a value that does not survive a round trip.
pub struct LossChecked<C>(C);

impl<C> LossChecked<C> {
    fn loses<'de, T: PartialEq>(
        &self,
        old: &T,
        written: WrittenForm<'_>,
        reader: &mut Reader<'_, 'de>,
    ) -> bool
    where
        C: Decode<'de, T>,
    {
        let Some(written) = written.filter(|written| matches!(written.node, Node::Map(_))) else {
            return false;
        };
        if reader.peek() != Kind::Map {
            return false;
        }
        let mut again = None;
        reader.succeeds(|reader| {
            again = reader.within(written.to_tape(), |reader| self.0.read(reader))
        });
        // A value that holds NaN does not even equal itself.
        written.is_lossy.set(again.is_some_and(|again| again != *old && T::eq(old, old)));
        // If a model inside may be the cause, `patch::verify` reports it under that model's field.
        written.is_lossy.get()
            && !written.any_model(|model| model.is_direct() && model.has_field(NOT_ROUND_TRIP))
    }
}

#[diagnostic::do_not_recommend]
impl<'de, T: PartialEq, C: Decode<'de, T>> Decode<'de, T> for LossChecked<C> {
    fn shape() -> Shape {
        C::shape()
    }

    fn absent(&self) -> Option<T> {
        self.0.absent()
    }

    #[inline]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        self.0.read(reader)
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        self.0.deserialize(deserializer, lax)
    }

    fn merge(&self, old: T, written: WrittenForm<'_>, reader: &mut Reader<'_, 'de>) -> Merged<T> {
        let loses = self.loses(&old, written, reader);
        match self.0.merge(old, written, reader)? {
            (_, Stage::Given) if loses => reader.fail(messages::not_allowed::patch_in_part()),
            merged => Some(merged),
        }
    }
}

impl<T: PartialEq> Pick<T, 1> {
    #[inline]
    pub fn __decoder(&self) -> LossChecked<Foreign> {
        LossChecked(Foreign)
    }

    #[inline]
    pub fn __loss_checked<C>(&self, codec: C) -> LossChecked<C> {
        LossChecked(codec)
    }
}

impl<T> Pick<T, 2> {
    #[inline]
    pub fn __decoder(&self) -> Foreign {
        Foreign
    }

    #[inline]
    pub fn __loss_checked<C>(&self, codec: C) -> C {
        codec
    }
}
