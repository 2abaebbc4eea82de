//! Finds the variant that a tag names, for each of the three kinds of tag, and reads its body.

use crate::error::{Segment, Step, messages};
use crate::read::input::{Claim, Entries, Kind, Node, Reader, Tape, TokenError, issues};
use crate::wire::{Style, Table, Tagging};

/// Reads the body of the given variant at the cursor, and keeps the value.
pub(crate) type ReadBody<'a, 'de> = &'a mut dyn FnMut(&mut Reader<'_, 'de>, usize);

/// `kept` is the variant to assume where a tag is left out.
pub(crate) fn read<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    kept: Option<usize>,
    body: ReadBody<'_, 'de>,
) {
    let (Tagging::Internal(tag) | Tagging::Adjacent(&[tag, _])) = table.tagging else {
        return external(reader, table, body);
    };
    if reader.is_positional() {
        return tag_by_position(reader, table, tag, body);
    }
    let Some(sharing) = reader.share() else { return };
    let mark = reader.report.mark();
    // A struct's tag is only checked if it is there.
    let assumed = kept.or((!table.is_enum).then_some(0));
    let ahead = reader.take_tag_ahead(tag, table);
    let variant = ahead.or_else(|| match reader.take_tag(tag, table.tag) {
        true => read_name(reader, table),
        false => assumed.or_else(|| reader.fail(messages::required::missing())),
    });
    reader.return_to_shared();
    match (variant, table.tagging) {
        (Some(variant), Tagging::Adjacent(&[_, content])) => {
            adjacent(reader, table, content, variant, body)
        }
        (Some(variant), _) => body(reader, variant),
        (None, _) => reader.report.place(mark, 0, Some(Step::Name(tag))),
    }
    reader.end_sharing(sharing);
}

/// A list whose first item is the tag. The content follows, or else the fields.
fn tag_by_position<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    tag: &'static str,
    body: ReadBody<'_, 'de>,
) {
    let list = reader.copy(None);
    let mark = reader.report.mark();
    let mut items = list.tree(0).children().map(|item| Tape(item.0.into()));
    let name = items.next().unwrap_or(Node::Absent.into());
    let Some(variant) = reader.within(name, |reader| read_name(reader, table)) else {
        return reader.report.place(mark, 0, Some(Step::Name(tag)));
    };
    if let Tagging::Adjacent(&[_, key]) = table.tagging {
        let content = items.next().unwrap_or(Node::Absent.into());
        reader.within(content, |reader| under(key, reader, variant, body));
        items.take(1).for_each(|_| reader.report.push(messages::too_long::exact_items(2)));
    } else {
        reader.within(Tape::of(Node::SEQ, items.flat_map(|item| item.0)), |reader| {
            body(reader, variant)
        });
    }
}

/// Takes the name at the cursor.
#[inline]
fn read_name(reader: &mut Reader<'_, '_>, table: &'static Table) -> Option<usize> {
    if reader.profile.is_typed_text
        && reader.text().is_some_and(|name| table.names.find(name).is_none())
    {
        let names = table
            .tagged()
            .flat_map(|(variant, body)| body.label.names().map(move |name| (variant, name)));
        if let Some((variant, _)) = reader.name_in_any_case(names) {
            return Some(variant);
        }
    }
    reader.token(|token| {
        let name = token.string("the name of a variant")?;
        table.variant(name.text).ok_or_else(|| issues::unknown_variant(table).into())
    })
}

fn under<'de>(
    name: &'static str,
    reader: &mut Reader<'_, 'de>,
    variant: usize,
    body: ReadBody<'_, 'de>,
) {
    let mark = reader.report.mark();
    body(reader, variant);
    if reader.report.failed_since(mark) {
        reader.report.place(mark, 0, Some(Step::Name(name)));
    }
}

fn adjacent<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    content: &'static str,
    variant: usize,
    body: ReadBody<'_, 'de>,
) {
    let (Some(mut entries), mut found) = (reader.open_map(), false) else { return };
    while reader.next_known(&mut entries, table.content, || None).is_some() {
        if core::mem::replace(&mut found, true) {
            reader.report.push(messages::duplicate_field::key().at(content));
            reader.skip();
        } else {
            under(content, reader, variant, body);
        }
    }
    if !found {
        reader.absent(|reader| under(content, reader, variant, body));
    }
    if table.denies_unknown {
        reader.deny_unknown(table.bodies[variant].keys);
    }
}

fn external<'de>(reader: &mut Reader<'_, 'de>, table: &'static Table, body: ReadBody<'_, 'de>) {
    if reader.peek() != Kind::Map && !reader.unpack(Kind::Map) {
        return match read_name(reader, table) {
            Some(unit) if table.bodies[unit].style == Style::Unit => {
                reader.absent(|reader| body(reader, unit))
            }
            Some(_) => reader.refuse(TokenError::Mismatch {
                expected: "an object that holds this variant's data",
                found: messages::type_mismatch::found_variant_name,
            }),
            None => {}
        };
    }
    let (Some(mut entries), mut chosen, mut others) = (reader.open_map(), None, false) else {
        return;
    };
    while let Some(key) = reader.next_key(&mut entries) {
        let named = table.variant_named(&key);
        let is_shared = matches!(entries, Entries::Shared { .. });
        if let (None, None, false, Some(other)) = (named, chosen, is_shared, table.other) {
            let mark = reader.report.mark();
            body(reader, *chosen.insert(other));
            reader.report.place(mark, 0, Some(Segment::Key(&key).into()));
            continue;
        }
        match named {
            Some((variant, name)) if chosen.is_none() => {
                reader.take(&entries, Claim::Exclusive);
                chosen = Some(variant);
                // XML and TOML have no `null` for a variant without data.
                if table.bodies[variant].style == Style::Unit && reader.is_empty_element() {
                    reader.absent(|reader| body(reader, variant));
                } else {
                    under(name, reader, variant, body);
                }
                continue;
            }
            Some((variant, name)) if chosen == Some(variant) => {
                reader.report.push(messages::duplicate_field::key().at(name))
            }
            // In a shared object, the other keys belong to other fields.
            _ => others |= named.is_some() || !is_shared,
        }
        reader.skip();
    }
    if chosen.is_none() {
        reader.report.push_with(|| issues::unknown_variant(table));
    } else if others {
        reader.report.push(messages::type_mismatch::variant_key());
    }
}
