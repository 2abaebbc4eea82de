//! `#[model(openapi)]`: the model's JSON Schema, handed to utoipa.

mod convert;
mod foreign;
mod parameters;

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::{Map, Value};
// utoipa's macros call this hidden trait of any type that is an argument, as in `Page<Model>`.
pub use utoipa::__dev::ComposeSchema;
pub use utoipa::openapi::path::{Parameter, ParameterIn};
pub use utoipa::{IntoParams, ToSchema};

pub use self::parameters::parameters;
use super::schema::{Definition, Described, Dialect, names};

pub type ApiSchema = utoipa::openapi::RefOr<utoipa::openapi::Schema>;

const COMPONENTS: &str = "/components/schemas";

fn generator(dialect: Dialect) -> SchemaGenerator {
    let settings = SchemaSettings::draft2020_12().with(|settings| {
        settings.meta_schema = Some(Dialect::OPENAPI.into());
        settings.definitions_path = COMPONENTS.into();
        settings.inline_subschemas = dialect == Dialect::Parameters;
    });
    settings.into_generator()
}

/// The type's own schema and all that it refers to, by name.
fn definitions<T: JsonSchema>() -> Map<String, Value> {
    let mut generator = generator(Dialect::Components);
    generator.subschema_for::<T>();
    generator.take_definitions(false)
}

fn root<T: JsonSchema>() -> ApiSchema {
    convert::to_utoipa(&definitions::<T>()[&*T::schema_name()])
}

pub fn name<T: Described + ?Sized>() -> Cow<'static, str> {
    names::component_name(T::NAME).into()
}

pub fn schema<T: Described + ?Sized>() -> ApiSchema {
    if names::note_model::<T>() {
        return ApiSchema::default();
    }
    root::<Definition<T, true>>()
}

/// Adds the schemas that a model refers to. Its own is included only if it is recursive.
pub fn referenced<T: Described + ?Sized>(schemas: &mut Vec<(String, ApiSchema)>) {
    // A caller that only asks for names needs no schema, and making one could recurse without end.
    if names::note_model::<T>() {
        return;
    }
    let name = Definition::<T, true>::schema_name();
    let mut all = definitions::<Definition<T, true>>();
    let reference = format!("\"#{COMPONENTS}/{name}\"");
    if !all.values().any(|schema| schema.to_string().contains(&reference)) {
        all.remove(&*name);
    }
    schemas.extend(all.into_iter().map(|(name, schema)| (name, convert::to_utoipa(&schema))));
}

/// For types with a hand-written `JsonSchema` that refers to no other schema.
macro_rules! from_json_schema {
    ($($feature:literal $ty:ty,)*) => {$(
        #[cfg(feature = $feature)]
        impl ComposeSchema for $ty {
            fn compose(_: Vec<ApiSchema>) -> ApiSchema {
                root::<Self>()
            }
        }

        #[cfg(feature = $feature)]
        impl ToSchema for $ty {}
    )*};
}
from_json_schema! {
    "values" crate::values::Currency,
    "values" crate::values::Email,
    "actix" crate::actix::Problem,
    "axum" crate::axum::Problem,
}
