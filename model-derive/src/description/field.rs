//! A field, and the options on it.

use proc_macro2::{Ident, Span};
use syn::{Attribute, Expr, Member, Type, Visibility};

use super::expression::{Ensure, Expression};
use super::lineage::Lineage;
use super::options::{Annotations, Flag};
use super::row::RowField;
use super::rules::Rules;
use super::wire::{Null, WireField};
use crate::types;

pub struct Field {
    /// Its position among the body's fields.
    pub index: usize,
    pub member: Member,
    /// The name without `r#`, or the position.
    pub name: String,
    /// What a `computed` expression calls it.
    pub local: Ident,
    /// With `Self` replaced by the model's type, so that it can be used in the builder.
    pub ty: Type,
    pub type_name: String,
    /// The span of its visibility, if it is not private.
    pub exposed: Flag,
    pub docs: Vec<Attribute>,
    /// It has `#[doc(hidden)]`.
    pub is_hidden: bool,
    /// Its `#[deprecated]`, which its methods get too.
    pub deprecation: Option<Attribute>,
    pub is_init_var: bool,
    /// It is in a typed patch, so its type is the parent's inside an `Option` that says if it is
    /// given.
    pub is_patched: bool,
    pub options: FieldOptions,
    pub rules: Rules,
    pub wire: WireField,
    pub row: RowField,
    pub serde_derive: SerdeDerive,
    pub allows_deprecated: bool,
    /// It is filled in at the end of `check`.
    pub lineage: Lineage,
}

/// What serde's own derive would do with a field.
pub struct SerdeDerive {
    pub is_read: bool,
    pub is_written: bool,
}

#[derive(Default)]
pub struct FieldOptions {
    pub default: Option<(Span, DefaultValue)>,
    pub computed: Option<(Span, Expression)>,
    pub ensures: Vec<Ensure>,
    pub required: Flag,
    pub no_init: Flag,
    pub no_compare: Flag,
    pub no_hash: Flag,
    pub no_repr: Flag,
    /// `compare = true` and `hash = true`, as written.
    pub compare: Flag,
    pub hash: Flag,
    pub secret: Flag,
    /// It has no `secret` option, but its type is one of secrecy's, which cannot be shown or
    /// written.
    pub is_secret_by_type: bool,
    pub serialize_secret: Flag,
    /// Set by `initial` too.
    pub readonly: Flag,
    /// The visibility in `readonly(..)`.
    pub readonly_visibility: Option<Visibility>,
    /// The expression of `initial` is in `default`.
    pub initial: Flag,
    pub edit: Flag,
    pub into: Flag,
    pub try_into: Flag,
    pub copy: Flag,
    pub no_getter: Flag,
    pub lax: Flag,
    pub null: Option<(Span, Null)>,
    /// `blank = absent`.
    pub blank: Flag,
    pub method: Option<Ident>,
    pub metadata: Vec<(String, String)>,
    pub annotations: Annotations,
    /// In a view: if input lacks it, it comes from the parent's `#[serde(default)]`.
    pub takes_parent_default: bool,
    /// In a view: the default that the parent's `init = false` field has, for reading only.
    pub read_default: Option<Expr>,
    /// Its methods collide with others, which is reported, so they are left out.
    pub no_methods: bool,
}

pub enum DefaultValue {
    /// `Default::default()`.
    Trait,
    Value(Expression),
    Factory(Expression),
    /// The written default was reported as an error. This only keeps the field out of `new`.
    Placeholder,
}

/// A default as rustdoc and `FIELDS` show it.
pub enum ShownDefault {
    OfType,
    Value(String),
    Factory(String),
    Initial(String),
    Hidden,
}

impl Field {
    pub fn span(&self) -> Span {
        self.local.span()
    }

    /// Where it says `secret`.
    pub fn marked_secret(&self) -> Flag {
        self.options.secret.filter(|_| !self.options.is_secret_by_type)
    }

    /// Whether an expression for this field may be shown in rustdoc and `FIELDS`. A literal may be
    /// a secret, unless the type is known to hold none.
    pub fn may_show(&self, value: &Expr) -> bool {
        let is_bare_number = crate::literal::number(value).is_some()
            || matches!(crate::literal::lit(value), Some(syn::Lit::Bool(_)));
        self.options.secret.is_none()
            && (types::holds_no_secret(&self.ty)
                || is_bare_number
                || !crate::literal::occurs_in(value))
    }

