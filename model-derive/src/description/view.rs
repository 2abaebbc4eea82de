//! `view(..)` and `patch(..)`: other models that are made of some of a model's fields.

use proc_macro2::Ident;
use syn::{DeriveInput, ExprPath, GenericParam, Type, Visibility};

use super::{Field, Model, Normalizer, Rules};

#[derive(Clone, Copy, PartialEq)]
pub enum ViewKind {
    View,
    Patch,
}

/// What the parent may assume about the values in a view.
#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    /// Only the view's own methods and readers make it, and they have normalized its values.
    Checked,
    /// They may be anything, like the parent's own.
    OpenParent,
    /// Something else may have made it, such as another crate's derive.
    Unknown,
}

pub struct View {
    pub kind: ViewKind,
    /// The struct, which derives `Model` itself.
    pub declaration: DeriveInput,
    /// The positions of its fields in the parent.
    pub fields: Vec<usize>,
    /// Those `Option`s whose default only the parent can make, so that `None` means "not given".
    pub deferred: Vec<usize>,
    /// The parent's parameters that none of its fields uses.
    pub unused_parameters: Vec<GenericParam>,
    /// It has a `check` or an `ensure` that the parent does not have.
    pub has_own_checks: bool,
    pub trust: Trust,
    /// It has `serde` or `deserialize`.
    pub is_read: bool,
    /// A mistake in its list of fields is reported.
    pub has_errors: bool,
}

/// In a view, how to make the value that its parent's `#[serde(default)]` stands for.
pub struct ParentDefault {
    pub ty: Type,
    /// Whether the parent may implement `Drop`, so that its fields must be cloned.
    pub may_drop: bool,
    /// `None` for the parent's `Default`.
    pub function: Option<ExprPath>,
}

impl ViewKind {
    /// The name of its option.
    pub fn name(self) -> &'static str {
        if self == Self::View { "view" } else { "patch" }
    }

    /// The methods that the parent adds to such a type.
    pub fn methods(self) -> &'static [&'static str] {
        if self == Self::View { &["into_builder"] } else { &["apply_to", "between", "is_empty"] }
    }
}

impl View {
    pub fn name(&self) -> &Ident {
        &self.declaration.ident
    }

    pub fn fields<'a>(&self, parent: &'a Model) -> impl Iterator<Item = &'a Field> {
        self.fields.iter().map(|index| &parent.bodies[0].fields[*index])
    }

    /// Whether it has a field that no caller may give to the parent.
    pub fn is_response(&self, parent: &Model) -> bool {
        self.fields(parent).any(|field| !field.is_init() || field.is_initial())
    }

    /// Whether the parent may have issues about its values, which are then given serialized names.
    pub fn renames_issues(&self, parent: &Model) -> bool {
        self.is_read && parent.is_fallible()
    }

    /// The narrowest visibility among its fields' `with_x`.
    pub fn change_visibility(&self, parent: &Model) -> Visibility {
        let all = self.fields(parent).map(|field| parent.change_visibility(field));
        all.fold(parent.vis.clone(), narrower)
    }
}

impl Model {
    /// Whether its builder may come from a view that renames issues.
    pub fn has_renaming_builder(&self) -> bool {
        let has_builder = |view: &View| view.kind == ViewKind::View && !view.is_response(self);
        self.options.without.builder.is_none()
            && self.views.iter().any(|view| has_builder(view) && view.renames_issues(self))
    }
}

impl Rules {
    /// Only `trim`, `lowercase` and `uppercase`, of the value and of its items. They cannot fail.
    pub fn text_normalizers(&self) -> Self {
        let each = self.each.as_ref().map(|(span, each)| (*span, each.text_normalizers()));
        let each = each.filter(|(_, each)| each.normalizes());
        let normalizers = self.normalizers.iter().filter_map(|(span, normalizer)| {
            let kept = match normalizer {
                Normalizer::Trim => Normalizer::Trim,
                Normalizer::Lowercase => Normalizer::Lowercase,
                Normalizer::Uppercase => Normalizer::Uppercase,
                Normalizer::Each if each.is_some() => Normalizer::Each,
                _ => return None,
            };
            Some((*span, kept))
        });
        Self {
            normalizers: normalizers.collect(),
            each: each.map(|(span, each)| (span, Box::new(each))),
            ..Self::default()
        }
    }
}

/// How far up the module tree a visibility reaches.
#[derive(Clone, Copy)]
enum Reach {
    /// This many modules above the current one.
    Up(usize),
    /// This many modules below the crate's root.
    Down(usize),
    Everywhere,
}

fn reach(visibility: &Visibility) -> Reach {
    let path = match visibility {
        Visibility::Inherited => return Reach::Up(0),
        Visibility::Public(_) => return Reach::Everywhere,
        Visibility::Restricted(restricted) => &restricted.path.segments,
    };
    let count = |word: &str| path.iter().filter(|segment| segment.ident == word).count();
    match count("super") + count("self") == path.len() {
        true => Reach::Up(count("super")),
        false if count("crate") == 1 => Reach::Down(path.len() - 1),
        false => Reach::Up(0),
    }
}

/// Where a macro cannot tell which is narrower, the result is private.
fn narrower(first: Visibility, second: Visibility) -> Visibility {
    let is_first = match (reach(&first), reach(&second)) {
        (_, Reach::Everywhere) => true,
        (Reach::Everywhere, _) => false,
        (Reach::Up(first), Reach::Up(second)) => first <= second,
        (Reach::Down(first), Reach::Down(second)) => first >= second,
        (_, Reach::Down(0)) => true,
        (Reach::Down(0), _) => false,
        _ => return Visibility::Inherited,
    };
    if is_first { first } else { second }
}
