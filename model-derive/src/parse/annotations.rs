//! `title`, `description`, `example` and `deprecated`: in `#[model(..)]`, or where schemars and
//! utoipa have them.

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Token};

use super::foreign;
use super::options::{self, Known, Opt, Table};
use crate::description::{Annotations, TypeOptions};
use crate::errors::Errors;

pub const KNOWN: &[Known] = &[
    ("title", "`title = \"text\"`"),
    ("description", "`description = \"text\"`"),
    ("example", "`example = value`"),
    ("examples", "`examples(a, b)`"),
    ("deprecated", "`deprecated`"),
];

const TABLE: Table<'_> = Table {
    place: "that a model takes from this attribute",
    known: &[KNOWN],
    repeatable: &["example"],
    hint: &|name, value| {
        let ours = foreign::on_unknown(name, value, Some("field"))?;
        Some(format!("its schema says what its rules do, so in `#[model(..)]` {ours}"))
    },
};

/// Takes the option if it is one of these, and returns whether it is.
pub fn add(option: &Opt, annotations: &mut Annotations, errors: &mut Errors) -> bool {
    match option.name {
        "title" => annotations.title = option.string(errors).map(|text| text.value()),
        "description" => annotations.description = option.string(errors).map(|text| text.value()),
        "example" => annotations.examples.extend(option.value::<Expr>(errors)),
        "examples" => annotations.examples.extend(
            option
                .list(Punctuated::<Expr, Token![,]>::parse_terminated, errors)
                .into_iter()
                .flatten(),
        ),
        "deprecated" => annotations.is_deprecated = option.switch(errors).0.is_some(),
        _ => return false,
    }
    annotations.first.get_or_insert(option.span);
    true
}

/// Adds the annotations from `#[schemars(..)]` and `#[schema(..)]`. Each belongs to its crate's own
/// derive, unless the model has the option that replaces that derive.
pub fn add_others(
    attrs: &[Attribute],
    options: &TypeOptions,
    annotations: &mut Annotations,
    errors: &mut Errors,
) {
    if let Some(span) = annotations.first.filter(|_| options.schema.or(options.openapi).is_none()) {
        errors.add(
            span,
            "this is for a schema; add `#[model(schema)]` or `#[model(openapi)]` to the type, or \
             write `metadata(..)`",
        );
    }
    annotations.is_deprecated |=
        attrs.iter().any(|attribute| attribute.path().is_ident("deprecated"));
    for (namespace, _) in [("schemars", options.schema), ("schema", options.openapi)]
        .into_iter()
        .filter(|(_, option)| option.is_some())
    {
        for option in options::of_attributes(attrs, namespace, &TABLE, errors) {
            add(&option, annotations, errors);
        }
    }
}
