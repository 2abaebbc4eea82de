use model_core::Model;

#[derive(Debug, PartialEq)]
struct Opaque;

#[derive(Model)]
struct WrongTypes {
    #[model(min_len = 1)]
    number: u32,
    #[model(ge = 1)]
    text: String,
    #[model(trim)]
    list: Vec<String>,
    #[model(max_len = 1)]
    no_length: Opaque,
    #[model(gt = 0)]
    no_number: Opaque,
    #[model(each(ge = 1))]
    no_items: Opaque,
    #[model(unique)]
    not_unique: Opaque,
}

#[derive(Model)]
#[model(schema)]
struct Described {
    #[model(ge = 1)]
    length: std::time::Duration,
}

fn main() {}
