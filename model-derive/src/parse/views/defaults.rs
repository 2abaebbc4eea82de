//! How a view gets the defaults that it cannot simply copy from its parent's fields.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Attribute, ExprPath, GenericParam, LitBool, LitStr, Token};

use super::super::entry::{self, Value};
use super::generics;
use crate::description::{DefaultValue, Field, Model, ParentDefault};
use crate::types;

/// The parent's `#[serde(default)]`: a whole value, which gives the fields that input lacks.
pub struct Whole {
    /// The option that tells the view how to make that value.
    pub option: TokenStream,
    /// Whether the value is made of the fields' own defaults, as with `#[model(default)]`.
    is_of_fields: bool,
}

impl Whole {
    /// `None` if the parent has none, or if a view without these parameters cannot make it.
    pub fn of(parent: &Model, attrs: &[Attribute], unused: &[GenericParam]) -> Option<Self> {
        let entries = entry::of_attributes(attrs, "serde");
        let function = match &entries.iter().find(|entry| entry.name == "default")?.value {
            Value::Tokens(text) => Some(syn::parse2::<LitStr>(text.clone()).ok()?),
            _ => None,
        };
        let function = function.map(|text| text.parse::<ExprPath>()).transpose().ok()?;
        let may_drop = parent.options.may_drop();
        // A function or a clone may need bounds that the view does not have.
        let needs_bounds =
            (function.is_some() || may_drop) && parent.generics.type_params().next().is_some();
        let lacks_parameter =
            unused.iter().any(|parameter| !matches!(parameter, GenericParam::Lifetime(_)));
        if needs_bounds || lacks_parameter || parent.has_init_vars() {
            return None;
        }
        let ident = &parent.ident;
        let (_, arguments, _) = parent.generics.split_for_impl();
        let arguments = types::replace(arguments.as_turbofish(), &mut |_, is_lifetime| {
            is_lifetime.then(|| quote!(_))
        });
        let ty = quote!(#ident #arguments);
        let is_of_fields = function.is_none() && parent.options.default.is_some();
        let function = function.iter().map(|function| {
            types::replace(function, &mut |word, _| (word == "Self").then(|| ty.clone()))
        });
        let option = quote!(#[model(__parent_default(#ty, #may_drop #(, #function)*))]);
        Some(Self { option, is_of_fields })
    }

    /// Whether the field comes from the whole value, in a view that has the `listed` fields.
    pub fn gives(
        &self,
        parent: &Model,
        field: &Field,
        attrs: &[Attribute],
        listed: &[&Field],
    ) -> bool {
        // The view runs a field's own default itself if it has the inputs. If it has only some,
        // the whole value would be made without them.
        let needs_whole =
            || lacks_input(parent, field, listed) && !has_any_input(parent, field, listed);
        field.is_init()
            && !field.is_initial()
            && !has_serde(attrs, &["default"])
            && (!self.is_of_fields || needs_whole())
    }
}

/// Parses the inside of the option that a [`Whole`] has.
pub fn parent_default(input: ParseStream<'_>) -> syn::Result<ParentDefault> {
    let ty = input.parse()?;
    input.parse::<Token![,]>()?;
    let may_drop = input.parse::<LitBool>()?.value;
    let function = input.parse::<Option<Token![,]>>()?.map(|_| input.parse()).transpose()?;
    Ok(ParentDefault { ty, may_drop, function })
}

pub fn has_serde(attrs: &[Attribute], names: &[&str]) -> bool {
    entry::of_attributes(attrs, "serde").iter().any(|entry| entry.is_any(names))
}

/// Whether the field's default names a field that is not listed.
pub fn lacks_input(parent: &Model, field: &Field, listed: &[&Field]) -> bool {
    parent.bodies[0].inputs_of(field).any(|input| !is_among(input, listed))
}

/// Whether the field's default depends on a listed field, also through other defaults.
fn has_any_input(parent: &Model, field: &Field, listed: &[&Field]) -> bool {
    let mut affected = listed.to_vec();
    let is_affected = |field: &Field, affected: &[&Field]| {
        parent.bodies[0].inputs_of(field).any(|input| is_among(input, affected))
    };
    for other in parent.bodies[0].in_dependency_order() {
        if is_affected(other, &affected) {
            affected.push(other);
        }
    }
    is_affected(field, &affected)
}

fn is_among(field: &Field, fields: &[&Field]) -> bool {
    fields.iter().any(|other| other.index == field.index)
}

/// The default of an `init = false` field, for a view whose input may lack it. The view's
/// constructor takes every field, so this is only for reading.
pub fn for_reading(parent: &Model, field: &Field, attrs: &[Attribute]) -> Option<TokenStream> {
    let value = match &field.options.default.as_ref()?.1 {
        DefaultValue::Value(value) => value.written.clone(),
        DefaultValue::Factory(factory) => {
            let factory = &factory.written;
            syn::parse_quote!((#factory)())
        }
        DefaultValue::Trait | DefaultValue::Placeholder => return None,
    };
    let parameters: Vec<_> = parent.generics.params.iter().cloned().collect();
    let ty = &field.ty;
    // With a parameter, it may need bounds that the view does not have.
    let is_generic = generics::mentions_any(quote!(#value #ty), &parameters)
        || (!parameters.is_empty() && types::mentions(&value, &|word| word == "Self"));
    let is_usable = field.options.no_init.is_some()
        && has_serde(attrs, &["skip", "skip_deserializing", "default"])
        && field.expression()?.members.is_empty()
        && !is_generic;
    let ident = &parent.ident;
    let value = types::replace(value, &mut |word, _| (word == "Self").then(|| quote!(#ident)));
    is_usable.then(|| quote!(#[model(__read_default = #value)]))
}
