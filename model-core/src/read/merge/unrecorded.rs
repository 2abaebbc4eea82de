//! Guards the `readonly` fields of a model whose `Serialize` is not the derive's.
//!
//! Such a model leaves no notes, so its place in the written form is unknown. It reports when it is
//! read instead. The patch may then not name its `readonly` fields anywhere in the reread value.

use alloc::vec::Vec;

use crate::error::{Issue, messages};
use crate::read::input::{Node, Tree, Written};
use crate::scoped::{self, Scoped};
use crate::wire::{Body, FieldDesc, READONLY};

std::thread_local!(static READ: Scoped<Vec<&'static Body>> = const { Scoped::new(None) });

pub(super) fn push(body: &'static Body) {
    scoped::with(&READ, |bodies| {
        if !bodies.iter().any(|known| core::ptr::eq(*known, body)) {
            bodies.push(body);
        }
    });
}

/// Runs `read`, and returns the `readonly` fields of the unrecorded models that it read.
pub(super) fn watch(read: impl FnOnce()) -> Vec<&'static FieldDesc> {
    let bodies = scoped::set(&READ, Vec::new(), || {
        read();
        scoped::with(&READ, core::mem::take).unwrap_or_default()
    });
    bodies.iter().flat_map(|body| body.fields).filter(|desc| desc.is(READONLY)).collect()
}

/// The issue for the first of these fields that the patch names. Where `old` has no value the
/// patch makes a new model, which may set them.
pub(super) fn find(
    fields: &[&'static FieldDesc],
    patch: Tree<'_, '_>,
    old: Option<&Written>,
) -> Option<Issue> {
    // Only a field's name goes into the path. The keys before it may be secret.
    let mut names = fields.iter().flat_map(|field| field.names());
    if let Some(name) = names.find(|name| patch.member(name).is_some()) {
        return Some(messages::not_allowed::read_only().at(name));
    }
    patch.entries().find_map(|(key, change)| match old {
        Some(old) if !matches!(old.node, Node::Map(extent) if extent.is_tagged) => {
            find(fields, change, Some(old.member(key.key()).filter(|was| was.holds_value())?))
        }
        _ => find(fields, change, None),
    })
}
