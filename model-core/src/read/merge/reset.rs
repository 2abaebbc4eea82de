//! A patch that resets a value to its default writes each `readonly` field inside it.
//!
//! Removing a model is allowed, so a reset to `None` or to an empty list is too. Which of the two
//! a reset is may show only in its result.

use alloc::vec::Vec;

use crate::read::input::{Node, Written, WrittenForm};
use crate::read::shape::Shape;
use crate::wire::{READONLY, Table, UNWRITTEN};

/// Whether a value of this shape may be reset, as far as can be told now. If that depends on the
/// default, the written form is marked for `patch::verify`.
#[cold]
pub(crate) fn may_reset(shape: Shape, written: WrittenForm<'_>) -> bool {
    if has_readonly(shape, Values::All, &mut Vec::new()) {
        return false;
    }
    match written {
        Some(written) if written.has_readonly() => written.is_reset.set(true),
        Some(written) if !hides_models(written) => {}
        _ => return !has_readonly(shape, Values::Some, &mut Vec::new()),
    }
    true
}

#[derive(Clone, Copy, PartialEq)]
enum Values {
    All,
    Some,
}

/// Whether all or some of the values of this shape hold a `readonly` field.
fn has_readonly(shape: Shape, values: Values, seen: &mut Vec<&'static Table>) -> bool {
    match shape {
        Shape::Model(table, field_shapes) if !table.is_enum || values == Values::Some => {
            if seen.iter().any(|known| core::ptr::eq(*known, table)) {
                return false;
            }
            seen.push(table);
            let mut fields = (0..table.bodies.len()).flat_map(field_shapes);
            table.has(READONLY) || fields.any(|field| has_readonly(field(), values, seen))
        }
        Shape::Optional(inner) | Shape::List(inner) | Shape::Map(_, inner) => {
            values == Values::Some && has_readonly(inner(), values, seen)
        }
        _ => false,
    }
}

/// Whether the value may hold a model that has left no note: one in a field that is not written, or
/// one whose `Serialize` is not the derive's.
fn hides_models(written: &Written) -> bool {
    matches!(written.node, Node::Gap)
        || (written.struct_name.is_some() && written.models.is_empty())
        || written.models.iter().any(|model| model.has_field(UNWRITTEN))
        || written.parts.iter().any(|(_, part)| part.any_model(|model| model.has_field(UNWRITTEN)))
        || written.children.iter().any(|(_, child)| hides_models(child))
}
