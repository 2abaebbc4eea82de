//! Spells a bound, an allowed value or a map's key with the best trait that its type has.

use alloc::format;
use alloc::string::ToString;
use core::fmt::{Debug, Display};

use super::exact::Exact;
use crate::error::Detail;
use crate::pick::Pick;

impl<T: AsRef<str>> Pick<T, 0> {
    #[inline]
    pub fn __shower(&self) -> fn(&T) -> Detail {
        |value| value.as_ref().into()
    }
}

impl<T: Display> Pick<T, 1> {
    #[inline]
    pub fn __shower(&self) -> fn(&T) -> Detail {
        |value| {
            let text = value.to_string();
            if Exact::parse(text.as_bytes()).is_ok() {
                Detail::Number(text)
            } else {
                Detail::Text(text)
            }
        }
    }
}

impl<T: Debug> Pick<T, 2> {
    #[inline]
    pub fn __shower(&self) -> fn(&T) -> Detail {
        |value| format!("{value:?}").into()
    }
}

impl<T> Pick<T, 3> {
    #[inline]
    pub fn __shower(&self) -> fn(&T) -> Detail {
        |_| "a value that has no spelling".into()
    }
}
