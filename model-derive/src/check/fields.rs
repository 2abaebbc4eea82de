//! Options on one field that conflict, and fields through which a rule could be bypassed.

use super::rules;
use crate::description::{DefaultValue, Field, Model, Rules};
use crate::errors::Errors;
use crate::types;

pub fn check(model: &mut Model, errors: &mut Errors) {
    let whole_reason = if model.options.frozen.is_some() {
        Some("the model is `frozen`")
    } else if model.has_hooks() {
        Some("the model has a hook")
    } else {
        model.has_computed().then_some("the model has a computed field")
    };
    let can_open = model.options.frozen.is_none() && !model.has_computed();
    let conditions = model.conditions();
    let ensured: Vec<_> =
        conditions.iter().flat_map(|found| &found.named).map(|field| field.index).collect();
    let (is_enum, is_open) = (model.is_enum, model.options.open.is_some());
    for field in model.bodies.iter_mut().flat_map(|body| &mut body.fields) {
        if is_enum {
            of_variant(field, is_open, errors);
        } else {
            let named = ensured.contains(&field.index).then_some("an `ensure` names it");
            if !is_open {
                privacy(field, whole_reason.or(named), can_open, errors);
            }
            errors.conflicts(&[(
                field.exposed,
                field.options.copy,
                "a public field has no getter; remove `copy`",
            )]);
        }
        if field.is_init_var {
            of_init_var(field, errors);
        }
        conflicts(field, errors);
        rules::check(&mut field.rules, Some(&field.ty), errors);
    }
}

fn of_variant(field: &mut Field, is_open: bool, errors: &mut Errors) {
    let options = &mut field.options;
    let computed = options.computed.take().map(|(span, _)| span);
    let ensure = options.ensures.drain(..).next().map(|ensure| ensure.span);
    if let Some(span) = field.rules.first_span().filter(|_| !is_open) {
        errors.add(span, "a variant's fields are public, so this could be bypassed; wrap a model: put the field in a struct with `#[derive(Model)]`, and that in the variant; or write `#[model(open)]` on the enum");
        field.rules = Rules::default();
    }
    let guards = [computed, ensure, options.no_init.take(), options.readonly.take()];
    if let Some(span) = guards.into_iter().flatten().next() {
        errors.add(span, "a variant's fields are public, so this could be bypassed; wrap a model: put the field in a struct with `#[derive(Model)]`, and that in the variant");
    }
    let method = options.method.take().map(|method| method.span());
    let of_methods = [
        options.into.take(),
        options.try_into.take(),
        options.copy.take(),
        options.no_getter.take(),
        method,
    ];
    for span in of_methods.into_iter().flatten() {
        errors.add(span, "a variant's fields have no methods; remove this option");
    }
}

fn of_init_var(field: &mut Field, errors: &mut Errors) {
    let options = &mut field.options;
    let of_stored = [
        options.computed.take().map(|(span, _)| span),
        options.no_init.take(),
        options.readonly.take(),
        options.no_compare.take().or(options.compare.take()),
        options.no_hash.take().or(options.hash.take()),
        options.no_repr,
        options.serialize_secret.take(),
        options.copy.take(),
        options.no_getter,
        options.metadata.first().map(|_| field.local.span()),
    ];
    for span in of_stored.into_iter().flatten() {
        errors.add(span, "an init var is not stored, so this option would do nothing; remove it");
    }
}

fn privacy(field: &mut Field, whole_reason: Option<&str>, can_open: bool, errors: &mut Errors) {
    let Some(span) = field.exposed else { return };
    let own_reason = if field.rules.is_empty() {
        field.options.readonly.map(|_| "it is `readonly`")
    } else {
        Some("it has a rule or a normaliser")
    };
    if let Some(reason) = own_reason.or(whole_reason) {
        let (name, getter) = (&field.name, field.stem());
        let or_open =
            if can_open { "; or keep public fields with `#[model(open)]` on the type" } else { "" };
        errors.add(span, format!("`{name}` must be private, because {reason}; remove the `pub`, and read it with `.{getter}()`{or_open}"));
        field.exposed = None;
    }
}

fn conflicts(field: &mut Field, errors: &mut Errors) {
    let options = &field.options;
    let default = options.default.as_ref().map(|(span, _)| *span);
    let computed = options.computed.as_ref().map(|(span, _)| *span);
    let never_given = computed.or(options.no_init);
    let cache = computed.filter(|_| field.is_cache());
    errors.conflicts(&[
        (computed, default, "a `computed` field needs no default; keep one"),
        (computed, options.no_init, "a `computed` field is never given anyway; remove `init = false`"),
        (computed, field.rules.first_span(), "rules run before a `computed` field exists; write `ensure(condition, \"message\")`"),
        (default, options.required, "`required` and a default conflict; keep one"),
        (options.into, options.try_into, "`into` and `try_into` conflict; keep one"),
        (options.no_getter, options.copy, "`copy` is for the getter, which `getter = false` removes; keep one"),
        (options.no_compare, options.hash, "equal values must hash alike, so a field with `compare = false` cannot be hashed; remove `hash`"),
        (cache, options.compare.or(options.hash), "a lazy cache is never compared, since equal values may differ in it; remove this option"),
    ]);
    for span in [options.required, options.into, options.try_into, options.readonly, options.lax] {
        errors.conflicts(&[(never_given, span, "this field is never given by a caller or an input, so the option would do nothing; remove it")]);
    }
    let is_option = types::optional(&field.ty).is_some();
    if let Some(span) = options.required.filter(|_| !is_option && default.or(never_given).is_none())
    {
        errors.add(span, "`required` is for an `Option`, and any other field with no default is required already; remove it");
    }
    if let Some(span) = options.no_init.filter(|_| default.or(computed).is_none() && !is_option) {
        errors.add(span, "a field with `init = false` starts from its default; add `default` or `default = expression`");
        field.options.default = Some((span, DefaultValue::StandIn));
    }
    if computed.is_some() {
        field.rules = Rules::default();
    }
    if never_given.is_some() {
        field.options.try_into = None;
    }
}
