//! Finds expressions that name a field that does not exist, or is not available yet.

use proc_macro2::Span;

use crate::description::{Body, DefaultValue, Ensure, Expression, Field, Model};
use crate::errors::Errors;

pub fn check(model: &mut Model, errors: &mut Errors) {
    let has_post_init = model.options.post_init.is_some();
    for body in &mut model.bodies {
        for index in 0..body.fields.len() {
            let field = &body.fields[index];
            let problem = |input: &Field| match field.is_computed() {
                true if input.is_init_var => {
                    Some("is an init var, which is not stored; use it in `post_init`")
                }
                false if input.is_computed() => {
                    Some("is computed after the defaults; name the fields that it is computed from")
                }
                false if input.options.no_init.is_some() && has_post_init => Some(
                    "has no value until `post_init`, which runs after the defaults; fill this \
                     field there",
                ),
                _ => None,
            };
            if field
                .expression()
                .is_some_and(|expression| !check_names(expression, body, problem, errors))
            {
                remove_expression(&mut body.fields[index]);
            }
            let mut ensures = std::mem::take(&mut body.fields[index].options.ensures);
            ensures.retain(|ensure| is_valid(ensure, body, errors));
            body.fields[index].options.ensures = ensures;
        }
        cycles(body, errors);
    }
    model.options.ensures.retain(|ensure| {
        let mut bodies =
            model.bodies.iter().filter(|body| !model.is_enum || ensure.applies_to(body));
        if bodies.clone().next().is_none() {
            errors.add(
                ensure.span,
                "no variant has every field that this names; write a function that matches on the \
                 variants, and name it in `#[model(check = Self::function)]`",
            );
            return false;
        }
        bodies.all(|body| is_valid(ensure, body, errors))
    });
}

/// Reports each name that is not a field, or that `problem` rejects.
fn check_names(
    expression: &Expression,
    body: &Body,
    problem: impl Fn(&Field) -> Option<&'static str>,
    errors: &mut Errors,
) -> bool {
    let before = errors.count();
    for (span, name) in &expression.members {
        match body.fields.iter().find(|field| field.name == *name) {
            Some(field) => problem(field)
                .into_iter()
                .for_each(|problem| errors.add(*span, format!("`{name}` {problem}"))),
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

fn is_valid(ensure: &Ensure, body: &Body, errors: &mut Errors) -> bool {
    let is_late = body.fields.iter().any(|field| {
        !field.is_init() && (ensure.condition.names(field) || ensure.message.names(field))
    });
    let of_condition = |field: &Field| {
        (is_late && field.is_init_var).then_some(
            "is an init var, which no longer exists when a computed or `init = false` field gets \
             its value; check this in `post_init`",
        )
    };
    let of_message = |field: &Field| {
        of_condition(field)
            .or(field.marked_secret().map(|_| "is secret, and so cannot be shown in a message"))
    };
    check_names(&ensure.condition, body, of_condition, errors)
        & check_names(&ensure.message, body, of_message, errors)
}

fn remove_expression(field: &mut Field) {
    let span = field.span();
    match &mut field.options.computed {
        Some((_, expression)) => *expression = placeholder(expression.question_mark),
        None => field.options.default = Some((span, DefaultValue::Placeholder)),
    }
}

fn placeholder(question_mark: Option<Span>) -> Expression {
    let syntax: syn::Expr = syn::parse_quote!(__m::placeholder());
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
        let ordered = body.in_dependency_order();
        let is_blocked = |field: &&Field| ordered.iter().all(|done| done.index != field.index);
        // Each stuck field waits for another one, so following them leads into a cycle.
        let mut path = Vec::<&Field>::new();
        let mut next = body.fields.iter().find(is_blocked);
        while let Some(field) = next.filter(|next| path.iter().all(|seen| seen.index != next.index))
        {
            path.push(field);
            next = body.inputs_of(field).find(is_blocked);
        }
        let Some(start) = next else { return };
        let cycle = path.iter().skip_while(|field| field.index != start.index).chain([&start]);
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
