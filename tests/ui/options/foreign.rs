use model_core::Model;

#[derive(Model)]
#[model(schema(function = "whole"))]
struct Validator {
    #[model(length(min = 1, max = 20, message = "is no name"))]
    name: String,
    #[model(range(min = -5, exclusive_max = u8::MAX))]
    age: i16,
    #[model(must_match(other = "name"))]
    again: String,
    #[model(custom(function = "checks::even", code = "odd"))]
    even: u8,
    #[model(phone)]
    phone: String,
    #[model(required(message = "is needed"), ip(v4 = true))]
    host: Option<String>,
    #[model(regex(path = *ZIP), does_not_contain(pattern = "00"))]
    zip: String,
}

#[derive(Model)]
struct Garde {
    #[model(dive, inner(length(bytes, equal = 2), ascii))]
    codes: Vec<String>,
    #[model(pattern(r"^a"), prefix("a"))]
    word: String,
    #[model(custom(function = "within_limit", use_context))]
    total: u32,
}

#[derive(Model)]
#[model(sanitize(trim, with = tidy), validate(not_empty, len_char_max = 20))]
struct Nutype(String);

#[derive(Model)]
#[model(on(String, into), extra = "forbid")]
struct BonAndPydantic {
    #[model(name = kind, skip = 3)]
    r#type: u8,
    #[model(min_length = 3, alias = "n")]
    name: String,
}

fn main() {}
