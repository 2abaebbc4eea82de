//! `impl Model`: `NAME` and `FIELDS`.
//!
//! ```text
//! const FIELDS: &[Field] = &[Field(FieldFacts { name: "sku", type_name: "String", .. })];
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;
use syn::ext::IdentExt;

use super::bounds;
use crate::description::{Field, Model};
use crate::literal;

pub fn emit(model: &Model) -> TokenStream {
    let header = bounds::trait_impl(model, quote!(__m::Model), &[]);
    let name = model.ident.unraw().to_string();
    let fields = model.stored().filter(|_| !model.is_enum).map(field);
    let secret = model.stored().any(|field| field.options.secret.is_some()).then(|| {
        let header = bounds::trait_impl(model, quote!(__m::HoldsSecret), &[]);
        quote!(#header {})
    });
    quote! {
        #secret
        #header {
            const NAME: &'static __m::str = #name;
            const FIELDS: &'static [__m::Field] = &[#(#fields),*];
            const __DERIVED: __m::Derived = __m::Derived;
        }
    }
}

fn field(field: &Field) -> TokenStream {
    let options = &field.options;
    // In the order of the bits of `model_core::Field`.
    let flags = [
        field.is_required(),
        options.default.is_some(),
        field.is_init(),
        field.is_computed(),
        options.readonly.is_some(),
        options.secret.is_some(),
        field.is_compared(),
        field.is_hashed(),
        options.no_repr.is_none(),
    ];
    let flags: u16 = flags.into_iter().enumerate().map(|(bit, set)| u16::from(set) << bit).sum();
    let (name, type_name, doc) = (&field.name, &field.type_name, doc_text(&field.docs));
    let metadata = options.metadata.iter().map(|(key, value)| quote!((#key, #value)));
    quote!(__m::Field(__m::FieldFacts { name: #name, type_name: #type_name, doc: #doc, flags: #flags, metadata: &[#(#metadata),*] }))
}

/// A doc comment as a string expression, without the space that follows each `///`.
pub fn doc_text(docs: &[Attribute]) -> TokenStream {
    let values =
        || docs.iter().filter_map(|doc| doc.meta.require_name_value().ok()).map(|doc| &doc.value);
    let line = |text: &syn::LitStr| {
        let text = text.value();
        text.strip_prefix(' ').unwrap_or(&text).trim_end().to_owned()
    };
    if let Some(lines) =
        values().map(|value| literal::string(value).map(line)).collect::<Option<Vec<_>>>()
    {
        let text = lines.join("\n");
        let text = text.trim();
        return quote!(#text);
    }
    let lines = values().map(|value| {
        literal::string(value).map(line).map_or_else(|| quote!(#value), |line| quote!(#line))
    });
    quote!(__m::str::trim_ascii(::core::concat!(#(#lines, "\n"),*)))
}
