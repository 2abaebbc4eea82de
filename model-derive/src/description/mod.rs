//! A model as plain data: what `parse` makes, `check` examines and `emit` writes out.
//!
//! An option that is present is its span, so that an error can point at it.

mod expression;
mod row;
mod rules;
mod wire;

use proc_macro2::{Ident, Span};
use syn::{Attribute, Expr, Generics, Member, Path, Type, Visibility, WherePredicate};

pub use expression::{Condition, Ensure, Expression};
pub use row::{RowDefault, RowField};
pub use rules::{Comparison, Format, Normaliser, Rule, Rules, Wording, WrittenRule};
pub use wire::{
    Bounds, Conversion, Names, Null, Tagging, WireDefault, WireField, WireType, WireVariant,
};

use crate::types;

pub type Flag = Option<Span>;

pub struct Model {
    pub ident: Ident,
    pub vis: Visibility,
    pub generics: Generics,
    pub docs: Vec<Attribute>,
    pub is_enum: bool,
    /// A struct has exactly one.
    pub bodies: Vec<Body>,
    pub options: TypeOptions,
    pub wire: WireType,
    /// The path to `model-core`.
    pub krate: Path,
    pub makers: Vec<Maker>,
    /// std's `Clone` is known to be derived.
    pub derives_clone: bool,
}

/// Another crate's derive that makes values of the type.
pub struct Maker {
    pub span: Span,
    pub name: &'static str,
}

#[derive(Default)]
pub struct TypeOptions {
    pub frozen: Flag,
    pub open: Flag,
    pub parts: Flag,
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
    pub text_form: Option<Expr>,
    pub krate: Option<Path>,
    pub bound: Option<Vec<WherePredicate>>,
    /// An option was reported and left out that would have made the methods return `Result`.
    pub assume_fallible: bool,
}

/// What is said of a type, a variant or a field for the reader of its schema.
#[derive(Default)]
pub struct Annotations {
    /// The first of them in `#[model(..)]`, which needs a schema to go in.
    pub first: Flag,
    pub title: Option<String>,
    /// In place of the doc comment.
    pub description: Option<String>,
    pub examples: Vec<Expr>,
    pub is_deprecated: bool,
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

/// The fields of a struct or of one variant.
pub struct Body {
    /// `None` for a struct.
    pub variant: Option<Ident>,
    pub docs: Vec<Attribute>,
    pub annotations: Annotations,
    pub style: Style,
    /// In declaration order, followed by the init vars.
    pub fields: Vec<Field>,
    pub wire: WireVariant,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Named,
    Tuple,
    Unit,
}

pub struct Field {
    /// Its position among the body's fields.
    pub index: usize,
    pub member: Member,
    /// The name without `r#`, or the position.
    pub name: String,
    /// What a `computed` expression calls it.
    pub local: Ident,
    /// With `Self` spelled out, so that it can stand in the builder.
    pub ty: Type,
    pub type_name: String,
    /// Where a visibility beyond the module is written.
    pub exposed: Flag,
    pub docs: Vec<Attribute>,
    /// It has `#[doc(hidden)]`.
    pub is_hidden: bool,
    pub is_init_var: bool,
    pub options: FieldOptions,
    pub rules: Rules,
    pub wire: WireField,
    pub row: RowField,
    pub beside_serde: BesideSerde,
    pub allows_deprecated: bool,
}

/// What serde's own derive would do with a field.
pub struct BesideSerde {
    pub is_read: bool,
    pub is_written: bool,
}

#[derive(Default)]
pub struct FieldOptions {
    pub default: Option<(Span, Initial)>,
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
    /// It does not say `secret`, but its type is secrecy's, which keeps itself from being shown or written.
    pub is_secret_by_type: bool,
    pub serialize_secret: Flag,
    pub readonly: Flag,
    pub into: Flag,
    pub try_into: Flag,
    pub copy: Flag,
    pub no_getter: Flag,
    pub lax: Flag,
    pub null: Option<(Span, Null)>,
    pub method: Option<Ident>,
    pub metadata: Vec<(String, String)>,
    pub annotations: Annotations,
    /// Its methods collide with others, which is reported, so they are left out.
    pub no_methods: bool,
}

pub enum Initial {
    /// `Default::default()`.
    Trait,
    Value(Expression),
    Factory(Expression),
    /// What was written is reported; this only keeps the field out of `new`.
    StandIn,
}

/// A default as rustdoc and `FIELDS` tell it.
pub enum ShownDefault {
    OfType,
    Value(String),
    Factory(String),
    Hidden,
}

impl Model {
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.bodies.iter().flat_map(|body| &body.fields)
    }

    pub fn stored(&self) -> impl Iterator<Item = &Field> {
        self.fields().filter(|field| !field.is_init_var)
    }

