//! From syntax to a description. The only stage that sees attributes.

mod annotations;
mod ascii_classes;
mod case;
mod common_mistakes;
mod ensure;
mod entry;
mod expression;
mod field_options;
mod foreign;
mod known;
mod neighbors;
mod options;
mod pattern;
mod repr;
mod rules;
mod serde;
mod sqlx;
mod type_options;
mod url;
mod views;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{
    Attribute, Data, DeriveInput, Fields, Generics, Member, Type, VisRestricted, Visibility,
};

use self::case::Cases;
use self::neighbors::Derives;
use self::type_options::InitVar;
use crate::description::{
    Body, DefaultValue, Expression, Field, Lineage, Model, SerdeDerive, Style, TypeOptions,
    ViewKind, WireType, WireVariant,
};
use crate::errors::Errors;
use crate::surroundings::Surroundings;
use crate::types;

pub fn model(
    input: &DeriveInput,
    surroundings: &Surroundings,
    errors: &mut Errors,
) -> Option<Model> {
    let (mut options, init_vars, requested_views) = type_options::parse(&input.attrs, errors);
    let (_, arguments, _) = input.generics.split_for_impl();
    let ident = &input.ident;
    let turbofish = arguments.as_turbofish();
    // Without `sqlx`, `#[sqlx(..)]` belongs to sqlx's own derive.
    let row = options.sqlx.map(|_| sqlx::container(input, errors));
    let mut parser =
        Parser { own_type: quote!(#ident #turbofish), options: &mut options, row, errors };

    // Without a serialized form, `#[serde(..)]` belongs to serde's own derive. `text` still needs its
    // names.
    let has_names = parser.options.text.is_some() && matches!(input.data, Data::Enum(_));
    let (wire, inherited) = if parser.options.has_wire() || has_names {
        serde::container(input, parser.errors)
    } else {
        (WireType::default(), serde::Inherited::default())
    };
    let cases = inherited.members;
    let mut bodies: Vec<Body> = match &input.data {
        Data::Struct(data) => {
            let mut body = parser.body(&data.fields, cases);
            for var in &init_vars {
                body.fields.push(parser.init_var(body.fields.len(), var, cases));
            }
            vec![body]
        }
        Data::Enum(data) => {
            if let Some(var) = init_vars.first() {
                parser.errors.add(
                    var.name.span(),
                    "an enum has no constructor to take an init var; wrap a model: put the data \
                     in a struct with `#[derive(Model)]`, and that in the variant",
                );
            }
            data.variants.iter().map(|variant| parser.variant(variant, inherited)).collect()
        }
        Data::Union(data) => {
            errors
                .add(data.union_token.span, "a union cannot be a model; write a struct or an enum");
            return None;
        }
    };

    let mut generics = parser.without_self(&input.generics);
    generics.where_clause =
        input.generics.where_clause.as_ref().map(|clause| parser.without_self(clause));
    for field in bodies.iter_mut().flat_map(|body| &mut body.fields) {
        common_mistakes::quoted_values(field, errors);
    }
    let derives = Derives::of(input, surroundings, &options);
    derives.repeats(&mut options, &bodies, errors);
    let mut model = Model {
        words_in_types: words_in_types(ident, &generics, &bodies, &options),
        ident: ident.clone(),
        vis: as_generated(&input.vis),
        generics,
        docs: docs(&input.attrs),
        is_enum: matches!(input.data, Data::Enum(_)),
        repr: repr::parse(input),
        bodies,
        wire,
        krate: options.krate.take().unwrap_or_else(|| crate_path(surroundings)),
        may_derive_hash: derives.may_include("Hash"),
        warnings: Vec::new(),
        views: Vec::new(),
        options,
    };
    model.views = views::resolve(requested_views, input, &init_vars, &model, errors);
    model.warnings = derives.warnings(input, &model);
    Some(model)
}

fn words_in_types(
    ident: &Ident,
    generics: &Generics,
    bodies: &[Body],
    options: &TypeOptions,
) -> Vec<String> {
    let fields = bodies.iter().flat_map(|body| &body.fields);
    let types = fields.map(|field| &field.ty).filter(|ty| !types::is_simple(ty, true));
    let constants = generics.const_params().map(|parameter| &parameter.ident);
    let clause = &generics.where_clause;
    let bounds = options.bound.iter().flatten();
    Expression::words_in(
        quote!(#ident, #(#constants,)* #generics #clause, #(#bounds,)* #(#types,)*),
    )
}

fn crate_path(surroundings: &Surroundings) -> syn::Path {
    let renamed = surroundings.renamed_crate.as_ref().and_then(|name| syn::parse_str(name).ok());
    let name: Ident = renamed.unwrap_or_else(|| format_ident!("model_core"));
    syn::parse_quote!(::#name)
}

struct Parser<'a> {
    /// The type that `Self` means, in a form that is valid both as a type and in an expression.
    own_type: TokenStream,
    options: &'a mut TypeOptions,
    row: Option<sqlx::Inherited>,
    errors: &'a mut Errors,
}

impl Parser<'_> {
    fn without_self<T: ToTokens + syn::parse::Parse + Clone>(&self, syntax: &T) -> T {
        if !types::mentions(syntax, &|ident| ident == "Self") {
            return syntax.clone();
        }
        let tokens = types::replace(syntax, &mut |ident, _| {
            (ident == "Self").then(|| self.own_type.clone())
        });
        syn::parse2(tokens).unwrap_or_else(|_| syntax.clone())
    }

    fn variant(&mut self, variant: &syn::Variant, inherited: serde::Inherited) -> Body {
        if let Some(attribute) =
            variant.attrs.iter().find(|attribute| attribute.path().is_ident("model"))
        {
            let message =
                "a variant takes no `#[model(..)]`; put it on the enum or on the variant's fields";
            self.errors.add(attribute.path().span(), message);
        }
        let parsed = if self.options.has_wire() || self.options.text.is_some() {
            serde::variant(variant, inherited, self.errors)
        } else {
            serde::Variant::default()
        };
        let mut body = self.body(&variant.fields, parsed.cases);
        if let Some(field) = body.fields.first_mut() {
            field.wire.serialize_with =
                field.wire.serialize_with.take().or(parsed.field.serialize_with);
            field.wire.deserialize_with =
                field.wire.deserialize_with.take().or(parsed.field.deserialize_with);
            field.wire.borrow = field.wire.borrow.take().or(parsed.field.borrow);
        }
        annotations::add_others(&variant.attrs, self.options, &mut body.annotations, self.errors);
        Body {
            variant: Some(variant.ident.clone()),
            discriminant: variant.discriminant.as_ref().map(|(_, value)| self.without_self(value)),
            docs: docs(&variant.attrs),
            wire: parsed.wire,
            ..body
        }
    }

    fn body(&mut self, fields: &Fields, cases: Cases) -> Body {
        let style = match fields {
            Fields::Named(_) => Style::Named,
            Fields::Unnamed(_) => Style::Tuple,
            Fields::Unit => Style::Unit,
        };
        let fields = fields.iter().enumerate().map(|(index, field)| {
            let mut parsed =
                self.field(index, field.ident.as_ref(), &field.ty, &field.attrs, cases);
            parsed.exposed = exposed(&field.vis).then(|| field.vis.span());
            if let Some((equals, value)) = &field.default {
                let value = crate::display::of(value);
                let message = format!(
                    "write this default before the field, as `#[model(default = {value})]`"
                );
                self.errors.add(equals.span, message);
                parsed.options.default.get_or_insert((equals.span, DefaultValue::Placeholder));
            }
            parsed
        });
        Body {
            variant: None,
            discriminant: None,
            docs: Vec::new(),
            annotations: Default::default(),
            style,
            fields: fields.collect(),
            wire: WireVariant::default(),
        }
    }

    fn init_var(&mut self, index: usize, var: &InitVar, cases: Cases) -> Field {
        for path in var.attrs.iter().map(Attribute::path) {
            let is_read = (path.is_ident("serde") && self.options.has_wire())
                || (path.is_ident("sqlx") && self.row.is_some());
            if !(is_read || path.is_ident("model") || path.is_ident("doc")) {
                self.errors.add(
                    path.span(),
                    "an init var takes doc comments, `#[model(..)]` and, if the model is read, \
                     `#[serde(..)]`; remove this attribute",
                );
            }
        }
        Field {
            is_init_var: true,
            ..self.field(index, Some(&var.name), &var.ty, &var.attrs, cases)
        }
    }

    fn field(
        &mut self,
        index: usize,
        ident: Option<&Ident>,
        ty: &Type,
        attrs: &[Attribute],
        cases: Cases,
    ) -> Field {
        let name = ident.map_or_else(|| index.to_string(), |ident| ident.unraw().to_string());
        let (mut options, mut rules) =
            field_options::parse(&name, attrs, &mut self.options.assume_fallible, self.errors);
        rules.set_bridge(self.options.bridge());
        if cfg!(feature = "secrecy") && options.secret.is_none() && types::holds_secret(ty) {
            (options.secret, options.is_secret_by_type) = (Some(ty.span()), true);
        }
        annotations::add_others(attrs, self.options, &mut options.annotations, self.errors);
        let wire = if self.options.has_wire() {
            serde::field(&name, attrs, cases, self.errors)
        } else {
            Default::default()
        };
        let row =
            self.row.map(|all| sqlx::field(&name, attrs, all, self.errors)).unwrap_or_default();
        let says = |namespace: &str, names: &[&str]| {
            entry::of_attributes(attrs, namespace).iter().any(|entry| entry.is_any(names))
        };
        let deprecation = attrs.iter().find(|attribute| attribute.path().is_ident("deprecated"));
        let member = ident.cloned().map(|mut ident| {
            // The compiler does not report a deprecated name that has a derive's span.
            if deprecation.is_some() {
                ident.set_span(Span::call_site().located_at(ident.span()));
            }
            Member::Named(ident)
        });
        Field {
            serde_derive: SerdeDerive {
                is_read: !says("serde", &["skip", "skip_deserializing"]),
                is_written: !says("serde", &["skip", "skip_serializing", "with", "serialize_with"]),
            },
            allows_deprecated: says("allow", &["deprecated"]),
            lineage: Lineage::default(),
            index,
            member: member.unwrap_or_else(|| Member::from(index)),
            local: ident.cloned().unwrap_or_else(|| format_ident!("_{index}", span = ty.span())),
            name,
            ty: self.without_self(ty),
            type_name: crate::display::of_type(ty),
            exposed: None,
            docs: docs(attrs),
            is_hidden: says("doc", &["hidden"]),
            deprecation: deprecation.cloned(),
            is_init_var: false,
            is_patched: self.options.declared_as == Some(ViewKind::Patch),
            options,
            rules,
            wire,
            row,
        }
    }
}

/// The visibility with the macro's span, so that lints skip the item even if the user's `pub` is
/// inside a `macro_rules`.
fn as_generated(vis: &Visibility) -> Visibility {
    let mut vis = vis.clone();
    if let Visibility::Public(token)
    | Visibility::Restricted(VisRestricted { pub_token: token, .. }) = &mut vis
    {
        token.span = Span::call_site().located_at(token.span);
    }
    vis
}

fn exposed(vis: &Visibility) -> bool {
    match vis {
        Visibility::Inherited => false,
        Visibility::Restricted(restricted) => !restricted.path.is_ident("self"),
        Visibility::Public(_) => true,
    }
}

fn docs(attrs: &[Attribute]) -> Vec<Attribute> {
    let is_text = |attribute: &&Attribute| {
        attribute.path().is_ident("doc") && attribute.meta.require_name_value().is_ok()
    };
    attrs.iter().filter(is_text).cloned().collect()
}
