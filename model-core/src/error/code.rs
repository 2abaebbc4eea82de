use core::fmt;
use core::hash::{Hash, Hasher};

/// The kind of an [`Issue`](crate::Issue). Codes are stable; messages are not.
///
/// ```
/// use model_core::Code;
///
/// assert_eq!(Code::TooShort.as_str(), "too_short");
/// assert_eq!(Code::Custom("sold_out").as_str(), "sold_out");
/// ```
#[derive(Clone, Copy, Debug, Eq)]
#[non_exhaustive]
pub enum Code {
    /// A required field is absent.
    Required,
    /// The value is of another type, such as a string where a number belongs.
    TypeMismatch,
    /// Text misses its `pattern`, or does not parse as its type.
    InvalidFormat,
    /// Fewer characters or items than `min_len`.
    TooShort,
    /// More characters or items than `max_len`.
    TooLong,
    /// A numeric rule is missed, or a number does not fit its type.
    OutOfRange,
    /// The value is none of the allowed ones, or may not be changed.
    NotAllowed,
    /// An item is repeated under `unique`.
    NotUnique,
    /// Two values cannot be combined, such as amounts in different currencies.
    Conflict,
    /// A hook refused the value.
    InvalidState,
    /// A key that the model denies.
    UnknownField,
    /// A key is given twice.
    DuplicateField,
    /// The input is not well formed.
    Syntax,
    /// The input is too large or too deep.
    LimitExceeded,
    /// A file could not be read.
    Io,
    /// A code of your own. Codes are equal when their text is.
    Custom(&'static str),
}

impl Code {
    /// The code as it is displayed and serialized.
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        match self {
            Self::Required => "required",
            Self::TypeMismatch => "type_mismatch",
            Self::InvalidFormat => "invalid_format",
            Self::TooShort => "too_short",
            Self::TooLong => "too_long",
            Self::OutOfRange => "out_of_range",
            Self::NotAllowed => "not_allowed",
            Self::NotUnique => "not_unique",
            Self::Conflict => "conflict",
            Self::InvalidState => "invalid_state",
            Self::UnknownField => "unknown_field",
            Self::DuplicateField => "duplicate_field",
            Self::Syntax => "syntax",
            Self::LimitExceeded => "limit_exceeded",
            Self::Io => "io",
            Self::Custom(code) => code,
        }
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Hash for Code {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
