//! JSON with its keys in order.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde_core::ser::{Error, Serialize};

use super::writer::{self, Text};
use crate::read::{Limits, Node, Tape, Tree};

pub(super) fn text<T: Serialize + ?Sized>(value: &T) -> serde_json::Result<String> {
    let unsorted = writer::write::<T, true>(value)?;
    let tape = Tape::of_json(&unsorted, Limits::NONE).map_err(serde_json::Error::custom)?;
    let mut sorted = Text(String::with_capacity(unsorted.len()));
    write_sorted(tape.tree(0), &mut sorted);
    Ok(sorted.0)
}

fn write_sorted(tree: Tree<'_, '_>, out: &mut Text) {
    match tree.root() {
        Node::Seq(_) => {
            out.push("[");
            for (index, item) in tree.children().enumerate() {
                out.push(if index == 0 { "" } else { "," });
                write_sorted(item, out);
            }
            out.push("]");
        }
        Node::Map(_) => {
            let mut entries: Vec<_> = tree.entries().collect();
            entries.sort_by_key(|(key, _)| key.key());
            out.push("{");
            for (index, (key, value)) in entries.into_iter().enumerate() {
                out.key(index == 0, key.key());
                write_sorted(value, out);
            }
            out.push("}");
        }
        Node::Str(text) => out.string(text),
        Node::Digits(digits) => out.push(digits),
        Node::Bool(value) => out.push(if *value { "true" } else { "false" }),
        _ => out.push("null"),
    }
}

/// A list of a hashed set's items, in the order of their own canonical text.
pub(super) fn sorted_set(items: impl IntoIterator<Item: Serialize>) -> serde_json::Result<String> {
    let mut texts = items.into_iter().map(|item| text(&item)).collect::<Result<Vec<_>, _>>()?;
    texts.sort_unstable();
    Ok(format!("[{}]", texts.join(",")))
}
