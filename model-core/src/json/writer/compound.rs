//! A list or an object that is being written.

use serde_core::ser::{self, Error as _, Serialize};
use serde_json::Error;

use super::key::Key;
use super::text::Text;
use super::{Name, Writer, Written};

pub(super) struct Compound<'a, const SORTS_SETS: bool> {
    pub text: &'a mut Text,
    /// Whether nothing has been written since the opening bracket.
    pub is_first: bool,
}

impl<const SORTS_SETS: bool> Compound<'_, SORTS_SETS> {
    #[inline(always)]
    fn value(&mut self, value: &(impl Serialize + ?Sized)) -> Written {
        self.is_first = false;
        value.serialize(Writer::<SORTS_SETS>(self.text))
    }

    #[inline(always)]
    fn item(&mut self, value: &(impl Serialize + ?Sized)) -> Written {
        if !self.is_first {
            self.text.push(",");
        }
        self.value(value)
    }

    #[inline(always)]
    fn field(&mut self, name: Name, value: &(impl Serialize + ?Sized)) -> Written {
        self.text.key(self.is_first, name);
        self.value(value)
    }

    #[inline(always)]
    fn close(self, brackets: &str) -> Written {
        self.text.push(brackets);
        Ok(())
    }
}

macro_rules! compounds {
    ($($compound:ident::$method:ident($($name:ident)?) => $write:ident, $brackets:literal;)*) => {$(
        impl<const SORTS_SETS: bool> ser::$compound for Compound<'_, SORTS_SETS> {
            type Ok = ();
            type Error = Error;

            #[inline(always)]
            fn $method<T: Serialize + ?Sized>(&mut self, $($name: Name,)? value: &T) -> Written {
                self.$write($($name,)? value)
            }

            #[inline(always)]
            fn end(self) -> Written {
                self.close($brackets)
            }
        }
    )*};
}
compounds! {
    SerializeSeq::serialize_element() => item, "]";
    SerializeTuple::serialize_element() => item, "]";
    SerializeTupleStruct::serialize_field() => item, "]";
    SerializeTupleVariant::serialize_field() => item, "]}";
    SerializeStructVariant::serialize_field(name) => field, "}}";
}

impl<const SORTS_SETS: bool> ser::SerializeMap for Compound<'_, SORTS_SETS> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Written {
        key.serialize(Key { text: self.text, is_first: self.is_first })
    }

    #[inline(always)]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Written {
        self.value(value)
    }

    #[inline(always)]
    fn end(self) -> Written {
        self.close("}")
    }
}

pub(super) enum Struct<'a, const SORTS_SETS: bool> {
    Object(Compound<'a, SORTS_SETS>),
    /// serde_json's `RawValue`, or its `Number` with `arbitrary_precision`. Each is a struct with a
    /// special name, whose one field is the JSON to write.
    Verbatim(&'a mut Text),
}

impl<const SORTS_SETS: bool> ser::SerializeStruct for Struct<'_, SORTS_SETS> {
    type Ok = ();
    type Error = Error;

    /// It is not inlined, so that all fields of one type share one copy, in all models.
    #[inline(never)]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: Name, value: &T) -> Written {
        match self {
            Self::Object(object) => object.field(name, value),
            Self::Verbatim(text) => crate::write::with_key_text(value, |json| text.push(json))
                .ok_or_else(|| Error::custom("raw JSON must be a string")),
        }
    }

    #[inline(always)]
    fn end(self) -> Written {
        match self {
            Self::Object(object) => object.close("}"),
            Self::Verbatim(_) => Ok(()),
        }
    }
}
