//! A view has only those of its parent's parameters that its fields use.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::{GenericParam, Generics};

use crate::description::Field;
use crate::types;

fn name(parameter: &GenericParam) -> &Ident {
    match parameter {
        GenericParam::Lifetime(lifetime) => &lifetime.lifetime.ident,
        GenericParam::Type(ty) => &ty.ident,
        GenericParam::Const(constant) => &constant.ident,
    }
}

pub fn mentions(tokens: impl ToTokens, parameter: &GenericParam) -> bool {
    let wants_lifetime = matches!(parameter, GenericParam::Lifetime(_));
    let mut is_found = false;
    types::replace(tokens, &mut |word, is_lifetime| {
        is_found |= word == name(parameter) && is_lifetime == wants_lifetime;
        None
    });
    is_found
}

pub fn mentions_any(tokens: impl ToTokens, parameters: &[GenericParam]) -> bool {
    parameters.iter().any(|parameter| mentions(&tokens, parameter))
}

/// The view's generics, and the parameters that it does not use. Bounds that name one of those are
/// left out.
pub fn split(parent: &Generics, fields: &[&Field]) -> (Generics, Vec<GenericParam>) {
    let is_used =
        |parameter: &GenericParam| fields.iter().any(|field| mentions(&field.ty, parameter));
    let (mut used, unused): (Vec<_>, Vec<_>) = parent.params.iter().cloned().partition(is_used);
    for parameter in &mut used {
        match parameter {
            GenericParam::Lifetime(lifetime) => {
                lifetime.bounds = without(&lifetime.bounds, &unused)
            }
            GenericParam::Type(ty) => ty.bounds = without(&ty.bounds, &unused),
            GenericParam::Const(_) => {}
        }
    }
    // A default may not come before a parameter that has none, so they stay or go together.
    if mentions_any(quote::quote!(#(#used)*), &unused) {
        used.iter_mut().for_each(types::remove_default);
    }
    let mut generics = Generics { params: used.into_iter().collect(), ..parent.clone() };
    if let Some(clause) = &mut generics.where_clause {
        clause.predicates = without(&clause.predicates, &unused);
    }
    (generics, unused)
}

/// The items that name none of the parameters.
pub fn without<'a, T: ToTokens + Clone + 'a, List: FromIterator<T>>(
    items: impl IntoIterator<Item = &'a T>,
    parameters: &[GenericParam],
) -> List {
    items.into_iter().filter(|item| !mentions_any(item, parameters)).cloned().collect()
}
