//! `impl Model`: `NAME` and `FIELDS`.
//!
//! ```text
//! const FIELDS: &[Field] = &[Field(FieldFacts { name: "sku", rules: &[..], ..PLAIN })];
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;
use syn::ext::IdentExt;

use super::bounds;
use super::rule_list::{self, Reader};
use crate::description::{Field, Model, ShownDefault};
use crate::literal;

pub fn emit(model: &Model) -> TokenStream {
    let header = bounds::trait_impl(model, quote!(__m::Model), &[]);
    let name = model.ident.unraw().to_string();
    let fields = model.stored().filter(|_| !model.is_enum).map(|one| field(model, one));
    let secret = model.stored().any(|field| field.options.secret.is_some()).then(|| {
        let header = bounds::hidden(bounds::trait_impl(model, quote!(__m::HoldsSecret), &[]));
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

/// It gives only what differs from a plain required field.
fn field(model: &Model, field: &Field) -> TokenStream {
    let (options, name, type_name) = (&field.options, &field.name, &field.type_name);
    let metadata = options.metadata.iter().map(|(key, value)| quote!((#key, #value)));
    let (doc, rules, default) =
        (doc_text(&field.docs), rule_list::of(model, field, Reader::Fields), default(field));
    let facts = [
        (!field.docs.is_empty(), quote!(doc: #doc)),
        (default.is_some(), quote!(default: __m::Some(__m::FieldDefault::#default))),
        (!field.rules.is_empty() || !options.ensures.is_empty(), quote!(rules: #rules)),
        (!options.metadata.is_empty(), quote!(metadata: &[#(#metadata),*])),
        (!field.is_required(), quote!(is_required: false)),
        (!field.is_init(), quote!(is_init: false)),
        (field.is_computed(), quote!(is_computed: true)),
        (options.readonly.is_some(), quote!(is_readonly: true)),
        (options.secret.is_some(), quote!(is_secret: true)),
        (!field.is_compared(), quote!(in_compare: false)),
        (!field.is_hashed(), quote!(in_hash: false)),
        (options.no_repr.is_some(), quote!(in_repr: false)),
    ];
    let facts = facts.into_iter().filter(|(differs, _)| *differs).map(|(_, fact)| fact);
    quote!(__m::Field(__m::FieldFacts { name: #name, type_name: #type_name, #(#facts,)* ..__m::FieldFacts::PLAIN }))
}

fn default(field: &Field) -> Option<TokenStream> {
    Some(match field.shown_default()? {
        ShownDefault::OfType => quote!(OfType),
        ShownDefault::Value(written) => quote!(Value(#written)),
        ShownDefault::Factory(written) => quote!(Factory(#written)),
        ShownDefault::Hidden => quote!(Hidden),
    })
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
