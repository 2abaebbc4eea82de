//! `impl Model`: `NAME` and `FIELDS`.
//!
//! ```text
//! const FIELDS: &[Field] = &[Field { __name: "sku", __rules: &[..], __options: PLAIN_FIELD, .. }];
//! ```

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Attribute;
use syn::ext::IdentExt;

use crate::description::{Field, Model, ShownDefault};
use crate::emit::support::bounds;
use crate::emit::support::rule_list::{self, Consumer};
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

/// It lists only what differs from a plain required field.
fn field(model: &Model, field: &Field) -> TokenStream {
    let options = &field.options;
    let name = &field.name;
    let type_name = &field.type_name;
    let doc = doc_text(&field.docs);
    let rules = rule_list::of(model, field, Consumer::Fields);
    let mut differences = TokenStream::new();
    if let Some(default) = default(field) {
        differences.extend(quote!(default: __m::Some(__m::FieldDefault::#default),));
    }
    if !options.metadata.is_empty() {
        let metadata = options.metadata.iter().map(|(key, value)| quote!((#key, #value)));
        differences.extend(quote!(metadata: &[#(#metadata),*],));
    }
    // Each flag, with its value for a plain field and for this one.
    let flags = [
        ("is_required", true, field.is_required()),
        ("is_init", true, field.is_init() && !field.is_initial()),
        ("is_initial", false, field.is_initial()),
        ("is_editable", false, options.edit.is_some()),
        ("is_blank_absent", false, options.blank.is_some()),
        ("is_computed", false, field.is_computed()),
        ("is_readonly", false, options.readonly.is_some()),
        ("is_secret", false, options.secret.is_some()),
        ("in_compare", true, field.is_compared()),
        ("in_hash", true, field.is_hashed()),
        ("in_repr", true, options.no_repr.is_none()),
    ];
    for (flag, _, own) in flags.into_iter().filter(|(_, plain, own)| plain != own) {
        let flag = format_ident!("{flag}");
        differences.extend(quote!(#flag: #own,));
    }
    let options = if differences.is_empty() {
        quote!(__m::PLAIN_FIELD)
    } else {
        quote!(&__m::FieldOptions { #differences ..*__m::PLAIN_FIELD })
    };
    quote! {
        __m::Field {
            __name: #name,
            __type_name: #type_name,
            __doc: #doc,
            __rules: #rules,
            __options: #options
        }
    }
}

fn default(field: &Field) -> Option<TokenStream> {
    Some(match field.shown_default()? {
        ShownDefault::OfType => quote!(OfType),
        ShownDefault::Value(written) => quote!(Value(#written)),
        ShownDefault::Factory(written) => quote!(Factory(#written)),
        ShownDefault::Initial(written) => quote!(Initial(#written)),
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
