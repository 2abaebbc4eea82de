mod orders {
    #[derive(model_core::Model, Clone)]
    #[model(patch(Changes: note, status), view(Response: id, note))]
    pub struct Order {
        #[model(initial = 1)]
        id: u8,
        note: String,
        #[model(default, readonly, edit)]
        status: u8,
    }
}

use orders::{Changes, Order, Response};

fn main() {
    let mut order = Order::new("");
    let _ = Order::builder().id(2);
    let _ = order.with_id(2);
    let _ = order.edit_status(|_| {});
    let _ = Changes::new().apply_to(&order);
    let _ = Response::from(&order).into_builder();
}
