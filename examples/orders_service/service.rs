//! The use cases. Each is one unit of work, whose events are published after it is committed.

use crate::domain::{Change, Event, Line, Order};
use crate::store::{Failure, Repository, Stored, UnitOfWork};

type Publish = Box<dyn Fn(i64, &Event) + Send + Sync>;

pub struct Service<U> {
    store: U,
    publish: Publish,
}

impl<U: UnitOfWork> Service<U> {
    pub fn new(store: U, publish: impl Fn(i64, &Event) + Send + Sync + 'static) -> Self {
        Self { store, publish: Box::new(publish) }
    }

    fn commit(
        &self,
        work: impl FnOnce(&mut dyn Repository, &mut Vec<Event>) -> Result<Stored, Failure>,
    ) -> Result<Stored, Failure> {
        let mut events = Vec::new();
        let stored = self.store.run(|orders| work(orders, &mut events))?;
        events.iter().for_each(|event| (self.publish)(stored.id(), event));
        Ok(stored)
    }

    /// Stores a draft and adds its lines. If one is refused, the draft is not kept either.
    pub fn create(&self, draft: Order, lines: Vec<Line>) -> Result<Stored, Failure> {
        self.commit(|orders, events| {
            events.push(Event::Created);
            let (id, version, mut order) = orders.insert(draft)?.into_tuple();
            for line in lines {
                let (longer, event) = order.add_line(line).map_err(Failure::Invalid)?;
                order = longer;
                events.push(event);
            }
            orders.update(id, version, order)
        })
    }

    pub fn get(&self, id: i64) -> Result<Stored, Failure> {
        self.store.run(|orders| orders.get(id))
    }

    pub fn change(
        &self,
        id: i64,
        version: i64,
        change: impl FnOnce(&Order) -> Change,
    ) -> Result<Stored, Failure> {
        self.commit(|orders, events| {
            let current = Some(orders.get(id)?)
                .filter(|current| current.version() == version)
                .ok_or(Failure::Stale)?;
            let (order, event) = change(current.order()).map_err(Failure::Invalid)?;
            events.push(event);
            orders.update(id, version, order)
        })
    }
}
