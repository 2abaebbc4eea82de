//! Displays a bound, an allowed value or a map's key, using the best trait that its type has.

use alloc::format;
use alloc::string::ToString;
use core::fmt::{Debug, Display};

use super::exact::Exact;
use crate::error::Detail;
use crate::pick::Pick;
use crate::secret::HoldsSecret;

/// Gives `None` for a secret.
pub type ToDetail<T> = fn(&T) -> Option<Detail>;

/// The displayed value, or `<redacted>` for a secret.
pub(super) fn or_redacted(detail: Option<Detail>) -> Detail {
    detail.unwrap_or_else(|| "<redacted>".into())
}

impl<T: HoldsSecret> Pick<T, 0> {
    #[inline]
    pub fn __to_detail(&self) -> ToDetail<T> {
        |_| None
    }
}

impl<T: AsRef<str>> Pick<T, 1> {
    #[inline]
    pub fn __to_detail(&self) -> ToDetail<T> {
        |value| Some(value.as_ref().into())
    }
}

impl<T: Display> Pick<T, 2> {
    #[inline]
    pub fn __to_detail(&self) -> ToDetail<T> {
        |value| {
            let text = value.to_string();
            let is_number = Exact::parse(text.as_bytes()).is_ok();
            Some(if is_number { Detail::Number(text) } else { Detail::Text(text) })
        }
    }
}

impl<T: Debug> Pick<T, 3> {
    #[inline]
    pub fn __to_detail(&self) -> ToDetail<T> {
        |value| Some(format!("{value:?}").into())
    }
}

impl<T> Pick<T, 4> {
    #[inline]
    pub fn __to_detail(&self) -> ToDetail<T> {
        |_| Some("a value that cannot be displayed".into())
    }
}
