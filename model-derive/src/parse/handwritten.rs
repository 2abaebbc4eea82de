//! Methods and impls in the user's file that repeat a generated one.
//!
//! The compiler would report these as duplicates, without saying which option removes ours. Only
//! an item that is certain to conflict is reported here. Any other is left to the compiler.

use syn::ext::IdentExt;
use syn::{Attribute, ImplItem, Item, ItemImpl};

use super::source::Source;
use crate::description::Model;
use crate::errors::Errors;
use crate::types;

pub fn report(source: &Source, model: &mut Model, errors: &mut Errors) {
    let name = model.ident.to_string();
    // Parsing the file is slow, so its text is searched first.
    let candidates = names_in_text(source.text(), &name);
    if !candidates.iter().any(|candidate| advice(model, candidate).is_some()) {
        return;
    }
    let Ok(file) = syn::parse_file(source.text()) else { return };
    let is_only_one =
        source.declarations("struct", &name).len() + source.declarations("enum", &name).len() == 1;
    if !is_only_one {
        return;
    }
    for item in names_in_items(&file.items, &name) {
        let is_renamed = source.import(&item).is_some_and(|import| {
            matches!(&*item, "Debug" | "PartialEq")
                && !import.contains("fmt")
                && !import.contains("cmp")
        });
        if let Some(advice) = advice(model, &item).filter(|_| !is_renamed) {
            let message =
                format!("the derive generates `{item}` too; to keep yours, write {advice}");
            errors.add(model.ident.span(), message);
            leave_out(model, &item);
        }
    }
}

/// The traits that the text seems to implement for the type, and the methods that it seems to give
/// it.
fn names_in_text(text: &str, name: &str) -> Vec<String> {
    let first_word = |text: &str| {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default().to_owned()
    };
    let mut names = Vec::new();
    for (at, _) in text.match_indices(name) {
        let line = text[..at].rsplit('\n').next().unwrap_or_default();
        let header = line.trim_start();
        if !header.starts_with("impl") || first_word(&text[at..]) != name {
            continue;
        }
        if let Some(implemented) = header.strip_suffix(" for ") {
            names.extend(implemented.rsplit([' ', ':']).next().map(String::from));
            continue;
        }
        let end = format!("\n{}}}", &line[..line.len() - header.len()]);
        let block = text[at..].split(&end).next().unwrap_or_default();
        names.extend(
            block.split("fn ").skip(1).map(|rest| first_word(rest.trim_start_matches("r#"))),
        );
    }
    names
}

/// The same for certain, from the impls in the module that declares the type.
fn names_in_items(items: &[Item], name: &str) -> Vec<String> {
    let declares = |item: &Item| match item {
        Item::Struct(declared) => declared.ident == name,
        Item::Enum(declared) => declared.ident == name,
        _ => false,
    };
    let is_here = items.iter().any(declares);
    let names = items.iter().flat_map(|item| match item {
        Item::Impl(block) if is_here && is_for(block, name) => names_in_impl(block),
        Item::Mod(module) => {
            module.content.iter().flat_map(|(_, items)| names_in_items(items, name)).collect()
        }
        _ => Vec::new(),
    });
    names.collect()
}

fn is_for(block: &ItemImpl, name: &str) -> bool {
    let is_named = matches!(&*block.self_ty, syn::Type::Path(ty) if ty.path.segments.len() == 1)
        && types::is_named(&block.self_ty, &[name]);
    is_named && is_always_compiled(&block.attrs)
}

fn names_in_impl(block: &ItemImpl) -> Vec<String> {
    if let Some((path, _)) = &block.trait_ {
        // `PartialEq<Other>` is another trait.
        let last = path.segments.last().filter(|last| last.arguments.is_none());
        return last.map(|last| last.ident.to_string()).into_iter().collect();
    }
    let methods = block.items.iter().filter_map(|item| match item {
        ImplItem::Fn(method) if is_always_compiled(&method.attrs) => Some(&method.sig.ident),
        _ => None,
    });
    methods.map(|name| name.unraw().to_string()).collect()
}

/// `cfg` or an attribute macro may remove an item.
fn is_always_compiled(attrs: &[Attribute]) -> bool {
    let harmless = ["allow", "doc", "expect", "inline", "must_use"];
    attrs.iter().all(|attribute| harmless.iter().any(|name| attribute.path().is_ident(name)))
}

/// The option that removes the generated item with this name, if the item is certain to exist.
fn advice(model: &Model, item: &str) -> Option<&'static str> {
    let options = &model.options;
    let without = &options.without;
    // The bounds of a generated impl may keep it apart from the user's.
    if model.generics.type_params().next().is_some() {
        return None;
    }
    let is_simple = model.fields().all(|field| types::is_simple(&field.ty, true));
    let has_traits = options.open.is_none() || is_simple;
    let can_copy = is_simple || model.derives_clone;
    let has_copies = without.copies.is_none() && can_copy;
    let has_setters = options.has_setters() && (can_copy || options.post_init.is_none());
    let has_getters = without.getters.is_none();
    let changes = |prefix: &str| model.changeable().any(|field| field.method(prefix) == item);
    let is_getter = model.fields().any(|field| field.has_getter() && field.stem().unraw() == item);
    Some(match item {
        "Debug" if options.no_repr.is_none() && has_traits => "`#[model(repr = false)]`",
        "PartialEq" if options.no_eq.is_none() && has_traits => "`#[model(eq = false)]`",
        _ if model.is_enum => return None,
        "new" if options.has_new() => "`#[model(without(new))]`",
        "builder" if without.builder.is_none() => "`#[model(without(builder))]`",
        "replace" if has_copies => "`#[model(without(copies))]`",
        _ if has_copies && changes("with") => "`#[model(without(copies))]`",
        _ if has_setters && changes("set") => "`#[model(without(setters))]`",
        "into_tuple" if without.into_tuple.is_none() => "`#[model(without(into_tuple))]`",
        _ if has_getters && is_getter && model.newtype().is_none() => {
            "`#[model(getter = false)]` on the field, or `#[model(without(getters))]`"
        }
        "get" if has_getters && model.newtype().is_some_and(|field| field.has_getter()) => {
            "`#[model(without(getters))]`"
        }
        _ => return None,
    })
}

/// Applies that option, so that the compiler adds no error of its own.
fn leave_out(model: &mut Model, item: &str) {
    let flag = Some(model.ident.span());
    let options = &mut model.options;
    let mut fields = model.bodies.iter_mut().flat_map(|body| &mut body.fields);
    match item {
        "Debug" => options.no_repr = flag,
        "PartialEq" => (options.no_eq, options.order, options.hash) = (flag, None, None),
        "new" => options.without.new = flag,
        "builder" => options.without.builder = flag,
        "replace" => options.without.copies = flag,
        "into_tuple" => options.without.into_tuple = flag,
        _ => match fields.find(|field| field.stem().unraw() == item) {
            Some(field) => field.options.no_getter = flag,
            None if item == "get" => options.without.getters = flag,
            None if item.starts_with("with_") => options.without.copies = flag,
            None => options.without.setters = flag,
        },
    }
}
