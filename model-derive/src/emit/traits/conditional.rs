//! The conditions under which an open model has `Debug` or `PartialEq`. `make/conditional.rs` in
//! `model-core` says why they are not plain bounds.
//!
//! ```text
//! impl<Depth> FieldsHave<NeedsDebug, Deeper<Depth>> for Signup
//! where Whole<Vec<Address>, { .. }>: FieldsHave<..>, Inside<Address, { .. }>: FieldsHave<..> {}
//! impl Debug for Signup where Self: FieldsHave<NeedsDebug, FullDepth> { .. }
//! ```

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Type;

use crate::description::{Field, Model};
use crate::emit::support::bounds;
use crate::types::{self, Kind};

/// Whether the model has the traits only if this field does. A field whose type has a parameter is
/// bounded by that parameter instead.
pub fn applies_to(model: &Model, field: &Field) -> bool {
    let has_parameter = |word: &proc_macro2::Ident| {
        model.generics.type_params().any(|parameter| parameter.ident == *word)
            || model.generics.const_params().any(|parameter| parameter.ident == *word)
    };
    model.options.open.or(model.options.optional_traits).is_some()
        && !types::is_simple(&field.ty, true)
        && !types::holds_secret(&field.ty)
        && !types::mentions(&field.ty, &has_parameter)
}

pub struct Conditions {
    /// For the impl of the trait.
    pub predicate: Option<TokenStream>,
    pub impls: TokenStream,
}

/// `name` is `Debug` or `PartialEq`.
pub fn of<'a>(model: &Model, name: &str, fields: impl Iterator<Item = &'a Field>) -> Conditions {
    let marker = format_ident!("Needs{name}");
    let module = quote!(__m::conditional);
    let needed = quote!(#module::FieldsHave<#module::#marker, #module::Deeper<__Depth>>);
    let probe = |ty: &TokenStream| quote!(#module::Probe::<#module::#marker, #ty>::IS_CONDITIONAL);
    let constant = |value: TokenStream| quote!({ use #module::NotConditional as _; #value });

    let mut predicates = Vec::new();
    for field in fields.filter(|field| applies_to(model, field)) {
        let named: Vec<_> =
            named_types(&field.ty).into_iter().map(|ty| without_lifetimes(model, ty)).collect();
        let probes = named.iter().map(probe);
        let has_conditional = constant(quote!(false #(| #probes)*));
        let whole = without_lifetimes(model, &field.ty);
        predicates.push(quote!(#module::Whole<#whole, #has_conditional>: #needed));
        for ty in &named {
            let is_conditional = constant(probe(ty));
            predicates.push(quote!(#module::Inside<#ty, #is_conditional>: #needed));
        }
    }
    if predicates.is_empty() {
        return Conditions { predicate: None, impls: TokenStream::new() };
    }
    let parameters = bounds::parameters(model);
    let ty = bounds::own_type(model);
    let clause = bounds::where_clause(model, &predicates);
    let conditional =
        bounds::trait_impl(model, quote!(#module::Conditional<#module::#marker>), &[]);
    let any = bounds::unused_lifetime(model, "any");
    Conditions {
        predicate: Some(
            quote!(for<#any> Self: #module::FieldsHave<#module::#marker, #module::FullDepth>),
        ),
        impls: quote! {
            #[doc(hidden)] impl<#parameters __Depth> #needed for #ty #clause {}
            #[doc(hidden)] #conditional { type Model = Self; }
        },
    }
}

/// A constant expression cannot name the model's lifetimes, and they decide nothing here.
fn without_lifetimes(model: &Model, ty: &Type) -> TokenStream {
    types::replace(ty, &mut |name, is_lifetime| {
        let is_own = model.generics.lifetimes().any(|own| own.lifetime.ident == *name);
        (is_lifetime && is_own).then(|| quote!(static))
    })
}

/// The types in this one that may be models.
fn named_types(ty: &Type) -> Vec<&Type> {
    let (Kind::Other, Type::Path(_)) = (types::kind(ty), types::bare(ty)) else {
        return types::parts(ty).into_iter().flat_map(named_types).collect();
    };
    let arguments =
        types::parts(ty).into_iter().filter(|argument| !is_named_like_constant(argument));
    arguments.flat_map(named_types).chain([ty]).collect()
}

/// The `CAPACITY` in `ArrayVec<u8, CAPACITY>` parses as a type.
fn is_named_like_constant(argument: &Type) -> bool {
    let Type::Path(path) = types::bare(argument) else { return false };
    let name = path.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
    name == "N" || (name.len() > 1 && !name.contains(char::is_lowercase))
}
