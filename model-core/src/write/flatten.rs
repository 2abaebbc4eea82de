//! Writes a value's entries into a map that is already open.

use alloc::collections::BTreeSet;
use alloc::string::String;

use serde_core::ser::{
    Error, Serialize, SerializeMap, SerializeStruct, SerializeStructVariant, SerializeTuple,
    SerializeTupleVariant, Serializer,
};

use super::key;
use super::{reject, serialize_inner_values};
use crate::secret::Watch;
use crate::wire::Names;

/// An object that several values write to. It refuses a duplicate key, which could not be read
/// back.
pub(super) struct Object<M> {
    pub map: M,
    /// The keys of the object's own fields, whether or not they are written; or its tag.
    own: Names,
    /// The keys of the flattened values, if there are several.
    others: Option<BTreeSet<String>>,
    /// If the object holds a secret, any of its keys may be a part of it.
    secrets: Watch,
}

impl<M: SerializeMap> Object<M> {
    #[inline]
    pub fn new(map: M, own: Names, flattened: usize) -> Self {
        Self { map, own, others: (flattened > 1).then(BTreeSet::new), secrets: Watch::start() }
    }

    #[inline]
    pub fn flatten(&mut self, value: &impl Serialize) -> Result<(), M::Error> {
        // A variant's fields must be written as one value under its name. So the first pass only
        // finds the name.
        match value.serialize(Flatten { object: self, variant: None })? {
            Some(variant) => self.entry(variant, &VariantFields(value)),
            None => Ok(()),
        }
    }

    #[inline]
    fn entry(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> Result<(), M::Error> {
        self.claim(key)?;
        self.map.serialize_entry(key, value)
    }

    #[inline]
    fn claim(&mut self, key: &str) -> Result<(), M::Error> {
        if self.own.find(key).is_some()
            || self.others.as_mut().is_some_and(|keys| !keys.insert(key.into()))
        {
            return Err(taken(key, self.secrets));
        }
        Ok(())
    }
}

#[cold]
fn taken<E: Error>(key: &str, secrets: Watch) -> E {
    let cause = "belongs to another field or to a tag of the same object";
    if secrets.has_seen_secret() {
        return E::custom(format_args!("a flattened key {cause}"));
    }
    E::custom(format_args!("the key {key:?} {cause}"))
}

fn no_entries<E: Error>() -> E {
    E::custom("only a struct, a map or an enum can be flattened or share an object with a tag")
}

struct Flatten<'a, M> {
    object: &'a mut Object<M>,
    variant: Option<&'static str>,
}

impl<M: SerializeMap> Serializer for Flatten<'_, M> {
    type Ok = Option<&'static str>;
    type Error = M::Error;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeStructVariant = Self;

    reject!(no_entries(); scalars bytes sequences);
    serialize_inner_values!();

    fn serialize_none(self) -> Result<Self::Ok, M::Error> {
        Ok(None)
    }

    fn serialize_unit(self) -> Result<Self::Ok, M::Error> {
        Ok(None)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<Self::Ok, M::Error> {
        Ok(None)
    }

    fn serialize_unit_variant(
        self,
        name: &'static str,
        index: u32,
        variant: &'static str,
    ) -> Result<Self::Ok, M::Error> {
        self.serialize_newtype_variant(name, index, variant, &())
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Self::Ok, M::Error> {
        self.object.entry(variant, value).map(|()| None)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self, M::Error> {
        Ok(self)
    }

    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Self, M::Error> {
        Ok(self)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Self, M::Error> {
        Ok(Self { variant: Some(variant), ..self })
    }

    fn serialize_struct_variant(
        self,
        name: &'static str,
        index: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<Self, M::Error> {
        self.serialize_tuple_variant(name, index, variant, len)
    }
}

/// Implements one of serde's compound serializers.
macro_rules! compound {
    ($compound:ident for $ty:ty where $inner:ident: $bound:ident, $ok:ty, |$this:ident| $end:expr;
        $($method:ident($value:ident $(under $key:ident)?) => $body:expr;)*) => {
        impl<$inner: $bound> $compound for $ty {
            type Ok = $ok;
            type Error = $inner::Error;

            $(fn $method<T: Serialize + ?Sized>(
                &mut self, $($key: &'static str,)? $value: &T
            ) -> Result<(), Self::Error> {
                let $this = self;
                $body
            })*

            fn end(self) -> Result<$ok, Self::Error> {
                let $this = self;
                $end
            }
        }
    };
}

type Deferred = Option<&'static str>;

compound! { SerializeMap for Flatten<'_, M> where M: SerializeMap, Deferred, |this| Ok(this.variant);
    serialize_key(key) => {
        key::with_text(key, |text| this.object.claim(text)).transpose()?;
        this.object.map.serialize_key(key)
    };
    serialize_value(value) => this.object.map.serialize_value(value);
}
compound! { SerializeStruct for Flatten<'_, M> where M: SerializeMap, Deferred, |this| Ok(this.variant);
    serialize_field(value under key) => this.object.entry(key, value);
}
compound! { SerializeTupleVariant for Flatten<'_, M> where M: SerializeMap, Deferred, |_this| Ok(_this.variant);
    serialize_field(_value) => Ok(());
}
compound! { SerializeStructVariant for Flatten<'_, M> where M: SerializeMap, Deferred, |_this| Ok(_this.variant);
    serialize_field(_value under _key) => Ok(());
}

/// A tuple or struct variant, as a plain tuple or struct.
struct VariantFields<T>(T);

impl<T: Serialize> Serialize for VariantFields<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(VariantFields(serializer))
    }
}

impl<S: Serializer> Serializer for VariantFields<S> {
    type Ok = S::Ok;
    type Error = S::Error;
    type SerializeTupleVariant = VariantFields<S::SerializeTuple>;
    type SerializeStructVariant = VariantFields<S::SerializeStruct>;

    reject!(no_entries(); scalars bytes none units unit_variant sequences map struct);
    serialize_inner_values!();

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        _: &'static str,
        _: &T,
    ) -> Result<S::Ok, S::Error> {
        Err(no_entries())
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        _: &'static str,
        len: usize,
    ) -> Result<Self::SerializeTupleVariant, S::Error> {
        self.0.serialize_tuple(len).map(VariantFields)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<Self::SerializeStructVariant, S::Error> {
        self.0.serialize_struct(variant, len).map(VariantFields)
    }
}

compound! { SerializeTupleVariant for VariantFields<S> where S: SerializeTuple, S::Ok, |this| this.0.end();
    serialize_field(value) => this.0.serialize_element(value);
}
compound! { SerializeStructVariant for VariantFields<S> where S: SerializeStruct, S::Ok, |this| this.0.end();
    serialize_field(value under key) => this.0.serialize_field(key, value);
}
