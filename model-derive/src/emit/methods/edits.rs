//! `#[model(edit)]`: `edit_x`, `map_x` and `push_x`. Each ends in what `set_x` or `with_x` does.
//!
//! ```text
//! pub fn edit_lines(&mut self, edit: impl FnOnce(&mut Vec<Line>) -> R) -> .. {
//!     let value = edited(&self.lines, edit, label)?;
//!     change(self, checked(value, ..), ..)
//! }
//! pub fn push_lines(&mut self, item: Line) -> .. { push(self, |model| &mut model.lines, item, ..) }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Type;

use super::copies;
use super::setters::{self, Strategy};
use crate::description::{Field, Model, Normalizer};
use crate::emit::checks::rules;
use crate::emit::support::internal::{self, Function};
use crate::emit::support::{at, bounds, docs, input, label, method, names, outcome};
use crate::types::{self, Kind};

const CLOSURE_ERRORS: &str = "\n\n # Errors\n\n The closure's error, with this field in front of \
                              its paths. Otherwise every issue of the value that would result.";

pub fn emit(model: &Model) -> TokenStream {
    let copying = bounds::inherent_impl(model, &bounds::for_copying(model));
    let maps = model.editable().map(|field| map(model, field));
    if model.options.frozen.is_some() {
        return quote!(#copying { #(#maps)* });
    }
    let strategy = Strategy::of(model);
    let changing = bounds::inherent_impl(model, &strategy.predicates(model));
    let edits = model.editable().map(|field| edit(model, field, strategy));
    let pushes = lists(model).map(|(field, item)| push(model, field, item));
    quote!(#copying { #(#maps)* } #changing { #(#edits)* #(#pushes)* })
}

/// The work of each `push_x`, which contains the user's rules.
pub fn internal(model: &Model) -> TokenStream {
    let strategy = Strategy::of(model);
    let push = |(field, item): (&Field, &Type)| {
        let name = internal_push(field);
        let is_clone = push_bound(model, field);
        Function::new(
            quote! {
                fn #name(&mut self, __item: #item) -> __m::Result<(), __m::ValidationError>
                where #is_clone
            },
            push_body(model, field, item, strategy),
        )
    };
    let functions: Vec<_> = lists(model).map(push).collect();
    if functions.is_empty() {
        return TokenStream::new();
    }
    internal::emit(model, "Push", &strategy.predicates(model), &functions)
}

/// The fields that have `push_x`, each with the type of its items.
fn lists(model: &Model) -> impl Iterator<Item = (&Field, &Type)> {
    model.editable().filter_map(|field| match types::kind(&field.ty) {
        Kind::Vec(item) => Some((field, item)),
        _ => None,
    })
}

fn internal_push(field: &Field) -> Ident {
    format_ident!("__push_{}", field.index)
}

/// A list that has a normalizer of its own is cloned.
fn push_bound(model: &Model, field: &Field) -> Option<TokenStream> {
    bounds::for_cloning(model, field).filter(|_| field.rules.normalizes_whole())
}

fn edit(model: &Model, field: &Field, strategy: Strategy) -> TokenStream {
    let Field { ty, member, .. } = field;
    let name = method(field, "edit");
    let edit = names::parameter(model, "edit");
    let vis = model.change_visibility(field);
    let label = label(model, field);
    let output = format_ident!("{}", bounds::unused_name(model, "Output"));
    let is_clone = bounds::for_cloning(model, field);
    let store =
        setters::store(model, field, strategy, &input::exact(ty, &format_ident!("__value")));
    let summary = format!(
        "Changes `{}` with a closure that returns `()` or `Result<(), ValidationError>`. The \
         closure works on a clone of the field, so nothing changes if it fails or panics.",
        field.name
    );
    let docs = docs::of_method(field, &summary, CLOSURE_ERRORS);
    quote! {
        #docs
        #[inline]
        #vis fn #name<#output: __m::EditResult>(
            &mut self,
            #edit: impl ::core::ops::FnOnce(&mut #ty) -> #output,
        ) -> __m::Result<(), __m::ValidationError> where #is_clone {
            let __value = __m::edited(&self.#member, #edit, #label)?;
            #store
        }
    }
}

fn map(model: &Model, field: &Field) -> TokenStream {
    let Field { ty, member, .. } = field;
    let name = method(field, "map");
    let change = names::parameter(model, "change");
    let vis = model.change_visibility(field);
    let label = label(model, field);
    let [output, form] =
        ["Output", "Form"].map(|stem| format_ident!("{}", bounds::unused_name(model, stem)));
    let slots = copies::given(&[(field, input::exact(ty, &format_ident!("__value")))]);
    let copy = outcome::as_result(model, &quote!(Self::__copy(self, #slots)));
    let summary = format!(
        "A copy whose `{}` is what the closure returns: a value, or a `Result` with a \
         `ValidationError`.",
        field.name
    );
    let docs = docs::of_method(field, &summary, CLOSURE_ERRORS);
    quote! {
        #docs
        #[inline]
        #vis fn #name<#output: __m::MapResult<#ty, #form>, #form>(
            &self,
            #change: impl ::core::ops::FnOnce(#ty) -> #output,
        ) -> __m::Result<Self, __m::ValidationError> {
            let __value = __m::mapped(&self.#member, #change, #label)?;
            #copy
        }
    }
}

fn push(model: &Model, field: &Field, item: &Type) -> TokenStream {
    let input = input::plain(item, &names::parameter(model, "item"));
    let internal = internal_push(field);
    let is_clone = push_bound(model, field);
    let name = method(field, "push");
    let vis = model.change_visibility(field);
    let parameter = input.parameter();
    let value = input.value();
    let summary =
        format!("Adds an item to the end of `{}`. On failure nothing changes.", field.name);
    let docs = docs::of_method(field, &summary, docs::ERRORS);
    quote! {
        #docs
        #[inline]
        #vis fn #name(&mut self, #parameter) -> __m::Result<(), __m::ValidationError> where #is_clone {
            Self::#internal(self, #value)
        }
    }
}

/// Statements that add `__item` to the list, and end in a `Result`.
fn push_body(model: &Model, field: &Field, item: &Type, strategy: Strategy) -> TokenStream {
    let Field { ty, member, .. } = field;
    let label = label(model, field);
    let each = field.rules.each.as_ref().map(|(_, each)| each).filter(|each| each.normalizes());
    // A normalizer of the whole list may change any item, and `post_init` any field. Neither can be
    // undone, so they run on a clone.
    let longer = quote!(let __value = __m::with_item(&self.#member, __item););
    // Unlike a user's function, a built-in normalizer can run again on the old items.
    if field.rules.normalizes_whole() && !each.is_some_and(|each| each.has_custom_normalizer()) {
        let store =
            setters::store(model, field, strategy, &input::exact(ty, &format_ident!("__value")));
        return quote!(#longer #store);
    }
    let of_item = each.map(|each| rules::normalize(each, Some(item)));
    // A function that comes first may make several items of the new one, or move it.
    if let [(_, Normalizer::Custom(_)), ..] = &field.rules.normalizers[..] {
        let steps = field.rules.normalizers.iter().map(|(span, normalizer)| match normalizer {
            Normalizer::Custom(function) => quote_spanned!(at(*span)=> __m::normalize(__value, #function)),
            _ => quote! {
                __m::with_new_items_normalized::<#item>(
                    __value, &self.#member, #label, |__a, __b| __m::pick_of(__a).__is_same(__a, __b),
                    |__value, __report| #of_item
                )?
            },
        });
        let store = setters::store_normalized(model, field, strategy);
        return quote!(#longer #(let __value = #steps;)* #store);
    }
    let normalize_item = of_item.map(|normalized| {
        quote! {
            let __item = __m::normalized_item::<#item>(
                __item, &self.#member, #label, |__value, __report| #normalized
            )?;
        }
    });
    if field.rules.normalizes_whole() || strategy == Strategy::Copy {
        let of_list = field.rules.normalizers.iter().filter_map(|(span, normalizer)| {
            let Normalizer::Custom(function) = normalizer else { return None };
            Some(quote_spanned!(at(*span)=> __m::normalize(__value, #function)))
        });
        let store = setters::store_normalized(model, field, strategy);
        return quote!(#normalize_item #longer #(let __value = #of_list;)* #store);
    }
    let checks = rules::check_last_item(&field.rules, ty);
    let recheck =
        if strategy == Strategy::Swap { quote!(Self::__recheck) } else { quote!(|_, _, _| {}) };
    quote! {
        #normalize_item
        __m::push::<Self, #item>(
            self,
            |__model| &mut __model.#member,
            __item,
            &#label,
            |__value, __report| { #checks },
            #recheck
        )
    }
}
