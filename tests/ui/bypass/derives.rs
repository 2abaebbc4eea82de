use model_core::Model;

#[derive(Model, Default)]
struct Count(#[model(ge = 1)] u8);

#[derive(Model, serde::Deserialize)]
struct Name<'a>(#[model(trim)] &'a str);

#[derive(Model, Default)]
struct List<T>(#[model(min_len = 1)] Vec<T>);

// A child that has not moved yet must not go unchecked.
#[derive(Debug, PartialEq)]
struct Child;

#[derive(Model)]
#[model(open)]
struct Parent(#[model(nested)] pub Vec<Child>);

fn main() {}
