//! The other derives on the same type: those that repeat an impl of ours, and those that skip the checks.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput};

use super::source::Source;
use crate::description::{Body, Field, Maker, Style, TypeOptions};
use crate::errors::Errors;

/// Derives of other crates that make a value field by field.
struct Family {
    /// The helper attributes that give them away.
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

/// These say nothing by their name alone: they only write, or other crates use the word too.
const UNTELLING: &[&str] = &["Type", "Selectable", "Insertable"];

/// The name as `manual(..)` may have it.
pub fn known_derive(name: &str) -> Option<&'static str> {
    FAMILIES.iter().flat_map(|family| family.derives).copied().find(|known| *known == name)
}

/// The paths in the type's `derive(..)` lists. The compiler does not show a derive the others in its
/// own list, so those come from the source file, where there is one.
pub struct Derives {
    paths: Vec<Vec<String>>,
    source: Option<Source>,
}

impl Derives {
    pub fn of(input: &DeriveInput, options: &TypeOptions) -> Self {
        // A view's place in the file is its parent's list.
        let source =
            options.declared_as.is_none().then(|| Source::around(Span::call_site())).flatten();
        let lists =
            lists(&input.attrs, "derive").chain(source.as_ref().and_then(Source::derive_list));
        let paths = lists.flat_map(|list| {
            let tokens: Vec<_> = list.into_iter().collect();
            let paths = tokens
                .split(|token| matches!(token, TokenTree::Punct(comma) if comma.as_char() == ','));
            paths.map(|path| idents(path.iter().cloned().collect()).collect()).collect::<Vec<_>>()
        });
        Self { paths: paths.collect(), source }
    }

    fn named(&self, name: &str) -> Option<&[String]> {
        self.paths
            .iter()
            .map(Vec::as_slice)
            .find(|path| path.last().is_some_and(|last| last == name))
    }

    /// For a name that several crates give to a derive.
    fn has_from(&self, krate: &str, name: &str) -> bool {
        match self.named(name) {
            Some([_]) => self
                .source
                .as_ref()
                .and_then(|source| source.import(name))
                .is_some_and(|import| import.starts_with(&format!("{krate}::"))),
            path => path.is_some_and(|path| path[0] == krate),
        }
    }

    pub fn has_from_prelude(&self, name: &str) -> bool {
        matches!(self.named(name), Some([_]))
            && self.source.as_ref().is_some_and(|source| source.import(name).is_none())
    }

    /// Leaves out each impl of ours that another derive gives too. That is reported, unless the
    /// model is open and none of its options is lost.
    pub fn repeats(&self, options: &mut TypeOptions, bodies: &[Body], errors: &mut Errors) {
        let any = |test: fn(&Field) -> bool| bodies.iter().flat_map(|body| &body.fields).any(test);
        let (here, is_open) = (Span::call_site(), options.open.is_some());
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
        if let Some(span) = options.sqlx.filter(|_| {
            self.has_from("sqlx", "FromRow") && bodies.iter().all(|body| body.style == Style::Named)
        }) {
            report("FromRow", span, "");
            options.sqlx = None;
            options.manual.push((span, "FromRow"));
        }
    }

    /// Each derive that makes the type, and that `manual` does not name.
    pub fn makers(&self, input: &DeriveInput, options: &TypeOptions) -> Vec<Maker> {
        let fields = match &input.data {
            Data::Struct(data) => &data.fields,
            _ => return Vec::new(),
        };
        let attrs = || input.attrs.iter().chain(fields.iter().flat_map(|field| &field.attrs));

        let unexplained = FAMILIES
            .iter()
            .filter(|family| family.derives.iter().all(|name| options.manual(name).is_none()))
            .filter(|family| options.sqlx.is_none() || family.attributes != ["sqlx"]);
        let makers = unexplained.filter_map(|family| {
            let helper = attrs()
                .map(Attribute::path)
                .find(|path| family.attributes.iter().any(|name| path.is_ident(name)));
            let named = family.derives.iter().find(|name| self.named(name).is_some());
            (helper.is_some() || named.is_some_and(|name| !UNTELLING.contains(name))).then(|| {
                Maker {
                    span: helper.map_or(input.ident.span(), Spanned::span),
                    name: named.unwrap_or(&family.derives[0]),
                }
            })
        });
        makers.collect()
    }
}

/// The words directly inside each `#[name(..)]`.
pub fn words(attrs: &[Attribute], name: &str) -> Vec<String> {
    lists(attrs, name).flat_map(idents).collect()
}

fn lists(attrs: &[Attribute], name: &str) -> impl Iterator<Item = TokenStream> {
    let named = attrs.iter().filter(move |attribute| attribute.path().is_ident(name));
    named.filter_map(|attribute| Some(attribute.meta.require_list().ok()?.tokens.clone()))
}

fn idents(tokens: TokenStream) -> impl Iterator<Item = String> {
    tokens.into_iter().filter_map(|token| {
        if let TokenTree::Ident(word) = token { Some(word.to_string()) } else { None }
    })
}
