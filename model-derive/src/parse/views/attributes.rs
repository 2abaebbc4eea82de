//! Which of the parent's attributes a view inherits.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, GenericParam, LitStr};

use super::super::entry::{self, Entry, Value};
use super::super::expression::named_fields;
use super::defaults::{self, Whole};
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
    whole_default: Option<Whole>,
}

impl<'a> Inheritance<'a> {
    pub fn new(
        request: &'a Request,
        parent: &'a Model,
        parent_attrs: &[Attribute],
        fields: &'a [&'a Field],
        unused_parameters: &'a [GenericParam],
    ) -> Self {
        let mut this = Self {
            request,
            parent,
            fields,
            unused_parameters,
            own_options: entry::of_attributes(&request.attrs, "model"),
            whole_default: None,
        };
        if this.reads() && !this.is_patch() && !defaults::has_serde(&request.attrs, &["default"]) {
            this.whole_default = Whole::of(parent, parent_attrs, unused_parameters);
        }
        this
    }

    /// Whether the user gave the view any of these options.
    pub fn sets(&self, names: &[&str]) -> bool {
        self.own_options.iter().any(|entry| entry.is_any(names))
    }

    pub fn reads(&self) -> bool {
        if self.sets(WIRE_OPTIONS) {
            self.sets(&["serde", "deserialize"])
        } else {
            self.parent.options.reads()
        }
    }

    fn is_patch(&self) -> bool {
        self.request.kind == ViewKind::Patch
    }

    fn is_response(&self) -> bool {
        self.fields.iter().any(|field| !field.is_init() || field.is_initial())
    }

    fn takes_parent_default(&self, field: &Field, attrs: &[Attribute]) -> bool {
        let gives = |whole: &Whole| whole.gives(self.parent, field, attrs, self.fields);
        self.whole_default.as_ref().is_some_and(gives)
    }

    /// Whether it is an `Option` of a request, and has a default that the view cannot make.
    fn lacks_default(&self, field: &Field) -> bool {
        !self.is_patch()
            && !self.is_response()
            && types::optional(&field.ty).is_some()
            && defaults::lacks_input(self.parent, field, self.fields)
    }

    /// Whether the view's constructor takes such a field. Reading has a default for it, so it then
    /// always has a value that was meant.
    fn requires(&self, field: &Field, attrs: &[Attribute]) -> bool {
        self.lacks_default(field)
            && self.takes_parent_default(field, attrs)
            && field.options.null.is_none()
            && !defaults::has_serde(attrs, &["skip", "skip_deserializing"])
    }

    /// Whether the field is `None` where the parent would give it a default.
    pub fn defers(&self, field: &Field, attrs: &[Attribute]) -> bool {
        self.lacks_default(field) && !self.requires(field, attrs)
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
        let traits = self.traits();
        let default = self.whole_default.as_ref().map(|whole| &whole.option);
        let own_sqlx = entry::of_attributes(own, "sqlx");
        let mut sqlx = entry::of_attributes(parent_attrs, "sqlx");
        sqlx.retain(|entry| {
            entry.name == "rename_all" && own_sqlx.iter().all(|own| own.name != entry.name)
        });
        let sqlx = self.attribute("sqlx", &sqlx, errors);
        quote!(#(#own)* #docs #[model(#marker)] #options #traits #default #bound #serde #sqlx)
    }

    /// A parent with `eq = false` or `repr = false` may have a field that lacks the trait. The view
    /// leaves it to a derive of its own, or else has it if its fields do.
    fn traits(&self) -> TokenStream {
        let lists = self.request.attrs.iter().filter(|list| list.path().is_ident("derive"));
        let derives =
            |name: &str| lists.clone().any(|list| types::mentions(list, &|word| word == name));
        let parent = &self.parent.options;
        let omits_eq = parent.no_eq.is_some() && !self.sets(&["eq"]);
        let omits_repr = parent.no_repr.is_some() && !self.sets(&["repr"]);
        let eq = (omits_eq && derives("PartialEq")).then(|| quote!(#[model(eq = false)]));
        let repr = (omits_repr && derives("Debug")).then(|| quote!(#[model(repr = false)]));
        let optional = (omits_eq || omits_repr).then(|| quote!(#[model(__optional_traits)]));
        quote!(#eq #repr #optional)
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
        let has_whole = self.takes_parent_default(field, attrs);
        // `message` applies to the rules in the same attribute, so attributes are not merged.
        for attribute in attrs {
            let path = attribute.path();
            if let Some(namespace) = ["model", "serde"].into_iter().find(|name| path.is_ident(name))
            {
                let mut options = entry::of_attributes(std::slice::from_ref(attribute), namespace);
                options.retain(|entry| self.keeps(field, entry, has_whole, errors));
                inherited.extend(self.attribute(namespace, &options, errors));
            } else if COPIED_ATTRIBUTES.iter().any(|name| path.is_ident(name)) {
                attribute.to_tokens(&mut inherited);
            }
        }
        // The parent never writes an init var, which is often a password.
        if field.is_init_var && field.wire.skip_serializing.is_none() {
            inherited.extend(quote!(#[serde(skip_serializing)]));
        }
        inherited.extend(has_whole.then(|| quote!(#[model(__from_parent_default)])));
        inherited.extend(self.requires(field, attrs).then(|| quote!(#[model(required)])));
        inherited.extend(defaults::for_reading(self.parent, field, attrs));
        inherited
    }

    /// `has_whole` is whether input that lacks the field takes it from the parent's whole default.
    fn keeps(&self, field: &Field, entry: &Entry, has_whole: bool, errors: &mut Errors) -> bool {
        if entry.is_any(PARENT_ONLY) || (self.is_patch() && entry.is_any(ABOUT_ABSENCE)) {
            return false;
        }
        match entry.name.to_string().as_str() {
            "lax" | "blank" => self.reads(),
            "into" | "try_into" => !self.is_patch() || types::optional(&field.ty).is_none(),
            "ensure" => self.missing_field(entry).is_none(),
            "default" | "default_factory" | "null" if !field.is_init() => false,
            "default" | "default_factory" if has_whole => self.missing_field(entry).is_none(),
            "default" | "default_factory" => self.has_inputs_of_default(field, entry, errors),
            "null" => {
                (has_whole && !self.is_response())
                    || !defaults::lacks_input(self.parent, field, self.fields)
            }
            _ => true,
        }
    }

    /// A response is made from its parent, and can do without the default.
    fn has_inputs_of_default(&self, field: &Field, entry: &Entry, errors: &mut Errors) -> bool {
        let Some(missing) = self.missing_field(entry) else { return true };
        if self.reads() && !self.is_response() {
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
