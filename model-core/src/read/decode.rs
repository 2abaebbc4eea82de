//! The traits through which every type and every model is read.

use serde_core::de::{Deserialize, DeserializeOwned, DeserializeSeed, Deserializer, Error};

use super::input::{Reader, WrittenForm};
use super::shape::Shape;
use crate::error::{Report, messages};
use crate::make::{Slot, Stage};
use crate::pick::Pick;
use crate::wire::{Foreign, Native, Unsupported, Wire};

/// A type that this crate's readers can read, reporting every issue at once.
///
/// Models with `#[model(serde)]` or `#[model(deserialize)]` have it. So do primitives, strings, the
/// types of the `decimal`, `jiff`, `chrono`, `time`, `uuid` and `url` features, and std's
/// containers of any of these. It cannot be implemented by hand, and need not be: any type with
/// `Deserialize` can be a model's field.
///
/// ```
/// use model_core::{Parse, ValidationError, json};
///
/// fn each_line<'de, T: Parse<'de>>(text: &'de str) -> Result<Vec<T>, ValidationError> {
///     text.lines().map(json::from_str).collect()
/// }
///
/// assert_eq!(each_line::<u8>("1\n2").unwrap(), [1, 2]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read by model-core's readers",
    label = "this needs a model with `#[model(serde)]` or `#[model(deserialize)]`, or a std \
             container of one",
    note = "a type that has only `Deserialize` can be the field of such a model, or of a newtype"
)]
pub trait Parse<'de>: Readable<'de> + Deserialize<'de> {}

#[diagnostic::do_not_recommend]
impl<'de, T: Readable<'de> + Deserialize<'de>> Parse<'de> for T {}

/// A type that this crate knows how to read.
pub trait Readable<'de>: Sized {
    type Codec: Decode<'de, Self> + Default;

    /// Reads stored data of an earlier version than the type's own.
    fn read_older(reader: &mut Reader<'_, 'de>, _version: u32) -> Option<Self> {
        reader.abort(messages::out_of_range::older_version().at("version"));
        None
    }
}

/// How a codec reads a `T`.
#[diagnostic::on_unimplemented(
    message = "a model that is read needs `Deserialize` for this field, and `{T}` has none",
    label = "give its type `#[model(serde)]` or `#[derive(Deserialize)]`, or mark the field \
             `#[serde(skip)]`"
)]
pub trait Decode<'de, T> {
    fn shape() -> Shape;

    /// The value of a missing field, if its type is an `Option` behind an alias or a wrapper.
    #[inline]
    fn absent(&self) -> Option<T> {
        None
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T>;

    /// Reads from any serde format by asking for specific types. It stops at the first wrong type.
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error>;

    /// Applies the merge patch at the cursor to `old`. A scalar or a list is replaced.
    fn merge(&self, _old: T, _written: WrittenForm<'_>, reader: &mut Reader<'_, 'de>) -> Merged<T> {
        Some((self.read(reader)?, Stage::Given))
    }
}

/// The result of a patch, and how far its field has been checked.
pub type Merged<T> = Option<(T, Stage)>;

/// A model that can be read. This and its table are all that the macro writes for reading.
pub trait ReadModel<'de>: Wire + Sized {
    /// Fills the slots of one body as the driver directs, starting from the fields of `old` if it
    /// is given. The driver then passes the slots to `__assemble`.
    fn drive<D: Driver<'de>>(driver: &mut D, variant: usize, old: Option<Self>) -> Option<Self>;

    /// The variant, if it has no fields.
    #[inline]
    fn unit(_variant: usize) -> Option<Self> {
        None
    }

    /// Runs an open enum's checks on a variant that was not made from slots: one with no fields, or
    /// one from a user's function.
    #[inline]
    fn checked(variant: Self, _report: &mut Report) -> Option<Self> {
        Some(variant)
    }
}

