//! Orders in SQLite or PostgreSQL, each as an envelope that is checked again as it loads.

use model_core::{Model, json};
use sqlx::{Any, AnyPool, Transaction};

use crate::domain::Order;
use crate::store::{Failure, Store, Stored, UnitOfWork};

pub struct Sql {
    pool: AnyPool,
    /// The statement that starts a transaction.
    begin: &'static str,
}

#[derive(Model)]
#[model(sqlx)]
struct Row {
    #[model(ge = 0)]
    version: i64,
    body: String,
}

impl Sql {
    pub async fn open(url: &str) -> sqlx::Result<Self> {
        sqlx::any::install_default_drivers();
        let (table, begin) = if url.starts_with("sqlite:") {
            // In SQLite, a transaction can wait for the write lock only when it starts.
            (
                "CREATE TABLE IF NOT EXISTS orders (id INTEGER PRIMARY KEY, version INTEGER NOT \
                 NULL, body TEXT NOT NULL)",
                "BEGIN IMMEDIATE",
            )
        } else {
            (
                "CREATE TABLE IF NOT EXISTS orders (id BIGSERIAL PRIMARY KEY, version BIGINT NOT \
                 NULL, body TEXT NOT NULL)",
                "BEGIN",
            )
        };
        let pool = AnyPool::connect(url).await?;
        sqlx::query(table).execute(&pool).await?;
        Ok(Self { pool, begin })
    }
}

impl From<sqlx::Error> for Failure {
    fn from(error: sqlx::Error) -> Self {
        Self::Storage(error.to_string())
    }
}

impl Store for Sql {
    type Work = Transaction<'static, Any>;

    async fn begin(&self) -> Result<Self::Work, Failure> {
        Ok(self.pool.begin_with(self.begin).await?)
    }
}

fn envelope(order: &Order) -> Result<String, Failure> {
    json::to_envelope(order).map_err(|error| Failure::Storage(error.to_string()))
}

impl UnitOfWork for Transaction<'static, Any> {
    async fn insert(&mut self, order: Order) -> Result<Stored, Failure> {
        let query =
            sqlx::query_scalar("INSERT INTO orders (version, body) VALUES (1, $1) RETURNING id");
        Ok(Stored::new(query.bind(envelope(&order)?).fetch_one(&mut **self).await?, 1, order))
    }

    async fn get(&mut self, id: i64) -> Result<Stored, Failure> {
        let query = sqlx::query_as("SELECT version, body FROM orders WHERE id = $1").bind(id);
        let row: Row = query.fetch_optional(&mut **self).await?.ok_or(Failure::NotFound)?;
        Ok(Stored::new(id, row.version, json::from_envelope(&row.body).map_err(Failure::Damaged)?))
    }

    async fn update(&mut self, id: i64, version: i64, order: Order) -> Result<Stored, Failure> {
        let query = sqlx::query(
            "UPDATE orders SET version = version + 1, body = $3 WHERE id = $1 AND version = $2",
        );
        let done =
            query.bind(id).bind(version).bind(envelope(&order)?).execute(&mut **self).await?;
        match done.rows_affected() {
            0 => self.get(id).await.and(Err(Failure::Stale)),
            _ => Ok(Stored::new(id, version + 1, order)),
        }
    }

    async fn commit(self) -> Result<(), Failure> {
        Ok(Transaction::commit(self).await?)
    }
}
