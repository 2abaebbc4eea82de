//! The other derives on the same type: those that repeat an impl of ours, and those that skip the
//! checks.

use proc_macro2::Span;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Path, Token};

use crate::description::{Body, Field, Model, Style, TypeOptions, Warning};
use crate::errors::Errors;
use crate::surroundings::{Source, Surroundings};

/// Derives of other crates that make a value field by field.
struct Family {
    /// The helper attributes that reveal them.
    attributes: &'static [&'static str],
    derives: &'static [&'static str],
}

const FAMILIES: &[Family] = &[
    Family { attributes: &["sqlx"], derives: &["FromRow", "Type", "Decode"] },
    Family {
        attributes: &["arg", "command", "clap", "group"],
        derives: &["Parser", "Args", "Subcommand"],
    },
    Family {
        attributes: &["diesel"],
        derives: &["Queryable", "QueryableByName", "Selectable", "Insertable"],
    },
    Family { attributes: &["sea_orm"], derives: &["DeriveEntityModel", "FromQueryResult"] },
    Family { attributes: &["argh"], derives: &["FromArgs"] },
    Family { attributes: &["borsh"], derives: &["BorshDeserialize"] },
];

/// These names alone prove nothing: the derive only writes, or other crates use the same name.
const AMBIGUOUS_NAMES: &[&str] = &["Type", "Selectable", "Insertable"];

/// The name as `manual(..)` may have it.
pub fn known_derive(name: &str) -> Option<&'static str> {
    FAMILIES.iter().flat_map(|family| family.derives).copied().find(|known| *known == name)
}

/// The paths in the type's `derive(..)` lists. The compiler does not show a derive macro the rest
/// of its own list, so those paths come from the source file, if there is one.
pub struct Derives<'a> {
    paths: Vec<Vec<String>>,
    source: Option<&'a Source>,
    /// All of a view's derives are in its attributes.
    is_view: bool,
}

impl<'a> Derives<'a> {
    pub fn of(input: &DeriveInput, surroundings: &'a Surroundings, options: &TypeOptions) -> Self {
        let is_view = options.declared_as.is_some();
        // A view's place in the file is its parent's list.
        let source = surroundings.source.as_ref().filter(|_| !is_view);
        let lists = input.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
        let parser = Punctuated::<Path, Token![,]>::parse_terminated;
        let later = lists.filter_map(|list| list.parse_args_with(parser).ok()).flatten();
        let words = |path: Path| path.segments.iter().map(|part| part.ident.to_string()).collect();
        let mut paths: Vec<_> = later.map(words).collect();
        paths.extend(source.iter().flat_map(|source| source.derives.clone()));
        Self { paths, source, is_view }
    }

    fn named(&self, name: &str) -> Option<&[String]> {
        self.paths
            .iter()
            .map(Vec::as_slice)
            .find(|path| path.last().is_some_and(|last| last == name))
    }

    /// For a name that several crates give to a derive, so that only its path proves which it is.
    fn has_from(&self, krate: &str, name: &str) -> bool {
        self.named(name).is_some_and(|path| path[0] == krate)
    }

    pub fn may_include(&self, name: &str) -> bool {
        self.named(name).is_some() || (self.source.is_none() && !self.is_view)
    }

    /// Leaves out each impl of ours that another derive also generates. That is an error, unless
    /// the model is open and none of its options is affected.
    pub fn repeats(&self, options: &mut TypeOptions, bodies: &[Body], errors: &mut Errors) {
        let any = |test: fn(&Field) -> bool| bodies.iter().flat_map(|body| &body.fields).any(test);
        let here = Span::call_site();
        let is_open = options.open.is_some();
        let mut report = |name: &str, span: Span, fix: &str| {
            errors.add(
                span,
                format!("the model has `{name}` already; remove it from `derive(..)`{fix}"),
            );
        };
        if options.no_repr.is_none() && self.named("Debug").is_some() {
            if !is_open || any(|field| field.options.no_repr.or(field.marked_secret()).is_some()) {
                report("Debug", here, ", or write `#[model(repr = false)]` to keep that one");
                options.manual.push((here, "Debug"));
            }
            options.no_repr = Some(here);
        }
        if options.no_eq.is_none() && self.named("PartialEq").is_some() {
            if !is_open
                || options.order.or(options.hash).is_some()
                || any(|field| field.options.no_compare.is_some())
            {
                report("PartialEq", here, ", or write `#[model(eq = false)]` to keep that one");
            }
            (options.no_eq, options.order, options.hash) = (Some(here), None, None);
        }
        if let Some(span) =
            options.frozen.filter(|_| options.no_eq.or(options.no_hash).or(options.hash).is_none())
        {
            let name = ["Eq", "Hash"]
                .into_iter()
                .find(|name| self.named(name).is_some() && options.manual(name).is_none());
            if let Some(name) = name {
                report(name, span, ": `frozen` gives `Eq` and `Hash`");
                options.no_hash = Some(span);
            }
        }
        for (name, own) in [("Serialize", options.serialize), ("Deserialize", options.deserialize)]
        {
            let own = own.or(options.serde).filter(|_| options.manual(name).is_none());
            if let Some(span) = own.filter(|_| self.has_from("serde", name)) {
                report(name, span, "");
                options.manual.push((span, name));
            }
        }
        if let Some(option) = &options.bridge
            && self.has_from(option.bridge.name(), "Validate")
        {
            report("Validate", option.span, "");
            options.bridge.iter_mut().for_each(|option| option.is_derived = true);
        }
        if let Some(span) = options.sqlx.filter(|_| {
            self.has_from("sqlx", "FromRow") && bodies.iter().all(|body| body.style == Style::Named)
        }) {
            report("FromRow", span, "");
            options.sqlx = None;
            options.manual.push((span, "FromRow"));
        }
    }

