//! The rules and normalizers of a field.

use proc_macro2::Span;
use syn::Expr;

use super::{Bridge, SimpleRule};

/// The normalizers and rules of a field, or of the items or keys of one.
#[derive(Default)]
pub struct Rules {
    /// In the order written.
    pub normalizers: Vec<(Span, Normalizer)>,
    pub rules: Vec<WrittenRule>,
    pub each: Option<(Span, Box<Rules>)>,
    pub keys: Option<(Span, Box<Rules>)>,
    /// That of the model. With one, the rules run as they do in that crate.
    pub bridge: Option<Bridge>,
}

pub enum Normalizer {
    Trim,
    Lowercase,
    Uppercase,
    Custom(Box<Expr>),
    /// Marks the place in the order at which the normalizers inside `each(..)` run.
    Each,
    /// The same for `keys(..)`.
    Keys,
}

/// A rule with its span, and the message and code that the user gave it.
pub struct WrittenRule {
    pub span: Span,
    pub rule: Rule,
    pub wording: Wording,
}

/// `message = ..` and `code = ".."`.
#[derive(Clone, Default)]
pub struct Wording {
    pub message: Option<Expr>,
    pub code: Option<String>,
}

pub enum Rule {
    /// A row of the rule table, with its argument.
    Simple(&'static SimpleRule, Option<Expr>),
    Bound(Comparison, Expr),
    MultipleOf(Expr),
    MinLen(Expr),
    MaxLen(Expr),
    Pattern {
        written: String,
        translated: String,
    },
    /// A `pattern` that is a constant or a `Regex`.
    PatternFrom(Expr),
    UrlSchemes(Vec<String>),
    OneOf(Expr),
    Unique,
    UniqueBy(Expr),
    NotNull,
    Nested,
    Validate(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Gt,
    Ge,
    Lt,
    Le,
}

impl Comparison {
    pub fn words(self) -> &'static str {
        match self {
            Self::Gt => "greater than",
            Self::Ge => "at least",
            Self::Lt => "less than",
            Self::Le => "at most",
        }
    }
}

impl Rule {
    /// The name of its option.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Simple(rule, _) => rule.name,
            Self::Bound(Comparison::Gt, _) => "gt",
            Self::Bound(Comparison::Ge, _) => "ge",
            Self::Bound(Comparison::Lt, _) => "lt",
            Self::Bound(Comparison::Le, _) => "le",
            Self::MultipleOf(_) => "multiple_of",
            Self::MinLen(_) => "min_len",
            Self::MaxLen(_) => "max_len",
            Self::Pattern { .. } | Self::PatternFrom(_) => "pattern",
            Self::UrlSchemes(_) => "url",
            Self::OneOf(_) => "one_of",
            Self::Unique => "unique",
            Self::UniqueBy(_) => "unique_by",
            Self::NotNull => "not_null",
            Self::Nested => "nested",
            Self::Validate(_) => "validate",
        }
    }
}

impl Wording {
    pub fn is_empty(&self) -> bool {
        self.message.is_none() && self.code.is_none()
    }
}

impl Rules {
    /// Those of the items and of the keys.
    pub fn inner(&self) -> impl Iterator<Item = &Self> {
        self.each.iter().chain(&self.keys).map(|(_, rules)| &**rules)
    }

    pub fn set_bridge(&mut self, bridge: Option<Bridge>) {
        self.bridge = bridge;
        self.each.iter_mut().chain(&mut self.keys).for_each(|(_, inner)| inner.set_bridge(bridge));
    }

    pub fn is_empty(&self) -> bool {
        self.first_span().is_none()
    }

    pub fn first_span(&self) -> Option<Span> {
        let normalizers = self.normalizers.iter().map(|(span, _)| *span);
        let inner = self.each.iter().chain(&self.keys).map(|(span, _)| *span);
        normalizers.chain(self.rules.iter().map(|written| written.span)).chain(inner).next()
    }

    pub fn normalizes(&self) -> bool {
        !self.normalizers.is_empty()
    }

    /// Whether a user's function normalizes the value as a whole.
    pub fn normalizes_whole(&self) -> bool {
        self.normalizers.iter().any(|(_, normalizer)| matches!(normalizer, Normalizer::Custom(_)))
    }

    /// Unlike the built-in ones, a user's normalizer may change a value that is already normalized.
    pub fn has_custom_normalizer(&self) -> bool {
        self.normalizes_whole() || self.inner().any(Self::has_custom_normalizer)
    }

    pub fn checks(&self) -> bool {
        !self.rules.is_empty() || self.inner().any(Self::checks)
    }

    /// Normalizing keys can fail too, because two may become equal.
    pub fn can_fail(&self) -> bool {
        self.checks() || self.keys.is_some() || self.inner().any(Self::can_fail)
    }

    /// The first rule for which `part` returns `Some`.
    pub fn find<'a, T>(
        &'a self,
        part: impl Fn(&'a Rule) -> Option<T>,
    ) -> Option<(&'a WrittenRule, T)> {
        self.rules.iter().find_map(|written| Some((written, part(&written.rule)?)))
    }

    pub fn bound(&self, wanted: Comparison) -> Option<(&WrittenRule, &Expr)> {
        self.find(|rule| match rule {
            Rule::Bound(comparison, limit) if *comparison == wanted => Some(limit),
            _ => None,
        })
    }

    pub fn min_len(&self) -> Option<(&WrittenRule, &Expr)> {
        self.find(|rule| if let Rule::MinLen(length) = rule { Some(length) } else { None })
    }

    pub fn max_len(&self) -> Option<(&WrittenRule, &Expr)> {
        self.find(|rule| if let Rule::MaxLen(length) = rule { Some(length) } else { None })
    }

    pub fn one_of(&self) -> Option<&Expr> {
        Some(self.find(|rule| if let Rule::OneOf(values) = rule { Some(values) } else { None })?.1)
    }

    pub fn not_null(&self) -> Option<&WrittenRule> {
        self.rules.iter().find(|written| matches!(written.rule, Rule::NotNull))
    }
}