/// A source of fields.
pub trait Driver<'de> {
    /// The position of the next field that has a value.
    fn next(&mut self) -> Option<usize>;

    /// The same, for a driver that is faster if it knows the body at compile time.
    #[inline(always)]
    fn next_of<M: Wire, const VARIANT: usize>(&mut self) -> Option<usize> {
        self.next()
    }

    /// Reads that value.
    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C);

    /// Like `field`, for a field with `flatten`.
    #[inline]
    fn flattened<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        self.field(slot, codec);
    }

    /// Like `field`, for a field with `null = default`. Its slot stays empty for a `null`.
    #[inline]
    fn nullable<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        self.field(slot, codec);
    }

    /// Like `field`, for a field whose default may be a model or a map. Settings that give only a
    /// part of it are merged into that default.
    #[inline]
    fn start_from<T, E, C: Decode<'de, T>>(
        &mut self,
        slot: &mut Slot<T, E>,
        codec: C,
        _default: impl FnOnce() -> Option<T>,
    ) {
        self.field(slot, codec);
    }

    /// For a field with `blank = absent`. A driver that can look ahead has skipped a blank value
    /// already, and returns `false`. Any other reads the value here, and returns `true`.
    #[inline]
    fn read_unless_blank<T, E, C: Decode<'de, T>>(
        &mut self,
        _slot: &mut Slot<T, E>,
        _codec: C,
    ) -> bool {
        false
    }

    /// Fills an empty slot if its type turns out to be optional.
    #[inline]
    fn absent<T, E, C: Decode<'de, T>>(&mut self, index: usize, slot: &mut Slot<T, E>, codec: C) {
        if slot.is_empty()
            && let Some(value) = codec.absent()
        {
            *slot = Slot::given(value);
            self.mark_present(index);
        }
    }

    /// Marks a field as present, so that it is not reported as missing.
    fn mark_present(&mut self, index: usize);

    /// Calls `assemble` with the report and a mark, unless reading has been aborted.
    fn finish<T>(&mut self, assemble: impl FnOnce(&mut Report, usize) -> Option<T>) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<'de, T: Readable<'de>> Decode<'de, T> for Native {
    #[inline]
    fn absent(&self) -> Option<T> {
        T::Codec::default().absent()
    }

    fn shape() -> Shape {
        T::Codec::shape()
    }

    #[inline(always)]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        T::Codec::default().read(reader)
    }

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        T::Codec::default().deserialize(deserializer, lax)
    }

    fn merge(&self, old: T, written: WrittenForm<'_>, reader: &mut Reader<'_, 'de>) -> Merged<T> {
        T::Codec::default().merge(old, written, reader)
    }
}

/// A computed field is read only in order to skip it, in a format that cannot skip values.
impl<'de, T> Decode<'de, T> for Unsupported {
    fn shape() -> Shape {
        Shape::Opaque
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        reader.type_mismatch("absent");
        None
    }

    fn deserialize<D: Deserializer<'de>>(&self, _: D, _: bool) -> Result<T, D::Error> {
        Err(D::Error::custom(
            "this format cannot skip a field whose type has no `Deserialize`; give it `#[serde(skip)]`",
        ))
    }
}

/// A codec as serde's seed.
pub(crate) struct Seed<'a, C, T>(&'a C, bool, core::marker::PhantomData<T>);

impl<'a, C, T> Seed<'a, C, T> {
    #[inline]
    pub fn new(codec: &'a C, lax: bool) -> Self {
        Self(codec, lax, core::marker::PhantomData)
    }
}

impl<'de, T, C: Decode<'de, T>> DeserializeSeed<'de> for Seed<'_, C, T> {
    type Value = T;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        self.0.deserialize(deserializer, self.1)
    }
}

impl<'de, T: Readable<'de>> Pick<T, 0> {
    #[inline]
    pub fn __decoder(&self) -> Native {
        Native
    }

    #[inline]
    pub fn __skipping_decoder(&self) -> Native {
        Native
    }
}

impl<T: DeserializeOwned> Pick<T, 1> {
    #[inline]
    pub fn __skipping_decoder(&self) -> Foreign {
        Foreign
    }
}

impl<T> Pick<T, 2> {
    #[inline]
    pub fn __skipping_decoder(&self) -> Unsupported {
        Unsupported
    }
}
