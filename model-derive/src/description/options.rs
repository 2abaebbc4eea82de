//! The options on a type.

use proc_macro2::{Ident, Span};
use syn::{Expr, Path, Type, WherePredicate};

use super::expression::Ensure;
use super::view::{ParentDefault, ViewKind};

pub type Flag = Option<Span>;

#[derive(Default)]
pub struct TypeOptions {
    pub frozen: Flag,
    pub open: Flag,
    pub parts: Flag,
    pub text: Flag,
    pub deref: Flag,
    pub builder: BuilderOptions,
    pub without: Without,
    pub order: Flag,
    pub hash: Flag,
    pub no_hash: Flag,
    pub no_eq: Flag,
    pub no_repr: Flag,
    pub kw_only: Flag,
    pub default: Flag,
    pub fallible: Flag,
    pub post_init: Option<(Span, Expr)>,
    pub checks: Vec<(Span, Expr)>,
    pub ensures: Vec<Ensure>,
    /// The traits and derives that `manual(..)` names.
    pub manual: Vec<(Span, &'static str)>,
    pub serde: Flag,
    pub serialize: Flag,
    pub deserialize: Flag,
    pub lax: Flag,
    pub version: Option<(Span, u32)>,
    pub previous: Option<(Span, Type)>,
    pub schema: Flag,
    pub openapi: Flag,
    /// From `#[into_params(..)]`: a variant of utoipa's `ParameterIn`.
    pub parameter_in: Option<Ident>,
    pub annotations: Annotations,
    pub sqlx: Flag,
    pub arbitrary: Flag,
    pub bridge: Option<BridgeOption>,
    /// It is the type that another model's `view(..)` or `patch(..)` declares.
    pub declared_as: Option<ViewKind>,
    pub parent_default: Option<ParentDefault>,
    /// It is a view that has `Debug` and `PartialEq` only if its fields do.
    pub optional_traits: Flag,
    pub text_form: Option<Expr>,
    pub krate: Option<Path>,
    pub bound: Option<Vec<WherePredicate>>,
    /// An option that would have made the methods return `Result` was reported and removed.
    pub assume_fallible: bool,
}

/// Another validation crate, whose `Validate` the model implements.
#[derive(Clone, Copy, PartialEq)]
pub enum Bridge {
    Validator,
    Garde,
}

pub struct BridgeOption {
    pub span: Span,
    pub bridge: Bridge,
    /// The path to that crate.
    pub krate: Path,
    /// That crate's own derive is there too, which is reported.
    pub is_derived: bool,
}

impl Bridge {
    pub fn name(self) -> &'static str {
        if self == Self::Validator { "validator" } else { "garde" }
    }
}

/// The title, description and examples of a type, a variant or a field.
#[derive(Default)]
pub struct Annotations {
    /// The first one in `#[model(..)]`. It is an error if the model has no schema.
    pub first: Flag,
    pub title: Option<String>,
    /// In place of the doc comment.
    pub description: Option<String>,
    pub examples: Vec<Expr>,
    pub is_deprecated: bool,
}

/// The options in `builder(..)`.
#[derive(Default)]
pub struct BuilderOptions {
    pub clone: Flag,
    pub maybe: Flag,
}

/// The generated items that are left out.
#[derive(Default)]
pub struct Without {
    pub new: Flag,
    pub builder: Flag,
    pub getters: Flag,
    pub copies: Flag,
    pub setters: Flag,
    pub into_tuple: Flag,
}

impl TypeOptions {
    pub fn bridge(&self) -> Option<Bridge> {
        self.bridge.as_ref().map(|option| option.bridge)
    }

    pub fn has_new(&self) -> bool {
        self.kw_only.or(self.without.new).is_none()
    }

    pub fn has_setters(&self) -> bool {
        self.frozen.or(self.without.setters).is_none()
    }

    /// Whether the type may implement `Drop`, so that no field may be moved out of it.
    pub fn may_drop(&self) -> bool {
        self.without.into_tuple.is_some()
    }

    pub fn manual(&self, name: &str) -> Flag {
        self.manual.iter().find(|(_, named)| *named == name).map(|(span, _)| *span)
    }

    pub fn reads(&self) -> bool {
        self.serde.or(self.deserialize).is_some()
    }

    pub fn writes(&self) -> bool {
        self.serde.or(self.serialize).is_some() && self.manual("Serialize").is_none()
    }

    pub fn has_wire(&self) -> bool {
        self.reads() || self.serialize.or(self.schema).or(self.openapi).is_some()
    }
}
