//! Lets a model that is reached through serde's traits read its part of the input itself.
//!
//! The model asks for a struct with a special name. The adapter responds with a list of two items:
//! the JSON text, which serde can lend, and an error whose side channel holds the rest of the
//! reader's state. The model continues from there, so the text is parsed once and the report stays
//! complete.

use alloc::rc::Rc;
use core::fmt;

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, SeqAccess, Visitor};

use super::error::AdapterError;
use crate::read::input::{Buffer, Limits, Payload, Reader, ReaderState, SideChannel, refuse};
use crate::read::model;
use crate::type_names;
use crate::wire::{Table, Tagging};

pub(crate) const HAND_OVER: &str = "$model_core::private::HandOver";

/// Without `std`, serde's errors have no `source()`. A model behind the adapter is then read as in
/// any other format, and reports only one issue.
#[inline]
pub(crate) fn is_ours<E>() -> bool {
    cfg!(feature = "std") && type_names::is_same::<E, AdapterError>()
}

/// The adapter's side of the exchange. In a shared object, a struct with these `keys` takes only
/// them.
pub(crate) fn give<'de, V: Visitor<'de>>(
    reader: &mut Reader<'_, 'de>,
    keys: Option<&[&str]>,
    visitor: V,
) -> Result<V::Value, AdapterError> {
    let mark = reader.report.mark();
    let state = reader.pack(keys);
    if reader.report.failed_since(mark) {
        reader.resume(&state);
        return Err(AdapterError::new(reader.take_issues_since(mark)));
    }
    let value = visitor.visit_seq(StateAccess { text: Some(reader.input_text()), state: &state });
    reader.resume(&state);
    value
}

struct StateAccess<'a, 'de> {
    text: Option<&'de str>,
    state: &'a Rc<ReaderState>,
}

impl<'de> SeqAccess<'de> for StateAccess<'_, 'de> {
    type Error = AdapterError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, AdapterError> {
        match self.text.take() {
            Some(text) => seed.deserialize(BorrowedStrDeserializer::new(text)).map(Some),
            None => Err(AdapterError::of_payload(Payload::State(self.state.clone()))),
        }
    }
}

/// The model's side of the exchange, for a deserializer whose error type is ours.
pub(crate) fn take_over<'de, D: Deserializer<'de>>(
    deserializer: D,
    table: &'static Table,
    read: &mut dyn FnMut(&mut Reader<'_, 'de>),
) -> Result<(), D::Error> {
    if type_names::is_same::<D, super::Adapter<'_, '_, '_>>() {
        return receive(deserializer, table, read);
    }
    // Foreign code is in between, such as serde's own buffer for an untagged enum.
    let human_readable = deserializer.is_human_readable();
    let mut buffer = Buffer::new(Limits::NONE);
    // If we ask for exactly what serde's derive would, a parent that flattens this model passes on
    // only these entries.
    let name = table.label.name;
    let is_flattened = type_names::is_serde_flattening::<D>();
    match table.tagging {
        _ if table.is_plain_struct() && (is_flattened || !table.denies_unknown) => {
            deserializer.deserialize_struct(name, table.bodies[0].keys, &mut buffer)
        }
        _ if !is_flattened || table.has_untagged => deserializer.deserialize_any(&mut buffer),
        Tagging::Adjacent(keys) => deserializer.deserialize_struct(name, keys, &mut buffer),
        Tagging::External if table.is_enum => {
            deserializer.deserialize_enum(name, table.variant_names, &mut buffer)
        }
        _ => deserializer.deserialize_any(&mut buffer),
    }?;
    model::read_buffer(buffer, human_readable, false, read)
}

/// Asks the adapter itself, or an `InPlacePatch`, for the reader's state.
pub(crate) fn receive<'de, D: Deserializer<'de>>(
    deserializer: D,
    table: &'static Table,
    read: &mut dyn FnMut(&mut Reader<'_, 'de>),
) -> Result<(), D::Error> {
    if table.is_plain_struct() && !table.denies_unknown {
        deserializer.deserialize_struct(HAND_OVER, table.bodies[0].keys, Receiver(read))
    } else {
        deserializer.deserialize_newtype_struct(HAND_OVER, Receiver(read))
    }
}

struct Receiver<'a, 'de>(&'a mut dyn FnMut(&mut Reader<'_, 'de>));

impl<'de> Visitor<'de> for Receiver<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a reader's state")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        let text = access.next_element()?.unwrap_or_default();
        let error = access.next_element::<IgnoredAny>().err();
        match error.as_ref().and_then(|error| SideChannel::of(error)?.0.take()) {
            Some(Payload::State(state)) => state.read(text, self.0).map_err(refuse),
            _ => Err(A::Error::invalid_length(1, &self)),
        }
    }
}
