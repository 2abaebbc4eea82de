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

use super::{conversions, table};
use crate::description::{Body, Field, Model, Null, Rules, Style, Tagging};
use crate::emit::support::codec::{self, Purpose};
use crate::emit::support::{
    at, body_path, bounds, local, match_self, number_of, pattern, secret_note,
};
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    let (fields, body) = match &model.wire.into {
        Some(into) => (None, conversions::writing(model, into)),
        None => (Some(fields(model)), structure(model)),
    };
    let serialize = header(model, quote!(__m::Serialize));
    quote! {
        #fields
        #serialize {
            #[inline]
            fn serialize<__S: __m::Serializer>(
                &self, __serializer: __S
            ) -> __m::Result<__S::Ok, __S::Error> {
                #body
            }
        }
    }
}

fn header(model: &Model, name: TokenStream) -> TokenStream {
    let written = model
        .bodies
        .iter()
        .flat_map(|body| body.fields.iter().filter(move |field| is_written(model, body, field)));
    let by_serde = written.filter(|field| field.wire.serialize_with.is_none());
    let predicates =
        bounds::for_wire(model, by_serde, &quote!(__m::Serialize), |bounds| &bounds.written);
    bounds::trait_impl(model, name, &[predicates, bounds::for_sizing(model)].concat())
}

fn fields(model: &Model) -> TokenStream {
    let write = match_self(model, |index, body| {
        let pattern = pattern(body, "f", |field| is_written(model, body, field));
        let steps = body
            .fields
            .iter()
            .filter(|field| is_written(model, body, field))
            .map(|field| step(model, body, field));
        let whole = body.wire.serialize_with.is_some().then(|| {
            let number = model.fields().count() + index;
            quote!(__O::bare(__output, self, __m::with::<Self, #number>());)
        });
        let secret = secret_note(body);
        quote!(#pattern => { #secret #(#steps)* #whole })
    });
    let header = bounds::hidden(header(model, quote!(__m::WriteFields)));
    let functions = functions(model);
    quote! {
        #header { #[inline(always)] fn write<__O: __m::Output>(&self, __output: &mut __O) { #write } }
        #functions
    }
}

/// The user's functions. Fields are numbered through the whole model, and variants after them.
fn functions(model: &Model) -> TokenStream {
    let of_fields = model.fields().map(|field| {
        let function = field.wire.serialize_with.as_ref()?;
        let ty = field.value_type();
        Some((quote!(#ty), quote_spanned!(at(function.span())=> #function(__value, __serializer))))
    });
    let of_variants = model.bodies.iter().map(|body| {
        let function = body.wire.serialize_with.as_ref()?;
        let pattern = pattern(body, "f", |_| true);
        let locals = body.fields.iter().map(|field| local("f", field));
        let call = quote_spanned!(at(function.span())=> #function(#(#locals,)* __serializer));
        let others = (model.bodies.len() > 1).then(|| quote!(_ => ::core::unreachable!()));
        Some((quote!(Self), quote!(match __value { #pattern => #call, #others })))
    });
    let impls = of_fields.chain(of_variants).enumerate().filter_map(|(number, found)| {
        let (ty, call) = found?;
        let header = bounds::hidden(header(model, quote!(__m::WriteWith<#ty, #number>)));
        Some(quote!(#header {
            fn serialize<__S: __m::Serializer>(
                __value: &#ty, __serializer: __S
            ) -> __m::Result<__S::Ok, __S::Error> { #call }
        }))
    });
    impls.collect()
}

/// The call that writes the structure around the fields.
fn structure(model: &Model) -> TokenStream {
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

pub fn is_written(model: &Model, body: &Body, field: &Field) -> bool {
    table::is_written(model, field)
        && body.wire.unwritten.is_none()
        && body.wire.serialize_with.is_none()
}

fn step(model: &Model, body: &Body, field: &Field) -> TokenStream {
    let value = local("f", field);
    let name = &field.wire.names.written;
    let span = codec::span_of(&field.ty);
    let number = number_of(model, field);
    let is_read = model.options.reads()
        && model.wire.from.is_none()
        && model.generics.params.is_empty()
        && body.wire.unread.is_none()
        && body.wire.deserialize_with.is_none()
        && table::is_read(model, field)
        && field.wire.deserialize_with.is_none();
    let codec = codec::of_field(field, |ty| match field.wire.serialize_with {
        Some(_) => quote!(__m::with::<Self, #number>()),
        None => codec::of(ty, None, &Writing { model, is_read }),
    });
    let third_option =
        types::optional(&field.ty).and_then(types::optional).and_then(types::optional);
    let has_two_nulls = field.null() == Some(Null::Keep)
        && third_option.is_some()
        && field.wire.serialize_with.is_none();
    let codec = if has_two_nulls { quote_spanned!(span=> __m::OneNull(#codec)) } else { codec };
    let omitted = field
        .wire
        .skip_serializing_if
        .as_ref()
        .map(|test| quote_spanned!(at(test.span())=> #test(#value)))
        .or_else(|| {
            (field.null() == Some(Null::Keep)).then(|| quote!(__m::Option::is_none(#value)))
        });
    match (field.wire.flatten, omitted) {
        _ if model.is_bare(body) => quote_spanned!(span=> __O::bare(__output, #value, #codec);),
        (Some(_), omitted) => {
            let name = &field.name;
            let omitted = omitted.unwrap_or(quote!(false));
            quote_spanned!(span=> __O::flattened(__output, #name, #value, #codec, #omitted);)
        }
        (None, Some(omitted)) => {
            let is_needed = model.options.reads()
                && table::is_required(model, field)
                && !table::may_be_optional(model, body, field);
            let omit = if is_needed { quote!(OmitRequired) } else { quote!(Omit) };
            let omission =
                quote!(if #omitted { __m::Omission::#omit } else { __m::Omission::Keep });
            quote_spanned!(span=> __O::may_be_omitted(__output, #name, #value, #codec, #omission);)
        }
        (None, None) => quote_spanned!(span=> __O::field(__output, #name, #value, #codec);),
    }
}

struct Writing<'a> {
    model: &'a Model,
    /// Whether the field is certain to be read through its type's own traits.
    is_read: bool,
}

impl Purpose for Writing<'_> {
    fn override_codec(&self, ty: &Type, _: Option<&Rules>) -> Option<TokenStream> {
        // Iterating a set or a map ourselves needs bounds on its keys that its own `Serialize` does
        // not.
        let has_generic_key = matches!(
            types::kind(ty), Kind::Set { item: key, .. } | Kind::Map { key, .. }
            if bounds::is_generic(self.model, key)
        );
        (types::is_simple(ty, true) || has_generic_key).then(|| quote!(__m::Foreign))
    }

    fn picker(&self) -> &'static str {
        if self.is_read { "__encoder_of_read_field" } else { "__encoder" }
    }
}
