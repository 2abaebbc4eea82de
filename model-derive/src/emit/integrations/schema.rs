//! The model's schema, and schemars' `JsonSchema` over it.
//!
//! ```text
//! impl Described for Line {
//!     fn describe(generator) -> Schema {
//!         model_schema(generator, TABLE, writing, doc, &[(doc, &[Property { position: 0, .. }])])
//!     }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::description::{Annotations, Body, DefaultValue, Field, Model};
use crate::emit::support::codec::{self, Purpose};
use crate::emit::support::rule_list::{self, Consumer};
use crate::emit::support::{bounds, value};
use crate::emit::traits::metadata::doc_text;
use crate::emit::wire::{table, wire_defaults};

/// The header of an impl that holds where the model has a schema.
pub fn header(model: &Model, name: TokenStream) -> TokenStream {
    let described = || {
        let fields = model.bodies.iter().flat_map(|body| described(model, body));
        fields.filter(|field| !is_custom(field))
    };
    let of_parameters = if model.options.schema.is_some() {
        quote!(__m::JsonSchema)
    } else {
        quote!(__m::openapi::ToSchema)
    };
    let predicates = [
        bounds::for_trait(model, described(), &of_parameters),
        bounds::for_keys(model, described(), true),
        bounds::for_making(model),
    ];
    bounds::trait_impl(model, name, &predicates.concat())
}

