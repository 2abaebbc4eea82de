//! What can happen to an order. Nothing here knows of HTTP or SQL.
//!
//! The structs are in an inner module, so these methods cannot write a field without its checks.

mod models;

use model_core::values::{Email, Money};
use model_core::{Issue, Model, ValidationError};

pub use self::models::{Line, NewOrder, Order, OrderFields, OrderPatch, Status};

#[derive(Model, Clone)]
#[model(frozen)]
pub enum Event {
    Created,
    LineAdded { sku: String },
    Amended,
    Submitted { total: Money },
}

impl Event {
    pub fn line_added(line: &Line) -> Self {
        Self::LineAdded { sku: line.sku().into() }
    }
}

/// What a command did to an order.
pub type Change = Result<Event, ValidationError>;

impl Order {
    fn adds_up(&self) -> Result<(), Issue> {
        let message = "must be in one currency, with a total that can be held";
        self.total().map(drop).map_err(|_| Issue::invalid_state(message).at("lines"))
    }

    /// `None` while there are no lines.
    pub fn total(&self) -> Result<Option<Money>, ValidationError> {
        let amounts = self.lines().iter().map(|line| line.price().checked_mul(line.quantity()));
        let amounts = amounts.collect::<Result<Vec<_>, _>>()?;
        (!amounts.is_empty()).then(|| Money::sum(amounts)).transpose()
    }

    fn require_draft(&self) -> Result<(), Issue> {
        match self.status() {
            Status::Draft => Ok(()),
            Status::Submitted => Err(Issue::invalid_state("a submitted order cannot change")),
        }
    }

    pub fn add_line(&mut self, line: Line) -> Change {
        self.require_draft()?;
        let event = Event::line_added(&line);
        self.push_lines(line)?;
        Ok(event)
    }

    pub fn amend(&mut self, patch: &OrderPatch) -> Change {
        self.require_draft()?;
        *self = patch.apply_to(self)?;
        Ok(Event::Amended)
    }

    pub fn submit(&mut self) -> Change {
        self.require_draft()?;
        self.set_status(Status::Submitted)?;
        let total = self.total()?.ok_or_else(|| Issue::invalid_state("has no total"))?;
        Ok(Event::Submitted { total })
    }
}

/// An order as version 1 stored it.
#[derive(Model)]
#[model(deserialize)]
pub struct OrderV1 {
    email: Email,
    lines: Vec<Line>,
    submitted: bool,
}

impl TryFrom<OrderV1> for Order {
    type Error = ValidationError;

    fn try_from(old: OrderV1) -> Result<Self, ValidationError> {
        let (email, lines, submitted) = old.into_tuple();
        Self::builder()
            .customer(email)
            .lines(lines)
            .status(if submitted { Status::Submitted } else { Status::Draft })
            .build()
    }
}
