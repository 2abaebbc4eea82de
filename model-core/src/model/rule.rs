use core::fmt;

use super::operand::Operand;
use crate::rules::LengthUnit;

/// A normalizer or a rule of a [`Field`](crate::Field). It displays as its option is written.
///
/// ```
/// use model_core::{Model, Rule};
///
/// const LONGEST: usize = 25;
///
/// #[derive(Model)]
/// struct Name(#[model(trim, max_len = LONGEST)] String);
///
/// let [Rule::Trim, Rule::MaxLen(most)] = Name::FIELDS[0].rules() else { unreachable!() };
/// assert_eq!((most.written(), most.value()), ("LONGEST", Some(25.into())));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// `trim`
    Trim,
    /// `lowercase`
    Lowercase,
    /// `uppercase`
    Uppercase,
    /// `normalize = function`
    Normalize(Operand),
    /// `gt = bound`
    Gt(Operand),
    /// `ge = bound`
    Ge(Operand),
    /// `lt = bound`
    Lt(Operand),
    /// `le = bound`
    Le(Operand),
    /// `multiple_of = step`
    MultipleOf(Operand),
    /// `max_decimals = count`
    MaxDecimals(Operand),
    /// `finite`
    Finite,
    /// `min_len = length`
    MinLen(Operand),
    /// `max_len = length`
    MaxLen(Operand),
    /// `pattern = "expression"`
    Pattern(Operand),
    /// `email`
    Email,
    /// `url`
    Url,
    /// `ip`
    Ip,
    /// `ascii`
    Ascii,
    /// `alphanumeric`
    Alphanumeric,
    /// `one_of = values`
    OneOf(Operand),
    /// `unique`
    Unique,
    /// `not_null`
    NotNull,
    /// `nested`
    Nested,
    /// `validate = function`
    Validate(Operand),
    /// `ensure(condition, message)`, with the message.
    Ensure(Operand),
    /// `each(..)`, with the rules of the items.
    Each(&'static [Rule]),
    /// `keys(..)`, with the rules of the keys.
    Keys(&'static [Rule]),
    /// `unique_by = function`
    UniqueBy(Operand),
    /// `url(schemes = [..])`, with the schemes.
    UrlSchemes(Operand),
    /// Only for schemas: the member of an object that the numeric rules apply to.
    #[doc(hidden)]
    __NumberIn(Option<&'static str>),
    /// Only for schemas: what the length rules count.
    #[doc(hidden)]
    __LengthOf(UnitOfLength),
}

/// It is a function because a constant cannot ask which traits a type has.
#[derive(Clone, Copy)]
pub struct UnitOfLength(pub fn() -> LengthUnit);

impl PartialEq for UnitOfLength {
    fn eq(&self, other: &Self) -> bool {
        self.0() == other.0()
    }
}

impl Eq for UnitOfLength {}

impl Rule {
    /// The name of its option, such as `min_len`.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.parts().0
    }

    /// What follows the name, for a rule that takes a value.
    #[must_use]
    pub const fn operand(&self) -> Option<&Operand> {
        self.parts().1
    }

    const fn parts(&self) -> (&'static str, Option<&Operand>) {
        match self {
            Self::Trim => ("trim", None),
            Self::Lowercase => ("lowercase", None),
            Self::Uppercase => ("uppercase", None),
            Self::Finite => ("finite", None),
            Self::Email => ("email", None),
            Self::Url => ("url", None),
            Self::Ip => ("ip", None),
            Self::Ascii => ("ascii", None),
            Self::Alphanumeric => ("alphanumeric", None),
            Self::Unique => ("unique", None),
            Self::NotNull => ("not_null", None),
            Self::Nested => ("nested", None),
            Self::Each(_) => ("each", None),
            Self::Keys(_) => ("keys", None),
            Self::Normalize(operand) => ("normalize", Some(operand)),
            Self::Gt(operand) => ("gt", Some(operand)),
            Self::Ge(operand) => ("ge", Some(operand)),
            Self::Lt(operand) => ("lt", Some(operand)),
            Self::Le(operand) => ("le", Some(operand)),
            Self::MultipleOf(operand) => ("multiple_of", Some(operand)),
            Self::MaxDecimals(operand) => ("max_decimals", Some(operand)),
            Self::MinLen(operand) => ("min_len", Some(operand)),
            Self::MaxLen(operand) => ("max_len", Some(operand)),
            Self::Pattern(operand) => ("pattern", Some(operand)),
            Self::OneOf(operand) => ("one_of", Some(operand)),
            Self::Validate(operand) => ("validate", Some(operand)),
            Self::UniqueBy(operand) => ("unique_by", Some(operand)),
            Self::UrlSchemes(operand) => ("url", Some(operand)),
            Self::Ensure(operand) => ("ensure", Some(operand)),
            Self::__NumberIn(_) | Self::__LengthOf(_) => ("", None),
        }
    }

    /// Whether no two items of a list that passes it are equal.
    #[cfg(any(feature = "schemars", feature = "proptest"))]
    pub(crate) fn forbids_repeats(&self) -> bool {
        matches!(self, Self::Unique | Self::UniqueBy(_))
    }

    /// The rules of a collection's items, and those of its keys.
    #[cfg(any(feature = "schemars", feature = "proptest"))]
    pub(crate) fn of_items_and_keys(rules: &[Self]) -> (&'static [Self], &'static [Self]) {
        rules.iter().fold((&[], &[]), |(items, keys), rule| match rule {
            Self::Each(items) => (items, keys),
            Self::Keys(keys) => (items, keys),
            _ => (items, keys),
        })
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        match (self, self.operand()) {
            (Self::Each(inner) | Self::Keys(inner), _) => {
                for (index, rule) in inner.iter().enumerate() {
                    write!(f, "{}{rule}", if index == 0 { "(" } else { ", " })?;
                }
                f.write_str(")")
            }
            (Self::Ensure(message), _) => write!(f, "(.., {message:?})"),
            (Self::UrlSchemes(schemes), _) => write!(f, "(schemes = {schemes:?})"),
            (_, Some(operand)) => write!(f, " = {operand:?}"),
            (_, None) => Ok(()),
        }
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
