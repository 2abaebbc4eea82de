use model_core::Model;

#[derive(Model)]
struct Types {
    #[model(ensure(self.a + 1, "is no condition"))]
    a: u8,
    #[model(computed = Err::<u8, ()>(())?)]
    b: u8,
}

#[derive(Model)]
#[model(init_var(seed: u8), post_init = |_: &mut Self, _| ())]
struct Seeded;

fn main() {
    let _ = Seeded::new(1).map(model_core::remake);
}
