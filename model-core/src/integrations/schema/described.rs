//! A model's schema, independent of the schemars and utoipa traits that expose it.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::sync::Arc;
use core::any::type_name;
use core::marker::PhantomData;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_json::Value;

/// A model with `schema` or `openapi`.
pub trait Described {
    /// The model itself, where `Self` is a pointer to it.
    type Model: ?Sized;

    const NAME: &'static str;

    fn describe(generator: &mut SchemaGenerator) -> Schema;

    /// Asks each type argument for its name: see `names`.
    fn note_arguments() {}
}

macro_rules! pointers {
    ($($pointer:ident)*) => {$(
        impl<T: Described + ?Sized> Described for $pointer<T> {
            type Model = T::Model;

            const NAME: &'static str = T::NAME;

            fn describe(generator: &mut SchemaGenerator) -> Schema {
                T::describe(generator)
            }

            fn note_arguments() {
                T::note_arguments();
            }
        }
    )*};
}
pointers!(Box Rc Arc);

pub fn schema_id<T: ?Sized>() -> Cow<'static, str> {
    type_name::<T>().into()
}

/// Lets a generator refer to a model that may lack `JsonSchema`.
pub(crate) struct Definition<T: ?Sized, const IS_COMPONENT: bool>(PhantomData<T>);

impl<T: Described + ?Sized, const IS_COMPONENT: bool> JsonSchema for Definition<T, IS_COMPONENT> {
    fn schema_name() -> Cow<'static, str> {
        if IS_COMPONENT { super::names::with_arguments::<T>().into() } else { T::NAME.into() }
    }

    fn schema_id() -> Cow<'static, str> {
        schema_id::<T::Model>()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        T::describe(generator)
    }
}

pub(super) fn reference<T: Described>(generator: &mut SchemaGenerator) -> Value {
    match Dialect::of(generator) {
        Dialect::JsonSchema => generator.subschema_for::<Definition<T, false>>().to_value(),
        _ => generator.subschema_for::<Definition<T, true>>().to_value(),
    }
}

/// The kind of schema that a generator makes. It is stored in the generator's settings, because
/// nothing else reaches a nested model.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialect {
    JsonSchema,
    Components,
    Parameters,
}

impl Dialect {
    pub(crate) const OPENAPI: &str = "https://spec.openapis.org/oas/3.1/dialect/base";

    pub(super) fn of(generator: &SchemaGenerator) -> Self {
        let settings = generator.settings();
        match (settings.meta_schema.as_deref(), settings.inline_subschemas) {
            (Some(Self::OPENAPI), false) => Self::Components,
            (Some(Self::OPENAPI), true) => Self::Parameters,
            _ => Self::JsonSchema,
        }
    }
}

/// Whether to describe what a model writes instead of what it reads. An OpenAPI component is used
/// for both requests and responses, so it describes reading unless the model is only written.
pub fn describes_writing(generator: &SchemaGenerator, is_only_written: bool) -> bool {
    generator.contract().is_serialize()
        || (is_only_written && Dialect::of(generator) == Dialect::Components)
}
