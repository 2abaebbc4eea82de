//! The builder. `replace()` gives the same type, in a state where nothing is missing.
//!
//! ```text
//! pub struct LineBuilder<State = Unset, Original = ()>(Slots, Original, PhantomData<State>);
//! pub fn count(mut self, value: u32) -> LineBuilder<State::With<Here>, Original> {
//!     give(&mut self.0.0, value);
//!     LineBuilder(self.0, self.1, PhantomData)
//! }
//! pub fn build(self) -> .. where State: Given<Here, count> { make(self.0, Line::__assemble) }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use crate::description::{Field, Model};
use crate::emit::checks::assemble;
use crate::emit::support::input::{self, Input};
use crate::emit::support::{at, bounds, declared, docs, method, names, outcome, slots};
use crate::types;

pub fn exists(model: &Model) -> bool {
    model.options.without.builder.and(model.options.without.copies).is_none()
}

/// Without `builder()`, the usual name is left free for the user, although `replace()` still needs
/// the type.
pub fn name(model: &Model) -> Ident {
    let prefix = if model.options.without.builder.is_some() { "__" } else { "" };
    format_ident!("{prefix}{}Builder", model.ident, span = at(model.ident.span()))
}

/// The names of its last two type parameters, which rustdoc shows. They must not shadow a field's
/// type.
fn own_parameters(model: &Model) -> [Ident; 2] {
    ["Filled", "Original"].map(|stem| format_ident!("{}", bounds::unused_name(model, stem)))
}

