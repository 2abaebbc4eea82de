//! `#[serde(..)]` on a type, a variant and a field.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::{Attribute, ExprPath, Fields, Lifetime, Token};

use super::case::{self, Case, Cases};
use super::options::{self, Known, Opt, Table};
use crate::description::{Names, Tagging, WireDefault, WireField, WireType, WireVariant};
use crate::errors::Errors;

const RENAME: Known = ("rename", "`rename = \"name\"`");
const RENAME_ALL: Known = ("rename_all", "`rename_all = \"camelCase\"`");
const DEFAULT: Known = ("default", "`default` or `default = \"function\"`");
const UNTAGGED: Known = ("untagged", "`untagged`");

const ON_MEMBERS: &[Known] = &[
    RENAME,
    ("alias", "`alias = \"name\"`"),
    ("skip", "`skip`"),
    ("skip_serializing", "`skip_serializing`"),
    ("with", "`with = \"module\"`"),
    ("serialize_with", "`serialize_with = \"function\"`"),
    ("deserialize_with", "`deserialize_with = \"function\"`"),
    ("borrow", "`borrow` or `borrow = \"'a\"`"),
];

const CONTAINER: Table<'_> = Table {
    place: "of `#[serde(..)]` on a model",
    known: &[&[
        RENAME,
        RENAME_ALL,
        DEFAULT,
        UNTAGGED,
        ("deny_unknown_fields", "`deny_unknown_fields`"),
        ("tag", "`tag = \"type\"`"),
        ("content", "`content = \"data\"`"),
        ("transparent", "`transparent`"),
    ]],
    repeatable: &[],
    hint,
};

const VARIANT: Table<'_> = Table {
    place: "of `#[serde(..)]` on a model's variant",
    known: &[ON_MEMBERS, &[RENAME_ALL, UNTAGGED]],
    repeatable: &["alias"],
    hint,
};

const FIELD: Table<'_> = Table {
    place: "of `#[serde(..)]` on a model's field",
    known: &[
        ON_MEMBERS,
        &[
            DEFAULT,
            ("flatten", "`flatten`"),
            ("skip_serializing_if", "`skip_serializing_if = \"function\"`"),
        ],
    ],
    repeatable: &["alias"],
    hint,
};

const DIRECTIONS: Table<'_> = Table {
    place: "here",
    known: &[&[("serialize", "`serialize = \"..\"`"), ("deserialize", "`deserialize = \"..\"`")]],
    repeatable: &[],
    hint: |_| None,
};

fn hint(name: &str) -> Option<String> {
    let advice = match name {
        "bound" => "write `#[model(bound = \"..\")]`",
        "crate" => "a model needs no path to serde, so remove it",
        "skip_deserializing" => "write `#[model(init = false, default)]`",
        "rename_all_fields" => "put `rename_all` on each variant",
        "other" => "give the enum a last variant with `#[serde(untagged)]`",
        "from" | "try_from" | "into" | "remote" => {
            "put `#[serde(with = \"module\")]` on a field, or write `#[model(manual(Deserialize))]`"
        }
        _ => return None,
    };
    Some(advice.into())
}

/// One string for both directions, or `(deserialize = "..", serialize = "..")`.
fn directions(option: &Opt, errors: &mut Errors) -> (Option<String>, Option<String>) {
    if !option.is_list() {
        let both = option.string(errors).map(|text| text.value());
        return (both.clone(), both);
    }
    let nested = option.nested(&DIRECTIONS, errors);
    let mut find = |name: &str| {
        Some(nested.iter().find(|option| option.name == name)?.string(errors)?.value())
    };
    (find("deserialize"), find("serialize"))
}

fn cases(option: &Opt, errors: &mut Errors) -> Cases {
    let (read, written) = directions(option, errors);
    if read.iter().chain(&written).any(|name| Case::named(name).is_none()) {
        option.error(errors, format!("`rename_all` takes one of: {}", case::NAMES));
    }
    (read.as_deref().and_then(Case::named), written.as_deref().and_then(Case::named))
}

fn names(name: &str, cases: Cases, convert: fn(Case, &str) -> String) -> Names {
    let cased = |case: Option<Case>| case.map_or_else(|| name.into(), |case| convert(case, name));
    Names { read: cased(cases.0), written: cased(cases.1), aliases: Vec::new() }
}

fn rename(option: &Opt, names: &mut Names, errors: &mut Errors) {
    let (read, written) = directions(option, errors);
    names.read = read.unwrap_or_else(|| names.read.clone());
    names.written = written.unwrap_or_else(|| names.written.clone());
}

fn default(option: &Opt, errors: &mut Errors) -> Option<(Span, WireDefault)> {
    let default = if option.is_bare() {
        WireDefault::Trait
    } else {
        WireDefault::Function(option.quoted(ExprPath::parse, errors)?)
    };
    Some((option.span, default))
}

