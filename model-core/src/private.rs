//! What generated code calls. Not part of the public API: it changes with the macro, which is
//! pinned to the same version.

pub use core::convert::Into;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::primitive::{bool, str, usize};

/// For a parameter that clippy would want to be `&str` or a slice.
pub type Ref<'a, T> = &'a T;

pub use crate::error::{HookResult, Label, PostInitResult, Report};
pub use crate::integrations::bridges;
pub use crate::make::*;
#[cfg(feature = "regex")]
pub use crate::model::evaluated_pattern;
pub use crate::model::{
    Derived, Evaluated, FieldOptions, OperandValue, PLAIN_FIELD, UnitOfLength, as_bound,
};
pub use crate::pick::{Pick, pick, pick_of};
pub use crate::rules::*;
pub use crate::secret::HoldsSecret;
pub use crate::{Field, FieldDefault, Issue, Model, Operand, Rule, ValidationError};

#[cfg(feature = "serde")]
pub use {
    crate::read::{
        Bounded, Conversion, Convert, Converted, Decode, Driver, Normalizing, Part, ReadModel,
        ReadWith, Readable, Reader, Structure, deserialize, deserialize_converted,
        deserialize_in_place, drive_custom_variant, drive_unit, in_input_names, kept_slot,
        note_unrecorded, upgrade,
    },
    crate::secret::note_secret,
    crate::wire::*,
    crate::write::{
        Encode, Omission, OneNull, Output, WriteFields, WriteWith, write_adjacent, write_converted,
        write_external, write_internal, write_struct, write_untagged,
    },
    serde_core::{Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned},
};

#[cfg(feature = "schemars")]
pub use {
    crate::integrations::schema::{
        Annotations, Describe, Described, Property, Rfc3339, all_as_json, converted_schema,
        default_as_json, describes_writing, example, model_schema, schema_id, schema_name,
    },
    alloc::borrow::Cow,
    schemars::{JsonSchema, Schema, SchemaGenerator},
    serde_json::json,
};

#[cfg(feature = "proptest")]
pub use {
    crate::integrations::arbitrary::*,
    proptest::prelude::{Arbitrary, BoxedStrategy},
};

#[cfg(feature = "sqlx")]
pub use crate::integrations::sqlx;

#[cfg(feature = "utoipa")]
pub use crate::integrations::openapi;

#[cfg(feature = "values")]
pub use crate::values::money::money_of_literal;

#[cfg(feature = "records")]
pub use crate::records::write::form::{Form, HasForm};