/// The builder's type while it makes a copy of the model that `lifetime` borrows.
pub fn of_copy(model: &Model, lifetime: &TokenStream) -> TokenStream {
    let name = name(model);
    let arguments = bounds::arguments(model);
    let ty = bounds::own_type(model);
    quote!(#name<#arguments __m::Complete, &#lifetime #ty>)
}

/// It is declared next to the model, outside the anonymous scope, so that rustdoc can show it.
pub fn declaration(model: &Model) -> TokenStream {
    let vis = &model.vis;
    let krate = &model.krate;
    let name = name(model);
    let private = quote!(#krate::__private);
    let [state, original] = own_parameters(model);
    let parameters = bounds::parameters(model);
    let slots = slots::ty(model);
    let clause = bounds::where_clause(model, &bounds::for_sizing(model));
    let doc = format!(
        "Makes a new [`{0}`], or a changed copy of one: see `{0}::builder` and \
         `{0}::replace`.\n\nThe last two type parameters are inferred.",
        model.ident.unraw()
    );
    quote! {
                #[doc = #doc]
        #[must_use = "a builder does nothing until `build()` is called"]
        #vis struct #name<#parameters #state = #private::Unset, #original = ()>(
            #slots, #original, #private::PhantomData<#state>
        ) #clause;
    }
}

pub fn methods(model: &Model) -> TokenStream {
    let name = name(model);
    let parameters = bounds::parameters(model);
    let arguments = bounds::arguments(model);
    let required = required(model);
    let [state, original] = own_parameters(model);
    let lifetime = bounds::unused_lifetime(model, "original");
    let mut positions = vec![None; model.fields().count()];
    for (leaf, field) in required.iter().enumerate() {
        positions[field.index] = Some(position(leaf, required.len()));
    }
    let mut shared = Vec::new();
    let mut fresh = Vec::new();
    let mut copying = Vec::new();
    for field in model.fields().filter(|field| field.is_init() && !field.options.no_methods) {
        let vis = &model.vis;
        let position = positions[field.index].as_ref();
        let advanced = |last: TokenStream| {
            position.map(
                |position| quote!(#name<#arguments <#state as __m::State>::With<#position>, #last>),
            )
        };
        if field.options.readonly.is_none() && !(field.is_init_var && field.is_argument()) {
            shared.push(setters(model, field, &quote!(#vis), advanced(quote!(#original))));
        } else {
            let restricted = model.change_visibility(field).into_token_stream();
            let of_new = if field.is_initial() { &restricted } else { &quote!(#vis) };
            fresh.push(setters(model, field, of_new, advanced(quote!(()))));
            copying.extend((!field.is_init_var).then(|| setters(model, field, &restricted, None)));
        }
    }
    // A marker type for each required field, named after it, so that the compiler's message names
    // the field.
    let markers = required.iter().map(|field| declared(field.stem()));
    let complete = required.iter().map(|field| {
        let position = &positions[field.index];
        let marker = declared(field.stem());
        quote!(#state: __m::Given<#position, __field::#marker>)
    });

    let vis = &model.vis;
    let errors = docs::errors(model);
    let build_doc = format!(
        " Makes the value. This does not compile while a required field is missing.{errors}"
    );
    let copy_doc = format!(
        " Makes the copy, from the fields that were given and clones of the others.{errors}"
    );
    let outcome = outcome::ty(model, &bounds::own_type(model));
    let mut build = assemble::call(model, &quote!(self.0));
    if let Some(index) = slots::renamer(model) {
        build = quote!(let __rename = self.0.#index; __m::Result::map_err(#build, __rename));
    }
    let ty = bounds::own_type(model);
    let of_copy = of_copy(model, &quote!(#lifetime));
    let clause = |predicates: bounds::Predicates| bounds::where_clause(model, &predicates);
    let sizing = clause(bounds::for_sizing(model));
    let making = clause(bounds::for_making(model));
    let cloning = clause(bounds::for_copying(model));
    let for_copies = model.options.without.copies.is_none().then(|| {
        quote!(impl<#lifetime, #parameters> #of_copy #cloning {
            #(#copying)*

            #[doc = #copy_doc]
            #[inline(always)]
            #vis fn build(self) -> #outcome { <#ty>::__copy(self.1, self.0) }
        })
    });
    quote! {
        pub mod __field { #(pub enum #markers {})* }
        impl<#parameters #state: __m::State, #original> #name<#arguments #state, #original> #sizing { #(#shared)* }
        impl<#parameters #state: __m::State> #name<#arguments #state, ()> #making {
            #(#fresh)*
            #[doc = #build_doc]
            #[inline(always)]
            #vis fn build(self) -> #outcome where #(#complete,)* { #build }
        }
        #for_copies
    }
}

/// For `builder(clone)`. A field that is never `Clone` is a compile error.
pub fn clone(model: &Model) -> TokenStream {
    let name = name(model);
    let [state, original] = own_parameters(model);
    let parameters = bounds::parameters(model);
    let arguments = bounds::arguments(model);
    let given = model.fields().filter(|field| !field.is_computed()).map(|field| &field.ty);
    let generic = given.filter(|ty| bounds::is_generic(model, ty));
    let mut predicates = bounds::for_sizing(model);
    predicates.extend(generic.map(|ty| quote!(#ty: ::core::clone::Clone)));
    let clause = bounds::where_clause(model, &predicates);
    let slots = slots::value(model, |field| {
        let index = slots::index(field);
        let slot = quote!(&self.0.#index);
        Some(quote_spanned!(at(field.span())=> __m::Slot::cloned(#slot)))
    });
    let renamer = slots::renamer(model);
    let slots = slots::with_renamer(model, slots, &quote!(self.0.#renamer));
    quote! {
        #[automatically_derived]
        impl<#parameters #state, #original: ::core::marker::Copy> ::core::clone::Clone
            for #name<#arguments #state, #original> #clause
        {
            fn clone(&self) -> Self { #name(#slots, self.1, __m::PhantomData) }
        }
    }
}

/// The type of a new builder to which these fields have been given.
pub fn with_given(model: &Model, is_given: impl Fn(&Field) -> bool) -> TokenStream {
    let required = required(model);
    let given = required.iter().enumerate().filter(|(_, field)| is_given(field));
    let state = given.fold(quote!(__m::Unset), |state, (leaf, _)| {
        let position = position(leaf, required.len());
        quote!(<#state as __m::State>::With<#position>)
    });
    let name = name(model);
    let arguments = bounds::arguments(model);
    quote!(#name<#arguments #state>)
}

/// The fields that the builder's state tracks.
fn required(model: &Model) -> Vec<&Field> {
    model.fields().filter(|field| field.is_required() && !field.options.no_methods).collect()
}

/// The path to one of the `count` leaves of the state tree.
fn position(leaf: usize, count: usize) -> TokenStream {
    let half = count / 2;
    if count == 1 {
        quote!(__m::Here)
    } else if leaf < half {
        let rest = position(leaf, half);
        quote!(__m::Left<#rest>)
    } else {
        let rest = position(leaf - half, count - half);
        quote!(__m::Right<#rest>)
    }
}

/// `advanced` is the builder's type afterwards, where giving the field changes it.
fn setters(
    model: &Model,
    field: &Field,
    vis: &TokenStream,
    advanced: Option<TokenStream>,
) -> TokenStream {
    let index = syn::Index::from(field.index);
    let builder = name(model);
    let (result, next) = match advanced {
        Some(advanced) => (advanced, quote!(#builder(self.0, self.1, __m::PhantomData))),
        None => (quote!(Self), quote!(self)),
    };
    let value = names::parameter(model, "value");
    let setter = |name: Ident, input: Input, summary: String| {
        let parameter = input.parameter();
        // If a conversion could unwind while the slots are borrowed, they would not stay in
        // registers.
        let (receiver, body) = match input.converts() {
            true => {
                let slot = input.slot();
                (
                    quote!(self),
                    quote! {
                        let __slot = #slot;
                        let mut __slots = self.0;
                        __slots.#index = __slot;
                        #builder(__slots, self.1, __m::PhantomData)
                    },
                )
            }
            false => {
                let put = input.put(&quote!(self.0.#index));
                (quote!(mut self), quote!(#put #next))
            }
        };
        let docs = docs::of_method(field, &summary, "");
        quote! {
            #docs
            #[inline(always)]
            #vis fn #name(#receiver, #parameter) -> #result { #body }
        }
    };
    let plain = setter(
        declared(field.stem()),
        input::present(field, &value),
        format!("Sets `{}`.", field.name),
    );
    let maybe = model.has_maybe_setter(field).then(|| {
        let name = method(field, "maybe");
        if types::optional(&field.ty).is_some() {
            let summary = format!("Sets `{}` from an `Option`.", field.name);
            return setter(name, input::whole(field, &value), summary);
        }
        let ty = &field.ty;
        let summary =
            format!("Sets `{}`, or leaves it unset if the argument is `None`.", field.name);
        let docs = docs::of_method(field, &summary, "");
        quote! {
            #docs
            #[inline]
            #vis fn #name(mut self, #value: __m::Option<#ty>) -> Self {
                self.0.#index = __m::Option::map_or(#value, __m::Slot::Empty, __m::Slot::given);
                self
            }
        }
    });
    quote!(#plain #maybe)
}
