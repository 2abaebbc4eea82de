use alloc::boxed::Box;
use alloc::string::ToString;
use core::any::Any;
use core::fmt;

use crate::error::Detail;
use crate::pick::Pick;
use crate::rules::{Comparable, Exact, Number, Numeric};
#[cfg(feature = "regex")]
use crate::rules::{PatternSource, ascii_classes::with_ascii_classes};

/// The argument of a [`Rule`](crate::Rule), such as the `3` in `min_len = 3`. Two operands are
/// equal if they are written the same way.
///
/// ```
/// use model_core::Model;
///
/// const MAX: u32 = 99;
///
/// #[derive(Model)]
/// struct Line {
///     #[model(le = MAX)]
///     quantity: u32,
/// }
///
/// let limit = Line::FIELDS[0].rules()[0].operand().unwrap();
/// assert_eq!((limit.written(), limit.value()), ("MAX", Some(99.into())));
/// ```
#[derive(Clone, Copy)]
pub struct Operand(#[doc(hidden)] pub &'static str, #[doc(hidden)] pub OperandValue);

#[derive(Clone, Copy)]
pub enum OperandValue {
    /// A function, a secret, or an expression whose value is not needed.
    Unknown,
    /// `mantissa / 10^scale`
    Number(i128, i32),
    Text(&'static str),
    /// The pattern as it is written, and as it is given to the regex crate.
    Pattern(&'static str, &'static str),
    /// An array of literals.
    List(&'static [Self]),
    /// It may have a different value each time, as `today()` does.
    Expression(fn() -> Evaluated),
}

/// An expression's value, in each form that its type allows.
#[derive(Default)]
pub struct Evaluated {
    pub detail: Option<Detail>,
    pub number: Option<Exact>,
    pub typed: Option<Box<dyn Any>>,
}

/// The pattern as it is written, and as the regex crate reads it.
#[cfg(feature = "regex")]
pub fn evaluated_pattern(pattern: PatternSource<'_>) -> Evaluated {
    let (written, translated) = match pattern {
        PatternSource::Text(text) => (text, with_ascii_classes(text)),
        PatternSource::Regex(regex) => (regex.as_str(), regex.as_str().into()),
    };
    Evaluated { detail: Some(written.into()), number: None, typed: Some(Box::new(translated)) }
}

#[deny(missing_docs)]
impl Operand {
    /// Its text in the attribute. For the allowed values of a secret it is `<redacted>`.
    #[must_use]
    pub const fn written(&self) -> &'static str {
        self.0
    }

    /// Its value, if it is a literal, an array of literals, or a constant that is a bound or a
    /// length.
    #[must_use]
    pub fn value(&self) -> Option<Detail> {
        self.1.detail()
    }
}

impl OperandValue {
    pub(crate) fn detail(&self) -> Option<Detail> {
        match self {
            Self::Unknown => None,
            Self::Number(mantissa, scale) => {
                Some(Detail::Number(Exact::new(*mantissa, *scale).to_string()))
            }
            Self::Text(text) | Self::Pattern(text, _) => Some((*text).into()),
            Self::List(items) => items.iter().map(Self::detail).collect(),
            Self::Expression(evaluate) => evaluate().detail,
        }
    }
}

#[cfg(any(feature = "schemars", feature = "proptest"))]
impl OperandValue {
    pub(crate) fn number(&self) -> Option<Exact> {
        match self {
            Self::Number(mantissa, scale) => Some(Exact::new(*mantissa, *scale)),
            Self::Expression(evaluate) => evaluate().number,
            _ => None,
        }
    }

    /// A length, or a number of decimals.
    pub(crate) fn count(&self) -> Option<usize> {
        self.number()?.trimmed_to(0).digits.try_into().ok()
    }

    /// A pattern as it is written, and as the regex crate reads it.
    #[cfg(any(feature = "regex", feature = "proptest"))]
    pub(crate) fn pattern(&self) -> Option<(alloc::string::String, alloc::string::String)> {
        match self {
            Self::Pattern(written, translated) => Some(((*written).into(), (*translated).into())),
            _ => Some((self.detail()?.to_string(), self.typed()?)),
        }
    }

    /// The strings of an array of literals.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &'static str> + use<> {
        let items = if let Self::List(items) = self { *items } else { &[] };
        items.iter().filter_map(|item| if let Self::Text(text) = item { Some(*text) } else { None })
    }

    pub(crate) fn typed<T: Any>(&self) -> Option<T> {
        let Self::Expression(evaluate) = self else { return None };
        Some(*evaluate().typed?.downcast().ok()?)
    }
}

impl PartialEq for Operand {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Operand {}

impl fmt::Debug for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// Lets the compiler infer the type of a bound such as `1 << 40` from the field's type, `T`.
pub fn as_bound<T: Comparable<B>, B>(bound: &B, evaluate: fn(&B) -> Evaluated) -> Evaluated {
    evaluate(bound)
}

impl<T: Numeric> Pick<T, 0> {
    pub fn __exact(&self, value: &T) -> Option<Exact> {
        value.number().exact()
    }
}

impl<T> Pick<T, 1> {
    pub fn __exact(&self, _: &T) -> Option<Exact> {
        None
    }
}

/// A type that is not a plain number, but whose bounds test data can still follow.
pub trait TypedBound: Any + Clone {}

impl<T: TypedBound> Pick<T, 0> {
    pub fn __typed(&self, value: &T) -> Option<Box<dyn Any>> {
        Some(Box::new(value.clone()))
    }
}

impl<T> Pick<T, 1> {
    pub fn __typed(&self, _: &T) -> Option<Box<dyn Any>> {
        None
    }
}
