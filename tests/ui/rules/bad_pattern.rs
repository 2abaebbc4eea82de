use model_core::Model;

#[derive(Model)]
struct Code(#[model(pattern = "[a-")] String);

fn main() {
    Code::new("a").unwrap();
}
