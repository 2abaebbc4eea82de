//! Makes `#[derive(Default)]` and `#[derive(Deserialize)]` on a checked model a compile error.
//!
//! ```text
//! impl derived_Default_skips_the_checks__.. for Line {} // conflicts if `Line: Default`
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{at, bounds};
use crate::description::Model;

pub fn emit(model: &Model) -> TokenStream {
    let (options, span) = (&model.options, at(model.ident.span()));
    let (parameters, ty, clause) =
        (bounds::parameters(model), bounds::own_type(model), bounds::where_clause(model, &[]));
    let default = options.default.or(options.manual("Default")).is_none().then(|| {
        quote_spanned! {span=>
            impl<#parameters> __m::derived_Default_skips_the_checks__write_model_default_or_model_manual_Default for #ty #clause {}
        }
    });
    // A model that reads has an impl of its own for a derived one to conflict with.
    let deserialize = (cfg!(feature = "serde") && !options.reads() && options.manual("Deserialize").is_none()).then(|| {
        quote_spanned! {span=>
            impl<'__de, #parameters> __m::derived_Deserialize_skips_the_checks__write_model_serde_or_model_manual_Deserialize<'__de> for #ty #clause {}
        }
    });
    quote!(#default #deserialize)
}
