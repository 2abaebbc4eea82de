//! Orders and what can happen to them. Nothing here knows of HTTP or SQL.

use model_core::values::{Email, Money};
use model_core::{Issue, Model, ValidationError};

#[derive(Model, Clone)]
#[model(frozen, serde, openapi)]
pub struct Line {
    #[model(trim, uppercase, min_len = 1, max_len = 32)]
    sku: String,
    #[model(ge = 1, le = 1000)]
    quantity: u32,
    /// The price of one.
    #[model(gt = 0)]
    price: Money,
}

#[derive(Model, Clone, Copy)]
#[model(frozen, serde, openapi)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Draft,
    Submitted,
}

#[derive(Model, Clone)]
#[model(frozen)]
pub enum Event {
    Created,
    LineAdded { sku: String },
    Amended,
    Submitted { total: Money },
}

/// An order after a change, and what happened.
pub type Change = Result<(Order, Event), ValidationError>;

#[derive(Model, Clone)]
#[model(frozen, serde, version = 2, previous = OrderV1, check = Self::adds_up)]
pub struct Order {
    #[model(readonly)]
    customer: Email,
    #[model(readonly, trim, max_len = 200)]
    note: Option<String>,
    #[model(readonly, default, max_len = 100)]
    #[model(ensure(
        !self.lines.is_empty() || self.status == Status::Draft,
        "must not be empty in a submitted order"
    ))]
    lines: Vec<Line>,
    #[model(readonly, copy, default = Status::Draft)]
    status: Status,
}

impl Order {
    fn adds_up(&self) -> Result<(), Issue> {
        let message = "must be in one currency, with a total that can be held";
        self.total().map(drop).map_err(|_| Issue::invalid_state(message).at("lines"))
    }

    /// `None` while there are no lines.
    pub fn total(&self) -> Result<Option<Money>, ValidationError> {
        let amounts = self
            .lines
            .iter()
            .map(|line| line.price.checked_mul(line.quantity))
            .collect::<Result<Vec<_>, _>>()?;
        (!amounts.is_empty()).then(|| Money::sum(amounts)).transpose()
    }

    fn draft(&self) -> Result<&Self, Issue> {
        if self.status == Status::Draft {
            Ok(self)
        } else {
            Err(Issue::invalid_state("a submitted order cannot change"))
        }
    }

    pub fn add_line(&self, line: Line) -> Change {
        let event = Event::LineAdded { sku: line.sku.clone() };
        Ok((self.draft()?.with_lines([&self.lines[..], &[line]].concat())?, event))
    }

    pub fn amend(&self, customer: Email, note: Option<String>) -> Change {
        Ok((self.draft()?.replace().customer(customer).maybe_note(note).build()?, Event::Amended))
    }

    pub fn submit(&self) -> Change {
        let order = self.draft()?.with_status(Status::Submitted)?;
        let total = order.total()?.ok_or_else(|| Issue::invalid_state("has no total"))?;
        Ok((order, Event::Submitted { total }))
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