    /// The one field of a tuple struct that has no other.
    pub fn newtype(&self) -> Option<&Field> {
        let body =
            self.bodies.first().filter(|body| !self.is_enum && body.style == Style::Tuple)?;
        body.fields.first().filter(|_| body.stored().count() == 1)
    }

    /// Whether a body is, on the wire, just its one field's value.
    pub fn is_bare(&self, body: &Body) -> bool {
        self.wire.transparent.is_some() || (body.style == Style::Tuple && body.fields.len() == 1)
    }

    pub fn has_hooks(&self) -> bool {
        self.options.post_init.is_some() || !self.options.checks.is_empty()
    }

    /// Whether anything examines the finished value.
    pub fn checks_whole(&self) -> bool {
        !self.options.checks.is_empty() || self.conditions().iter().any(Condition::is_late)
    }

    /// The fields that have `with_x` and `set_x`. With an init var, a change needs more than one value.
    pub fn changeable(&self) -> impl Iterator<Item = &Field> {
        let any = !self.has_init_vars();
        self.fields().filter(move |field| any && field.is_init() && !field.options.no_methods)
    }

    pub fn has_ensures(&self) -> bool {
        !self.options.ensures.is_empty()
            || self.fields().any(|field| !field.options.ensures.is_empty())
    }

    pub fn has_computed(&self) -> bool {
        self.fields().any(Field::is_computed)
    }

    pub fn has_init_vars(&self) -> bool {
        self.fields().any(|field| field.is_init_var)
    }

    pub fn is_fallible(&self) -> bool {
        self.options.fallible.is_some()
            || self.options.assume_fallible
            || self.has_hooks()
            || self.has_ensures()
            || self.fields().any(Field::can_fail)
    }

    /// Whether a value made without the generated function could be wrong, and must not be made.
    pub fn is_guarded(&self) -> bool {
        let has_rules = self.fields().any(|field| !field.rules.is_empty());
        self.options.open.is_none()
            && (self.has_hooks() || self.has_computed() || self.has_ensures() || has_rules)
    }

    /// What issues call a field. A newtype's value has no name of its own.
    pub fn path_name<'a>(&self, field: &'a Field) -> &'a str {
        let is_alone = |body: &Body| {
            body.style == Style::Tuple
                && body.stored().count() == 1
                && std::ptr::eq(&body.fields[0], field)
        };
        if self.bodies.iter().any(is_alone) { "" } else { &field.name }
    }
}

impl TypeOptions {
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

impl Body {
    pub fn stored(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| !field.is_init_var)
    }
}

impl Field {
    pub fn span(&self) -> Span {
        self.local.span()
    }

    /// Where it says `secret`.
    pub fn marked_secret(&self) -> Flag {
        self.options.secret.filter(|_| !self.options.is_secret_by_type)
    }

    /// Whether an expression for it may be shown in rustdoc and `FIELDS`. A literal may be a secret
    /// where it goes into a type that is not known to hold none.
    pub fn may_show(&self, value: &Expr) -> bool {
        let is_bare_number = crate::literal::number(value).is_some()
            || matches!(crate::literal::lit(value), Some(syn::Lit::Bool(_)));
        self.options.secret.is_none()
            && (types::holds_no_secret(&self.ty)
                || is_bare_number
                || !crate::literal::occurs_in(value))
    }

    /// The same for the values of a `one_of`. Bare literals are only compared with the field.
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
            self.may_show(&expression.written).then(|| crate::spelling::of(&expression.written))
        };
        let shown = match &self.options.default.as_ref()?.1 {
            Initial::Trait => self.options.secret.is_none().then_some(ShownDefault::OfType),
            Initial::Value(value) => shown(value).map(ShownDefault::Value),
            Initial::Factory(function) => shown(function).map(ShownDefault::Factory),
            Initial::StandIn => None,
        };
        Some(shown.unwrap_or(ShownDefault::Hidden))
    }

    pub fn is_computed(&self) -> bool {
        self.options.computed.is_some()
    }

    fn can_fail(&self) -> bool {
        let tries =
            self.options.computed.as_ref().and_then(|(_, expression)| expression.question_mark);
        self.rules.can_fail() || self.options.try_into.or(tries).is_some()
    }

    /// Whether a caller or an input may give it.
    pub fn is_init(&self) -> bool {
        !self.is_computed() && self.options.no_init.is_none()
    }

    /// Whether `build` and the readers insist on it.
    pub fn is_required(&self) -> bool {
        self.is_init()
            && self.options.default.is_none()
            && (self.options.required.is_some() || types::optional(&self.ty).is_none())
    }

    /// Whether `new` takes it. It takes an optional init var too, as does `replace`.
    pub fn is_argument(&self) -> bool {
        self.is_required() || (self.is_init_var && self.options.default.is_none())
    }

    /// A computed cache is filled or not by chance, so it is neither compared nor written.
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
