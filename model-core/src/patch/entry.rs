//! `merge_patch`: records the written form, applies the patch, and examines what was reread.

use alloc::collections::BTreeMap;

use serde_core::Serialize;

use super::verify;
use crate::error::ValidationError;
use crate::read::{Decode, Limits, Node, Parse, Profile, Reader, Tape, Tree, Written};
use crate::wire::Native;
use crate::write::recording;

/// Applies a merge patch (RFC 7396) to a copy: an absent key keeps, `null` clears, and objects
/// merge.
///
/// Clearing sets an `Option` to `None`, and resets any other field to its default. Fields that are
/// not serialized keep their values.
///
/// ```
/// # use model_core::{Model, json};
/// #[derive(Model, Clone)]
/// #[model(serde)]
/// struct Profile {
///     name: String,
///     motto: Option<String>,
/// }
///
/// let profile = Profile::builder().name("Ann").motto("Onward").build();
/// assert_eq!(json::merge_patch(&profile, r#"{"motto": null}"#)?, Profile::new("Ann"));
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// Every issue of the patch and of the value that would result. A `readonly` field in the patch is
/// `not_allowed`, as is resetting a value that holds one. Clearing a field with no default is
/// `required`. A patch that would lose a field or normalize one again is `not_allowed` too, and so
/// is one of which that cannot be ruled out.
pub fn merge_patch<'de, T: Parse<'de> + Serialize + Clone>(
    value: &T,
    patch: &'de str,
) -> Result<T, ValidationError> {
    let profile = Profile::new(Limits::new());
    let mut reader = Reader::of_json(patch, &profile)?;
    let patch = reader.copy(None);
    if reader.report.failed_since(0) {
        return reader.finish(None);
    }
    let written = recording::record(value)?;
    let mut pruned = Tape::default();
    push_pruned(&mut pruned, patch.tree(0), Some(&written));
    let merged =
        reader.within(pruned, |reader| Native.merge(value.clone(), Some(&written), reader));
    let merged = merged.map(|(merged, _)| merged);
    if verify::is_needed(&written) {
        let result = merged.as_ref().map(recording::record).transpose()?;
        verify::verify(&written, result.as_deref(), &mut reader.report);
    }
    reader.finish(merged)
}

/// Appends the patch without the `null`s for keys that do not exist, because those change nothing.
fn push_pruned<'de>(tape: &mut Tape<'de>, patch: Tree<'_, 'de>, written: Option<&Written>) {
    let (Some(written @ Written { node: Node::Map(_), .. }), Node::Map(_)) =
        (written, patch.root())
    else {
        return tape.extend_from_slice(patch.0);
    };
    let start = tape.open(Node::MAP);
    let mut counts = BTreeMap::new();
    patch.entries().for_each(|(key, _)| *counts.entry(key.key()).or_insert(0) += 1);
    for (key, change) in patch.entries() {
        let desc = written.desc(key.key());
        let old = written.member(desc.map_or(key.key(), |desc| desc.written));
        let is_known = desc.is_some() || old.is_some();
        // A repeated key stays, for the reader to report.
        if is_known || counts[key.key()] > 1 || !matches!(change.root(), Node::Null) {
            tape.push(key.clone());
            push_pruned(tape, change, old.map(|old| &**old));
        }
    }
    tape.close(start);
}
