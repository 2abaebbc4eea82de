//! What `#[serde(..)]` attributes say.

use proc_macro2::Span;
use syn::{ExprPath, Lifetime};

use super::{Field, Flag};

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
    pub skip: Flag,
    pub skip_serializing: Flag,
    pub untagged: Flag,
}

#[derive(Default)]
pub struct WireField {
    pub names: Names,
    /// Where `rename` or `alias` is written.
    pub renamed: Flag,
    pub default: Option<(Span, WireDefault)>,
    pub flatten: Flag,
    pub skip: Flag,
    pub skip_serializing: Flag,
    pub skip_serializing_if: Option<ExprPath>,
    pub serialize_with: Option<ExprPath>,
    pub deserialize_with: Option<ExprPath>,
    /// With no lifetimes, all of the field's.
    pub borrow: Option<(Span, Vec<Lifetime>)>,
}

pub enum WireDefault {
    Trait,
    Function(ExprPath),
}

impl Names {
    pub fn accepted(&self) -> impl Iterator<Item = &String> {
        std::iter::once(&self.read).chain(&self.aliases)
    }
}

impl Field {
    pub fn is_skipped(&self) -> bool {
        self.wire.skip.is_some() || self.is_cache()
    }

    pub fn is_read(&self) -> bool {
        self.is_init() && !self.is_skipped()
    }

    pub fn is_written(&self) -> bool {
        !self.is_init_var && !self.is_skipped() && self.wire.skip_serializing.is_none()
    }
}
