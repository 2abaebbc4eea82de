//! `#[model(validator)]` and `#[model(garde)]`: that crate's `Validate`, by the model's rules.
//!
//! ```text
//! impl validator::Validate for Signup { fn validate(&self) -> .. { export(tree_of(self)) } }
//! fn __import(error: &dyn Error) -> Option<Vec<Issue>> { .. }  // its errors as our issues
//! impl<T: validator::Validate> __Child<T> for Pick<T, 1> { .. } // `nested` on a type that has not moved
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use crate::description::{Bridge, Model};
use crate::emit::support::bounds;

pub fn emit(model: &Model) -> TokenStream {
    let Some(option) = &model.options.bridge else { return TokenStream::new() };
    let krate = &option.krate;
    let ((validate, helpers), check_child) = match option.bridge {
        Bridge::Validator => (validator(model), quote!(__other::Validate::validate(__value))),
        Bridge::Garde => (garde(model), quote!(__other::Validate::validate_with(__value, &()))),
    };
    let bound = bounds::of_child(option);
    let validate = (!option.is_derived).then_some(validate);
    quote! {
        use #krate as __other;
        #validate
        #helpers
        trait __Child<T> {
            fn __nested(&self, __value: &T, __report: &mut __m::Report);
        }
        impl<T: #bound> __Child<T> for __m::Pick<T, 1> {
            fn __nested(&self, __value: &T, __report: &mut __m::Report) {
                __m::bridges::report(#check_child, __import, __report);
            }
        }
    }
}

/// The impls, and the functions that they and the rules call.
fn validator(model: &Model) -> (TokenStream, TokenStream) {
    let predicates = bounds::for_making(model);
    let header = bounds::trait_impl(model, quote!(__other::Validate), &predicates);
    let parameters = bounds::parameters(model);
    let ty = bounds::own_type(model);
    let clause = bounds::where_clause(model, &predicates);
    let impls = quote! {
        #header {
            fn validate(&self) -> __m::Result<(), __Errors> {
                let __tree = __bridge::tree_of(self);
                if __tree.is_empty() { __m::Ok(()) } else { __m::Err(__export(__tree)) }
            }
        }
        #[automatically_derived]
        impl<#parameters> __other::ValidateArgs<'_> for #ty #clause {
            type Args = ();
            fn validate_with_args(&self, (): ()) -> __m::Result<(), __Errors> {
                __other::Validate::validate(self)
            }
        }
    };
    let helpers = quote! {
        use __m::bridges::validator as __bridge;
        use __other::{ValidationErrors as __Errors, ValidationErrorsKind as __Kind};

        fn __export(__tree: __bridge::Tree) -> __Errors {
            let __boxed = |__tree| __m::Box::new(__export(__tree));
            let __kind = |__node| match __node {
                __bridge::Node::Field(__all) => __Kind::Field(__all.iter().map(__error).collect()),
                __bridge::Node::Struct(__inner) => __Kind::Struct(__boxed(__inner)),
                __bridge::Node::List(__items) => __Kind::List(
                    __items.into_iter().map(|(__index, __item)| (__index, __boxed(__item))).collect(),
                ),
            };
            __Errors(
                __tree.into_iter().map(|(__name, __node)| (__name.into(), __kind(__node))).collect()
            )
        }

        fn __error(__issue: &__m::Issue) -> __other::ValidationError {
            let __original = ::core::error::Error::source(__issue)
                .and_then(|__source| __source.downcast_ref::<__other::ValidationError>());
            let __had_no_message = __original.is_some_and(|__original| __original.message.is_none());
            let mut __made = __other::ValidationError {
                code: __bridge::code(__issue, __original.map(|__original| &*__original.code)).into(),
                message: __bridge::message(__issue, __had_no_message).map(__m::Into::into),
                params: __original.map(|__original| __original.params.clone()).unwrap_or_default(),
            };
            for (__name, __parameter) in __bridge::parameters(__issue) {
                __made.params.insert(__name.into(), match __parameter {
                    __bridge::Parameter::Integer(__number) => __number.into(),
                    __bridge::Parameter::Float(__number) => __number.into(),
                    __bridge::Parameter::Text(__text) => __text.into(),
                });
            }
            __made
        }

        fn __import(
            __source: &(dyn ::core::error::Error + 'static)
        ) -> __m::Option<__m::Vec<__m::Issue>> {
            __source.downcast_ref().map(__issues)
        }

        fn __issues(__errors: &__Errors) -> __m::Vec<__m::Issue> {
            let __without_input = |__error: &__other::ValidationError| {
                let mut __error = __error.clone();
                __error.params.retain(|__name, _| !__bridge::INPUT_PARAMETERS.contains(&&**__name));
                __bridge::import(__error)
            };
            let mut __fields: __m::Vec<_> = __errors.0.iter().collect();
            __fields.sort_by_key(|(__name, _)| *__name);
            let __fields = __fields.into_iter().flat_map(|(__name, __kind)| {
                __bridge::under_field(__name, match __kind {
                    __Kind::Field(__all) => __all.iter().flat_map(__without_input).collect(),
                    __Kind::Struct(__inner) => __issues(__inner),
                    __Kind::List(__items) => __items
                        .iter()
                        .flat_map(|(__index, __item)| __bridge::under_index(*__index, __issues(__item)))
                        .collect(),
                })
            });
            __fields.collect()
        }
    };
    (impls, helpers)
}

/// The impl, and the function that the rules call.
fn garde(model: &Model) -> (TokenStream, TokenStream) {
    let header = bounds::trait_impl(model, quote!(__other::Validate), &bounds::for_making(model));
    let validate = quote! {
        #header {
            type Context = ();
            fn validate_into(
                &self,
                (): &(),
                __parent: &mut dyn ::core::ops::FnMut() -> __other::Path,
                __report: &mut __other::Report,
            ) {
                for (__components, __message) in __bridge::errors_of(self) {
                    let __path = __components.into_iter().fold(__parent(), |__path, __next| match __next {
                        __bridge::Component::Key(__key) => __path.join(__key),
                        __bridge::Component::Index(__index) => __path.join(__index),
                    });
                    __report.append(__path, __other::Error::new(__message));
                }
            }
        }
    };
    let helpers = quote! {
        use __m::bridges::garde as __bridge;

        fn __import(
            __source: &(dyn ::core::error::Error + 'static)
        ) -> __m::Option<__m::Vec<__m::Issue>> {
            let __issues = __source.downcast_ref::<__other::Report>()?.iter().map(|(__path, __error)| {
                // garde has no documented method that gives the parts of a path.
                let __parts = __path.__iter().rev().map(|(__kind, __text)| {
                    (__kind == __other::error::Kind::Index, __text.as_str())
                });
                __bridge::import(__parts, __error.clone())
            });
            __m::Some(__issues.collect())
        }
    };
    (validate, helpers)
}
