use model_core::Model;

#[derive(Model)]
#[model(check = Self::returns_bool, post_init = Self::takes_more)]
struct Hooks {
    #[model(validate = takes_number)]
    text: String,
    #[model(normalize = str::trim)]
    other: String,
}

fn takes_number(_: &u8) -> Result<(), &'static str> {
    Ok(())
}

impl Hooks {
    fn returns_bool(&self) -> bool {
        true
    }

    fn takes_more(&mut self, _: u8) -> Result<(), &'static str> {
        Ok(())
    }
}

fn main() {}
