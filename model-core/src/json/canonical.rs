//! JSON with its keys in order.

use alloc::string::{String, ToString};

use serde_core::ser::{Error, Serialize, Serializer};

use super::strict::Strict;
use crate::read::{Limits, Node, Tape, Tree};

/// For text that this crate has just written.
pub(crate) const NO_LIMITS: Limits =
    Limits::new().max_depth(usize::MAX).max_document_bytes(usize::MAX);

pub(super) fn text<T: Serialize + ?Sized>(value: &T) -> serde_json::Result<String> {
    let unsorted = serde_json::to_string(&Strict::<_, true>(value))?;
    let mut sorted = String::with_capacity(unsorted.len());
    write(
        Tape::of_json(&unsorted, NO_LIMITS).map_err(serde_json::Error::custom)?.tree(0),
        &mut sorted,
    )?;
    Ok(sorted)
}

fn write(tree: Tree<'_, '_>, out: &mut String) -> serde_json::Result<()> {
    match tree.root() {
        Node::Seq(_) => {
            out.push('[');
            for (index, item) in tree.children().enumerate() {
                out.extend((index > 0).then_some(','));
                write(item, out)?;
            }
            out.push(']');
        }
        Node::Map(_) => {
            let mut entries: alloc::vec::Vec<_> = tree.entries().collect();
            entries.sort_by_key(|(key, _)| key.key());
            out.push('{');
            for (index, (key, value)) in entries.into_iter().enumerate() {
                out.extend((index > 0).then_some(','));
                out.push_str(&serde_json::to_string(key.key())?);
                out.push(':');
                write(value, out)?;
            }
            out.push('}');
        }
        Node::Str(text) => out.push_str(&serde_json::to_string(text)?),
        Node::Digits(digits) => out.push_str(digits),
        Node::Bool(value) => out.push_str(&value.to_string()),
        _ => out.push_str("null"),
    }
    Ok(())
}

/// Writes a hashed set's items in the order of their own canonical text.
pub(super) fn sorted_set<S: Serializer>(
    serializer: S,
    items: impl Iterator<Item: Serialize>,
) -> Result<S::Ok, S::Error> {
    let keyed = items.map(|item| text(&item).map(|key| (key, item)));
    let mut keyed = keyed.collect::<Result<alloc::vec::Vec<_>, _>>().map_err(S::Error::custom)?;
    keyed.sort_by(|(a, _), (b, _)| a.cmp(b));
    serializer.collect_seq(keyed.iter().map(|(_, item)| Strict::<_, true>(item)))
}
