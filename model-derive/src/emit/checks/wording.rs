//! A rule's `message` and `code`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::description::Wording;
use crate::emit::support::at;

/// Wraps the statements so that their issues get the user's message and code, if there are any.
pub fn reworded(wording: &Wording, statements: TokenStream) -> TokenStream {
    if wording.is_empty() {
        return statements;
    }
    let code = wording.code.iter();
    let message = wording.message.iter().map(|message| {
        quote_spanned!(at(message.span())=> __m::set_message(__report, __start, #message);)
    });
    quote! {{
        let __start = __m::Report::mark(__report);
        #statements
        if __m::Report::failed_since(__report, __start) {
            #(__m::set_code(__report, __start, #code);)*
            #(#message)*
        }
    }}
}
