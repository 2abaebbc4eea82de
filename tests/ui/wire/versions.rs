use model_core::Model;

#[derive(Model)]
#[model(serde, version = 2)]
struct Old(u8);

#[derive(Model)]
#[model(serde, version = 2, previous = Old)]
struct New(u8);

impl From<Old> for New {
    fn from(old: Old) -> Self {
        Self::new(old.get())
    }
}

fn main() {}
