//! Takes a value out of a self-describing serde format, onto a tape.
//!
//! A serde format cannot go on after it has refused a type, and cannot go back. So whatever needs
//! either is first held as it came, and then read like any other tape.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use core::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::faults;
use super::settings::Limits;
use super::tape::{Node, Tape};
use crate::error::{Code, Issue};

/// The keys under which serde_json's `arbitrary_precision` wraps a number, and toml a time.
const JSON_NUMBER: &str = "$serde_json::private::Number";
pub(crate) const TOML_TIME: &str = "$__toml_private_datetime";

/// Whether this is the error type of the csv crate, whose values are all text. serde gives a format
/// no way to say so, and this one guesses types when it is asked what it has.
#[inline]
pub(crate) fn has_only_text<E>() -> bool {
    core::any::type_name::<E>().starts_with("csv::")
}

/// A `&mut Buffer` is a seed and a visitor, which adds one value to the tape.
pub(crate) struct Buffer<'de> {
    pub tape: Tape<'de>,
    /// It counts a value as one byte more than its text, which is less than any format spends on it.
    pub size: usize,
    /// The issue for which the value was refused.
    pub refusal: Option<Issue>,
    limits: Limits,
    depth: usize,
}

impl<'de> Buffer<'de> {
    #[inline]
    pub fn new(limits: Limits) -> Self {
        Self { tape: Tape::default(), size: 0, refusal: None, limits, depth: 0 }
    }

    #[cold]
    fn refuse<E: Error>(&mut self, issue: Issue) -> E {
        E::custom(self.refusal.insert(issue))
    }

    #[inline]
    fn push<E: Error>(&mut self, bytes: usize, node: Node<'de>) -> Result<(), E> {
        self.size = self.size.saturating_add(bytes + 1);
        if self.size > self.limits.document_bytes {
            return Err(self.refuse(faults::too_large(self.limits.document_bytes)));
        }
        self.tape.push(node);
        Ok(())
    }

    #[inline]
    fn deeper<E: Error>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.depth >= self.limits.depth {
            return Err(self.refuse(faults::too_deep(self.limits.depth)));
        }
        self.depth += 1;
        let result = inside(self);
        self.depth -= 1;
        result
    }

    /// Starts a list or an object. A usual one then fits without growing the tape.
    #[inline]
    pub fn open<E: Error>(&mut self, container: Node<'de>) -> Result<usize, E> {
        if self.tape.capacity() == 0 {
            self.tape = Tape(alloc::vec::Vec::with_capacity(24));
        }
        self.push(0, container).map(|()| self.tape.len() - 1)
    }

    #[inline]
    fn text_of<E: Error>(&mut self, key: Option<Cow<'de, str>>) -> Result<Cow<'de, str>, E> {
        key.ok_or_else(|| {
            self.refuse(Issue::new(
                Code::TypeMismatch,
                "has a key that is not a string or an integer",
            ))
        })
    }

    #[inline]
    pub fn next_key<A: MapAccess<'de>>(
        &mut self,
        map: &mut A,
    ) -> Result<Option<Cow<'de, str>>, A::Error> {
        map.next_key_seed(Key)?.map(|key| self.text_of(key)).transpose()
    }

    /// Adds a key and its value. An empty text is absent, so its key is taken off again.
    #[inline]
    pub fn entry<A: MapAccess<'de>>(
        &mut self,
        key: Cow<'de, str>,
        map: &mut A,
    ) -> Result<(), A::Error> {
        let start = self.tape.len();
        self.push(key.len(), Node::Text(key))?;
        map.next_value_seed(&mut *self)?;
        if has_only_text::<A::Error>()
            && matches!(&self.tape[start + 1], Node::Text(text) if text.is_empty())
        {
            self.tape.truncate(start);
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Buffer<'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if !has_only_text::<D::Error>() {
            return deserializer.deserialize_any(self);
        }
        deserializer.deserialize_str(&mut *self)?;
        if let Some(last @ Node::Str(_)) = self.tape.last_mut() {
            *last = Node::Text(last.text().clone());
        }
        Ok(())
    }
}

