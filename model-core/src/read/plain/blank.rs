//! `blank = absent` in a serde format, which cannot look ahead. The value is held first.

use serde_core::de::{self, Deserializer};

use super::buffered::{buffered, captured};
use crate::read::decode::Decode;
use crate::read::input::{Node, Reader};
use crate::read::shape::Shape;
use crate::type_names::Format;

/// Whether the format can be asked if the value is a string. One that goes by position cannot, and
/// has no missing keys anyway. RON would lose the names of structs and variants.
pub(super) fn can_detect_blank<E>(human_readable: bool, shape: Shape) -> bool {
    let present = if let Shape::Optional(inner) = shape { inner() } else { shape };
    match Format::of::<E>() {
        Format::Ron => matches!(present, Shape::Text),
        _ => Format::has_keys::<E>(human_readable),
    }
}

/// A codec that gives `None` for a blank string.
pub(super) struct UnlessBlank<C> {
    pub codec: C,
    pub null_is_blank: bool,
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, Option<T>> for UnlessBlank<C> {
    fn shape() -> Shape {
        C::shape()
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<Option<T>> {
        if reader.take_blank() || (self.null_is_blank && reader.take_null()) {
            return Some(None);
        }
        self.codec.read(reader).map(Some)
    }

    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        lax: bool,
    ) -> Result<Option<T>, D::Error> {
        // serde_urlencoded uses serde's own error type. Its strings convert to any type.
        let is_all_text = crate::type_names::is_same::<D::Error, de::value::Error>();
        let read = |reader: &mut Reader<'_, 'de>| {
            if let Some(node @ Node::Str(_)) = reader.tape.first_mut().filter(|_| is_all_text) {
                *node = Node::Text(node.text().clone());
            }
            self.read(reader)
        };
        captured(read, |read| buffered(deserializer, false, lax, read))
    }
}
