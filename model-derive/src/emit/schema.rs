//! `JsonSchema`.
//!
//! ```text
//! model_schema(generator, TABLE, doc, &[(doc, &[Property { column: 0, schema, doc, default }])])
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::codec::{self, Purpose};
use super::metadata::doc_text;
use super::{bounds, facts, table, value, wire_defaults};
use crate::description::{Body, Field, Initial, Model, Rules};

pub fn emit(model: &Model) -> TokenStream {
    let described = || {
        let fields = model.bodies.iter().flat_map(|body| described(model, body));
        fields.filter(|field| !is_custom(field))
    };
    let name = quote!(__m::JsonSchema);
    let predicates = [
        bounds::for_trait(model, described(), &name),
        bounds::for_keys(model, described(), true),
        bounds::for_making(model),
    ];
    let header = bounds::trait_impl(model, name, &predicates.concat());
    let bodies = model.bodies.iter().map(|body| {
        let properties = self::described(model, body).map(|field| property(model, field));
        let doc = doc_text(&body.docs);
        quote!((#doc, &[#(#properties),*]))
    });
    let (title, doc) = (&model.wire.names.read, doc_text(&model.docs));
    let contracts =
        [(&model.wire.from, quote!(is_deserialize)), (&model.wire.into, quote!(is_serialize))];
    let converted = contracts.into_iter().filter_map(|(conversion, contract)| {
        let ty = &conversion.as_ref()?.ty;
        let codec = codec::of(ty, None, &Describing);
        let facts = facts::of(&Rules::default(), Some(ty), true);
        Some(quote!(if __generator.contract().#contract() {
            return __m::converted_schema(__m::Describe::<#ty>::schema(&#codec, __generator, &#facts), #doc);
        }))
    });
    quote!(#header {
        fn schema_name() -> __m::Cow<'static, __m::str> { __m::Cow::Borrowed(#title) }
        fn schema_id() -> __m::Cow<'static, __m::str> { __m::schema_id::<Self>() }
        fn json_schema(__generator: &mut __m::SchemaGenerator) -> __m::Schema {
            #(#converted)*
            __m::model_schema(__generator, <Self as __m::Wire>::TABLE, #doc, &[#(#bodies),*])
        }
    })
}

/// The fields that are on the wire as themselves.
fn described<'a>(model: &'a Model, body: &'a Body) -> impl Iterator<Item = &'a Field> {
    let wire = &body.wire;
    let is_replaced = wire.unread.and(wire.unwritten).is_some()
        || wire.deserialize_with.is_some()
        || (model.wire.from.is_some() && model.wire.into.is_some());
    body.fields.iter().filter(move |field| !is_replaced && !table::is_off_wire(model, field))
}

/// A function of the user's decides its wire form, so nothing is known of it.
fn is_custom(field: &Field) -> bool {
    field.wire.serialize_with.is_some() || field.wire.deserialize_with.is_some()
}

fn property(model: &Model, field: &Field) -> TokenStream {
    let (column, ty, doc) = (field.index, &field.ty, doc_text(&field.docs));
    let codec =
        if is_custom(field) { quote!(__m::Lacking) } else { codec::of(ty, None, &Describing) };
    let facts = facts::of(&field.rules, Some(ty), field.options.secret.is_none());
    let schema = quote_spanned!(codec::span_of(ty)=> |__generator| __m::Describe::<#ty>::schema(&#codec, __generator, &#facts));
    // A factory gives another value each time, so none is its default, and so it is with a
    // default from other fields.
    let default = match &field.options.default {
        _ if field.options.secret.is_some() || is_custom(field) || !field.is_init() => None,
        _ if field.expression().is_some_and(|found| !found.members.is_empty()) => None,
        Some((_, Initial::Trait | Initial::Value(_))) => value::default_slot(model, field),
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
        || model.wire.default.is_some();
    let is_demanded = field.rules.not_null().is_some() && field.is_init() && !has_default;
    quote!(__m::Property { column: #column, schema: #schema, doc: #doc, is_demanded: #is_demanded, default: #default })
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
        "__writer"
    }
}
