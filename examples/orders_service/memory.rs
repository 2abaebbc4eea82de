//! Orders in memory, for tests. A unit of work changes a copy, which is kept only on success.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use crate::domain::Order;
use crate::store::{Failure, Repository, Stored, UnitOfWork};

#[derive(Default)]
pub struct Memory(Mutex<Rows>);

#[derive(Clone, Default)]
struct Rows(BTreeMap<i64, Stored>);

impl UnitOfWork for Memory {
    fn run<T>(
        &self,
        work: impl FnOnce(&mut dyn Repository) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut rows = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut copy = rows.clone();
        work(&mut copy).inspect(|_| *rows = copy)
    }
}

impl Rows {
    fn put(&mut self, stored: Stored) -> Stored {
        self.0.insert(stored.id(), stored.clone());
        stored
    }
}

impl Repository for Rows {
    fn insert(&mut self, order: Order) -> Result<Stored, Failure> {
        Ok(self.put(Stored::new(self.0.keys().next_back().map_or(1, |last| last + 1), 0, order)))
    }

    fn get(&mut self, id: i64) -> Result<Stored, Failure> {
        self.0.get(&id).cloned().ok_or(Failure::NotFound)
    }

    fn update(&mut self, id: i64, version: i64, order: Order) -> Result<Stored, Failure> {
        if self.get(id)?.version() != version {
            return Err(Failure::Stale);
        }
        Ok(self.put(Stored::new(id, version + 1, order)))
    }
}
