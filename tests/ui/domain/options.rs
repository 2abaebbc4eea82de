use model_core::Model;

#[derive(Model)]
#[model(text)]
enum WithData {
    Unit,
    Data(u8),
}

#[derive(Model)]
#[model(text, deref, builder(copy))]
struct Named {
    #[model(url(schemes = ["https://"]))]
    first: String,
    #[model(url(schemes = []))]
    second: String,
    #[model(unique_by = str::len)]
    third: String,
    #[model(blank = absent)]
    fourth: String,
}

#[derive(Debug, PartialEq)]
struct Opaque;

#[derive(Model)]
#[model(text, builder(clone))]
struct Wrapper(Opaque);

const NUMBER: u8 = 1;

#[derive(Model)]
struct Pattern(#[model(pattern = NUMBER)] String);

fn main() {}
