use model_core::Model;

#[derive(Model)]
struct Options {
    #[model(ge)]
    no_value: u8,
    #[model(validate = "quoted")]
    quoted: u8,
    #[model(trim max_len = 3)]
    no_comma: String,
    #[model(compare = "no")]
    not_a_bool: u8,
    #[model(default = )]
    empty: u8,
}

fn main() {
    Options::new(1, 2, "a", 3).unwrap();
}
