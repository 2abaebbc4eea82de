//! `#[serde(..)]` on a type, a variant and a field.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Data, DeriveInput, ExprPath, Fields, Lifetime, LitStr, Path, Token, Type,
    WherePredicate,
};

use super::case::{self, Case, Cases};
use super::entry::Value;
use super::options::{self, Known, Opt, Table};
use crate::description::{
    Bounds, Conversion, Names, Tagging, WireDefault, WireField, WireType, WireVariant,
};
use crate::errors::Errors;

const RENAME: Known = ("rename", "`rename = \"name\"`");
const RENAME_ALL: Known = ("rename_all", "`rename_all = \"camelCase\"`");
const DEFAULT: Known = ("default", "`default` or `default = \"function\"`");
const UNTAGGED: Known = ("untagged", "`untagged`");

const BOUND: Known = ("bound", "`bound = \"T: Trait\"`");

/// All but `alias` may be given once for each direction.
const REPEATABLE: &[&str] = &["alias", "rename", "rename_all", "rename_all_fields", "bound"];

const ON_MEMBERS: &[Known] = &[
    RENAME,
    BOUND,
    ("alias", "`alias = \"name\"`"),
    ("skip", "`skip`"),
    ("skip_serializing", "`skip_serializing`"),
    ("skip_deserializing", "`skip_deserializing`"),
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
        ("rename_all_fields", "`rename_all_fields = \"camelCase\"`"),
        ("from", "`from = \"Type\"`"),
        ("try_from", "`try_from = \"Type\"`"),
        ("into", "`into = \"Type\"`"),
        ("expecting", "`expecting = \"a description\"`"),
        ("crate", "`crate = \"path::to::serde\"`"),
        BOUND,
    ]],
    repeatable: REPEATABLE,
    hint: &hint,
};

const VARIANT: Table<'_> = Table {
    place: "of `#[serde(..)]` on a model's variant",
    known: &[ON_MEMBERS, &[RENAME_ALL, UNTAGGED, ("other", "`other`")]],
    repeatable: REPEATABLE,
    hint: &hint,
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
    repeatable: REPEATABLE,
    hint: &hint,
};

const DIRECTIONS: Table<'_> = Table {
    place: "here",
    known: &[&[("serialize", "`serialize = \"..\"`"), ("deserialize", "`deserialize = \"..\"`")]],
    repeatable: &[],
    hint: &|_, _| None,
};

fn hint(name: &str, _: &Value) -> Option<String> {
    let advice = match name {
        "remote" | "getter" => {
            "a model cannot be the remote derive of another type; give this type serde's own \
             derive, and name it in a field's `#[serde(with = \"..\")]`"
        }
        "field_identifier" | "variant_identifier" => {
            "an identifier needs serde's own derive; or remove it, for an enum of unit variants"
        }
        _ => return None,
    };
    Some(advice.into())
}

/// The strings of each option of this name, for reading and for writing. One option holds a string
/// for both, or `(deserialize = "..", serialize = "..")`.
fn directions(options: &[Opt], name: &str, errors: &mut Errors) -> [Option<LitStr>; 2] {
    let mut found = [None, None];
    for option in options.iter().filter(|option| option.name == name) {
        let given = if option.is_list() {
            let nested = option.nested(&DIRECTIONS, errors);
            ["deserialize", "serialize"]
                .map(|name| nested.iter().find(|option| option.name == name)?.string(errors))
        } else {
            let both = option.string(errors);
            [both.clone(), both]
        };
        if found.iter().zip(&given).any(|(earlier, text)| earlier.is_some() && text.is_some()) {
            option.error(errors, format!("`{name}` is given twice; remove one"));
        }
        for (slot, text) in found.iter_mut().zip(given) {
            *slot = slot.take().or(text);
        }
    }
    found
}

fn cases(options: &[Opt], name: &str, errors: &mut Errors) -> Cases {
    let texts = directions(options, name, errors);
    let case = |text: &LitStr| Case::named(&text.value());
    if let Some(text) = texts.iter().flatten().find(|text| case(text).is_none()) {
        errors.add(text.span(), format!("`{name}` takes one of: {}", case::NAMES));
    }
    texts.map(|text| case(&text?)).into()
}

fn names(
    rust: &str,
    cases: Cases,
    convert: fn(Case, &str) -> String,
    options: &[Opt],
    errors: &mut Errors,
) -> Names {
    let name = |renamed: Option<LitStr>, case: Option<Case>| match (renamed, case) {
        (Some(renamed), _) => renamed.value(),
        (None, Some(case)) => convert(case, rust),
        (None, None) => rust.into(),
    };
    let [read, written] = directions(options, "rename", errors);
    let aliases = options.iter().filter(|option| option.name == "alias");
    Names {
        read: name(read, cases.0),
        written: name(written, cases.1),
        aliases: aliases.filter_map(|alias| Some(alias.string(errors)?.value())).collect(),
    }
}

