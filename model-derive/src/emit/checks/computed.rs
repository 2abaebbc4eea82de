//! Computed fields.
//!
//! ```text
//! fn __compute_2((low, high): (&u32, &u32), early: bool, report: &mut Report) -> Option<u32> {
//!     Some(high - low)
//! }
//! fn __refresh(model: &mut Self, changed: usize, report: &mut Report) {
//!     let width = if matches!(changed, 0 | 1) { Update::of(Self::__compute_2(..)) } else { Kept };
//!     swap_checked(model, (width,), .., report);
//! }
//! ```
//!
//! `early` is true before `post_init`. A field that fails is `None`, and so is one that needs it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::recheck;
use crate::description::{Field, Model};
use crate::emit::support::internal::Function;
use crate::emit::support::{at, declared, label, local, names, self_local, slots};

fn computed(model: &Model) -> impl Iterator<Item = &Field> {
    model.stored().filter(|field| field.is_computed())
}

/// Each computed field comes after those that it names.
fn in_order(model: &Model) -> impl Iterator<Item = &Field> {
    model.bodies[0].in_dependency_order().into_iter().filter(|field| field.is_computed())
}

/// The fields that its function takes. A computed one is an `Option`, because it may have failed.
fn arguments<'a>(model: &'a Model, field: &'a Field) -> Vec<&'a Field> {
    let body = &model.bodies[0];
    let mut all: Vec<_> = body.inputs_of(field).chain(body.bare_names_of(field)).collect();
    all.sort_by_key(|input| input.index);
    all.dedup_by_key(|input| input.index);
    all
}

fn function_name(field: &Field) -> Ident {
    format_ident!("__compute_{}", field.index)
}

