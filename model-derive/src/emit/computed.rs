//! Computed fields.
//!
//! ```text
//! fn __compute((low, high): (&u32, &u32)) -> (u32, bool) { (high - low, true) }
//! fn __refresh(model: &mut Self, report: &mut Report) {
//!     swap_checked(model, Self::__compute((&model.low, &model.high)), .., report);
//! }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{at, declared, local, slots};
use crate::description::{Field, Model};

fn given(model: &Model) -> impl Iterator<Item = &Field> {
    model.stored().filter(|field| !field.is_computed())
}

fn computed(model: &Model) -> impl Iterator<Item = &Field> {
    model.stored().filter(|field| field.is_computed())
}

pub fn functions(model: &Model) -> TokenStream {
    if !model.has_computed() {
        return TokenStream::new();
    }
    let names: Vec<_> = given(model).map(|field| in_scope(&field.local)).collect();
    let (types, members): (Vec<_>, Vec<_>) =
        given(model).map(|field| (&field.ty, &field.member)).unzip();
    let (held, results): (Vec<_>, Vec<_>) =
        computed(model).map(|field| (local("f", field), &field.ty)).unzip();
    let steps = computed(model).filter_map(|field| {
        let (span, expression) = field.options.computed.as_ref()?;
        let (held, name, ty) = (local("f", field), in_scope(&field.local), &field.ty);
        Some(quote_spanned!(at(*span)=> let #held: #ty = #expression; let #name = &#held; let _ = #name;))
    });
    let swaps = computed(model).enumerate().map(|(position, field)| {
        let (member, position) = (&field.member, syn::Index::from(position));
        quote!(::core::mem::swap(&mut __model.#member, &mut __computed.#position);)
    });
    quote! {
        #[inline]
        fn __compute((#(#names,)*): (#(&#types,)*)) -> __m::Option<(#(#results,)*)> {
            let _ = (#(#names,)*);
            #(#steps)*
            __m::Some((#(#held,)*))
        }
        #[inline]
        fn __refresh(__model: &mut Self, __report: &mut __m::Report) {
            let __m::Some(__computed) = Self::__compute((#(&__model.#members,)*)) else { return };
            __m::swap_checked(
                __model,
                __computed,
                |__model, __computed| { #(#swaps)* },
                |__model, __report| __m::Validate::__check_whole(__model, __report),
                __report,
            );
        }
    }
}

/// The statement of `__assemble` that puts the computed fields in their locals.
pub fn from_slots(model: &Model) -> Option<TokenStream> {
    let held = computed(model).map(|field| local("f", field));
    let slots = given(model).map(slots::slot);
    model
        .has_computed()
        .then(|| quote!(let (#(#held,)*) = Self::__compute((#(__m::Slot::get(&#slots)?,)*))?;))
}

/// A statement that computes the fields of `__model` anew, and checks it as a whole.
pub fn refresh(model: &Model) -> TokenStream {
    if model.has_computed() {
        quote!(Self::__refresh(__model, __report);)
    } else {
        quote!(__m::Validate::__check_whole(__model, __report);)
    }
}

/// A field's name as a `computed` expression sees it. It keeps the user's hygiene, unless we made
/// it up for a tuple struct.
fn in_scope(name: &Ident) -> Ident {
    let made_up =
        name.to_string().strip_prefix('_').is_some_and(|rest| rest.parse::<usize>().is_ok());
    if made_up { declared(name) } else { name.clone() }
}
