//! Orders in SQLite, each as an envelope that is checked again as it loads.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use model_core::json;
use rusqlite::{Connection, OptionalExtension, Transaction, TransactionBehavior};

use crate::domain::Order;
use crate::store::{Failure, Repository, Stored, UnitOfWork};

pub struct Sqlite(Mutex<Connection>);

impl Sqlite {
    pub fn open(path: &Path) -> rusqlite::Result<Self> {
        let connection = Connection::open(path)?;
        connection.execute("CREATE TABLE IF NOT EXISTS orders (id INTEGER PRIMARY KEY, version INTEGER NOT NULL, body TEXT NOT NULL)", ())?;
        Ok(Self(Mutex::new(connection)))
    }
}

impl From<rusqlite::Error> for Failure {
    fn from(error: rusqlite::Error) -> Self {
        Self::Storage(error.to_string())
    }
}

impl UnitOfWork for Sqlite {
    fn run<T>(
        &self,
        work: impl FnOnce(&mut dyn Repository) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        // A transaction that is dropped rolls back, so a panic has left nothing half done.
        let mut connection = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut transaction =
            connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
        let result = work(&mut transaction)?;
        transaction.commit()?;
        Ok(result)
    }
}

fn envelope(order: &Order) -> Result<String, Failure> {
    json::to_envelope(order).map_err(|error| Failure::Storage(error.to_string()))
}

impl Repository for Transaction<'_> {
    fn insert(&mut self, order: Order) -> Result<Stored, Failure> {
        self.execute("INSERT INTO orders (version, body) VALUES (0, ?1)", [envelope(&order)?])?;
        Ok(Stored::new(self.last_insert_rowid(), 0, order))
    }

    fn get(&mut self, id: i64) -> Result<Stored, Failure> {
        let row = self.query_row("SELECT version, body FROM orders WHERE id = ?1", [id], |row| {
            Ok((row.get(0)?, row.get(1)?))
        });
        let (version, body): (i64, String) = row.optional()?.ok_or(Failure::NotFound)?;
        Ok(Stored::new(id, version, json::from_envelope(&body).map_err(Failure::Damaged)?))
    }

    fn update(&mut self, id: i64, version: i64, order: Order) -> Result<Stored, Failure> {
        let sql =
            "UPDATE orders SET version = version + 1, body = ?3 WHERE id = ?1 AND version = ?2";
        match self.execute(sql, (id, version, envelope(&order)?))? {
            0 => self.get(id).and(Err(Failure::Stale)),
            _ => Ok(Stored::new(id, version + 1, order)),
        }
    }
}
