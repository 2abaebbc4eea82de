//! Rows of a real SQLite database in memory, and of the PostgreSQL server that `POSTGRES_URL`
//! names.

use std::error::Error;

use model_core::values::{Currency, Email, Money, Percentage};
use model_core::{Model, ValidationError};
use rust_decimal::{Decimal, dec};
use sqlx::sqlite::SqliteRow;
use sqlx::{Connection, FromRow, PgConnection, SqliteConnection};

use crate::support::issues;

/// The issues are the source of sqlx's error.
fn checked<T>(result: sqlx::Result<T>) -> Result<T, ValidationError> {
    result.map_err(|error| {
        error.source().and_then(|source| source.downcast_ref()).cloned().expect("issues")
    })
}

async fn sqlite() -> SqliteConnection {
    SqliteConnection::connect("sqlite::memory:").await.unwrap()
}

async fn select<T: for<'r> FromRow<'r, SqliteRow> + Send + Unpin>(
    query: &'static str,
) -> Result<T, ValidationError> {
    checked(sqlx::query_as(query).fetch_one(&mut sqlite().await).await)
}

#[derive(Model, Clone)]
#[model(sqlx)]
struct Sku(#[model(uppercase, min_len = 2)] String);

#[derive(Model, Clone)]
#[model(serde)]
struct Size {
    #[model(ge = 1)]
    width: u8,
    height: u8,
}

#[derive(Model, Clone)]
#[model(sqlx)]
#[sqlx(rename_all = "camelCase")]
struct Product {
    #[sqlx(rename = "id")]
    sku: Sku,
    #[model(trim, max_len = 5)]
    short_name: String,
    #[model(ensure(self.stock <= 100, "is too much"))]
    stock: u8,
    seller: Option<Email>,
    #[sqlx(json)]
    size: Size,
    #[model(computed = self.stock > 0)]
    is_in_stock: bool,
}

#[tokio::test]
async fn a_row_passes_through_the_normalizers_and_rules() {
    let query =
        r#"SELECT 'ab' id, ' nut ' shortName, 3 stock, NULL seller, '{"width":1,"height":2}' size"#;
    assert_eq!(
        select(query).await,
        Product::new(Sku::new("AB").unwrap(), "nut", 3, Size::new(1, 2).unwrap())
    );
}

#[tokio::test]
async fn a_bad_row_gives_every_issue_by_column_and_no_value() {
    let query = r#"SELECT 'q' id, 'hunter2' shortName, 101 stock, 'hunter2' seller, '{"width":0,"height":"hunter2"}' size"#;
    let error =
        sqlx::query_as::<_, Product>(query).fetch_one(&mut sqlite().await).await.unwrap_err();
    assert!(!format!("{error} {error:?}").contains("hunter2"));
    assert_eq!(
        issues(checked::<()>(Err(error))),
        [
            "id too_short",
            "shortName too_long",
            "stock invalid_state",
            "seller invalid_format",
            "size.width out_of_range",
            "size.height type_mismatch"
        ]
    );
    assert_eq!(
        issues(select::<Product>("SELECT 1 id, NULL shortName, 300 stock, 'hunter2' size").await),
        [
            "id type_mismatch",
            "shortName type_mismatch",
            "stock out_of_range",
            "seller required",
            "size invalid_format"
        ]
    );
}

#[tokio::test]
async fn defaults_stand_in_for_missing_columns_and_are_checked() {
    #[derive(Model)]
    #[model(sqlx)]
    struct Counts<T> {
        #[sqlx(default)]
        #[model(ge = 1)]
        given: u8,
        #[model(default = 7)]
        own: u8,
        #[sqlx(skip)]
        skipped: T,
        #[sqlx(json(nullable))]
        size: Option<Size>,
    }
    assert_eq!(select("SELECT 1 given, 5 skipped, NULL size").await, Counts::new(1, 0_u8));
    assert_eq!(
        issues(select::<Counts<u8>>("SELECT 'x' own, NULL size").await),
        ["given out_of_range", "own type_mismatch"]
    );

    #[derive(Model)]
    #[model(open, sqlx)]
    #[sqlx(default)]
    struct Whole {
        a: u8,
        b: u8,
    }
    impl Default for Whole {
        fn default() -> Self {
            Self { a: 1, b: 2 }
        }
    }
    assert_eq!(select("SELECT 9 b").await, Ok(Whole { a: 1, b: 9 }));
}

#[derive(Model)]
#[model(sqlx)]
struct Price {
    cents: i64,
    currency: Currency,
}

impl TryFrom<Price> for Money {
    type Error = ValidationError;

    fn try_from(price: Price) -> Result<Self, ValidationError> {
        Self::from_minor(price.cents.into(), price.currency)
    }
}

#[tokio::test]
async fn flattened_fields_report_under_their_own_columns() {
    #[derive(Debug, Default, PartialEq)]
    struct Audit {
        author: String,
    }
    // sqlx's derive would have its drivers compiled a second time.
    impl FromRow<'_, SqliteRow> for Audit {
        fn from_row(row: &SqliteRow) -> sqlx::Result<Self> {
            sqlx::Row::try_get(row, "author").map(|author| Self { author })
        }
    }
    #[derive(Model)]
    #[model(sqlx)]
    struct Sale {
        #[sqlx(flatten, try_from = "Price")]
        #[model(gt = 0)]
        total: Money,
        #[sqlx(try_from = "String")]
        tax: Percentage,
        #[sqlx(flatten, default)]
        audit: Audit,
    }
    let sale = Sale::new("0.05 EUR".parse().unwrap(), "12.5".parse().unwrap(), Audit::default());
    assert_eq!(select("SELECT 5 cents, 'eur' currency, '12.5' tax").await, sale);
    assert_eq!(
        issues(select::<Sale>("SELECT 'XYZ' currency, '101' tax, 1 author").await),
        ["cents required", "currency not_allowed", "tax out_of_range", "author invalid_format"]
    );
    assert_eq!(
        issues(select::<Sale>("SELECT 0 cents, 'EUR' currency, '1' tax").await),
        ["total out_of_range"]
    );
}

