//! Finds an enum's variant in each of the four taggings, and has its body read.

use super::pull::Sharing;
use crate::error::{Code, Issue, Step};
use crate::read::input::faults;
use crate::read::input::marks::Claim;
use crate::read::input::reader::{Kind, Reader};
use crate::read::input::tape::{Node, Token};
use crate::wire::{Style, Table, Tagging, UNREAD, UNTAGGED};

/// Reads the body of the given variant at the cursor, and says whether that went well.
type ReadBody<'a, 'de> = &'a mut dyn FnMut(&mut Reader<'_, 'de>, usize) -> bool;

/// `kept` is the variant to assume where a tag is left out. Returns whether there was no fault.
pub(super) fn read<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    kept: Option<usize>,
    body: ReadBody<'_, 'de>,
) -> bool {
    if let Some(node) = reader.unpacked(Kind::Map) {
        return reader.within(&node, |reader| read(reader, table, kept, body));
    }
    let mark = reader.report.mark();
    if table.has_untagged() {
        by_trial(reader, table, body);
    } else {
        tagged(reader, table, kept, body);
    }
    !reader.report.failed_since(mark)
}

fn tagged<'de>(
    reader: &mut Reader<'_, 'de>,
    table: &'static Table,
    kept: Option<usize>,
    body: ReadBody<'_, 'de>,
) {
    let (Tagging::Internal(tag) | Tagging::Adjacent(tag, _)) = table.tagging else {
        return external(reader, table, body);
    };
    if reader.peek() != Kind::Map {
        reader.misfit::<()>("an object");
        return;
    }
    let sharing = Sharing::begin(reader);
    // A struct's tag is only checked if it is there.
    let variant = find_tag(reader, table, tag, kept.or((!table.is_enum).then_some(0)));
    reader.rewind(sharing.start);
    match (variant, table.tagging) {
        (Some(variant), Tagging::Adjacent(_, content)) => {
            adjacent(reader, table, content, variant, body)
        }
        (Some(variant), _) => drop(body(reader, variant)),
        (None, _) => reader.skip(),
    }
    sharing.end(reader);
}

fn variant_of(token: Token<'_, '_>, table: &Table) -> Result<usize, Issue> {
    let (Token::Str(name) | Token::Text(name)) = token else {
        return Err(token.misfit("the name of a variant"));
    };
    table
        .variant_named(name.text)
        .map(|(variant, _)| variant)
        .ok_or_else(|| faults::unknown_variant(table))
}

/// Looks ahead for the tag, and claims it. That takes no time if it comes first.
fn find_tag(
    reader: &mut Reader<'_, '_>,
    table: &Table,
    tag: &'static str,
    assumed: Option<usize>,
) -> Option<usize> {
    let (mark, mut entries) = (reader.report.mark(), reader.open_map()?);
    let variant = loop {
        match reader.next_key(&mut entries, |key| key.text == tag) {
            Some(true) => {
                entries.claim(Claim::Firm);
                entries.claims.iter_mut().for_each(|claims| claims.tags.push(tag));
                break reader.token(|token| variant_of(token, table));
            }
            Some(false) => reader.skip(),
            None => break assumed.or_else(|| reader.fail(faults::required())),
        }
    };
    reader.close_map(&mut entries);
    if variant.is_none() {
        reader.report.place(mark, 0, Some(Step::Name(tag)));
    }
    variant
}

