use proc_macro2::Span;
use syn::Expr;

/// The normalisers and rules of a field, or of the items or keys of one.
#[derive(Default)]
pub struct Rules {
    /// In the order written.
    pub normalisers: Vec<(Span, Normaliser)>,
    pub rules: Vec<(Span, Rule)>,
    pub validate: Option<(Span, Expr)>,
    pub each: Option<(Span, Box<Rules>)>,
    pub keys: Option<(Span, Box<Rules>)>,
}

pub enum Normaliser {
    Trim,
    Lowercase,
    Uppercase,
    Custom(Box<Expr>),
    /// The turn of the normalisers inside `each(..)`.
    Each,
    /// The turn of those inside `keys(..)`.
    Keys,
}

pub enum Rule {
    /// The option's name: `gt`, `ge`, `lt` or `le`.
    Bound(&'static str, Expr),
    MultipleOf(Expr),
    MaxDecimals(Expr),
    Finite,
    MinLen(Expr),
    MaxLen(Expr),
    Pattern {
        written: String,
        translated: String,
    },
    OneOf(Expr),
    Unique,
}

impl Rule {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Bound(name, _) => name,
            Self::MultipleOf(_) => "multiple_of",
            Self::MaxDecimals(_) => "max_decimals",
            Self::Finite => "finite",
            Self::MinLen(_) => "min_len",
            Self::MaxLen(_) => "max_len",
            Self::Pattern { .. } => "pattern",
            Self::OneOf(_) => "one_of",
            Self::Unique => "unique",
        }
    }
}

impl Rules {
    pub fn nested(&self) -> impl Iterator<Item = &Self> {
        self.each.iter().chain(&self.keys).map(|(_, rules)| &**rules)
    }

    pub fn is_empty(&self) -> bool {
        self.first_span().is_none()
    }

    pub fn first_span(&self) -> Option<Span> {
        let own = self
            .normalisers
            .iter()
            .map(|(span, _)| span)
            .chain(self.rules.iter().map(|(span, _)| span));
        let nested = self.each.iter().chain(&self.keys).map(|(span, _)| span);
        own.chain(self.validate.iter().map(|(span, _)| span)).chain(nested).next().copied()
    }

    pub fn normalises(&self) -> bool {
        !self.normalisers.is_empty()
    }

    /// Whether a function of the user's normalises the value as a whole.
    pub fn normalises_whole(&self) -> bool {
        self.normalisers.iter().any(|(_, normaliser)| matches!(normaliser, Normaliser::Custom(_)))
    }

    /// Unlike ours, one of the user's may change a value that it has normalised before.
    pub fn has_custom_normaliser(&self) -> bool {
        self.normalises_whole() || self.nested().any(Self::has_custom_normaliser)
    }

    pub fn checks(&self) -> bool {
        !self.rules.is_empty() || self.validate.is_some() || self.nested().any(Self::checks)
    }

    /// Normalising keys can fail too: two may become one.
    pub fn can_fail(&self) -> bool {
        self.checks() || self.keys.is_some() || self.nested().any(Self::can_fail)
    }

    /// The value of the rule with this name.
    pub fn value(&self, name: &str) -> Option<(Span, &Expr)> {
        self.rules.iter().filter(|(_, rule)| rule.name() == name).find_map(
            |(span, rule)| match rule {
                Rule::Bound(_, value)
                | Rule::MultipleOf(value)
                | Rule::MaxDecimals(value)
                | Rule::MinLen(value)
                | Rule::MaxLen(value)
                | Rule::OneOf(value) => Some((*span, value)),
                Rule::Finite | Rule::Pattern { .. } | Rule::Unique => None,
            },
        )
    }
}
