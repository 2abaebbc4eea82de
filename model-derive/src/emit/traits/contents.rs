//! The comparison of all fields, which a typed patch's `between` needs of each model inside it.
//!
//! ```text
//! impl Contents for Line {
//!     fn __has_same_contents(&self, other: &Self) -> bool {
//!         pick_of(&self.id).__is_same(&self.id, &other.id) && ..
//!     }
//! }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Type;

use crate::description::{Field, Model};
use crate::emit::support::{bounds, local, pattern};
use crate::types::{self, Kind};

/// A lazy cache only repeats what the other fields hold.
fn is_content(field: &Field) -> bool {
    !field.is_cache()
}

/// Whether the model's own `PartialEq` compares the field, and `==` ignores no part of its type.
fn is_plain(model: &Model, field: &Field) -> bool {
    is_compared(model, field) && types::is_simple(&field.ty, false)
}

fn is_compared(model: &Model, field: &Field) -> bool {
    field.is_compared() && model.options.no_eq.is_none()
}

pub fn emit(model: &Model) -> TokenStream {
    let name = quote!(__m::Contents);
    let fields = || model.stored().filter(|field| is_content(field));
    let body = if model.options.no_eq.is_none() && fields().all(|field| is_plain(model, field)) {
        quote!(::core::cmp::PartialEq::eq(self, __other))
    } else if model.is_enum {
        of_variants(model)
    } else {
        all(fields().map(|field| {
            let member = &field.member;
            is_same(model, field, quote!(&self.#member), quote!(&__other.#member))
        }))
    };
    let header = bounds::hidden(bounds::trait_impl(
        model,
        &name,
        &bounds::for_trait(model, fields(), &name),
    ));
    quote!(#header {
        #[inline] fn __has_same_contents(&self, __other: &Self) -> __m::bool { #body }
    })
}

fn of_variants(model: &Model) -> TokenStream {
    if model.bodies.is_empty() {
        return quote!(match *self {});
    }
    let arms = model.bodies.iter().map(|body| {
        let [mine, theirs] = ["f", "g"].map(|prefix| pattern(body, prefix, |_| true));
        let test = |field| is_same(model, field, local("f", field), local("g", field));
        let tests = all(body.fields.iter().map(test));
        quote!((#mine, #theirs) => #tests,)
    });
    let rest = (model.bodies.len() > 1).then(|| quote!(_ => false,));
    quote!(match (self, __other) { #(#arms)* #rest })
}

fn all(tests: impl Iterator<Item = TokenStream>) -> TokenStream {
    tests.reduce(|all, test| quote!(#all && #test)).unwrap_or_else(|| quote!(true))
}

/// An expression that is true only if two references to the field are known to have the same
/// contents. It compiles whatever traits the field has.
pub fn is_same(
    model: &Model,
    field: &Field,
    mine: impl ToTokens,
    theirs: impl ToTokens,
) -> TokenStream {
    // This compiles faster.
    if is_plain(model, field) {
        return quote!(__m::equal(#mine, #theirs));
    }
    // Another type may have `PartialEq` or `Debug` only for `'static`. The compiler would choose that
    // impl first, and check its lifetimes later. So only those that the model needs anyway are tried.
    let is_shown =
        model.options.no_repr.or(field.options.no_repr).or(field.options.secret).is_none();
    if has_other_generic_type(model, &field.ty) && !(is_compared(model, field) && is_shown) {
        return quote!(__m::pick_of(#mine).__is_known_same(#mine, #theirs));
    }
    quote!(__m::pick_of(#mine).__is_same(#mine, #theirs))
}

/// Whether a type in it that the macro does not know may depend on one of the model's parameters.
fn has_other_generic_type(model: &Model, ty: &Type) -> bool {
    let is_lifetime =
        |word: &Ident| model.generics.lifetimes().any(|own| own.lifetime.ident == *word);
    match types::kind(ty) {
        _ if bounds::is_type_parameter(model, ty) => false,
        _ if types::mentions(ty, &|word| word == "dyn") => !model.generics.params.is_empty(),
        Kind::Other => bounds::is_generic(model, ty) || types::mentions(ty, &is_lifetime),
        _ => types::parts(ty).into_iter().any(|part| has_other_generic_type(model, part)),
    }
}
