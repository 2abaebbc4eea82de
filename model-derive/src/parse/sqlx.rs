//! `#[sqlx(..)]` on a struct and on its fields.

use proc_macro2::Ident;
use syn::parse::Parse;
use syn::{Attribute, Data, DeriveInput, Fields, Type};

use super::case::{self, Case};
use super::entry::Value;
use super::options::{self, Table};
use crate::description::{RowDefault, RowField};
use crate::errors::Errors;

const STRUCT: Table<'_> = Table {
    place: "of `#[sqlx(..)]` on a struct with named fields",
    known: &[&[("rename_all", "`rename_all = \"camelCase\"`"), ("default", "`default`")]],
    repeatable: &[],
    hint: &hint,
};

/// A newtype is transparent and has no array type, whether or not it says so.
const TUPLE: Table<'_> = Table {
    place: "of `#[sqlx(..)]` on a tuple struct",
    known: &[&[("transparent", "`transparent`"), ("no_pg_array", "`no_pg_array`")]],
    repeatable: &[],
    hint: &hint,
};

const FIELD: Table<'_> = Table {
    place: "of `#[sqlx(..)]` on a model's field",
    known: &[&[
        ("rename", "`rename = \"column\"`"),
        ("default", "`default`"),
        ("flatten", "`flatten`"),
        ("json", "`json` or `json(nullable)`"),
        ("skip", "`skip`"),
        ("try_from", "`try_from = \"Type\"`"),
    ]],
    repeatable: &[],
    hint: &hint,
};

fn hint(name: &str, _: &Value) -> Option<String> {
    (name == "type_name").then(
        || "a type of the database's own needs `#[derive(sqlx::Type)]` in place of `#[model(sqlx)]`".into()
    )
}

/// The options that a struct sets for all of its fields.
#[derive(Clone, Copy, Default)]
pub struct Inherited {
    case: Option<Case>,
    has_default: bool,
    is_tuple: bool,
}

pub fn container(input: &DeriveInput, errors: &mut Errors) -> Inherited {
    let Data::Struct(data) = &input.data else { return Inherited::default() };
    let mut all =
        Inherited { is_tuple: matches!(data.fields, Fields::Unnamed(_)), ..Inherited::default() };
    for option in options::of_attributes(
        &input.attrs,
        "sqlx",
        if all.is_tuple { &TUPLE } else { &STRUCT },
        errors,
    ) {
        match option.name {
            "rename_all" => {
                let Some(text) = option.string(errors) else { continue };
                all.case = Case::named(&text.value());
                if all.case.is_none() {
                    errors.add(text.span(), format!("`rename_all` takes one of: {}", case::NAMES));
                }
            }
            "default" => all.has_default = option.flag(errors).is_some(),
            "transparent" | "no_pg_array" => drop(option.flag(errors)),
            _ => {}
        }
    }
    all
}

pub fn field(name: &str, attrs: &[Attribute], all: Inherited, errors: &mut Errors) -> RowField {
    let mut row = RowField {
        name: all.case.map_or_else(|| name.into(), |case| case.column(name)),
        default: all.has_default.then_some(RowDefault::OfModel),
        ..RowField::default()
    };
    let options = options::of_attributes(attrs, "sqlx", &FIELD, errors);
    for option in &options {
        match option.name {
            _ if all.is_tuple => option.error(
                errors,
                "a tuple struct's columns are read by position, and take no options; name the fields",
            ),
            "rename" => row.name = option.string(errors).map_or(row.name, |name| name.value()),
            "default" => row.default = option.flag(errors).map(|_| RowDefault::OfField),
            "flatten" => row.flatten = option.flag(errors),
            "skip" => (row.skip, row.default) = (option.flag(errors), Some(RowDefault::OfField)),
            "try_from" => row.try_from = option.quoted(Type::parse, errors),
            "json" => {
                (row.json, row.is_nullable_json) = (Some(option.span), !option.is_bare());
                if row.is_nullable_json
                    && option.list(Ident::parse, errors).is_some_and(|word| word != "nullable")
                {
                    option.misuse::<()>(errors);
                }
            }
            _ => {}
        }
    }
    let span_of = |name: &str| Some(options.iter().find(|option| option.name == name)?.span);
    errors.conflicts(&[
        (row.flatten, row.json, "`flatten` reads several columns and `json` one; keep one"),
        (
            row.flatten,
            span_of("rename"),
            "a flattened field has no column of its own; remove `rename`",
        ),
    ]);
    row
}