#[tokio::test]
async fn newtypes_are_columns_and_a_tuple_goes_by_position() {
    #[derive(Model)]
    #[model(sqlx)]
    struct Triple(Sku, Email, Currency);
    let triple =
        Triple::new(Sku::new("ab").unwrap(), "a@b.org".parse().unwrap(), "USD".parse().unwrap());
    let query = sqlx::query_as("SELECT ?, ?, ?").bind(&triple.0).bind(&triple.1).bind(triple.2);
    assert_eq!(checked(query.fetch_one(&mut sqlite().await).await).as_ref(), Ok(&triple));
    assert_eq!(
        issues(select::<Triple>("SELECT 'a', NULL").await),
        ["[0] too_short", "[1] type_mismatch", "[2] required"]
    );
    assert_eq!(issues(select::<(Sku,)>("SELECT NULL").await), ["type_mismatch"]);
}

#[tokio::test]
#[ignore = "needs a PostgreSQL server, named in POSTGRES_URL"]
async fn postgres_has_numerics_dates_and_json() {
    #[derive(Model)]
    #[model(sqlx)]
    struct Invoice {
        #[sqlx(flatten)]
        total: Money,
        tax: Percentage,
        #[model(max_decimals = 20)]
        rate: Decimal,
        issued: chrono::NaiveDate,
        #[model(ensure(self.due >= self.issued, "is too early"))]
        due: chrono::NaiveDate,
        #[sqlx(json)]
        sizes: Vec<Size>,
    }
    let mut server =
        PgConnection::connect(&std::env::var("POSTGRES_URL").expect("POSTGRES_URL")).await.unwrap();
    let table = "CREATE TEMPORARY TABLE invoices (amount NUMERIC, currency CHAR(3), tax \
                 NUMERIC(5, 2), rate NUMERIC, issued DATE, due DATE, sizes JSONB)";
    sqlx::query(table).execute(&mut server).await.unwrap();

    let day = "2026-01-31".parse().unwrap();
    let rate = dec!(1.23456789012345678901);
    let invoice = Invoice::new(
        "19.99 USD".parse().unwrap(),
        "12.5".parse().unwrap(),
        rate,
        day,
        day,
        vec![Size::new(1, 2).unwrap()],
    )
    .unwrap();
    let insert =
        sqlx::query_as("INSERT INTO invoices VALUES ($1, $2, $3, $4, $5, $5, $6) RETURNING *")
            .bind(invoice.total.amount())
            .bind(invoice.total.currency())
            .bind(invoice.tax)
            .bind(rate)
            .bind(day)
            .bind(sqlx::types::Json(&invoice.sizes));
    assert_eq!(checked(insert.fetch_one(&mut server).await).as_ref(), Ok(&invoice));

    let damage = r#"UPDATE invoices SET amount = 0.001, tax = 101, rate = 'NaN', due = '2025-01-01', sizes = '[{"width": 0}]' RETURNING *"#;
    assert_eq!(
        issues(checked(sqlx::query_as::<_, Invoice>(damage).fetch_one(&mut server).await)),
        [
            "amount out_of_range",
            "tax out_of_range",
            "rate invalid_format",
            "due invalid_state",
            "sizes[0].width out_of_range",
            "sizes[0].height required"
        ]
    );
}

/// Another crate's nullable type.
#[derive(Debug, PartialEq)]
struct MaybeText(Option<String>);

impl<DB: sqlx::Database> sqlx::Type<DB> for MaybeText
where
    String: sqlx::Type<DB>,
{
    fn type_info() -> DB::TypeInfo {
        String::type_info()
    }
}

impl<'r, DB: sqlx::Database> sqlx::Decode<'r, DB> for MaybeText
where
    Option<String>: sqlx::Decode<'r, DB>,
{
    fn decode(value: DB::ValueRef<'r>) -> Result<Self, sqlx::error::BoxDynError> {
        Option::<String>::decode(value).map(Self)
    }
}

#[derive(Model)]
#[model(sqlx)]
struct Nick(#[model(secret, min_len = 1)] Option<String>);

#[derive(Model)]
#[model(sqlx)]
struct Nullable(Nick, MaybeText);

#[derive(Model)]
#[model(sqlx)]
struct NotNullable(Sku, String, i32);

#[tokio::test]
async fn null_is_read_into_any_type_that_can_hold_it() {
    let expected = Nullable::new(Nick::new().unwrap(), MaybeText(None));
    assert_eq!(select("select null, null").await, Ok(expected));
    assert_eq!(
        issues(select::<NotNullable>("select null, null, null").await),
        ["[0] type_mismatch", "[1] type_mismatch", "[2] type_mismatch"]
    );
}

#[tokio::test]
#[ignore = "needs a PostgreSQL server at POSTGRES_URL"]
async fn postgres_reads_null_into_any_type_that_can_hold_it() {
    let mut server = PgConnection::connect(&std::env::var("POSTGRES_URL").unwrap()).await.unwrap();
    let row = sqlx::query_as("select null::text, null::text").fetch_one(&mut server).await;
    assert_eq!(checked(row), Ok(Nullable::new(Nick::new().unwrap(), MaybeText(None))));
    let query = sqlx::query_as::<_, NotNullable>("select null::text, null::text, null::int");
    assert_eq!(issues(checked(query.fetch_one(&mut server).await)).len(), 3);
}
