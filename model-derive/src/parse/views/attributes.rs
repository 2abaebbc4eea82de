//! Which of the parent's attributes a view inherits.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, GenericParam, LitStr};

use super::super::entry::{self, Entry, Value};
use super::super::expression::named_fields;
use super::{Request, generics};
use crate::description::{Field, Model, ViewKind};
use crate::errors::Errors;
use crate::types;

const WIRE_OPTIONS: &[&str] = &["serde", "serialize", "deserialize"];

/// These say who may set a field of the parent, and how. In a view every field is given.
const PARENT_ONLY: &[&str] = &["computed", "init", "initial", "readonly", "edit"];

/// These say what an absent field means. In a patch it stays as it is.
const ABOUT_ABSENCE: &[&str] =
    &["default", "default_factory", "required", "null", "skip_serializing_if"];

/// Other crates' attributes would be errors without their derives.
const COPIED_ATTRIBUTES: &[&str] = &["doc", "allow", "deprecated", "schema", "schemars", "sqlx"];

pub struct Inheritance<'a> {
    request: &'a Request,
    parent: &'a Model,
    fields: &'a [&'a Field],
    unused_parameters: &'a [GenericParam],
    /// The options in the `#[model(..)]` that the user wrote before the view's name.
    own_options: Vec<Entry>,
}