pub fn emit(model: &Model) -> TokenStream {
    let bodies = model.bodies.iter().map(|body| {
        let properties = described(model, body).map(|field| property(model, field));
        let doc = annotations(&body.annotations, &body.docs);
        quote!((#doc, &[#(#properties),*]))
    });
    let name = &model.wire.names.read;
    let doc = annotations(&model.options.annotations, &model.docs);
    let contracts = [(&model.wire.from, quote!(!__writing)), (&model.wire.into, quote!(__writing))];
    let converted = contracts.into_iter().filter_map(|(conversion, contract)| {
        let ty = &conversion.as_ref()?.ty;
        let codec = codec::of(ty, None, &Describing);
        Some(quote!(if #contract {
            return __m::converted_schema(
                __m::Describe::<#ty>::schema(&#codec, __generator, &[]), &#doc
            );
        }))
    });
    let json_schema = model.options.schema.map(|_| {
        let header = header(model, quote!(__m::JsonSchema));
        quote!(#header {
            fn schema_name() -> __m::Cow<'static, __m::str> { __m::schema_name::<Self>() }
            fn schema_id() -> __m::Cow<'static, __m::str> { __m::schema_id::<Self>() }
            fn json_schema(__generator: &mut __m::SchemaGenerator) -> __m::Schema {
                <Self as __m::Described>::describe(__generator)
            }
        })
    });
    let header = bounds::hidden(header(model, quote!(__m::Described)));
    let is_only_written = model.options.writes() && !model.options.reads();
    let parameters: Vec<_> =
        model.generics.type_params().map(|parameter| &parameter.ident).collect();
    let note_arguments = (!parameters.is_empty())
        .then(|| quote!(fn note_arguments() { #(__m::pick::<#parameters>().__note_name();)* }));
    quote!(#json_schema #header {
        #note_arguments
        type Model = Self;
        const NAME: &'static __m::str = #name;
        fn describe(__generator: &mut __m::SchemaGenerator) -> __m::Schema {
            let __writing = __m::describes_writing(__generator, #is_only_written);
            #(#converted)*
            __m::model_schema(
                __generator, <Self as __m::Wire>::TABLE, __writing, &#doc, &[#(#bodies),*]
            )
        }
    })
}

fn annotations(given: &Annotations, docs: &[syn::Attribute]) -> TokenStream {
    let title = given.title.iter();
    let description =
        given.description.as_ref().map_or_else(|| doc_text(docs), |text| quote!(#text));
    // An example may be written with `json!`, as utoipa has it.
    let examples = Some(&given.examples).filter(|all| !all.is_empty()).map(|all| {
        quote! {
            examples: || {
                use __m::json;
                ::core::convert::From::from([#(__m::example(&(#all))),*])
            },
        }
    });
    let deprecated = given.is_deprecated.then(|| quote!(is_deprecated: true,));
    quote! {
        __m::Annotations {
            #(title: #title,)* description: #description,
            #examples #deprecated ..__m::Annotations::NONE
        }
    }
}

/// The fields that are read or written directly.
fn described<'a>(model: &'a Model, body: &'a Body) -> impl Iterator<Item = &'a Field> {
    let wire = &body.wire;
    let is_replaced = wire.unread.and(wire.unwritten).is_some()
        || wire.deserialize_with.is_some()
        || (model.wire.from.is_some() && model.wire.into.is_some());
    body.fields.iter().filter(move |field| !is_replaced && !table::is_off_wire(model, field))
}

/// Whether a user's function decides its serialized form, which is then unknown.
fn is_custom(field: &Field) -> bool {
    field.wire.serialize_with.is_some() || field.wire.deserialize_with.is_some()
}

/// For a field with the time crate's `rfc3339` functions, a type that has their schema.
fn rfc3339_type(field: &Field) -> Option<syn::Type> {
    let wire = &field.wire;
    let module = |function: &Option<syn::ExprPath>| {
        let path = crate::display::of(function.as_ref()?);
        Some(path.rsplit_once("::")?.0.trim_start_matches("::").to_owned())
    };
    match module(&wire.serialize_with)
        .filter(|own| Some(own) == module(&wire.deserialize_with).as_ref())?
        .as_str()
    {
        "time::serde::rfc3339" => Some(syn::parse_quote!(__m::Rfc3339)),
        "time::serde::rfc3339::option" => {
            Some(syn::parse_quote!(::core::option::Option<__m::Rfc3339>))
        }
        _ => None,
    }
}

fn property(model: &Model, field: &Field) -> TokenStream {
    let position = field.index;
    let ty = field.value_type();
    let doc = annotations(&field.options.annotations, &field.docs);
    let rfc3339 = rfc3339_type(field);
    let ty = rfc3339.as_ref().unwrap_or(ty);
    let is_known = rfc3339.is_some() || !is_custom(field);
    let codec = if is_known { codec::of(ty, None, &Describing) } else { quote!(__m::Unsupported) };
    let rules = rule_list::of(model, field, Consumer::Schema);
    let schema = quote_spanned! {codec::span_of(ty)=>
        |__generator| __m::Describe::<#ty>::schema(&#codec, __generator, #rules)
    };
    // A factory or an expression over other fields has no fixed value, so the schema shows no
    // default.
    let default = match &field.options.default {
        _ if field.options.secret.is_some() || is_custom(field) => None,
        _ if !field.is_init() || field.is_initial() || field.options.takes_parent_default => None,
        _ if field.expression().is_some_and(|found| !found.members.is_empty()) => None,
        Some((_, DefaultValue::Trait | DefaultValue::Value(_))) => {
            value::default_slot(model, field)
        }
        None if field.wire.default.is_some() && !bounds::is_generic(model, ty) => {
            wire_defaults::field_default(model, field)
        }
        _ => None,
    };
    let default = default.map_or_else(
        || quote!(__m::None),
        |default| {
            let codec = codec::of(ty, None, &WritingIfPossible);
            quote!(__m::default_as_json::<#ty>(|__report| #default, #codec))
        },
    );
    let has_default = field.options.default.is_some()
        || field.wire.default.is_some()
        || model.wire.default.is_some()
        || field.options.takes_parent_default;
    let rejects_missing =
        field.refuses_none() && field.is_init() && (field.is_initial() || !has_default);
    quote! {
        __m::Property {
            position: #position,
            schema: #schema,
            annotations: #doc,
            rejects_missing: #rejects_missing,
            default: #default
        }
    }
}

struct Describing;

impl Purpose for Describing {
    fn picker(&self) -> &'static str {
        "__describer"
    }
}

struct WritingIfPossible;

impl Purpose for WritingIfPossible {
    fn picker(&self) -> &'static str {
        "__schema_encoder"
    }
}
