//! What other derives on the same type say, for the warnings about them.

use proc_macro2::{TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput};

use crate::description::{Maker, TypeOptions};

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

/// Each such derive on the type that `manual` does not name.
pub fn makers(input: &DeriveInput, options: &TypeOptions) -> Vec<Maker> {
    let fields = match &input.data {
        Data::Struct(data) => &data.fields,
        _ => return Vec::new(),
    };
    let attrs = || input.attrs.iter().chain(fields.iter().flat_map(|field| &field.attrs));
    let derived = [words(&input.attrs, "derive"), own_derive_list().unwrap_or_default()].concat();
    let unexplained = FAMILIES
        .iter()
        .filter(|family| family.derives.iter().all(|name| options.manual(name).is_none()))
        .filter(|family| options.sqlx.is_none() || family.attributes != ["sqlx"]);
    let makers = unexplained.filter_map(|family| {
        let helper = attrs()
            .map(Attribute::path)
            .find(|path| family.attributes.iter().any(|name| path.is_ident(name)));
        let named = family.derives.iter().find(|name| derived.iter().any(|word| word == *name));
        (helper.is_some() || named.is_some_and(|name| !UNTELLING.contains(name))).then(|| Maker {
            span: helper.map_or(input.ident.span(), Spanned::span),
            name: named.unwrap_or(&family.derives[0]),
        })
    });
    makers.collect()
}

/// The words directly inside each `#[name(..)]`.
pub fn words(attrs: &[Attribute], name: &str) -> Vec<String> {
    let lists = attrs.iter().filter(|attribute| attribute.path().is_ident(name));
    lists
        .filter_map(|attribute| attribute.meta.require_list().ok())
        .flat_map(|list| idents(list.tokens.clone()))
        .collect()
}

fn idents(tokens: TokenStream) -> impl Iterator<Item = String> {
    tokens.into_iter().filter_map(|token| {
        if let TokenTree::Ident(word) = token { Some(word.to_string()) } else { None }
    })
}

/// The compiler does not show a derive the other names in its own `derive(..)`, and `FromRow` often
/// has no helper attribute. So this reads the list from the source file, where there is one.
fn own_derive_list() -> Option<Vec<String>> {
    let site = proc_macro::Span::call_site();
    let source = std::fs::read_to_string(site.local_file()?).ok()?;
    let line: usize =
        source.split_inclusive('\n').take(site.line().checked_sub(1)?).map(str::len).sum();
    let (column, _) = source[line..].char_indices().nth(site.column().checked_sub(1)?)?;
    let (before, after) = source.split_at(line + column);
    let (outside, start) = before.rsplit_once('(').filter(|(_, start)| !start.contains(')'))?;
    let list = format!("{start}{}", after.split_once(')')?.0).parse().ok()?;
    outside.trim_end().ends_with("derive").then(|| idents(list).collect())
}
