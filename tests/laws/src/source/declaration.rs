//! The declaration of a model, and that of its twin.

use super::{Writer, bracketed, join, member, stored};
use crate::options::Row;
use crate::plan::{Body, Field, Options, Style, Type};
use crate::value::Value;

/// Items that hide what generated code would find without a full path.
const HOSTILE_TYPES: &str = "#[allow(warnings)]\nmod hostile_types {
pub struct Result; pub struct Ok; pub struct Err; pub struct Some; pub struct None;
pub trait Into {} pub trait From {} pub trait Default {} pub trait Clone {} pub trait Sized {}
pub mod core {} pub mod alloc {}\n}\n#[allow(unused_imports)]\nuse hostile_types::*;\n";

/// Words that a parameter or a local variable may have as its name.
const HOSTILE_CONSTANTS: [&str; 9] =
    ["value", "item", "edit", "change", "original", "old", "new", "f", "other"];

/// Neither rising nor falling. An empty one follows the one before it.
const DISCRIMINANTS: [&str; 4] = [" = 20", " = -5", "", " = 10"];

/// The serde options that decide what is written.
const OF_TWIN: &str = "serde.rename|serde.rename_all|serde.rename_all_fields|serde.tag|\
    serde.content|serde.untagged|serde.transparent|serde.flatten";

/// The field, or the variant, that an option is on.
#[derive(Clone, Copy, Default)]
struct Owner<'a> {
    variant: usize,
    field: Option<&'a Field>,
}

