//! Takes a value out of a self-describing serde format, onto a tape.
//!
//! A serde format cannot continue after a wrong type, and cannot go back. So input that needs
//! either is first copied, and then read like any other tape.

use alloc::string::{String, ToString};
use core::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::depth::Depth;
use super::key::Key;
use super::profile::Limits;
use super::tape::{Node, SizedNumber, Tape};
use crate::error::{Issue, messages};
use crate::type_names::Format;
use crate::wire::{FindName, Found};

/// The keys under which serde_json's `arbitrary_precision` wraps a number, and toml a time.
pub(crate) const JSON_NUMBER: &str = "$serde_json::private::Number";
pub(crate) const TOML_TIME: &str = "$__toml_private_datetime";

/// The name by which serde_json is asked for a value's text.
pub(crate) const JSON_RAW_VALUE: &str = "$serde_json::private::RawValue";

/// A `&mut Buffer` is a seed and a visitor, which adds one value to the tape.
pub(crate) struct Buffer<'de> {
    pub tape: Tape<'de>,
    /// The size so far. Each value counts as its text plus one byte, which is less than any format
    /// needs.
    pub size: usize,
    /// The issue for which the value was refused.
    pub refusal: Option<Issue>,
    limits: Limits,
    depth: Depth,
}

impl<'de> Buffer<'de> {
    #[inline]
    pub fn new(limits: Limits) -> Self {
        Self { tape: Tape::default(), size: 0, refusal: None, limits, depth: Depth::default() }
    }

    #[cold]
    fn refuse<E: Error>(&mut self, issue: Issue) -> E {
        E::custom(self.refusal.insert(issue))
    }

    #[inline(always)]
    pub(super) fn push<E: Error>(
        &mut self,
        bytes: usize,
        node: impl FnOnce() -> Node<'de>,
    ) -> Result<(), E> {
        self.size = self.size.saturating_add(bytes + 1);
        if self.size > self.limits.document_bytes {
            return Err(self.refuse(messages::limit_exceeded::bytes(self.limits.document_bytes)));
        }
        self.tape.add(node);
        Ok(())
    }

    #[inline]
    fn deeper<E: Error>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        if !self.depth.enter(&self.limits) {
            return Err(self.refuse(messages::limit_exceeded::depth(self.limits.depth)));
        }
        let result = inside(self);
        self.depth.leave();
        result
    }

    /// Starts a list or an object, and reserves enough room for a typical one.
    #[inline]
    pub fn open<E: Error>(&mut self, container: Node<'de>) -> Result<usize, E> {
        if self.tape.capacity() == 0 {
            self.tape = Tape(alloc::vec::Vec::with_capacity(24));
        }
        self.push(0, || container).map(|()| self.tape.len() - 1)
    }

    /// Adds the entries of a map, up to one whose key `find` knows. Its value is left in the map.
    #[inline(always)]
    pub fn entries_up_to<A: MapAccess<'de>>(
        &mut self,
        map: &mut A,
        find: impl FindName,
    ) -> Result<Option<Found>, A::Error> {
        loop {
            match map.next_key_seed(Key { buffer: self, find })? {
                Some(None) => self.value_of_key(map)?,
                found => return Ok(found.flatten()),
            }
        }
    }

    /// The limits for a key that is not a string.
    pub(super) fn limits_inside(&self) -> Limits {
        self.limits.max_depth(self.depth.left(&self.limits).saturating_sub(1))
    }

    /// In XML an element's text, and an attribute, convert to any type.
    fn unwrap_text(&mut self, element: usize) {
        for node in &mut self.tape[element..] {
            if let Node::Str(text) = node {
                *node = Node::Text(core::mem::take(text));
            }
        }
        if matches!(&self.tape[element + 1..], [key, Node::Text(_)] if key.key() == "$text") {
            self.tape.drain(element..element + 2);
        }
    }

    /// Adds the value of the last key. An empty text is absent, so its key is taken off again.
    #[inline(always)]
    fn value_of_key<A: MapAccess<'de>>(&mut self, map: &mut A) -> Result<(), A::Error> {
        let start = self.tape.len() - 1;
        map.next_value_seed(&mut *self)?;
        if Format::of::<A::Error>() == Format::Csv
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
        if Format::of::<D::Error>() != Format::Csv {
            return deserializer.deserialize_any(self);
        }
        deserializer.deserialize_str(&mut *self)?;
        if let Some(last @ Node::Str(_)) = self.tape.last_mut() {
            *last = Node::Text(last.text().clone());
        }
        Ok(())
    }
}

#[inline(always)]
fn no_name(_: &str) -> Option<Found> {
    None
}

macro_rules! scalars {
    ($($method:ident($($value:ident: $ty:ty)?) $bytes:expr => $node:expr;)*) => {$(
        #[inline]
        fn $method<E: Error>(self $(, $value: $ty)?) -> Result<(), E> {
            self.push($bytes, || $node)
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
        visit_i8(value: i8) 0 => Node::Sized(SizedNumber::I8(value));
        visit_i16(value: i16) 0 => Node::Sized(SizedNumber::I16(value));
        visit_i32(value: i32) 0 => Node::Sized(SizedNumber::I32(value));
        visit_u8(value: u8) 0 => Node::Sized(SizedNumber::U8(value));
        visit_u16(value: u16) 0 => Node::Sized(SizedNumber::U16(value));
        visit_u32(value: u32) 0 => Node::Sized(SizedNumber::U32(value));
        visit_f32(value: f32) 0 => Node::Sized(SizedNumber::F32(value));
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

    /// Other formats give every signed integer this way, so only in BSON does it tell a width.
    #[inline]
    fn visit_i64<E: Error>(self, value: i64) -> Result<(), E> {
        let is_sized = Format::of::<E>() == Format::Bson;
        self.push(0, || {
            if is_sized { Node::Sized(SizedNumber::I64(value)) } else { Node::Int(value.into()) }
        })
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
        let size = self.size;
        let start = self.open(Node::MAP)?;
        // A wrapped scalar is not a level, and that shows only in its key.
        let has_entries = map.next_key_seed(Key { buffer: self, find: no_name })?.is_some();
        if let Some(key @ (JSON_NUMBER | TOML_TIME)) = self.tape.last().map(|key| &**key.key()) {
            let wrap = if key == JSON_NUMBER { Node::Digits } else { Node::Time };
            self.tape.truncate(start);
            self.size = size;
            let text: String = map.next_value()?;
            return self.push(text.len(), || wrap(text.into()));
        }
        self.deeper(|buffer| {
            if has_entries {
                buffer.value_of_key(&mut map)?;
                buffer.entries_up_to(&mut map, no_name)?;
            }
            buffer.tape.close(start);
            if Format::of::<A::Error>() == Format::Xml {
                buffer.unwrap_text(start);
            }
            Ok(())
        })
    }

    /// YAML's `!Variant value`.
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<(), A::Error> {
        self.deeper(|buffer| {
            let start = buffer.open(Node::TAGGED)?;
            let (_, variant) = data.variant_seed(Key { buffer, find: no_name })?;
            variant.newtype_variant_seed(&mut *buffer)?;
            buffer.tape.close(start);
            Ok(())
        })
    }
}