    pub fn warnings(&self, input: &DeriveInput, model: &Model) -> Vec<Warning> {
        let attrs = all_attributes(input);
        let mut warnings = self.skipped_checks(&attrs, model);
        warnings.extend(self.derived_validate(&attrs, model));
        warnings.extend(self.ignored_rules(&attrs, model));
        warnings.extend(self.ignored_serde(&attrs, model));
        warnings
    }

    /// One warning for each derive that makes the type, unless `manual` names it.
    fn skipped_checks(&self, attrs: &[&Attribute], model: &Model) -> Vec<Warning> {
        let options = &model.options;
        let unexplained = FAMILIES
            .iter()
            .filter(|_| !model.is_enum && model.is_guarded())
            .filter(|family| family.derives.iter().all(|name| options.manual(name).is_none()))
            .filter(|family| options.sqlx.is_none() || family.attributes != ["sqlx"]);
        let warnings = unexplained.filter_map(|family| {
            let helper = find_attribute(attrs, family.attributes);
            let named = family.derives.iter().find(|name| self.named(name).is_some());
            if helper.is_none() && named.is_none_or(|name| AMBIGUOUS_NAMES.contains(name)) {
                return None;
            }
            let name = named.unwrap_or(&family.derives[0]);
            let own = if family.attributes == ["sqlx"] {
                "write `#[model(sqlx)]` in its place, or "
            } else {
                ""
            };
            let note = format!(
                "`derive({name})` makes this model without its checks; {own}pass each value that \
                 it makes through `model_core::remake`, and say so with `#[model(open)]` or \
                 `#[model(manual({name}))]`"
            );
            Some(Warning {
                name: "checks_skipped",
                span: helper.unwrap_or(model.ident.span()),
                note,
            })
        });
        warnings.collect()
    }

    /// Whether the word may be in any of the type's attributes, also in an earlier `derive(..)`.
    fn may_have(&self, word: &str) -> bool {
        self.named(word).is_some()
            || self.source.is_none_or(|source| source.other_attributes.contains(word))
    }

    fn derived_validate(&self, attrs: &[&Attribute], model: &Model) -> Option<Warning> {
        let options = &model.options;
        let has_checks = model.has_hooks()
            || model.has_ensures()
            || model.fields().any(|field| field.rules.checks());
        if !has_checks || options.bridge.is_some() || options.manual("Validate").is_some() {
            return None;
        }
        self.named("Validate")?;
        let is_garde =
            self.has_from("garde", "Validate") || find_attribute(attrs, &["garde"]).is_some();
        let krate = if is_garde { "garde" } else { "validator" };
        let note = format!(
            "a derived `Validate` does not run the rules in `#[model(..)]`; write \
             `#[model({krate})]` in its place, or `#[model(manual(Validate))]` if that is intended"
        );
        Some(Warning { name: "rules_skipped", span: model.ident.span(), note })
    }

    /// schemars accepts validator's and garde's attributes, so they compile without those derives.
    fn ignored_rules(&self, attrs: &[&Attribute], model: &Model) -> Option<Warning> {
        let span = find_attribute(attrs, &["validate", "garde"])?;
        let note = "nothing checks this attribute; move its rules to `#[model(..)]`, and write \
            `#[schemars(..)]` for what is only for the schema";
        let is_ignored = self.named("JsonSchema").is_some()
            && !self.may_have("Validate")
            && model.options.manual("Validate").is_none();
        is_ignored.then(|| Warning { name: "ignored_attribute", span, note: note.into() })
    }

    /// Our derive accepts `#[serde(..)]`, so it compiles even if nothing reads it.
    fn ignored_serde(&self, attrs: &[&Attribute], model: &Model) -> Option<Warning> {
        const NEVER_READ_IT: &[&str] = &[
            "Clone",
            "Copy",
            "Debug",
            "Default",
            "Eq",
            "Hash",
            "Model",
            "Ord",
            "PartialEq",
            "PartialOrd",
        ];
        let span = find_attribute(attrs, &["serde"])?;
        let text = &self.source?.other_attributes;
        let later_lists = attrs.iter().filter(|found| found.path().is_ident("derive")).count();
        let may_be_read = model.options.has_wire()
            || model.options.text.is_some()
            || !model.views.is_empty()
            || text.contains("cfg_attr")
            || text.matches("derive").count() > later_lists
            || self
                .paths
                .iter()
                .filter_map(|path| path.last())
                .any(|name| !NEVER_READ_IT.contains(&&**name));
        let note = "nothing reads this attribute; add `#[model(serde)]` to the type, or remove it";
        (!may_be_read).then(|| Warning { name: "ignored_attribute", span, note: note.into() })
    }
}

/// The attributes of the type, its variants and its fields.
fn all_attributes(input: &DeriveInput) -> Vec<&Attribute> {
    let mut attrs: Vec<_> = input.attrs.iter().collect();
    match &input.data {
        Data::Struct(data) => attrs.extend(data.fields.iter().flat_map(|field| &field.attrs)),
        Data::Enum(data) => {
            for variant in &data.variants {
                attrs.extend(&variant.attrs);
                attrs.extend(variant.fields.iter().flat_map(|field| &field.attrs));
            }
        }
        Data::Union(_) => {}
    }
    attrs
}

fn find_attribute(attrs: &[&Attribute], names: &[&str]) -> Option<Span> {
    let mut paths = attrs.iter().map(|attribute| attribute.path());
    paths.find(|path| names.iter().any(|name| path.is_ident(name))).map(Spanned::span)
}
