//! Checks a description as a whole. Whatever is reported is also removed or fixed, so that the
//! generated code causes no further error.

mod expressions;
mod fields;
mod methods;
mod rules;
mod warnings;
mod wire;

use crate::description::{Field, Model, Style, TypeOptions, Without};
use crate::errors::Errors;
use crate::types::{self, Kind};

pub fn model(model: &mut Model, errors: &mut Errors) {
    // The methods keep the return type that the options as written would have given them.
    model.options.assume_fallible = model.is_fallible();
    if model.is_enum {
        enumeration(&mut model.options, errors);
    }
    type_options(model, errors);
    text(model, errors);
    deref(model, errors);
    expressions::check(model, errors);
    fields::check(model, errors);
    if !model.is_enum {
        methods::check(model, errors);
    }
    wire::check(model, errors);
    row(model, errors);
    model.trace_lineages();
    warnings::check(model);
}

fn text(model: &mut Model, errors: &mut Errors) {
    let Some(span) = model.options.text else { return };
    let with_fields = model.bodies.iter().find(|body| body.style != Style::Unit);
    let message = match (with_fields.and_then(|body| body.variant.as_ref()), model.newtype()) {
        (Some(variant), _) => format!(
            "`text` needs variants with no fields, and `{variant}` has some; remove `text`, and \
             implement `Display` and `FromStr` yourself"
        ),
        _ if model.is_enum => return,
        (_, Some(field)) if field.is_init() && !model.has_init_vars() => return,
        (_, Some(_)) => "`text` makes a value from its text alone, so it cannot have an init var, \
                         `computed` or `init = false`; remove `text`"
            .into(),
        (_, None) => "`text` needs an enum of unit variants, or a newtype such as `struct \
                      Id(u64)`; remove it"
            .into(),
    };
    errors.add(span, message);
    model.options.text = None;
}

fn deref(model: &mut Model, errors: &mut Errors) {
    let Some(span) = model.options.deref else { return };
    let message = match model.newtype() {
        None => "`deref` needs a newtype such as `struct Sku(String)`; remove it",
        Some(field) if field.options.no_getter.is_some() => {
            "`deref` shows the inner value, which `getter = false` hides; keep one"
        }
        Some(_) => return,
    };
    errors.add(span, message);
    model.options.deref = None;
}

fn row(model: &mut Model, errors: &mut Errors) {
    let Some(span) = model.options.sqlx else { return };
    let is_tuple = model.bodies.first().is_some_and(|body| body.style == Style::Tuple);
    let problem = if model.is_enum {
        "`sqlx` is for a struct; for an enum write `#[derive(sqlx::Type)]`"
    } else if is_tuple
        && model
            .fields()
            .any(|field| field.is_init_var || (model.newtype().is_some() && !field.is_init()))
    {
        "a tuple struct's columns are read by position, so a caller must be able to set every \
         field; name the fields"
    } else {
        return;
    };
    errors.add(span, problem);
    model.options.sqlx = None;
}

fn enumeration(options: &mut TypeOptions, errors: &mut Errors) {
    if let Some((span, _)) = options.post_init.take() {
        errors.add(
            span,
            "an enum has no constructor to run `post_init`; wrap a model: put the data in a struct \
             with `#[derive(Model)]`, and that in the variant",
        );
    }
    if options.open.is_none() {
        let checks = options.checks.drain(..).map(|(span, _)| span);
        for span in checks.chain(options.ensures.drain(..).map(|ensure| ensure.span)) {
            errors.add(
                span,
                "an enum's variants can be made directly, so a hook could be bypassed; wrap a \
                 model: put the data in a struct with `#[derive(Model)]`, and that in the variant; \
                 or write `#[model(open)]` on the enum, and `nested` on each field that holds it",
            );
        }
    }
    let Without { new, builder, getters, copies, setters, into_tuple } =
        std::mem::take(&mut options.without);
    let of_methods = [
        options.kw_only,
        options.fallible,
        options.parts.take(),
        options.builder.clone.take().or(options.builder.maybe.take()),
        new,
        builder,
        getters,
        copies,
        setters,
        into_tuple,
    ];
    for span in of_methods.into_iter().flatten() {
        errors
            .add(span, "an enum has no constructor, builder or other methods; remove this option");
    }
    if let Some(span) = options.default.take() {
        errors.add(span, "for an enum write `#[derive(Default)]`, and `#[default]` on a variant");
    }
}

fn type_options(model: &mut Model, errors: &mut Errors) {
    let options = &model.options;
    errors.conflicts(&[
        (
            options.no_eq,
            options.order,
            "`order` must agree with equality, which `eq = false` leaves to you; remove one",
        ),
        (
            options.no_eq,
            options.hash,
            "`hash` must agree with equality, which `eq = false` leaves to you; remove one",
        ),
        (
            options.default,
            options.manual("Default"),
            "`default` and `manual(Default)` conflict; keep one",
        ),
        (options.hash, options.manual("Hash"), "`hash` and `manual(Hash)` conflict; keep one"),
        (
            options.order,
            options.manual("PartialOrd").or(options.manual("Ord")),
            "`order` gives `PartialOrd` and `Ord`; remove one of the two options",
        ),
        (
            options.frozen,
            options.open,
            "anyone can change an `open` model, so it cannot be `frozen`; keep one",
        ),
        (
            options.without.builder,
            options.builder.clone.or(options.builder.maybe),
            "`builder(..)` and `without(builder)` conflict; keep one",
        ),
        (options.serde, options.serialize, "`serde` includes `serialize`; keep one"),
        (options.serde, options.deserialize, "`serde` includes `deserialize`; keep one"),
    ]);
    for (span, _) in model
        .fields()
        .filter_map(|field| field.options.computed.as_ref())
        .filter(|_| options.open.is_some())
    {
        errors.add(
            *span,
            "anyone can change an `open` model, so a `computed` field would go stale; write a \
             method, or remove `open`",
        );
    }
    if let Some(span) = options.manual("Display").filter(|_| options.text.is_none())
        && !model.newtype().is_some_and(|field| matches!(types::kind(&field.ty), Kind::String))
    {
        errors.add(
            span,
            "only a newtype over a `String`, and a model with `text`, gets a `Display`; remove \
             `manual(Display)`",
        );
    }
    let is_named = |var: &Field| {
        model.fields().any(|field| field.depends_on(var))
            || model.conditions().iter().any(|found| found.involves(var))
    };
    if let Some(field) = model.fields().find(|field| field.is_init_var && !is_named(field))
        && options.post_init.is_none()
    {
        errors.add(
            field.span(),
            "an init var is passed to `post_init`; add `post_init = Self::function`",
        );
    }
    if let (Some(span), Some(field)) =
        (options.default, model.fields().find(|field| field.is_required()))
    {
        let fix = if field.is_init_var {
            "write `= value` after its type"
        } else {
            "give it `#[model(default)]`"
        };
        errors.add(
            span,
            format!(
                "`default` needs a default for every field, and `{}` is required; {fix}",
                field.name
            ),
        );
    }
    if model.options.no_eq.is_some() {
        (model.options.order, model.options.hash) = (None, None);
    }
    if model.options.manual("Default").is_some() {
        model.options.default = None;
    }
}
