//! Decodes one value of a row. A driver's error may quote the value, so only the kind of error is
//! kept.

use alloc::format;
use core::fmt::Debug;
use core::num::TryFromIntError;

use sqlx_core::type_info::TypeInfo;
use sqlx_core::value::ValueRef;

use super::{BoxDynError, Database, Decode, Type};
use crate::error::{ValidationError, messages};
use crate::pick::Pick;

use crate::type_names;

/// Tells whether a value that was decoded from `NULL` really represents it.
pub type HoldsNull<T> = fn(&T) -> bool;

/// A newtype model. Its `Decode` makes sure that its inner type can hold `NULL`.
pub trait ChecksNull {}

impl<T: ChecksNull> Pick<T, 0> {
    pub fn __holds_null(&self) -> HoldsNull<T> {
        |_| true
    }
}

impl<T: Debug> Pick<T, 1> {
    pub fn __holds_null(&self) -> HoldsNull<T> {
        |value| {
            let shown = format!("{value:?}").to_ascii_lowercase();
            let mut words = shown.split(|letter: char| !letter.is_alphanumeric());
            words
                .any(|word| ["none", "null", "nil", "nothing", "missing", "absent"].contains(&word))
        }
    }
}

impl<T> Pick<T, 2> {
    pub fn __holds_null(&self) -> HoldsNull<T> {
        |_| false
    }
}

/// Decodes a value whose SQL type is known to suit a `T`.
pub fn decode<'r, DB: Database, T: Decode<'r, DB> + Type<DB>>(
    value: DB::ValueRef<'r>,
    holds_null: HoldsNull<T>,
) -> Result<T, ValidationError> {
    if !value.is_null() {
        return T::decode(value).map_err(issues_of);
    }
    // A type's `Decode` refuses a `NULL` that it cannot hold. Only SQLite's driver makes it into 0
    // or the empty text, so there the result must show that it is null.
    let is_null = |decoded: &T| {
        DB::NAME != "SQLite" || type_names::mentions_option::<T>() || holds_null(decoded)
    };
    match T::decode(value) {
        Ok(decoded) if is_null(&decoded) => Ok(decoded),
        Err(error) if error.is::<ValidationError>() => Err(issues_of(error)),
        _ => Err(messages::type_mismatch::column(T::type_info().name(), "NULL").into()),
    }
}

pub(super) fn decode_checked<'r, DB: Database, T: Decode<'r, DB> + Type<DB>>(
    value: DB::ValueRef<'r>,
    holds_null: HoldsNull<T>,
) -> Result<T, ValidationError> {
    let found = value.type_info();
    if !value.is_null() && !found.is_null() && !T::compatible(&found) {
        return Err(messages::type_mismatch::column(T::type_info().name(), found.name()).into());
    }
    drop(found);
    decode::<DB, T>(value, holds_null)
}

#[cold]
pub(super) fn issues_of(error: BoxDynError) -> ValidationError {
    match error.downcast::<ValidationError>() {
        Ok(issues) => *issues,
        Err(error) if error.is::<TryFromIntError>() => messages::out_of_range::for_type().into(),
        Err(_) => messages::invalid_format::expected("valid for its type").into(),
    }
}

#[cfg(feature = "values")]
mod currency {
    use alloc::string::String;

    use super::super::{BoxDynError, Database, Decode, Encode, IsNull, Type};
    use crate::values::Currency;

    impl<DB: Database> Type<DB> for Currency
    where
        String: Type<DB>,
    {
        fn type_info() -> DB::TypeInfo {
            String::type_info()
        }

        fn compatible(found: &DB::TypeInfo) -> bool {
            String::compatible(found)
        }
    }

    impl<'q, DB: Database> Encode<'q, DB> for Currency
    where
        String: Encode<'q, DB>,
    {
        fn encode_by_ref(&self, buffer: &mut DB::ArgumentBuffer) -> Result<IsNull, BoxDynError> {
            String::from(self.code()).encode(buffer)
        }
    }

    impl<'r, DB: Database> Decode<'r, DB> for Currency
    where
        String: Decode<'r, DB> + Type<DB>,
    {
        fn decode(value: DB::ValueRef<'r>) -> Result<Self, BoxDynError> {
            Ok(Self::new(&super::decode::<DB, String>(value, |_| false)?)?)
        }
    }
}
