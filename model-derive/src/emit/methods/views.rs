//! The conversions between a model and its views and typed patches.
//!
//! ```text
//! impl From<&Order> for NewOrder { fn from(parent) -> Self { Self { note: parent.note.clone() } } }
//! impl TryFrom<NewOrder> for Order { fn try_from(view) -> .. { make(Slots(view.note, ..), ..) } }
//! impl OrderPatch { pub fn apply_to(&self, parent) -> .. { parent.__copy(Slots(self.note, ..)) } }
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::{builder, copies};
use crate::description::{Field, Model, Trust, View, ViewKind};
use crate::emit::checks::{assemble, field_checks, rules};
use crate::emit::support::bounds::{self, Predicates};
use crate::emit::support::{declared, docs, names, outcome, slots};
use crate::emit::traits::contents;
use crate::types;

pub fn emit(parent: &Model) -> TokenStream {
    let impls = parent.views.iter().map(|view| {
        let pair = Pair { parent, view };
        match view.kind {
            ViewKind::View => [pair.conversion_from_parent(), pair.conversions_to_parent()]
                .into_iter()
                .flatten()
                .collect(),
            ViewKind::Patch => {
                let parameters =
                    ["original", "old", "new"].map(|name| names::parameter(parent, name));
                names::scope(parent, parameters, &pair.patch_methods())
            }
        }
    });
    impls.collect()
}

struct Pair<'a> {
    parent: &'a Model,
    view: &'a View,
}

