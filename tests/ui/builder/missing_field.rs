use model_core::Model;

#[derive(Model)]
struct Line {
    sku: String,
    quantity: u32,
}

fn main() {
    Line::builder().sku("A-1").build();
}
