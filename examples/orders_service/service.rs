//! The use cases. Each is one unit of work, whose events are published after it is committed.

use crate::domain::{Change, Event, Order};
use crate::store::{Failure, Store, Stored, UnitOfWork};

type Publish = Box<dyn Fn(i64, &Event) + Send + Sync>;

pub struct Service<S> {
    store: S,
    publish: Publish,
}

impl<S: Store> Service<S> {
    pub fn new(store: S, publish: impl Fn(i64, &Event) + Send + Sync + 'static) -> Self {
        Self { store, publish: Box::new(publish) }
    }

    async fn commit(
        &self,
        work: S::Work,
        stored: Stored,
        events: &[Event],
    ) -> Result<Stored, Failure> {
        work.commit().await?;
        events.iter().for_each(|event| (self.publish)(stored.id(), event));
        Ok(stored)
    }

    pub async fn create(&self, draft: Order) -> Result<Stored, Failure> {
        let mut events = vec![Event::Created];
        events.extend(draft.lines().iter().map(Event::line_added));
        let mut work = self.store.begin().await?;
        let stored = work.insert(draft).await?;
        self.commit(work, stored, &events).await
    }

    pub async fn get(&self, id: i64) -> Result<Stored, Failure> {
        self.store.begin().await?.get(id).await
    }

    pub async fn change(
        &self,
        id: i64,
        version: i64,
        change: impl FnOnce(&mut Order) -> Change,
    ) -> Result<Stored, Failure> {
        let mut work = self.store.begin().await?;
        let (_, current_version, mut order) = work.get(id).await?.into_tuple();
        if current_version != version {
            return Err(Failure::Stale);
        }
        let event = change(&mut order).map_err(Failure::Invalid)?;
        let stored = work.update(id, version, order).await?;
        self.commit(work, stored, &[event]).await
    }
}
