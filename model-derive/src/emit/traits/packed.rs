//! One error for a `#[repr(packed)]` model whose fields cannot be borrowed.
//!
//! ```text
//! type __Aligned = [(); { assert!(align_of::<u32>() <= 1, "a model borrows its fields, .."); 0 }];
//! fn count(&self) -> &u32 { let _: __Aligned; &self.count }
//! ```
//!
//! Only the compiler knows the alignments. If the assertion fails, each function that names the type
//! has an error already, and so its references are not reported too.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{Type, parse_quote};

use crate::description::Model;
use crate::emit::support::at;
use crate::types::{self, Kind};

const LIMIT: &str = "a model borrows its fields, so `repr(packed)` must leave each one aligned; \
                     remove `packed`, or store wider fields as arrays of bytes";

/// The items, with the assertion if the model is packed.
pub fn guarded(model: &Model, items: TokenStream) -> TokenStream {
    let Some((span, alignment)) = model.repr.packed else { return items };
    let Ok(mut file) = syn::parse2::<syn::File>(items.clone()) else { return items };
    NameInEachMethod.visit_file_mut(&mut file);
    let tests = model.stored().map(|field| is_aligned(model, &field.ty, alignment));
    quote_spanned! {at(span)=>
        type __Aligned = [(); { ::core::assert!(true #(&& #tests)*, #LIMIT); 0 }];
        #file
    }
}

struct NameInEachMethod;

impl VisitMut for NameInEachMethod {
    fn visit_impl_item_fn_mut(&mut self, method: &mut syn::ImplItemFn) {
        method.block.stmts.insert(0, parse_quote!(let _: __Aligned;));
    }
}

/// A constant expression. It is `true` for a type about which only the compiler's own error can tell.
fn is_aligned(model: &Model, ty: &Type, alignment: usize) -> TokenStream {
    let is_parameter = |word: &Ident| {
        model.generics.type_params().any(|parameter| parameter.ident == *word)
            || model.generics.const_params().any(|parameter| parameter.ident == *word)
    };
    let measured = match (types::kind(ty), types::bare(ty)) {
        (Kind::Array(item), _) => return is_aligned(model, item, alignment),
        (_, Type::Slice(slice)) => return is_aligned(model, &slice.elem, alignment),
        (Kind::Str, _) => return quote!(true),
        _ if !types::mentions(ty, &is_parameter) => types::replace(ty, &mut |name, is_lifetime| {
            let is_own = model.generics.lifetimes().any(|own| own.lifetime.ident == *name);
            (is_lifetime && is_own).then(|| quote!(static))
        }),
        (Kind::Option(inner), _) => return is_aligned(model, inner, alignment),
        (Kind::Vec(_) | Kind::Box(_) | Kind::Reference(_), _) => quote!(__m::usize),
        // A type parameter may have any alignment.
        (_, Type::Path(path)) if path.path.get_ident().is_some() => return quote!(false),
        _ => return true.into_token_stream(),
    };
    quote!(::core::mem::align_of::<#measured>() <= #alignment)
}
