//! What the service needs of storage.

use model_core::{Model, ValidationError};

use crate::domain::Order;

#[derive(Model, Clone)]
#[model(frozen)]
pub struct Stored {
    id: i64,
    /// Rises by one with each change.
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
    /// What is stored is no valid order.
    Damaged(ValidationError),
    Storage(String),
}

pub trait Repository {
    fn insert(&mut self, order: Order) -> Result<Stored, Failure>;
    fn get(&mut self, id: i64) -> Result<Stored, Failure>;
    /// Replaces an order, if it is still at `version`.
    fn update(&mut self, id: i64, version: i64, order: Order) -> Result<Stored, Failure>;
}

pub trait UnitOfWork: Send + Sync + 'static {
    /// Keeps all that `work` did if it succeeds, and none of it if it fails.
    fn run<T>(
        &self,
        work: impl FnOnce(&mut dyn Repository) -> Result<T, Failure>,
    ) -> Result<T, Failure>;
}
