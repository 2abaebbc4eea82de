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

#[derive(Model)]
#[model(init_var(seed: u8), post_init = Self::lacks_its_var)]
struct More(#[model(validate = by_value)] u32);

fn by_value(_: u32) -> Result<(), &'static str> {
    Ok(())
}

impl More {
    fn lacks_its_var(&mut self) {}
}

fn main() {}
