//! Computed fields.
//!
//! ```text
//! fn __compute((low, high): (&u32, &u32), early: bool, report: &mut Report) -> Option<(u32,)> {
//!     let width = Some(high - low);
//!     Some((width?,))
//! }
//! fn __refresh(model: &mut Self, report: &mut Report) {
//!     swap_checked(model, Self::__compute((&model.low, &model.high), false, report)?, .., report);
//! }
//! ```
//!
//! `early` is true before `post_init`. A field that fails is `None`, and so is one that needs it.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::description::{Field, Model};
use crate::emit::support::internal::Function;
use crate::emit::support::{at, declared, label, local, names, self_local, slots};

fn given(model: &Model) -> impl Iterator<Item = &Field> {
    model.stored().filter(|field| !field.is_computed())
}

fn computed(model: &Model) -> impl Iterator<Item = &Field> {
    model.stored().filter(|field| field.is_computed())
}

pub fn functions(model: &Model) -> Vec<Function> {
    if !model.has_computed() {
        return Vec::new();
    }
    let locals = given(model).map(self_local);
    let (types, members): (Vec<_>, Vec<_>) =
        given(model).map(|field| (&field.ty, &field.member)).unzip();
    let (binding, results): (Vec<_>, Vec<_>) =
        computed(model).map(|field| (local("f", field), &field.ty)).unzip();
    let steps =
        model.bodies[0].in_dependency_order().into_iter().filter_map(|field| step(model, field));
    let swaps = computed(model).enumerate().map(|(position, field)| {
        let member = &field.member;
        let position = syn::Index::from(position);
        quote!(::core::mem::swap(&mut __model.#member, &mut __computed.#position);)
    });
    let compute = Function::new(
        quote! {
            fn __compute(
                __given: (#(&#types,)*), __early: __m::bool, __report: &mut __m::Report
            ) -> __m::Option<(#(#results,)*)>
        },
        quote! {
            let (#(#locals,)*) = __given;
            #(#steps)*
            __m::Some((#(#binding?,)*))
        },
    );
    let refresh = Function::new(
        quote!(fn __refresh(__model: &mut Self, __report: &mut __m::Report)),
        quote! {
            let __m::Some(__computed) = Self::__compute(
                (#(&__model.#members,)*), false, __report
            ) else { return };
            __m::swap_checked(
                __model,
                __computed,
                |__model, __computed| { #(#swaps)* },
                |__model, __report| __m::Validate::__check_whole(__model, __report),
                __report,
            );
        },
    );
    vec![compute, refresh]
}

/// The statement that puts one computed field in its local, as an `Option`.
fn step(model: &Model, field: &Field) -> Option<TokenStream> {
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
        value = quote!(match &#binding { __m::Some(#local) => #value, __m::None => __m::None });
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
    let binding = local("f", field);
    Some(quote!(let #binding = #value;))
}

/// The statement of `__assemble` that puts the computed fields in their locals.
pub fn from_slots(model: &Model) -> Option<TokenStream> {
    let binding = computed(model).map(|field| local("f", field));
    let slots = given(model).map(slots::slot);
    model.has_computed().then(|| {
        quote! {
            let (#(#binding,)*) = Self::__compute((#(__m::Slot::get(&#slots)?,)*), true, __report)?;
        }
    })
}

/// A statement that computes the fields of `__model` again, and checks it as a whole.
pub fn refresh(model: &Model) -> TokenStream {
    if model.has_computed() {
        quote!(Self::__refresh(__model, __report);)
    } else {
        quote!(__m::Validate::__check_whole(__model, __report);)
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
