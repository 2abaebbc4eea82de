//! What the first bytes of a file show about its JSON. The sample may end in the middle of a value.

use alloc::string::String;
use alloc::vec::Vec;

use crate::read::Shape;
use crate::read::flat::names::known_names;
use crate::records::Format;
use crate::scanner::structure::{self, Next};
use crate::scanner::{next_byte, string};

/// Nesting beyond this is treated like the end of the sample.
const MAX_DEPTH: usize = 200;

/// The JSON format that a file's first bytes show, or else the one that its name suggests.
pub(super) fn sniff(sample: &[u8], hint: Option<Format>) -> Option<Format> {
    let mut marks = sample.iter().filter(|byte| !byte.is_ascii_whitespace());
    let is_object = |line: &[u8]| line.starts_with(b"{\"") && line.trim_ascii_end().ends_with(b"}");
    match (marks.next(), marks.next()) {
        (Some(b'{'), None | Some(b'"' | b'}')) => Some(Format::JsonLines),
        (Some(b'['), None | Some(b'{' | b']')) => Some(Format::JsonArray),
        (Some(b'['), Some(b'[' | b'"' | b'-' | b'0'..=b'9')) => {
            hint.or_else(|| is_one_value(sample).then_some(Format::JsonArray))
        }
        // JSON Lines whose first line is damaged, or is a comment.
        _ if sample.split(|byte| *byte == b'\n').take(3).any(is_object) => Some(Format::JsonLines),
        _ => hint,
    }
}

/// The value with which the sample starts, if it is well formed and ends in the sample.
pub(super) fn first_value(sample: &[u8]) -> Option<&[u8]> {
    structure::skip_value(sample, 0, MAX_DEPTH).ok().map(|end| &sample[..end])
}

/// Whether the sample is one JSON value or the start of one. A title in brackets above a table is
/// not.
fn is_one_value(sample: &[u8]) -> bool {
    if let Some(value) = first_value(sample) {
        return next_byte(sample, value.len()).0 == sample.len();
    }
    let first_line = sample.iter().position(|byte| *byte == b'\n').unwrap_or(sample.len());
    !(sample[..first_line].contains(&b']') && first_line + 2 < sample.len())
}

/// The keys of the object at `start`, each with the offset of its value. There are none if the
/// value at `start` is not an object.
fn keys(sample: &[u8], start: usize) -> impl Iterator<Item = (String, usize)> {
    let entry = move |at: usize, is_first: bool| {
        let Ok(Next::Member(quote)) = structure::next_key(sample, at, is_first) else {
            return None;
        };
        let end = string::skip(sample, quote).ok()?;
        let key = serde_json::from_slice(&sample[quote..end]).ok()?;
        Some((key, structure::colon(sample, end).ok()?))
    };
    let first = (next_byte(sample, start).1 == b'{').then(|| entry(start, true)).flatten();
    core::iter::successors(first, move |(_, value)| {
        entry(structure::skip_value(sample, *value, MAX_DEPTH).ok()?, false)
    })
}

/// The keys that lead to a list of records, if the file is one object that holds them and is not a
/// record itself.
pub(super) fn wrapper_keys(sample: &[u8], shape: Shape) -> Option<Vec<String>> {
    let Shape::Model(table, field_shapes) = shape.unwrapped().0 else { return None };
    let (known, None) = known_names(table, field_shapes) else { return None };
    let field = |key: &str| known.iter().find(|known| known.name == key).map(|known| known.field);
    let is_field = |key: &str| field(key).is_some();
    let wrapper = keys(sample, 0)
        .filter(|(key, _)| !is_field(key))
        .find_map(|(key, value)| path_to_records(sample, value, alloc::vec![key], &is_field))?;
    let given: Vec<_> = keys(sample, 0).filter_map(|(key, _)| field(&key)).collect();
    let lacks_fields = given.is_empty()
        || known.iter().any(|known| known.required && !given.contains(&known.field));
    // In a file of several objects, the first is only a bad record.
    let is_alone = wrapper.len() == 1 || is_one_value(sample) || first_value(sample).is_none();
    (lacks_fields && is_alone).then_some(wrapper)
}

/// Extends `path`, which leads to the value at `start`, to an array of objects that have a field.
fn path_to_records(
    sample: &[u8],
    start: usize,
    path: Vec<String>,
    is_field: &dyn Fn(&str) -> bool,
) -> Option<Vec<String>> {
    const MAX_KEYS: usize = 8;
    if let (at, b'[') = next_byte(sample, start) {
        return keys(sample, at + 1).any(|(key, _)| is_field(&key)).then_some(path);
    }
    keys(sample, start).take_while(|_| path.len() < MAX_KEYS).find_map(|(key, value)| {
        path_to_records(sample, value, [&path[..], &[key]].concat(), is_field)
    })
}
