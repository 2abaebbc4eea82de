//! Where a model's generated function puts its fields.

use serde_core::ser::{
    Error, Serialize, SerializeMap, SerializeStruct, SerializeStructVariant, SerializeTuple,
    SerializeTupleStruct, SerializeTupleVariant, Serializer,
};

use super::encode::{Encode, Encoded};
use super::flatten::Object;
use super::notes::Note;

/// What `skip_serializing_if` says of a field's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Omission {
    Keep,
    /// It is to be left out, but the model could then not be read back.
    OmitRequired,
    Omit,
}

/// Which fields a format can leave out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Omits {
    /// It may go by position, and then a field that is left out could not be read back.
    Nothing,
    /// BSON has keys. A required field is written all the same, so that the model can be read back.
    Optional,
    Any,
}

impl Omits {
    #[inline]
    fn applies_to(self, omission: Omission) -> bool {
        matches!(
            (self, omission),
            (Self::Optional | Self::Any, Omission::Omit) | (Self::Any, Omission::OmitRequired)
        )
    }
}

/// The first error is kept for the end, so generated code has none to handle.
pub trait Output {
    fn field<T: ?Sized, C: Encode<T>>(&mut self, name: &'static str, value: &T, codec: C);

    /// The only field of a bare body. It has its own method, so that the outer serializer is not
    /// instantiated for other field types.
    fn bare<T: ?Sized, C: Encode<T>>(&mut self, value: &T, codec: C);

    /// A field with `skip_serializing_if`.
    fn may_be_omitted<T: ?Sized, C: Encode<T>>(
        &mut self,
        name: &'static str,
        value: &T,
        codec: C,
        omission: Omission,
    );

    /// `name` is the field's Rust name.
    fn flattened<T: ?Sized, C: Encode<T>>(
        &mut self,
        name: &'static str,
        value: &T,
        codec: C,
        omitted: bool,
    );
}

/// One of serde's compound serializers.
pub(super) trait Sink {
    type Ok;
    type Error: Error;

    fn put(&mut self, name: &'static str, value: &impl Serialize) -> Result<(), Self::Error>;

    fn skip(&mut self, _name: &'static str) -> Result<(), Self::Error> {
        Ok(())
    }

    fn flatten(&mut self, _value: &impl Serialize) -> Result<(), Self::Error> {
        Ok(())
    }

    fn whole(&mut self, _value: &impl Serialize) -> Result<(), Self::Error> {
        Ok(())
    }

    fn end(self) -> Result<Self::Ok, Self::Error>;
}

pub(super) struct Writer<K: Sink> {
    sink: K,
    omits: Omits,
    error: Option<K::Error>,
}

impl<K: Sink> Writer<K> {
    #[inline(always)]
    pub fn run(sink: K, omits: Omits, write: impl FnOnce(&mut Self)) -> Result<K::Ok, K::Error> {
        let mut writer = Self { sink, omits, error: None };
        write(&mut writer);
        writer.error.map_or_else(|| writer.sink.end(), Err)
    }

    #[inline(always)]
    fn step(&mut self, step: impl FnOnce(&mut K) -> Result<(), K::Error>) {
        if self.error.is_none()
            && let Err(error) = step(&mut self.sink)
        {
            self.error = Some(error);
        }
    }
}

impl<K: Sink> Output for Writer<K> {
    #[inline(always)]
    fn field<T: ?Sized, C: Encode<T>>(&mut self, name: &'static str, value: &T, codec: C) {
        self.step(|sink| sink.put(name, &Encoded(value, &codec)));
    }

    #[inline]
    fn bare<T: ?Sized, C: Encode<T>>(&mut self, value: &T, codec: C) {
        self.step(|sink| sink.whole(&Encoded(value, &codec)));
    }

    #[inline]
    fn may_be_omitted<T: ?Sized, C: Encode<T>>(
        &mut self,
        name: &'static str,
        value: &T,
        codec: C,
        omission: Omission,
    ) {
        if self.omits.applies_to(omission) {
            Note::Omitted(name).leave::<K, K::Error>();
            self.step(|sink| sink.skip(name))
        } else {
            self.field(name, value, codec)
        }
    }

