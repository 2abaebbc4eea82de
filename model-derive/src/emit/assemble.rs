//! The one function that every value passes through, and its parts, which setters share.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::{at, bounds, local, rules, value};
use crate::description::{Field, Model};

const ERRORS: &str = "\n # Errors\n\n Every issue of the value that would result.";

pub fn emit(model: &Model) -> TokenStream {
    let header = bounds::inherent_impl(model, &bounds::for_making(model));
    let (slots, name) = (slots_type(model), slots_name(model));
    let empty = self::slots(model, model.fields().map(|_| quote!(__m::Slot::EMPTY)));
    let locals = model.fields().map(|field| local("f", field));
    let prepared = model.fields().map(|field| prepare(model, field));
    let finish = finish(model);
    let checkers = model.fields().filter(|field| is_checked(field)).map(|field| {
        let (name, ty, body) = (checker(field), &field.ty, rules::apply(&field.rules, &field.ty));
        quote!(#[inline(always)] fn #name(__value: #ty, __report: &mut __m::Report) -> #ty #body)
    });
    let computing = (model.has_computed() || changes_in_place(model)).then(|| computing(model));
    let hooks = changes_in_place(model).then(|| {
        let checks =
            model.options.checks.iter().map(|(_, check)| rules::hook(check, &quote!(__model)));
        quote!(#[inline] fn __check(__model: &Self, __report: &mut __m::Report) { #(#checks)* })
    });
    quote! {
        #header {
            #[inline(always)]
            fn __assemble(__slots: #slots, __report: &mut __m::Report, __mark: __m::usize) -> __m::Option<Self> {
                let #name(#(#locals,)* _) = __slots;
                #(#prepared)*
                if __m::Report::failed_since(__report, __mark) { return __m::None; }
                #finish
            }
            #[inline(always)]
            fn __make(__slots: #slots) -> __m::Result<Self, __m::ValidationError> {
                let mut __report = __m::Report::unlimited();
                let __model = Self::__assemble(__slots, &mut __report, 0);
                __m::conclude(__report, __model)
            }
            #[inline(always)]
            fn __empty() -> #slots { #empty }
            #(#checkers)*
            #computing
            #hooks
        }
    }
}

/// Whether setters must recompute or recheck the whole value, and can undo that with no clone.
pub fn changes_in_place(model: &Model) -> bool {
    let options = &model.options;
    options.frozen.is_none()
        && options.post_init.is_none()
        && (model.has_computed() || !options.checks.is_empty())
}

/// The type of a field's slot. A computed field's holds nothing.
pub fn slot_type(field: &Field, private: &TokenStream) -> TokenStream {
    let ty = &field.ty;
    match field.options.try_into {
        _ if field.is_computed() => quote!(#private::Slot<()>),
        Some(_) => quote!(#private::Slot<#ty, #private::ValidationError>),
        None => quote!(#private::Slot<#ty>),
    }
}

/// The struct of a slot for each field and init var. As a tuple, its type would be as long as the
/// model in every method that the compiler checks.
pub fn slots_name(model: &Model) -> Ident {
    format_ident!("__{}Slots", model.ident, span = at(model.ident.span()))
}

pub fn slots_type(model: &Model) -> TokenStream {
    let (name, arguments) = (slots_name(model), bounds::arguments(model));
    quote!(#name<#arguments>)
}

pub fn slots_declaration(model: &Model, private: &TokenStream) -> TokenStream {
    let (name, parameters, ty) =
        (slots_name(model), bounds::parameters(model), bounds::own_type(model));
    let (slots, clause) = (
        model.fields().map(|field| slot_type(field, private)),
        bounds::where_clause(model, &bounds::for_sizing(model)),
    );
    quote!(struct #name<#parameters>(#(#slots,)* #private::Of<#ty>) #clause;)
}

/// A value of that struct.
pub fn slots(model: &Model, slots: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let (name, slots) = (slots_name(model), slots.into_iter());
    quote!(#name(#(#slots,)* __m::Of::MODEL))
}

/// A call of the one function, as the model's methods return it.
pub fn call(model: &Model, slots: &TokenStream) -> TokenStream {
    let ty = bounds::own_type(model);
    let made = quote!(<#ty>::__make(#slots));
    if model.is_fallible() { made } else { quote!(__m::certain(#made)) }
}

/// What such a method returns, and the part of its documentation that says so.
pub fn outcome(model: &Model, value: &TokenStream) -> (TokenStream, TokenStream) {
    if model.is_fallible() {
        let errors = quote!(#[doc = #ERRORS]);
        (quote!(__m::Result<#value, __m::ValidationError>), errors)
    } else {
        (value.clone(), TokenStream::new())
    }
}

/// A method's documentation: its summary, its field's own, and when it fails. Each attribute costs
/// compile time, so with no field's it is one.
pub fn docs(model: &Model, summary: &str, field: &Field) -> TokenStream {
    let (own, errors) = (&field.docs, if model.is_fallible() { ERRORS } else { "" });
    if own.is_empty() {
        let text = format!(" {summary}\n{errors}");
        return quote!(#[doc = #text]);
    }
    let summary = format!(" {summary}\n");
    quote!(#[doc = #summary] #(#own)* #[doc = #errors])
}

pub fn is_checked(field: &Field) -> bool {
    !field.rules.is_empty() || field.options.try_into.is_some()
}

pub fn checker(field: &Field) -> Ident {
    format_ident!("__check_{}", field.index)
}

/// Defaults, normalisers and rules.
fn prepare(model: &Model, field: &Field) -> TokenStream {
    let (slot, ty) = (local("f", field), &field.ty);
    let default = value::default(field).map(|default| match field.options.default {
        Some(_) => quote!(let #slot = if __m::Slot::is_empty(&#slot) { __m::Slot::<#ty, _>::given(#default) } else { #slot };),
        None => quote!(let #slot = __m::Slot::or_none(#slot);),
    });
    let check = is_checked(field).then(|| {
        let (rank, name, checker) = (field.index, model.path_name(field), checker(field));
        quote!(let #slot = __m::Slot::check(#slot, #rank, #name, __report, Self::#checker);)
    });
    quote!(#default #check)
}

/// Computed fields, `post_init` and `check`.
fn finish(model: &Model) -> TokenStream {
    let taken = |field: &Field| {
        let slot = local("f", field);
        quote!(__m::Slot::take(#slot))
    };
    let members = model.stored().map(|field| &field.member);
    let value = if model.has_computed() {
        let (given, computed): (Vec<_>, Vec<_>) =
            model.stored().partition(|field| !field.is_computed());
        let values = given.iter().map(|field| taken(field));
        let given: Vec<_> = given.iter().map(|field| local("f", field)).collect();
        let computed = computed.iter().map(|field| local("f", field));
        let all = model.stored().map(|field| local("f", field));
        quote!({
            #(let #given = #values;)*
            let (#(#computed,)* _) = Self::__compute((#(&#given,)*));
            Self { #(#members: #all),* }
        })
    } else {
        let values = model.stored().map(taken);
        quote!(Self { #(#members: #values),* })
    };
    if !model.has_hooks() {
        return quote!(__m::Some(#value));
    }
    let stop = quote!(if __m::Report::failed_since(__report, __mark) {
        return __m::None;
    });
    let post_init = model.options.post_init.as_ref().map(|(_, hook)| {
        let (names, values): (Vec<_>, Vec<_>) =
            model.fields().filter(|field| field.is_init_var).map(|field| (local("f", field), taken(field))).unzip();
        let hook = rules::hook(hook, &quote!(__target #(, #names)*));
        // The hook may have changed what a computed field is made from.
        let recompute = model.has_computed().then(|| {
            quote! {
                let mut __computed = Self::__recompute(&__model);
                Self::__swap_computed(&mut __model, &mut __computed);
            }
        });
        quote!(let mut __model = __model; #(let #names = #values;)* let __target = &mut __model; #hook #stop #recompute)
    });
    // The verdicts are reported after the value is gone, so that it need not be in memory for that.
    let checks = (!model.options.checks.is_empty()).then(|| {
        let verdicts: Vec<_> = (0..model.options.checks.len())
            .map(|index| format_ident!("__verdict{index}"))
            .collect();
        let calls =
            model.options.checks.iter().map(|(_, check)| rules::verdict(check, &quote!(__target)));
        quote! {
            let __target = &__model;
            #(let #verdicts = #calls;)*
            if #(__m::Verdict::is_fault(&#verdicts))||* {
                __m::discard(__model);
                #(__m::Report::hook(__report, #verdicts);)*
                return __m::None;
            }
        }
    });
    quote!(let __model = #value; #post_init #checks __m::Some(__model))
}

fn computing(model: &Model) -> TokenStream {
    let (given, computed): (Vec<&Field>, Vec<&Field>) =
        model.stored().partition(|field| !field.is_computed());
    let result = computed.iter().map(|field| &field.ty);
    // The last member keeps the tuple from being `()`, of which clippy complains.
    let result = quote!((#(#result,)* __m::bool));
    let (names, types, members) = (
        given.iter().map(|f| &f.local),
        given.iter().map(|f| &f.ty),
        given.iter().map(|f| &f.member),
    );
    let names: Vec<_> = names.map(in_scope).collect();
    let steps = computed.iter().filter_map(|field| {
        let (span, expression) = field.options.computed.as_ref()?;
        let (held, name, ty) = (local("f", field), in_scope(&field.local), &field.ty);
        Some(quote_spanned!(at(*span)=> let #held: #ty = #expression; let #name = &#held; let _ = #name;))
    });
    let held = computed.iter().map(|field| local("f", field));
    let swaps = computed.iter().enumerate().map(|(position, field)| {
        let (member, position) = (&field.member, syn::Index::from(position));
        quote!(::core::mem::swap(&mut __model.#member, &mut __computed.#position);)
    });
    quote! {
        #[inline]
        fn __compute((#(#names,)*): (#(&#types,)*)) -> #result {
            let _ = (#(#names,)*);
            #(#steps)*
            (#(#held,)* true)
        }
        #[inline]
        fn __recompute(__model: &Self) -> #result { Self::__compute((#(&__model.#members,)*)) }
        #[inline]
        fn __swap_computed(__model: &mut Self, __computed: &mut #result) { #(#swaps)* }
    }
}

/// A field's name as a `computed` expression sees it. It keeps the user's hygiene, unless we made
/// it up for a tuple struct.
fn in_scope(name: &Ident) -> Ident {
    let made_up =
        name.to_string().strip_prefix('_').is_some_and(|rest| rest.parse::<usize>().is_ok());
    if made_up { super::declared(name) } else { name.clone() }
}
