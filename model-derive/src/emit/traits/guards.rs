//! Makes `#[derive(Default)]` and `#[derive(Deserialize)]` on a checked model a compile error.
//!
//! ```text
//! fn __guard(_: &Line) { pick::<Line>().__refuse_default(); }
//! impl<T> derived_Default_skips_the_checks__.. for Page<T> {} // conflicts if it has `Default`
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::description::Model;
use crate::emit::support::{at, bounds};

pub fn emit(model: &Model) -> TokenStream {
    let manual_default = model.options.manual("Default").map(|_| {
        let header = bounds::hidden(bounds::trait_impl(model, quote!(__m::HasManualDefault), &[]));
        quote!(#header {})
    });
    let conflicting_impls = conflicting_impls(model);
    quote!(#manual_default #conflicting_impls)
}

fn conflicting_impls(model: &Model) -> TokenStream {
    let options = &model.options;
    let span = at(model.ident.span());
    let ty = bounds::own_type(model);
    let refuses_default = options.default.or(options.manual("Default")).is_none();
    // A model that is read already has its own impl, which a derived one conflicts with.
    let refuses_deserialize =
        cfg!(feature = "serde") && !options.reads() && options.manual("Deserialize").is_none();
    if model.generics.params.len() == model.generics.lifetimes().count() {
        let default =
            refuses_default.then(|| quote_spanned!(span=> __m::pick::<#ty>().__refuse_default();));
        let deserialize = refuses_deserialize
            .then(|| quote_spanned!(span=> __m::pick::<#ty>().__refuse_deserialize();));
        let parameters = bounds::parameters(model);
        let clause = bounds::where_clause(model, &[]);
        return quote!(#[inline] fn __guard<#parameters>(_: &#ty) #clause { #default #deserialize });
    }
    let parameters = bounds::parameters(model);
    let clause = bounds::where_clause(model, &[]);
    let default = refuses_default.then(|| {
        quote_spanned! {span=>
            #[doc(hidden)]
            impl<#parameters>
                __m::derived_Default_skips_the_checks__write_model_default_or_model_manual_Default
                for #ty #clause {}
        }
    });
    let deserialize = refuses_deserialize.then(|| {
        quote_spanned! {span=>
            #[doc(hidden)]
            impl<'__de, #parameters>
                __m::derived_Deserialize_skips_the_checks__write_model_serde_or_model_manual_Deserialize<'__de>
                for #ty #clause {}
        }
    });
    quote!(#default #deserialize)
}
