//! One value of a row. A driver's own errors may quote it, so only their kind is kept.

use core::num::TryFromIntError;

use sqlx_core::type_info::TypeInfo;
use sqlx_core::value::ValueRef;

use super::{BoxDynError, Database, Decode, Type};
use crate::error::{Code, Issue, ValidationError};
use crate::read::faults;
use crate::type_names;

/// Decodes a value whose SQL type is known to suit a `T`.
pub fn decode<'r, DB: Database, T: Decode<'r, DB> + Type<DB>>(
    value: DB::ValueRef<'r>,
) -> Result<T, ValidationError> {
    // SQLite's driver would make a `NULL` into 0 or the empty text.
    if value.is_null() && !type_names::mentions_option::<T>() {
        return Err(faults::mismatch(T::type_info().name(), "NULL").into());
    }
    T::decode(value).map_err(issues_of)
}

pub(super) fn decode_checked<'r, DB: Database, T: Decode<'r, DB> + Type<DB>>(
    value: DB::ValueRef<'r>,
) -> Result<T, ValidationError> {
    let found = value.type_info();
    if !value.is_null() && !found.is_null() && !T::compatible(&found) {
        return Err(faults::mismatch(T::type_info().name(), found.name()).into());
    }
    drop(found);
    decode::<DB, T>(value)
}

#[cold]
pub(super) fn issues_of(error: BoxDynError) -> ValidationError {
    match error.downcast::<ValidationError>() {
        Ok(issues) => *issues,
        Err(error) if error.is::<TryFromIntError>() => {
            Issue::new(Code::OutOfRange, "does not fit its type").into()
        }
        Err(_) => faults::malformed("valid for its type").into(),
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
            Ok(Self::new(&super::decode::<DB, String>(value)?)?)
        }
    }
}