    #[inline]
    fn flattened<T: ?Sized, C: Encode<T>>(
        &mut self,
        name: &'static str,
        value: &T,
        codec: C,
        omitted: bool,
    ) {
        Note::PartStarts(name).leave::<K, K::Error>();
        if !omitted {
            self.step(|sink| sink.flatten(&Encoded(value, &codec)));
        }
        Note::PartEnds.leave::<K, K::Error>();
    }
}

/// Counts the fields, for formats that must know their number first.
pub(super) struct Counter {
    pub count: usize,
    pub omits: Omits,
    /// Whether a skipped field is written by a user's function.
    pub omits_custom: bool,
}

impl Output for Counter {
    #[inline(always)]
    fn field<T: ?Sized, C: Encode<T>>(&mut self, _: &'static str, _: &T, _: C) {
        self.count += 1;
    }

    fn bare<T: ?Sized, C: Encode<T>>(&mut self, _: &T, _: C) {}

    #[inline]
    fn may_be_omitted<T: ?Sized, C: Encode<T>>(
        &mut self,
        _: &'static str,
        _: &T,
        _: C,
        omission: Omission,
    ) {
        self.count += usize::from(!self.omits.applies_to(omission));
        self.omits_custom |= omission != Omission::Keep && C::IS_CUSTOM;
    }

    fn flattened<T: ?Sized, C: Encode<T>>(&mut self, _: &'static str, _: &T, _: C, _: bool) {}
}

macro_rules! sinks {
    (
        $(
            $name:ident($compound:ident) |$inner:ident,
            $key:pat_param,
            $value:ident| $put:expr $(, { $($more:tt)* })?;
        )*
    ) => {$(
        pub(super) struct $name<S>(pub S);

        impl<S: $compound> Sink for $name<S> {
            type Ok = S::Ok;
            type Error = S::Error;

            #[inline(always)]
            fn put(&mut self, $key: &'static str, $value: &impl Serialize) -> Result<(), S::Error> {
                let $inner = &mut self.0;
                $put
            }

            #[inline]
            fn end(self) -> Result<S::Ok, S::Error> {
                self.0.end()
            }

            $($($more)*)?
        }
    )*};
}
sinks! {
    ToStruct(SerializeStruct) |sink, name, value| sink.serialize_field(name, value), {
        fn skip(&mut self, name: &'static str) -> Result<(), S::Error> {
            self.0.skip_field(name)
        }
    };
    ToStructVariant(SerializeStructVariant) |sink, name, value| sink.serialize_field(name, value);
    ToTuple(SerializeTuple) |sink, _, value| sink.serialize_element(value);
    ToTupleStruct(SerializeTupleStruct) |sink, _, value| sink.serialize_field(value);
    ToTupleVariant(SerializeTupleVariant) |sink, _, value| sink.serialize_field(value);
}

impl<M: SerializeMap> Sink for Object<M> {
    type Ok = M::Ok;
    type Error = M::Error;

    #[inline(always)]
    fn put(&mut self, name: &'static str, value: &impl Serialize) -> Result<(), M::Error> {
        self.map.serialize_entry(name, value)
    }

    fn flatten(&mut self, value: &impl Serialize) -> Result<(), M::Error> {
        Object::flatten(self, value)
    }

    #[inline]
    fn end(self) -> Result<M::Ok, M::Error> {
        self.map.end()
    }
}

/// A body that is its one field's value.
pub(super) struct ToValue<S: Serializer>(pub Option<S>, pub Option<S::Ok>);

impl<S: Serializer> Sink for ToValue<S> {
    type Ok = S::Ok;
    type Error = S::Error;

    fn put(&mut self, _: &'static str, _: &impl Serialize) -> Result<(), S::Error> {
        Ok(())
    }

    #[inline]
    fn whole(&mut self, value: &impl Serialize) -> Result<(), S::Error> {
        self.1 = self.0.take().map(|serializer| value.serialize(serializer)).transpose()?;
        Ok(())
    }

    #[inline]
    fn end(self) -> Result<S::Ok, S::Error> {
        self.1.ok_or_else(|| S::Error::custom("the one field of this model is never written"))
    }
}
