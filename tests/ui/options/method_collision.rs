use model_core::Model;

#[derive(Model)]
struct Release {
    new: bool,
    build: u32,
    name: String,
    with_name: bool,
}

fn main() {
    Release::new(true, 1, "a", false).name();
}