impl<'a> Inheritance<'a> {
    pub fn new(
        request: &'a Request,
        parent: &'a Model,
        fields: &'a [&'a Field],
        unused_parameters: &'a [GenericParam],
    ) -> Self {
        Self {
            request,
            parent,
            fields,
            unused_parameters,
            own_options: entry::of_attributes(&request.attrs, "model"),
        }
    }

    /// Whether the user gave the view any of these options.
    pub fn sets(&self, names: &[&str]) -> bool {
        self.own_options.iter().any(|entry| entry.is_any(names))
    }

    fn reads(&self) -> bool {
        if self.sets(WIRE_OPTIONS) {
            self.sets(&["serde", "deserialize"])
        } else {
            self.parent.options.reads()
        }
    }

    fn is_patch(&self) -> bool {
        self.request.kind == ViewKind::Patch
    }

    /// The first field that the entry names as `self.field`, and that the view lacks.
    fn missing_field(&self, entry: &Entry) -> Option<String> {
        let is_listed = |name: &String| self.fields.iter().any(|field| field.name == *name);
        named_fields(entry.to_token_stream()).into_iter().find(|name| !is_listed(name))
    }

    pub fn of_type(&self, parent_attrs: &[Attribute], errors: &mut Errors) -> TokenStream {
        let kind = self.request.kind.name();
        for entry in
            self.own_options.iter().filter(|entry| entry.is_any(&["post_init", "init_var"]))
        {
            errors.add(
                entry.name.span(),
                format!(
                    "a {kind} holds its parent's values unchanged; put `{}` on `{}`",
                    entry.name, self.parent.ident
                ),
            );
        }
        let mut options = entry::of_attributes(parent_attrs, "model");
        options.retain(|entry| match entry.name.to_string().as_str() {
            "serde" | "serialize" | "deserialize" => !self.sets(WIRE_OPTIONS),
            "lax" => self.reads() && !self.sets(&["lax"]),
            name @ ("schema" | "openapi" | "crate") => !self.sets(&[name]),
            "validator" | "garde" => !self.sets(&["validator", "garde"]),
            // The view of an open model cannot promise more than the model does.
            "open" => true,
            "ensure" => self.missing_field(entry).is_none(),
            _ => false,
        });
        let own_serde = entry::of_attributes(&self.request.attrs, "serde");
        let mut serde = entry::of_attributes(parent_attrs, "serde");
        serde.retain(|entry| {
            entry.is_any(&["rename_all", "deny_unknown_fields", "crate"])
                && own_serde.iter().all(|own| own.name != entry.name)
        });
        let options = self.attribute("model", &options, errors);
        let serde = self.attribute("serde", &serde, errors);
        let marker = quote::format_ident!("__{kind}");
        let own = &self.request.attrs;
        let bound = self.bound();
        let docs = self.docs();
        quote!(#(#own)* #docs #[model(#marker)] #options #bound #serde)
    }

    fn bound(&self) -> Option<TokenStream> {
        let predicates = self.parent.options.bound.as_ref().filter(|_| !self.sets(&["bound"]))?;
        let predicates: Vec<_> = generics::without(predicates, self.unused_parameters);
        let text = quote!(#(#predicates),*).to_string();
        Some(quote!(#[model(bound = #text)]))
    }

    /// For a view with no doc comment. It is about Rust types, so it stays out of schemas.
    fn docs(&self) -> Option<TokenStream> {
        if !super::super::docs(&self.request.attrs).is_empty() {
            return None;
        }
        let what = if self.is_patch() { "Changes to some" } else { "Some" };
        let text = format!(" {what} of the fields of [`{}`].", self.parent.ident.unraw());
        let has_schema = self.parent.options.schema.or(self.parent.options.openapi).is_some()
            || self.sets(&["schema", "openapi"]);
        let description = (has_schema && !self.sets(&["description"]))
            .then(|| quote!(#[model(description = "")]));
        Some(quote!(#[doc = #text] #description))
    }

    pub fn of_field(&self, field: &Field, attrs: &[Attribute], errors: &mut Errors) -> TokenStream {
        let mut inherited = TokenStream::new();
        // `message` applies to the rules in the same attribute, so attributes are not merged.
        for attribute in attrs {
            let path = attribute.path();
            if let Some(namespace) = ["model", "serde"].into_iter().find(|name| path.is_ident(name))
            {
                let mut options = entry::of_attributes(std::slice::from_ref(attribute), namespace);
                options.retain(|entry| self.keeps(field, entry, errors));
                inherited.extend(self.attribute(namespace, &options, errors));
            } else if COPIED_ATTRIBUTES.iter().any(|name| path.is_ident(name)) {
                attribute.to_tokens(&mut inherited);
            }
        }
        // The parent never writes an init var, which is often a password.
        if field.is_init_var && field.wire.skip_serializing.is_none() {
            inherited.extend(quote!(#[serde(skip_serializing)]));
        }
        inherited
    }

    fn keeps(&self, field: &Field, entry: &Entry, errors: &mut Errors) -> bool {
        if entry.is_any(PARENT_ONLY) || (self.is_patch() && entry.is_any(ABOUT_ABSENCE)) {
            return false;
        }
        match entry.name.to_string().as_str() {
            "lax" | "blank" => self.reads(),
            "into" | "try_into" => !self.is_patch() || types::optional(&field.ty).is_none(),
            "ensure" => self.missing_field(entry).is_none(),
            "default" | "default_factory" | "null" if !field.is_init() => false,
            "default" | "default_factory" => self.has_inputs_of_default(field, entry, errors),
            "null" => field.expression().is_none_or(|default| {
                default
                    .members
                    .iter()
                    .all(|(_, name)| self.fields.iter().any(|field| field.name == *name))
            }),
            _ => true,
        }
    }

    /// A response is made from its parent, and can do without the default.
    fn has_inputs_of_default(&self, field: &Field, entry: &Entry, errors: &mut Errors) -> bool {
        let Some(missing) = self.missing_field(entry) else { return true };
        let is_response = self.fields.iter().any(|field| !field.is_init() || field.is_initial());
        if self.reads() && !is_response {
            let written = self.request.fields.iter().find(|written| written.unraw() == field.name);
            let span = written.map_or(self.request.span, Ident::span);
            errors.add(
                span,
                format!(
                    "the default of `{}` is made from `{missing}`; add `{missing}` to this list",
                    field.name
                ),
            );
        }
        false
    }

    /// `#[namespace(..)]`, in which `Self` is still the parent.
    fn attribute(
        &self,
        namespace: &str,
        entries: &[Entry],
        errors: &mut Errors,
    ) -> Option<TokenStream> {
        let ident = &self.parent.ident;
        let (_, arguments, _) = self.parent.generics.split_for_impl();
        let turbofish = arguments.as_turbofish();
        let parent = quote!(#ident #turbofish);
        let usable = entries.iter().filter_map(|entry| {
            let name = &entry.name;
            let tokens = match quoted_path(entry).filter(|_| namespace == "serde") {
                Some(path) => {
                    let path = LitStr::new(
                        &path.value().replacen("Self", &parent.to_string(), 1),
                        path.span(),
                    );
                    quote!(#name = #path)
                }
                None => {
                    types::replace(entry, &mut |word, _| (word == "Self").then(|| parent.clone()))
                }
            };
            if generics::mentions_any(&tokens, self.unused_parameters) {
                errors.add(
                    self.request.name.span(),
                    format!(
                        "a `{name}` that `{}` inherits needs a parameter of `{ident}` that none \
                         of its fields has; list a field that has it",
                        self.request.name
                    ),
                );
                return None;
            }
            Some(tokens)
        });
        let usable: Vec<_> = usable.collect();
        let namespace = Ident::new(namespace, entries.first()?.name.span());
        Some(quote!(#[#namespace(#(#usable),*)]))
    }
}

/// The string of `name = "Self::function"`.
fn quoted_path(entry: &Entry) -> Option<LitStr> {
    let Value::Tokens(tokens) = &entry.value else { return None };
    syn::parse2(tokens.clone()).ok().filter(|text: &LitStr| text.value().starts_with("Self::"))
}
