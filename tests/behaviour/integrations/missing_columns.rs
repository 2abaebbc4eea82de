//! A row that lacks columns of a model.

use std::error::Error;

use model_core::{Model, ValidationError};
use sqlx::sqlite::SqliteRow;
use sqlx::{Connection, FromRow, SqliteConnection};

use crate::support::issues;

async fn select<T: for<'r> FromRow<'r, SqliteRow> + Send + Unpin>(
    query: &'static str,
) -> sqlx::Result<T> {
    let mut database = SqliteConnection::connect("sqlite::memory:").await?;
    sqlx::query_as(query).fetch_one(&mut database).await
}

#[derive(Model, Clone)]
#[model(sqlx)]
struct Address {
    #[model(min_len = 1)]
    city: String,
    zip: String,
}

#[tokio::test]
async fn missing_columns_alone_give_the_error_on_which_sqlx_takes_a_default() {
    let error = select::<Address>("SELECT 1 id").await.unwrap_err();
    assert!(matches!(error, sqlx::Error::ColumnNotFound(names) if names == "city, zip"));

    let error = select::<Address>("SELECT '' city").await.unwrap_err();
    assert!(matches!(error, sqlx::Error::Decode(_)));
}

#[tokio::test]
async fn a_model_reports_each_missing_column_of_a_flattened_one() {
    #[derive(Model)]
    #[model(sqlx)]
    struct Customer {
        #[model(ge = 1)]
        id: i64,
        #[sqlx(flatten)]
        address: Address,
    }

    let result = select::<Customer>("SELECT 0 id").await.map_err(|error| {
        error.source().and_then(|source| source.downcast_ref::<ValidationError>()).unwrap().clone()
    });
    assert_eq!(issues(result), ["id out_of_range", "city required", "zip required"]);
}
