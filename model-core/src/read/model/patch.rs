//! Applies a merge patch (RFC 7396) field by field, so that fields which are not serialized keep
//! their values.
//!
//! A value is read again from its written form only if its variant changes, or if its type cannot
//! be taken apart. `patch::verify` then checks the result.

use crate::error::{Code, Report, messages};
use crate::make::{Slot, Stage};
use crate::read::decode::{Decode, Driver, Merged, ReadModel};
use crate::read::input::{Kind, ModelNote, Node, Reader, Reread, Tree, WrittenForm};
use crate::read::merge::{Merging, may_reset, read_merged, read_new};
use crate::read::model::{self, Fields};
use crate::read::shape::Shape;
use crate::wire::{
    BLANK_IS_ABSENT, FLATTENED, FieldDesc, IGNORED_ON_INPUT, NORMALIZES_ITEMS, NOT_ROUND_TRIP,
    NULL_IS_DEFAULT, READONLY, REQUIRED, Style, Table, Tagging, UNTAGGED, UNWRITTEN,
};

pub(crate) fn merge<'de, T: ReadModel<'de>>(
    old: T,
    written: WrittenForm<'_>,
    reader: &mut Reader<'_, 'de>,
) -> Merged<T> {
    let table = T::TABLE;
    let kept = old.variant();
    let merging = match reader.tree() {
        _ if !table.is_enum && matches!(table.tagging, Tagging::External) => None,
        Some(patch) => change_of_variant(table, kept, patch),
        None => Some(Merging::Variant),
    };
    let new = match merging {
        _ if table.has_untagged && table.bodies[kept].label.is(UNTAGGED) => {
            merge_untagged(old, written, reader)
        }
        Some(merging) => return read_merged(Some(old), written, merging, reader, model::read),
        None if table.is_enum || !matches!(table.tagging, Tagging::External) => {
            merge_tagged(old, written, reader)
        }
        None => merge_body(Some(old), written, reader, kept),
    };
    Some((new?, Stage::Given))
}

