//! The data of an order, and its rules. The requests and the response are derived from it.

use model_core::Model;
use model_core::values::{Email, Money};

use super::OrderV1;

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
#[model(serde, version = 2, previous = OrderV1, check = Self::adds_up)]
#[model(view(
    /// A new order.
    #[model(deserialize, schema, openapi)]
    #[serde(deny_unknown_fields)]
    NewOrder: customer, note, lines
))]
#[model(patch(
    /// Changes to a draft. A field that is left out stays as it is, and `null` clears the note.
    #[model(deserialize, openapi)]
    #[serde(deny_unknown_fields)]
    OrderPatch: customer, note
))]
#[model(view(#[model(serialize, openapi)] OrderFields: customer, note, lines, status))]
pub struct Order {
    #[model(readonly(pub(super)))]
    customer: Email,
    #[model(readonly(pub(super)), trim, max_len = 200)]
    note: Option<String>,
    #[model(readonly(pub(super)), edit, default, max_len = 100)]
    #[model(ensure(
        !self.lines.is_empty() || self.status == Status::Draft,
        "must not be empty in a submitted order"
    ))]
    lines: Vec<Line>,
    #[model(initial = Status::Draft, readonly(pub(super)), copy)]
    status: Status,
}