fn bounds(options: &[Opt], errors: &mut Errors) -> Bounds {
    let [read, written] = directions(options, "bound", errors).map(|text| {
        let predicates =
            text?.parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated);
        predicates.map_err(|error| errors.add(error.span(), error)).ok().map(Vec::from_iter)
    });
    Bounds { read, written }
}

fn conversion(option: &Opt, errors: &mut Errors) -> Option<Conversion> {
    let ty = option.quoted(Type::parse, errors)?;
    Some(Conversion { span: option.span, ty, can_fail: option.name == "try_from" })
}

fn default(option: &Opt, errors: &mut Errors) -> Option<(Span, WireDefault)> {
    let default = if option.is_bare() {
        WireDefault::Trait
    } else {
        WireDefault::Function(option.quoted(ExprPath::parse, errors)?)
    };
    Some((option.span, default))
}

/// The letter cases that a type gives to its members, and to the fields of its variants.
#[derive(Clone, Copy, Default)]
pub struct Inherited {
    pub members: Cases,
    variant_fields: Cases,
}

pub fn container(input: &DeriveInput, errors: &mut Errors) -> (WireType, Inherited) {
    let options = options::of_attributes(&input.attrs, "serde", &CONTAINER, errors);
    let rust = input.ident.unraw().to_string();
    let mut wire = WireType {
        names: names(&rust, Cases::default(), Case::variant, &options, errors),
        bounds: bounds(&options, errors),
        ..WireType::default()
    };
    let all = Inherited {
        members: cases(&options, "rename_all", errors),
        variant_fields: cases(&options, "rename_all_fields", errors),
    };
    let mut tag = None;
    let mut content = None;
    let mut untagged = None;
    for option in options {
        match option.name {
            "rename_all_fields" if !matches!(input.data, Data::Enum(_)) => {
                option.error(errors, "`rename_all_fields` is for an enum; write `rename_all`");
            }
            "from" | "try_from" if wire.from.is_some() => {
                option.error(errors, "`from` and `try_from` conflict; keep one");
            }
            "from" | "try_from" => wire.from = conversion(&option, errors),
            "into" => wire.into = conversion(&option, errors),
            "expecting" => wire.expecting = option.string(errors).map(|text| text.value()),
            // The generated code reaches serde through `model-core`, so any path works.
            "crate" => drop(option.quoted(Path::parse, errors)),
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

pub fn variant(variant: &syn::Variant, all: Inherited, errors: &mut Errors) -> Variant {
    let is_newtype =
        matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
    let options = options::of_attributes(&variant.attrs, "serde", &VARIANT, errors);
    let rust = variant.ident.unraw().to_string();
    let mut wire = WireVariant {
        names: names(&rust, all.members, Case::variant, &options, errors),
        bounds: bounds(&options, errors),
        ..WireVariant::default()
    };
    let own = cases(&options, "rename_all", errors);
    let mut field = WireField::default();
    for option in options {
        match option.name {
            "untagged" => wire.untagged = option.flag(errors),
            "other" => wire.other = option.flag(errors),
            "borrow" if !is_newtype => {
                option.error(errors, "put `borrow` on this variant's fields instead");
            }
            _ => member(&option, &mut field, errors),
        }
    }
    wire.unread = field.skip.or(field.skip_deserializing);
    wire.unwritten = field.skip.or(field.skip_serializing);
    if !is_newtype {
        wire.serialize_with = field.serialize_with.take().filter(|_| wire.unwritten.is_none());
        wire.deserialize_with = field.deserialize_with.take().filter(|_| wire.unread.is_none());
    }
    let inherited = all.variant_fields;
    Variant { wire, cases: (own.0.or(inherited.0), own.1.or(inherited.1)), field }
}

pub fn field(name: &str, attrs: &[Attribute], all: Cases, errors: &mut Errors) -> WireField {
    let options = options::of_attributes(attrs, "serde", &FIELD, errors);
    let mut wire = WireField {
        names: names(name, all, Case::field, &options, errors),
        bounds: bounds(&options, errors),
        ..WireField::default()
    };
    options.iter().for_each(|option| member(option, &mut wire, errors));
    wire.skip = wire.skip.or(wire.skip_serializing.and(wire.skip_deserializing));
    // As in serde, skipping a direction overrides the other options for that direction.
    wire.flatten = wire.flatten.filter(|_| wire.skip.is_none());
    wire.deserialize_with.take_if(|_| wire.skip.is_some());
    if wire.skip.or(wire.skip_serializing).is_some() {
        (wire.serialize_with, wire.skip_serializing_if) = (None, None);
    }
    wire
}

fn member(option: &Opt, wire: &mut WireField, errors: &mut Errors) {
    match option.name {
        "skip_deserializing" => wire.skip_deserializing = option.flag(errors),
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
        option
            .error(errors, "`with` already sets `serialize_with` and `deserialize_with`; keep one");
    }
}