pub fn container(ident: &Ident, attrs: &[Attribute], errors: &mut Errors) -> (WireType, Cases) {
    let mut wire = WireType {
        names: names(&ident.unraw().to_string(), Cases::default(), Case::variant),
        ..WireType::default()
    };
    let (mut all, mut tag, mut content, mut untagged) = (Cases::default(), None, None, None);
    for option in options::of_attributes(attrs, "serde", &CONTAINER, errors) {
        match option.name {
            "rename" => rename(&option, &mut wire.names, errors),
            "rename_all" => all = cases(&option, errors),
            "default" => wire.default = default(&option, errors),
            "deny_unknown_fields" => wire.deny_unknown_fields = option.flag(errors),
            "transparent" => wire.transparent = option.flag(errors),
            "untagged" => untagged = option.flag(errors),
            "tag" => tag = option.string(errors).map(|text| (option.span, text.value())),
            "content" => content = option.string(errors).map(|text| (option.span, text.value())),
            _ => {}
        }
    }
    errors.conflicts(&[(
        tag.as_ref().map(|tag| tag.0),
        untagged,
        "`tag` and `untagged` conflict; keep one",
    )]);
    wire.tagging = match (tag, content) {
        (Some((_, tag)), Some((span, content))) => Tagging::Adjacent(span, tag, content),
        (Some((span, tag)), None) => Tagging::Internal(span, tag),
        (None, content) => {
            if let Some((span, _)) = content {
                errors.add(span, "`content` needs a tag beside it: add `tag = \"type\"`");
            }
            untagged.map_or(Tagging::External, Tagging::Untagged)
        }
    };
    (wire, all)
}

#[derive(Default)]
pub struct Variant {
    pub wire: WireVariant,
    /// For its fields.
    pub cases: Cases,
    /// What a variant with one unnamed field says about that field.
    pub field: WireField,
}

pub fn variant(variant: &syn::Variant, all: Cases, errors: &mut Errors) -> Variant {
    let is_newtype =
        matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
    let mut field = WireField {
        names: names(&variant.ident.unraw().to_string(), all, Case::variant),
        ..WireField::default()
    };
    let (mut own_cases, mut untagged) = (Cases::default(), None);
    for option in options::of_attributes(&variant.attrs, "serde", &VARIANT, errors) {
        match option.name {
            "rename_all" => own_cases = cases(&option, errors),
            "untagged" => untagged = option.flag(errors),
            "with" | "serialize_with" | "deserialize_with" | "borrow" if !is_newtype => {
                option.error(
                    errors,
                    format!("put `{}` on this variant's fields instead", option.name),
                );
            }
            _ => member(&option, &mut field, errors),
        }
    }
    let names = std::mem::take(&mut field.names);
    Variant {
        wire: WireVariant {
            names,
            skip: field.skip,
            skip_serializing: field.skip_serializing,
            untagged,
        },
        cases: own_cases,
        field,
    }
}

pub fn field(name: &str, attrs: &[Attribute], all: Cases, errors: &mut Errors) -> WireField {
    let mut wire = WireField { names: names(name, all, Case::field), ..WireField::default() };
    for option in options::of_attributes(attrs, "serde", &FIELD, errors) {
        member(&option, &mut wire, errors);
    }
    wire
}

fn member(option: &Opt, wire: &mut WireField, errors: &mut Errors) {
    match option.name {
        "rename" => {
            wire.renamed = Some(option.span);
            rename(option, &mut wire.names, errors);
        }
        "alias" => {
            wire.renamed = Some(option.span);
            wire.names.aliases.extend(option.string(errors).map(|text| text.value()));
        }
        "default" => wire.default = default(option, errors),
        "flatten" => wire.flatten = option.flag(errors),
        "skip" => wire.skip = option.flag(errors),
        "skip_serializing" => wire.skip_serializing = option.flag(errors),
        "skip_serializing_if" => wire.skip_serializing_if = option.quoted(ExprPath::parse, errors),
        "with" | "serialize_with" | "deserialize_with" => with(option, wire, errors),
        "borrow" if option.is_bare() => wire.borrow = Some((option.span, Vec::new())),
        "borrow" => {
            let lifetimes =
                option.quoted(Punctuated::<Lifetime, Token![+]>::parse_separated_nonempty, errors);
            wire.borrow = lifetimes.map(|lifetimes| (option.span, lifetimes.into_iter().collect()));
        }
        _ => {}
    }
}

fn with(option: &Opt, wire: &mut WireField, errors: &mut Errors) {
    let Some(path) = option.quoted(ExprPath::parse, errors) else { return };
    let mut repeated = false;
    for (function, slot) in
        [("serialize", &mut wire.serialize_with), ("deserialize", &mut wire.deserialize_with)]
    {
        let mut path = path.clone();
        if option.name == "with" {
            path.path.segments.push(Ident::new(function, option.span).into());
        } else if !option.name.starts_with(function) {
            continue;
        }
        repeated |= slot.replace(path).is_some();
    }
    if repeated {
        option.error(
            errors,
            "`with` already stands for `serialize_with` and `deserialize_with`; keep one",
        );
    }
}
