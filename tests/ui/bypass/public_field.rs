use model_core::Model;

#[derive(Model)]
struct Ruled {
    #[model(ge = 1)]
    pub count: u8,
}

#[derive(Model)]
#[model(frozen)]
struct Frozen(pub(crate) u8);

#[derive(Model)]
enum Variant {
    Count(#[model(ge = 1)] u8),
}

fn main() {}
