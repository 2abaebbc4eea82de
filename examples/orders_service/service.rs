//! The use cases. Each is one unit of work, whose events are published after it is committed.

use crate::domain::{Change, Event, Line, Order};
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

    /// Stores a draft and adds its lines. If one is refused, the draft is not kept either.
    pub async fn create(&self, draft: Order, lines: Vec<Line>) -> Result<Stored, Failure> {
        let (mut work, mut events) = (self.store.begin().await?, vec![Event::Created]);
        let (id, version, mut order) = work.insert(draft).await?.into_tuple();
        for line in lines {
            let (longer, event) = order.add_line(line).map_err(Failure::Invalid)?;
            order = longer;
            events.push(event);
        }
        let stored = work.update(id, version, order).await?;
        self.commit(work, stored, &events).await
    }

    pub async fn get(&self, id: i64) -> Result<Stored, Failure> {
        self.store.begin().await?.get(id).await
    }

    pub async fn change(
        &self,
        id: i64,
        version: i64,
        change: impl FnOnce(&Order) -> Change,
    ) -> Result<Stored, Failure> {
        let mut work = self.store.begin().await?;
        let current = work.get(id).await?;
        if current.version() != version {
            return Err(Failure::Stale);
        }
        let (order, event) = change(current.order()).map_err(Failure::Invalid)?;
        let stored = work.update(id, version, order).await?;
        self.commit(work, stored, &[event]).await
    }
}
