//! A reader as a serde `Deserializer`.

use alloc::borrow::Cow;

use serde_core::de::value::MapDeserializer;
use serde_core::de::{Deserializer, Visitor};

use super::error::AdapterError;
use super::hand_over::{self, HAND_OVER};
use super::{Adapter, access, consume_value};
use crate::error::messages;
use crate::read::decode::{Decode, Readable};
use crate::read::input::{Kind, Node, Reader, SizedNumber, TOML_TIME, Token, TokenError};
use crate::type_names;
use crate::wire::Native;

impl<'de> Adapter<'_, '_, 'de> {
    fn native<T: Readable<'de>>(self) -> Result<T, AdapterError> {
        self.0.attempt(|reader| Native.read(reader))
    }

    fn scalar<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
        #[cfg(feature = "decimal")]
        if super::is_decimal::<V::Value>() {
            return visitor.visit_string(alloc::string::ToString::to_string(
                &self.native::<rust_decimal::Decimal>()?,
            ));
        }
        if let Some(text) = self.0.take_json(|json| json.string()?.borrowed) {
            return visitor.visit_borrowed_str(text);
        }
        if let Some(Node::Sized(number)) = self.0.node() {
            return visit_sized(*number, visitor);
        }
        self.0.attempt(|reader| reader.token(|token| visit(token, visitor)))?
    }

    /// Runs `visit` on a list or an object. Foreign code may recover from its error and continue.
    #[inline]
    fn container<T>(
        self,
        visit: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, AdapterError>,
    ) -> Result<T, AdapterError> {
        consume_value(self.0, |Adapter(reader)| visit(reader))
    }
}

#[inline]
fn visit<'de, V: Visitor<'de>>(
    token: Token<'_, 'de>,
    visitor: V,
) -> Result<Result<V::Value, AdapterError>, TokenError> {
    let integer = |value: i128, visitor: V| match (u64::try_from(value), i64::try_from(value)) {
        (Ok(value), _) => visitor.visit_u64(value),
        (_, Ok(value)) => visitor.visit_i64(value),
        _ => visitor.visit_i128(value),
    };
    Ok(match token {
        Token::Null => visitor.visit_unit(),
        Token::Bool(value) => visitor.visit_bool(value),
        Token::Int(value) => integer(value, visitor),
        Token::Float(value) => visitor.visit_f64(value),
        Token::Digits(digits) => match digits.text.parse() {
            Ok(value) => visitor.visit_u64(value),
            _ => match (digits.text.parse(), digits.text.parse::<f64>()) {
                (Ok(value), _) => integer(value, visitor),
                (_, Ok(value)) if value.is_finite() => visitor.visit_f64(value),
                _ => {
                    return Err(messages::out_of_range::large_number().into());
                }
            },
        },
        Token::Str(text) | Token::Text(text) => match text.borrowed {
            Some(text) => visitor.visit_borrowed_str(text),
            None => visitor.visit_str(text.text),
        },
        Token::Bytes(Cow::Borrowed(bytes)) => visitor.visit_borrowed_bytes(bytes),
        Token::Bytes(bytes) => visitor.visit_bytes(bytes),
        Token::Absent | Token::Repeated | Token::Seq | Token::Map => {
            return Err(token.type_mismatch("a single value"));
        }
    })
}

fn visit_sized<'de, V: Visitor<'de>>(
    number: SizedNumber,
    visitor: V,
) -> Result<V::Value, AdapterError> {
    match number {
        SizedNumber::I8(value) => visitor.visit_i8(value),
        SizedNumber::I16(value) => visitor.visit_i16(value),
        SizedNumber::I32(value) => visitor.visit_i32(value),
        SizedNumber::I64(value) => visitor.visit_i64(value),
        SizedNumber::U8(value) => visitor.visit_u8(value),
        SizedNumber::U16(value) => visitor.visit_u16(value),
        SizedNumber::U32(value) => visitor.visit_u32(value),
        SizedNumber::F32(value) => visitor.visit_f32(value),
    }
}

