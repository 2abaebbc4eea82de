//! Writes a case as Rust source.

mod calls;
mod contents;
mod declaration;

use crate::plan::{Body, Case, Field, Model, Style, Type};

/// The source of a module that declares the case's models. It needs only `kit` and the crates.
pub fn declarations(case: &Case) -> String {
    let mut source = String::from(
        "#[allow(unused_imports)]\nuse {laws::kit, std::borrow::Cow, std::collections::{BTreeMap, BTreeSet}};\n",
    );
    for writer in writers(case) {
        let name = writer.name();
        let module = name.to_lowercase();
        let declaration = writer.declaration();
        let contents = writer.contents();
        source += &format!(
            "\npub use {module}::{name};\npub mod {module} {{\n#[allow(unused_imports)]\nuse super::*;\n\n{declaration}\n\
             #[allow(warnings)]\nmod contents {{\nuse super::super::*;\nuse laws::*;\n{contents}}}\n}}\n"
        );
    }
    source
}

/// The rest of that module: each model's twin and calls, and `COMPILED`, which lists them.
pub fn checks(case: &Case) -> String {
    let mut source = String::new();
    let mut list = String::new();
    for writer in writers(case) {
        let module = format!("checks{}", writer.index);
        let twin = writer.twin();
        let call = writer.call_function();
        source += &format!(
            "\n#[allow(warnings)]\nmod {module} {{\n{call}\npub mod twin {{\n{twin}}}\n}}\n"
        );
        list += &format!("laws::Compiled {{ call: {module}::call, twin: {module}::twin::twin }}, ");
    }
    source + &format!("\npub const COMPILED: &[laws::Compiled] = &[{list}];\n")
}

fn writers(case: &Case) -> impl Iterator<Item = Writer<'_>> {
    case.models.iter().enumerate().map(move |(index, model)| Writer { case, model, index })
}

struct Writer<'a> {
    case: &'a Case,
    model: &'a Model,
    index: usize,
}

fn join<T>(items: impl IntoIterator<Item = T>, text: impl FnMut(T) -> String) -> String {
    items.into_iter().map(text).collect::<Vec<_>>().join(", ")
}

/// A field as a member of its struct.
fn member(field: &Field) -> String {
    if field.name == "type" { "r#type".into() } else { field.name.clone() }
}

/// The fields that are stored, with their positions.
fn stored(body: &Body) -> impl Iterator<Item = (usize, &Field)> + Clone {
    body.fields.iter().enumerate().filter(|(_, field)| !field.has("init_var"))
}

/// The fields inside the brackets of the body's style.
fn bracketed(body: &Body, fields: &str) -> String {
    match body.style {
        Style::Named => format!(" {{\n{fields}}}"),
        Style::Tuple => format!("(\n{fields})"),
        Style::Unit => String::new(),
    }
}

impl Writer<'_> {
    fn name(&self) -> String {
        format!("Model{}", self.index)
    }

    fn path(&self, variant: usize) -> String {
        if self.model.is_enum { format!("Self::Variant{variant}") } else { "Self".into() }
    }

    /// A type as it is written inside the model.
    fn ty(&self, ty: &Type) -> String {
        let inner = ty.inner().map(|inner| self.ty(inner)).unwrap_or_default();
        match ty {
            Type::Bool | Type::U8 | Type::I32 | Type::F64 => format!("{ty:?}").to_lowercase(),
            Type::String => "String".into(),
            Type::Str => "&'a str".into(),
            Type::Cow => "Cow<'a, str>".into(),
            Type::Option(_) => format!("Option<{inner}>"),
            Type::Vec(_) => format!("Vec<{inner}>"),
            Type::Set => "BTreeSet<String>".into(),
            Type::Map(_) => format!("BTreeMap<String, {inner}>"),
            Type::Box(_) => format!("Box<{inner}>"),
            Type::Model(index) => {
                format!("Model{index}{}", self.arguments(self.case.models[*index].fields()))
            }
            Type::Parameter(_) => "T".into(),
        }
    }

    /// The generics of a type that has these fields.
    fn generics<'f>(
        fields: impl Iterator<Item = &'f Field> + Clone,
        lifetime: &str,
        ty: &str,
    ) -> String {
        let lifetime = fields.clone().any(|field| field.ty.borrows()).then_some(lifetime);
        let ty = fields.clone().any(|field| field.ty.argument().is_some()).then_some(ty);
        let all = join(lifetime.into_iter().chain(ty), String::from);
        if all.is_empty() { all } else { format!("<{all}>") }
    }

    /// The arguments with which a type that has these fields is used.
    fn arguments<'f>(&self, fields: impl Iterator<Item = &'f Field> + Clone) -> String {
        let argument = fields.clone().find_map(|field| field.ty.argument());
        Self::generics(fields, "'static", &argument.map(|ty| self.ty(ty)).unwrap_or_default())
    }

    /// `impl<..> Trait for Name<..>`, where `what` is `Trait for ` or empty.
    fn header<'f>(
        what: &str,
        name: &str,
        fields: impl Iterator<Item = &'f Field> + Clone,
    ) -> String {
        let parameters = Self::generics(fields.clone(), "'a", "T: laws::Plain");
        format!("impl{parameters} {what}{name}{}", Self::generics(fields, "'a", "T"))
    }

    fn own_header(&self, what: &str) -> String {
        Self::header(what, &self.name(), self.model.fields())
    }

    /// The views and the patch that the model declares, with their fields.
    fn views(&self) -> Vec<(&'static str, Vec<&Field>)> {
        let listed =
            |test: fn(&Field) -> bool| self.model.fields().filter(|field| test(field)).collect();
        let all = [
            ("view", "Request", listed(Field::is_in_request)),
            ("view:both", "Response", listed(|field| !field.has("init_var"))),
            ("patch", "Patch", listed(Field::is_in_patch)),
        ];
        let declared = all.into_iter().filter(|(option, ..)| self.model.has(option));
        declared.map(|(_, name, fields)| (name, fields)).collect()
    }
}