impl Pair<'_> {
    fn fields(&self) -> impl Iterator<Item = &Field> {
        self.view.fields(self.parent)
    }

    fn view_type(&self) -> TokenStream {
        let name = declared(self.view.name());
        let (_, arguments, _) = self.view.declaration.generics.split_for_impl();
        quote!(#name #arguments)
    }

    fn link_to_parent(&self) -> String {
        format!("[`{}`]", self.parent.ident.unraw())
    }

    /// `impl<..> View<..>`, with only the view's own parameters.
    fn inherent_impl(&self) -> TokenStream {
        let (parameters, _, clause) = self.view.declaration.generics.split_for_impl();
        let ty = self.view_type();
        quote!(impl #parameters #ty #clause)
    }

    /// The generics and the where clause of a method of the view that names the parent.
    fn method_generics(&self, mut predicates: Predicates) -> (TokenStream, TokenStream) {
        let own = &self.view.unused_parameters;
        if !own.is_empty() {
            // The view's parameters have lost the bounds that name these.
            predicates.extend(bounds::of_parameters(self.parent));
        }
        let parameters = own.iter().map(bounds::unbounded);
        (quote!(<#(#parameters),*>), bounds::where_clause(self.parent, &predicates))
    }

    fn cloning(&self) -> Predicates {
        self.fields().filter_map(|field| bounds::for_cloning(self.parent, field)).collect()
    }

    /// The slot of a value from the view. Its rules always run again, and its normalizers do if the
    /// view may have skipped them. A user's normalizer might change its own result, so with one they
    /// run only on a value that the built-in ones would change.
    fn slot(&self, field: &Field, value: TokenStream) -> TokenStream {
        let ty = &field.ty;
        let built_in = field.rules.text_normalizers();
        let is_mixed = field.rules.has_custom_normalizer() && built_in.normalizes();
        let stage = match self.view.trust {
            Trust::Checked => quote!(Normalized),
            // These types are known to be `Clone`.
            Trust::Unknown if is_mixed && types::holds_no_secret(ty) => {
                let body = rules::normalize(&built_in, Some(ty));
                return quote! {{
                    let __given: #ty = #value;
                    let __copy = ::core::clone::Clone::clone(&__given);
                    let __copy = __m::normalized_text::<#ty>(__copy, |__value, __report| #body);
                    let __is_same = __m::pick_of(&__given).__is_same(&__given, &__copy);
                    let __stage = if __is_same { __m::Stage::Normalized } else { __m::Stage::Given };
                    __m::Slot::Filled(__given, __stage)
                }};
            }
            Trust::Unknown if is_mixed => quote!(Given),
            Trust::OpenParent | Trust::Unknown => field_checks::stage_of_copy(field),
        };
        quote!(__m::Slot::Filled(#value, __m::Stage::#stage))
    }

    /// A function that gives the parent's issues the view's serialized names, if it is read. A
    /// field that the view lacks gets the parent's.
    fn renamer(&self) -> Option<TokenStream> {
        let parent = self.parent.options.has_wire().then(|| bounds::own_type(self.parent));
        let models = std::iter::once(self.view_type()).chain(parent);
        self.view.renames_issues(self.parent).then(|| {
            let names = quote!(&[#(__m::pick::<#models>().__input_names()),*]);
            quote!(|__error| __m::in_input_names(__error, #names))
        })
    }

    /// The parent's `Result`, with its issues renamed.
    fn renamed(&self, result: TokenStream) -> TokenStream {
        match self.renamer() {
            Some(renamer) => quote!(__m::Result::map_err(#result, #renamer)),
            None => result,
        }
    }

    /// A view built from a parent's values already meets the rules that it inherited. If it has its
    /// own checks, this returns the return type, the predicate and the body that run them.
    fn checked(&self, literal: TokenStream) -> (TokenStream, Option<TokenStream>, TokenStream) {
        if !self.view.has_own_checks {
            return (quote!(Self), None, literal);
        }
        let body =
            quote!(let __view = #literal; __m::Result::map(__m::validate(&__view), |()| __view));
        (quote!(__m::Result<Self, __m::ValidationError>), Some(quote!(Self: __m::Validate)), body)
    }

    fn conversion_from_parent(&self) -> Option<TokenStream> {
        if self.fields().any(|field| field.is_init_var) {
            return None;
        }
        let members: Vec<_> = self.fields().map(|field| &field.member).collect();
        let literal =
            quote!(Self { #(#members: ::core::clone::Clone::clone(&__parent.#members)),* });
        let (result, validates, body) = self.checked(literal);
        let parameters = bounds::parameters(self.parent);
        let clause = bounds::where_clause(
            self.parent,
            &[self.cloning(), Vec::from_iter(validates)].concat(),
        );
        let parent = bounds::own_type(self.parent);
        let view = self.view_type();
        let (name, signature) = match self.view.has_own_checks {
            true => (quote!(TryFrom), quote!(type Error = __m::ValidationError; fn try_from)),
            false => (quote!(From), quote!(fn from)),
        };
        Some(quote! {
            #[automatically_derived]
            impl<#parameters> ::core::convert::#name<&#parent> for #view #clause {
                #signature(__parent: &#parent) -> #result { #body }
            }
        })
    }

    fn conversions_to_parent(&self) -> Option<TokenStream> {
        if self.view.is_response(self.parent) {
            return None;
        }
        let is_listed = |field: &Field| self.view.fields.contains(&field.index);
        let slots = |view: TokenStream| {
            copies::filled(
                self.parent,
                self.fields().map(|field| {
                    let member = &field.member;
                    let slot = self.slot(field, quote!(#view.#member));
                    if !self.view.deferred.contains(&field.index) {
                        return (field, slot);
                    }
                    let is_absent = quote!(__m::Option::is_none(&#view.#member));
                    (field, quote!(if #is_absent { __m::Slot::Empty } else { #slot }))
                }),
            )
        };
        let is_complete = self.parent.fields().filter(|field| field.is_required()).all(is_listed);
        let try_from = (is_complete || self.view.has_errors).then(|| {
            let view = self.view_type();
            let header = bounds::trait_impl(
                self.parent,
                quote!(::core::convert::TryFrom<#view>),
                &bounds::for_making(self.parent),
            );
            let made = self.renamed(assemble::result(self.parent, &slots(quote!(__view))));
            quote!(#header {
                type Error = __m::ValidationError;
                #[inline]
                fn try_from(__view: #view) -> __m::Result<Self, __m::ValidationError> { #made }
            })
        });
        let into_builder = self.parent.options.without.builder.is_none().then(|| {
            let header = self.inherent_impl();
            let vis = &self.parent.vis;
            let (generics, clause) = self.method_generics(bounds::for_sizing(self.parent));
            let result = builder::with_given(self.parent, is_listed);
            let builder = builder::name(self.parent);
            let slots = match self.renamer() {
                Some(renamer) => slots::with_renamer(self.parent, slots(quote!(self)), &renamer),
                None => slots(quote!(self)),
            };
            let doc = format!(
                " A builder of {} that has these fields. Give it the others, then call `build()`.",
                self.link_to_parent()
            );
            quote!(#header {
                #[doc = #doc]
                #[inline]
                #vis fn into_builder #generics(self) -> #result #clause {
                    #builder(#slots, (), __m::PhantomData)
                }
            })
        });
        Some(quote!(#try_from #into_builder))
    }

    fn patch_methods(&self) -> TokenStream {
        let header = self.inherent_impl();
        let vis = &self.parent.vis;
        let members = self.fields().map(|field| &field.member);
        let apply_to = self.apply_to();
        let between = self.between();
        quote!(#header {
            #apply_to
            #between

            /// Whether no field is given.
            #[must_use]
            #[inline]
            #vis fn is_empty(&self) -> __m::bool { true #(&& __m::Option::is_none(&self.#members))* }
        })
    }

    fn apply_to(&self) -> TokenStream {
        let original = names::parameter(self.parent, "original");
        let slots = self.fields().map(|field| {
            let member = &field.member;
            let given = self.slot(field, quote!(::core::clone::Clone::clone(__value)));
            (
                field,
                quote! {
                    match &self.#member {
                        __m::Some(__value) => #given, __m::None => __m::Slot::Empty
                    }
                },
            )
        });
        let slots = copies::filled(self.parent, slots);
        let parent = bounds::own_type(self.parent);
        let copy = outcome::as_result(self.parent, &quote!(<#parent>::__copy(#original, #slots)));
        let copy = self.renamed(copy);
        let vis = self.view.change_visibility(self.parent);
        let (generics, clause) = self.method_generics(bounds::for_copying(self.parent));
        let doc = format!(
            " A copy of the {} with all of these changes, which are checked together.{}",
            self.link_to_parent(),
            docs::ERRORS
        );
        quote! {
            #[doc = #doc]
            #[inline]
            #vis fn apply_to #generics(
                &self, #original: &#parent
            ) -> __m::Result<#parent, __m::ValidationError> #clause { #copy }
        }
    }

    fn between(&self) -> TokenStream {
        let [old, new] = ["old", "new"].map(|name| names::parameter(self.parent, name));
        let changes = self.fields().map(|field| {
            let member = &field.member;
            let is_same =
                contents::is_same(self.parent, field, quote!(&#old.#member), quote!(&#new.#member));
            quote! {
                #member: if #is_same { __m::None } else {
                    __m::Some(::core::clone::Clone::clone(&#new.#member))
                },
            }
        });
        let (result, validates, body) = self.checked(quote!(Self { #(#changes)* }));
        // The compiler sees the traits of any other type.
        let is_undecided = |field: &&Field| {
            bounds::is_generic(self.parent, &field.ty) && !types::holds_secret(&field.ty)
        };
        let compared = self.fields().filter(is_undecided);
        let comparing = compared.map(|field| {
            bounds::conditional(self.parent, &field.ty, &quote!(::core::cmp::PartialEq))
        });
        let (generics, clause) =
            self.method_generics(comparing.chain(self.cloning()).chain(validates).collect());
        let parent = bounds::own_type(self.parent);
        let vis = &self.parent.vis;
        let errors = if self.view.has_own_checks { docs::ERRORS } else { "" };
        quote! {
            /// The patch that gives each of its fields which may differ between the two.
            #[doc = #errors]
            #vis fn between #generics(#old: &#parent, #new: &#parent) -> #result #clause { #body }
        }
    }
}
