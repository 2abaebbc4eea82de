//! `__assemble` reports issues under Rust names. This replaces them with the names in the input.

use alloc::vec::Vec;

use crate::error::{Issue, Segment, Step};
use crate::read::shape::{Shape, ShapeFn};
use crate::wire::{Body, FLATTENED, Style};

/// The path step for a field, which the input gave by its name number `alias_index`.
pub(super) fn step(body: &Body, index: usize, alias_index: usize) -> Option<Step> {
    let field = &body.fields[index];
    match body.style {
        Style::Named if !field.is(FLATTENED) => field.names().nth(alias_index).map(Step::Name),
        Style::Tuple => {
            Some(Step::Index(body.positions().take_while(|(other, _)| *other < index).count()))
        }
        _ => None,
    }
}

/// Renames an issue's first step, and any further ones by which a hook reached into nested models.
#[cold]
pub(super) fn to_wire_names(
    issue: &mut Issue,
    body: &Body,
    fields: &dyn Fn() -> Vec<ShapeFn>,
    alias_index: &dyn Fn(usize) -> usize,
) {
    let steps = &mut issue.path_mut().0;
    let Some((index, mut at)) = rename(steps, 0, body, alias_index) else { return };
    let mut shape = if at < steps.len() { fields()[index]() } else { return };
    while at < steps.len() {
        (shape, at) = match shape.unwrapped().0 {
            Shape::List(item) => (item(), at + 1),
            Shape::Map(key, value) => {
                rename_variant(&mut steps[at], key());
                (value(), at + 1)
            }
            Shape::Model(table, fields) if !table.is_enum => {
                match rename(steps, at, &table.bodies[0], &|_| 0) {
                    Some((index, next)) => (fields(0)[index](), next),
                    None => return,
                }
            }
            _ => return,
        };
    }
}

/// A rule shows a map key that is an enum by its Rust name.
fn rename_variant(step: &mut Step, key: Shape) {
    if let (Shape::Model(table, _), _) = key.unwrapped()
        && let Some(body) = table
            .bodies
            .iter()
            .find(|body| table.is_enum && step.segment() == Segment::Key(body.label.rust))
    {
        *step = Step::Name(body.label.name);
    }
}

/// Renames the step at `at`. Returns the index of its field, and the position of the next step.
fn rename(
    steps: &mut Vec<Step>,
    at: usize,
    body: &Body,
    alias_index: &dyn Fn(usize) -> usize,
) -> Option<(usize, usize)> {
    if body.style == Style::Bare && body.fields.len() == 1 && body.fields[0].rust == "0" {
        return Some((0, at));
    }
    let index = match steps.get(at)?.segment() {
        Segment::Key(name) => body.fields.iter().position(|field| field.rust == name)?,
        Segment::Index(index) => {
            body.fields.get(index).filter(|field| field.rust.parse() == Ok(index)).map(|_| index)?
        }
    };
    let renamed = step(body, index, alias_index(index));
    let next = at + usize::from(renamed.is_some());
    steps.splice(at..=at, renamed);
    Some((index, next))
}
