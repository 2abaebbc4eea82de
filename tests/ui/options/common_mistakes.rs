use model_core::Model;

#[derive(Model)]
#[model(frozen = True, check = self.ok(), check = fits(self))]
struct Slips {
    #[model(min_len: 1, trim = true)]
    colon: String,
    #[model(ge >= 0)]
    start: i8,
    #[model(ge = "0")]
    quoted: i8,
    #[model(one_of = ("a", "b"))]
    tuple: String,
    #[model(default = "seven")]
    as_in_serde: u8,
}

impl Slips {
    fn ok(&self) -> Result<(), String> {
        Ok(())
    }
}

#[derive(Model)]
struct Defaults {
    #[model(default_factory = Vec::new())]
    called: Vec<u8>,
    #[model(default = Vec::new)]
    not_called: Vec<u8>,
}

fn main() {
    Slips::new("a", 1, 3, "a").unwrap().ok().unwrap();
}