impl Writer<'_> {
    /// A default as an expression. Simple ones are literals, because the derive looks into those.
    fn expression(&self, ty: &Type, value: &Value) -> String {
        let inner = ty.inner().filter(|_| !self.model.has("rust.hostile_types"));
        match (ty, value, inner) {
            (Type::U8 | Type::I32, Value::Int(number), _) => number.to_string(),
            (Type::F64, Value::Float(number), _) => format!("{number:?}"),
            (Type::String | Type::Str | Type::Cow, Value::Text(text), _) => format!("{text:?}"),
            (Type::Option(_), Value::None, Some(_)) => "None".into(),
            (Type::Option(_), Value::Some(value), Some(inner)) => {
                format!("Some({})", self.expression(inner, value))
            }
            _ => format!("kit::parse({:?})", serde_json::to_string(value).unwrap_or_default()),
        }
    }

    /// What a word in braces stands for.
    fn word(&self, word: &str, Owner { variant, field }: Owner<'_>) -> String {
        let fields = || stored(&self.model.bodies[variant]).map(|(_, field)| field);
        let own = || field.expect("this word is for an option on a field");
        let listed = |name: &str| {
            let view = self.views().into_iter().find(|(declared, _)| *declared == name);
            join(view.into_iter().flat_map(|(_, fields)| fields), member)
        };
        match word {
            "name" => self.name(),
            "variant" => format!("Variant{variant}"),
            "own" => member(own()),
            "own_word" => own().name.clone(),
            "first" => join(fields().next(), member),
            "last" => join(fields().last(), member),
            "present" => self.ty(own().ty.present()),
            "value" => self.expression(&own().ty, &own().default),
            "function" => format!("default_{variant}_{}", own().name.trim_end_matches('_')),
            "fifteen" if self.model.has("rust.macro") => "$fifteen".into(),
            "fifteen" => "(10 + 5)".into(),
            "request" => listed("Request"),
            "stored" => listed("Response"),
            "patch" => listed("Patch"),
            "bounds" if field.map_or(self.model.argument(), |own| own.ty.argument()).is_some() => {
                r#"serialize = "T: ::serde::Serialize", deserialize = "T: ::serde::Deserialize<'de>""#.into()
            }
            "bounds" => r#"serialize = "", deserialize = """#.into(),
            _ => panic!("`{{{word}}}` has no meaning in the text of an option"),
        }
    }

    fn attributes<'r>(&self, rows: impl Iterator<Item = &'r Row>, owner: Owner<'_>) -> String {
        let text = |row: &&Row| {
            let parts = row.text.split(['{', '}']).enumerate();
            parts
                .map(|(at, part)| if at % 2 == 0 { part.into() } else { self.word(part, owner) })
                .collect()
        };
        let rows: Vec<_> = rows.filter(|row| row.name != "init_var").collect();
        let mut source = String::new();
        for attribute in ["model", "serde", "sqlx", "into_params"] {
            let options = join(rows.iter().filter(|row| row.attribute() == attribute), text);
            if !options.is_empty() {
                source += &format!("#[{attribute}({options})]\n");
            }
        }
        let of_rust =
            rows.iter().filter(|row| row.attribute() == "rust" && row.text.starts_with(['#', '/']));
        of_rust.fold(source, |source, row| source + row.text + "\n")
    }

    fn field(&self, variant: usize, field: &Field, ty: &str) -> String {
        let attributes =
            self.attributes(field.options.rows(), Owner { variant, field: Some(field) });
        let visibility = if field.has("rust.pub") { "pub " } else { "" };
        let is_named = self.model.bodies[variant].style == Style::Named;
        let name = if is_named { member(field) + ": " } else { String::new() };
        format!("{attributes}{visibility}{name}{ty}")
    }

    /// The type without its attributes.
    fn item(
        &self,
        generics: &str,
        of_variant: impl Fn(usize, &Options) -> String,
        of_field: &mut dyn FnMut(usize, &Field) -> String,
    ) -> String {
        let mut fields = |at: usize, body: &Body| {
            let fields = stored(body).map(|(_, field)| of_field(at, field) + ",\n");
            bracketed(body, &fields.collect::<String>())
        };
        let name = self.name();
        if !self.model.is_enum {
            let end = if self.model.bodies[0].style == Style::Named { "" } else { ";" };
            return format!(
                "pub struct {name}{generics}{}{end}\n",
                fields(0, &self.model.bodies[0])
            );
        }
        let variants = self.model.bodies.iter().enumerate().map(|(at, body)| {
            let discriminant =
                if self.model.has("rust.discriminants") { DISCRIMINANTS[at] } else { "" };
            format!(
                "{}Variant{at}{}{discriminant},\n",
                of_variant(at, &body.options),
                fields(at, body)
            )
        });
        format!("pub enum {name}{generics} {{\n{}}}\n", variants.collect::<String>())
    }

    pub(super) fn declaration(&self) -> String {
        let model = self.model;
        let mut derives = String::from("::model_core::Model, Clone");
        derives += if model.has("eq") { ", PartialEq" } else { "" };
        derives += if model.has("repr") { ", Debug" } else { "" };
        let mut attributes = self.attributes(model.options.rows(), Owner::default());
        for field in model.fields().filter(|field| field.has("init_var")) {
            attributes +=
                &format!("#[model(init_var({}))]\n", self.field(0, field, &self.ty(&field.ty)));
        }
        // A macro is given each type, and so wraps it in an invisible group.
        let mut types = Vec::new();
        let item = self.item(
            &Self::generics(model.fields(), "'a", "T: laws::Plain"),
            |variant, options| self.attributes(options.rows(), Owner { variant, field: None }),
            &mut |variant, field| {
                types.push(self.ty(&field.ty));
                let ty = if model.has("rust.macro") {
                    format!("$type{}", types.len())
                } else {
                    self.ty(&field.ty)
                };
                self.field(variant, field, &ty)
            },
        );
        let mut source = format!("#[derive({derives})]\n{attributes}{item}");
        if model.has("rust.macro") {
            let parameters: String =
                (1..=types.len()).map(|at| format!(", $type{at}:ty")).collect();
            let arguments: String = types.iter().map(|ty| format!(", {ty}")).collect();
            source = format!(
                "macro_rules! declare {{\n($fifteen:expr{parameters}) => {{\n{source}}};\n}}\ndeclare!(10 + 5{arguments});\n"
            );
        }
        source + &self.surroundings()
    }

    /// The other items in the model's module.
    fn surroundings(&self) -> String {
        let mut source = String::new();
        for (variant, body) in self.model.bodies.iter().enumerate() {
            for field in body
                .fields
                .iter()
                .filter(|field| field.has("default:first|default_factory|serde.default:function"))
            {
                let name = self.word("function", Owner { variant, field: Some(field) });
                let value = self.expression(&Type::Set, &field.default);
                source += &format!("fn {name}<V: laws::FromValue>() -> V {{ {value} }}\n");
            }
        }
        if self.model.has("rust.hostile_types") {
            source += HOSTILE_TYPES;
        }
        if self.model.has("rust.hostile_constants") {
            let fields = self.model.fields().map(member).filter(|name| name.parse::<u8>().is_err());
            let names: std::collections::BTreeSet<_> =
                fields.chain(HOSTILE_CONSTANTS.map(String::from)).collect();
            source.extend(
                names.iter().map(|name| format!("#[allow(warnings)] const {name}: u8 = 0;\n")),
            );
        }
        source
    }

    pub(super) fn twin(&self) -> String {
        let attributes = |options: &Options, owner: Owner<'_>| {
            let is_kept = |row: &&Row| {
                OF_TWIN.split('|').any(|name| name == row.name) || row.name == "rust.discriminants"
            };
            self.attributes(options.rows().filter(is_kept), owner)
        };
        let item = self.item(
            "",
            |variant, options| attributes(options, Owner { variant, field: None }),
            &mut |variant, field| {
                let body = &self.model.bodies[variant];
                let own = attributes(&field.options, Owner { variant, field: Some(field) });
                let skip = if self.model.has_keys(body) {
                    "#[serde(skip_serializing_if = \"Part::is_excluded\")]\n"
                } else {
                    ""
                };
                let name =
                    if body.style == Style::Named { member(field) + ": " } else { String::new() };
                format!("{own}{skip}{name}Part")
            },
        );
        let arms = join(self.model.bodies.iter().enumerate(), |(variant, body)| {
            let fields = join(stored(body), |(_, field)| format!("{}: next()", member(field)));
            format!(
                "{variant} => {} {{ {fields} }}",
                self.path(variant).replace("Self", &self.name())
            )
        });
        format!(
            "use laws::twin::*;\n#[derive(Debug, PartialEq, PartialOrd, serde::Serialize)]\n{}{item}\
             pub fn twin(variant: usize, next: &mut dyn FnMut() -> Part) -> Box<dyn Twin> {{\n\
             Box::new(match variant {{ {arms}, _ => unreachable!() }})\n}}\n",
            attributes(&self.model.options, Owner::default())
        )
    }
}
