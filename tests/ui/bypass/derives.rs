use model_core::Model;

#[derive(Model, Default)]
struct Count(#[model(ge = 1)] u8);

#[derive(Model, serde::Deserialize)]
struct Name<'a>(#[model(trim)] &'a str);

fn main() {}