/// A request for a specific type is read like a field of that type, with the same conversions and
/// codes.
macro_rules! typed {
    ($($request:ident $visit:ident)*) => {$(
        fn $request<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
            visitor.$visit(self.native()?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Adapter<'_, '_, 'de> {
    type Error = AdapterError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
        // A format's own value type gets the values that only that format has, in the form that it
        // expects.
        match self.0.node() {
            Some(Node::Time(_)) if type_names::is_toml_value::<V::Value>() => {
                return self.deserialize_struct("", &[TOML_TIME], visitor);
            }
            Some(Node::Map(extent))
                if extent.is_tagged && type_names::is_value_with_tags::<V::Value>() =>
            {
                return self.deserialize_enum("", &[], visitor);
            }
            _ => {}
        }
        #[cfg(feature = "json")]
        if type_names::is_serde_json_value::<V::Value>() && self.0.is_number() {
            let number: serde_json::Value = self.native()?;
            return number.deserialize_any(visitor).map_err(serde_core::de::Error::custom);
        }
        match self.0.peek() {
            Kind::Seq => self.deserialize_tuple(0, visitor),
            Kind::Map => self.deserialize_map(visitor),
            Kind::Null | Kind::Other => self.scalar(visitor),
        }
    }

    typed! {
        deserialize_bool visit_bool deserialize_char visit_char deserialize_f32 visit_f32 deserialize_f64 visit_f64
        deserialize_i8 visit_i8 deserialize_i16 visit_i16 deserialize_i32 visit_i32 deserialize_i64 visit_i64
        deserialize_u8 visit_u8 deserialize_u16 visit_u16 deserialize_u32 visit_u32 deserialize_u64 visit_u64
        deserialize_i128 visit_i128 deserialize_u128 visit_u128
    }

    serde_core::forward_to_deserialize_any!(str string bytes byte_buf identifier);

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
        if self.0.take_null() {
            return visitor.visit_none();
        }
        consume_value(self.0, |adapter| visitor.visit_some(adapter))
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
        let is_nothing = self.0.is_shared() || self.0.is_absent();
        if is_nothing {
            self.deserialize_ignored_any(visitor)
        } else {
            self.deserialize_any(visitor)
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(
        self,
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.0.skip();
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        if name == HAND_OVER {
            return hand_over::give(self.0, None, visitor);
        }
        #[cfg(feature = "json")]
        if name == crate::read::input::JSON_RAW_VALUE {
            if let Some(json) = self.0.raw() {
                let json = serde_core::de::value::BorrowedStrDeserializer::new(json);
                return visitor.visit_map(MapDeserializer::new(core::iter::once((name, json))));
            }
            // A string with escapes that is on the tape no longer has its original text.
            if let Some(Node::Str(text)) = self.0.node() {
                let json = alloc::string::ToString::to_string(&serde_json::Value::from(&**text));
                return visitor.visit_map(MapDeserializer::new(core::iter::once((name, json))));
            }
        }
        consume_value(self.0, |adapter| visitor.visit_newtype_struct(adapter))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
        self.container(|reader| access::seq(reader, true, visitor))
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.container(|reader| access::seq(reader, false, visitor))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.deserialize_tuple(len, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, AdapterError> {
        self.container(|reader| access::map(reader, None, visitor))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        if name == HAND_OVER {
            return hand_over::give(self.0, Some(keys), visitor);
        }
        if keys == [TOML_TIME] && self.0.peek() == Kind::Other {
            let text: alloc::string::String = self.native()?;
            return visitor.visit_map(MapDeserializer::new(core::iter::once((TOML_TIME, text))));
        }
        if self.0.is_positional() {
            return self.deserialize_tuple(keys.len(), visitor);
        }
        self.container(|reader| access::map(reader, Some(keys), visitor))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.container(|reader| access::variant(reader, names, visitor))
    }

    fn is_human_readable(&self) -> bool {
        self.0.profile.human_readable
    }
}
