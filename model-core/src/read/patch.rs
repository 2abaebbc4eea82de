//! A merge patch (RFC 7396), applied field by field so that what is not written survives.

use super::decode::{Decode, Driver, Record, read_merged};
use super::input::{Kind, Node, Reader, Tape, Tree, faults};
use super::model::{self, Fields};
use crate::error::{Code, Issue, Report};
use crate::make::Slot;
use crate::wire::{FLATTENED, READONLY, REQUIRED, Style, Table, Tagging};

pub(super) fn merge<'de, T: Record<'de>>(
    old: T,
    written: Option<Tree<'_, 'de>>,
    reader: &mut Reader<'_, 'de>,
) -> Option<T> {
    let (table, kept) = (T::TABLE, old.variant());
    let label = &table.bodies[kept].label;
    if !table.is_enum && matches!(table.tagging, Tagging::External) {
        return merge_body(Some(old), written, reader, kept);
    }
    let patch = reader.tree().filter(|patch| matches!(patch.root(), Node::Map(_)));
    if !patch.is_some_and(|patch| keeps_variant(table, kept, patch)) {
        // Naming another variant is enough: the old one's key need not be cleared as well.
        let names_one = |patch: Tree<'_, '_>| {
            patch.entries().any(|(key, _)| table.variant_named(key.key()).is_some())
        };
        let replaces = matches!(table.tagging, Tagging::External) && patch.is_some_and(names_one);
        return read_merged(written.filter(|_| !replaces), reader, model::read);
    }
    let written = match table.tagging {
        Tagging::External => written.and_then(|written| written.member(label.written)),
        Tagging::Adjacent(&[_, content]) => written.and_then(|written| written.member(content)),
        Tagging::Internal(_) | Tagging::Untagged => written,
    };
    let (mut old, mut value) = (Some(old), None);
    let whole = model::choose(reader, table, Some(kept), &mut |reader, variant| {
        value = merge_body(old.take(), written, reader, variant);
    });
    value.filter(|_| whole)
}

fn keeps_variant(table: &Table, kept: usize, patch: Tree<'_, '_>) -> bool {
    let named = |name: &str| table.variant_named(name).map(|(variant, _)| variant);
    !table.has_untagged
        && match table.tagging {
            Tagging::Internal(tag) | Tagging::Adjacent(&[tag, _]) => patch.member(tag).is_none_or(
                |tag| matches!(tag.root(), Node::Str(name) if named(name) == Some(kept)),
            ),
            _ => {
                let mut variants = patch.entries().filter_map(|(key, _)| named(key.key()));
                variants.next() == Some(kept) && variants.next().is_none()
            }
        }
}

fn merge_body<'de, T: Record<'de>>(
    old: Option<T>,
    written: Option<Tree<'_, 'de>>,
    reader: &mut Reader<'_, 'de>,
    variant: usize,
) -> Option<T> {
    let body = &T::TABLE.bodies[variant];
    // A list is replaced, never merged, so all of a tuple must be given.
    let patches = old.is_some() && (body.style != Style::Tuple || reader.is_absent());
    let mut patch =
        Patch { fields: Fields::new(reader, T::TABLE, variant, model::columns::<T>), written };
    patch.fields.open(patches)?;
    T::drive(&mut patch, variant, old)
}

struct Patch<'a, 'r, 'de> {
    fields: Fields<'a, 'r, 'de>,
    written: Option<Tree<'a, 'de>>,
}

impl<'de> Patch<'_, '_, 'de> {
    fn apply<T, E, C: Decode<'de, T>>(
        &mut self,
        slot: Slot<T, E>,
        codec: &C,
    ) -> Option<Slot<T, E>> {
        let (body, reader) = (self.fields.seen.body, &mut *self.fields.reader);
        let column = &body.columns[self.fields.current];
        let readonly = || Issue::new(Code::NotAllowed, "is read-only");
        if column.is(READONLY) && !column.is(FLATTENED) {
            return reader.fail(readonly());
        }
        if body.style == Style::Named && reader.peek() == Kind::Null && codec.absent().is_none() {
            return if column.is(REQUIRED) {
                reader.fail(faults::required())
            } else {
                Some(Slot::Empty)
            };
        }
        let (Some(old), Style::Named | Style::Bare) = (slot.into_value(), body.style) else {
            return codec.read(reader).map(Slot::given);
        };
        if !column.is(FLATTENED) {
            let written = if body.style == Style::Bare {
                self.written
            } else {
                self.written.and_then(|own| own.member(column.written))
            };
            return codec.merge(old, written, reader).map(Slot::given);
        }
        let is_own = |key: &str| {
            body.columns.iter().any(|column| !column.is(FLATTENED) && column.written == key)
        };
        let others = self.written.map(|own| {
            let others = own.entries().filter(|(key, _)| !is_own(key.key()));
            Tape::of(
                Node::MAP,
                others.flat_map(|(key, value)| [key].into_iter().chain(value.0)).cloned(),
            )
        });
        let before = reader.taken();
        let value = codec.merge(old, others.as_ref().map(|others| others.tree(0)), reader)?;
        match (reader.taken() == before, column.is(READONLY)) {
            (true, _) => Some(Slot::valid(value)),
            (false, true) => reader.fail(readonly()),
            (false, false) => Some(Slot::given(value)),
        }
    }
}

impl<'de> Driver<'de> for Patch<'_, '_, 'de> {
    fn next(&mut self) -> Option<usize> {
        self.fields.next()
    }

    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let (mark, old) =
            (self.fields.reader.report.mark(), core::mem::replace(slot, Slot::Failed));
        match self.apply(old, &codec) {
            Some(new) => *slot = new,
            None => self.fields.place(mark),
        }
    }

    fn excuse(&mut self, index: usize) {
        self.fields.excuse(index);
    }

    fn finish<T>(&mut self, assemble: impl FnOnce(&mut Report, usize) -> Option<T>) -> Option<T> {
        self.fields.finish(assemble)
    }
}