    /// Like `may_show`, for the values of a `one_of`. Plain literals are only compared with the
    /// field, so they may be shown.
    pub fn may_list(&self, values: &Expr) -> bool {
        let is_literal = |value: &Expr| {
            crate::literal::lit(value).is_some() || crate::literal::number(value).is_some()
        };
        let are_literals =
            crate::literal::array(values).is_some_and(|all| all.into_iter().all(is_literal));
        self.may_show(values) || (are_literals && self.options.secret.is_none())
    }

    pub fn shown_default(&self) -> Option<ShownDefault> {
        let shown = |expression: &Expression| {
            self.may_show(&expression.written).then(|| crate::display::of(&expression.written))
        };
        let shown = match &self.options.default.as_ref()?.1 {
            DefaultValue::Trait => self.options.secret.is_none().then_some(ShownDefault::OfType),
            DefaultValue::Value(value) if self.is_initial() => {
                shown(value).map(ShownDefault::Initial)
            }
            DefaultValue::Value(value) => shown(value).map(ShownDefault::Value),
            DefaultValue::Factory(function) => shown(function).map(ShownDefault::Factory),
            DefaultValue::Placeholder => None,
        };
        Some(shown.unwrap_or(ShownDefault::Hidden))
    }

    pub fn is_computed(&self) -> bool {
        self.options.computed.is_some()
    }

    /// The type that its attributes were written for.
    pub fn value_type(&self) -> &Type {
        types::optional(&self.ty).filter(|_| self.is_patched).unwrap_or(&self.ty)
    }

    /// Whether a rule refuses the `None` that it has if it is not given.
    pub fn refuses_none(&self) -> bool {
        self.rules.not_null().is_some() && !self.is_patched
    }

    pub fn is_initial(&self) -> bool {
        self.options.initial.is_some()
    }

    pub(super) fn can_fail(&self) -> bool {
        let tries =
            self.options.computed.as_ref().and_then(|(_, expression)| expression.question_mark);
        self.rules.can_fail() || self.options.try_into.or(tries).is_some()
    }

    /// Whether a caller or an input may give it.
    pub fn is_init(&self) -> bool {
        !self.is_computed() && self.options.no_init.is_none()
    }

    /// Whether `build` and the readers require it.
    pub fn is_required(&self) -> bool {
        self.is_init()
            && self.options.default.is_none()
            && (self.options.required.is_some() || types::optional(&self.ty).is_none())
    }

    /// Whether `new` takes it. It takes an optional init var too, as does `replace`.
    pub fn is_argument(&self) -> bool {
        self.is_required() || (self.is_init_var && self.options.default.is_none())
    }

    /// Whether it is a computed cell. It may or may not be filled, so it is neither compared nor
    /// written.
    pub fn is_cache(&self) -> bool {
        self.is_computed() && matches!(types::kind(&self.ty), types::Kind::Lazy)
    }

    pub fn is_compared(&self) -> bool {
        !self.is_init_var && self.options.no_compare.is_none() && !self.is_cache()
    }

    pub fn is_hashed(&self) -> bool {
        self.is_compared() && self.options.no_hash.is_none()
    }

    pub fn has_getter(&self) -> bool {
        !self.is_init_var && self.exposed.is_none() && self.options.no_getter.is_none()
    }

    /// The name of its getter and of its builder setter.
    pub fn stem(&self) -> &Ident {
        self.options.method.as_ref().unwrap_or(&self.local)
    }

    /// The name of one of its other methods: `with_x`, or `with_0` in a tuple struct.
    pub fn method(&self, prefix: &str) -> String {
        let stem =
            self.options.method.as_ref().map(|stem| syn::ext::IdentExt::unraw(stem).to_string());
        format!("{prefix}_{}", stem.as_ref().unwrap_or(&self.name))
    }
}

// What its attributes mean when serialized.
impl Field {
    pub fn null(&self) -> Option<Null> {
        self.options.null.map(|(_, null)| null).or(self.is_patched.then_some(Null::Keep))
    }

    pub fn is_skipped(&self) -> bool {
        self.wire.skip.is_some() || self.is_cache()
    }

    pub fn is_read(&self) -> bool {
        self.is_init() && !self.is_skipped() && self.wire.skip_deserializing.is_none()
    }

    pub fn is_written(&self) -> bool {
        !self.is_init_var && !self.is_skipped() && self.wire.skip_serializing.is_none()
    }
}
