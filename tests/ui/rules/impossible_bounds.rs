use model_core::Model;

#[derive(Model)]
struct Bounds {
    #[model(ge = 10, le = 1)]
    crossed: f64,
    #[model(gt = 1, lt = 2)]
    no_integer: i32,
    #[model(ge = 300)]
    past_the_type: u8,
    #[model(min_len = 3, max_len = 2)]
    lengths: String,
    #[model(multiple_of = 0)]
    step: u8,
    #[model(one_of = [])]
    nothing: u8,
}

fn main() {}
