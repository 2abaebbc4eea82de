//! `Option`, `Box`, `Rc` and `Arc`.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::sync::Arc;
use core::fmt;

use serde_core::de::{DeserializeSeed, Deserializer, Error, Visitor};

use crate::error::messages;
use crate::make::Stage;
use crate::read::decode::{Decode, Merged, Readable, Seed};
use crate::read::input::{Kind, Reader, WrittenForm};
use crate::read::merge::{Merging, read_merged, read_new};
use crate::read::shape::Shape;
use crate::type_names::Format;
use crate::wire::{Boxed, KeepsNull, Native, Optional};

impl<'de, T: Readable<'de>> Readable<'de> for Option<T> {
    type Codec = Optional<Native>;
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, Option<T>> for Optional<C> {
    #[inline]
    fn absent(&self) -> Option<Option<T>> {
        Some(None)
    }

    fn shape() -> Shape {
        Shape::Optional(C::shape)
    }

    #[inline]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<Option<T>> {
        if reader.is_shared() {
            return flattened(reader, |reader| self.0.read(reader));
        }
        if reader.take_null() {
            return Some(None);
        }
        self.0.read(reader).map(Some)
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        lax: bool,
    ) -> Result<Option<T>, D::Error> {
        deserializer.deserialize_option(OptionVisitor(Seed::new(&self.0, lax)))
    }

    fn merge(
        &self,
        old: Option<T>,
        written: WrittenForm<'_>,
        reader: &mut Reader<'_, 'de>,
    ) -> Merged<Option<T>> {
        let is_shared = reader.is_shared();
        let is_cleared =
            if is_shared { reader.clears(written) } else { reader.peek() == Kind::Null };
        match old {
            Some(old) if !is_cleared => {
                self.0.merge(old, written, reader).map(|(new, stage)| (Some(new), stage))
            }
            old => {
                read_merged(Some(old), written, Merging::New, reader, |reader| self.read(reader))
            }
        }
    }
}

/// A flattened `Option` is `None` if none of its keys is present. If any is, its issues are
/// reported.
#[cold]
fn flattened<'de, T>(
    reader: &mut Reader<'_, 'de>,
    read: impl FnOnce(&mut Reader<'_, 'de>) -> Option<T>,
) -> Option<Option<T>> {
    let mark = reader.report.mark();
    let before = reader.taken();
    let value = read(reader);
    if reader.taken() != before {
        return value.map(Some);
    }
    reader.take_issues_since(mark);
    Some(None)
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, Option<T>> for KeepsNull<C> {
    fn absent(&self) -> Option<Option<T>> {
        Some(None)
    }

    fn shape() -> Shape {
        C::shape()
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<Option<T>> {
        let mark = reader.report.mark();
        let is_null = reader.peek() == Kind::Null;
        let value = self.0.read(reader);
        // As in a merge patch, `null` asks to remove a value that must be there.
        if value.is_none() && is_null {
            reader.take_issues_since(mark);
            return reader.fail(messages::required::missing());
        }
        value.map(Some)
    }

    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        lax: bool,
    ) -> Result<Option<T>, D::Error> {
        if Format::has_keys::<D::Error>(deserializer.is_human_readable()) {
            return self.0.deserialize(deserializer, lax).map(Some);
        }
        deserializer.deserialize_option(OptionVisitor(Seed::new(&self.0, lax)))
    }

    /// In a patch, `null` removes the key.
    fn merge(
        &self,
        old: Option<T>,
        written: WrittenForm<'_>,
        reader: &mut Reader<'_, 'de>,
    ) -> Merged<Option<T>> {
        if reader.take_null() {
            return Some((None, Stage::Given));
        }
        let merged = match old.or_else(|| self.0.absent()) {
            Some(old) => self.0.merge(old, written, reader),
            None => read_new(&self.0, reader),
        };
        merged.map(|(new, stage)| (Some(new), stage))
    }
}

struct OptionVisitor<S>(S);

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for OptionVisitor<S> {
    type Value = Option<S::Value>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an optional value")
    }

    #[inline]
    fn visit_none<E: Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    #[inline]
    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        self.0.deserialize(deserializer).map(Some)
    }
}

impl<'de, T: Readable<'de>> Readable<'de> for Box<T> {
    type Codec = Boxed<Native>;
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, Box<T>> for Boxed<C> {
    fn absent(&self) -> Option<Box<T>> {
        self.0.absent().map(Box::new)
    }

    fn shape() -> Shape {
        C::shape()
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<Box<T>> {
        self.0.read(reader).map(Box::new)
    }

    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        lax: bool,
    ) -> Result<Box<T>, D::Error> {
        self.0.deserialize(deserializer, lax).map(Box::new)
    }

    fn merge(
        &self,
        old: Box<T>,
        written: WrittenForm<'_>,
        reader: &mut Reader<'_, 'de>,
    ) -> Merged<Box<T>> {
        self.0.merge(*old, written, reader).map(|(new, stage)| (Box::new(new), stage))
    }
}

/// The codec of `Rc` and `Arc`. A patch changes a clone of what they share.
#[derive(Default)]
pub struct Counted;

macro_rules! counted {
    ($($pointer:ident)*) => {$(
        impl<'de, T: Readable<'de> + Clone> Readable<'de> for $pointer<T> {
            type Codec = Counted;
        }

        #[diagnostic::do_not_recommend]
        impl<'de, T: Readable<'de> + Clone> Decode<'de, $pointer<T>> for Counted {
            fn absent(&self) -> Option<$pointer<T>> {
                Native.absent().map($pointer::new)
            }

            fn shape() -> Shape {
                T::Codec::shape()
            }

            fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<$pointer<T>> {
                Native.read(reader).map($pointer::new)
            }

            fn deserialize<D: Deserializer<'de>>(
                &self, deserializer: D, lax: bool
            ) -> Result<$pointer<T>, D::Error> {
                Native.deserialize(deserializer, lax).map($pointer::new)
            }

            fn merge(
                &self, old: $pointer<T>, written: WrittenForm<'_>, reader: &mut Reader<'_, 'de>
            ) -> Merged<$pointer<T>> {
                let (new, stage) = Native.merge($pointer::unwrap_or_clone(old), written, reader)?;
                Some(($pointer::new(new), stage))
            }
        }
    )*};
}
counted!(Rc Arc);
