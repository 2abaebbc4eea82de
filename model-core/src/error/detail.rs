use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

/// One fact about a rule, such as a bound, a pattern or the allowed values. It is never the input.
///
/// ```
/// use model_core::{Detail, Model};
///
/// #[derive(Model)]
/// struct Line {
///     #[model(ge = 1)]
///     quantity: u32,
/// }
///
/// let error = Line::new(0).unwrap_err();
/// assert_eq!(error.issues()[0].details().get("ge"), Some(&Detail::Number("1".into())));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// A number, in its exact digits.
    Number(String),
    /// Any other value, as text.
    Text(String),
    /// Several values.
    List(Vec<Detail>),
    /// Whether something is so, such as that the issue is about a map's key.
    Bool(bool),
}

impl fmt::Display for Detail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(text) | Self::Text(text) => f.write_str(text),
            Self::Bool(flag) => write!(f, "{flag}"),
            Self::List(items) => items.iter().enumerate().try_for_each(|(index, item)| {
                write!(f, "{}{item}", if index == 0 { "" } else { ", " })
            }),
        }
    }
}

impl From<&str> for Detail {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Detail {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Self>> FromIterator<T> for Detail {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

macro_rules! numbers {
    ($($ty:ty)*) => {$(
        impl From<$ty> for Detail {
            fn from(number: $ty) -> Self {
                Self::Number(number.to_string())
            }
        }
    )*};
}
numbers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// The facts that an issue's message was made from. A rule's key is its option's name.
///
/// ```
/// # use model_core::Model;
/// #[derive(Model)]
/// struct Age(#[model(le = 150)] u8);
///
/// let error = Age::new(200).unwrap_err();
/// assert_eq!(error.issues()[0].details().get("le").unwrap().to_string(), "150");
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Details(Vec<(&'static str, Detail)>);

impl fmt::Debug for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl Details {
    /// The detail under `key`, if there is one.
    #[must_use]
    pub fn get(&self, key: &str) -> Option<&Detail> {
        self.iter().find(|(name, _)| *name == key).map(|(_, detail)| detail)
    }

    /// Every key and detail, in the order in which they were added.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Detail)> {
        self.0.iter().map(|(key, detail)| (*key, detail))
    }

    /// Whether there are no details.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn insert(&mut self, key: &'static str, detail: Detail) {
        self.remove(key);
        self.0.push((key, detail));
    }

    /// Returns whether the key was present.
    pub(super) fn remove(&mut self, key: &str) -> bool {
        self.0.extract_if(.., |(name, _)| *name == key).count() > 0
    }
}
