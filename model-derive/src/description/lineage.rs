//! What a field gets from the fields that it is made from, and from theirs.
//!
//! It is found once, in dependency order. Following the inputs for each question would take
//! exponential time where fields share them.

use std::collections::BTreeSet;

use super::{Body, Field, Model};

#[derive(Default)]
pub struct Lineage {
    /// It is secret, or an error about it may quote a secret that its value is made from.
    pub reveals_secret: bool,
    /// It is `init = false`, or is computed from such a field.
    pub needs_no_init_field: bool,
    /// It is computed, and holds only its type's default while `post_init` runs.
    pub waits_for_post_init: bool,
    pub triggers: Triggers,
}

/// The fields whose change makes an expression run again.
#[derive(Clone, Default)]
pub enum Triggers {
    #[default]
    Any,
    /// The positions of fields that are not computed.
    Only(BTreeSet<usize>),
}

impl Triggers {
    /// For an expression that reads these fields. One that reads none may depend on anything.
    pub fn of<'a>(fields: impl IntoIterator<Item = &'a Field>) -> Self {
        let mut all = BTreeSet::new();
        for field in fields {
            let Self::Only(positions) = &field.lineage.triggers else { return Self::Any };
            all.extend(positions);
        }
        if all.is_empty() { Self::Any } else { Self::Only(all) }
    }
}

impl Model {
    /// Fills in each field's [`Lineage`]. The expressions must be final.
    pub fn trace_lineages(&mut self) {
        for at in 0..self.bodies.len() {
            let order = self.bodies[at].in_dependency_order();
            for index in order.iter().map(|field| field.index).collect::<Vec<_>>() {
                let body = &self.bodies[at];
                self.bodies[at].fields[index].lineage = self.lineage(body, &body.fields[index]);
            }
        }
    }

    /// Those of the field's inputs are known already.
    fn lineage(&self, body: &Body, field: &Field) -> Lineage {
        let inputs: Vec<_> = body.inputs_of(field).map(|input| &input.lineage).collect();
        let is_computed = field.is_computed();
        Lineage {
            reveals_secret: field.options.secret.is_some()
                || inputs.iter().any(|input| input.reveals_secret),
            needs_no_init_field: field.options.no_init.is_some()
                || (is_computed && inputs.iter().any(|input| input.needs_no_init_field)),
            waits_for_post_init: self.may_panic_early(field)
                || (is_computed && inputs.iter().any(|input| input.waits_for_post_init)),
            triggers: match is_computed {
                false => Triggers::Only([field.index].into()),
                // A lazy cache may have been filled from any field.
                true if field.is_cache() => Triggers::Any,
                true => Triggers::of(body.inputs_of(field).chain(body.bare_names_of(field))),
            },
        }
    }
}
