//! secrecy's types have no `PartialEq` and hide their text, so a model exposes them for its own
//! checks.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use secrecy::zeroize::Zeroize;
use secrecy::{ExposeSecret, SecretBox, SecretString};

use crate::make::{Compared, Contents};
use crate::pick::Pick;
use crate::rules::Text;
use crate::secret::HoldsSecret;

impl<S: Zeroize + ?Sized> HoldsSecret for SecretBox<S> {}

#[diagnostic::do_not_recommend]
impl Text for SecretString {
    fn trimmed(self) -> Self {
        let text = self.expose_secret();
        if text.trim().len() == text.len() { self } else { text.trim().into() }
    }
}

// `__exposed` returns the value that the text rules check.

impl Pick<SecretString, 0> {
    #[inline]
    pub fn __exposed<'a>(&self, value: &'a SecretString) -> ExposedText<'a> {
        ExposedText(value.expose_secret())
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __exposed<'a>(&self, value: &'a T) -> &'a T {
        value
    }
}

/// It dereferences like the reference that the fallback returns, but to a sized value.
pub struct ExposedText<'a>(&'a str);

impl<'a> core::ops::Deref for ExposedText<'a> {
    type Target = &'a str;

    fn deref(&self) -> &&'a str {
        &self.0
    }
}

/// Equality for a secret, or for a container of secrets.
pub trait SecretEq {
    fn same(&self, other: &Self) -> bool;
}

impl<S: Zeroize + PartialEq + ?Sized> SecretEq for SecretBox<S> {
    fn same(&self, other: &Self) -> bool {
        self.expose_secret() == other.expose_secret()
    }
}

impl<S: Zeroize + Contents + ?Sized> Contents for SecretBox<S> {
    fn __has_same_contents(&self, other: &Self) -> bool {
        self.expose_secret().__has_same_contents(other.expose_secret())
    }
}

macro_rules! holders {
    ($([$($generics:tt)*] $ty:ty => |$a:ident, $b:ident| $same:expr;)*) => {$(
        impl<T: SecretEq, $($generics)*> SecretEq for $ty {
            fn same(&self, $b: &Self) -> bool {
                let $a = self;
                $same
            }
        }
    )*};
}

holders! {
    [] Box<T> => |a, b| T::same(a, b);
    [] alloc::sync::Arc<T> => |a, b| T::same(a, b);
    [] Option<T> => |a, b| a.is_some() == b.is_some() && a.iter().zip(b).all(|(a, b)| a.same(b));
    [] Vec<T> => |a, b| a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.same(b));
    [K: Ord] BTreeMap<K, T> => |a, b| a.keys().eq(b.keys()) && a.values().zip(b.values()).all(|(a, b)| a.same(b));
    [K: Eq + core::hash::Hash] std::collections::HashMap<K, T> => |a, b| {
        a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| a.same(b)))
    };
}

impl<T: SecretEq> Pick<T, 0> {
    #[inline]
    pub fn __equal(&self, mine: &T, theirs: &T) -> bool {
        mine.same(theirs)
    }
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __equal(&self, mine: &T, theirs: &T) -> bool
    where
        T: Compared,
    {
        mine == theirs
    }
}