macro_rules! scalars {
    ($($method:ident($($value:ident: $ty:ty)?) $bytes:expr => $node:expr;)*) => {$(
        #[inline]
        fn $method<E: Error>(self $(, $value: $ty)?) -> Result<(), E> {
            self.push($bytes, $node)
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Buffer<'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    scalars! {
        visit_unit() 0 => Node::Null;
        visit_none() 0 => Node::Null;
        visit_bool(value: bool) 0 => Node::Bool(value);
        visit_i64(value: i64) 0 => Node::Int(value.into());
        visit_u64(value: u64) 0 => Node::Int(value.into());
        visit_i128(value: i128) 0 => Node::Int(value);
        visit_u128(value: u128) 0 => Node::Digits(value.to_string().into());
        visit_f64(value: f64) 0 => Node::Float(value);
        visit_str(text: &str) text.len() => Node::Str(String::from(text).into());
        visit_string(text: String) text.len() => Node::Str(text.into());
        visit_borrowed_str(text: &'de str) text.len() => Node::Str(text.into());
        visit_bytes(bytes: &[u8]) bytes.len() => Node::Bytes(bytes.to_vec().into());
        visit_borrowed_bytes(bytes: &'de [u8]) bytes.len() => Node::Bytes(bytes.into());
    }

    /// A wrapper counts as a level, or a chain of them could overflow the stack.
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.deeper(|buffer| buffer.deserialize(deserializer))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<(), A::Error> {
        self.deeper(|buffer| {
            let start = buffer.open(Node::SEQ)?;
            while seq.next_element_seed(&mut *buffer)?.is_some() {}
            buffer.tape.close(start);
            Ok(())
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        // A wrapped scalar is no level, and that shows only in its key.
        let mut next = self.next_key(&mut map)?;
        if let Some(key @ (JSON_NUMBER | TOML_TIME)) = next.as_deref() {
            let wrap = if key == JSON_NUMBER { Node::Digits } else { Node::Str };
            let text: String = map.next_value()?;
            return self.push(text.len(), wrap(text.into()));
        }
        self.deeper(|buffer| {
            let start = buffer.open(Node::MAP)?;
            while let Some(key) = next {
                buffer.entry(key, &mut map)?;
                next = buffer.next_key(&mut map)?;
            }
            buffer.tape.close(start);
            Ok(())
        })
    }

    /// YAML's `!Variant value`.
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<(), A::Error> {
        self.deeper(|buffer| {
            let start = buffer.open(Node::MAP)?;
            let (name, variant) = data.variant_seed(Key)?;
            let name = buffer.text_of(name)?;
            buffer.push(name.len(), Node::Text(name))?;
            variant.newtype_variant_seed(&mut *buffer)?;
            buffer.tape.close(start);
            Ok(())
        })
    }
}

/// A key as text, if it has one.
struct Key;

impl<'de> DeserializeSeed<'de> for Key {
    type Value = Option<Cow<'de, str>>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! keys {
    ($($method:ident($value:tt: $ty:ty) => $text:expr;)*) => {$(
        #[inline]
        fn $method<E: Error>(self, $value: $ty) -> Result<Self::Value, E> {
            Ok($text)
        }
    )*};
}

impl<'de> Visitor<'de> for Key {
    type Value = Option<Cow<'de, str>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key that is a string or an integer")
    }

    keys! {
        visit_borrowed_str(text: &'de str) => Some(text.into());
        visit_str(text: &str) => Some(String::from(text).into());
        visit_string(text: String) => Some(text.into());
        visit_bytes(bytes: &[u8]) => String::from_utf8(bytes.into()).ok().map(Cow::Owned);
        visit_bool(value: bool) => Some(value.to_string().into());
        visit_i64(value: i64) => Some(value.to_string().into());
        visit_u64(value: u64) => Some(value.to_string().into());
        visit_i128(value: i128) => Some(value.to_string().into());
        visit_u128(value: u128) => Some(value.to_string().into());
        visit_f64(_: f64) => None;
    }

    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Self::Value, D::Error> {
        self.deserialize(inner)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<Self::Value, A::Error> {
        Ok(None)
    }

    fn visit_map<A: MapAccess<'de>>(self, _: A) -> Result<Self::Value, A::Error> {
        Ok(None)
    }
}
