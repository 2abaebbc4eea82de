//! Reads a key from a serde format. A key that is not a string is kept as a value, for a map that
//! needs it.

use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, Visitor,
};

use super::buffer::Buffer;
use super::tape::{Node, OtherKey, Row};
use super::token::Token;
use crate::wire::{FindName, Found};

/// Adds a key to the buffer, unless `find` knows it. Then it returns what `find` has found.
pub(super) struct Key<'a, 'de, F> {
    pub buffer: &'a mut Buffer<'de>,
    pub find: F,
}

impl<'de, F: FindName> Key<'_, 'de, F> {
    #[inline(always)]
    fn take<E: Error>(
        self,
        text: &str,
        node: impl FnOnce() -> Node<'de>,
    ) -> Result<Option<Found>, E> {
        let found = (self.find)(text);
        if found.is_none() {
            self.buffer.push(text.len(), node)?;
        }
        Ok(found)
    }

    fn other<E: Error>(
        self,
        hold: impl FnOnce(&mut Buffer<'de>) -> Result<(), E>,
    ) -> Result<Option<Found>, E> {
        let mut buffer = Buffer::new(self.buffer.limits_inside());
        hold(&mut buffer)?;
        let text = buffer.tape.iter().map(canonical_key).collect::<Vec<_>>().join(" ");
        let key = Arc::new(OtherKey { text: text.into(), value: buffer.tape.into_owned() });
        self.take(&key.text, || Node::Key(key.clone()))
    }
}

/// The key as text, for paths and for finding duplicates.
fn canonical_key(node: &Node<'_>) -> String {
    match node {
        Node::Null => "null".into(),
        Node::Bool(value) => value.to_string(),
        Node::Int(value) => value.to_string(),
        Node::Float(value) => alloc::format!("{value:?}"),
        Node::Sized(_) => canonical_key(&Token::of(node, Row::default()).to_node()),
        Node::Bytes(bytes) => {
            String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.escape_ascii().to_string())
        }
        Node::Seq(_) | Node::Map(_) => alloc::format!("({})", node.size() - 1),
        Node::Key(key) => key.text.to_string(),
        text => text.text().to_string(),
    }
}

impl<'de, F: FindName> DeserializeSeed<'de> for Key<'_, 'de, F> {
    type Value = Option<Found>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Option<Found>, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! others {
    ($($method:ident<$generic:ident: $bound:path>($($value:ident: $ty:ty)?) -> $error:ty;)*) => {$(
        fn $method<$generic: $bound>(self $(, $value: $ty)?) -> Result<Option<Found>, $error> {
            self.other(|buffer| buffer.$method($($value)?))
        }
    )*};
}

impl<'de, F: FindName> Visitor<'de> for Key<'_, 'de, F> {
    type Value = Option<Found>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    #[inline]
    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<Option<Found>, E> {
        self.take(text, || Node::Text(text.into()))
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<Option<Found>, E> {
        self.take(text, || Node::Text(String::from(text).into()))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        inner: D,
    ) -> Result<Option<Found>, D::Error> {
        self.deserialize(inner)
    }

    others! {
        visit_unit<E: Error>() -> E;
        visit_none<E: Error>() -> E;
        visit_bool<E: Error>(value: bool) -> E;
        visit_i64<E: Error>(value: i64) -> E;
        visit_u64<E: Error>(value: u64) -> E;
        visit_i128<E: Error>(value: i128) -> E;
        visit_u128<E: Error>(value: u128) -> E;
        visit_f64<E: Error>(value: f64) -> E;
        visit_bytes<E: Error>(bytes: &[u8]) -> E;
        visit_some<D: Deserializer<'de>>(inner: D) -> D::Error;
        visit_seq<A: SeqAccess<'de>>(seq: A) -> A::Error;
        visit_map<A: MapAccess<'de>>(map: A) -> A::Error;
        visit_enum<A: EnumAccess<'de>>(data: A) -> A::Error;
    }
}
