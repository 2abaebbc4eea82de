//! `view(Name: a, b)` and `patch(Name: a, b)`.
//!
//! Each becomes the declaration of a struct that derives `Model` itself, with the attributes of the
//! parent's fields. So a view is an ordinary model, and no rule has a second implementation.

mod attributes;
mod defaults;
mod foreign;
mod generics;

use proc_macro2::{Ident, Span};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Token, Visibility};

use self::attributes::Inheritance;
pub use self::defaults::parent_default;
use super::options::{Opt, nearest};
use super::type_options::InitVar;
use crate::description::{Field, Model, Style, Trust, View, ViewKind};
use crate::errors::Errors;

/// The option as it is written.
pub struct Request {
    kind: ViewKind,
    span: Span,
    attrs: Vec<Attribute>,
    name: Ident,
    fields: Vec<Ident>,
}

impl Request {
    pub fn parse(kind: ViewKind, option: &Opt, errors: &mut Errors) -> Option<Self> {
        let arguments = |input: ParseStream<'_>| {
            let attrs = input.call(Attribute::parse_outer)?;
            let name = input.parse()?;
            input.parse::<Token![:]>()?;
            let fields = Punctuated::<Ident, Token![,]>::parse_terminated(input)?;
            Ok(Self { kind, span: option.span, attrs, name, fields: fields.into_iter().collect() })
        };
        option.list(arguments, errors)
    }
}

pub fn resolve(
    requests: Vec<Request>,
    input: &DeriveInput,
    init_vars: &[InitVar],
    parent: &Model,
    errors: &mut Errors,
) -> Vec<View> {
    let declared = match &input.data {
        Data::Struct(data) if parent.bodies[0].style == Style::Named => &data.fields,
        _ => {
            for Request { kind, span, .. } in requests {
                errors.add(
                    span,
                    format!("`{}` needs a struct with named fields; remove it", kind.name()),
                );
            }
            return Vec::new();
        }
    };
    let stored = declared.iter().map(|field| (&field.attrs[..], &field.vis));
    let sources: Vec<_> = stored
        .chain(init_vars.iter().map(|var| (&var.attrs[..], &Visibility::Inherited)))
        .collect();
    requests.iter().map(|request| view(request, &input.attrs, &sources, parent, errors)).collect()
}

/// `sources` has the attributes and the visibility of each of the parent's fields.
fn view(
    request: &Request,
    parent_attrs: &[Attribute],
    sources: &[(&[Attribute], &Visibility)],
    parent: &Model,
    errors: &mut Errors,
) -> View {
    let errors_before = errors.count();
    let fields = listed_fields(request, parent, errors);
    if request.kind == ViewKind::Patch && parent.has_init_vars() {
        errors.add(
            request.span,
            "a change to this model needs its init vars again; replace `patch` with a `view` that \
             lists them, and use `replace(..)`",
        );
    }
    let (generics, unused_parameters) = generics::split(&parent.generics, &fields);
    let inheritance = Inheritance::new(request, parent, parent_attrs, &fields, &unused_parameters);
    let type_attrs = inheritance.of_type(parent_attrs, errors);
    // Other derives know an `Option` by its bare name. The full path is safe from the user's names.
    let option = match foreign::has_other_macro(&request.attrs) {
        true => quote!(Option),
        false => quote!(::core::option::Option),
    };
    let members = fields.iter().map(|field| {
        let (attrs, vis) = sources[field.index];
        let attrs = inheritance.of_field(field, attrs, errors);
        let Field { member, ty, .. } = field;
        match request.kind {
            ViewKind::View => quote!(#attrs #vis #member: #ty),
            ViewKind::Patch => quote!(#attrs #vis #member: #option<#ty>),
        }
    });
    let members: Vec<_> = members.collect();
    let deferred = fields.iter().filter(|field| inheritance.defers(field, sources[field.index].0));
    let Model { krate, vis, .. } = parent;
    let name = &request.name;
    let clause = &generics.where_clause;
    View {
        kind: request.kind,
        declaration: syn::parse_quote! {
            #[derive(#krate::Model)]
            #type_attrs
            #vis struct #name #generics #clause { #(#members),* }
        },
        fields: fields.iter().map(|field| field.index).collect(),
        deferred: deferred.map(|field| field.index).collect(),
        is_read: cfg!(feature = "serde") && inheritance.reads(),
        has_own_checks: inheritance.sets(&["check", "ensure"]),
        trust: match parent.options.open {
            Some(_) => Trust::OpenParent,
            None if foreign::has_other_maker(&request.attrs) => Trust::Unknown,
            None => Trust::Checked,
        },
        has_errors: errors.count() > errors_before,
        unused_parameters,
    }
}

fn listed_fields<'a>(request: &Request, parent: &'a Model, errors: &mut Errors) -> Vec<&'a Field> {
    let mut listed: Vec<&Field> = Vec::new();
    for written in &request.fields {
        let Some(field) = find_field(written, parent, errors) else { continue };
        let is_repeated = listed.iter().any(|earlier| earlier.index == field.index);
        let problem = match request.kind {
            _ if is_repeated => "is listed twice; remove one",
            _ if field.is_cache() => {
                "is a lazy cache, which only its own model can fill; remove it from this list"
            }
            // That it has one is reported.
            ViewKind::Patch if field.is_init_var => continue,
            ViewKind::Patch if field.is_computed() => {
                "is computed, so a patch cannot set it; list the fields that it is computed from"
            }
            ViewKind::Patch if !field.is_init() => {
                "has `init = false`, so a patch cannot set it; remove it from this list"
            }
            ViewKind::Patch if field.wire.flatten.is_some() => {
                "is flattened, so it has no key that could be absent; give its type a `patch` of \
                 its own"
            }
            _ => {
                listed.push(field);
                continue;
            }
        };
        errors.add(written.span(), format!("`{}` {problem}", field.name));
    }
    listed
}

/// A misspelled name is reported, and is treated as the field that it most likely means.
fn find_field<'a>(written: &Ident, parent: &'a Model, errors: &mut Errors) -> Option<&'a Field> {
    let name = written.unraw().to_string();
    let found = nearest(&name, parent.fields(), |field| &field.name);
    let advice = match found {
        Some(field) if field.name == name => return found,
        Some(field) => format!("did you mean `{}`?", field.name),
        None => {
            let names: Vec<_> = parent.fields().map(|field| field.name.as_str()).collect();
            format!("write one of: {}", names.join(", "))
        }
    };
    errors.add(written.span(), format!("`{}` has no field `{name}`; {advice}", parent.ident));
    found
}
