//! A model as plain data: what `parse` makes, `check` examines and `emit` writes out.
//!
//! An option that is present is its span, so that an error can point at it.

mod early;
mod expression;
mod field;
mod lineage;
mod options;
mod order;
mod row;
mod rule_table;
mod rules;
mod view;
mod wire;

use proc_macro2::{Ident, Span};
use syn::{Attribute, Expr, Generics, Path, Visibility};

pub use expression::{Ensure, Expression};
pub use field::{DefaultValue, Field, FieldOptions, SerdeDerive, ShownDefault};
pub use lineage::{Lineage, Triggers};
pub use options::{Annotations, Bridge, BridgeOption, BuilderOptions, Flag, TypeOptions, Without};
pub use order::Condition;
pub use row::{RowDefault, RowField};
pub use rule_table::{Argument, Input, SIMPLE_RULES, SimpleRule};
pub use rules::{Comparison, Normalizer, Rule, Rules, Wording, WrittenRule};
pub use view::{ParentDefault, Trust, View, ViewKind};
pub use wire::{
    Bounds, Conversion, Names, Null, Tagging, WireDefault, WireField, WireType, WireVariant,
};

pub struct Model {
    pub ident: Ident,
    pub vis: Visibility,
    pub generics: Generics,
    pub docs: Vec<Attribute>,
    pub is_enum: bool,
    pub repr: Repr,
    /// A struct has exactly one.
    pub bodies: Vec<Body>,
    /// Its name, and the words in its fields' types and its bounds that may be constants.
    pub words_in_types: Vec<String>,
    pub options: TypeOptions,
    pub wire: WireType,
    /// The path to `model-core`.
    pub krate: Path,
    pub warnings: Vec<Warning>,
    pub views: Vec<View>,
    /// Whether the user may have derived `Hash`. It only decides which lints apply.
    pub may_derive_hash: bool,
}

/// What `#[repr(..)]` says.
pub struct Repr {
    /// The type of an enum's discriminants, unless it is left to be `isize`.
    pub integer: Option<Ident>,
    /// Each `#[allow(..)]` on an enum and its variants, which a discriminant may need.
    pub allows: Vec<Attribute>,
    /// Where it says `packed`, and the greatest alignment that this leaves a field.
    pub packed: Option<(Span, usize)>,
}

/// Something that compiles and is probably a mistake.
pub struct Warning {
    /// The compiler shows it as the name of a deprecated function.
    pub name: &'static str,
    pub span: Span,
    pub note: String,
}

/// The fields of a struct or of one variant.
pub struct Body {
    /// `None` for a struct.
    pub variant: Option<Ident>,
    /// The expression after a variant's `=`, with `Self` replaced by the model's type.
    pub discriminant: Option<Expr>,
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

    /// Whether a body is, when serialized, just its one field's value.
    pub fn is_bare(&self, body: &Body) -> bool {
        self.wire.transparent.is_some() || (body.style == Style::Tuple && body.fields.len() == 1)
    }

    pub fn has_hooks(&self) -> bool {
        self.options.post_init.is_some() || !self.options.checks.is_empty()
    }

    /// Whether any check needs the finished value.
    pub fn checks_whole(&self) -> bool {
        !self.options.checks.is_empty() || self.conditions().iter().any(Condition::is_late)
    }

    /// The fields that have `with_x` and `set_x`. With an init var, a change needs more than one
    /// value.
    pub fn changeable(&self) -> impl Iterator<Item = &Field> {
        let any = !self.has_init_vars();
        self.fields().filter(move |field| any && field.is_init() && !field.options.no_methods)
    }

    /// The fields that have `edit_x`, `map_x` and `push_x`.
    pub fn editable(&self) -> impl Iterator<Item = &Field> {
        self.changeable().filter(|field| field.options.edit.is_some())
    }

    /// Whether the builder has `maybe_x` for a field.
    pub fn has_maybe_setter(&self, field: &Field) -> bool {
        let has_default = field.options.default.is_some() && !field.is_initial();
        crate::types::optional(&field.ty).is_some()
            || (has_default && self.options.builder.maybe.is_some())
    }

    /// The visibility of the methods that change a field.
    pub fn change_visibility(&self, field: &Field) -> Visibility {
        match field.options.readonly {
            Some(_) => field.options.readonly_visibility.clone().unwrap_or(Visibility::Inherited),
            None => self.vis.clone(),
        }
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

    /// Whether a value that bypasses `__assemble` could be invalid, so that other derives must be
    /// refused.
    pub fn is_guarded(&self) -> bool {
        let has_rules = self.fields().any(|field| !field.rules.is_empty() || field.is_initial());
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

impl Body {
    pub fn has_secret(&self) -> bool {
        self.fields.iter().any(|field| field.options.secret.is_some())
    }

    pub fn stored(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| !field.is_init_var)
    }
}
