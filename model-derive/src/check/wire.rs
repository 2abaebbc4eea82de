//! Wire options that conflict, could not be read back, or would do nothing.

use std::collections::HashSet;

use proc_macro2::Span;
use syn::spanned::Spanned;

use crate::description::{
    Body, DefaultValue, Field, Model, Names, Null, Style, Tagging, WireDefault, WireVariant,
};
use crate::errors::Errors;
use crate::types;

/// A reader stores the index of a field's name in one byte.
const MAX_ALIASES: usize = 254;

pub fn check(model: &mut Model, errors: &mut Errors) {
    versions(model, errors);
    for field in model.fields() {
        secret(model, field, errors);
    }
    let has_wire = model.options.has_wire();
    let has_default = model.wire.default.is_some();
    for field in model.bodies.iter_mut().flat_map(|body| &mut body.fields) {
        null(field, has_wire, has_default || field.options.takes_parent_default, errors);
    }
    if has_wire || model.options.text.is_some() {
        let readable = model.bodies.iter().filter(|body| body.wire.unread.is_none());
        distinct(
            readable
                .filter_map(|body| Some((body.variant.as_ref()?.span(), &body.wire.names, true))),
            None,
            errors,
        );
    }
    if !has_wire {
        return;
    }
    container(model, errors);
    for body in &model.bodies {
        variant(model, body, errors);
        fields(model, body, errors);
    }
}

fn versions(model: &mut Model, errors: &mut Errors) {
    let options = &model.options;
    let version = options.version.map(|v| v.0);
    let previous = options.previous.as_ref().map(|p| p.0);
    // With the feature off, `serde` was reported and left out.
    if !options.reads() && cfg!(feature = "serde") {
        let of_fields = model.fields().flat_map(|field| [field.options.lax, field.options.blank]);
        let version = version.filter(|_| options.serialize.is_none());
        for span in of_fields.chain([options.lax, version.or(previous)]).flatten() {
            errors.add(
                span,
                "this option is for reading; add `#[model(serde)]` or `#[model(deserialize)]` to \
                 the type",
            );
        }
    } else if let Some(span) =
        previous.filter(|_| options.version.is_none_or(|(_, version)| version < 2))
    {
        errors.add(span, "`previous` needs a later version beside it: add `version = 2`");
        model.options.previous = None;
    }
}

fn secret(model: &Model, field: &Field, errors: &mut Errors) {
    let options = &field.options;
    let written = model.options.writes() && model.wire.into.is_none() && field.is_written();
    if let Some(span) =
        field.marked_secret().filter(|_| written && options.serialize_secret.is_none())
    {
        errors.add(
            span,
            "choose whether this secret is written: add `#[serde(skip_serializing)]`, or write \
             `secret(serialize)`",
        );
    }
    let unwritten = field.wire.skip.or(field.wire.skip_serializing);
    errors.conflicts(&[(
        unwritten,
        options.serialize_secret,
        "`secret(serialize)` conflicts with skipping the field; keep one",
    )]);
}

fn container(model: &mut Model, errors: &mut Errors) {
    let style = model.bodies.first().map(|body| body.style).filter(|_| !model.is_enum);
    let wire = &model.wire;
    match &wire.tagging {
        Tagging::Adjacent(span, ..) | Tagging::Untagged(span) if !model.is_enum => {
            errors.add(*span, "this tagging is for an enum; remove it");
        }
        Tagging::Adjacent(span, tag, content) if tag == content => {
            errors.add(*span, "`tag` and `content` need different names")
        }
        Tagging::Internal(span, _)
            if style.is_some_and(|style| style != Style::Named) || wire.transparent.is_some() =>
        {
            errors.add(
                *span,
                "`tag` needs an enum, or a struct that is written with named fields; remove it",
            );
        }
        Tagging::Internal(..) => {
            let tuples = model
                .bodies
                .iter()
                .filter(|body| body.style == Style::Tuple && body.fields.len() != 1);
            let is_tagged = |wire: &WireVariant| {
                wire.unread.and(wire.unwritten).or(wire.untagged).is_none()
                    && wire.serialize_with.as_ref().or(wire.deserialize_with.as_ref()).is_none()
            };
            for body in tuples.filter(|body| is_tagged(&body.wire)) {
                errors.add(
                    body.variant.span(),
                    "a tuple has no place for the tag; name this variant's fields, or add \
                     `content = \"data\"`",
                );
            }
        }
        _ => {}
    }
    if let Some((span, _)) =
        wire.default.as_ref().filter(|_| model.is_enum || model.has_init_vars())
    {
        errors.add(
            *span,
            "`default` on the type needs a struct with no init var; put it on the fields",
        );
        model.wire.default = None;
    }
    let on_wire = model.fields().filter(|field| field.is_read() || field.is_written());
    let carried =
        on_wire.filter(|field| !matches!(types::kind(&field.ty), types::Kind::Phantom)).count();
    if let Some(span) = model.wire.transparent.filter(|_| model.is_enum || carried != 1) {
        errors.add(span, "`transparent` needs a struct with exactly one field that is not skipped");
        model.wire.transparent = None;
    }
    if let Some(from) = model.wire.from.as_ref().filter(|_| model.has_init_vars()) {
        errors.add(
            from.span,
            "the result of a conversion is checked again, and that would need the init vars; read \
             this model by its fields, or write `#[model(manual(Deserialize))]`",
        );
        model.wire.from = None;
    }
    if let Some(field) =
        model.fields().find(|field| field.is_init_var && style != Some(Style::Named))
    {
        errors.add(field.span(), "an init var is read by name; give the struct named fields");
    }
}

