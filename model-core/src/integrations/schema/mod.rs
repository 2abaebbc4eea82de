//! A model as a JSON Schema, for `#[model(schema)]` and `#[model(openapi)]`.

mod described;
mod keywords;
mod leaves;
mod model;

use alloc::boxed::Box;
use alloc::string::String;

use schemars::{JsonSchema, SchemaGenerator};
use serde_core::Serialize;
use serde_json::{Value, json};

#[cfg(feature = "utoipa")]
pub(super) use self::described::{Definition, Dialect, component_name};
pub use self::described::{Described, describes_writing, schema_id};
#[cfg(feature = "utoipa")]
pub(super) use self::keywords::apply as with_rules;
pub use self::model::{Property, converted_schema, model_schema};
use super::facts::{self, Fact};
use crate::error::Report;
use crate::make::Slot;
use crate::pick::Pick;
use crate::rules::Items;
use crate::secret::{self, HoldsSecret};
use crate::wire::{
    Array, Boxed, Foreign, Lacking, List, Map, Native, Optional, Sequence, Tuple, for_each_tuple,
};
use crate::write::{Encode, Encoded};

/// How a codec describes a `T` that has these rules.
#[diagnostic::on_unimplemented(
    message = "a model with a schema needs `JsonSchema` for this field, and `{T}` has none",
    label = "give its type `#[model(schema)]` or `#[derive(JsonSchema)]`",
    note = "with the feature `utoipa`, `#[model(openapi)]` or `#[derive(ToSchema)]` will do too"
)]
pub trait Describe<T> {
    fn schema(&self, generator: &mut SchemaGenerator, facts: &[Fact]) -> Value;
}

/// A type whose schema is ours, because schemars has none or one that our readers do not follow.
pub trait OwnSchema {
    fn schema(writing: bool) -> Value;
}

/// The codec of a type that is [`Described`].
pub struct OfModel;

macro_rules! describe {
    ($([$($generics:tt)*] $codec:ty, $ty:ty, |$this:tt, $generator:tt, $facts:tt| $schema:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Describe<$ty> for $codec {
            fn schema(&self, $generator: &mut SchemaGenerator, facts: &[Fact]) -> Value {
                let ($this, $facts) = (self, facts);
                $schema
            }
        }
    )*};
}

describe! {
    [T: OwnSchema] Native, T, |_, generator, facts| keywords::apply(T::schema(generator.contract().is_serialize()), facts, true);
    [T: JsonSchema] Foreign, T, |_, generator, facts| keywords::apply(generator.subschema_for::<T>().to_value(), facts, true);
    [T: Described] OfModel, T, |_, generator, facts| keywords::apply(described::reference::<T>(generator), facts, true);
    [T] Lacking, T, |_, _, _| json!({});
    [T, C: Describe<T>] Boxed<C>, Box<T>, |codec, generator, facts| codec.0.schema(generator, facts);
    [T, C: Describe<T>] Optional<C>, Option<T>, |codec, generator, facts| {
        let schema = codec.0.schema(generator, facts);
        if facts::is_not_null(facts) { schema } else { keywords::nullable(schema) }
    };
    [L: Sequence, C: Describe<L::Item>] List<C>, L, |codec, generator, facts| {
        let mut schema = json!({"type": "array", "items": codec.0.schema(generator, facts::nested(facts).0)});
        // A set merges repeats as it is read.
        if L::IS_SET && generator.contract().is_serialize() {
            schema["uniqueItems"] = true.into();
        }
        keywords::apply(schema, facts, false)
    };
    [T, C: Describe<T>, const N: usize] Array<C>, [T; N], |codec, generator, facts| {
        let mut schema = keywords::apply(json!({"type": "array", "items": codec.0.schema(generator, facts::nested(facts).0)}), facts, false);
        (schema["minItems"], schema["maxItems"]) = (N.into(), N.into());
        schema
    };
    [M: Items, K: Describe<M::Key>, V: Describe<M::Item>] Map<K, V>, M, |codec, generator, facts| {
        let (of_values, of_keys) = facts::nested(facts);
        let mut schema = json!({"type": "object", "additionalProperties": codec.1.schema(generator, of_values)});
        let key = codec.0.schema(generator, of_keys);
        if let Some(names) = keywords::property_names(key, generator) {
            schema["propertyNames"] = names;
        }
        keywords::apply(schema, facts, false)
    };
}

macro_rules! tuple {
    ($(($ty:ident $codec:ident $index:tt))*) => {
        describe! {
            [$($ty, $codec: Describe<$ty>),*] Tuple<($($codec,)*)>, ($($ty,)*), |codec, generator, _| {
                let members = [$(codec.0.$index.schema(generator, &[])),*];
                json!({"type": "array", "minItems": members.len(), "maxItems": members.len(), "prefixItems": members})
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

// Level 3 is for utoipa's `ToSchema`. This one gives the error.
impl<T> Pick<T, 4> {
    pub fn __describer(&self) -> Foreign {
        Foreign
    }
}

/// A default as it is written, where it can be and holds no secret.
pub fn default_as_json<T>(
    default: impl FnOnce(&mut Report) -> Slot<T>,
    codec: impl Encode<T>,
) -> Option<String> {
    all_as_json(&[default(&mut Report::unlimited()).into_value()?], codec).pop()?
}

pub fn all_as_json<T>(values: &[T], codec: impl Encode<T>) -> alloc::vec::Vec<Option<String>> {
    let written = |value| {
        let (text, holds_secret) =
            secret::watch(|| crate::json::to_string(&Encoded(value, &codec)));
        text.ok().filter(|_| !holds_secret)
    };
    values.iter().map(written).collect()
}

impl<T: ?Sized> Encode<T> for Lacking {
    fn write<S: serde_core::Serializer>(&self, _: &T, _: S) -> Result<S::Ok, S::Error> {
        Err(serde_core::ser::Error::custom("it has no written form"))
    }
}

/// Its `Serialize` may be serde's own derive, which leaves no mark.
impl<T: HoldsSecret> Pick<T, 0> {
    pub fn __writer(&self) -> Lacking {
        Lacking
    }
}

impl<T: crate::write::HoldsDecimal> Pick<T, 1> {
    pub fn __writer(&self) -> Native {
        Native
    }
}

impl<T: Serialize> Pick<T, 2> {
    pub fn __writer(&self) -> Foreign {
        Foreign
    }
}

impl<T> Pick<T, 3> {
    pub fn __writer(&self) -> Lacking {
        Lacking
    }
}
