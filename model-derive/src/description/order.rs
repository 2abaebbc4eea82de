//! The order in which expressions that name fields can run.

use syn::ext::IdentExt;

use super::{Body, DefaultValue, Ensure, Expression, Field, Model};

/// An `ensure` in its model.
pub struct Condition<'a> {
    /// Its position among the model's conditions.
    pub number: usize,
    pub ensure: &'a Ensure,
    /// The struct, or the variant for which it runs.
    pub body: &'a Body,
    /// Where it is reported. `None` is the model itself.
    pub on: Option<&'a Field>,
    pub named: Vec<&'a Field>,
}

impl Expression {
    pub fn names(&self, field: &Field) -> bool {
        self.members.iter().any(|(_, name)| *name == field.name)
    }
}

impl Ensure {
    /// Whether the body has every field that it names.
    pub fn applies_to(&self, body: &Body) -> bool {
        let mut members = self.condition.members.iter().chain(&self.message.members);
        members.all(|(_, name)| body.fields.iter().any(|field| field.name == *name))
    }
}

impl Condition<'_> {
    /// Whether it needs a field that only the finished value has, and so runs with the checks.
    pub fn is_late(&self) -> bool {
        self.named.iter().any(|field| !field.is_init())
    }

    /// Whether it can run only while the value is made.
    pub fn needs_init_var(&self) -> bool {
        self.named.iter().any(|field| field.is_init_var)
    }

    /// Whether it names the field, or is reported there.
    pub fn involves(&self, field: &Field) -> bool {
        self.named.iter().chain(&self.on).any(|own| own.index == field.index)
    }
}

impl Field {
    /// What its value is computed or defaulted from.
    pub fn expression(&self) -> Option<&Expression> {
        match (&self.options.computed, &self.options.default) {
            (Some((_, expression)), _)
            | (_, Some((_, DefaultValue::Value(expression) | DefaultValue::Factory(expression)))) => {
                Some(expression)
            }
            _ => None,
        }
    }

    /// Whether its expression names the other field. Only `computed` accepts bare names, and only
    /// for fields that are given or are computed earlier.
    pub fn depends_on(&self, other: &Field) -> bool {
        let Some(expression) = self.expression() else { return false };
        let in_scope = self.is_computed()
            && !other.is_init_var
            && (!other.is_computed() || other.index < self.index);
        let bare = || other.local.unraw().to_string();
        expression.names(other) || (in_scope && expression.words.contains(&bare()))
    }
}

impl Body {
    /// The fields that a field's default or `computed` names.
    pub fn inputs_of<'a>(&'a self, field: &'a Field) -> impl Iterator<Item = &'a Field> {
        let all = if field.expression().is_some() { &self.fields[..] } else { &[] };
        all.iter().filter(|other| field.depends_on(other))
    }

    /// The fields whose bare names a `computed` expression may use. A macro can make a variable of
    /// any word, as `json!({ key: 1 })` does, so this has more than [`inputs_of`](Self::inputs_of).
    pub fn bare_names_of<'a>(&'a self, field: &'a Field) -> impl Iterator<Item = &'a Field> {
        let words = field.options.computed.iter().flat_map(|(_, expression)| {
            expression.words.iter().cloned().chain(Expression::labels_in_macros(&expression.syntax))
        });
        let words: Vec<_> = words.collect();
        self.stored().filter(move |other| {
            words.contains(&other.local.unraw().to_string())
                && (!other.is_computed() || (other.index < field.index && field.depends_on(other)))
        })
    }

    /// The fields in dependency order. Fields that are in a cycle, or depend on one, are left out.
    pub fn in_dependency_order(&self) -> Vec<&Field> {
        let positions = |field| self.inputs_of(field).map(|input| input.index).collect();
        let inputs: Vec<Vec<usize>> = self.fields.iter().map(positions).collect();
        let mut is_done = vec![false; self.fields.len()];
        let mut ordered = Vec::new();
        let mut waiting = self.fields.iter().collect::<Vec<_>>();
        loop {
            let is_ready = |field: &&Field| inputs[field.index].iter().all(|input| is_done[*input]);
            let (ready, rest): (Vec<_>, Vec<_>) = waiting.into_iter().partition(is_ready);
            if ready.is_empty() {
                return ordered;
            }
            ready.iter().for_each(|field| is_done[field.index] = true);
            ordered.extend(ready);
            waiting = rest;
        }
    }
}

impl Model {
    /// Those of all bodies. An `ensure` on an enum is one for each variant that has its fields.
    pub fn conditions(&self) -> Vec<Condition<'_>> {
        let all = self.bodies.iter().flat_map(|body| {
            let of_fields = body.fields.iter().flat_map(|field| {
                field.options.ensures.iter().map(move |ensure| (Some(field), ensure))
            });
            let of_type = self.options.ensures.iter().filter(|ensure| ensure.applies_to(body));
            let all = of_fields.chain(of_type.map(|ensure| (None, ensure)));
            all.map(move |(on, ensure)| (body, on, ensure))
        });
        let conditions = all.enumerate().map(|(number, (body, on, ensure))| {
            let is_named =
                |field: &&Field| ensure.condition.names(field) || ensure.message.names(field);
            let named = body.fields.iter().filter(is_named).collect();
            Condition { number, ensure, body, on, named }
        });
        conditions.collect()
    }

    pub fn conditions_of(&self, body: &Body) -> Vec<Condition<'_>> {
        let mut conditions = self.conditions();
        conditions.retain(|condition| std::ptr::eq(condition.body, body));
        conditions
    }

    /// Whether a field's value is temporary until `post_init` has run: it is `init = false`, or is
    /// computed from such a field.
    pub fn is_placeholder(&self, field: &Field) -> bool {
        self.options.post_init.is_some() && field.lineage.needs_no_init_field
    }
}
