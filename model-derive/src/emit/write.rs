//! What a model needs in order to be written: its fields, in order, each with its codec.
//!
//! ```text
//! fn write(&self, output: &mut impl Output) { output.field("sku", &self.sku, Foreign); }
//! fn serialize(&self, serializer: S) -> .. { write_struct(self, serializer) }
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::codec::{self, Purpose};
use super::{at, body_path, bounds, local, match_self, number_of, pattern, table};
use crate::description::{Body, Field, Model, Rules, Style, Tagging};
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    let bodies = model
        .bodies
        .iter()
        .flat_map(|body| body.fields.iter().filter(move |field| is_written(model, body, field)));
    let by_serde: Vec<_> = bodies.filter(|field| field.wire.serialize_with.is_none()).collect();
    let predicates = [
        bounds::for_trait(model, by_serde.iter().copied(), &quote!(__m::Serialize)),
        bounds::for_sizing(model),
    ]
    .concat();
    let header = |name: TokenStream| bounds::trait_impl(model, name, &predicates);
    let (fields, serialize) = (header(quote!(__m::Fields)), header(quote!(__m::Serialize)));
    let write = match_self(model, |_, body| {
        let pattern = pattern(body, "f", |field| is_written(model, body, field));
        let steps = body
            .fields
            .iter()
            .filter(|field| is_written(model, body, field))
            .map(|field| step(model, body, field));
        let mark = super::secret_mark(body);
        quote!(#pattern => { #mark #(#steps)* })
    });
    let form = form(model);
    let withs =  model.fields().enumerate().filter_map(|(number, field)| {
        let (function, ty) = (field.wire.serialize_with.as_ref()?, &field.ty);
        let header = header(quote!(__m::WriteWith<#ty, #number>));
        let call = quote_spanned!(at(function.span())=> #function(__value, __serializer));
        Some(quote!(#header {
            fn serialize<__S: __m::Serializer>(__value: &#ty, __serializer: __S) -> __m::Result<__S::Ok, __S::Error> { #call }
        }))
    });
    quote! {
        #fields { #[inline(always)] fn write<__O: __m::Output>(&self, __output: &mut __O) { #write } }
        #serialize {
            #[inline]
            fn serialize<__S: __m::Serializer>(&self, __serializer: __S) -> __m::Result<__S::Ok, __S::Error> {
                #form
            }
        }
        #(#withs)*
    }
}

/// The call that writes the form around the fields.
fn form(model: &Model) -> TokenStream {
    let is_plain = |body: &Body| {
        body.style == Style::Named
            && !model.is_bare(body)
            && body.fields.iter().all(|field| field.wire.flatten.is_none())
    };
    let untagged = quote!(__m::write_untagged(self, __serializer));
    let tagged = match &model.wire.tagging {
        Tagging::Internal(_, tag) => quote!(__m::write_internal(self, #tag, __serializer)),
        Tagging::Adjacent(_, tag, content) => {
            quote!(__m::write_adjacent(self, #tag, #content, __serializer))
        }
        Tagging::External if model.is_enum => quote!(__m::write_external(self, __serializer)),
        Tagging::External if model.bodies.iter().all(is_plain) => {
            quote!(__m::write_struct(self, __serializer))
        }
        Tagging::External | Tagging::Untagged(_) => return untagged,
    };
    let exceptions: Vec<_> =
        model.bodies.iter().filter(|body| body.wire.untagged.is_some()).map(body_path).collect();
    if exceptions.is_empty() {
        tagged
    } else {
        quote!(if ::core::matches!(self, #(#exceptions { .. })|*) { #untagged } else { #tagged })
    }
}

fn is_written(model: &Model, body: &Body, field: &Field) -> bool {
    table::is_written(model, field) && body.wire.skip.or(body.wire.skip_serializing).is_none()
}

fn step(model: &Model, body: &Body, field: &Field) -> TokenStream {
    let (value, name, span) =
        (local("f", field), &field.wire.names.written, codec::span_of(&field.ty));
    let number = number_of(model, field);
    let codec = match field.wire.serialize_with {
        Some(_) => quote!(__m::with::<Self, #number>()),
        None => codec::of(&field.ty, None, &Writing { model }),
    };
    let omitted = field
        .wire
        .skip_serializing_if
        .as_ref()
        .map(|test| quote_spanned!(at(test.span())=> #test(#value)));
    match (field.wire.flatten, omitted) {
        _ if model.is_bare(body) => quote_spanned!(span=> __O::bare(__output, #value, #codec);),
        (Some(_), None) => quote_spanned!(span=> __O::flattened(__output, #value, #codec);),
        (Some(_), Some(omitted)) => {
            quote_spanned!(span=> if !#omitted { __O::flattened(__output, #value, #codec); })
        }
        (None, Some(omitted)) => {
            quote_spanned!(span=> __O::omissible(__output, #name, #value, #codec, #omitted);)
        }
        (None, None) => quote_spanned!(span=> __O::field(__output, #name, #value, #codec);),
    }
}

struct Writing<'a> {
    model: &'a Model,
}

impl Purpose for Writing<'_> {
    fn whole(&self, ty: &Type, _: Option<&Rules>) -> Option<TokenStream> {
        // Taking a set or a map apart needs bounds on its keys that writing it does not.
        let has_generic_key = matches!(types::kind(ty), Kind::Set { item: key, .. } | Kind::Map { key, .. } if bounds::is_generic(self.model, key));
        (types::is_simple(ty, true) || has_generic_key).then(|| quote!(__m::Foreign))
    }

    fn picker(&self) -> &'static str {
        "__encoder"
    }
}
