//! Orders in memory, for tests. A unit of work changes a copy, which replaces the original on
//! commit.

use std::collections::BTreeMap;
use std::sync::Arc;

use tokio::sync::{Mutex, OwnedMutexGuard};

use crate::domain::Order;
use crate::store::{Failure, Store, Stored, UnitOfWork};

type Rows = BTreeMap<i64, Stored>;

#[derive(Default)]
pub struct Memory(Arc<Mutex<Rows>>);

pub struct Work {
    committed: OwnedMutexGuard<Rows>,
    copy: Rows,
}

impl Store for Memory {
    type Work = Work;

    async fn begin(&self) -> Result<Work, Failure> {
        let committed = self.0.clone().lock_owned().await;
        Ok(Work { copy: committed.clone(), committed })
    }
}

impl Work {
    fn put(&mut self, stored: Stored) -> Stored {
        self.copy.insert(stored.id(), stored.clone());
        stored
    }
}

impl UnitOfWork for Work {
    async fn insert(&mut self, order: Order) -> Result<Stored, Failure> {
        let id = self.copy.keys().next_back().map_or(1, |last| last + 1);
        Ok(self.put(Stored::new(id, 1, order)))
    }

    async fn get(&mut self, id: i64) -> Result<Stored, Failure> {
        self.copy.get(&id).cloned().ok_or(Failure::NotFound)
    }

    async fn update(&mut self, id: i64, version: i64, order: Order) -> Result<Stored, Failure> {
        if self.get(id).await?.version() != version {
            return Err(Failure::Stale);
        }
        Ok(self.put(Stored::new(id, version + 1, order)))
    }

    async fn commit(mut self) -> Result<(), Failure> {
        *self.committed = self.copy;
        Ok(())
    }
}
