//! How a model is read from a [`Reader`](super::Reader): its variant, then its fields.

mod fields;
pub(crate) mod flattened;
mod patch;
mod seen;
mod shape_collector;
mod untagged;
mod variants;
mod view_names;
mod wire_names;

use serde_core::de::Error;

pub(crate) use self::fields::Fields;
pub(crate) use self::patch::merge;
pub(crate) use self::seen::Seen;
pub(crate) use self::shape_collector::field_shapes;
pub(crate) use self::variants::{ReadBody, read as choose_tagged};
pub use self::view_names::in_input_names;
use super::decode::ReadModel;
use super::input::{Buffer, Node, Profile, Reader, Tape, refuse};
use crate::error::{Code, ValidationError, messages};
use crate::wire::{Body, Style, Table, Tagging, TextForm, TextKind};

#[inline]
pub(crate) fn read<'de, T: ReadModel<'de>>(reader: &mut Reader<'_, 'de>) -> Option<T> {
    if const { T::TEXT_FORM.is_some() }
        && let (Some(form), Some(text)) = (T::TEXT_FORM, reader.text_of_value_object())
        && !text.starts_with('{')
    {
        let fields = split(reader, form, text, &T::TABLE.bodies[0]);
        let fields = fields.map_err(|error| reader.report.extend(error)).ok()?;
        return reader.within(fields, read_any_variant);
    }
    if const { T::TABLE.expecting.is_none() } {
        return read_any_variant(reader);
    }
    let mark = reader.report.mark();
    let value = read_any_variant(reader);
    reword(reader, mark, T::TABLE);
    value
}

/// Splits the text of a value object, which is at the cursor, into the fields of its body.
fn split(
    reader: &Reader<'_, '_>,
    form: TextForm,
    text: &str,
    body: &Body,
) -> Result<Tape<'static>, ValidationError> {
    let source = reader.node().unwrap_or(&Node::Absent);
    let with_code = match (form.kind, &reader.profile.cell_parser, source.column()) {
        (TextKind::Money | TextKind::UnitPrice, Some(cell_parser), Some(column)) => {
            cell_parser.money(text, form.kind, column)?
        }
        _ => None,
    };
    let texts = (form.split)(with_code.as_deref().unwrap_or(text))?;
    let entries = body.fields.iter().zip(texts);
    let nodes =
        entries.flat_map(|(field, text)| [Node::Text(field.name.into()), source.part(text)]);
    Ok(match body.style {
        Style::Bare => Tape(nodes.skip(1).collect()),
        _ => Tape::of(Node::MAP, nodes),
    })
}

/// Uses the text of `#[serde(expecting)]` in the issue for a value of the wrong type.
fn reword(reader: &mut Reader<'_, '_>, mark: usize, table: &Table) {
    let Some(expecting) = table.expecting else { return };
    for issue in reader.report.issues_since(mark) {
        if issue.code() == Code::TypeMismatch && issue.path().0.is_empty() {
            // As in serde, for an untagged enum it is the whole message.
            issue.set_message(match table.has_untagged {
                true => expecting.into(),
                false => alloc::string::String::from(
                    messages::type_mismatch::expected(expecting).message(),
                )
                .into(),
            });
        }
    }
}

fn read_any_variant<'de, T: ReadModel<'de>>(reader: &mut Reader<'_, 'de>) -> Option<T> {
    if const { !T::TABLE.is_enum && matches!(T::TABLE.tagging, Tagging::External) } {
        return read_body(reader, 0);
    }
    if const { matches!(T::TABLE.tagging, Tagging::External) && T::TABLE.has_style(Style::Unit) }
        && let Some(unit) = reader.take_json(|json| T::unit(json.name(T::TABLE.names)?.index()))
    {
        return T::checked(unit, &mut reader.report);
    }
    let mut value = None;
    let is_valid = choose(reader, T::TABLE, enum_id::<T>(), &mut |reader, variant| {
        value = read_body(reader, variant);
    });
    value.filter(|_| is_valid)
}

/// A number that two types share only if they are read alike. `TypeId` would need `'static`, and
/// all instances of a generic enum have one table.
#[inline]
fn enum_id<'de, T: ReadModel<'de>>() -> usize {
    if const { !T::TABLE.has_untagged } {
        return 0;
    }
    let read: fn(&mut Reader<'_, 'de>, usize) -> Option<T> = read_body;
    read as usize
}

/// Finds the variant, and has `body` read it. Returns whether there was no issue.
pub(crate) fn choose<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    enum_id: usize,
    body: ReadBody<'_, 'de>,
) -> bool {
    let mark = reader.report.mark();
    if table.has_untagged {
        untagged::read(reader, table, enum_id, body);
    } else {
        variants::read(reader, table, None, body);
    }
    !reader.report.failed_since(mark)
}

#[inline]
pub(crate) fn read_body<'de, T: ReadModel<'de>>(
    reader: &mut Reader<'_, 'de>,
    variant: usize,
) -> Option<T> {
    if const { T::TABLE.is_enum }
        && reader.is_absent()
        && let Some(unit) = T::unit(variant)
    {
        return T::checked(unit, &mut reader.report);
    }
    let mut fields = Fields::new(reader, T::TABLE, variant, field_shapes::<T>);
    fields.open(false)?;
    T::drive(&mut fields, variant, None)
}

/// Reads what a serde format has put in a buffer, and gives any issues as that format's error.
#[inline]
pub(crate) fn read_buffer<'de, E: Error>(
    Buffer { tape, size, .. }: Buffer<'de>,
    human_readable: bool,
    lax: bool,
    read: &mut dyn FnMut(&mut Reader<'_, 'de>),
) -> Result<(), E> {
    let mut reader =
        Reader::of_tape(tape, Default::default(), Profile::of_format(human_readable), size);
    reader.context.lax = lax;
    read(&mut reader);
    reader.finish(Some(())).map_err(refuse)
}
