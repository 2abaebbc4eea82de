//! What `#[serde(..)]` attributes say.

use proc_macro2::Span;
use syn::{ExprPath, Lifetime, Type, WherePredicate};

use super::Flag;

#[derive(Default)]
pub struct Names {
    pub read: String,
    pub written: String,
    pub aliases: Vec<String>,
}

#[derive(Default)]
pub struct WireType {
    pub names: Names,
    pub tagging: Tagging,
    pub deny_unknown_fields: Flag,
    pub transparent: Flag,
    pub default: Option<(Span, WireDefault)>,
    pub from: Option<Conversion>,
    pub into: Option<Conversion>,
    pub expecting: Option<String>,
    pub bounds: Bounds,
}

/// The type that represents the model when serialized.
pub struct Conversion {
    pub span: Span,
    pub ty: Type,
    pub can_fail: bool,
}

/// The predicates that replace the inferred ones.
#[derive(Default)]
pub struct Bounds {
    pub read: Option<Vec<WherePredicate>>,
    pub written: Option<Vec<WherePredicate>>,
}

#[derive(Default)]
pub enum Tagging {
    #[default]
    External,
    Internal(Span, String),
    Adjacent(Span, String, String),
    Untagged(Span),
}

#[derive(Default)]
pub struct WireVariant {
    pub names: Names,
    /// `skip` or `skip_deserializing`.
    pub unread: Flag,
    /// `skip` or `skip_serializing`.
    pub unwritten: Flag,
    pub untagged: Flag,
    pub other: Flag,
    pub bounds: Bounds,
    /// A function for all of the variant's fields together. For a newtype variant, it belongs to
    /// the field.
    pub serialize_with: Option<ExprPath>,
    pub deserialize_with: Option<ExprPath>,
}

#[derive(Default)]
pub struct WireField {
    pub names: Names,
    pub default: Option<(Span, WireDefault)>,
    pub flatten: Flag,
    pub skip: Flag,
    pub skip_serializing: Flag,
    pub skip_deserializing: Flag,
    pub bounds: Bounds,
    pub skip_serializing_if: Option<ExprPath>,
    pub serialize_with: Option<ExprPath>,
    pub deserialize_with: Option<ExprPath>,
    /// If no lifetimes are listed, it applies to all of the field's lifetimes.
    pub borrow: Option<(Span, Vec<Lifetime>)>,
}

pub enum WireDefault {
    Trait,
    Function(ExprPath),
}

/// What `null` in the input means, if it is not the default.
#[derive(Clone, Copy, PartialEq)]
pub enum Null {
    Default,
    Keep,
}

impl Names {
    pub fn accepted(&self) -> impl Iterator<Item = &String> {
        std::iter::once(&self.read).chain(&self.aliases)
    }
}
