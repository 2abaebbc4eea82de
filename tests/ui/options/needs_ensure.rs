use model_core::Model;

#[derive(Model)]
struct Order {
    #[model(ne = 0)]
    change: i32,
    is_shipped: bool,
    #[model(if(cond = self.is_shipped, required))]
    tracking: Option<String>,
    #[model(if(cond = self.change > 0, ascii))]
    reason: String,
    #[model(past)]
    placed: u64,
}

fn main() {}
