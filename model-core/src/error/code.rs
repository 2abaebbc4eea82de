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
    /// The value has the wrong type, such as a string instead of a number.
    TypeMismatch,
    /// Text does not match its `pattern`, or cannot be parsed as its type.
    InvalidFormat,
    /// Fewer characters or items than `min_len`.
    TooShort,
    /// More characters or items than `max_len`.
    TooLong,
    /// A number breaks a numeric rule, or does not fit its type.
    OutOfRange,
    /// The value is not one of the allowed values, or may not be changed.
    NotAllowed,
    /// An item is repeated under `unique`.
    NotUnique,
    /// Two values cannot be combined, such as amounts in different currencies.
    Conflict,
    /// A hook refused the value.
    InvalidState,
    /// A key is unknown, and the model denies unknown fields.
    UnknownField,
    /// A key is given twice.
    DuplicateField,
    /// The input is not well formed.
    Syntax,
    /// The input is too large or too deep.
    LimitExceeded,
    /// A file could not be read or written.
    Io,
    /// A code of your own. Codes are equal when their text is.
    Custom(&'static str),
}

macro_rules! texts {
    ($($code:ident $text:literal)*) => {
        impl Code {
            /// The code as it is displayed and serialized.
            #[must_use]
            pub const fn as_str(&self) -> &'static str {
                match self {
                    $(Self::$code => $text,)*
                    Self::Custom(code) => code,
                }
            }

            /// The code with this text. It is a built-in variant if there is one, so that a `match`
            /// finds it.
            pub(crate) fn named(text: &'static str) -> Self {
                match text {
                    $($text => Self::$code,)*
                    _ => Self::Custom(text),
                }
            }
        }
    };
}
texts! {
    Required "required"
    TypeMismatch "type_mismatch"
    InvalidFormat "invalid_format"
    TooShort "too_short"
    TooLong "too_long"
    OutOfRange "out_of_range"
    NotAllowed "not_allowed"
    NotUnique "not_unique"
    Conflict "conflict"
    InvalidState "invalid_state"
    UnknownField "unknown_field"
    DuplicateField "duplicate_field"
    Syntax "syntax"
    LimitExceeded "limit_exceeded"
    Io "io"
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
