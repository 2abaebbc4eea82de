//! A flattened field that has a default.

use crate::make::Slot;
use crate::read::Decode;
use crate::read::flat::names::names_of;
use crate::read::input::Reader;
use crate::read::shape::Shape;
use crate::wire::{FieldDesc, REQUIRED};

/// Reads a flattened field from the shared object. The slot stays empty, for the field's default,
/// if the value cannot be read and none of its keys is there.
///
/// A value that needs no key is read even then, because it may have been written without any.
#[inline]
pub(crate) fn read<'de, T, E, C: Decode<'de, T>>(
    reader: &mut Reader<'_, 'de>,
    field: &FieldDesc,
    codec: &C,
) -> Slot<T, E> {
    let mark = reader.report.mark();
    let taken = reader.taken();
    if let Some(value) = codec.read(reader) {
        return Slot::given(value);
    }
    if field.is(REQUIRED) || reader.taken() != taken {
        return Slot::Failed;
    }
    // A full report would end the object before its keys are seen.
    let error = reader.take_issues_since(mark);
    if has_key(C::shape(), reader.unclaimed_keys()) {
        reader.report.extend(error);
        return Slot::Failed;
    }
    Slot::Empty
}

/// Whether a model of this shape, or one of its variants, has any of the keys.
#[cold]
pub(crate) fn has_key<'a>(shape: Shape, mut keys: impl Iterator<Item = &'a str>) -> bool {
    let known = names_of(shape);
    keys.any(|key| known.iter().any(|known| known.name == key))
}
