use model_core::Model;

#[derive(Model)]
#[model(eq = false, order, default)]
struct Conflicts {
    #[model(ge = 1, ge = 2)]
    twice: u8,
    #[model(default, default_factory = Vec::new)]
    two_defaults: Vec<u8>,
    #[model(lowercase, uppercase)]
    two_cases: String,
    #[model(into, try_into)]
    two_conversions: u8,
    #[model(init = false)]
    no_start: u8,
    #[model(computed = 1, ge = 0)]
    computed: u8,
}

fn main() {}
