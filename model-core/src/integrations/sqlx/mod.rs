//! `#[model(sqlx)]`. It needs only sqlx's traits, and so turns on no driver.

mod column;
mod row;

pub use sqlx_core::column::ColumnIndex;
pub use sqlx_core::database::Database;
pub use sqlx_core::decode::Decode;
pub use sqlx_core::encode::{Encode, IsNull};
pub use sqlx_core::error::{BoxDynError, Error};
pub use sqlx_core::from_row::FromRow;
pub use sqlx_core::row::Row;
pub use sqlx_core::types::Type;

pub use self::column::{ChecksNull, decode};
pub use self::row::{
    JsonText, RowColumn, RowReader, converted, read_column, read_flattened, read_json,
};
