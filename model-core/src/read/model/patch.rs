//! A merge patch (RFC 7396), applied field by field so that what is not written survives.

use super::pull::Pull;
use super::{Driver, Record, Structure, describe, variants};
use crate::error::{Code, Issue, Report};
use crate::make::Slot;
use crate::read::decode::{Decode, read_merged};
use crate::read::input::faults;
use crate::read::input::reader::{Kind, Reader};
use crate::read::input::tape::Node;
use crate::wire::{FLATTENED, READONLY, REQUIRED, Style, Table, Tagging};

pub(super) fn merge<'de, T: Record<'de>>(
    old: T,
    written: Option<&Node<'de>>,
    reader: &mut Reader<'_, 'de>,
) -> Option<T> {
    let (table, kept) = (T::TABLE, old.variant());
    let label = &table.bodies[kept].label;
    if !table.is_enum && matches!(table.tagging, Tagging::External) {
        return merge_body(Some(old), written, reader, kept);
    }
    let patch = reader.node().filter(|patch| matches!(patch, Node::Map(_)));
    if !patch.is_some_and(|patch| keeps_variant(table, kept, patch)) {
        // Naming another variant is enough: the old one's key need not be cleared as well.
        let names_one = |patch: &Node<'_>| {
            patch.entries().iter().any(|(key, _)| table.variant_named(key).is_some())
        };
        let replaces = matches!(table.tagging, Tagging::External) && patch.is_some_and(names_one);
        return read_merged(written.filter(|_| !replaces), reader, |reader| Structure.read(reader));
    }
    let written = match table.tagging {
        Tagging::External => written.and_then(|written| written.member(label.written)),
        Tagging::Adjacent(_, content) => written.and_then(|written| written.member(content)),
        Tagging::Internal(_) | Tagging::Untagged => written,
    };
    let (mut old, mut value) = (Some(old), None);
    let whole = variants::read(reader, table, Some(kept), &mut |reader, variant| {
        value = merge_body(old.take(), written, reader, variant);
        value.is_some()
    });
    value.filter(|_| whole)
}

fn keeps_variant(table: &Table, kept: usize, patch: &Node<'_>) -> bool {
    let named = |name: &str| table.variant_named(name).map(|(variant, _)| variant);
    !table.has_untagged()
        && match table.tagging {
            Tagging::Internal(tag) | Tagging::Adjacent(tag, _) => patch
                .member(tag)
                .is_none_or(|tag| matches!(tag, Node::Str(name) if named(name) == Some(kept))),
            _ => {
                let mut variants = patch.entries().iter().filter_map(|(key, _)| named(key));
                variants.next() == Some(kept) && variants.next().is_none()
            }
        }
}

fn merge_body<'de, T: Record<'de>>(
    old: Option<T>,
    written: Option<&Node<'de>>,
    reader: &mut Reader<'_, 'de>,
    variant: usize,
) -> Option<T> {
    let body = &T::TABLE.bodies[variant];
    // A list is replaced, never merged, so all of a tuple must be given.
    let patches = old.is_some()
        && (body.style != Style::Tuple || matches!(reader.node(), Some(Node::Absent)));
    let mut patch =
        Patch { pull: Pull::new(reader, body, T::TABLE.denies_unknown, patches), written };
    patch.pull.open()?;
    let value = T::drive(&mut patch, variant, old);
    patch.pull.close(describe::columns::<T>, variant);
    value
}

struct Patch<'a, 'r, 'de> {
    pull: Pull<'a, 'r, 'de>,
    written: Option<&'a Node<'de>>,
}

impl<'de> Patch<'_, '_, 'de> {
    fn apply<T, E, C: Decode<'de, T>>(
        &mut self,
        slot: Slot<T, E>,
        codec: &C,
    ) -> Option<Slot<T, E>> {
        let (body, reader) = (self.pull.body, &mut *self.pull.reader);
        let column = &body.columns[self.pull.current];
        let readonly = || Issue::new(Code::NotAllowed, "is read-only");
        if column.is(READONLY) && !column.is(FLATTENED) {
            return reader.fail(readonly());
        }
        if body.style == Style::Named && reader.peek() == Kind::Null && !C::NULLABLE {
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
        let claimed =
            |reader: &Reader<'_, 'de>| reader.shared.as_ref().map(|claims| claims.claimed);
        let is_own = |key: &str| {
            body.columns.iter().any(|column| !column.is(FLATTENED) && column.written == key)
        };
        let others = self.written.map(|own| {
            Node::Map(own.entries().iter().filter(|(key, _)| !is_own(key)).cloned().collect())
        });
        let before = claimed(reader);
        let value = codec.merge(old, others.as_ref(), reader)?;
        match (claimed(reader) == before, column.is(READONLY)) {
            (true, _) => Some(Slot::valid(value)),
            (false, true) => reader.fail(readonly()),
            (false, false) => Some(Slot::given(value)),
        }
    }
}

impl<'de> Driver<'de> for Patch<'_, '_, 'de> {
    fn next(&mut self) -> Option<usize> {
        self.pull.next()
    }

    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let (mark, old) = (self.pull.reader.report.mark(), core::mem::replace(slot, Slot::Failed));
        match self.apply(old, &codec) {
            Some(new) => *slot = new,
            None => self.pull.place(mark),
        }
    }

    fn finish(&mut self) -> Option<(&mut Report, usize)> {
        self.pull.finish()
    }
}