/// `None` if the patch leaves the tag as it is.
fn change_of_variant(table: &Table, kept: usize, patch: Tree<'_, '_>) -> Option<Merging> {
    let keeps = match table.tagging {
        _ if !matches!(patch.root(), Node::Map(_)) => false,
        Tagging::Internal(tag) | Tagging::Adjacent(&[tag, _]) => patch.member(tag).is_none_or(
            |tag| matches!(
                tag.root(), Node::Str(name) | Node::Text(name) if table.variant(name) == Some(kept)
            ),
        ),
        Tagging::External | Tagging::Untagged => {
            let named = |(key, _): (&Node<'_>, _)| Some(table.variant_named(key.key())?.0);
            let mut variants = patch.entries().filter_map(named).peekable();
            // Naming another variant is enough. The patch does not have to clear the old variant's
            // key.
            let names_one = variants.peek().is_some();
            if names_one && !variants.eq([kept]) {
                return Some(Merging::OtherVariant);
            }
            names_one
        }
    };
    (!keeps).then_some(Merging::Variant)
}

fn merge_tagged<'de, T: ReadModel<'de>>(
    old: T,
    written: WrittenForm<'_>,
    reader: &mut Reader<'_, 'de>,
) -> Option<T> {
    let kept = old.variant();
    let mark = reader.report.mark();
    let written = written.and_then(|written| match T::TABLE.tagging {
        Tagging::Adjacent(&[_, content]) => written.member(content),
        Tagging::Internal(_) => written.part("").or(Some(written)),
        _ => written.member(T::TABLE.bodies[kept].label.written),
    });
    let mut old = Some(old);
    let mut new = None;
    model::choose_tagged(reader, T::TABLE, Some(kept), &mut |reader, variant| {
        new = merge_body(old.take(), written, reader, variant);
    });
    new.filter(|_| !reader.report.failed_since(mark))
}

/// As in reading, the result is the first variant that fits the merged form. If that is the old
/// variant, it is patched field by field.
fn merge_untagged<'de, T: ReadModel<'de>>(
    old: T,
    written: WrittenForm<'_>,
    reader: &mut Reader<'_, 'de>,
) -> Option<T> {
    let kept = old.variant();
    let start = reader.snapshot();
    let mark = reader.report.mark();
    let comes_first =
        |variant: usize| variant < kept || !T::TABLE.bodies[variant].label.is(UNTAGGED);
    let mut earlier = None;
    let mut read_earlier = |reader: &mut Reader<'_, 'de>| {
        // This is the outermost enum of a new tape, so its outcome is never remembered.
        model::choose(reader, T::TABLE, 0, &mut |reader, variant| match comes_first(variant) {
            true => earlier = model::read_body(reader, variant),
            false => reader.report.overflow(),
        });
    };
    let mut is_affected = false;
    if (0..T::TABLE.bodies.len()).any(comes_first)
        && reader.succeeds(|reader| {
            is_affected = reader.read_merged(written, Merging::Variant, false, &mut read_earlier);
        })
        && is_affected
    {
        return earlier;
    }
    reader.restore(&start);
    if let Some(new) = merge_body(Some(old), written, reader, kept) {
        return Some(new);
    }
    let own_issues = reader.take_issues_since(mark);
    reader.restore(&start);
    let later = read_merged(None, written, Merging::Variant, reader, model::read);
    // If the old variant were read again, the fields that it does not write would be reported as
    // missing.
    let hides = |model: &ModelNote| model.has_field(UNWRITTEN | NOT_ROUND_TRIP);
    if later.is_none() && written.is_none_or(|written| written.any_model(hides)) {
        reader.take_issues_since(mark);
        reader.report.extend(own_issues);
    }
    later.map(|(new, _)| new)
}

fn merge_body<'de, T: ReadModel<'de>>(
    old: Option<T>,
    written: WrittenForm<'_>,
    reader: &mut Reader<'_, 'de>,
    variant: usize,
) -> Option<T> {
    // A list is replaced, never merged, so all of a tuple must be given.
    let replaces = T::TABLE.bodies[variant].style == Style::Tuple && !reader.is_absent();
    let fields = Fields::new(reader, T::TABLE, variant, model::field_shapes::<T>);
    let mut patch = Patch { fields, written, replaces, past_the_list: None };
    patch.fields.open(old.is_some() && !replaces)?;
    T::drive(&mut patch, variant, old)
}

struct Patch<'a, 'r, 'de> {
    fields: Fields<'a, 'r, 'de>,
    written: WrittenForm<'a>,
    replaces: bool,
    /// The tuple member that is being reset to its default, because the list ended before it.
    past_the_list: Option<usize>,
}

