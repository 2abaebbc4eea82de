use std::error::Error;

use model_core::Model;

#[derive(Model)]
#[model(post_init = Self::finish())]
#[model(check = Self::fits(), check = Self::is_sendable)]
struct Label {
    #[model(validate = not_empty("text"))]
    text: String,
    #[model(validate = cleaned)]
    note: String,
}

impl Label {
    fn finish(&mut self) {}

    fn fits(&self) -> Result<(), String> {
        Ok(())
    }

    fn is_sendable(&self) -> Result<(), Box<dyn Error>> {
        Ok(())
    }
}

fn not_empty(_: &str) -> Result<(), String> {
    Ok(())
}

fn cleaned(text: String) -> Result<String, String> {
    Ok(text)
}

fn main() {}
