//! A model as a JSON Schema, for `#[model(schema)]` and `#[model(openapi)]`.

mod described;
mod keys;
mod keywords;
mod leaves;
mod model;
pub(super) mod names;
#[cfg(feature = "regex")]
mod pattern;

use alloc::boxed::Box;
use alloc::vec::Vec;

use schemars::{JsonSchema, SchemaGenerator};
use serde_core::Serialize;
use serde_json::{Value, json};

#[cfg(feature = "utoipa")]
pub(super) use self::described::{Definition, Dialect};
pub use self::described::{Described, describes_writing, schema_id};
#[cfg(feature = "utoipa")]
pub(super) use self::keywords::apply as with_rules;
pub use self::leaves::Rfc3339;
pub use self::model::{Annotations, Property, converted_schema, model_schema};
pub use self::names::schema_name;
use crate::error::Report;
use crate::make::Slot;
use crate::model::{Evaluated, Rule};
use crate::pick::Pick;
use crate::rules::Items;
use crate::secret::{self, HoldsSecret};
use crate::wire::{
    Array, Boxed, Foreign, List, Map, Native, Optional, Sequence, Tuple, Unsupported,
    for_each_tuple,
};
use crate::write::{Encode, Encoded};

/// How a codec describes a `T` that has these rules.
#[diagnostic::on_unimplemented(
    message = "a model with a schema needs `JsonSchema` for this field, and `{T}` has none",
    label = "give its type `#[model(schema)]` or `#[derive(JsonSchema)]`",
    note = "with the feature `utoipa`, `#[model(openapi)]` or `#[derive(ToSchema)]` will do too"
)]
pub trait Describe<T> {
    fn schema(&self, generator: &mut SchemaGenerator, rules: &[Rule]) -> Value;
}

/// A type whose schema this crate provides, because schemars has none or describes other input than
/// we accept.
pub trait OwnSchema {
    fn schema(writing: bool) -> Value;
}

/// The codec of a type that is [`Described`].
pub struct OfModel;

macro_rules! describe {
    (
        $([$($generics:tt)*] $codec:ty, $ty:ty, |$this:tt, $generator:tt, $rules:tt| $schema:expr;)*
    ) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Describe<$ty> for $codec {
            fn schema(&self, $generator: &mut SchemaGenerator, rules: &[Rule]) -> Value {
                let $this = self;
                let $rules = rules;
                $schema
            }
        }
    )*};
}

describe! {
    [T: OwnSchema] Native, T, |_, generator, rules| {
        let schema = T::schema(generator.contract().is_serialize());
        keywords::apply(schema, rules, true, generator)
    };
    [T: JsonSchema] Foreign, T, |_, generator, rules| {
        let schema = generator.subschema_for::<T>().to_value();
        keywords::apply(schema, rules, true, generator)
    };
    [T: Described] OfModel, T, |_, generator, rules| {
        let schema = described::reference::<T>(generator);
        keywords::apply(schema, rules, true, generator)
    };
    [T] Unsupported, T, |_, _, _| json!({});
    [T, C: Describe<T>] Boxed<C>, Box<T>, |codec, generator, rules| codec.0.schema(generator, rules);
    [T, C: Describe<T>] Optional<C>, Option<T>, |codec, generator, rules| {
        let schema = codec.0.schema(generator, rules);
        if rules.contains(&Rule::NotNull) { schema } else { keywords::nullable(schema) }
    };
    [L: Sequence, C: Describe<L::Item>] List<C>, L, |codec, generator, rules| {
        let mut schema = json!({
            "type": "array", "items": codec.0.schema(generator, Rule::of_items_and_keys(rules).0)
        });
        // A set removes duplicates when it is read, so only its output is unique.
        if L::IS_SET && generator.contract().is_serialize() {
            schema["uniqueItems"] = true.into();
        }
        keywords::apply(schema, rules, false, generator)
    };
    [T, C: Describe<T>, const N: usize] Array<C>, [T; N], |codec, generator, rules| {
        let items = codec.0.schema(generator, Rule::of_items_and_keys(rules).0);
        let schema = json!({ "type": "array", "items": items });
        let mut schema = keywords::apply(schema, rules, false, generator);
        (schema["minItems"], schema["maxItems"]) = (N.into(), N.into());
        schema
    };
    [M: Items, K: Describe<M::Key>, V: Describe<M::Item>] Map<K, V>, M, |codec, generator, rules| {
        let (of_values, of_keys) = Rule::of_items_and_keys(rules);
        let mut schema = json!({
            "type": "object", "additionalProperties": codec.1.schema(generator, of_values)
        });
        let key = codec.0.schema(generator, of_keys);
        if let Some(names) = keys::property_names(key, generator) {
            schema["propertyNames"] = names;
        }
        keywords::apply(schema, rules, false, generator)
    };
}

macro_rules! tuple {
    ($(($ty:ident $codec:ident $index:tt))*) => {
        describe! {
            [$($ty, $codec: Describe<$ty>),*] Tuple<($($codec,)*)>, ($($ty,)*), |codec, generator, _| {
                let members = [$(codec.0.$index.schema(generator, &[])),*];
                json!({
                    "type": "array",
                    "minItems": members.len(),
                    "maxItems": members.len(),
                    "prefixItems": members
                })
            };
        }
    };
}
for_each_tuple!(tuple);

impl<T: OwnSchema> Pick<T, 0> {
    pub fn __describer(&self) -> Native {
        Native
    }
}

impl<T: Described> Pick<T, 1> {
    pub fn __describer(&self) -> OfModel {
        OfModel
    }
}

impl<T: JsonSchema> Pick<T, 2> {
    pub fn __describer(&self) -> Foreign {
        Foreign
    }
}

// Level 3 is for utoipa's `ToSchema`. This last level produces the compile error.
impl<T> Pick<T, 4> {
    pub fn __describer(&self) -> Foreign {
        Foreign
    }
}

/// A default as JSON, if it can be written and holds no secret.
pub fn default_as_json<T>(
    default: impl FnOnce(&mut Report) -> Slot<T>,
    codec: impl Encode<T>,
) -> Option<Value> {
    as_json(&default(&mut Report::unlimited()).into_value()?, &codec)
}

/// The values of a `one_of` as JSON, under the same conditions.
pub fn all_as_json<T>(values: &[T], codec: impl Encode<T>) -> Evaluated {
    let all: Option<Vec<Value>> = values.iter().map(|value| as_json(value, &codec)).collect();
    Evaluated { typed: all.map(|all| Box::new(all) as _), ..Evaluated::default() }
}

/// What `example = ..` gives.
pub fn example(value: &impl Serialize) -> Option<Value> {
    as_json(value, &Foreign)
}

fn as_json<T>(value: &T, codec: &impl Encode<T>) -> Option<Value> {
    let (text, holds_secret) = secret::watch(|| crate::json::to_string(&Encoded(value, codec)));
    serde_json::from_str(&text.ok().filter(|_| !holds_secret)?).ok()
}

/// Its `Serialize` may come from serde's derive, which does not call `note_secret`.
impl<T: HoldsSecret> Pick<T, 0> {
    pub fn __schema_encoder(&self) -> Unsupported {
        Unsupported
    }
}

impl<T: crate::write::HoldsDecimal> Pick<T, 1> {
    pub fn __schema_encoder(&self) -> Native {
        Native
    }
}

impl<T: Serialize> Pick<T, 2> {
    pub fn __schema_encoder(&self) -> Foreign {
        Foreign
    }
}

impl<T> Pick<T, 3> {
    pub fn __schema_encoder(&self) -> Unsupported {
        Unsupported
    }
}
