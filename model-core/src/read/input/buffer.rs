//! Takes a value out of a self-describing serde format, into a tree.
//!
//! A serde format cannot go on after it has refused a type, and cannot go back. So whatever needs
//! either is first held as it came, and then read like any other tree.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use crate::error::{Code, Issue};
use crate::read::input::faults;
use crate::read::input::settings::Limits;
use crate::read::input::tape::Node;

/// The keys under which serde_json's `arbitrary_precision` wraps a number, and toml a time.
const JSON_NUMBER: &str = "$serde_json::private::Number";
pub(crate) const TOML_TIME: &str = "$__toml_private_datetime";

/// Whether this is the error type of the csv crate, whose values are all text. serde gives a format
/// no way to say so, and this one guesses types when it is asked what it has.
#[inline]
pub(crate) fn has_only_text<E>() -> bool {
    core::any::type_name::<E>().starts_with("csv::")
}

/// Keeps the count of one value's size, and the issue for which it was refused.
pub(crate) struct Buffer {
    limits: Limits,
    size: Cell<usize>,
    pub refusal: Cell<Option<Issue>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Level<'a> {
    buffer: &'a Buffer,
    depth: usize,
}

impl Buffer {
    pub fn new(limits: Limits) -> Self {
        Self { limits, size: Cell::new(0), refusal: Cell::new(None) }
    }

    pub fn size(&self) -> usize {
        self.size.get()
    }

    pub fn root(&self) -> Level<'_> {
        Level { buffer: self, depth: 0 }
    }

    fn refuse<E: Error>(&self, issue: Issue) -> E {
        let error = E::custom(&issue);
        self.refusal.set(Some(issue));
        error
    }
}

impl Level<'_> {
    /// Counts a value as one byte more than its text, which is less than any format spends on it.
    fn count<'de, E: Error>(
        self,
        bytes: usize,
        node: impl FnOnce() -> Node<'de>,
    ) -> Result<Node<'de>, E> {
        let (size, limit) =
            (self.buffer.size.get().saturating_add(bytes + 1), self.buffer.limits.document_bytes);
        self.buffer.size.set(size);
        if size > limit { Err(self.buffer.refuse(faults::too_large(limit))) } else { Ok(node()) }
    }

    fn deeper<E: Error>(self) -> Result<Self, E> {
        let limit = self.buffer.limits.depth;
        self.count(0, || Node::Null)?;
        if self.depth < limit {
            Ok(Self { depth: self.depth + 1, ..self })
        } else {
            Err(self.buffer.refuse(faults::too_deep(limit)))
        }
    }

    fn key<'de, E: Error>(self, key: Node<'de>) -> Result<Cow<'de, str>, E> {
        match key {
            Node::Str(text) | Node::Text(text) | Node::Digits(text) => Ok(text),
            Node::Int(number) => Ok(number.to_string().into()),
            Node::Bool(value) => Ok(value.to_string().into()),
            _ => Err(self.buffer.refuse(Issue::new(
                Code::TypeMismatch,
                "has a key that is not a string or an integer",
            ))),
        }
    }
}

impl<'de> DeserializeSeed<'de> for Level<'_> {
    type Value = Node<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node<'de>, D::Error> {
        if !has_only_text::<D::Error>() {
            return deserializer.deserialize_any(self);
        }
        let text = deserializer.deserialize_str(self)?;
        Ok(if let Node::Str(text) = text { Node::Text(text) } else { text })
    }
}

macro_rules! scalars {
    ($($method:ident($value:ident: $ty:ty) $bytes:expr => $node:expr;)*) => {$(
        fn $method<E: Error>(self, $value: $ty) -> Result<Node<'de>, E> {
            self.count($bytes, || $node)
        }
    )*};
}

impl<'de> Visitor<'de> for Level<'_> {
    type Value = Node<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    scalars! {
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

    fn visit_unit<E: Error>(self) -> Result<Node<'de>, E> {
        self.count(0, || Node::Null)
    }

    fn visit_none<E: Error>(self) -> Result<Node<'de>, E> {
        self.visit_unit()
    }

    /// A wrapper counts as a level, or a chain of them could overflow the stack.
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node<'de>, D::Error> {
        self.deeper()?.deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Node<'de>, D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Node<'de>, A::Error> {
        let (inner, mut items) = (self.deeper()?, Vec::new());
        while let Some(item) = seq.next_element_seed(inner)? {
            items.push(item);
        }
        Ok(Node::Seq(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node<'de>, A::Error> {
        // A wrapped scalar is no level, and that shows only in its key.
        let ahead = Self { depth: self.depth + 1, ..self };
        let (mut inner, mut entries) = (None, Vec::new());
        while let Some(key) = map.next_key_seed(Key(ahead))? {
            if entries.is_empty() && (key == JSON_NUMBER || key == TOML_TIME) {
                let text: String = map.next_value()?;
                return self.count(text.len(), || {
                    if key == JSON_NUMBER {
                        Node::Digits(text.into())
                    } else {
                        Node::Str(text.into())
                    }
                });
            }
            let level = inner.map_or_else(|| self.deeper(), Ok)?;
            inner = Some(level);
            match map.next_value_seed(level)? {
                Node::Text(text) if text.is_empty() => {}
                value => entries.push((key, value)),
            }
        }
        inner.map_or_else(|| self.deeper(), Ok)?;
        Ok(Node::Map(entries))
    }

    /// YAML's `!Variant value`.
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<Node<'de>, A::Error> {
        let inner = self.deeper()?;
        let (name, variant) = data.variant_seed(Key(inner))?;
        Ok(Node::Map(alloc::vec![(name, variant.newtype_variant_seed(inner)?)]))
    }
}

struct Key<'a>(Level<'a>);

impl<'de> DeserializeSeed<'de> for Key<'_> {
    type Value = Cow<'de, str>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        let key = match deserializer.deserialize_any(self.0)? {
            Node::Bytes(bytes) => String::from_utf8(bytes.into_owned())
                .map_or(Node::Null, |text| Node::Str(text.into())),
            key => key,
        };
        self.0.key(key)
    }
}

/// What a map stands for where a scalar was asked for: a wrapped one, or just a map.
pub(crate) fn wrapped_scalar<'de, A: MapAccess<'de>>(map: A) -> Result<Node<'de>, A::Error> {
    Buffer::new(Limits::new()).root().visit_map(map)
}