fn under<'de>(
    name: &'static str,
    reader: &mut Reader<'_, 'de>,
    variant: usize,
    body: ReadBody<'_, 'de>,
) {
    let mark = reader.report.mark();
    if !body(reader, variant) {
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
    while let Some(is_content) = reader.next_key(&mut entries, |key| key.text == content) {
        if is_content {
            entries.claim(Claim::Firm);
            entries.claims.iter_mut().for_each(|claims| claims.tags.push(content));
            found = true;
            under(content, reader, variant, body);
        } else {
            reader.skip();
        }
    }
    if !found {
        reader.within(&Node::Absent, |reader| under(content, reader, variant, body));
    }
    if let Some(claims) = entries.claims.as_mut().filter(|_| table.denies_unknown) {
        claims.denied_by.get_or_insert(&table.bodies[variant]);
    }
    reader.close_map(&mut entries);
}

fn external<'de>(reader: &mut Reader<'_, 'de>, table: &'static Table, body: ReadBody<'_, 'de>) {
    if reader.peek() != Kind::Map {
        let unit = reader.token(|token| match variant_of(token, table)? {
            variant if table.bodies[variant].style == Style::Unit => Ok(variant),
            _ => {
                Err(faults::mismatch("an object that holds this variant's data", "its name alone"))
            }
        });
        unit.map(|variant| reader.within(&Node::Absent, |reader| body(reader, variant)));
        return;
    }
    let (Some(mut entries), mut chosen, mut others) = (reader.open_map(), None, false) else {
        return;
    };
    while let Some(named) = reader.next_key(&mut entries, |key| table.variant_named(key.text)) {
        match named {
            Some((variant, name)) if chosen.is_none() => {
                entries.claim(Claim::Firm);
                chosen = Some(variant);
                under(name, reader, variant, body);
                continue;
            }
            Some((variant, name)) if chosen == Some(variant) => {
                reader.fail_at(0, Some(Step::Name(name)), faults::duplicate())
            }
            // In a shared object, the other keys are other fields'.
            _ => others |= named.is_some() || entries.claims.is_none(),
        }
        reader.skip();
    }
    reader.close_map(&mut entries);
    if chosen.is_none() {
        reader.report.push(faults::unknown_variant(table));
    } else if others {
        reader
            .report
            .push(Issue::new(Code::TypeMismatch, "must have one key, which names the variant"));
    }
}

/// Tries the tagged variants, then each untagged one. If all fail, the issues told are those of the
/// first whose shape fitted and whose rules did not, or else those of the tagged ones.
fn by_trial<'de>(reader: &mut Reader<'_, 'de>, table: &'static Table, body: ReadBody<'_, 'de>) {
    let (mark, start, claims) = (reader.report.mark(), reader.position(), reader.shared.clone());
    let untagged = (0..table.bodies.len())
        .filter(|variant| table.bodies[*variant].label.flags & (UNTAGGED | UNREAD) == UNTAGGED);
    let (mut fitting, mut of_tagged) = (None, None);
    for trial in table.tagged().next().map(|_| None).into_iter().chain(untagged.map(Some)) {
        let Some(attempts) = reader.attempts.checked_sub(1) else {
            return reader.abort(Issue::new(
                Code::LimitExceeded,
                "has untagged values nested too intricately to try",
            ));
        };
        reader.attempts = attempts;
        match trial {
            Some(variant) => drop(body(reader, variant)),
            None => tagged(reader, table, None, body),
        }
        if !reader.report.failed_since(mark) {
            return;
        }
        let error = reader.withdraw(mark);
        reader.rewind(start);
        let tried = core::mem::replace(&mut reader.shared, claims.clone());
        let is_of_shape = |issue: &Issue| {
            matches!(issue.code(), Code::TypeMismatch | Code::Required | Code::UnknownField)
        };
        match trial {
            None => of_tagged = Some((error, tried)),
            Some(_) if !error.issues().iter().any(is_of_shape) => {
                fitting = fitting.or(Some((error, tried)))
            }
            Some(_) => {}
        }
    }
    reader.skip();
    if let Some((error, tried)) = fitting.or(of_tagged) {
        reader.shared = tried;
        reader.report.extend(error);
    } else {
        let variants = table.variant_names.iter().copied().collect::<crate::Detail>();
        reader.report.push(
            Issue::new(Code::TypeMismatch, alloc::format!("fits none of: {variants}"))
                .with_detail("expected", variants),
        );
    }
}
