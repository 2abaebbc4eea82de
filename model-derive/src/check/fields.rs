//! Options on one field that conflict, and fields through which a rule could be bypassed.

use syn::spanned::Spanned;

use super::rules;
use crate::description::{DefaultValue, Field, Model, RowDefault, Rules};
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
    let has_init_vars = model.has_init_vars();
    let is_enum = model.is_enum;
    let is_open = model.options.open.is_some();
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
        initial(field, errors);
        edit(field, has_init_vars, errors);
        rules::check(&mut field.rules, Some(&field.ty), errors);
    }
}

fn of_variant(field: &mut Field, is_open: bool, errors: &mut Errors) {
    let options = &mut field.options;
    let computed = options.computed.take().map(|(span, _)| span);
    let ensure = options.ensures.first().map(|ensure| ensure.span);
    if let Some(span) = field.rules.first_span().or(ensure).filter(|_| !is_open) {
        errors.add(
            span,
            "a variant's fields are public, so this could be bypassed; wrap a model: put the \
             field in a struct with `#[derive(Model)]`, and that in the variant; or write \
             `#[model(open)]` on the enum, and `#[model(nested)]` on each field that holds it",
        );
        field.rules = Rules::default();
        options.ensures.clear();
    }
    let guards = [computed, options.no_init.take(), options.readonly.take()];
    if let Some(span) = guards.into_iter().flatten().next() {
        errors.add(
            span,
            "a variant's fields are public, so this could be bypassed; wrap a model: put the \
             field in a struct with `#[derive(Model)]`, and that in the variant",
        );
    }
    let method = options.method.take().map(|method| method.span());
    let of_methods = [
        options.into.take(),
        options.try_into.take(),
        options.copy.take(),
        options.no_getter.take(),
        options.edit.take(),
        method,
    ];
    options.initial = None;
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
        options.edit.take(),
        options.no_getter,
        options.metadata.first().map(|_| field.local.span()),
    ];
    options.initial = None;
    for span in of_stored.into_iter().flatten() {
        errors.add(span, "an init var is not stored, so this option would do nothing; remove it");
    }
}

fn privacy(field: &mut Field, whole_reason: Option<&str>, can_open: bool, errors: &mut Errors) {
    let Some(span) = field.exposed else { return };
    let own_reason = if field.is_initial() {
        Some("it has `initial`")
    } else if field.rules.is_empty() {
        field.options.readonly.map(|_| "it is `readonly`")
    } else {
        Some("it has a rule or a normalizer")
    };
    if let Some(reason) = own_reason.or(whole_reason) {
        let name = &field.name;
        let getter = field.stem();
        let or_open =
            if can_open { "; or keep public fields with `#[model(open)]` on the type" } else { "" };
        errors.add(
            span,
            format!(
                "`{name}` must be private, because {reason}; remove the `pub`, and read it with \
                 `.{getter}()`{or_open}"
            ),
        );
        field.exposed = None;
    }
}

/// Input must have an `initial` field, or else a stored value would get a new one by being read.
fn initial(field: &mut Field, errors: &mut Errors) {
    if !field.is_initial() {
        return;
    }
    let wire = &mut field.wire;
    let omissions = [
        wire.default.take().map(|(span, _)| span),
        wire.skip.take().or(wire.skip_serializing.take()).or(wire.skip_deserializing.take()),
        wire.skip_serializing_if.take().map(|test| test.span()),
        field.options.null.take().map(|(span, _)| span),
        field.options.initial.filter(|_| field.row.default == Some(RowDefault::OfField)),
    ];
    (wire.skip_serializing, wire.skip_deserializing) = (None, None);
    field.row.default = None;
    if let Some(span) = omissions.into_iter().flatten().next() {
        errors.add(
            span,
            "stored data must have an `initial` field, so it cannot be skipped or have a default; \
             remove that option, or replace `initial` with `readonly, default = ..`",
        );
    }
}

fn edit(field: &mut Field, has_init_vars: bool, errors: &mut Errors) {
    let Some(span) = field.options.edit else { return };
    let message = if field.is_computed() {
        "a `computed` field cannot be edited; put `edit` on the fields that it is computed from"
    } else if !field.is_init() {
        "a field with `init = false` cannot be edited; remove `edit`, or replace `init = false` \
         with `initial = expression`"
    } else if has_init_vars {
        "a change to this model needs its init vars again; remove `edit`, and use `replace(..)`"
    } else {
        return;
    };
    errors.add(span, message);
    field.options.edit = None;
}

fn conflicts(field: &mut Field, errors: &mut Errors) {
    let options = &mut field.options;
    let other = options.computed.as_ref().map(|(span, _)| *span).or(options.no_init);
    if let Some(span) = options.initial.filter(|_| other.is_some()) {
        errors.add(
            span,
            "an `initial` field is read from stored data, and a `computed` or `init = false` \
             field is not; keep one",
        );
        (options.initial, options.readonly) = (None, None);
        options.default.take_if(|_| options.computed.is_some());
    }
    let options = &field.options;
    let default = options.default.as_ref().map(|(span, _)| *span);
    let computed = options.computed.as_ref().map(|(span, _)| *span);
    let never_given = computed.or(options.no_init);
    let cache = computed.filter(|_| field.is_cache());
    errors.conflicts(&[
        (computed, default, "a `computed` field needs no default; keep one"),
        (computed, options.no_init, "a caller never sets a `computed` field; remove `init = false`"),
        (
            computed,
            field.rules.first_span(),
            "rules run before a `computed` field exists; write `ensure(condition, \"message\")`"
        ),
        (default, options.required, "`required` and a default conflict; keep one"),
        (options.into, options.try_into, "`into` and `try_into` conflict; keep one"),
        (
            options.no_getter,
            options.copy,
            "`copy` is for the getter, which `getter = false` removes; keep one"
        ),
        (
            options.no_compare,
            options.hash,
            "equal values must have equal hashes, so a field with `compare = false` cannot be \
             hashed; remove `hash`"
        ),
        (
            cache,
            options.compare.or(options.hash),
            "a lazy cache is never compared, since equal values may differ in it; remove this option"
        ),
    ]);
    for span in [options.required, options.into, options.try_into, options.readonly, options.lax] {
        errors.conflicts(&[(
            never_given,
            span,
            "this field is never set by a caller or by input, so the option would do nothing; \
             remove it",
        )]);
    }
    let is_option = types::optional(&field.ty).is_some();
    if let Some(span) = options.required.filter(|_| !is_option && default.or(never_given).is_none())
    {
        errors.add(
            span,
            "`required` is for an `Option`, and any other field with no default is required \
             already; remove it",
        );
    }
    if let Some(span) = options.no_init.filter(|_| default.or(computed).is_none() && !is_option) {
        errors.add(
            span,
            "a field with `init = false` starts from its default; add `default` or `default = \
             expression`",
        );
        field.options.default = Some((span, DefaultValue::Placeholder));
    }
    if computed.is_some() {
        field.rules = Rules::default();
    }
    if never_given.is_some() {
        field.options.try_into = None;
    }
}