/// A call of the field's function, which gives an `Option`.
fn call(
    model: &Model,
    field: &Field,
    is_early: bool,
    argument: impl Fn(&Field) -> TokenStream,
) -> TokenStream {
    let name = function_name(field);
    let arguments = arguments(model, field).into_iter().map(argument);
    quote!(Self::#name((#(#arguments,)*), #is_early, __report))
}

pub fn functions(model: &Model) -> Vec<Function> {
    let functions = computed(model).filter_map(|field| function(model, field));
    functions.chain(model.has_computed().then(|| refresh_function(model))).collect()
}

fn function(model: &Model, field: &Field) -> Option<Function> {
    let argument = |input: &Field| {
        let ty = &input.ty;
        match input.is_computed() {
            true => (local("f", input), quote!(__m::Option<&#ty>)),
            false => (self_local(input), quote!(&#ty)),
        }
    };
    let (locals, types): (Vec<_>, Vec<_>) =
        arguments(model, field).into_iter().map(argument).unzip();
    let name = function_name(field);
    let ty = &field.ty;
    let value = value(model, field)?;
    Some(Function::new(
        quote! {
            fn #name(
                __inputs: (#(#types,)*), __early: __m::bool, __report: &mut __m::Report
            ) -> __m::Option<#ty>
        },
        quote!(let (#(#locals,)*) = __inputs; #value),
    ))
}

fn refresh_function(model: &Model) -> Function {
    let current = |input: &Field| {
        let member = &input.member;
        let update = local("f", input);
        match input.is_computed() {
            true => quote!(__m::Update::value(&#update, &__model.#member)),
            false => quote!(&__model.#member),
        }
    };
    let steps = in_order(model).map(|field| {
        let update = local("f", field);
        let call = call(model, field, false, current);
        let new = quote!(__m::Update::of(#call));
        match recheck::is_triggered(model, &field.lineage.triggers) {
            Some(test) => quote!(let #update = if #test { #new } else { __m::Update::Kept };),
            None => quote!(let #update = #new;),
        }
    });
    let updates: Vec<_> = computed(model).map(|field| local("f", field)).collect();
    let swaps = computed(model).enumerate().map(|(position, field)| {
        let member = &field.member;
        let position = syn::Index::from(position);
        quote!(__m::Update::swap(&mut __updates.#position, &mut __model.#member);)
    });
    let whole = recheck::whole(model);
    Function::new(
        quote!(fn __refresh(__model: &mut Self, __changed: __m::usize, __report: &mut __m::Report)),
        quote! {
            #(#steps)*
            if #(__m::Update::has_failed(&#updates))||* { return; }
            __m::swap_checked(
                __model,
                (#(#updates,)*),
                |__model, __updates| { #(#swaps)* },
                |__model, __report| { #whole },
                __report,
            );
        },
    )
}

/// The expression that computes the field, as an `Option`.
fn value(model: &Model, field: &Field) -> Option<TokenStream> {
    let (span, expression) = field.options.computed.as_ref()?;
    let body = &model.bodies[0];
    let span = at(*span);
    let syntax = &expression.syntax;
    let ty = &field.ty;
    let bare: Vec<_> = body.bare_names_of(field).collect();
    let typed = if bare.is_empty() {
        quote_spanned!(span=> let __value: #ty = #syntax;)
    } else {
        // The type stays outside the block, where a field's name may hide a constant.
        let names: Vec<_> = bare.iter().map(|input| bare_name(input)).collect();
        let locals = bare.iter().map(|input| self_local(input));
        let import = names::import(names.iter().cloned());
        quote_spanned! {span=>
            let __value: #ty;
            { #import #(let #names = #locals; let _ = #names;)* __value = #syntax; }
        }
    };
    let mut value = if expression.question_mark.is_some() {
        let label = label(model, field);
        quote!(__m::try_compute(|| { #typed __m::Ok(__value) }, #label, __report))
    } else {
        quote!({ #typed __m::Some(__value) })
    };
    for input in body.inputs_of(field).filter(|input| input.is_computed()) {
        let binding = local("f", input);
        let local = self_local(input);
        value = quote!(match #binding { __m::Some(#local) => #value, __m::None => __m::None });
    }
    // The method has the user's own span, or its warning would not be shown.
    let method = Ident::new("__placeholder", field.span());
    let or_placeholder = |value: TokenStream| {
        quote! {
            match __m::pick::<#ty>().#method(__early) {
                __m::None => #value, __placeholder => __placeholder
            }
        }
    };
    if field.lineage.waits_for_post_init {
        value = or_placeholder(value);
    } else if model.is_placeholder(field) && expression.question_mark.is_some() {
        // An early error may come from a value that the hook has yet to fill.
        let otherwise = or_placeholder(quote!(__run(__report)));
        value = quote!({
            let __run = |__report: &mut __m::Report| #value;
            match __m::try_early(__early, &__run) { __m::None => #otherwise, __value => __value }
        });
    }
    Some(value)
}

/// The statements of `__assemble` that put the computed fields in their locals.
pub fn from_slots(model: &Model) -> TokenStream {
    let argument = |input: &Field| {
        let slot = slots::slot(input);
        let local = local("f", input);
        match input.is_computed() {
            true => quote!(__m::Option::as_ref(&#local)),
            false => quote!(__m::Slot::get(&#slot)?),
        }
    };
    let (locals, calls): (Vec<_>, Vec<_>) = in_order(model)
        .map(|field| (local("f", field), call(model, field, true, argument)))
        .unzip();
    quote!(#(let #locals = #calls;)* #(let #locals = #locals?;)*)
}

/// Statements that compute the fields of `__model` again, and check it as a whole. `changed` is the
/// position of the field that has changed.
pub fn refresh(model: &Model, changed: &TokenStream) -> TokenStream {
    if model.has_computed() {
        quote!(Self::__refresh(__model, #changed, __report);)
    } else {
        recheck::whole(model)
    }
}

/// A field's bare name keeps the user's hygiene, unless we invented it for a tuple struct.
fn bare_name(field: &Field) -> Ident {
    if matches!(field.member, syn::Member::Named(_)) {
        field.local.clone()
    } else {
        declared(&field.local)
    }
}
