mod domain {
    #[derive(model_core::Model)]
    #[model(frozen)]
    pub struct Order {
        #[model(readonly)]
        status: u8,
        #[model(init = false, default)]
        seen: u8,
    }
}

fn main() {
    let order = domain::Order::new(1);
    order.with_status(2);
    order.replace().status(2);
    domain::Order::builder().seen(1);
}
