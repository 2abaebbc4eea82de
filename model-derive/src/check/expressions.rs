//! Finds expressions that name a field that does not exist, or is not available yet.

use proc_macro2::Span;

use crate::description::{Body, DefaultValue, Ensure, Expression, Field, Model};
use crate::errors::Errors;

pub fn check(model: &mut Model, errors: &mut Errors) {
    let has_post_init = model.options.post_init.is_some();
    for body in &mut model.bodies {
        for index in 0..body.fields.len() {
            let field = &body.fields[index];
            let fault = |input: &Field| match field.is_computed() {
                true if input.is_init_var => {
                    Some("is an init var, which is not stored; use it in `post_init`")
                }
                false if input.is_computed() => {
                    Some("is computed after the defaults; name the fields that it is computed from")
                }
                false if input.options.no_init.is_some() && has_post_init => Some(
                    "has no value until `post_init`, which runs after the defaults; fill this field there",
                ),
                _ => None,
            };
            if field
                .expression()
                .is_some_and(|expression| !names_soundly(expression, body, fault, errors))
            {
                remove_expression(&mut body.fields[index]);
            }
            let mut ensures = std::mem::take(&mut body.fields[index].options.ensures);
            ensures.retain(|ensure| is_sound(ensure, body, errors));
            body.fields[index].options.ensures = ensures;
        }
        cycles(body, errors);
    }
    if let Some(body) = model.bodies.first() {
        model.options.ensures.retain(|ensure| is_sound(ensure, body, errors));
    }
}

/// Reports each name that is not a field, or that `problem` rejects.
fn names_soundly(
    expression: &Expression,
    body: &Body,
    fault: impl Fn(&Field) -> Option<&'static str>,
    errors: &mut Errors,
) -> bool {
    let before = errors.count();
    for (span, name) in &expression.members {
        match body.fields.iter().find(|field| field.name == *name) {
            Some(field) => fault(field)
                .into_iter()
                .for_each(|fault| errors.add(*span, format!("`{name}` {fault}"))),
            None => {
                let names: Vec<_> = body.fields.iter().map(|field| field.name.as_str()).collect();
                errors.add(
                    *span,
                    format!("there is no field `{name}`; write one of: {}", names.join(", ")),
                );
            }
        }
    }
    errors.count() == before
}

fn is_sound(ensure: &Ensure, body: &Body, errors: &mut Errors) -> bool {
    let is_late = body.fields.iter().any(|field| {
        !field.is_init() && (ensure.condition.names(field) || ensure.message.names(field))
    });
    let of_condition = |field: &Field| {
        (is_late && field.is_init_var).then_some("is an init var, which is gone when a computed or `init = false` field has its value; check this in `post_init`")
    };
    let of_message = |field: &Field| {
        of_condition(field)
            .or(field.marked_secret().map(|_| "is secret, and so cannot stand in a message"))
    };
    names_soundly(&ensure.condition, body, of_condition, errors)
        & names_soundly(&ensure.message, body, of_message, errors)
}

fn remove_expression(field: &mut Field) {
    let span = field.span();
    match &mut field.options.computed {
        Some((_, expression)) => *expression = stand_in(expression.question_mark),
        None => field.options.default = Some((span, DefaultValue::StandIn)),
    }
}

fn stand_in(question_mark: Option<Span>) -> Expression {
    let syntax: syn::Expr = syn::parse_quote!(__m::stand_in());
    Expression {
        written: syntax.clone(),
        syntax,
        members: Vec::new(),
        words: Vec::new(),
        question_mark,
    }
}

fn cycles(body: &mut Body, errors: &mut Errors) {
    loop {
        let ordered = body.in_order_of_need();
        let is_stuck = |field: &&Field| ordered.iter().all(|done| done.index != field.index);
        // Each stuck field waits for another one, so following them leads into a cycle.
        let (mut way, mut next) = (Vec::<&Field>::new(), body.fields.iter().find(is_stuck));
        while let Some(field) = next.filter(|next| way.iter().all(|seen| seen.index != next.index))
        {
            way.push(field);
            next = body.inputs_of(field).find(is_stuck);
        }
        let Some(start) = next else { return };
        let cycle = way.iter().skip_while(|field| field.index != start.index).chain([&start]);
        let names: Vec<_> = cycle.map(|field| format!("`{}`", field.name)).collect();
        let span = start.options.computed.as_ref().map(|(span, _)| span).or(start
            .options
            .default
            .as_ref()
            .map(|(span, _)| span));
        errors.add(
            span.copied().unwrap_or(start.span()),
            format!(
                "these values are made from each other: {}; make one of them without the others",
                names.join(" needs ")
            ),
        );
        let index = start.index;
        remove_expression(&mut body.fields[index]);
    }
}
