//! The storage operations that the service needs.

use model_core::{Model, ValidationError};

use crate::domain::Order;

#[derive(Model, Clone)]
#[model(frozen)]
pub struct Stored {
    id: i64,
    /// Starts at 1, and rises by one with each change.
    version: i64,
    order: Order,
}

#[derive(Debug)]
pub enum Failure {
    NotFound,
    /// The order has changed since the caller read it.
    Stale,
    /// The change would break a rule.
    Invalid(ValidationError),
    /// The stored data is not a valid order.
    Damaged(ValidationError),
    Storage(String),
}

/// The future of a storage operation.
pub trait Outcome<T>: Future<Output = Result<T, Failure>> + Send {}

impl<T, F: Future<Output = Result<T, Failure>> + Send> Outcome<T> for F {}

pub trait Store: Send + Sync + 'static {
    type Work: UnitOfWork;

    fn begin(&self) -> impl Outcome<Self::Work>;
}

/// A transaction. Its changes are kept if it is committed, and discarded if it is dropped.
pub trait UnitOfWork: Send {
    fn insert(&mut self, order: Order) -> impl Outcome<Stored>;

    fn get(&mut self, id: i64) -> impl Outcome<Stored>;

    /// Replaces an order, if it is still at `version`.
    fn update(&mut self, id: i64, version: i64, order: Order) -> impl Outcome<Stored>;

    fn commit(self) -> impl Outcome<()>;
}