impl<'a, 'de> Patch<'a, '_, 'de> {
    fn form_of(&self, desc: &FieldDesc) -> WrittenForm<'a> {
        match self.fields.seen.body.style {
            _ if desc.is(UNWRITTEN) => None,
            Style::Bare => self.written,
            _ if desc.is(FLATTENED) => self.written?.part(desc.rust),
            _ => self.written?.member(desc.written),
        }
    }

    fn apply<T, E, C: Decode<'de, T>>(
        &mut self,
        slot: Slot<T, E>,
        codec: &C,
    ) -> Option<Slot<T, E>> {
        let body = self.fields.seen.body;
        let desc = &body.fields[self.fields.current];
        let written = self.form_of(desc);
        let reader = &mut *self.fields.reader;
        // Settings may set any field, and a single text replaces the whole value.
        let overlays = reader.profile.overlays;
        if overlays && reader.peek() != Kind::Map {
            return codec.read(reader).map(Slot::given);
        }
        let is_readonly = desc.is(READONLY) && !overlays;
        if is_readonly && !desc.is(FLATTENED) {
            return reader.fail(messages::not_allowed::read_only());
        }
        let is_removed_by_null = reader.peek() == Kind::Null
            && (desc.is(NULL_IS_DEFAULT)
                || (body.style == Style::Named && codec.absent().is_none()));
        if is_removed_by_null || (desc.is(BLANK_IS_ABSENT) && reader.take_blank()) {
            return if desc.is(REQUIRED) {
                reader.fail(messages::required::missing())
            } else {
                reset(reader, C::shape(), written)
            };
        }
        let old = match slot.into_value() {
            _ if body.style == Style::Tuple => return codec.read(reader).map(Slot::given),
            None => return read_new(codec, reader).map(|(new, _)| Slot::given(new)),
            Some(old) => old,
        };
        if let (Some(own), Some(part), true) = (self.written, written, desc.is(FLATTENED)) {
            let flattened = body.flattened.iter().map(|index| &body.fields[usize::from(*index)]);
            let later = flattened.skip_while(|other| other.rust != desc.rust).skip(1);
            let later = later.filter_map(|other| own.part(other.rust));
            part.later.get_or_init(|| {
                later.chain(own.later.get().into_iter().flatten()).cloned().collect()
            });
        }
        let taken = reader.taken();
        let patch = desc.is(NORMALIZES_ITEMS).then(|| reader.patch());
        let is_cleared =
            desc.is(FLATTENED) && !desc.is(REQUIRED | READONLY) && reader.clears(written);
        let mark = reader.report.mark();
        let Some((new, stage)) = codec.merge(old, written, reader) else {
            let is_reset = is_cleared && resets(reader, C::shape(), mark);
            return if is_reset { reset(reader, C::shape(), written) } else { None };
        };
        if desc.is(FLATTENED) && reader.taken() == taken {
            return Some(Slot::valid(new));
        }
        if is_readonly {
            return reader.fail(messages::not_allowed::read_only());
        }
        // The codec could not limit the normalizers to the entries that the patch changes.
        if let (Some(patch), Some(written), Stage::Given) = (patch, written, &stage) {
            written.reread.get_or_init(|| Reread { patch: patch.into_owned(), is_enum: false });
        }
        Some(Slot::Filled(new, stage))
    }
}

/// The slot of a field that takes its default again. Settings may reset any field.
fn reset<T, E>(
    reader: &mut Reader<'_, '_>,
    shape: Shape,
    written: WrittenForm<'_>,
) -> Option<Slot<T, E>> {
    if reader.profile.overlays || may_reset(shape, written) {
        return Some(Slot::Empty);
    }
    reader.fail(messages::not_allowed::patch_resets())
}

/// A patch that clears each key of a flattened value, and gives no other, leaves its default. If
/// this one does, its issues since `mark` are removed, except that of a `readonly` field.
#[cold]
fn resets(reader: &mut Reader<'_, '_>, shape: Shape, mark: usize) -> bool {
    let entries = reader.tree().into_iter().flat_map(Tree::entries);
    let given = entries.filter(|(_, value)| !matches!(value.root(), Node::Null));
    let resets = !model::flattened::has_key(shape, given.map(|(key, _)| &**key.key()))
        && reader
            .report
            .issues_since(mark)
            .all(|issue| issue.code() != Code::NotAllowed || issue.path().is_empty());
    if resets {
        reader.take_issues_since(mark);
    }
    resets
}

impl<'de> Driver<'de> for Patch<'_, '_, 'de> {
    fn next(&mut self) -> Option<usize> {
        let from = match self.past_the_list {
            Some(last) => last + 1,
            None => match self.fields.next() {
                None if self.replaces => 0,
                next => return next,
            },
        };
        let seen = &self.fields.seen;
        let kept = READONLY | UNWRITTEN | IGNORED_ON_INPUT;
        let mut left_out = seen.body.positions_from(from, true);
        self.past_the_list =
            Some(left_out.find(|(index, desc)| !seen.has(*index) && !desc.is(kept))?.0);
        self.past_the_list
    }

    fn field<T, E, C: Decode<'de, T>>(&mut self, slot: &mut Slot<T, E>, codec: C) {
        let mark = self.fields.reader.report.mark();
        let old = core::mem::replace(slot, Slot::Empty);
        if self.past_the_list.is_none() {
            *slot = self.apply(old, &codec).unwrap_or_else(|| {
                self.fields.place(mark);
                Slot::Failed
            });
        }
    }

    fn mark_present(&mut self, index: usize) {
        self.fields.mark_present(index);
    }

    fn finish<T>(&mut self, assemble: impl FnOnce(&mut Report, usize) -> Option<T>) -> Option<T> {
        self.fields.finish(assemble)
    }
}
