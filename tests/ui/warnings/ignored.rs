#![deny(deprecated)]

use model_core::Model;
use schemars::JsonSchema;
use validator::Validate;

#[derive(Model, Validate)]
#[model(open)]
struct Unchecked {
    #[model(ge = 1)]
    count: u32,
}

#[derive(Model, validator::Validate)]
#[model(open, validator)]
struct Twice {
    #[model(ge = 1)]
    count: u32,
}

#[derive(Model, JsonSchema)]
struct Leftover {
    #[validate(range(min = 1))]
    count: u32,
}

#[derive(Model, Clone)]
#[serde(rename_all = "camelCase")]
struct Unread {
    #[model(default = 0, ge = 1)]
    page_size: u32,
    #[model(default, min_len = 1)]
    name: String,
}

#[derive(serde::Serialize, Validate)]
#[derive(Model, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct NoWarning {
    #[validate(range(min = 1))]
    #[model(default = 1)]
    page_size: u32,
}

fn main() {}