fn null(field: &mut Field, has_wire: bool, type_has_default: bool, errors: &mut Errors) {
    let Some((span, null)) = field.options.null else { return };
    let inner = types::optional(&field.ty);
    let has_default =
        field.options.default.is_some() || field.wire.default.is_some() || type_has_default;
    let message = match null {
        _ if !has_wire => "`null` is for reading and writing; add `#[model(serde)]` to the type",
        _ if !field.is_init() => "this field is never read; remove `null`",
        Null::Default if !has_default && inner.is_none() => {
            "`null = default` needs a default; add `default` or `default = expression`"
        }
        Null::Keep if inner.and_then(types::optional).is_none() => {
            "`null = keep` needs an `Option<Option<..>>`, which can tell absent from `null`"
        }
        _ => return,
    };
    errors.add(span, message);
    field.options.null = None;
}

fn variant(model: &Model, body: &Body, errors: &mut Errors) {
    let wire = &body.wire;
    let is_untagged = wire.untagged.is_some() || matches!(model.wire.tagging, Tagging::Untagged(_));
    let first = model.bodies.iter().find(|body| body.wire.other.is_some());
    let is_second = first.is_some_and(|first| first.variant != body.variant);
    let flattened = body.fields.iter().find_map(|field| field.wire.flatten);
    let only_reads = wire.deserialize_with.is_some() && wire.serialize_with.is_none();
    errors.conflicts(&[
        (
            (body.style != Style::Unit).then(|| body.variant.span()),
            wire.other,
            "`other` needs a variant with no fields; to keep the data, give a last variant \
             `#[serde(untagged)]`",
        ),
        (
            is_untagged.then(|| body.variant.span()),
            wire.other,
            "`other` matches an unknown tag, and this variant has no tag; remove it",
        ),
        (
            is_second.then(|| body.variant.span()),
            wire.other,
            "only one variant can be `other`; remove one",
        ),
        (
            only_reads.then(|| body.variant.span()),
            flattened,
            "a variant that a function reads cannot flatten; give it `serialize_with` too",
        ),
    ]);
}

fn fields(model: &Model, body: &Body, errors: &mut Errors) {
    let bare = model.is_bare(body);
    for field in &body.fields {
        let wire = &field.wire;
        let positional = (body.style != Style::Named || bare).then(|| field.span());
        let unwritten = wire.skip.or(wire.skip_serializing);
        let with =
            wire.serialize_with.as_ref().or(wire.deserialize_with.as_ref()).map(Spanned::span);
        let null = field.options.null.map(|(span, _)| span);
        let keeps = null.filter(|_| field.null() == Some(Null::Keep));
        let unread = wire.skip.or(wire.skip_deserializing);
        let default = wire.default.as_ref().map(|(span, _)| *span);
        let function = wire
            .default
            .as_ref()
            .filter(|(_, default)| matches!(default, WireDefault::Function(_)))
            .map(|d| d.0);
        let own_default = field
            .options
            .default
            .as_ref()
            .filter(|(_, default)| !matches!(default, DefaultValue::Placeholder))
            .map(|d| d.0);
        errors.conflicts(&[
            (positional, wire.flatten, "this field has no serialized name; remove this option"),
            (
                positional.or(wire.flatten),
                keeps,
                "`null = keep` needs a field with a key of its own, which can be absent",
            ),
            (
                positional.or(wire.flatten).or(unread).or((!field.is_init()).then(|| field.span())),
                field.options.blank,
                "`blank = absent` needs a field that is read from a key of its own; remove it, or \
                 put it on the field that holds this value",
            ),
            (with, keeps, "`null = keep` reads and writes the field itself; remove the function"),
            (
                unread.or(wire.flatten),
                null,
                "this field is never read from a value of its own; remove `null`",
            ),
            (
                positional.filter(|_| bare && model.wire.transparent.is_none()),
                unwritten.or(unread),
                "a newtype is serialized as its inner value, which cannot be skipped",
            ),
            (
                own_default,
                function,
                "the field has a default in `#[model(..)]`, which applies to reading too; keep one",
            ),
            (
                field.options.required,
                default.or(unread).or(null),
                "this conflicts with `required`; keep one",
            ),
            (
                (!field.is_init()).then(|| field.span()),
                function.or(wire.flatten),
                "this field is never read; remove this option",
            ),
        ]);
        if let Some((span, _)) = wire.borrow.as_ref().filter(|_| !field.type_name.contains('\'')) {
            errors.add(*span, "this field has no lifetime to borrow for; remove `borrow`");
        }
        if wire.names.aliases.len() > MAX_ALIASES {
            errors.add(field.span(), format!("a field can have at most {MAX_ALIASES} aliases"));
        }
    }
    let tag = match &model.wire.tagging {
        Tagging::Internal(_, tag) if body.wire.untagged.is_none() => Some(tag),
        _ => None,
    };
    let named = body.fields.iter().filter(|field| {
        body.style == Style::Named && !field.is_skipped() && field.wire.flatten.is_none()
    });
    distinct(named.map(|field| (field.span(), &field.wire.names, field.is_written())), tag, errors);
}

fn distinct<'a>(
    members: impl Iterator<Item = (Span, &'a Names, bool)>,
    tag: Option<&'a String>,
    errors: &mut Errors,
) {
    let mut read: HashSet<&String> = tag.into_iter().collect();
    let mut written = read.clone();
    for (span, names, is_written) in members {
        let clash = names.accepted().find(|name| read.contains(name));
        if let Some(name) = clash
            .or_else(|| (is_written && !written.insert(&names.written)).then_some(&names.written))
        {
            errors.add(
                span,
                format!(
                    "the serialized name {name:?} is already used; choose another with \
                     `#[serde(rename = \"..\")]`"
                ),
            );
        }
        read.extend(names.accepted());
    }
}
